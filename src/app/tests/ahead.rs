use jiff::civil::date;

use super::*;

/// A unit has time for one well a day.
const REFILLING: &str = "id,kind,x_m,y_m,rate_m3_day,max_oil_m3,last_pumped,operation_min
Base,depot,0,0,,,,0
Quick,well,0,1000,2,6,2026-03-04,300
Slow,well,1000,0,1,5,2026-02-01,300
";

pub fn on_a_friday(folder: &Folder) -> Desk {
    let mut desk = folder.open(REFILLING);
    desk.enter("Date", "2026-03-05");
    desk.click("Next day");
    desk.enter("Time limit", "0.2");
    desk
}

pub fn records(desk: &Desk) -> Vec<&crate::project::Record> {
    desk.project().log.records().map(|(_, record)| record).collect()
}

#[test]
fn marking_a_day_done_empties_its_wells_moves_the_date_and_can_be_undone() {
    let folder = Folder::new();
    let mut desk = on_a_friday(&folder);
    let held =
        |desk: &Desk| [0, 1].map(|well| desk.window().session.scene.wells[well].oil.amount());
    desk.click("Units: one more");
    desk.click_and_settle("Plan");
    assert_eq!(held(&desk), [4.0, 5.0]);
    desk.click("Mark the day done…");
    desk.click("Quick");
    desk.type_over("Real volume of Slow", "4,6");
    desk.click("Mark done");
    assert_eq!((desk.project().date, held(&desk)), (date(2026, 3, 7), [6.0, 1.0]));

    desk.click_and_settle("History");
    desk.expect("4.60 m³ pumped in 1 day, of 9.00 m³ planned");
    desk.click("Export…");
    desk.enter_path("File to write", &folder.path("history.csv"));
    assert!(folder.read("history.csv").contains("4.6"));
    desk.undo();
    assert_eq!((desk.project().date, records(&desk).len()), (date(2026, 3, 6), 0));
    assert_eq!(desk.plan().schedule.oil.amount(), 9.0);

    desk.press(Modifiers::COMMAND, Key::D);
    desk.click("Mark done");
    let mut again: Vec<_> = records(&desk)
        .iter()
        .map(|record| (record.pumped, record.real.map(|oil| oil.amount())))
        .collect();
    again.sort_by_key(|&(pumped, _)| pumped);
    assert_eq!(again, [(false, None), (true, Some(4.6))]);
}

#[test]
fn days_ahead_skip_days_off_and_export_as_one_file() {
    let folder = Folder::new();
    let mut desk = on_a_friday(&folder);
    desk.click("Days ahead");
    desk.enter("Days to plan", "3");
    desk.click("Work on Sun");
    desk.click("Work on Sat 2026-03-07");
    desk.click_and_settle("Plan the days");
    let days = &desk.window().session.days.ahead().unwrap().plan.days;
    assert_eq!(days.iter().map(|day| day.scenario.date.day()).collect::<Vec<_>>(), [6, 9, 10]);

    desk.click("Show Tue 2026-03-10");
    desk.click("Never reached: 0");
    desk.click("Export…");
    desk.enter_path("File to write", &folder.path("week.csv"));
    assert!(["2026-03-06", "2026-03-10"].iter().all(|day| folder.read("week.csv").contains(day)));
    desk.click("Show Fri 2026-03-06");
    desk.click_and_settle("Open this day");
    assert_eq!(desk.plan().schedule.stop_count(), 1);
}

#[test]
fn a_well_pumped_outside_the_plan_is_recorded_too() {
    let folder = Folder::new();
    let mut desk = on_a_friday(&folder);
    desk.click_and_settle("Plan");
    desk.click("Mark the day done…");
    desk.type_over("Also pumped", "quik");
    desk.click("Mark done");
    desk.expect("No well has that name.");
    desk.enter("Also pumped", "nowhere");
    desk.type_and_enter("qui");
    desk.type_over("Real volume of Quick", "3");
    desk.type_over("Real volume of Slow", "99");
    (0..2).for_each(|_| desk.press(Modifiers::NONE, Key::Escape));
    desk.press(Modifiers::NONE, Key::Tab);
    desk.click("Mark done");
    assert_eq!(records(&desk)[0].real.unwrap().amount(), 99.0);
    assert_eq!(records(&desk)[1].real.unwrap().amount(), 3.0);
    let history: Vec<_> = records(&desk)
        .into_iter()
        .map(|record| (record.well.as_str(), record.unit, record.pumped))
        .collect();
    assert_eq!(history, [("Slow", Some(1), true), ("Quick", None, true)]);
}

#[test]
fn a_well_that_gets_a_rate_keeps_its_oil_or_counts_from_its_recorded_day() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.click("Mark the day done…");
    desk.click("Mark done");
    desk.click("Next day");
    desk.click("Wells table");
    desk.enter("m³ a day of South", "0.25");
    desk.enter("m³ a day of North", "0.25");
    let held = [2, 0].map(|well| desk.window().session.scene.wells[well].oil.amount());
    assert_eq!(held, [2.0, 0.5]);
}

#[test]
fn a_well_that_refills_is_visited_only_today_without_a_mark() {
    let folder = Folder::new();
    let mut desk = on_a_friday(&folder);
    desk.click_and_settle("Plan");
    desk.find("Quick");
    desk.click_and_settle("What if I visit it?");
    desk.click("Only today");
    assert_eq!(desk.stops(), [["Quick"]]);
    assert!(desk.shows("Edited by hand") && !desk.shows("must-visit"));
}
