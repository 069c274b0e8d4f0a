//! Which part of the field a map shows. Maps that share a camera pan and zoom together.

use eframe::egui::{Pos2, Rect, Vec2, pos2};

use super::Extent;
use crate::field::{MapPoint, Projection};

/// In metres for each point on screen.
const CLOSEST: f64 = 0.02;
const FARTHEST: f64 = 1e7;
/// Room around a fitted field, for the map's buttons and scale bar.
const MARGIN: Vec2 = Vec2::new(26.0, 44.0);
/// A frame is kept until it is this many times as large as the tours.
const LOOSEST_FRAME: f64 = 2.0;
/// Ground shown around framed tours, as a share of their size.
const SURROUNDINGS: f64 = 0.1;

/// Until it is moved, it keeps its subject fitted as the map changes size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Camera {
    /// On the tours where they are a small part of the field, and otherwise on the field.
    Following(Option<Extent>),
    /// On the tours, however large they are.
    OnTours(Option<Extent>),
    OnField,
    Moved {
        centre: MapPoint,
        scale: f64,
    },
}

impl Default for Camera {
    fn default() -> Self {
        Self::Following(None)
    }
}

/// A camera applied to a rectangle on screen, for one frame.
#[derive(Clone, Copy, Debug)]
pub struct Lens {
    pub rect: Rect,
    pub centre: MapPoint,
    /// Metres for each point on screen, both ways.
    pub scale: f64,
}

impl Camera {
    pub fn lens(&self, rect: Rect, field: Extent) -> Lens {
        let subject = match *self {
            Self::Moved { centre, scale } => return Lens { rect, centre, scale },
            Self::Following(Some(frame)) | Self::OnTours(Some(frame)) => frame,
            Self::Following(None) | Self::OnTours(None) | Self::OnField => field,
        };
        let room = (rect.size() - 2.0 * MARGIN).max(0.7 * rect.size()).max(Vec2::splat(1.0));
        let [width, height] = subject.size();
        let scale = (width / f64::from(room.x)).max(height / f64::from(room.y));
        let centre = [0, 1].map(|axis| subject.min[axis].midpoint(subject.max[axis]));
        Lens {
            rect,
            centre,
            scale: if scale > 0.0 { scale.clamp(CLOSEST, FARTHEST) } else { 10.0 },
        }
    }

    /// Keeps its frame while that suits the tours, so that the map does not jump with each better
    /// plan. Unasked, it frames them in a field `worth_it` times as large. Tells whether the field
    /// and the tours make two different views.
    pub fn follow(&mut self, field: Extent, tours: Option<Extent>, worth_it: f64) -> bool {
        const NOTICEABLE: f64 = 1.4;
        let tours = tours.filter(|tours| tours.diagonal() > 0.0);
        let within = |times: f64| tours.filter(|tours| field.diagonal() > times * tours.diagonal());
        let (frame, wanted) = match self {
            Self::Following(frame) => (frame, within(worth_it)),
            Self::OnTours(frame) => (frame, tours),
            _ => return within(NOTICEABLE).is_some(),
        };
        let suits = |(frame, tours): (Extent, Extent)| {
            frame.holds(&tours) && frame.diagonal() <= LOOSEST_FRAME * tours.diagonal()
        };
        if !frame.zip(tours).is_some_and(suits) {
            *frame = wanted.map(|tours| tours.widened(SURROUNDINGS * tours.diagonal()));
        }
        frame.is_some() || within(NOTICEABLE).is_some()
    }

    pub fn fit(&mut self) {
        *self = Self::OnField;
    }

    pub fn look_at(&mut self, lens: &Lens, centre: MapPoint) {
        *self = Self::Moved { centre, scale: lens.scale };
    }

    /// Stays over the same ground when the field's centre moves, as it does with each new well.
    pub fn reproject(&mut self, from: &Projection, to: &Projection) {
        if let Self::Moved { centre, .. } = self {
            *centre = to.project(from.unproject(*centre));
        }
    }

