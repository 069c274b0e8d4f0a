//! Where stop numbers go, so that those of close wells do not hide each other.

use std::f64::consts::{FRAC_PI_4, TAU};

use super::frame::{Frame, Pixel, distance, tidy};

pub const RADIUS: f64 = 8.5;
const GAP: f64 = 1.0;
const RINGS: u32 = 5;
const SPOTS_PER_RING: u32 = 12;

/// Something round that a badge must not cover.
#[derive(Clone, Copy, Debug)]
pub struct Disc {
    pub centre: Pixel,
    pub radius: f64,
}

/// Takes the nearest free spot beside `well`, or the nearest of all if none is free.
pub fn place(well: Disc, taken: &mut Vec<Disc>, frame: &Frame) -> Pixel {
    let spot = |index: u32| {
        let (ring, step) = (index / SPOTS_PER_RING, index % SPOTS_PER_RING);
        let reach = well.radius + 2.0 * GAP + RADIUS * (1.0 + 1.3 * f64::from(ring));
        let (down, right) =
            (TAU * f64::from(step) / f64::from(SPOTS_PER_RING) - FRAC_PI_4).sin_cos();
        [well.centre[0] + reach * right, well.centre[1] + reach * down].map(tidy)
    };
    let is_free = |&at: &Pixel| {
        frame.shows(at, -RADIUS)
            && taken.iter().all(|disc| distance(at, disc.centre) >= disc.radius + RADIUS + GAP)
    };
    let centre = (0..RINGS * SPOTS_PER_RING).map(spot).find(is_free).unwrap_or_else(|| spot(0));
    taken.push(Disc { centre, radius: RADIUS });
    centre
}
