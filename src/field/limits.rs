//! The largest field and fleet that the program takes.

use super::{KmPerHour, Minutes};

/// Wells in a field that is opened or converted.
pub const WELLS_READ: usize = 200_000;
/// Wells in a field that is planned: travel times take memory by the square.
pub const WELLS_PLANNED: usize = 5_000;
pub const UNITS: usize = 100;
/// Also the longest operation time. Benchmark instances count in units this large.
pub const SHIFT: Minutes = Minutes(1_000_000.0);
pub const BREAK: Minutes = Minutes(1_440.0);
pub const SLOWEST: KmPerHour = KmPerHour(0.01);
pub const FASTEST: KmPerHour = KmPerHour(1_000.0);
/// Oil in one well, in the field's unit. Sums over a field stay exact in an `f64`.
pub const WELL_OIL: f64 = 1e8;
/// Distance of a planar position from the origin along either axis, in metres.
pub const PLANE_EXTENT: f64 = 1e9;
