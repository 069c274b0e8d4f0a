//! A latitude or a longitude that may be spread over several columns.

use super::column::Column;
use super::header::Header;
use super::spelling::{self, Angle, Axis};
use crate::import::source::Row;

/// Minutes, seconds and hemisphere.
const MOST_PARTS: usize = 3;

pub struct Degrees<'a> {
    pub column: Column<'a>,
    /// How many of the columns after it hold its minutes, seconds or hemisphere.
    parts: usize,
    /// Whether its header puts all its cells in the south or the west.
    is_negative: bool,
    /// Of its unit, in degrees.
    size: f64,
}

impl<'a> Degrees<'a> {
    /// `other` is the column of the other axis.
    pub fn new(column: Column<'a>, axis: Axis, other: Column) -> Self {
        let after = column.side.table.headers.iter().zip(&column.side.roles).skip(column.index + 1);
        let parts = after
            .take(MOST_PARTS)
            .take_while(|(header, role)| role.is_none() && Header::new(header).is_angle_part())
            .count();
        let negative = match axis {
            Axis::Latitude => ["s", "south", "sul", "sur", "sud"],
            Axis::Longitude => ["w", "west", "o", "oeste", "ouest"],
        };
        let [header, other] = [column, other].map(|column| Header::new(column.header()));
        // A word of both headers means something else, as in `Sur_Lat` and `Sur_Long`.
        let is_negative = parts == 0
            && negative.into_iter().any(|word| header.has(word) && !other.has(word))
            && !header.has("n north norte e east m");
        Self { column, parts, is_negative, size: column.scale().size }
    }

    fn cells<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r str> {
        (self.column.index..=self.column.index + self.parts).map(|at| row.cell(at))
    }

    /// All its cells in one text.
    pub fn text(&self, row: &Row) -> String {
        self.cells(row).collect::<Vec<_>>().join(" ").trim().into()
    }

    pub fn angle(&self, row: &Row) -> Option<Angle> {
        // After an empty cell, seconds would pass for minutes, or minutes for degrees.
        let mut after_gap = self.cells(row).skip_while(|cell| !cell.is_empty());
        if after_gap.any(|cell| cell.contains(|c: char| c.is_ascii_digit())) {
            return None;
        }
        let mut angle = spelling::angle(&self.text(row))?;
        angle.degrees *= self.size;
        if self.is_negative && angle.axis.is_none() {
            angle.degrees = -angle.degrees.abs();
        }
        Some(angle)
    }
}
