//! The screen, driven by its labels.

use std::time::Duration;

use eframe::egui::{Key, accesskit, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};

use super::*;
use crate::field::{Minutes, Oil, OilUnit, Stock};

const ON_A_GRID: &str =
    "Well\tEasting\tNorthing\tOil (m3)\nA-1\t700000\t9430000\t2\nA-2\t700900\t9430400\t3";
const NO_OIL: &str = "Poço;Campo;Lat;Long;Medido\nA-1;Norte;-5,1;-37,2;4\nA-2;Norte;-5,11;-37,21;5\nB-1;Sul;-5,2;-37,3;6";

struct State {
    screen: Option<ImportScreen>,
    memory: Memory,
    outcome: Option<Outcome>,
}

struct User(Harness<'static, State>);

impl User {
    fn opens(source: Source, memory: Memory) -> Self {
        let show = move |ui: &mut Ui, state: &mut State| match &mut state.screen {
            // Fonts take effect in the frame after they are set.
            None => {
                crate::app::theme::install(ui.ctx());
                state.screen = Some(ImportScreen::open(&source, &state.memory).unwrap());
            }
            Some(screen) if state.outcome.is_none() => {
                state.outcome = screen.ui(ui, &mut state.memory)
            }
            Some(_) => {}
        };
        let state = State { screen: None, memory, outcome: None };
        let mut user =
            Self(Harness::builder().with_size(vec2(1280.0, 720.0)).build_ui_state(show, state));
        user.waits();
        user
    }

    fn pastes(text: &str) -> Self {
        Self::opens(Source::Pasted(text.into()), Memory::default())
    }

    fn waits(&mut self) {
        self.0.run_steps(2);
        while self.0.state().screen.as_ref().is_some_and(|screen| screen.job.is_some()) {
            std::thread::sleep(Duration::from_millis(2));
            self.0.step();
        }
        self.0.run_steps(2);
    }

    fn clicks(&mut self, label: &str) {
        let is_control =
            |node: &egui_kittest::Node| node.accesskit_node().role() != accesskit::Role::Label;
        self.0.get_all_by_label(label).find(is_control).unwrap().click_accesskit();
        self.waits();
    }

    fn types(&mut self, label: &str, text: &str) {
        self.0.get_by_role_and_label(accesskit::Role::TextInput, label).focus();
        self.0.step();
        self.0.get_by_role_and_label(accesskit::Role::TextInput, label).type_text(text);
        self.0.step();
        self.0.key_press(Key::Enter);
        self.waits();
    }

    fn sees(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    fn field(&self) -> Option<&Field> {
        match &self.0.state().outcome {
            Some(Outcome::Opened { field, .. }) => Some(field),
            _ => None,
        }
    }

    fn confirms(&mut self) -> &Field {
        assert!(self.field().is_none());
        self.clicks("Open field");
        self.field().unwrap()
    }
}

#[test]
fn clean_and_ordinary_files_open_with_no_click() {
    for text in
        ["id,kind,x_m,y_m\nD,depot,0,0\nA,well,5,5", "Poço;Lat;Long;Óleo (m³)\nA;-5,1;-37,2;1,5"]
    {
        assert_eq!(User::pastes(text).field().unwrap().wells[0].id, "A");
    }
}

#[test]
fn a_zone_is_asked_for_once_and_then_remembered() {
    let mut user = User::pastes(ON_A_GRID);
    assert!(user.sees("Which coordinate system"));
    assert!(user.0.get_by_label("Open field").accesskit_node().is_disabled());
    user.types("Search coordinate systems", "sirgas 2000 24");
    user.clicks("SIRGAS 2000 / UTM zone 24S (EPSG:31984)");
    let field = user.confirms().clone();
    assert!((field.wells[0].position.written()[0] + 5.15).abs() < 0.01);
    let saved = serde_json::to_string(&user.0.state().memory).unwrap();
    let again =
        User::opens(Source::Pasted(ON_A_GRID.into()), serde_json::from_str(&saved).unwrap());
    assert_eq!(again.field(), Some(&field));
}

#[test]
fn enter_takes_the_only_coordinate_system_that_matches() {
    let mut user = User::pastes(ON_A_GRID);
    user.types("Search coordinate systems", "EPSG:31984");
    assert!((user.confirms().wells[0].position.written()[0] + 5.15).abs() < 0.01);
}

#[test]
fn a_role_a_filter_and_defaults_shape_the_field() {
    let mut user = User::pastes(NO_OIL);
    user.clicks("Role of Medido");
    user.clicks("Oil, bbl");
    user.clicks("Filter by");
    user.clicks("Campo");
    user.clicks("Value");
    user.clicks("Norte (2)");
    user.types("Depot", "-5.12, -37.2");
    user.types("Operation time", "25");
    let field = user.confirms();
    assert_eq!((field.wells.len(), field.oil_unit, field.depot.is_some()), (2, OilUnit::Bbl, true));
    let well = &field.wells[1];
    assert_eq!(
        (well.stock, well.operation),
        (Stock::Fixed(Oil::new(5.0).unwrap()), Some(Minutes(25.0)))
    );
}

#[test]
fn the_summary_follows_a_value_that_is_still_being_typed() {
    let mut user = User::pastes(NO_OIL);
    user.0.get_by_role_and_label(accesskit::Role::TextInput, "Oil in a well").focus();
    user.0.step();
    user.0.get_by_role_and_label(accesskit::Role::TextInput, "Oil in a well").type_text("2");
    user.0.run_steps(6);
    user.waits();
    assert!(user.sees("With an amount of oil: 3"));
}

#[test]
fn a_second_file_is_joined_and_what_did_not_match_is_listed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("oil.csv");
    std::fs::write(&path, "Well,Oil (m3)\nA 001,2\nZ-9,3").unwrap();
    let mut user = User::pastes(NO_OIL);
    user.types("File to join", &path.display().to_string());
    assert!(user.sees("Z-9") && user.sees("2 wells of Pasted cells have no row in oil.csv"));
    assert_eq!(user.confirms().wells[0].stock, Stock::Fixed(Oil::new(2.0).unwrap()));
    let again = User::opens(Source::Pasted(NO_OIL.into()), user.0.state().memory.clone());
    assert!(again.field().is_none() && again.sees("Second file: oil.csv"));
}

#[test]
fn oil_that_a_second_file_replaces_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("oil.csv");
    std::fs::write(&path, "Well,Oil (m3)\nA-1,7\nA-2,8").unwrap();
    let mut user = User::pastes(ON_A_GRID);
    user.types("File to join", &path.display().to_string());
    assert!(user.sees("“Oil (m3)” of Pasted cells was not read"));
}

