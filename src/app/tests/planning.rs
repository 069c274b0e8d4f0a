use super::*;
use crate::field::Position;

#[test]
fn open_plan_stop_and_export() {
    let folder = Folder::new();
    let mut desk = folder.start();
    desk.click("Open…");
    desk.enter_path(
        "File to open",
        &folder.write("big.csv", include_str!("../../../sample_fields/alto_do_marmeleiro.csv")),
    );
    desk.until(|window| window.session.scene.wells.len() == 200);
    // The search alone never ends by a proof, so there is something to stop.
    desk.choose_method("Search only");
    desk.enter("Time limit", "600");
    desk.click("Plan");
    desk.until(|window| {
        window.session.document.plan().is_some_and(|plan| plan.day.schedule.stop_count() > 0)
    });
    desk.click("Stop");
    desk.control("Plan");
    desk.settle();

    desk.click("Export…");
    desk.enter_path("File to write", &folder.path("routes.csv"));
    let (written, stops) = (folder.read("routes.csv"), desk.stops().concat());
    assert!(!stops.is_empty() && stops.iter().all(|well| written.contains(well)), "{written}");
    desk.expect("Exported");
}

#[test]
fn a_finished_plan_shows_its_verdict_and_the_window_stops_repainting() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.expect("7.00 m³");
    desk.expect("Best possible, proven");
    desk.expect("Distances are straight lines");
    desk.harness.run();
}

#[test]
fn a_changed_input_makes_the_plan_stale_until_it_is_undone() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.enter("Start", "6:30");
    desk.expect("Best possible, proven");
    desk.click("Units: one more");
    assert!(desk.shows("This plan is stale") && !desk.shows("proven"));
    desk.click("Export…");
    assert!(desk.window().view.dialog.is_none());
    desk.undo();
    desk.expect("Best possible, proven");
}

#[test]
fn a_plan_that_is_still_running_never_lands_on_the_next_field() {
    let folder = Folder::new();
    let mut desk = folder.start();
    desk.enter("Time limit", "600");
    desk.choose_method("Search only");
    desk.click("Plan");
    desk.click("Open…");
    desk.click("Discard changes");
    desk.enter("File to open", folder.write("compass.csv", COMPASS).to_str().unwrap());
    desk.until(|window| window.session.scene.wells.len() == 4 && window.is_idle());
    assert!(desk.window().session.document.plan().is_none());
}

#[test]
fn a_field_with_no_depot_or_times_asks_for_them() {
    let folder = Folder::new();
    let mut desk = folder.open("id,x_m,y_m,oil_m3\nA,0,0,1\nB,4000,4000,2\n");
    desk.expect("Where do the units start?");
    desk.click_map([3000.0, 1000.0]);
    let depot = desk.project().field.depot.as_ref().unwrap().position;
    assert!(depot.distance_to(Position::Plane { x_m: 3000.0, y_m: 1000.0 }).0 < 20.0, "{depot}");
    desk.type_over("How long does a well take?", "45");
    desk.click("Use this");
    desk.click_and_settle("Plan");
    assert_eq!(desk.plan().schedule.routes[0].pumping().0.round(), 90.0);
}

#[test]
fn a_one_unit_method_with_a_fleet_names_the_methods_that_fit() {
    let folder = Folder::new();
    let mut desk = folder.start();
    desk.choose_method("Paper: MTZ");
    desk.click_and_settle("Plan");
    desk.expect("two-index");
}

#[test]
fn fleets_are_compared_adopted_and_exported() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.click("Compare");
    desk.click_and_settle("Compare fleets");
    desk.expect("+2.50");
    desk.click("Export…");
    desk.enter_path("File to write", &folder.path("fleets.html"));
    assert!(folder.read("fleets.html").contains("West"));
    desk.click("Use the plan for 2 units");
    assert_eq!((desk.project().fleet.units, desk.plan().schedule.oil.amount()), (2, 9.5));
    desk.click("Compare");
    assert!(!desk.shows("stale"));
    desk.enter("Speed", "40");
    desk.expect("This comparison is stale");
}

