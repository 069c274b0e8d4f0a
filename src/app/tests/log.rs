//! Several mornings in a row, with their mishaps.

use eframe::egui::Event;
use jiff::civil::date;

use super::ahead::{on_a_friday, records};
use super::*;

fn paste(desk: &mut Desk, cells: &str) {
    desk.harness.event(Event::Paste(cells.into()));
    desk.harness.run_steps(3);
}

fn mark_done(desk: &mut Desk) {
    desk.click("Mark the day done…");
    desk.click_and_settle("Mark done");
}

#[test]
fn a_recorded_day_is_not_planned_again_and_is_corrected_after_a_restart() {
    let folder = Folder::new();
    let mut desk = on_a_friday(&folder);
    desk.click_and_settle("Plan");
    desk.click("Mark the day done…");
    desk.type_over("Real volume of Slow", "46");
    desk.click("Mark done");
    desk.click("Save");
    desk.enter_path("File to write", &folder.path("field"));
    drop(desk);

    let mut desk = folder.start();
    desk.click_and_settle("Previous day");
    desk.click("Plan");
    desk.expect("A day that is done keeps its plan");
    desk.click("Cancel");
    desk.click("Correct…");
    desk.type_over("Real volume of Slow", "4.6");
    desk.type_over("Real minutes of Slow", "4:30");
    desk.click("Correct the record");
    let [record] = records(&desk)[..] else { panic!("one record") };
    assert_eq!((record.real.unwrap().amount(), record.real_min.unwrap().0), (4.6, 270.0));
    desk.click("Reopen");
    desk.click_and_settle("Next day");
    desk.expect("was sent and is not recorded");
    assert_eq!(desk.window().session.scene.wells[1].oil.amount(), 5.0);
}

#[test]
fn a_sent_day_outlasts_a_change_and_is_recorded_from_pasted_cells() {
    let folder = Folder::new();
    let mut desk = on_a_friday(&folder);
    desk.click_and_settle("Plan");
    desk.click("Export…");
    desk.enter_path("File to write", &folder.path("friday.csv"));
    desk.find("Slow");
    desk.click("Skip");
    desk.expect("It is kept as they have it. Marks changed: Slow.");
    desk.click("Plan");
    desk.expect("Replace the plan that was sent?");
    desk.click("Cancel");
    desk.click("Mark the day done…");
    paste(&mut desk, "1\n2\n");
    desk.expect("2 numbers were pasted");
    paste(&mut desk, "well\treal_oil_m3\nslow\t4,5\n");
    while !desk.shows("Read the results of 1 well.") {
        desk.until(|window| {
            window.view.error.as_ref().is_none_or(|error| error.contains("pasted"))
        });
    }
    desk.settle();
    desk.click("Mark done");
    assert_eq!((&*records(&desk)[0].well, records(&desk)[0].real.unwrap().amount()), ("Slow", 4.5));
}

#[test]
fn a_sheet_that_is_named_is_read_before_the_day_is_marked() {
    let folder = Folder::new();
    let mut desk = on_a_friday(&folder);
    desk.click_and_settle("Plan");
    desk.click("Mark the day done…");
    desk.click("Read the crew's sheet…");
    let sheet = folder.write("back.csv", "well,real_oil_m3\nSlow,4.5\n");
    desk.type_over("File of results", &sheet.display().to_string());
    desk.click("Mark done");
    assert!(records(&desk).is_empty());
    while !desk.shows("Read the results of 1 well.") {
        desk.until(|window| window.view.error.is_none());
    }
    desk.click("Mark done");
    assert_eq!(records(&desk)[0].real.unwrap().amount(), 4.5);
}

#[test]
fn a_week_is_saved_holds_while_it_is_driven_and_is_planned_again_when_not() {
    let folder = Folder::new();
    let mut desk = on_a_friday(&folder);
    desk.click("Days ahead");
    desk.enter("Days to plan", "4");
    desk.click_and_settle("Plan the days");
    desk.click("Save");
    desk.enter_path("File to write", &folder.path("week"));
    drop(desk);

    let mut desk = folder.start();
    assert!(desk.shows("Part of the plan for") && !desk.shows("Keep proving"));
    desk.click("Plan");
    desk.control("Plan this day alone");
    desk.click("Cancel");
    mark_done(&mut desk);
    assert_eq!(
        (desk.plan().scenario.date, desk.window().session.days.changes()),
        (date(2026, 3, 7), None)
    );

    let missed = desk.stops()[0][0].to_owned();
    desk.click("Mark the day done…");
    desk.click(&missed);
    desk.click_and_settle("Mark done");
    desk.click("Days ahead");
    desk.expect(&format!("Not pumped as planned: {missed}."));
    desk.click_and_settle("Plan them again");
    assert_eq!(desk.window().session.days.changes(), None);
    assert_eq!(desk.project().open_days(), [date(2026, 3, 8), date(2026, 3, 9)]);
}

