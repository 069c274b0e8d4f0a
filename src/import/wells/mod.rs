//! Wells files and benchmark instances.

mod benchmark;

use std::error::Error;
use std::path::Path;

use super::source::{self, DecimalMark, Number};
use crate::field::{Depot, Field, Fleet, Minutes, Oil, OilUnit, Position, Stock, Visit, Well};

/// Reads a file that needs no choices from the user. The fleet is a benchmark instance's own, else the default.
pub fn read_plain(path: &Path) -> Result<(Field, Fleet), Box<dyn Error>> {
    let text = source::decode(&source::read_bytes(path)?)?.text;
    let (mut field, fleet) = match benchmark::read(&text) {
        Some(instance) => instance?,
        None => (clean(&text).ok_or("not a clean field CSV")?, Fleet::default()),
    };
    field.name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    Ok((field, fleet))
}

fn clean(text: &str) -> Option<Field> {
    let rows = source::delimited(text).ok()?.rows;
    let (header, rows) = rows.split_first()?;
    let column = |name: &str| header.cells().position(|cell| cell == name);
    let on_globe = column("latitude").is_some();
    let axes = if on_globe { ["latitude", "longitude"] } else { ["x_m", "y_m"] };
    let oil_unit = if column("oil_bbl").is_some() { OilUnit::Bbl } else { OilUnit::M3 };
    let mut field = Field { oil_unit, ..Field::default() };
    for row in rows {
        let cell = |name: &str| column(name).map_or("", |at| row.cell(at));
        let number = |name: &str| Some(Number::parse(cell(name))?.value(DecimalMark::Point));
        let position = Position::from_written(on_globe, [number(axes[0])?, number(axes[1])?]);
        if cell("kind") == "depot" {
            field.depot = Some(Depot { id: cell("id").into(), position });
            continue;
        }
        let oil = number(&format!("oil_{}", oil_unit.key())).and_then(Oil::new);
        field.wells.push(Well {
            stock: oil.map_or(Stock::Unknown, Stock::Fixed),
            operation: number("operation_min").map(Minutes),
            visit: match cell("visit") {
                "must" => Visit::Must,
                "skip" => Visit::Skip,
                _ => Visit::May,
            },
            ..Well::new(cell("id"), position)
        });
    }
    Some(field)
}
