use std::io::Write;

use flate2::Compression;
use flate2::write::{GzEncoder, ZlibEncoder};

use super::*;

/// Numbered from 1: the corners, and a second node on the spot of the third.
const NODES: [[f64; 2]; 4] = [CORNERS[0], CORNERS[1], CORNERS[2], CORNERS[2]];
/// Only the track leads to the wells. Node 9 is beyond the border of the extract.
const WAYS: [(&str, &str, &[i64]); 5] = [
    ("highway", "track", &[1, 2, 3]),
    ("highway", "footway", &[1, 3]),
    ("waterway", "stream", &[1, 4]),
    ("highway", "motorway", &[1, 3]),
    ("highway", "service", &[1, 9, 3]),
];

fn xml() -> String {
    let ways = WAYS.map(|(key, value, nodes)| {
        let nodes: String = nodes.iter().map(|id| format!("<nd ref='{id}'/>")).collect();
        format!("<way id='1'>{nodes}<tag k='{key}' v='{value}'/></way>")
    });
    let deleted =
        "<way action='delete'><nd ref='1'/><nd ref='3'/><tag k='highway' v='road'/></way>";
    let nodes = (1..)
        .zip(NODES)
        .map(|(id, [lon, lat])| format!("<node id='{id}' lat='{lat}' lon='{lon}'/>"));
    format!(
        "<?xml version='1.0'?><osm>{}{deleted}{}</osm>",
        ways.concat(),
        nodes.collect::<String>()
    )
}

fn varint(mut value: u64) -> Vec<u8> {
    let mut bytes = Vec::new();
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    [bytes, vec![value as u8]].concat()
}

fn number(field: u64, value: usize) -> Vec<u8> {
    [varint(field << 3), varint(value as u64)].concat()
}

fn message(field: u64, body: &[u8]) -> Vec<u8> {
    [&varint(field << 3 | 2), &varint(body.len() as u64), body].concat()
}

fn deltas(field: u64, values: &[i64]) -> Vec<u8> {
    let steps = values.iter().zip([0].iter().chain(values)).map(|(value, last)| value - last);
    let packed: Vec<u8> =
        steps.flat_map(|step| varint(((step << 1) ^ (step >> 63)) as u64)).collect();
    message(field, &packed)
}

/// A checksum guards what is packed, so only the damage to a raw block reaches the decoder.
fn raw(block: &[u8]) -> Vec<u8> {
    message(1, block)
}

fn packed(block: &[u8]) -> Vec<u8> {
    let mut packer = ZlibEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(block).unwrap();
    [number(2, block.len()), message(3, &packer.finish().unwrap())].concat()
}

fn blob(kind: &str, body: Vec<u8>) -> Vec<u8> {
    let header = [message(1, kind.as_bytes()), number(3, body.len())].concat();
    [(header.len() as u32).to_be_bytes().to_vec(), header, body].concat()
}

fn pbf(store: fn(&[u8]) -> Vec<u8>) -> Vec<u8> {
    let texts = [""].into_iter().chain(WAYS.iter().flat_map(|way| [way.0, way.1]));
    let strings =
        message(1, &texts.flat_map(|text| message(1, text.as_bytes())).collect::<Vec<_>>());
    let axis = |axis: usize| NODES.map(|node| (node[axis] * 1e7).round() as i64);
    let nodes =
        message(2, &[deltas(1, &[1, 2, 3, 4]), deltas(8, &axis(1)), deltas(9, &axis(0))].concat());
    let ways = (1..).step_by(2).zip(WAYS).flat_map(|(key, way)| {
        let tags = [message(2, &[key]), message(3, &[key + 1])].concat();
        message(3, &[number(1, key.into()), tags, deltas(8, way.2)].concat())
    });
    let data =
        |group: &[u8]| blob("OSMData", store(&[strings.clone(), message(2, group)].concat()));
    [
        blob("OSMHeader", store(&message(4, b"DenseNodes"))),
        data(&nodes),
        data(&ways.collect::<Vec<_>>()),
    ]
    .concat()
}

#[test]
fn xml_gzip_and_pbf_keep_only_what_a_truck_can_drive() {
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(xml().as_bytes()).unwrap();
    for (name, bytes) in
        [("a.osm", xml().into()), ("a.osm.gz", gzip.finish().unwrap()), ("a.osm.pbf", pbf(packed))]
    {
        let import = read_bytes(name, bytes, &corners()).unwrap();
        assert_eq!(metres(&import, &corners()), ALONG_THE_SIDES, "{name}");
        for note in ["1 stretch of motorway", "2 lines that", "1 road is cut"] {
            assert!(has_note(&import, note), "{name}: {:?}", import.notes);
        }
    }
}

#[test]
fn the_tags_of_nodes_and_ways_close_roads_and_make_them_one_way() {
    let map = |on_node: &str, on_way: &str| {
        let [d, a, b] = CORNERS.map(|[lon, lat]| format!("lat='{lat}' lon='{lon}'"));
        let way = |nodes: &[u8], tag: &str| {
            let nodes: String = nodes.iter().map(|id| format!("<nd ref='{id}'/>")).collect();
            format!("<way>{nodes}<tag k='highway' v='road'/>{tag}</way>")
        };
        let middle = format!("<node id='4' lat='0' lon='-38.995'>{on_node}</node>");
        let ways = way(&[1, 4, 2], on_way) + &way(&[2, 3, 1], "");
        let text = format!(
            "<osm><node id='1' {d}/><node id='2' {a}/><node id='3' {b}/>{middle}{ways}</osm>"
        );
        metres(&read_bytes("a.osm", text, &corners()).unwrap(), &corners())[0]
    };
    let tag = |key: &str, value: &str| format!("<tag k='{key}' v='{value}'/>");
    let (direct, around) = (Some(1113), Some(2675));
    assert_eq!(map(&tag("barrier", "gate"), &tag("oneway", "yes")), direct);
    assert_eq!(map(&tag("barrier", "bollard"), ""), around);
    for (key, value) in
        [("oneway", "-1"), ("hgv", "no"), ("maxweight", "5"), ("maxheight", "9&apos;6&quot;")]
    {
        assert_eq!(map("", &tag(key, value)), around, "{key}");
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    for whole in [xml().into_bytes(), pbf(packed)] {
        for length in (20..whole.len()).step_by(11) {
            assert!(read_bytes("cut", &whole[..length], &corners()).is_err(), "{length}");
        }
    }
}

#[test]
fn a_planar_field_cannot_use_openstreetmap() {
    let result = read_bytes("a.osm", xml(), &field(false, CORNERS));
    assert!(matches!(result, Err(Fault::Travel(TravelError::MixedPositions))));
}

#[test]
fn a_wrong_byte_anywhere_in_a_pbf_gives_roads_or_an_error() {
    let files = damaged(&pbf(raw)).into_iter();
    assert_some_are_refused_and_the_rest_measure(
        files.map(|bytes| read_bytes("a.pbf", bytes, &corners())),
    );
}
