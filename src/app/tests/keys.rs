use super::*;

#[test]
fn f5_starts_what_the_tab_is_for() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.enter("Time limit", "0.2");
    for (tab, result) in [(Key::Num2, "+2.50"), (Key::Num3, "in 5 days")] {
        desk.press(Modifiers::COMMAND, tab);
        desk.press(Modifiers::NONE, Key::F5);
        desk.settle();
        desk.expect(result);
        assert_eq!(desk.window().session.document.is_part_of_week(), tab == Key::Num3);
    }
}

#[test]
fn enter_goes_down_the_volumes_and_then_marks_the_day_done() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.press(Modifiers::COMMAND, Key::D);
    desk.type_and_enter("1.5");
    desk.press(Modifiers::NONE, Key::Escape);
    desk.harness.event(eframe::egui::Event::Text("2.5".into()));
    desk.press(Modifiers::NONE, Key::Enter);
    assert!(super::ahead::records(&desk).is_empty());
    desk.press(Modifiers::NONE, Key::Enter);
    let real = super::ahead::records(&desk).into_iter().map(|record| record.real.unwrap().amount());
    assert_eq!(real.collect::<Vec<_>>(), [1.5, 2.5]);
    desk.expect("2 wells were pumped");
}

#[test]
fn the_enter_that_raises_an_error_does_not_also_close_it() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.enter("Start", "soon");
    desk.expect("is not a time of day");
    desk.press(Modifiers::NONE, Key::Enter);
    assert!(!desk.shows("is not a time of day"));
}

#[test]
fn the_map_is_steered_and_clicked_by_keyboard() {
    let folder = Folder::new();
    let mut desk = folder.open("id,x_m,y_m,oil_m3\nA,0,0,1\nB,4000,4000,2\n");
    desk.control("Map of the field").focus();
    desk.harness.run_steps(2);
    for key in [Key::Plus, Key::ArrowRight, Key::Enter] {
        desk.press(Modifiers::NONE, key);
    }
    let [x, y] = desk.project().field.depot.as_ref().unwrap().position.written();
    assert!(x > 2050.0 && (y - 2000.0).abs() < 1.0, "{x} {y}");
}

#[test]
fn a_value_that_is_still_being_typed_counts_for_a_click_or_a_key_but_not_for_escape() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.type_over("Shift", "300");
    desk.click_and_settle("Plan");
    assert_eq!(desk.stops(), [["North"]]);
    desk.type_over("Shift", "8h");
    desk.press(Modifiers::NONE, Key::F5);
    desk.settle();
    assert_eq!(desk.plan().schedule.oil.amount(), 7.0);
    desk.type_over("Shift", "6");
    desk.press(Modifiers::NONE, Key::Escape);
    assert_eq!(desk.project().fleet.shift.0, 480.0);
}

#[test]
fn the_arrow_keys_stay_within_a_number_s_range() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.control("Detour factor").focus();
    desk.harness.run_steps(2);
    desk.press(Modifiers::NONE, Key::ArrowDown);
    assert_eq!((desk.project().routing.detour, desk.window().view.error.clone()), (1.0, None));
}

#[test]
fn text_grows_as_far_as_the_panels_fit_and_keeps_its_size_at_the_next_start() {
    let folder = Folder::new();
    let mut desk = folder.start();
    (0..5).for_each(|_| desk.press(Modifiers::COMMAND, Key::Plus));
    let largest = desk.harness.ctx.zoom_factor();
    assert!(largest > 1.0);
    drop(desk);
    let mut desk = folder.start();
    assert_eq!(desk.harness.ctx.zoom_factor(), largest);
    desk.press(Modifiers::COMMAND, Key::Minus);
    assert!(desk.harness.ctx.zoom_factor() < largest);
}

#[test]
fn the_keyboard_is_led_from_each_question_to_the_next_and_on_to_a_plan() {
    let folder = Folder::new();
    let mut desk = folder.open("id,x_m,y_m,oil_m3\nA,0,0,1\nB,4000,4000,2\n");
    desk.press(Modifiers::NONE, Key::F5);
    desk.expect("That did not work");
    for typed in ["", "100, 200", "soon", "", "45 min", ""] {
        desk.type_and_enter(typed);
    }
    desk.settle();
    assert_eq!(desk.plan().schedule.routes[0].pumping().0.round(), 90.0);
}

#[test]
fn a_well_is_priced_and_insisted_on_without_losing_the_keyboard() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.find("west");
    (0..3).for_each(|_| desk.press(Modifiers::NONE, Key::Tab));
    desk.press(Modifiers::NONE, Key::Enter);
    desk.settle();
    desk.press(Modifiers::NONE, Key::Enter);
    assert_eq!(desk.plan().schedule.oil.amount(), 4.5);
    assert!(desk.control("Must visit").is_focused());
}

