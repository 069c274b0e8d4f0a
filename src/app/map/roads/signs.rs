//! What is marked on the roads: directions, closures, barriers, and the ways to wells.

use eframe::egui::{Align2, Color32, FontId, Painter, Pos2, Shape, Stroke, vec2};

use super::{Line, RoadLayer};
use crate::app::map::Lens;
use crate::app::map::spots::Spot;
use crate::app::theme::{Colours, SMALL_SIZE};
use crate::field::Position;
use crate::travel::{RoadId, Routing};

/// Between arrows, in points on screen. A road under a third of this gets none.
const ARROW_SPACING: f32 = 70.0;
/// With more in view, a map's own signs would hide the wells.
const MOST_SIGNS: usize = 40;
const SIGN_RADIUS: f32 = 7.0;
const MOST_GAP_LABELS: usize = 8;

impl RoadLayer {
    /// Nothing for a road that is driven both ways.
    pub fn paint_arrows(&self, painter: &Painter, lens: &Lens, road: RoadId, colour: Color32) {
        if let Some(line) = self.lines.get(road) {
            line.paint_arrows(painter, lens, colour);
        }
    }

    /// A red line with a no-entry sign. What the map bars is marked more lightly than what the
    /// planner closed, as a map may bar hundreds.
    pub(in crate::app::map) fn paint_closures(
        &self,
        painter: &Painter,
        lens: &Lens,
        colours: &Colours,
        routing: &Routing,
        wells: &[Spot],
    ) {
        let seen = lens.extent(lens.rect);
        let closed = routing.closed.iter().filter_map(|&road| self.lines.get(road));
        let (barred, own): (Vec<&Line>, _) = closed
            .filter(|line| line.extent.meets(&seen))
            .partition(|line| line.traits.bar.is_some());
        let is_crowded = barred.len() > MOST_SIGNS;
        for line in barred.iter().take(super::MOST_POINTS_DRAWN / 8) {
            painter
                .line(lens.trace(&line.points), Stroke::new(1.5, colours.bad.gamma_multiply(0.7)));
            let is_long = line.extent.diagonal() / lens.scale > 30.0;
            if !is_crowded && (line.traits.is_barrier() || is_long) {
                no_entry(painter, line.middle(lens), 5.5, colours);
            } else if line.traits.is_barrier() {
                painter.circle_filled(line.middle(lens), 2.0, colours.bad);
            }
        }
        for (index, line) in own.into_iter().enumerate() {
            painter.line(lens.trace(&line.points), Stroke::new(2.5, colours.bad));
            // Wells are painted later, and would cover it.
            let is_clear = |at: &Pos2| {
                index >= MOST_SIGNS
                    || wells
                        .iter()
                        .all(|well| well.at.distance(*at) > well.radius + SIGN_RADIUS + 2.0)
            };
            let clear = [0.5, 0.35, 0.65, 0.2, 0.8]
                .map(|share| line.point_at(lens, share))
                .into_iter()
                .find(is_clear);
            no_entry(painter, clear.unwrap_or(line.middle(lens)), SIGN_RADIUS, colours);
        }
        let opened = self.barriers.iter().filter(|road| !routing.closed.contains(road));
        let opened = opened.map(|&road| &self.lines[road]).filter(|line| line.extent.meets(&seen));
        for line in opened.take(MOST_SIGNS) {
            painter.circle(line.middle(lens), 4.0, colours.card, (1.5, colours.good));
        }
    }

