mod maps;
mod osm;
mod tables;

use std::fs;

use super::*;
use crate::field::{Depot, KmPerHour, Position, Well};
use crate::travel::{Routing, Travel};

/// The depot `D` and the wells `A` and `B`, each at its east and north.
fn field(on_globe: bool, places: [[f64; 2]; 3]) -> Field {
    let [depot, a, b] = places.map(|[east, north]| {
        Position::from_written(on_globe, if on_globe { [north, east] } else { [east, north] })
    });
    Field {
        depot: Some(Depot { id: "D".into(), position: depot }),
        wells: vec![Well::new("A", a), Well::new("B", b)],
        ..Field::default()
    }
}

/// Three corners of a square on the equator.
const CORNERS: [[f64; 2]; 3] = [[-39.0, 0.0], [-38.99, 0.0], [-38.99, 0.01]];
/// From the first to the second and to the third, along its sides.
const ALONG_THE_SIDES: [Option<i32>; 2] = [Some(1113), Some(2219)];

fn corners() -> Field {
    field(true, CORNERS)
}

fn read_bytes(name: &str, bytes: impl AsRef<[u8]>, field: &Field) -> Result<RoadImport, Fault> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), bytes).unwrap();
    read(&folder.path().join(name), field, &Budget::unlimited()).map_err(|error| error.fault)
}

/// At a kilometre a minute.
fn travel(import: &RoadImport, field: &Field) -> Travel {
    let routing = Routing { network: Some(Arc::clone(&import.network)), ..Routing::default() };
    Travel::measure(field, &routing, KmPerHour(60.0), &Budget::unlimited()).unwrap()
}

/// Whole metres from the depot to each well.
fn metres(import: &RoadImport, field: &Field) -> [Option<i32>; 2] {
    let travel = travel(import, field);
    [1, 2].map(|well| travel.leg(0, well).map(|leg| leg.length.0.round() as i32))
}

fn has_note(import: &RoadImport, words: &str) -> bool {
    import.notes.iter().any(|note| note.contains(words))
}

#[test]
fn an_error_names_the_file() {
    let error = read(Path::new("no-such-roads.shp"), &corners(), &Budget::unlimited()).unwrap_err();
    assert!(error.to_string().starts_with("no-such-roads.shp: There is no such file."));
}
