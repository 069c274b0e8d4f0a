//! Breaks, tanks and real trucks; the planner's choices; and a day that goes wrong.

use super::*;
use crate::field::EmptiedBy;

/// Six wells on a line through the depot, an hour each.
const LINE: &str = "id,kind,x_m,y_m,oil_m3,operation_min
Base,depot,0,0,0,0
A,well,1000,0,6,60
B,well,2000,0,5,60
C,well,3000,0,4,60
D,well,-1000,0,3,60
E,well,-2000,0,2,60
F,well,-3000,0,1,60
";

fn planned_pair(folder: &Folder, shift: &str) -> Desk {
    let mut desk = folder.open(LINE);
    desk.click("Units: one more");
    desk.enter("Shift", shift);
    desk.click_and_settle("Plan");
    desk
}

/// For a dialog that works in the background.
pub(super) fn wait_for(desk: &mut Desk, text: &str) {
    let started = Instant::now();
    while !desk.shows(text) || desk.shows("Still improving") {
        assert!(started.elapsed() < PATIENCE, "“{text}” never showed");
        desk.settle();
    }
}

#[test]
fn a_break_and_a_tank_show_on_the_card_and_a_station_is_added_on_the_map() {
    let folder = Folder::new();
    let mut desk = folder.open(LINE);
    desk.unfold("Breaks, tanks and each unit");
    desk.enter("Break", "1h");
    desk.enter("Latest start of the break", "11:30");
    desk.enter("Tank", "12");
    desk.click_and_settle("Plan");
    assert_eq!(desk.project().fleet.meal.unwrap().to_string(), "60@11:00-11:30");
    assert!(desk.plan().schedule.routes[0].rest().is_some());
    desk.expect("Tanker takes 12.00 m³");

    desk.click("Emptied by");
    desk.click("A station");
    assert_eq!(desk.project().fleet.emptied_by, EmptiedBy::Station);
    desk.click_and_settle("Plan");
    assert_eq!(desk.plan().schedule.oil.amount(), 12.0);
    desk.click("The field has no station. Add one…");
    desk.click("Add a station on the map");
    desk.click_map([500.0, 300.0]);
    desk.enter("Unloading (min) of Station", "10");
    desk.click("Close");
    desk.click_and_settle("Plan");
    assert_eq!(desk.plan().schedule.oil.amount(), 21.0);
    desk.expect("Station: unload");
}

#[test]
fn a_unit_gets_a_name_and_a_day_off_and_a_bad_cell_is_refused() {
    let folder = Folder::new();
    let mut desk = folder.open(LINE);
    desk.enter("Date", "2026-03-03");
    desk.unfold("Breaks, tanks and each unit");
    desk.click("Each unit…");
    desk.click("Add a unit");
    desk.enter("Name of unit 2", "UMP-2");
    desk.enter("Days off of unit 1", "tue");
    desk.enter("Start of unit 2", "soon");
    desk.expect("“soon” is not a time of day");
    desk.enter("Start of unit 2", "9");
    desk.click("Close");
    desk.click_and_settle("Plan");
    assert_eq!(desk.stops().iter().map(Vec::len).collect::<Vec<_>>(), [0, 6]);
    assert!(desk.shows("Has the day off") && desk.shows("UMP-2, stop 1"));
    assert_eq!(desk.plan().schedule.routes[1].start.to_string(), "09:00:00");
}

#[test]
fn plan_asks_before_it_undoes_a_hand_edit_and_works_around_a_lock() {
    let folder = Folder::new();
    let mut desk = planned_pair(&folder, "140");
    desk.find("A");
    desk.click("Take out");
    let kept = desk.stops().into_iter().position(|tour| tour.len() == 1).unwrap();
    let tour = desk.stops()[kept].join(" ");
    desk.click("Plan");
    desk.click_and_settle("Keep them, and plan the rest");
    assert_eq!(desk.stops()[kept].join(" "), tour);
    desk.expect("given your choices");
    desk.click("Clear the selection");
    desk.click("Free all");
    desk.click_and_settle("Plan");
    assert_eq!(desk.plan().schedule.oil.amount(), 18.0);
}

