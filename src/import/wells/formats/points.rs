//! The points of a map file as a table: two columns of position, then the attributes.

use std::collections::HashMap;

use tr::tr;

use crate::import::crs::Declared;
use crate::import::gis::{Feature, Value, kml};
use crate::import::source::{ROWS, Row, Rows, SourceError};
use crate::import::wells::table::Table;
use crate::import::wells::{Note, Problem};

const POSITION_COLUMNS: usize = 2;
/// The headers of the position, east first.
pub const IN_DEGREES: [&str; POSITION_COLUMNS] = ["longitude", "latitude"];
pub const ON_GRID: [&str; POSITION_COLUMNS] = ["x", "y"];

#[derive(Default)]
pub struct Points {
    /// To other files, which were not read.
    pub links: Vec<String>,
    /// A table of attributes alone has no columns for the position.
    is_unplaced: bool,
    attributes: Vec<String>,
    columns: HashMap<String, usize>,
    rows: Rows,
    features: usize,
    lines_and_areas: usize,
}

impl Points {
    pub fn unplaced() -> Self {
        Self { is_unplaced: true, ..Self::default() }
    }

    fn position_columns(&self) -> usize {
        if self.is_unplaced { 0 } else { POSITION_COLUMNS }
    }

    /// Rows are numbered by feature, from 1.
    pub fn push(&mut self, Feature { attributes, geometry }: Feature) -> Result<(), Problem> {
        self.features += 1;
        if self.features > ROWS {
            return Err(SourceError::TooManyRows.into());
        } else if geometry.is_line_or_area() {
            self.lines_and_areas += 1;
            return Ok(());
        }
        let mut points: Vec<_> = geometry.points.into_iter().map(Some).collect();
        if points.is_empty() || geometry.is_broken {
            points.push(None);
        }
        let mut cells: Vec<_> =
            attributes.into_iter().map(|(name, value)| (self.column(name), value)).collect();
        cells.sort_by_key(|&(column, _)| column);
        cells.dedup_by_key(|(column, _)| *column);
        for point in points {
            let mut row = Row::new(self.features);
            for (axis, value) in point.into_iter().flatten().enumerate() {
                row.put_number(axis, value);
            }
            for (column, value) in &cells {
                match value {
                    Value::Text(text) => row.put_text(*column, text),
                    Value::Number(number) => row.put_number(*column, *number),
                    Value::Nested(json) => row.put_text(*column, &json.to_string()),
                }
            }
            if row.width() == 0 && geometry.is_broken {
                // An empty row would be dropped in silence.
                row.put_text(0, "?");
            }
            self.rows.push(row)?;
        }
        Ok(())
    }

    fn column(&mut self, name: String) -> usize {
        let first = self.position_columns();
        *self.columns.entry(name).or_insert_with_key(|name| {
            self.attributes.push(name.clone());
            first + self.attributes.len() - 1
        })
    }

    /// `crs` is the system that the file states.
    pub fn finish(
        self,
        axes: [&str; POSITION_COLUMNS],
        crs: Option<Declared>,
        notes: &mut Vec<Note>,
    ) -> Result<Table, Problem> {
        if self.lines_and_areas == self.features {
            return Err(if self.links.is_empty() {
                Problem::NoPoints
            } else {
                Problem::OnlyLinks(self.links)
            });
        } else if self.lines_and_areas > 0 {
            notes.push(Note::info(tr!("{n} line or area is not a well and was left out."
                | "{n} lines or areas are not wells and were left out." % self.lines_and_areas)));
        }
        let axes = axes.map(String::from).into_iter().take(self.position_columns());
        if !self.links.is_empty() {
            notes.push(Note { items: self.links, ..Note::warning(kml::unfollowed()) });
        }
        let headers = axes.chain(self.attributes).collect();
        Ok(Table { crs, is_map: true, ..Table::new(headers, self.rows.finish()) })
    }
}
