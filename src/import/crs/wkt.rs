//! The well-known text of a `.prj` file or a GeoPackage.

use super::Datum;
use crate::import::source::{SourceError, check_json_nesting, guarded};

pub fn first_name(wkt: &str) -> &str {
    wkt.split('"').nth(1).unwrap_or_default()
}

/// By its own name, else by that of the system in degrees that rests on it.
pub fn datum(wkt: &str) -> Option<Datum> {
    let named = |element: &str| Datum::called(first_name(wkt.split_once(element)?.1));
    ["DATUM[", "GEOGCS[", "GEOGCRS["].into_iter().find_map(named)
}

/// Whether it counts a right angle as 100, as old French systems do.
pub fn is_in_grads(wkt: &str) -> bool {
    let unit = wkt.rsplit_once("UNIT[").map(|(_, rest)| first_name(rest).to_lowercase());
    wkt.starts_with("GEOG") && unit.is_some_and(|unit| unit == "grad" || unit == "gon")
}

/// Without the system of heights that ESRI writes after the horizontal one.
pub fn horizontal(wkt: &str) -> &str {
    let wkt = wkt.trim();
    wkt.split_once("VERTCS[").map_or(wkt, |(before, _)| {
        let is_beside = before.matches('[').count() == before.matches(']').count();
        if is_beside { before.trim_end().trim_end_matches(',') } else { wkt }
    })
}

/// As PROJ's parameters.
pub fn definition(wkt: &str) -> Result<String, SourceError> {
    guarded(|| {
        check_json_nesting(wkt)?;
        proj4wkt::wkt_to_projstring(wkt).map_err(SourceError::damaged)
    })
}
