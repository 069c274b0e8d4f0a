mod fetching;
mod formats;
mod maps;
mod osm;
mod shapefiles;
mod tables;
mod types;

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
/// [`CORNERS`] in UTM zone 24 south.
const IN_UTM: [[f64; 2]; 3] = [[500_000.0, 1e7], [501_112.75, 1e7], [501_112.75, 10_001_105.3]];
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
    let mut routing = Routing::default();
    routing.set_network(Some(Arc::clone(&import.network)));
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

/// Copies of `sound`, each with one wrong byte.
fn damaged(sound: &[u8]) -> Vec<Vec<u8>> {
    let with = |at: usize, byte: u8| [&sound[..at], &[byte], &sound[at + 1..]].concat();
    (0..sound.len()).flat_map(|at| [with(at, 0), with(at, 0xff)]).collect()
}

fn assert_some_are_refused_and_the_rest_measure(
    results: impl Iterator<Item = Result<RoadImport, Fault>>,
) {
    let mut refused = 0;
    for result in results {
        let Ok(import) = result.inspect_err(|_| refused += 1) else { continue };
        let routing = Routing { network: Some(import.network), ..Routing::default() };
        match Travel::measure(&corners(), &routing, KmPerHour(60.0), &Budget::unlimited()) {
            Ok(travel) => assert!(travel.reaches(0)),
            Err(error) => assert!(matches!(error, TravelError::DepotOffRoad { .. }), "{error}"),
        }
    }
    assert!(refused > 0);
}

#[test]
fn an_error_names_the_file() {
    let error = read(Path::new("no-such-roads.shp"), &corners(), &Budget::unlimited()).unwrap_err();
    assert!(error.to_string().starts_with("no-such-roads.shp: There is no such file."));
}

#[test]
fn a_decoder_s_panic_is_an_error_that_names_the_file() {
    let (field, budget) = (corners(), Budget::unlimited());
    let job = Job {
        path: Path::new("a.pbf"),
        field: &field,
        choices: &Choices::default(),
        budget: &budget,
    };
    let error = job.finish(|_| std::panic::resume_unwind(Box::new(()))).unwrap_err();
    assert!(error.to_string().starts_with("a.pbf: The file is damaged"));
}

#[test]
fn a_name_hints_at_a_table_or_at_openstreetmap() {
    let names = ["a.CSV", "a.tsv.gz", "a.osm.pbf", "a.osm.gz", "a.geojson", "csv"].map(Path::new);
    assert_eq!(names.map(looks_like_table), [true, true, false, false, false, false]);
    assert_eq!(names.map(looks_like_osm), [false, false, true, true, false, false]);
}