    /// Slides the ground by `shift`, then magnifies it by `factor` around `anchor`.
    pub fn steer(&mut self, lens: &Lens, shift: Vec2, factor: f32, anchor: Pos2) {
        if shift == Vec2::ZERO && factor == 1.0 {
            return;
        }
        let scale = (lens.scale / f64::from(factor)).clamp(CLOSEST, FARTHEST);
        let under = lens.ground(anchor - shift);
        let from_centre = anchor - lens.rect.center();
        let centre = [
            under[0] - f64::from(from_centre.x) * scale,
            under[1] + f64::from(from_centre.y) * scale,
        ];
        *self = Self::Moved { centre, scale };
    }
}

impl Lens {
    pub fn screen(&self, [x, y]: MapPoint) -> Pos2 {
        let middle = self.rect.center();
        pos2(
            middle.x + ((x - self.centre[0]) / self.scale) as f32,
            middle.y - ((y - self.centre[1]) / self.scale) as f32,
        )
    }

    pub fn ground(&self, at: Pos2) -> MapPoint {
        let offset = at - self.rect.center();
        [
            self.centre[0] + f64::from(offset.x) * self.scale,
            self.centre[1] - f64::from(offset.y) * self.scale,
        ]
    }

    /// The ground under a rectangle on screen.
    pub fn extent(&self, rect: Rect) -> Extent {
        Extent::of([self.ground(rect.min), self.ground(rect.max)])
    }

    /// A line on screen, without the points that are too close together to see.
    pub fn trace(&self, line: &[MapPoint]) -> Vec<Pos2> {
        const NEAREST: f32 = 2.0;
        let mut points: Vec<Pos2> = Vec::with_capacity(line.len());
        for (index, &point) in line.iter().enumerate() {
            let at = self.screen(point);
            let gap = points.last().map_or(f32::INFINITY, |last| last.distance_sq(at));
            if gap >= NEAREST * NEAREST || (index + 1 == line.len() && gap > 0.0) {
                points.push(at);
            }
        }
        points
    }
}

#[cfg(test)]
mod tests {
    use eframe::egui::vec2;

    use super::*;

    #[test]
    fn zooming_keeps_the_ground_under_the_pointer_and_the_map_true_to_scale() {
        let rect = Rect::from_min_size(pos2(100.0, 50.0), vec2(800.0, 300.0));
        let field = Extent::of([[0.0, 0.0], [9_000.0, 4_000.0]]);
        let (mut camera, pointer) = (Camera::default(), pos2(250.0, 90.0));
        let before = camera.lens(rect, field);
        assert!(rect.contains(before.screen(field.min)) && rect.contains(before.screen(field.max)));
        camera.steer(&before, Vec2::ZERO, 3.0, pointer);
        let after = camera.lens(rect, field);
        assert!(after.screen(before.ground(pointer)).distance(pointer) < 0.01);
        let square = after.screen([500.0, 500.0]) - after.screen([0.0, 0.0]);
        assert!((square.x + square.y).abs() < 0.01);
    }

    #[test]
    fn small_tours_are_framed_and_the_frame_moves_only_when_they_leave_it() {
        let square = |side: f64| Extent::of([[0.0, 0.0], [side, side]]);
        let (field, mut camera) = (square(10_000.0), Camera::default());
        assert!(camera.follow(field, Some(square(1_000.0)), 2.0));
        let first = camera;
        camera.follow(field, Some(square(1_100.0)), 2.0);
        assert_eq!(camera, first);
        camera.follow(field, Some(square(2_000.0)), 2.0);
        assert!(matches!(camera, Camera::Following(Some(frame)) if frame.holds(&square(2_000.0))));
        assert!(!camera.follow(field, Some(square(8_000.0)), 2.0));
        assert_eq!(camera, Camera::default());
        camera.fit();
        assert!(camera.follow(field, Some(square(1_000.0)), 2.0));
        assert_eq!(camera, Camera::OnField);
        camera = Camera::OnTours(None);
        camera.follow(field, Some(square(8_000.0)), 2.0);
        assert!(matches!(camera, Camera::OnTours(Some(_))));
    }
}
