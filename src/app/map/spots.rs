//! Where the markers of the wells in view go, and how large they are.

use std::f32::consts::TAU;

use eframe::egui::{Pos2, Rect, Vec2};

use super::Picture;
use super::scene::{Marker, Status};

/// Room on screen for each well in view, in square points, at which markers are full size.
const FULL_SIZE_ROOM: f32 = 2_500.0;
const SMALLEST_NUMBERED: f32 = 7.0;
const MOST_NUMBERED: usize = 220;

/// A well in view.
pub(super) struct Spot {
    pub well: usize,
    pub at: Pos2,
    pub radius: f32,
    /// The unit and stop, if its tour is shown.
    pub stop: Option<(usize, usize)>,
    pub is_numbered: bool,
}

impl Picture<'_> {
    /// In the order of painting: visited wells on top.
    pub(super) fn spots(&self) -> Vec<Spot> {
        let frame = self.lens.rect.expand(12.0);
        let spot = |(well, marker): (usize, &Marker)| {
            let at = self.lens.screen(marker.at);
            let stop = match marker.status {
                Status::Visited { unit, stop } if !self.emphasis.hidden.contains(&unit) => {
                    Some((unit, stop))
                }
                _ => None,
            };
            frame.contains(at).then_some(Spot {
                well,
                at,
                radius: marker.size,
                stop,
                is_numbered: false,
            })
        };
        let mut spots: Vec<Spot> = self.scene.wells.iter().enumerate().filter_map(spot).collect();
        let shrink = (self.room(&spots) / FULL_SIZE_ROOM).sqrt().clamp(0.3, 1.0);
        let stands_out = |spot: &Spot| {
            spot.stop
                .is_some_and(|(unit, _)| self.emphasis.picked.is_none_or(|picked| picked == unit))
        };
        let numbered = spots.iter().filter(|spot| stands_out(spot)).count();
        let has_numbers =
            numbered <= MOST_NUMBERED && numbered as f32 * FULL_SIZE_ROOM <= self.area();
        for spot in &mut spots {
            spot.is_numbered = has_numbers && stands_out(spot);
            spot.radius = match (spot.is_numbered, spot.stop) {
                (true, _) => SMALLEST_NUMBERED + 3.5 * spot.radius * spot.radius * shrink,
                (_, Some(_)) => (3.0 + 5.0 * spot.radius) * shrink.min(0.7) + 0.8,
                _ => (2.5 + 5.5 * spot.radius) * shrink,
            };
        }
        self.spread(&mut spots);
        spots.sort_by_key(|spot| {
            (spot.is_numbered, self.emphasis.selection.contains(&spot.well), spot.stop.is_some())
        });
        spots
    }

    /// How much of the screen the field takes up, in square points.
    fn area(&self) -> f32 {
        const MARGIN: f32 = 40.0;
        let [min, max] =
            [self.scene.extent.min, self.scene.extent.max].map(|corner| self.lens.screen(corner));
        Rect::from_two_pos(min, max).expand(MARGIN).intersect(self.lens.rect).area()
    }

    /// Moves numbered markers off each other and off the depot, so that every number shows.
    fn spread(&self, spots: &mut [Spot]) {
        const DEPOT_RADIUS: f32 = 10.0;
        let mut placed: Vec<(Pos2, f32)> = self
            .scene
            .depots
            .iter()
            .map(|&depot| (self.lens.screen(depot), DEPOT_RADIUS))
            .collect();
        for spot in spots.iter_mut().filter(|spot| spot.is_numbered) {
            let is_free = |at: &Pos2| {
                placed
                    .iter()
                    .all(|&(other, radius)| at.distance(other) >= 0.9 * (radius + spot.radius))
            };
            let rings =
                [0.0, 0.7, 1.4, 2.1, 3.0, 4.2, 5.6].into_iter().map(|radii| radii * spot.radius);
            let around = |distance: f32| {
                (0..8u8).map(move |eighth| distance * Vec2::angled(f32::from(eighth) * TAU / 8.0))
            };
            spot.at = rings
                .flat_map(around)
                .map(|offset| spot.at + offset)
                .find(is_free)
                .unwrap_or(spot.at);
            placed.push((spot.at, spot.radius));
        }
    }

    /// In square points for each well.
    pub(super) fn room(&self, spots: &[Spot]) -> f32 {
        self.area() / spots.len().max(1) as f32
    }
}
