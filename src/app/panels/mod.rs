//! The parts of the window. Each draws the session and emits commands.

mod bars;
mod charts;
mod compare;
mod compare_table;
mod day_map;
mod days;
mod days_grid;
mod find;
mod inspector;
mod results;
mod roads;
mod setup;
mod stop_drag;
mod timeline;
mod unit_card;
mod well_cells;
mod wells_table;

use eframe::egui::{CentralPanel, Frame, Panel, Ui};
use tr::tr;

pub use bars::{recent_files, samples, status_bar, top_bar};
pub use find::searchable;

use super::command::Screen;
use super::state::{Drawer, Tab};
use super::widgets;

pub const SETUP_WIDTH: f32 = 256.0;
const RESULTS_WIDTH: f32 = 300.0;

#[derive(Default)]
pub struct Panels {
    pub setup: setup::Setup,
    day_map: day_map::DayMap,
    wells: wells_table::WellsTable,
    compare: compare::Compare,
    days: days::Days,
}

impl Panels {
    /// Fills the rest of the window with the chosen tab.
    pub fn tab(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let padded = Frame::side_top_panel(ui.style()).inner_margin(10);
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

    /// The timeline or the wells table, under the map.
    fn drawer(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        const TABS_HEIGHT: f32 = 36.0;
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
            ui.horizontal(|ui| {
                for (drawer, label) in
                    [(Drawer::Timeline, tr!("Timeline")), (Drawer::Wells, tr!("Wells table"))]
                {
                    if ui.selectable_label(shown == drawer, label).clicked() {
                        screen.view.drawer = if shown == drawer { Drawer::Closed } else { drawer };
                    }
                }
                widgets::at_right(ui, |ui| match shown {
                    Drawer::Timeline => timeline::legend(ui, screen),
                    Drawer::Wells => self.wells.toolbar(ui, screen),
                    Drawer::Closed => {}
                });
            });
            match shown {
                Drawer::Timeline => timeline::ui(ui, screen),
                Drawer::Wells => self.wells.ui(ui, screen),
                Drawer::Closed => {}
            }
        });
    }
}
