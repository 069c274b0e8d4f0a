//! The first plan stays simple, and the rest appears when it is wanted.

use std::sync::Arc;

use egui_kittest::kittest::NodeT;

use super::*;
use crate::app::state::Drawn;
use crate::day::Maker;
use crate::field::{Minutes, Position};

fn controls(desk: &Desk) -> Vec<String> {
    let roles = [
        Role::Button,
        Role::CheckBox,
        Role::ComboBox,
        Role::Link,
        Role::SpinButton,
        Role::TextInput,
    ];
    let all = desk.harness.query_all_by(move |node| roles.contains(&node.role()));
    all.map(|node| node.accesskit_node().label().unwrap_or_default()).collect()
}

#[test]
fn the_first_screen_has_few_controls_and_each_tab_one_button_that_starts_it() {
    let folder = Folder::new();
    let mut desk = folder.start();
    assert!(controls(&desk).len() <= 42, "{:?}", controls(&desk));
    for (tab, button) in [("Compare", "Compare fleets"), ("Days ahead", "Plan the days")] {
        desk.click(tab);
        assert_eq!(controls(&desk).iter().filter(|name| *name == button).count(), 1);
    }
}

#[test]
fn a_project_s_break_and_method_are_in_sight_when_it_is_opened() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.unfold("Breaks, tanks and each unit");
    desk.enter("Break", "1h");
    desk.choose_method("Search only");
    assert!(!desk.shows("No head start"));
    desk.click("Save");
    desk.enter_path("File to write", &folder.path("field.morplan"));
    drop(desk);
    let desk = folder.start();
    assert!(desk.shows("Earliest start of the break") && desk.shows("Most oil only"));
}

#[test]
fn a_new_field_takes_well_after_well_on_a_map_that_stands_still() {
    let folder = Folder::new();
    let mut desk = folder.start();
    desk.press(Modifiers::COMMAND, Key::N);
    desk.type_and_enter("Lagoa");
    desk.type_and_enter("somewhere");
    desk.expect("“somewhere” is not a position");
    desk.type_and_enter("-5.2, -37.3");
    desk.expect("No wells yet");
    let depot = Position::Globe { latitude: -5.2, longitude: -37.3 };
    let on_screen =
        |desk: &Desk, at| desk.on_map(desk.window().session.scene.projection.project(at));
    let before = on_screen(&desk, depot);
    for longitude in [-37.29, -37.28, -37.28, -37.31] {
        let at = Position::Globe { latitude: -5.21, longitude };
        desk.click_map(desk.window().session.scene.projection.project(at));
        assert!(on_screen(&desk, depot).distance(before) < 0.5);
    }
    assert_eq!((&*desk.project().field.name, desk.project().field.wells.len()), ("Lagoa", 3));
    desk.click("Use this");
    desk.click("Use this");
    desk.click_and_settle("Plan");
    assert_eq!(desk.stops()[0].len(), 3);
}

#[test]
fn a_new_field_asks_about_unsaved_work_and_with_no_wells_is_planned_saved_and_opened() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.press(Modifiers::COMMAND, Key::N);
    desk.click("Discard changes");
    desk.click("Start the field");
    for tab in ["The day", "Compare", "Days ahead"] {
        desk.click(tab);
        desk.press(Modifiers::NONE, Key::F5);
        desk.settle();
        assert!(!desk.shows("internal fault"), "{tab}");
    }
    desk.click("Save");
    desk.enter_path("File to write", &folder.path("empty.morplan"));
    drop(desk);
    assert_eq!(folder.start().project().field.name, "New field");
}

#[test]
fn compared_maps_give_each_unit_s_oil_and_time() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.click("Compare");
    desk.click_and_settle("Compare fleets");
    desk.expect("Unit 1: 7.00 m³ · 7 h 48 min");
    desk.expect("Unit 2: 2.50 m³ · 7 h 48 min");
}

#[test]
fn a_plan_whose_time_is_not_proven_says_what_is_at_stake_and_keep_proving_settles_it() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    let day = desk.plan().clone();
    let maker = Maker { time_proven: false, could_save: Some(Minutes(2.3)), ..day.maker };
    let plan: Arc<Drawn> = Drawn::new(DayPlan { maker, ..day }, None);
    desk.harness.state_mut().session.document.set_plan(plan, None);
    desk.settle();
    desk.expect("At most 3 minutes could still be saved.");
    desk.click_and_settle("Keep proving");
    assert!(desk.shows("Best possible, proven") && !desk.shows("could still be saved"));
}

#[test]
fn an_old_date_offers_today() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.enter("Date", "2020-03-03");
    desk.click_menu_item("Go to today");
    assert!(desk.project().date.year() > 2020 && !desk.shows("Go to today"));
}

#[test]
fn empty_days_are_explained_and_a_day_of_the_week_that_is_marked_done_is_confirmed() {
    let folder = Folder::new();
    let mut desk = folder
        .open("id,kind,x_m,y_m,rate_m3_day,operation_min\nBase,depot,0,0,,\nA,well,900,0,1,30\n");
    desk.enter("Date", "2026-03-02");
    desk.enter("Time limit", "0.2");
    desk.click("Days ahead");
    desk.click_and_settle("Plan the days");
    assert!(!desk.shows("Some days are empty"));
    let first = desk.plan().clone();
    let empty = DayPlan::new(first.scenario, &[Vec::new()], first.maker).unwrap();
    desk.harness.state_mut().session.document.set_plan(Drawn::new(empty, None), None);
    desk.settle();
    desk.expect("Some days are empty");
    desk.click("The day");
    desk.click("Mark the day done…");
    desk.click_and_settle("Mark done");
    desk.expect("Mon 2026-03-02 is recorded. The date is now Tue 2026-03-03.");
}

#[test]
fn the_total_of_the_days_counts_a_day_that_is_done_as_it_was_recorded() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.enter("Time limit", "0.2");
    desk.click("Days ahead");
    desk.click_and_settle("Plan the days");
    desk.expect("9.50 m³ in 5 days");
    let first = desk.plan().schedule.routes[0].stops[0].oil.amount();
    desk.press(Modifiers::COMMAND, Key::D);
    desk.type_and_enter(&(first + 1.0).to_string());
    desk.click_and_settle("Mark done");
    desk.expect("10.50 m³ in 5 days");
}
