//! Painting the wells.

use std::f32::consts::TAU;

use eframe::egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};

use super::Picture;
use super::scene::{Marker, Status};
use super::spots::{MUST_RING, Spot};
use crate::app::theme;
use crate::day::SkipReason;
use crate::field::{Oil, Visit};

/// Room on screen for each well, in square points, at which wells get their names.
const NAMED_ROOM: f32 = 9_000.0;

impl Picture<'_> {
    pub(super) fn paint_wells(&self, painter: &Painter, spots: &[Spot]) {
        for spot in spots.iter().filter(|spot| self.emphasis.selection.contains(&spot.well)) {
            painter.circle_filled(
                spot.at,
                spot.radius + 7.0,
                self.colours.accent.gamma_multiply(0.45),
            );
        }
        for spot in spots.iter().filter(|spot| spot.is_numbered) {
            // A pin from a marker that was moved aside to where its well is.
            let well = self.lens.screen(self.scene.wells[spot.well].at);
            if let Some((unit, _)) = spot.stop.filter(|_| well != spot.at) {
                painter.line_segment([well, spot.at], (2.0, self.unit_colour(unit)));
            }
        }
        for spot in spots {
            self.paint_well(painter, spot, &self.scene.wells[spot.well]);
        }
        spots.iter().for_each(|spot| self.paint_leader(painter, spot));
        spots.iter().for_each(|spot| self.paint_number(painter, spot));
        if self.room(spots) >= NAMED_ROOM {
            self.paint_names(painter, spots);
        }
    }

    fn paint_number(&self, painter: &Painter, spot: &Spot) {
        if let Some((unit, stop)) = spot.stop.filter(|_| spot.is_numbered) {
            let font = theme::bold(if stop < 99 { 10.0 } else { 7.5 });
            let ink = theme::ink_on(self.unit_colour(unit));
            painter.text(spot.at, Align2::CENTER_CENTER, stop + 1, font, ink);
        }
    }

    /// On top, for a marker that was moved so far that others hide its pin.
    fn paint_leader(&self, painter: &Painter, spot: &Spot) {
        let well = self.lens.screen(self.scene.wells[spot.well].at);
        if well.distance(spot.at) > 2.5 * spot.radius {
            let edge = spot.at + (well - spot.at).normalized() * spot.radius;
            painter.line_segment([edge, well], (1.0, self.colours.text));
            painter.circle_filled(well, 1.8, self.colours.text);
        }
    }

    fn paint_well(&self, painter: &Painter, spot: &Spot, marker: &Marker) {
        let (colours, at, radius) = (self.colours, spot.at, spot.radius);
        if marker.visit == Visit::Must {
            painter.circle_filled(at, radius + MUST_RING, colours.text);
            painter.circle_filled(at, radius + MUST_RING / 2.0, colours.ground);
        }
        if let Some((unit, _)) = spot.stop {
            let fill = self.unit_colour(unit);
            painter.circle_filled(at, radius + 1.0, colours.ground);
            painter.circle_filled(at, radius, fill);
        } else if marker.status == Status::Left(SkipReason::NoRoad) {
            let size = radius.max(5.5);
            let corners =
                [vec2(0.0, -1.2), vec2(1.1, 0.8), vec2(-1.1, 0.8)].map(|corner| at + corner * size);
            painter.add(Shape::convex_polygon(
                corners.to_vec(),
                colours.ground,
                Stroke::new(1.8, colours.bad),
            ));
        } else if marker.visit == Visit::Skip {
            for arm in [vec2(1.0, 1.0), vec2(1.0, -1.0)].map(|arm| arm * (0.7 * radius).max(3.0)) {
                painter.line_segment([at - arm, at + arm], (1.8, colours.weak));
            }
        } else {
            painter.circle_filled(at, radius, colours.well);
            let shade =
                if marker.fullness.is_none() && marker.oil > Oil::ZERO { 0.45 } else { 0.05 };
            painter.circle_filled(
                at,
                radius - 1.2,
                colours.ground.lerp_to_gamma(colours.well, shade),
            );
            if let Some(fullness) = marker.fullness.filter(|_| radius > 3.0) {
                painter.add(level(at, radius - 0.8, fullness, colours.well));
            }
        }
    }

    /// Beside each well, where that covers no other name or marker.
    fn paint_names(&self, painter: &Painter, spots: &[Spot]) {
        let mut taken: Vec<Rect> = spots
            .iter()
            .map(|spot| Rect::from_center_size(spot.at, Vec2::splat(2.0 * spot.radius)))
            .collect();
        for spot in spots.iter().rev() {
            let name = self.scene.field.wells[spot.well].id.clone();
            let text = painter.layout_no_wrap(name, FontId::proportional(10.5), self.colours.weak);
            let aside = vec2(spot.radius + 5.0, 0.0);
            let right = Align2::LEFT_CENTER.anchor_size(spot.at + aside, text.size());
            let left = Align2::RIGHT_CENTER.anchor_size(spot.at - aside, text.size());
            let rect = if right.right() > self.lens.rect.right() { left } else { right };
            if !taken.iter().any(|other| other.intersects(rect)) {
                painter.rect_filled(rect.expand(1.0), 2, self.colours.ground.gamma_multiply(0.8));
                painter.galley(rect.min, text, self.colours.weak);
                taken.push(rect);
            }
        }
    }
}

/// A disc filled from the bottom, like a tank.
fn level(centre: Pos2, radius: f32, fullness: f32, colour: Color32) -> Shape {
    const CORNERS: u8 = 10;
    if fullness >= 1.0 {
        return Shape::circle_filled(centre, radius, colour);
    } else if fullness <= 0.02 {
        return Shape::Noop;
    }
    let half = (1.0 - 2.0 * fullness).acos();
    let corner = |step: u8| {
        centre
            + radius
                * Vec2::angled(TAU / 4.0 - half + 2.0 * half * f32::from(step) / f32::from(CORNERS))
    };
    Shape::convex_polygon((0..=CORNERS).map(corner).collect(), colour, Stroke::NONE)
}
