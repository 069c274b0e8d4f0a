//! KML, GPX, GeoPackage and Overpass JSON, and files that are not read.

use serde_json::json;

use super::*;
use crate::import::fixtures::{self, wkb, zipped};

fn placemark(name: &str, points: &[[f64; 2]]) -> String {
    let points: String = points.iter().map(|[east, north]| format!("{east},{north},0 ")).collect();
    format!(
        "<Placemark><name>{name}</name><LineString><coordinates>{points}</coordinates></LineString></Placemark>"
    )
}

#[test]
fn kml_and_kmz_are_read_without_the_folder_of_pipelines() {
    let (road, pipe) = (placemark("Main", &CORNERS), placemark("P-1", &[CORNERS[0], CORNERS[2]]));
    let kml = format!(
        "<kml><Document>{road}<Folder><name>Pipelines</name>{pipe}</Folder></Document></kml>"
    );
    for (name, bytes) in
        [("a.kml", kml.clone().into_bytes()), ("a.kmz", zipped(&[("doc.kml", kml.as_bytes())]))]
    {
        let import = read_bytes(name, bytes, &corners()).unwrap();
        assert_eq!(metres(&import, &corners()), ALONG_THE_SIDES);
        assert!(has_note(&import, "Pipelines (1)"), "{:?}", import.notes);
    }
}

#[test]
fn gpx_tracks_meet_although_they_share_no_point() {
    let track = |points: &[[f64; 2]]| {
        let points: String =
            points.iter().map(|[lon, lat]| format!("<trkpt lat='{lat}' lon='{lon}'/>")).collect();
        format!("<trk><type>cycling</type><trkseg>{points}</trkseg></trk>")
    };
    let gpx = format!(
        "<gpx>{}{}</gpx>",
        track(&[CORNERS[0], [-38.98, 0.0]]),
        track(&[[-38.99, -0.01], CORNERS[2]])
    );
    assert_eq!(metres(&read_bytes("a.gpx", gpx, &corners()).unwrap(), &corners()), ALONG_THE_SIDES);
}

/// Layers of one line each, in UTM zone 24 south.
fn geopackage(layers: &[(&str, &[[f64; 2]])]) -> Vec<u8> {
    let lines: Vec<_> = layers.iter().map(|(_, points)| [(wkb(2, points), "")]).collect();
    let layers =
        layers.iter().zip(&lines).map(|((name, _), line)| (*name, "LINESTRING", 31984, &line[..]));
    fixtures::geopackage(&layers.collect::<Vec<_>>())
}

#[test]
fn every_layer_of_a_geopackage_is_read_and_its_name_says_what_it_is() {
    let layers = [
        ("estradas", &IN_UTM[..2]),
        ("flowlines", &[IN_UTM[0], IN_UTM[2]]),
        ("novas", &IN_UTM[1..]),
    ];
    let import = read_bytes("a.gpkg", geopackage(&layers), &corners()).unwrap();
    assert_eq!(metres(&import, &corners()), ALONG_THE_SIDES);
    assert!(unknown_notes(&import.terms)[0].contains("layer: novas (1)"));
    let none = read_bytes("a.gpkg", geopackage(&layers[1..2]), &corners()).unwrap_err();
    assert!(none.to_string().contains("layer: flowlines (1)"), "{none}");
}

/// The sides of the square as Overpass writes them, with these tags on the middle node.
pub fn overpass(tags: serde_json::Value) -> serde_json::Value {
    let node =
        |at: usize| json!({"type": "node", "id": at, "lon": CORNERS[at][0], "lat": CORNERS[at][1]});
    let way = json!({"type": "way", "id": 1, "nodes": [0, 1, 2], "tags": {"highway": "track"}});
    let mut reply = json!({"version": 0.6, "elements": [way, node(0), node(1), node(2)]});
    reply["elements"][2]["tags"] = tags;
    reply
}

#[test]
fn overpass_json_is_read_with_nodes_or_with_geometry_and_with_its_barriers() {
    let geometry = CORNERS.map(|[lon, lat]| json!({"lat": lat, "lon": lon}));
    let inline = |nodes: &[i64]| json!({"elements": [{"type": "way", "nodes": nodes, "geometry": geometry, "tags": {"highway": "road"}}]});
    let read =
        |reply: serde_json::Value| read_bytes("a.json", reply.to_string(), &corners()).unwrap();
    for reply in [overpass(json!({})), inline(&[7, 8, 9]), inline(&[])] {
        assert_eq!(metres(&read(reply), &corners()), ALONG_THE_SIDES);
    }
    assert!(has_note(&read(overpass(json!({"barrier": "lift_gate"}))), "1 gate"));
    let barred = read(overpass(json!({"barrier": "bollard"})));
    assert!(
        has_note(&barred, "1 barrier starts closed") && metres(&barred, &corners())[1].is_none()
    );
}

#[test]
fn a_download_that_the_server_gave_up_on_or_that_stops_short_is_refused() {
    let mut reply = overpass(json!({}));
    let whole = reply.to_string();
    reply["remark"] = "runtime error: Query ran out of memory".into();
    let xml = "<osm><node id='1' lat='0' lon='0'/><remark> runtime error: Query timed out </remark></osm>";
    for text in
        [&reply.to_string(), xml, &whole[..whole.len() - 9], "<osm><node id='1' lat='0' lon='0'/>"]
    {
        let error = read_bytes("a", text, &corners()).unwrap_err().to_string();
        assert!(error.contains("incomplete") || error.contains("cut short"), "{text}: {error}");
    }
}

#[test]
fn a_file_that_is_not_read_is_told_so_with_the_formats_that_are() {
    let files: [&[u8]; 8] = [
        b"{\"coordinates\": []}\n{\"coordinates\": []}",
        b"<?xml version='1.0'?><gml:FeatureCollection xmlns:gml='x'/>",
        br#"{"type": "Topology", "arcs": []}"#,
        br#"{"features": [{"geometry": {"paths": []}}]}"#,
        b"[[0, 1], [1, 0]]",
        b"\x89PNG\r\n\0\0\0\rIHDR",
        b"0\nSECTION\n2\nENTITIES\n",
        &zipped(&[("word/document.xml", b"<a/>")]),
    ];
    for bytes in files {
        let error = read_bytes("a", bytes, &corners()).unwrap_err().to_string();
        assert!(error.contains("GeoPackage") && error.contains("KML"), "{error}");
    }
}
