//! Which tiles a map shows, and where each falls on it.
//!
//! A map is even in longitude and in latitude, and a tile only in longitude. So a tile is laid in
//! strips, each thin enough to be stretched evenly.

use super::tile::{self, Bounds, Tile};
use crate::field::{MapPoint, Projection};

/// A tile is shown at between three quarters and one and a half times its size.
const ROUNDING: f64 = 0.4;
/// Only a huge screen, or a view of the poles, gets a coarser zoom for this.
const MOST_TILES: u64 = 300;
/// Within both, a strip errs by less than half a unit at any latitude.
const STRIP_UNITS: f64 = 32.0;
const STRIP_DEGREES: f64 = 0.5;
const WORLD: Tile = Tile { zoom: 0, column: 0, row: 0 };

/// A rectangle of a map, in units such as pixels that count right and down from its corner.
#[derive(Clone, Copy, Debug)]
pub struct Viewport {
    pub size: [f64; 2],
    /// The longitude and latitude of its corner, and what a unit adds to each.
    corner: [f64; 2],
    step: [f64; 2],
    /// The map ends half a turn to each side of it.
    meridian: f64,
}

/// A tile in view.
#[derive(Clone, Copy, Debug)]
pub struct Seen {
    pub tile: Tile,
    /// The degrees that bring it to the field's side of the 180th meridian.
    turn: f64,
}

impl Seen {
    /// One of its children.
    pub fn part(self, tile: Tile) -> Self {
        Self { tile, ..self }
    }
}

/// A strip of a picture and its place, each as its top left and bottom right corners.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    /// In shares of the picture's sides.
    pub from: [[f64; 2]; 2],
    /// In the viewport's units.
    pub onto: [[f64; 2]; 2],
}

impl Viewport {
    /// `scale` is the metres for each unit.
    pub fn new(projection: &Projection, centre: MapPoint, scale: f64, size: [f64; 2]) -> Self {
        const PROBE: f64 = 1_000.0;
        let [origin, probe] = [0.0, PROBE].map(|at| projection.unproject([at; 2]).east_north());
        let per_metre = [0, 1].map(|axis| (probe[axis] - origin[axis]).rem_euclid(360.0) / PROBE);
        let step = [per_metre[0] * scale, -per_metre[1] * scale];
        let corner = [0, 1].map(|axis| {
            origin[axis] + centre[axis] * per_metre[axis] - step[axis] * size[axis] / 2.0
        });
        Self { size, corner, step, meridian: origin[0] }
    }

    pub(super) fn tiles(&self, density: f64, deepest: u8) -> Vec<Seen> {
        let Some(shown) = self.shown() else {
            return Vec::new();
        };
        let [first, last] = [[shown.min[0], shown.max[1]], [shown.max[0], shown.min[1]]]
            .map(|at| WORLD.shares_at(at));
        let spans = |zoom: u8| {
            let count = tile::count(zoom);
            let span = |axis: usize| {
                (first[axis] * count).floor() as i64..(last[axis] * count).ceil() as i64
            };
            (span(0), span(1).start.max(0)..span(1).end.min(count as i64))
        };
        let fits = |&zoom: &u8| {
            let (columns, rows) = spans(zoom);
            (columns.count() as u64).saturating_mul(rows.count() as u64) <= MOST_TILES
        };
        let best = ((tile::zoom_for(self.step[0] / density) + ROUNDING) as u8).min(deepest);
        let zoom = (0..=best).rev().find(fits).unwrap_or(0);
        let ((columns, rows), count) = (spans(zoom), 1_i64 << zoom);
        let middle = [columns.start + columns.end - 1, rows.start + rows.end - 1];
        let mut cells: Vec<[i64; 2]> =
            rows.flat_map(|row| columns.clone().map(move |column| [column, row])).collect();
        cells.sort_by_key(|&[x, y]| (2 * x - middle[0]).pow(2) + (2 * y - middle[1]).pow(2));
        let seen = |[column, row]: [i64; 2]| Seen {
            tile: Tile { zoom, column: column.rem_euclid(count) as u32, row: row as u32 },
            turn: 360.0 * column.div_euclid(count) as f64,
        };
        cells.into_iter().map(seen).collect()
    }

    /// The strips that fill what is in view of `seen`, from the picture of that tile or of an
    /// ancestor.
    pub fn patches(&self, seen: Seen, picture_of: Tile) -> Vec<Patch> {
        let (Some(shown), own) = (self.shown(), seen.tile.bounds()) else {
            return Vec::new();
        };
        let west = (own.min[0] + seen.turn).max(shown.min[0]);
        let east = (own.max[0] + seen.turn).min(shown.max[0]);
        let (south, north) = (own.min[1].max(shown.min[1]), own.max[1].min(shown.max[1]));
        if west >= east || south >= north {
            return Vec::new();
        }
        let unit = -self.step[1];
        let strips = ((north - south) / (STRIP_UNITS * unit).min(STRIP_DEGREES).max(unit)).ceil();
        let latitude = |strip: f64| north - (north - south) * strip / strips;
        let patch = |strip: f64| {
            let corners = [[west, latitude(strip)], [east, latitude(strip + 1.0)]];
            Patch {
                from: corners.map(|[x, y]| picture_of.shares_at([x - seen.turn, y])),
                onto: corners
                    .map(|at| [0, 1].map(|axis| (at[axis] - self.corner[axis]) / self.step[axis])),
            }
        };
        (0..strips as u32).map(|strip| patch(strip.into())).collect()
    }

    /// The ground in view, if there is any.
    fn shown(&self) -> Option<Bounds> {
        let far = [0, 1].map(|axis| self.corner[axis] + self.step[axis] * self.size[axis]);
        let shown = Bounds {
            min: [self.corner[0].max(self.meridian - 180.0), far[1].max(-90.0)],
            max: [far[0].min(self.meridian + 180.0), self.corner[1].min(90.0)],
        };
        shown.size().iter().all(|&side| side > 0.0).then_some(shown)
    }
}