#[test]
fn a_pin_keeps_the_plan_and_its_well_through_a_shorter_shift() {
    let folder = Folder::new();
    let mut desk = planned_pair(&folder, "140");
    let unit = desk.stops().into_iter().position(|tour| tour.contains(&"D")).unwrap();
    desk.find("D");
    desk.click(&format!("Pin to Unit {}", unit + 1));
    desk.expect("Best possible, proven, given your choices");
    desk.enter("Shift", "70");
    desk.click_and_settle("Plan");
    assert_eq!(desk.stops()[unit], ["D"]);
}

#[test]
fn sharing_the_work_keeps_the_oil_and_a_safer_plan_says_what_it_costs() {
    let folder = Folder::new();
    let mut desk = planned_pair(&folder, "400");
    desk.unfold("Breaks, tanks and each unit");
    desk.click("Share the work evenly");
    desk.click_and_settle("Plan");
    assert_eq!(desk.stops().iter().map(Vec::len).collect::<Vec<_>>(), [3, 3]);
    desk.enter("Shift", "195");
    desk.click_and_settle("Plan");
    desk.click("Edit");
    desk.click_menu_item("Safer plan…");
    wait_for(&mut desk, "It costs 3.00 m³");
    desk.click("Use this plan");
    assert!((0..2).all(|unit| desk.plan().chance_in_time(unit) >= 0.9));
}

#[test]
fn after_a_breakdown_the_other_unit_goes_on_and_the_evening_covers_the_whole_day() {
    let folder = Folder::new();
    let mut desk = planned_pair(&folder, "200");
    desk.click("Export…");
    desk.enter_path("File to write", &folder.path("morning.html"));
    let first: Vec<String> = desk.stops().iter().map(|tour| tour[0].to_owned()).collect();
    desk.click("Plan from now…");
    desk.enter("The time now", "7:30");
    desk.click("Unit 1 is out of service");
    desk.press(Modifiers::NONE, Key::Escape);
    desk.click("Plan from now…");
    wait_for(&mut desk, "Unit 1: Out of service");
    desk.expect("for the rest of the day");
    desk.click("Use this plan");
    assert_eq!(desk.stops()[0], [&first[0]]);
    assert_eq!((desk.stops()[1][0], desk.stops()[1].len()), (&*first[1], 3));
    assert!(desk.shows("Planned anew at 07:30") && desk.shows("Sent to the drivers"));
    desk.click("Mark the day done…");
    desk.click("Mark done");
    assert_eq!(super::ahead::records(&desk).len(), 4);
}

#[test]
fn an_urgent_well_that_is_already_pumped_is_pointed_out_and_the_morning_s_export_is_out_of_date() {
    let folder = Folder::new();
    let mut desk = planned_pair(&folder, "200");
    desk.click("Export…");
    desk.enter_path("File to write", &folder.path("morning.html"));
    let [first, .., last] = desk.stops()[0][..] else { panic!("a short tour") };
    let [first, last] = [first, last].map(String::from);
    desk.click("More for Unit 1");
    desk.click("Late or out of service…");
    desk.enter("The time now", "7:30");
    desk.enter("Now urgent", &last);
    desk.enter("Now urgent", &first);
    wait_for(&mut desk, &format!("{first} counts as pumped by now"));
    assert!(!desk.shows(&format!("{last} counts as pumped")));
    desk.click("Use this plan");
    desk.expect("The last export is out of date");
}

#[test]
fn a_unit_s_menu_hides_it_locks_it_and_takes_it_off_for_one_day() {
    let folder = Folder::new();
    let mut desk = planned_pair(&folder, "140");
    let choose = |desk: &mut Desk, unit: &str, item: &str| {
        desk.click(&format!("More for {unit}"));
        desk.click(item);
    };
    choose(&mut desk, "Unit 1", "Hide on the map");
    choose(&mut desk, "Unit 1", "Lock the tour");
    assert!(desk.shows("Hidden on the map") && desk.shows("1 locked tour"));
    assert_eq!(desk.stops()[0].len(), 2);
    choose(&mut desk, "Unit 2", "Not available on this day");
    desk.click("Units: one more");
    let stops = |desk: &mut Desk| {
        desk.click_and_settle("Plan");
        desk.stops().iter().map(Vec::len).collect::<Vec<_>>()
    };
    assert_eq!(stops(&mut desk), [2, 0, 2]);
    desk.click("Next day");
    assert_eq!(stops(&mut desk), [2, 2, 2]);
}
