//! Each unit's line, with arrows for its direction.

use eframe::egui::{Color32, Painter, Pos2, Shape, Stroke, Vec2};

use super::Picture;
use crate::app::theme;

const WIDTH: f32 = 2.4;
const ARROW_SPACING: f32 = 90.0;
const ARROW_SIZE: f32 = 4.5;
/// Tours keep to the right, each in its own lane, so that those on one road all show.
const LANE: f32 = 2.4;
const LANES: usize = 3;

impl Picture<'_> {
    pub(super) fn paint_tours(&self, painter: &Painter) {
        let mut units: Vec<usize> = (0..self.scene.tours.len())
            .filter(|unit| !self.emphasis.hidden.contains(unit))
            .collect();
        units.sort_by_key(|&unit| self.emphasis.picked == Some(unit));
        let on_roads = !self.routing.roads().is_empty();
        for unit in units {
            let colour = self.unit_colour(unit);
            let lane = if on_roads { LANE * (0.5 + (unit % LANES) as f32) } else { 0.0 };
            let mut until_arrow = ARROW_SPACING / 2.0;
            let driven = self.scene.plan.as_ref().map_or(0, |plan| plan.tours[unit].driven);
            for (index, leg) in
                self.scene.tours[unit].iter().enumerate().filter(|(_, leg)| !leg.is_empty())
            {
                let fade = if index < driven { theme::STALE_FADE } else { 0.0 };
                let colour = colour.lerp_to_gamma(self.colours.ground, fade);
                let line = shifted_right(&self.lens.trace(leg), lane);
                self.paint_arrows(painter, &line, colour, &mut until_arrow);
                painter.line(line, Stroke::new(WIDTH, colour));
            }
        }
    }

    /// Faded for a stale plan, and for the others while one unit is picked out.
    pub(super) fn unit_colour(&self, unit: usize) -> Color32 {
        let fade = if self.emphasis.picked.is_some_and(|picked| picked != unit) {
            0.78
        } else if self.scene.is_stale {
            theme::STALE_FADE
        } else {
            0.0
        };
        theme::unit_colour(unit).lerp_to_gamma(self.colours.ground, fade)
    }

    fn paint_arrows(
        &self,
        painter: &Painter,
        line: &[Pos2],
        colour: Color32,
        until_arrow: &mut f32,
    ) {
        const MOST_ON_ONE_PIECE: f32 = 500.0;
        for piece in line.windows(2) {
            let (length, forward) =
                (piece[0].distance(piece[1]), (piece[1] - piece[0]).normalized());
            while *until_arrow < length {
                let at = piece[0] + forward * *until_arrow;
                if self.lens.rect.contains(at) {
                    let (ahead, side) = (forward * ARROW_SIZE, forward.rot90() * ARROW_SIZE);
                    let corners = vec![at + ahead * 1.2, at - ahead - side, at - ahead + side];
                    painter.add(Shape::convex_polygon(corners, colour, Stroke::NONE));
                }
                *until_arrow += ARROW_SPACING.max(length / MOST_ON_ONE_PIECE);
            }
            *until_arrow -= length;
        }
    }
}

fn shifted_right(line: &[Pos2], by: f32) -> Vec<Pos2> {
    let right_of = |index: usize| -> Vec2 {
        let (before, after) =
            (line[index.saturating_sub(1)], line[(index + 1).min(line.len() - 1)]);
        -((line[index] - before).normalized() + (after - line[index]).normalized())
            .normalized()
            .rot90()
    };
    (0..line.len()).map(|index| line[index] + right_of(index) * by).collect()
}
