//! Where the markers of the wells in view go, and how large they are.

use std::f32::consts::TAU;

use eframe::egui::{Pos2, Rect, Vec2};

use super::Picture;
use super::scene::{Marker, Status};
use crate::field::Visit;

/// Room on screen for each well in view, in square points, at which markers are full size.
const FULL_SIZE_ROOM: f32 = 2_500.0;
const SMALLEST_NUMBERED: f32 = 7.0;
const MOST_NUMBERED: usize = 220;
/// The width of the ring around a must-visit well.
pub(super) const MUST_RING: f32 = 3.6;

/// A well in view.
#[derive(Clone, Copy)]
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
        let plain: Vec<Spot> = self.scene.wells.iter().enumerate().filter_map(spot).collect();
        let mut spots = self.sized(&plain, |_| true);
        let numbered: Vec<Spot> = spots.iter().copied().filter(|spot| spot.is_numbered).collect();
        let may_number = self.emphasis.has_numbers && numbered.len() <= MOST_NUMBERED;
        let has_room = numbered.len() as f32 * FULL_SIZE_ROOM <= self.area();
        if !(may_number && has_room && self.spread(&mut spots)) {
            // In a crowd, only the stops that stand apart keep their numbers.
            let stands_apart = |spot: &Spot| {
                let others = numbered.iter().filter(|other| other.well != spot.well);
                let mut discs =
                    others.map(|other| (other.at, other.radius)).chain(self.depot_discs());
                discs.all(|(at, radius)| at.distance(spot.at) > radius + SMALLEST_NUMBERED + 2.0)
            };
            spots = self.sized(&plain, |spot| may_number && stands_apart(spot));
        }
        spots.sort_by_key(|spot| {
            (spot.is_numbered, self.emphasis.selection.contains(&spot.well), spot.stop.is_some())
        });
        spots
    }

    /// `plain` has its markers' sizes, from 0 to 1, in place of radii.
    fn sized(&self, plain: &[Spot], may_number: impl Fn(&Spot) -> bool) -> Vec<Spot> {
        let shrink = (self.room(plain) / FULL_SIZE_ROOM).sqrt().clamp(0.3, 1.0);
        let stands_out = |(unit, _)| self.emphasis.picked.is_none_or(|picked| picked == unit);
        let size = |&spot: &Spot| {
            let is_numbered = spot.stop.is_some_and(stands_out) && may_number(&spot);
            let radius = match (is_numbered, spot.stop) {
                (true, _) => SMALLEST_NUMBERED + 3.5 * spot.radius * spot.radius * shrink,
                (_, Some(_)) => (3.0 + 5.0 * spot.radius) * shrink.min(0.7) + 0.8,
                _ => (2.5 + 5.5 * spot.radius) * shrink,
            };
            Spot { radius, is_numbered, ..spot }
        };
        plain.iter().map(size).collect()
    }

    /// How much of the screen the field takes up, in square points.
    fn area(&self) -> f32 {
        const MARGIN: f32 = 40.0;
        let [min, max] =
            [self.scene.extent.min, self.scene.extent.max].map(|corner| self.lens.screen(corner));
        Rect::from_two_pos(min, max).expand(MARGIN).intersect(self.lens.rect).area()
    }

    fn depot_discs(&self) -> impl Iterator<Item = (Pos2, f32)> {
        const RADIUS: f32 = 11.0;
        self.scene.places.iter().map(|place| (self.lens.screen(place.at), RADIUS))
    }

    /// Moves numbered markers off each other and off the depot, so that every number shows.
    /// Gives up where many would seem to be other wells', unless no zoom would part them.
    fn spread(&self, spots: &mut [Spot]) -> bool {
        /// In radii of the marker.
        const RINGS: [f32; 7] = [0.0, 0.7, 1.4, 2.1, 3.0, 4.2, 5.6];
        const FAR: f32 = 2.0;
        /// In metres for each point on screen: wells that still overlap share a pad.
        const CLOSE_UP: f64 = 3.0;
        const MOST_FAR: usize = 4;
        let mut far = 0;
        let mut placed: Vec<(Pos2, f32)> = self.depot_discs().collect();
        for spot in spots.iter_mut().filter(|spot| spot.is_numbered) {
            let is_ringed = self.scene.wells[spot.well].visit == Visit::Must;
            let own = spot.radius + if is_ringed { MUST_RING } else { 0.0 };
            let is_free = |at: &Pos2| {
                placed.iter().all(|&(other, radius)| at.distance(other) >= 0.9 * (radius + own))
            };
            let around = |radii: &f32| {
                let distance = radii * own;
                (0..8u8).map(move |eighth| distance * Vec2::angled(f32::from(eighth) * TAU / 8.0))
            };
            let free = RINGS.iter().flat_map(around).find(|&offset| is_free(&(spot.at + offset)));
            far += usize::from(free.is_none_or(|offset| offset.length() > FAR * own));
            spot.at += free.unwrap_or_default();
            placed.push((spot.at, own));
        }
        far <= MOST_FAR.max(placed.len() / 6) || self.lens.scale < CLOSE_UP
    }

    /// In square points for each well.
    pub(super) fn room(&self, spots: &[Spot]) -> f32 {
        self.area() / spots.len().max(1) as f32
    }
}
