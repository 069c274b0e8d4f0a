use serde_json::{Value, json};

use super::super::legend::Verdict;
use super::super::tags::Tags;
use super::*;
use crate::import::source::SourceError;

fn feature(properties: Value, line: &[[f64; 2]]) -> Value {
    let geometry = json!({"type": "LineString", "coordinates": line});
    json!({"type": "Feature", "properties": properties, "geometry": geometry})
}

fn collection(features: &[Value]) -> Value {
    json!({"type": "FeatureCollection", "features": features})
}

fn read_json(json: &Value, field: &Field) -> Result<RoadImport, Fault> {
    read_bytes("roads.geojson", json.to_string(), field)
}

fn in_system(name: &str, line: &[[f64; 2]]) -> Value {
    let mut json = collection(&[feature(Value::Null, line)]);
    json["crs"] = json!({"type": "name", "properties": {"name": name}});
    json
}

#[test]
fn geojson_is_read_in_all_its_shapes_and_in_its_own_system() {
    let parts = json!({"type": "MultiLineString", "coordinates": [CORNERS[..2], CORNERS[1..]]});
    for json in [
        collection(&[feature(json!({}), &CORNERS)]),
        feature(Value::Null, &CORNERS),
        json!({"type": "GeometryCollection", "geometries": [parts]}),
        in_system("urn:ogc:def:crs:OGC:1.3:CRS84", &CORNERS),
        in_system("urn:ogc:def:crs:EPSG::31984", &IN_UTM),
    ] {
        let import = read_json(&json, &corners()).unwrap();
        assert_eq!(metres(&import, &corners()), ALONG_THE_SIDES, "{json}");
        assert_eq!((import.network.name(), import.notes.len()), ("roads.geojson", 0));
    }
}

#[test]
fn what_is_no_road_is_left_out_and_named_and_a_barrier_is_read_from_a_point() {
    let short_cut = |properties| feature(properties, &[CORNERS[0], CORNERS[2]]);
    let mut features = vec![
        feature(json!({"highway": "track"}), &CORNERS),
        short_cut(json!({"highway": "footway"})),
        short_cut(json!({"highway": null, "route": "ferry"})),
    ];
    let import = read_json(&collection(&features), &corners()).unwrap();
    assert_eq!(metres(&import, &corners()), ALONG_THE_SIDES);
    assert!(has_note(&import, "2 lines that") && has_note(&import, "route: ferry (1)"));
    let point = json!({"type": "Point", "coordinates": CORNERS[1]});
    features
        .push(json!({"type": "Feature", "properties": {"barrier": "block"}, "geometry": point}));
    assert_eq!(
        metres(&read_json(&collection(&features), &corners()).unwrap(), &corners())[1],
        None
    );
}

#[test]
fn a_planar_field_takes_metres_and_nothing_else() {
    let planar = field(false, IN_UTM);
    let import = read_json(&in_system("EPSG:31984", &IN_UTM), &planar).unwrap();
    assert_eq!(metres(&import, &planar), [Some(1113), Some(2218)]);
    let degrees = read_json(&feature(Value::Null, &CORNERS), &planar);
    assert!(matches!(degrees, Err(Fault::Travel(TravelError::MixedPositions))));
    let feet = read_json(&in_system("EPSG:32056", &[[8e5, 9e5], [8e5, 1e6]]), &planar);
    assert!(matches!(feet, Err(Fault::NotMetres(_))));
    let metres = read_json(&feature(Value::Null, &IN_UTM), &corners());
    assert!(matches!(metres, Err(Fault::NotDegrees(_))));
}

#[test]
fn no_roads_far_roads_and_broken_files_each_say_so() {
    let refused = |json: &Value| read_json(json, &corners()).unwrap_err();
    for empty in [
        collection(&[]),
        json!({"type": "Point", "coordinates": CORNERS[0]}),
        feature(Value::Null, &[CORNERS[0]; 2]),
    ] {
        assert!(matches!(refused(&empty), Fault::NoRoads), "{empty}");
    }
    let swapped = feature(Value::Null, &CORNERS.map(|[east, north]| [north, east]));
    assert!(matches!(refused(&swapped), Fault::FarFromWells(far) if far.0 > 5e6));
    assert!(read_json(&feature(Value::Null, &[[-40.0, 0.0], [-38.0, 0.0]]), &corners()).is_ok());
    let text = collection(&[feature(Value::Null, &CORNERS)]).to_string();
    let cut = read_bytes("cut.json", &text[..text.len() - 2], &corners());
    assert!(matches!(cut, Err(Fault::Source(SourceError::Damaged(_)))));
    for opening in [r#"{"a":"#, "["] {
        let deep = read_bytes("deep.json", opening.repeat(9_000), &corners());
        assert!(matches!(deep, Err(Fault::Source(SourceError::TooDeep))), "{opening}");
    }
}

#[test]
fn reading_stops_when_it_is_cancelled() {
    let budget = Budget::unlimited();
    budget.cancel();
    let job = Job {
        path: Path::new("roads"),
        field: &corners(),
        choices: &Choices::default(),
        budget: &budget,
    };
    let text = collection(&[feature(Value::Null, &CORNERS)]).to_string();
    assert!(matches!(job.read_text(&text, &mut Vec::new()), Err(Fault::Cancelled)));
}

#[test]
fn too_many_segments_are_refused() {
    let Verdict::Road(kind) = legend::Legend::default().judge(&Tags::default()) else { panic!() };
    let mut drawing = Drawing::default();
    let result = drawing.add_line(kind, vec![[0.0; 2]; Network::MOST_SEGMENTS + 2], Vec::new());
    assert!(matches!(result, Err(Fault::TooManySegments)));
}
