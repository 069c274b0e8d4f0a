//! The clean field CSV, which reads back as the same field.

use super::text::as_cell;
use crate::field::{Field, Oil, OilUnit, Position, Refill, Station, Stock, Visit, Well};

/// A column after the position: its header, its cell for the depot, and its cell for a well.
type Column = (String, &'static str, fn(&Well) -> Option<String>);

/// Columns for refilling and for a real day are written only if some place has a value for them.
pub fn render(field: &Field) -> Result<Vec<u8>, csv::Error> {
    let columns = columns(field);
    let mut writer = csv::Writer::from_writer(Vec::new());
    let headers = columns.iter().map(|(header, ..)| header.as_str());
    writer
        .write_record(["id", "kind"].into_iter().chain(position_headers(field)).chain(headers))?;
    for depot in field.depot.iter().chain(&field.other_depots) {
        let cells = columns.iter().map(|&(_, cell, _)| cell.to_owned());
        writer.write_record(start(&depot.id, "depot", depot.position).into_iter().chain(cells))?;
    }
    let stations: Vec<Well> = field.stations.iter().map(as_well).collect();
    for (kind, rows) in [("station", &stations), ("well", &field.wells)] {
        for well in rows {
            let cells = columns.iter().map(|(.., cell)| cell(well).unwrap_or_default());
            writer.write_record(start(&well.id, kind, well.position).into_iter().chain(cells))?;
        }
    }
    writer.into_inner().map_err(|unwritten| unwritten.into_error().into())
}

/// For the two numbers of [`Position::written`].
pub(super) fn position_headers(field: &Field) -> [&'static str; 2] {
    if field.is_on_globe() { ["latitude", "longitude"] } else { ["x_m", "y_m"] }
}

/// A station has a well's columns for its hours and its time to unload.
fn as_well(station: &Station) -> Well {
    let bare = Well::new(&station.id, station.position);
    Well { operation: Some(station.unloading), hours: station.hours, ..bare }
}

fn start(id: &str, kind: &str, position: Position) -> [String; 4] {
    let [first, second] = position.written().map(|value| value.to_string());
    [as_cell(id).into_owned(), kind.into(), first, second]
}

fn columns(field: &Field) -> Vec<Column> {
    // A benchmark's scores have no column of their own.
    let unit = if field.oil_unit == OilUnit::Bbl { OilUnit::Bbl } else { OilUnit::M3 }.key();
    let oil: Column = (format!("oil_{unit}"), "0", |well| match well.stock {
        Stock::Fixed(oil) => Some(amount(oil)),
        _ => None,
    });
    let refills: [Column; 4] = [
        (format!("rate_{unit}_day"), "0", |well| Some(amount(refill(well)?.per_day))),
        (format!("max_oil_{unit}"), "", |well| refill(well)?.max_oil.map(amount)),
        ("last_pumped".into(), "", |well| Some(refill(well)?.last_pumped?.to_string())),
        ("max_gap_days".into(), "", |well| Some(well.max_gap_days?.to_string())),
    ];
    let last: [Column; 2] = [
        ("operation_min".into(), "0", |well| Some(well.operation?.0.to_string())),
        ("visit".into(), "", |well| match well.visit {
            Visit::May => None,
            Visit::Must => Some("must".into()),
            Visit::Skip => Some("skip".into()),
        }),
    ];
    let rules: [Column; 4] = [
        ("open_from".into(), "", |well| Some(well.hours.from?.to_string())),
        ("open_until".into(), "", |well| Some(well.hours.until?.to_string())),
        ("needs".into(), "", |well| {
            let words = Vec::from_iter(well.needs.iter().map(String::as_str)).join(" ");
            (!words.is_empty()).then(|| as_cell(&words).into_owned())
        }),
        ("water_cut_pct".into(), "", |well| {
            (well.water_cut_pct > 0.0).then(|| well.water_cut_pct.to_string())
        }),
    ];
    let stations: Vec<Well> = field.stations.iter().map(as_well).collect();
    let is_used =
        |(.., cell): &Column| field.wells.iter().chain(&stations).any(|well| cell(well).is_some());
    let oil = (is_used(&oil) || !is_used(&refills[0])).then_some(oil);
    let [refills, rules] = [refills, rules].map(|columns| columns.into_iter().filter(is_used));
    oil.into_iter().chain(refills).chain(last).chain(rules).collect()
}

fn refill(well: &Well) -> Option<Refill> {
    if let Stock::Refilling(refill) = well.stock { Some(refill) } else { None }
}

fn amount(oil: Oil) -> String {
    oil.amount().to_string()
}