#[test]
fn tab_goes_on_from_the_last_input_and_a_list_hands_the_keyboard_back() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.enter("Shift", "300");
    desk.press(Modifiers::NONE, Key::Tab);
    assert!(desk.control("Speed").is_focused());
    desk.unfold("More options");
    for name in ["Method", "Search only"] {
        desk.control(name).focus();
        desk.harness.run_steps(2);
        desk.press(Modifiers::NONE, Key::Enter);
    }
    assert!(!desk.shows("Paper: MTZ") && desk.control("Method").is_focused());
}

#[test]
fn tab_reaches_rows_of_the_wells_table_that_were_out_of_sight() {
    let folder = Folder::new();
    let rows: String = (1..=14).map(|well| format!("W{well},well,{well},0,1,30\n")).collect();
    let mut desk = folder.open(&format!("{COMPASS}{rows}"));
    desk.click("Wells table");
    desk.control("Well of South").focus();
    desk.harness.run_steps(2);
    (0..12 * 15).for_each(|_| desk.press(Modifiers::NONE, Key::Tab));
    assert!(desk.control("Well of W14").is_focused());
}

#[test]
fn enter_goes_down_a_column_of_the_table_and_stays_on_a_refused_value() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.press(Modifiers::NONE, Key::F7);
    desk.press(Modifiers::NONE, Key::Tab);
    for typed in ["10", "lots", "", "20", "30"] {
        desk.type_and_enter(typed);
    }
    desk.press(Modifiers::COMMAND, Key::Z);
    let oil = desk.window().session.scene.wells.iter().map(|well| well.oil.amount());
    assert_eq!(oil.collect::<Vec<_>>(), [10.0, 20.0, 2.0, 0.5]);

    desk.enter("Well of North", "East");
    desk.type_and_enter("");
    desk.type_and_enter("Pole");
    let names = desk.project().field.wells.iter().map(|well| well.id.as_str());
    assert_eq!(names.collect::<Vec<_>>(), ["Pole", "East", "South", "West"]);
}

#[test]
fn typing_goes_on_in_a_renamed_well_and_an_arrow_takes_the_value() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.click("Wells table");
    desk.type_over("Well of North", "Pole");
    desk.press(Modifiers::NONE, Key::Tab);
    desk.harness.event(eframe::egui::Event::Text("12".into()));
    desk.press(Modifiers::NONE, Key::ArrowDown);
    let scene = &desk.window().session.scene;
    assert_eq!((scene.field.wells[0].id.as_str(), scene.wells[0].oil.amount()), ("Pole", 12.0));
}

#[test]
fn undo_while_typing_leaves_the_project_alone() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    for input in ["Find a well", "Shift", "Start"] {
        desk.type_over(input, "1");
        desk.press(Modifiers::COMMAND, Key::Z);
        desk.press(Modifiers::NONE, Key::Escape);
        assert_eq!(desk.plan().schedule.oil.amount(), 7.0, "{input}");
    }
}

#[test]
fn a_volume_goes_to_the_row_that_has_the_keyboard_and_replaces_the_old_one() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.press(Modifiers::COMMAND, Key::D);
    for (typed, key) in
        [("50", Key::ArrowDown), ("6", Key::ArrowUp), ("1", Key::Enter), ("2", Key::Enter)]
    {
        desk.harness.event(eframe::egui::Event::Text(typed.into()));
        desk.harness.run_steps(2);
        assert_eq!(desk.shows("Far above the plan"), ["50", "6"].contains(&typed));
        desk.press(Modifiers::NONE, key);
    }
    desk.press(Modifiers::NONE, Key::Enter);
    let real = super::ahead::records(&desk).into_iter().map(|record| record.real.unwrap().amount());
    assert_eq!(real.collect::<Vec<_>>(), [1.0, 2.0]);
}

#[test]
fn escape_loses_no_volume_and_closes_only_a_dialog_that_holds_nothing() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.click("Mark the day done…");
    desk.type_over("Real volume of North", "x");
    desk.click("Mark done");
    desk.press(Modifiers::NONE, Key::Escape);
    assert!(desk.shows("Also pumped") && !desk.shows("is not a number"));
    desk.press(Modifiers::NONE, Key::Escape);
    desk.click("Mark done");
    desk.expect("“x” is not a number");
    desk.click("Cancel");
    desk.click("Mark the day done…");
    desk.press(Modifiers::NONE, Key::Escape);
    assert!(!desk.shows("Also pumped"));
}
