//! A GeoPackage's geometry: its own header, then well-known binary.

use super::{Geometry, RawPoint};
use crate::import::source::NESTING;

/// Bytes of the bounding box, by the code in the header's flags.
const ENVELOPES: [usize; 5] = [0, 32, 48, 48, 64];
const HEADER: usize = 8;

pub fn geometry(blob: &[u8]) -> Geometry {
    let mut all = Geometry::default();
    let mut read = || {
        let flags = *blob.strip_prefix(b"GP")?.get(1)?;
        let envelope = ENVELOPES.get(usize::from((flags >> 1) & 0b111))?;
        Bytes { rest: blob.get(HEADER + envelope..)?, is_little: true }.add_to(&mut all, 0)
    };
    if read().is_none() { Geometry { is_broken: true, ..Geometry::default() } } else { all }
}

struct Bytes<'a> {
    rest: &'a [u8],
    is_little: bool,
}

impl Bytes<'_> {
    /// The next bytes, the most significant first.
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (&(mut bytes), rest) = self.rest.split_first_chunk()?;
        self.rest = rest;
        if self.is_little {
            bytes.reverse();
        }
        Some(bytes)
    }

    fn count(&mut self) -> Option<u32> {
        self.take().map(u32::from_be_bytes)
    }

    /// `extra` counts its height and its measure.
    fn point(&mut self, extra: usize) -> Option<RawPoint> {
        let point = [self.take()?, self.take()?].map(f64::from_be_bytes);
        self.rest = self.rest.get(extra * size_of::<f64>()..)?;
        Some(point)
    }

    fn points(&mut self, extra: usize) -> Option<Vec<RawPoint>> {
        (0..self.count()?).map(|_| self.point(extra)).collect()
    }

    fn add_to(&mut self, all: &mut Geometry, depth: usize) -> Option<()> {
        self.is_little = self.take::<1>()? == [1];
        let code = self.count().filter(|_| depth < NESTING)?;
        // ISO counts the further dimensions in thousands, and PostGIS in the two top bits.
        let (flagged, code) = ((code >> 30).count_ones() as usize, code & 0x3fff_ffff);
        let extra = flagged + [0, 1, 1, 2].get(code as usize / 1000)?;
        match code % 1000 {
            1 => all.add_point(Some(self.point(extra)?)),
            // An arc is taken by the points that it passes through.
            2 | 8 => all.add_line(Some(self.points(extra)?)),
            3 | 17 => {
                all.has_others = true;
                (0..self.count()?).try_for_each(|_| self.points(extra).map(drop))?;
            }
            4 | 5 | 7 | 9 | 11 => {
                (0..self.count()?).try_for_each(|_| self.add_to(all, depth + 1))?;
            }
            6 | 10 | 12 | 15 | 16 => {
                all.has_others = true;
                let mut rings = Geometry::default();
                (0..self.count()?).try_for_each(|_| self.add_to(&mut rings, depth + 1))?;
            }
            _ => return None,
        }
        Some(())
    }
}
