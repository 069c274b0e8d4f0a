//! The tiles of web maps: the world in Mercator's projection, quartered at each zoom.

use std::f64::consts::{PI, TAU};

use crate::field::Position;

/// The pixels along a tile's side.
pub const SIDE: u32 = 256;
/// About a centimetre for each pixel.
pub const DEEPEST: u8 = 24;

/// Counted from the north-west corner of the world.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tile {
    pub zoom: u8,
    pub column: u32,
    pub row: u32,
}

impl Tile {
    /// From its parent up to the whole world.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        (1..=self.zoom).map(move |up| Self {
            zoom: self.zoom - up,
            column: self.column >> up,
            row: self.row >> up,
        })
    }

    pub fn children(self) -> [Self; 4] {
        [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(right, down)| Self {
            zoom: self.zoom + 1,
            column: 2 * self.column + right,
            row: 2 * self.row + down,
        })
    }

    /// With its row counted from the other pole, as MBTiles and TMS count.
    pub fn flipped(self) -> Self {
        Self { row: (1 << self.zoom) - 1 - self.row, ..self }
    }

    /// The longitude and latitude at shares of its side, right and down from its corner.
    pub fn degrees_at(self, [right, down]: [f64; 2]) -> [f64; 2] {
        let count = count(self.zoom);
        let [x, y] = [f64::from(self.column) + right, f64::from(self.row) + down];
        [x / count * 360.0 - 180.0, (PI - TAU * y / count).sinh().atan().to_degrees()]
    }

    /// The inverse of [`Self::degrees_at`].
    pub fn shares_at(self, [longitude, latitude]: [f64; 2]) -> [f64; 2] {
        let count = count(self.zoom);
        let north = latitude.clamp(-89.0, 89.0).to_radians().tan().asinh();
        [
            (longitude + 180.0) / 360.0 * count - f64::from(self.column),
            (PI - north) / TAU * count - f64::from(self.row),
        ]
    }

    pub fn bounds(self) -> Bounds {
        Bounds { min: self.degrees_at([0.0, 1.0]), max: self.degrees_at([1.0, 0.0]) }
    }
}

/// The tiles along each side of the world.
pub fn count(zoom: u8) -> f64 {
    f64::from(zoom).exp2()
}

/// The zoom at which a tile's pixel spans so many degrees of longitude.
pub fn zoom_for(degrees: f64) -> f64 {
    (360.0 / f64::from(SIDE) / degrees).log2()
}

/// Longitudes and latitudes. Across the 180th meridian, the longitudes run on past 180.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub min: [f64; 2],
    pub max: [f64; 2],
}

impl Bounds {
    /// Each longitude is taken the short way round from the first.
    pub fn of(points: impl IntoIterator<Item = [f64; 2]>) -> Option<Self> {
        let mut points = points.into_iter();
        let first = points.next()?;
        let unwound = points.map(|[x, y]| [x - 360.0 * ((x - first[0]) / 360.0).round(), y]);
        let each = unwound.map(|at| Self { min: at, max: at });
        Some(each.fold(Self { min: first, max: first }, Self::with))
    }

    pub fn with(self, other: Self) -> Self {
        Self {
            min: [0, 1].map(|axis| self.min[axis].min(other.min[axis])),
            max: [0, 1].map(|axis| self.max[axis].max(other.max[axis])),
        }
    }

    pub fn size(self) -> [f64; 2] {
        [0, 1].map(|axis| self.max[axis] - self.min[axis])
    }

    pub fn widened(self, by: [f64; 2]) -> Self {
        Self {
            min: [0, 1].map(|axis| self.min[axis] - by[axis]),
            max: [0, 1].map(|axis| self.max[axis] + by[axis]),
        }
    }

    /// The part of `other` that these cover.
    pub fn part_of(self, other: Self) -> Option<Self> {
        let parts = [-360.0, 0.0, 360.0].map(|turn| Self {
            min: [(self.min[0] + turn).max(other.min[0]), self.min[1].max(other.min[1])],
            max: [(self.max[0] + turn).min(other.max[0]), self.max[1].min(other.max[1])],
        });
        let is_real = |part: &Self| part.size().iter().all(|&side| side >= 0.0);
        parts.into_iter().filter(is_real).reduce(Self::with)
    }

    pub fn meets(self, other: Self) -> bool {
        self.part_of(other).is_some()
    }

    pub fn middle(self) -> Position {
        position([0, 1].map(|axis| self.min[axis].midpoint(self.max[axis])))
    }
}

/// From a longitude that may have run past 180.
pub fn position([longitude, latitude]: [f64; 2]) -> Position {
    let turns = if longitude.abs() > 180.0 { (longitude / 360.0).round() } else { 0.0 };
    Position::Globe { latitude, longitude: longitude - 360.0 * turns }
}
