use super::*;

#[test]
fn a_saved_project_reopens_at_the_next_start_without_its_source_file() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.press(Modifiers::COMMAND, Key::S);
    desk.enter_path("File to write", &folder.path("day"));
    assert!(!desk.shows("Unsaved changes"));
    let saved = desk.project().clone();
    drop(desk);
    std::fs::remove_file(folder.path("wells.csv")).unwrap();

    let mut desk = folder.start();
    assert_eq!(*desk.project(), saved);
    desk.expect("Best possible, proven");
    desk.click("Open…");
    desk.control("day.morplan");
}

#[test]
fn unsaved_work_outlives_the_window_and_is_offered_once() {
    let folder = Folder::new();
    drop(folder.planned_compass());
    let mut desk = folder.start();
    let found = desk.window().session.recovered[0].copy.clone();
    desk.click_and_settle("Restore");
    desk.until(|_| !found.exists());
    assert_eq!(desk.plan().schedule.oil.amount(), 7.0);
    desk.expect("Unsaved changes");
    assert!(!folder.start().shows("Unsaved work was found"), "a live window's work is its own");
    drop(desk);

    folder.start().click("Delete it");
    assert!(!folder.start().shows("Unsaved work was found"));
}

#[test]
fn changes_are_not_discarded_without_asking() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.press(Modifiers::COMMAND, Key::Q);
    desk.click("Cancel");
    assert_eq!(desk.plan().schedule.oil.amount(), 7.0);
    desk.click("Open…");
    desk.click("Save changes");
    desk.enter_path("File to write", &folder.path("kept.morplan"));
    assert!(folder.read("kept.morplan").contains("North"));
    desk.expect("Open a field");
}

#[test]
fn a_damaged_project_is_refused_and_the_open_one_stays() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    let text = r#"{"format": "morplan", "version": 1, "proj"#;
    desk.click("Open…");
    desk.enter_path("File to open", &folder.write("cut.morplan", text));
    assert!(desk.window().view.error.as_ref().unwrap().contains("cut.morplan"));
    assert_eq!((desk.project().field.wells.len(), folder.read("cut.morplan").as_str()), (4, text));
}

#[test]
fn an_export_asks_before_it_replaces_a_file_and_a_planar_field_has_no_gpx() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.click("Export…");
    desk.expect("(GPX): needs latitude and longitude");
    desk.click("Spreadsheet for Brazilian Excel (CSV)");
    desk.enter_path("File to write", &folder.write("old.csv", "old"));
    assert_eq!(folder.read("old.csv"), "old");
    desk.click_and_settle("Replace");
    assert!(folder.read("old.csv").contains(";North;"));
}

#[test]
fn restored_work_does_not_save_over_a_project_that_was_saved_since() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.click("Save");
    desk.enter_path("File to write", &folder.path("day.morplan"));
    desk.click("Units: one more");
    drop(desk);
    let later = std::time::SystemTime::now() + Duration::from_secs(60);
    std::fs::File::options()
        .write(true)
        .open(folder.path("day.morplan"))
        .unwrap()
        .set_modified(later)
        .unwrap();
    let mut desk = folder.start();
    desk.click_and_settle("Restore");
    assert_eq!(
        (desk.project().fleet.units, desk.window().session.document.path.clone()),
        (2, None)
    );
}

#[test]
fn the_next_export_starts_on_the_format_of_the_last() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.click("Export…");
    desk.enter_path("File to write", &folder.path("monday.html"));
    desk.control("Open to print");
    desk.click("Export…");
    desk.enter_path("File to write", &folder.path("tuesday"));
    assert!(folder.read("tuesday.html").contains("North"));
    desk.enter("Shift", "300");
    desk.control("Open to print");
    desk.click("Plan");
    desk.click_and_settle("Replace the plan");
    desk.expect("The last export is out of date");
}

#[test]
fn a_mistyped_path_is_corrected_in_the_same_dialog() {
    let folder = Folder::new();
    let mut desk = folder.start();
    folder.write("compass.csv", COMPASS);
    desk.click("Open…");
    desk.enter_path("File to open", &folder.path("compass.cs"));
    desk.expect("There is no such file");
    desk.type_and_enter("v");
    desk.until(|window| window.session.scene.wells.len() == 4);
}

#[test]
fn the_fleet_carries_over_from_field_to_field_but_the_table_s_filter_does_not() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.click("Units: one more");
    desk.click("Wells table");
    desk.enter("Filter", "nowhere");
    desk.click("Open…");
    desk.click("Discard changes");
    desk.enter_path("File to open", &folder.path("wells.csv"));
    desk.click("Open…");
    desk.enter_path("File to open", &folder.path("wells.csv"));
    assert_eq!(desk.project().fleet.units, 2);
    desk.control("Well of North");
}

#[test]
fn a_sample_that_was_only_planned_is_not_unsaved_work() {
    let folder = Folder::new();
    let mut desk = folder.start();
    desk.click("Plan");
    desk.until(|window| window.session.document.plan().is_some());
    assert!(!desk.shows("Unsaved changes"));
    desk.click("Units: one more");
    desk.expect("Unsaved changes");
}