    /// The ways off the road that the planner chose, and the gaps that part wells from the roads.
    pub(super) fn paint_ways_to_wells(
        &self,
        painter: &Painter,
        lens: &Lens,
        colours: &Colours,
        routing: &Routing,
    ) {
        let Some(projection) = self.projection else { return };
        let on_screen = |ends: [Position; 2]| ends.map(|at| lens.screen(projection.project(at)));
        for entrance in &routing.edits.entrances {
            let ends = on_screen([entrance.well_position, entrance.on_road]);
            dashes(painter, lens, ends, Stroke::new(1.5, colours.weak));
            painter.circle_filled(ends[1], 2.5, colours.weak);
        }
        let mut labels = Vec::new();
        for gap in &self.gaps {
            let ends = on_screen([gap.from, gap.to]);
            let (middle, is_long) = (ends[0].lerp(ends[1], 0.5), ends[0].distance(ends[1]) > 45.0);
            dashes(painter, lens, ends, Stroke::new(1.3, colours.bad));
            painter.circle_stroke(ends[1], 3.5, (1.3, colours.bad));
            // Clear of the well's name, which stands to its right.
            let is_level = (ends[1].x - ends[0].x).abs() > (ends[1].y - ends[0].y).abs();
            let at = middle
                - match (is_level, is_long) {
                    (true, _) => vec2(0.0, 16.0),
                    (false, true) => vec2(0.0, 0.0),
                    (false, false) => vec2(28.0, 0.0),
                };
            if lens.rect.contains(at) && labels.iter().all(|&(other, _)| at.distance(other) > 40.0)
            {
                labels.push((at, gap.length));
            }
            labels.truncate(MOST_GAP_LABELS + 1);
        }
        for (at, length) in labels.iter().filter(|_| labels.len() <= MOST_GAP_LABELS) {
            let text = painter.layout_no_wrap(
                length.to_string(),
                FontId::proportional(SMALL_SIZE),
                colours.bad,
            );
            let frame = Align2::CENTER_CENTER.anchor_size(*at, text.size());
            painter.rect_filled(frame.expand2(vec2(3.0, 1.0)), 3, colours.card);
            painter.galley(frame.min, text, colours.bad);
        }
    }
}

impl Line {
    pub(super) fn paint_arrows(&self, painter: &Painter, lens: &Lens, colour: Color32) {
        if !self.traits.one_way
            || self.extent.diagonal() / lens.scale < f64::from(ARROW_SPACING / 3.0)
        {
            return;
        }
        let points = lens.trace(&self.points);
        let length: f32 = points.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
        // A long road seen from close by gets arrows farther apart, and not thousands of them.
        let spacing = length / (length / ARROW_SPACING).round().clamp(1.0, 400.0);
        let mut ahead = spacing / 2.0;
        for ends in points.windows(2) {
            let (step, way) = (ends[0].distance(ends[1]), (ends[1] - ends[0]).normalized());
            while ahead < step {
                let tip = ends[0] + way * (ahead + 2.5);
                if lens.rect.contains(tip) {
                    let [left, right] =
                        [1.0, -1.0].map(|side| tip - way * 5.0 + way.rot90() * 4.0 * side);
                    painter.line(vec![left, tip, right], Stroke::new(1.5, colour));
                }
                ahead += spacing;
            }
            ahead -= step;
        }
    }

    fn middle(&self, lens: &Lens) -> Pos2 {
        self.point_at(lens, 0.5)
    }

    /// A share of the way along its points.
    fn point_at(&self, lens: &Lens, share: f32) -> Pos2 {
        let along = share * (self.points.len() - 1) as f32;
        let [a, b] =
            [along.floor(), along.ceil()].map(|index| lens.screen(self.points[index as usize]));
        a.lerp(b, along.fract())
    }
}

fn no_entry(painter: &Painter, at: Pos2, radius: f32, colours: &Colours) {
    painter.circle_filled(at, radius, colours.bad);
    painter.hline(at.x - 0.6 * radius..=at.x + 0.6 * radius, at.y, (0.35 * radius, Color32::WHITE));
}

/// Solid where it is so long on screen that its dashes would be countless.
fn dashes(painter: &Painter, lens: &Lens, ends: [Pos2; 2], stroke: Stroke) {
    if ends[0].distance(ends[1]) > 3.0 * lens.rect.size().length() {
        painter.line_segment(ends, stroke);
    } else if lens.rect.intersects(eframe::egui::Rect::from_two_pos(ends[0], ends[1])) {
        painter.extend(Shape::dashed_line(&ends, stroke, 5.0, 4.0));
    }
}