#[test]
fn the_history_offers_a_better_rate_and_changes_nothing_unasked() {
    let folder = Folder::new();
    let mut desk = on_a_friday(&folder);
    desk.click("Units: one more");
    for volume in ["2", "1", "1"] {
        desk.click_and_settle("Plan");
        desk.click("Mark the day done…");
        desk.type_over("Real volume of Quick", volume);
        desk.click_and_settle("Mark done");
    }
    let held = |desk: &Desk| desk.window().session.scene.wells[0].oil.amount();
    desk.click_and_settle("See the evidence");
    assert_eq!(held(&desk), 2.0);
    desk.click_and_settle("Accept for Quick: Gains 1 m³ a day, not 2 m³");
    assert_eq!(held(&desk), 1.0);
    desk.click("By well");
    desk.click("Quick");
    desk.expect("Visits to Quick");
}

#[test]
fn an_update_is_previewed_and_can_be_undone() {
    let folder = Folder::new();
    let mut desk = on_a_friday(&folder);
    desk.click("File");
    desk.click_menu_item("Update from a file…");
    desk.enter_path(
        "File with newer values",
        &folder.write("newer.csv", "id,rate_m3_day\nQuick,0.5\n"),
    );
    desk.expect("Values changed: 1");
    let held = |desk: &Desk| desk.window().session.scene.wells[0].oil.amount();
    assert_eq!(held(&desk), 4.0);
    desk.click("Update the field");
    assert_eq!((held(&desk), desk.project().field.wells.len()), (1.0, 2));
    desk.undo();
    assert_eq!(held(&desk), 4.0);
}

const FILLING: &str = "id,kind,x_m,y_m,rate_m3_day,operation_min
Base,depot,0,0,,
A,well,1000,0,3,60
B,well,2000,0,2,60
C,well,3000,0,1,60
";

fn send(desk: &mut Desk, folder: &Folder, name: &str) {
    desk.click_and_settle("Plan");
    desk.click("Export…");
    desk.enter_path("File to write", &folder.path(name));
}

fn pumped(desk: &Desk) -> f64 {
    records(desk).iter().map(|record| record.oil().amount()).sum()
}

#[test]
fn a_well_marked_skip_after_the_plan_went_out_is_not_recorded_as_pumped_nor_forgotten() {
    let folder = Folder::new();
    let mut desk = folder.open(FILLING);
    send(&mut desk, &folder, "day.csv");
    desk.find("A");
    desk.click("Skip");
    desk.expect("The drivers' plan still has this well");
    desk.click("Mark the day done…");
    desk.expect("Unticked, because marked Skip since the plan: A.");
    desk.click_and_settle("Mark done");
    assert_eq!(pumped(&desk), 3.0);
    desk.click_and_settle("Plan");
    desk.expect("Without 1 well marked Skip, holding 6.00 m³");
}

#[test]
fn a_skipped_well_is_not_taken_for_pumped_because_its_time_had_passed_at_a_replanning() {
    let folder = Folder::new();
    let mut desk = folder.open(FILLING);
    send(&mut desk, &folder, "day.csv");
    desk.find("A");
    desk.click("Skip");
    desk.click("Plan from now…");
    desk.enter("The time now", "9:45");
    super::real_day::wait_for(&mut desk, "from 09:45");
    desk.click_and_settle("Use this plan");
    desk.click("Mark the day done…");
    desk.expect("Unticked, because marked Skip since the plan: A.");
}

#[test]
fn oil_that_a_correction_leaves_in_a_well_is_credited_to_the_day_that_pumps_it() {
    let folder = Folder::new();
    let mut desk = folder.open(FILLING);
    desk.click_and_settle("Plan");
    mark_done(&mut desk);
    send(&mut desk, &folder, "second.csv");
    desk.click_and_settle("Previous day");
    desk.click("Correct…");
    desk.click("A");
    desk.click_and_settle("Correct the record");
    desk.click_and_settle("Next day");
    desk.click("Mark the day done…");
    desk.expect("Filled in with what the well held");
    desk.click_and_settle("Mark done");
    assert_eq!(pumped(&desk), 2.0 * 6.0);
}

#[test]
fn a_correction_names_the_later_day_whose_volumes_it_makes_wrong() {
    let folder = Folder::new();
    let mut desk = folder.open(FILLING);
    for _ in 0..2 {
        desk.click_and_settle("Plan");
        mark_done(&mut desk);
    }
    desk.click_and_settle("Previous day");
    desk.click_and_settle("Previous day");
    desk.click("Correct…");
    desk.click("A");
    desk.click_and_settle("Correct the record");
    desk.expect("until you give the real: A (6.00 m³).");
}

#[test]
fn the_history_keeps_the_morning_s_oil_however_often_the_day_was_planned_anew() {
    let folder = Folder::new();
    let mut desk = folder.open(FILLING);
    send(&mut desk, &folder, "day.csv");
    for (time, is_breakdown) in [("7:30", true), ("9:00", false)] {
        desk.click("Plan from now…");
        desk.enter("The time now", time);
        if is_breakdown {
            desk.click("Unit 1 is out of service");
        }
        super::real_day::wait_for(&mut desk, "The day now gives");
        desk.click_and_settle("Use this plan");
    }
    mark_done(&mut desk);
    desk.click_and_settle("History");
    assert!(pumped(&desk) < 6.0);
    desk.expect("where the morning's plan had 6.00 m³");
}
