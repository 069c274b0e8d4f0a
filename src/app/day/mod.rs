//! The tab for one day: its map, its results, the drawer under the map, and the planning behind them.

pub mod choices;
mod day_map;
mod find;
mod inspector;
mod planning;
mod question;
mod rest;
mod results;
mod safer;
mod stop_drag;
mod stop_row;
mod timeline;
mod totals;
mod unit_card;
mod wells_table;
mod what_if;

use eframe::egui::{CentralPanel, Frame, Panel, Ui};
use tr::tr;

pub use planning::Planning;
pub use question::{Answer, Question};
pub use rest::{NewsDraft, RestDialog};
pub use safer::SaferDialog;
pub use totals::skipped_wells;

use super::command::Screen;
use super::state::Drawer;
use super::widgets;

const RESULTS_WIDTH: f32 = 316.0;

#[derive(Default)]
pub struct Day {
    map: day_map::DayMap,
    wells: wells_table::WellsTable,
}

impl Day {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>, padded: Frame) {
        Panel::right("results")
            .frame(padded)
            .resizable(false)
            .exact_size(RESULTS_WIDTH)
            .show(ui, |ui| results::ui(ui, screen));
        self.drawer(ui, screen);
        CentralPanel::no_frame().show(ui, |ui| self.map.ui(ui, screen));
        stop_drag::paint_in_hand(ui, screen);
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
