//! Which part of the field a map shows. Maps that share a camera pan and zoom together.

use eframe::egui::{Pos2, Rect, Vec2, pos2};

use crate::field::MapPoint;

/// In metres for each point on screen.
const CLOSEST: f64 = 0.02;
const FARTHEST: f64 = 1e7;
/// Room around a fitted field, for the map's buttons and scale bar.
const MARGIN: Vec2 = Vec2::new(26.0, 44.0);

/// By default it fits the field, and keeps doing so as the map changes size.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Camera {
    moved: Option<(MapPoint, f64)>,
}

/// A rectangle on the ground.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub min: MapPoint,
    pub max: MapPoint,
}

/// A camera applied to a rectangle on screen, for one frame.
#[derive(Clone, Copy, Debug)]
pub struct Lens {
    pub rect: Rect,
    pub centre: MapPoint,
    /// Metres for each point on screen, both ways.
    pub scale: f64,
}

impl Extent {
    pub fn of(points: impl IntoIterator<Item = MapPoint>) -> Self {
        let mut points = points.into_iter();
        let first = points.next().unwrap_or_default();
        points.fold(Self { min: first, max: first }, |Self { min, max }, [x, y]| Self {
            min: [min[0].min(x), min[1].min(y)],
            max: [max[0].max(x), max[1].max(y)],
        })
    }

    pub fn size(&self) -> [f64; 2] {
        [self.max[0] - self.min[0], self.max[1] - self.min[1]]
    }

    pub fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.min[axis] <= other.max[axis] && other.min[axis] <= self.max[axis])
    }
}

impl Camera {
    pub fn lens(&self, rect: Rect, field: Extent) -> Lens {
        let (centre, scale) = self.moved.unwrap_or_else(|| {
            let room = (rect.size() - 2.0 * MARGIN).max(0.7 * rect.size()).max(Vec2::splat(1.0));
            let [width, height] = field.size();
            let scale = (width / f64::from(room.x)).max(height / f64::from(room.y));
            (
                [0, 1].map(|axis| field.min[axis].midpoint(field.max[axis])),
                if scale > 0.0 { scale } else { 10.0 },
            )
        });
        Lens { rect, centre, scale: scale.clamp(CLOSEST, FARTHEST) }
    }

    pub fn fit(&mut self) {
        self.moved = None;
    }

    pub fn look_at(&mut self, lens: &Lens, centre: MapPoint) {
        self.moved = Some((centre, lens.scale));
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
        self.moved = Some((centre, scale));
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
}
