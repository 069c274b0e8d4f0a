//! Depots and stations, and the signs along a tour: its break, the tanker, and where the unit is.

use eframe::egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};

use super::Picture;
use crate::app::state::Row;
use crate::export::itinerary::Kind;

/// From the spot that a sign is about, so that it covers no stop's number.
const ASIDE: Vec2 = vec2(0.0, -18.0);
const REACH: f32 = 10.0;

impl Picture<'_> {
    /// A house, or a drum for a station, on a dark tile.
    pub(super) fn paint_places(&self, painter: &Painter) {
        let (ink, paper) = (self.colours.text, self.colours.ground);
        for place in &self.scene.places {
            let at = self.lens.screen(place.at);
            let tile = Rect::from_center_size(at, Vec2::splat(18.0));
            painter.rect_filled(tile.expand(1.2), 5, paper);
            painter.rect_filled(tile, 4, ink);
            if place.is_station {
                paint_sign(painter, Kind::Station, at, paper);
                continue;
            }
            let house = [(0.0, -5.5), (5.0, -1.0), (5.0, 5.0), (-5.0, 5.0), (-5.0, -1.0)];
            let house = house.map(|(x, y)| at + vec2(x, y)).to_vec();
            painter.add(Shape::convex_polygon(house, paper, Stroke::NONE));
            painter.rect_filled(
                Rect::from_center_size(at + vec2(0.0, 3.2), vec2(3.0, 4.4)),
                0,
                ink,
            );
        }
    }

    /// Each with its unit and its centre.
    fn signs(&self) -> Vec<(usize, &Row, Pos2)> {
        let tours = self
            .scene
            .plan
            .iter()
            .filter(|_| self.emphasis.has_numbers)
            .flat_map(|plan| &plan.tours);
        let mut signs: Vec<(usize, &Row, Pos2)> = Vec::new();
        for (unit, tour) in
            tours.enumerate().filter(|(unit, _)| !self.emphasis.hidden.contains(unit))
        {
            for row in tour.rows.iter().filter(|row| row.stop.is_none()) {
                let mut at = self.lens.screen(self.scene.projection.project(row.position)) + ASIDE;
                while signs.iter().any(|(.., other)| other.distance(at) < 15.0) {
                    at.x += 16.0;
                }
                signs.extend(self.lens.rect.contains(at).then_some((unit, row, at)));
            }
        }
        signs
    }

    pub(super) fn paint_signs(&self, painter: &Painter) {
        for (unit, row, at) in self.signs() {
            let (colour, spot) =
                (self.unit_colour(unit), self.scene.projection.project(row.position));
            let spot = self.lens.screen(spot);
            painter.line_segment([at, spot + (at - spot).normalized() * 6.0], (1.2, colour));
            painter.circle(at, 8.0, self.colours.ground, (1.6, colour));
            paint_sign(painter, row.kind, at, self.colours.text);
        }
    }

    /// What the sign, depot or station under the pointer is.
    pub(super) fn sign_at(&self, aim: Pos2) -> Option<String> {
        let sign = self.signs().into_iter().find(|(.., at)| at.distance(aim) <= REACH);
        if let Some(((unit, row, _), plan)) = sign.zip(self.scene.plan.as_ref()) {
            return Some(format!(
                "{} · {}\n{}",
                plan.day.scenario.unit_name(unit),
                row.times,
                row.text
            ));
        }
        let mut places = self.scene.places.iter();
        places
            .find(|place| self.lens.screen(place.at).distance(aim) <= REACH)
            .map(|place| place.text.clone())
    }
}

/// About ten points wide: a cup for the break, a drop for the tanker, a drum for a station, a
/// cross for a well that gave nothing, and a dot for where the unit is.
pub fn paint_sign(painter: &Painter, kind: Kind, at: Pos2, ink: Color32) {
    let shape = |corners: &[(f32, f32)]| {
        let corners = corners.iter().map(|&(x, y)| at + vec2(x, y)).collect();
        painter.add(Shape::convex_polygon(corners, ink, Stroke::NONE));
    };
    match kind {
        Kind::Break => {
            shape(&[(-4.5, -3.0), (2.0, -3.0), (2.0, 2.0), (0.5, 3.5), (-3.0, 3.5), (-4.5, 2.0)]);
            painter.circle_stroke(at + vec2(2.8, -0.5), 1.7, (1.1, ink));
        }
        Kind::Tanker => {
            shape(&[(0.0, -5.0), (2.7, 0.0), (-2.7, 0.0)]);
            painter.circle_filled(at + vec2(0.0, 1.4), 3.1, ink);
        }
        Kind::Station => {
            for band in [-3.4, 0.0, 3.4] {
                painter.rect_filled(
                    Rect::from_center_size(at + vec2(0.0, band), vec2(8.0, 2.6)),
                    1,
                    ink,
                );
            }
        }
        Kind::Failed => {
            for arm in [vec2(3.0, 3.0), vec2(3.0, -3.0)] {
                painter.line_segment([at - arm, at + arm], (1.6, ink));
            }
        }
        Kind::Resume | Kind::Well | Kind::Depot => drop(painter.circle_filled(at, 3.5, ink)),
    }
}
