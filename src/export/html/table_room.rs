//! How a page is shared between its map and its table. An estimate: the browser lays them out.

/// Pixels of an A4 page that the map, the table's rows and the remarks share.
const ROOM: f64 = 745.0;
const REMARK_HEIGHT: f64 = 40.0;
const ROW_HEIGHT: f64 = 27.5;
/// A table higher than this gets lower rows, to stay on one page.
const HIGHEST_ROOMY_TABLE: f64 = 400.0;
const LOW_ROW_HEIGHT: f64 = 21.5;
/// A longer name wraps, and each further line makes its row higher.
const LETTERS_A_LINE: usize = 14;
const LINE_HEIGHT: f64 = 16.5;
const LOWEST_MAP: f64 = 180.0;
const HIGHEST_MAP: f64 = 500.0;

pub struct Room {
    pub map_height: f64,
    /// The table has lower rows.
    pub is_long: bool,
    /// It takes a second sheet.
    pub spills: bool,
}

/// For a row with each name, which may have a remark below it, and so many remarks of a line or two
/// outside the table.
pub fn share<'a>(rows: impl Iterator<Item = (&'a str, bool)> + Clone, remarks: usize) -> Room {
    let of_row = |(name, has_remark): (&str, bool), least: f64| {
        let wraps = name.chars().count().saturating_sub(1) / LETTERS_A_LINE;
        wraps as f64 * LINE_HEIGHT + if has_remark { ROW_HEIGHT + 2.0 } else { least }
    };
    let height = |least: f64| rows.clone().map(|row| of_row(row, least)).sum::<f64>();
    let is_long = height(ROW_HEIGHT) > HIGHEST_ROOMY_TABLE;
    let table = height(if is_long { LOW_ROW_HEIGHT } else { ROW_HEIGHT });
    let left = ROOM - REMARK_HEIGHT * remarks as f64 - table;
    // A tour that takes a second sheet in any case gains nothing from a small map.
    let spills = left < LOWEST_MAP;
    Room { map_height: if spills { HIGHEST_MAP } else { left.min(HIGHEST_MAP) }, is_long, spills }
}
