use eframe::egui::vec2;

use super::*;
use crate::field::Visit;

fn marks(desk: &Desk) -> Vec<Visit> {
    desk.project().field.wells.iter().map(|well| well.visit).collect()
}

#[test]
fn a_left_out_well_says_why_and_what_insisting_would_cost() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.find("west");
    desk.expect("Not visited: Others use the time better");
    desk.click_and_settle("What if I visit it?");
    desk.expect("Visiting it loses 2.50 m³");
    desk.expect("It displaces East.");
    desk.click("Insist on it");
    assert_eq!((marks(&desk)[3], desk.plan().schedule.oil.amount()), (Visit::Must, 4.5));
    desk.undo();
    assert_eq!((marks(&desk)[3], desk.plan().schedule.oil.amount()), (Visit::May, 7.0));
}

#[test]
fn a_box_marks_wells_and_too_many_required_wells_are_named() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.click("Select by box");
    desk.drag(desk.on_map([-12_000.0, 2_000.0]), desk.on_map([12_000.0, -10_500.0]));
    desk.expect("3 wells selected");
    desk.click("Must visit");
    desk.click_and_settle("Plan");
    for part in ["proven impossible", "East, South, West", "2 units would fit them"] {
        desk.expect(part);
    }
    desk.click("Skip");
    desk.click_and_settle("Plan");
    assert_eq!(desk.stops(), [["North"]]);
}

#[test]
fn adding_a_stop_flags_the_overtime_and_withdraws_the_proof() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.click_map([0.0, -10_000.0]);
    desk.click("Add to Unit 1");
    desk.expect("9.00 m³");
    desk.expect("of overtime");
    assert!(!desk.shows("possible, proven") && !desk.plan().is_oil_proven());
    desk.click("Take out");
    assert!(!desk.shows("overtime") && desk.shows("Edited by hand"));
    desk.expect("Not in the edited tours");
    desk.press(Modifiers::COMMAND, Key::Z);
    desk.press(Modifiers::COMMAND, Key::Z);
    desk.expect("Best possible, proven");
    desk.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    desk.expect("of overtime");
}

#[test]
fn a_stop_is_dragged_within_a_tour_and_to_another() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    let [first, second] = [0, 1].map(|stop| desk.stops()[0][stop].to_owned());
    let row = |desk: &Desk, name: String| desk.control(&name).rect();
    let target = row(&desk, format!("Unit 1, stop 1: {first}")).center_top() + vec2(0.0, 2.0);
    desk.drag(row(&desk, format!("Unit 1, stop 2: {second}")).center(), target);
    assert_eq!(desk.stops(), [[&second, &first]]);

    desk.click("Units: one more");
    desk.click("Plan");
    desk.click_and_settle("Plan afresh");
    let moved = desk.stops()[0][0].to_owned();
    let end_of_other = row(&desk, "Timeline of Unit 2".into()).right_center() - vec2(30.0, 0.0);
    desk.drag(row(&desk, format!("Unit 1, stop 1: {moved}")).center(), end_of_other);
    assert_eq!((desk.stops()[0].len(), desk.stops()[1][2]), (1, moved.as_str()));
    assert!(desk.plan().schedule.overtime(1).is_some());
}

#[test]
fn the_table_sorts_filters_edits_and_removes() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.click("Wells table");
    desk.click("Sort by Oil (m³)");
    let top = |desk: &Desk, name| desk.control(name).rect().top();
    assert!(top(&desk, "Well of West") < top(&desk, "Well of North"));

    desk.type_over("Oil (m³) of West", "9,5");
    assert_eq!(desk.window().view.selected(), Some(3));
    desk.press(Modifiers::NONE, Key::Enter);
    assert_eq!(desk.window().session.scene.wells[3].oil.amount(), 9.5);
    for (cell, typed, message) in [
        ("Minutes of West", "soon", "is not a length of time"),
        ("Well of West", "East", "Two places are named East"),
    ] {
        desk.enter(cell, typed);
        desk.expect(message);
        desk.click("Close");
    }

    desk.enter("Filter", "outh");
    desk.click("Select all");
    desk.click("Remove");
    let names = |desk: &Desk| {
        desk.project().field.wells.iter().map(|well| well.id.clone()).collect::<Vec<_>>()
    };
    assert_eq!(names(&desk), ["North", "East", "West"]);
    desk.click_and_settle("Plan");
    assert_eq!(desk.plan().schedule.oil.amount(), 13.5);
}

#[test]
fn a_well_added_on_the_map_is_asked_for_its_oil_and_then_planned() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.click("Add a well");
    desk.click_map([1_000.0, 6_000.0]);
    desk.expect("1 has no oil given");
    desk.enter("Well", "Pad 7");
    desk.enter("Oil (m³)", "20");
    desk.click_and_settle("Plan");
    assert!(desk.stops()[0].contains(&"Pad 7"));
}

#[test]
fn removing_a_well_while_typing_in_its_row_leaves_its_neighbour_alone() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    let others = desk.project().field.wells[1..].to_vec();
    desk.click("Wells table");
    desk.type_over("Minutes of North", "5");
    desk.click("Remove");
    assert_eq!(desk.project().field.wells, others);
}

#[test]
fn a_click_that_ends_the_typing_counts_as_well_as_what_was_typed() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.click("Wells table");
    desk.type_over("Minutes of North", "5");
    desk.click("Must visit");
    let north = &desk.project().field.wells[0];
    assert_eq!((north.operation.unwrap().0, north.visit), (5.0, Visit::Must));
}

#[test]
fn a_well_with_no_operation_time_cannot_be_put_in_a_tour_and_keeps_what_is_typed_for_it() {
    let folder = Folder::new();
    let mut desk =
        folder.open(&format!("{COMPASS}Blank,well,5000,5000,,\nOther,well,-5000,-5000,,\n"));
    desk.click_and_settle("Plan");
    desk.find("Blank");
    assert!(!desk.shows("What if") && !desk.shows("Add to"));
    desk.type_over("Oil (m³)", "2");
    desk.click_map([-5_000.0, -5_000.0]);
    assert_eq!([4, 5].map(|well| desk.window().session.scene.wells[well].oil.amount()), [2.0, 0.0]);
}

#[test]
fn a_well_insisted_on_by_keyboard_is_not_visited_again_once_it_is_empty() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.find("west");
    desk.press(Modifiers::NONE, Key::Tab);
    desk.press(Modifiers::NONE, Key::Space);
    desk.click_and_settle("Plan");
    desk.expect("With 1 must-visit well");
    desk.click("Mark the day done…");
    desk.click("Mark done");
    desk.click_and_settle("Plan");
    assert_eq!((marks(&desk)[3], desk.plan().schedule.oil.amount()), (Visit::May, 5.0));
}

#[test]
fn selected_wells_get_one_value_in_one_step_and_keep_their_others() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    let before = desk.project().clone();
    desk.harness.state_mut().view.show_wells([0, 2]);
    desk.settle();
    desk.unfold("Give them all a value");
    desk.enter("Oil (m³)", "");
    desk.enter("Minutes", "1h");
    let wells = desk.project().field.wells.iter();
    let values = wells.map(|well| (well.operation.unwrap().0, well.oil_on(before.date).amount()));
    assert_eq!(Vec::from_iter(values), [(60.0, 4.0), (200.0, 3.0), (60.0, 2.0), (200.0, 0.5)]);
    desk.undo();
    assert_eq!(*desk.project(), before);
}