#[test]
fn all_bad_rows_are_shown_and_can_be_left_out() {
    let mut user = User::pastes("id,x_m,y_m,oil_m3\nA,1,1,lots\nB,2,2,2\nC,,3,1");
    assert!(user.sees("row 2, column “oil_m3”, value “lots”") && user.sees("row 4, column “x_m”"));
    user.clicks("Leave these rows out");
    assert_eq!(user.confirms().wells.len(), 1);
}

#[test]
fn idle_wells_are_left_out_with_a_click_and_a_mean_is_chosen() {
    let mut user = User::pastes(
        "Well,Status,Month,Lat,Lon,BOPD\nA,Active,2026-01,1,1,2\nA,Active,2026-02,1,1,4\nB,Plugged,2026-02,1,1.1,1",
    );
    user.clicks("Leave these wells out");
    user.clicks("Of several periods");
    user.clicks("Their mean");
    let [well] = &user.confirms().wells[..] else { panic!() };
    assert_eq!(well.oil_on(jiff::civil::date(2026, 3, 2)).amount(), 3.0);
}

#[test]
fn rows_are_kept_by_a_bound() {
    let mut user = User::pastes(NO_OIL);
    for label in ["Filter by", "Medido", "Keep where it", "is at least"] {
        user.clicks(label);
    }
    user.types("Value", "5");
    assert_eq!(user.confirms().wells[0].id, "A-2");
}

#[test]
fn newer_values_need_no_positions_and_unknown_wells_are_shown() {
    let known = User::pastes(NO_OIL).confirms().clone();
    let newer = Source::Pasted("Well,Oil (m3)\nA 01,7\nZ-9,1".into());
    let mut user = User::pastes(NO_OIL);
    user.0.state_mut().screen = ImportScreen::newer(&newer, &Memory::default(), known.into()).ok();
    user.waits();
    assert!(user.sees("not in the field") && user.sees("Wells that the field has: 1"));
    user.clicks("See the changes");
    let Some(Outcome::Updated { update, .. }) = &user.0.state().outcome else { panic!() };
    assert_eq!((&*update.wells[0].id, update.wells[0].given.oil), ("A-1", Oil::new(7.0)));
}

#[test]
fn escape_closes_a_list_and_then_leaves_a_question_unanswered() {
    let mut user = User::pastes(ON_A_GRID);
    user.clicks("Filter by");
    user.0.key_press(Key::Escape);
    user.waits();
    assert!(user.0.state().outcome.is_none());
    user.0.key_press(Key::Escape);
    user.waits();
    assert!(matches!(user.0.state().outcome, Some(Outcome::Cancelled)));
}
