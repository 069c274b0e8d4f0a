//! Loading, fetching and drawing roads.

use serde_json::{Value, json};

use super::*;
use crate::import::download::tests::{reply, serve};
use crate::travel::RoadClass;

/// `Far` is 2 km from the road that leads to `A`.
const WELLS: &str = "id,kind,x_m,y_m,oil_m3,operation_min
Base,depot,0,0,0,0
A,well,6000,0,1,30
Far,well,3000,2000,1,30
";

fn line(properties: Value, points: Value) -> Value {
    let geometry = json!({"type": "LineString", "coordinates": points});
    json!({"type": "Feature", "properties": properties, "geometry": geometry})
}

fn load(folder: &Folder, desk: &mut Desk, features: &[Value]) {
    let roads = json!({"type": "FeatureCollection", "features": features}).to_string();
    desk.click("Load roads…");
    desk.enter_path("Roads file", &folder.write("roads.geojson", &roads));
}

fn main_road() -> Value {
    line(json!({"type": "Road"}), json!([[0, 0], [2000, 0], [6000, 0]]))
}

fn kilometres(desk: &mut Desk) -> f64 {
    desk.click_and_settle("Plan");
    desk.plan().schedule.length().km().round()
}

fn choose_tool(desk: &mut Desk, name: &str) {
    desk.click("Edit roads");
    desk.click(name);
}

#[test]
fn a_type_that_is_not_known_is_asked_about_once() {
    let folder = Folder::new();
    let mut desk = folder.open(WELLS);
    let features = [main_road(), line(json!({"type": "Ledning"}), json!([[0, 0], [3000, 2000]]))];
    load(&folder, &mut desk, &features);
    assert!(desk.project().routing.network().is_none());
    desk.click("type: Ledning");
    desk.click("Not a road");
    desk.click_and_settle("Load");
    assert_eq!(desk.project().routing.roads().len(), 1);
    load(&folder, &mut desk, &features);
    assert!(desk.window().view.dialog.is_none() && desk.project().routing.roads().len() == 1);
}

#[test]
fn a_barrier_starts_closed_and_a_click_opens_it() {
    let folder = Folder::new();
    let mut desk = folder.open(WELLS);
    let point = json!({"type": "Point", "coordinates": [2000, 0]});
    let barrier = json!({"type": "Feature", "properties": {"barrier": "chain"}, "geometry": point});
    load(&folder, &mut desk, &[main_road(), barrier]);
    desk.expect("2 wells have no road");
    desk.click("Close a road");
    desk.click_map([2000.0, 0.0]);
    desk.settle();
    desk.expect("Barrier, but you opened it");
    desk.expect("1 well has no road");
}

#[test]
fn a_gap_is_shown_and_a_road_drawn_over_it_is_changed_undone_kept_and_exported() {
    let folder = Folder::new();
    let mut desk = folder.open(WELLS);
    load(&folder, &mut desk, &[main_road()]);
    assert_eq!(desk.window().session.roads.layer.gaps[0].length.0, 2000.0);
    choose_tool(&mut desk, "Draw a road");
    for point in [[3000.0, 20.0], [3000.0, 1000.0], [3010.0, 2010.0]] {
        desk.click_map(point);
    }
    desk.settle();
    assert!(desk.window().session.roads.layer.gaps.is_empty());
    desk.click("Draw a road");
    choose_tool(&mut desk, "Change a road");
    desk.click_map([3000.0, 1000.0]);
    desk.click_and_settle("Track");
    let has_track =
        |desk: &Desk| desk.project().routing.roads().iter().any(|it| it.class == RoadClass::Track);
    assert!(has_track(&desk));
    desk.undo();
    assert!(!has_track(&desk));
    desk.click("Change a road");
    load(&folder, &mut desk, &[main_road()]);
    assert_eq!(kilometres(&mut desk), 16.0);
    choose_tool(&mut desk, "Export the roads…");
    desk.enter_path("File to write", &folder.path("out.geojson"));
    assert!(folder.read("out.geojson").contains(r#""edit":"drawn""#));
}

#[test]
fn a_well_is_given_its_road_by_two_clicks() {
    let folder = Folder::new();
    let mut desk = folder.open(WELLS);
    load(&folder, &mut desk, &[main_road()]);
    choose_tool(&mut desk, "Choose a well's road");
    desk.click_map([3000.0, 2000.0]);
    desk.click_map([3000.0, 0.0]);
    desk.settle();
    assert!(!desk.shows("has no road"));
    desk.click_and_settle("Use the nearest road again");
    desk.expect("1 well has no road");
}

#[test]
fn roads_are_fetched_once_the_area_is_told_and_a_busy_server_leaves_them_in_place() {
    let folder = Folder::new();
    let mut desk = folder.open(
        "id,kind,latitude,longitude,oil_m3,operation_min\nD,depot,0,9,0,0\nA,well,0,9.01,2,30",
    );
    let geometry = json!([{"lat": 0, "lon": 9}, {"lat": 0, "lon": 9.01}]);
    let roads =
        json!({"elements": [{"type": "way", "geometry": geometry, "tags": {"highway": "track"}}]});
    for (status, body) in [(200, roads.to_string()), (429, String::new())] {
        desk.click("Get roads from OpenStreetMap");
        desk.expect("No well's name, position or oil is sent");
        let (address, _) = serve(reply(status, body));
        desk.type_over("Overpass server", &address);
        // The public server must never be asked, so the test stops unless its own was typed.
        assert_eq!(desk.control("Overpass server").value(), Some(address));
        desk.click_and_settle("Get roads");
        assert_eq!(desk.project().routing.roads().len(), 1);
    }
    desk.expect("The server is busy");
}
