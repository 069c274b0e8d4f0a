//! Coordinate systems, turned into WGS84.
