//! The points of a map file as a table: two columns of position, then the attributes.

use std::collections::HashMap;

use tr::tr;

use crate::import::crs::Declared;
use crate::import::gis::{Feature, Value};
use crate::import::source::{ROWS, Row, Rows, SourceError};
use crate::import::wells::table::Table;
use crate::import::wells::{Note, Problem};

const POSITION_COLUMNS: usize = 2;
/// The headers of the position, east first.
pub const IN_DEGREES: [&str; POSITION_COLUMNS] = ["longitude", "latitude"];
pub const ON_GRID: [&str; POSITION_COLUMNS] = ["x", "y"];

#[derive(Default)]
pub struct Points {
    attributes: Vec<String>,
    columns: HashMap<String, usize>,
    rows: Rows,
    features: usize,
    lines_and_areas: usize,
}

impl Points {
    /// Rows are numbered by feature, from 1.
    pub fn push(&mut self, Feature { attributes, geometry }: Feature) -> Result<(), Problem> {
        self.features += 1;
        if self.features > ROWS {
            return Err(SourceError::TooManyRows.into());
        } else if geometry.is_line_or_area() {
            self.lines_and_areas += 1;
            return Ok(());
        }
        let points = geometry.points;
        let mut cells: Vec<_> =
            attributes.into_iter().map(|(name, value)| (self.column(name), value)).collect();
        cells.sort_by_key(|&(column, _)| column);
        cells.dedup_by_key(|(column, _)| *column);
        for at in 0..points.len().max(1) {
            let mut row = Row::new(self.features);
            for (axis, &value) in points.get(at).into_iter().flatten().enumerate() {
                row.put_number(axis, value);
            }
            for (column, value) in &cells {
                match value {
                    Value::Text(text) => row.put_text(*column, text),
                    Value::Number(number) => row.put_number(*column, *number),
                    Value::Nested(json) => row.put_text(*column, &json.to_string()),
                }
            }
            self.rows.push(row)?;
        }
        Ok(())
    }

    fn column(&mut self, name: String) -> usize {
        *self.columns.entry(name).or_insert_with_key(|name| {
            self.attributes.push(name.clone());
            POSITION_COLUMNS + self.attributes.len() - 1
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
            return Err(Problem::NoPoints);
        } else if self.lines_and_areas > 0 {
            notes.push(Note::info(tr!("{n} line or area is not a well and was left out."
                | "{n} lines or areas are not wells and were left out." % self.lines_and_areas)));
        }
        let headers = axes.map(String::from).into_iter().chain(self.attributes).collect();
        Ok(Table { crs, ..Table::new(headers, self.rows.finish()) })
    }
}