#[test]
fn shifts_and_methods_are_compared() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    let oil = |desk: &Desk| -> Vec<f64> {
        let entries =
            desk.window().session.comparison(desk.window().view.compared).entries().iter();
        entries.map(|entry| entry.plan().unwrap().day.schedule.oil.amount()).collect()
    };
    desk.click("Compare");
    desk.click("Shifts");
    desk.click_and_settle("Compare shifts");
    assert_eq!(oil(&desk), [4.0, 7.0, 7.0, 7.0, 7.0, 9.0]);
    desk.click("Methods");
    desk.click_and_settle("Compare methods");
    assert_eq!(oil(&desk), [7.0; 7]);
    desk.expect("Relaxation");
    desk.click("Shifts");
    assert_eq!(oil(&desk).len(), 6);
    desk.click("Fleets");
    desk.expect("Is another truck worth it?");
}

#[test]
fn closing_a_road_sends_the_unit_round_and_closing_both_cuts_the_well_off() {
    let folder = Folder::new();
    let mut desk = folder
        .open("id,kind,x_m,y_m,oil_m3,operation_min\nBase,depot,0,0,0,0\nA,well,6000,0,1,30\n");
    let line = |points: &str| {
        format!(
            r#"{{"type":"Feature","properties":{{}},"geometry":{{"type":"LineString","coordinates":{points}}}}}"#
        )
    };
    let roads = [
        "[[-900,0],[0,0]]",
        "[[0,0],[6000,0]]",
        "[[0,0],[0,1000],[6000,1000],[6000,0]]",
        "[[6000,0],[6000,-40]]",
    ]
    .map(line)
    .join(",");
    desk.click("Load roads…");
    desk.enter_path(
        "Roads file",
        &folder.write(
            "roads.geojson",
            &format!(r#"{{"type":"FeatureCollection","features":[{roads}]}}"#),
        ),
    );
    desk.click_and_settle("Plan");
    desk.click("Close a road");
    for (point, hint) in
        [([3000.0, 0.0], "Used by Unit 1"), ([3000.0, 1000.0], "No tour uses this road")]
    {
        desk.harness.hover_at(desk.on_map(point));
        desk.harness.run_steps(2);
        desk.expect(hint);
    }
    for (road, km) in [(None, 12.0), (Some([3000.0, 0.0]), 16.0), (Some([3000.0, 1000.0]), 0.0)] {
        road.into_iter().for_each(|point| desk.click_map(point));
        desk.click_and_settle("Plan");
        assert!((desk.plan().schedule.length().km() - km).abs() < 0.01, "{road:?}");
    }
    desk.expect("1 well has no road");
    desk.click("Reopen all");
    assert!(desk.project().routing.closed.is_empty());
}

#[test]
fn cells_pasted_from_a_spreadsheet_open_as_a_field() {
    let folder = Folder::new();
    let mut desk = folder.start();
    desk.harness.event(eframe::egui::Event::Paste(COMPASS.replace(',', "\t")));
    desk.until(|window| window.session.scene.wells.len() == 4);
    assert_eq!(desk.project().field.wells[3].id, "West");
    desk.expect("Unsaved changes");
}

#[test]
fn a_dropped_file_opens() {
    #[derive(Debug)]
    struct Dropped(PathBuf);
    impl eframe::egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            std::fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let folder = Folder::new();
    let mut desk = folder.start();
    desk.harness
        .input_mut()
        .dropped_files
        .push(std::sync::Arc::new(Dropped(folder.write("compass.csv", COMPASS))));
    desk.until(|window| window.session.scene.wells.len() == 4);
    assert_eq!(desk.project().field.name, "compass");
}

#[test]
fn tours_that_are_a_speck_in_the_field_are_framed_until_the_whole_field_is_asked_for() {
    let folder = Folder::new();
    let mut desk = folder.open(&format!("{COMPASS}Far,well,400000,0,1,30\n"));
    let sees_far = |desk: &Desk| {
        desk.control("Map of the field").rect().contains(desk.on_map([400_000.0, 0.0]))
    };
    desk.click_and_settle("Plan");
    assert!(!sees_far(&desk));
    desk.click("Whole field");
    assert!(sees_far(&desk));
    desk.click("Tours");
    assert!(!sees_far(&desk));
}
