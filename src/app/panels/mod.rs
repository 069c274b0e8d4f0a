//! The parts of the window. Each draws the session and emits commands.

mod charts;
mod compare;
mod compare_table;
mod day_map;
mod days;
mod days_grid;
mod days_strip;
mod depot;
mod find;
mod inspector;
mod maps;
mod missing;
mod pinned_names;
mod results;
mod roads;
mod setup;
mod status;
mod stop_drag;
mod timeline;
mod top_bar;
mod totals;
mod unit_card;
mod well_cell_ui;
mod well_cells;
mod wells_table;
mod what_if;

use eframe::egui::{Button, CentralPanel, Color32, Frame, Panel, Response, RichText, Ui};
use tr::tr;

pub use find::matches;
pub use top_bar::{recent_files, samples};

use super::action::Action;
use super::command::{Command, Screen};
use super::map::Camera;
use super::state::{Drawer, Tab, View};
use super::{theme, widgets};
use crate::field::Fleet;

const SETUP_WIDTH: f32 = 256.0;
const RESULTS_WIDTH: f32 = 316.0;

#[derive(Default)]
pub struct Panels {
    /// Of the document that the rest belongs to.
    generation: u64,
    missing: missing::Missing,
    day_map: day_map::DayMap,
    wells: wells_table::WellsTable,
    compare: compare::Compare,
    days: days::Days,
}

impl Panels {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let generation = screen.session.generation;
        if self.generation != generation {
            *self = Self { generation, ..Self::default() };
        }
        Panel::top("top").show(ui, |ui| top_bar::ui(ui, screen));
        Panel::bottom("status").show(ui, |ui| status::ui(ui, screen));
        let padded = Frame::side_top_panel(ui.style()).inner_margin(10);
        let verb = match screen.view.tab {
            Tab::Day => tr!("Plan"),
            Tab::Compare => compare::verb(screen.view.compared),
            Tab::Days => tr!("Plan the days"),
        };
        Panel::left("setup")
            .frame(padded)
            .resizable(false)
            .exact_size(SETUP_WIDTH)
            .show(ui, |ui| setup::ui(ui, screen, &mut self.missing, verb));
        match screen.view.tab {
            Tab::Day => {
                Panel::right("results")
                    .frame(padded)
                    .resizable(false)
                    .exact_size(RESULTS_WIDTH)
                    .show(ui, |ui| results::ui(ui, screen));
                self.drawer(ui, screen);
                CentralPanel::no_frame().show(ui, |ui| self.day_map.ui(ui, screen));
                stop_drag::paint_in_hand(ui, screen);
            }
            Tab::Compare => drop(
                CentralPanel::default().frame(padded).show(ui, |ui| self.compare.ui(ui, screen)),
            ),
            Tab::Days => {
                drop(CentralPanel::default().frame(padded).show(ui, |ui| self.days.ui(ui, screen)))
            }
        }
    }

    /// What [`Action::Run`] starts on the tab that is showing.
    pub fn start(&mut self, view: &mut View, fleet: Fleet) -> Command {
        match view.tab {
            Tab::Day => Command::Do(Action::Run),
            Tab::Compare => {
                *view.camera(Tab::Compare) = Camera::default();
                Command::Compare(self.compare.study(view.compared, fleet))
            }
            Tab::Days => self.days.start(),
        }
    }

    /// With the table's toolbar, if the row has room for it.
    fn drawer_tabs(&mut self, ui: &mut Ui, screen: &mut Screen<'_>, has_room: bool) {
        let shown = screen.view.drawer;
        for (drawer, label) in
            [(Drawer::Timeline, tr!("Timeline")), (Drawer::Wells, tr!("Wells table"))]
        {
            if ui.selectable_label(shown == drawer, label).clicked() {
                screen.view.drawer = if shown == drawer { Drawer::Closed } else { drawer };
            }
        }
        match shown {
            Drawer::Timeline => widgets::at_right(ui, |ui| timeline::legend(ui, screen)),
            Drawer::Wells if has_room => {
                widgets::at_right_in_order(ui, |ui| self.wells.toolbar(ui, screen))
            }
            _ => {}
        }
    }

    /// The timeline or the wells table, under the map.
    fn drawer(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        const TABS_HEIGHT: f32 = 36.0;
        const ONE_ROW_WIDTH: f32 = 620.0;
        let frame = Frame::side_top_panel(ui.style()).inner_margin(6);
        let shown = screen.view.drawer;
        let panel = match shown {
            Drawer::Wells => Panel::bottom("wells")
                .resizable(true)
                .default_size(250.0)
                .size_range(140.0..=0.7 * ui.available_height()),
            Drawer::Timeline => Panel::bottom("timeline")
                .resizable(false)
                .exact_size(TABS_HEIGHT + timeline::height(screen)),
            Drawer::Closed => Panel::bottom("closed").resizable(false).exact_size(TABS_HEIGHT),
        };
        panel.frame(frame).show(ui, |ui| {
            let has_room = ui.available_width() >= ONE_ROW_WIDTH;
            widgets::steady(ui, "drawer tabs", |ui| {
                ui.horizontal(|ui| self.drawer_tabs(ui, screen, has_room))
            });
            if shown == Drawer::Wells && !has_room {
                ui.horizontal(|ui| self.wells.toolbar(ui, screen));
            }
            match shown {
                Drawer::Timeline => timeline::ui(ui, screen),
                Drawer::Wells => self.wells.ui(ui, screen),
                Drawer::Closed => {}
            }
        });
    }
}

/// Starts what a tab is for, and stops it while it runs.
fn run_button(ui: &mut Ui, screen: &mut Screen<'_>, verb: String) -> Response {
    let colours = theme::colours(ui);
    let (label, ink, fill) = if screen.session.is_solving() {
        (tr!("Stop"), colours.panel, colours.bad)
    } else {
        (verb, Color32::WHITE, colours.accent)
    };
    let font = ui.style().override_font_id.clone().unwrap_or_else(|| theme::bold(theme::BODY_SIZE));
    let button = Button::new(RichText::new(label).font(font).color(ink)).fill(fill);
    let button =
        screen.action(ui, Action::Run, button).on_hover_text(Action::Run.shortcut_text(ui.ctx()));
    match &screen.session.lack {
        Some(lack) => button.on_disabled_hover_text(lack.to_string()),
        None => button,
    }
}
