use serde_json::{Value, json};

use super::tables::{edge_list, matrix};
use super::*;

fn all_kinds() -> [Routing; 3] {
    let mut map = roads([line(&[[0, 0], [5, 0]]), line(&[[100, 0], [100, 50]])]);
    map.closed.insert(1);
    [map, edge_list("D W1", &[(0, 1, 2.5)]), matrix("D W1", [[0, 3], [-1, 0]])]
}

#[test]
fn routing_comes_back_whole() {
    for routing in all_kinds() {
        let text = serde_json::to_string(&routing).unwrap();
        assert_eq!(serde_json::from_str::<Routing>(&text).unwrap(), routing);
    }
}

#[test]
fn the_saved_form_stays_as_projects_have_it() {
    let saved = all_kinds().map(|routing| serde_json::to_value(routing).unwrap());
    let road = json!({"class": "paved", "from": 0, "to": 1, "polyline": "??owH?"});
    assert_eq!(saved[0]["network"]["content"]["map"]["roads"][0], road);
    assert_eq!(saved[0]["network"]["content"]["map"]["positions"], "plane");
    let edges = json!([{"from": 0, "to": 1, "value": 2.5}]);
    let list = json!({"measure": "minutes", "names": ["D", "W1"], "edges": edges});
    assert_eq!(saved[1]["network"], json!({"name": "test", "content": {"edge_list": list}}));
    let rows = json!([[0.0, 3.0], [null, 0.0]]);
    let matrix = json!({"measure": "metres", "names": ["D", "W1"], "rows": rows});
    assert_eq!(saved[2]["network"]["content"]["matrix"], matrix);
}

/// The JSON pointer of every value in `value`.
fn pointers(value: &Value, path: &str) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(map) => map.iter().map(|(key, child)| (key.clone(), child)).collect(),
        Value::Array(list) => (0..).map(|index: u32| index.to_string()).zip(list).collect(),
        _ => Vec::new(),
    };
    let below =
        children.into_iter().flat_map(|(key, child)| pointers(child, &format!("{path}/{key}")));
    below.chain([path.into()]).collect()
}

#[test]
fn damage_anywhere_is_refused_or_harmless() {
    let junk = json!([
        null,
        -1,
        -0.0,
        0,
        1,
        3,
        1e300,
        4_000_000_000_u64,
        "",
        "??",
        "????",
        "globe",
        [],
        {}
    ]);
    for routing in all_kinds() {
        let sound = serde_json::to_value(routing).unwrap();
        for pointer in pointers(&sound, "") {
            for value in junk.as_array().unwrap() {
                let mut damaged = sound.clone();
                *damaged.pointer_mut(&pointer).unwrap() = value.clone();
                let Ok(routing) = serde_json::from_value::<Routing>(damaged) else { continue };
                let Ok(travel) = try_measure(&[[0, 0], [3, 9]], &routing) else { continue };
                assert!(travel.leg(0, 1).is_none_or(|leg| leg.time.0 >= 0.0), "{pointer}");
                assert!(travel.path(0, 1).len() >= 2, "{pointer}");
            }
        }
    }
}
