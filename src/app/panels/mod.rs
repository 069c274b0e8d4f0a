//! The layout of the window, and the parts that its tabs share.

pub mod charts;
pub mod maps;
mod status;
pub mod tables;
mod top_bar;

use eframe::egui::{CentralPanel, Frame, Panel, Ui};
use tr::tr;

pub use top_bar::{recent_files, samples};

use super::action::Action;
use super::command::{Command, Screen};
use super::map::Camera;
use super::state::{Tab, View};
use super::{compare, day, days, history, setup};
use crate::project::Project;

const SETUP_WIDTH: f32 = 256.0;

#[derive(Default)]
pub struct Panels {
    /// Of the document that the rest belongs to.
    generation: u64,
    missing: setup::Missing,
    day: day::Day,
    compare: compare::Compare,
    days: days::Days,
    history: history::HistoryTab,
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
        if screen.view.tab == Tab::History {
            CentralPanel::default().frame(padded).show(ui, |ui| self.history.ui(ui, screen));
            return;
        }
        let verb = match screen.view.tab {
            Tab::Day | Tab::History => tr!("Plan"),
            Tab::Compare => compare::verb(screen.view.compared),
            Tab::Days => tr!("Plan the days"),
        };
        Panel::left("setup")
            .frame(padded)
            .resizable(false)
            .exact_size(SETUP_WIDTH)
            .show(ui, |ui| setup::ui(ui, screen, &mut self.missing, verb));
        match screen.view.tab {
            Tab::Day | Tab::History => self.day.ui(ui, screen, padded),
            Tab::Compare => drop(
                CentralPanel::default().frame(padded).show(ui, |ui| self.compare.ui(ui, screen)),
            ),
            Tab::Days => {
                drop(CentralPanel::default().frame(padded).show(ui, |ui| self.days.ui(ui, screen)))
            }
        }
    }

    /// What [`Action::Run`] starts on the tab that is showing.
    pub fn start(&mut self, view: &mut View, project: &Project) -> Command {
        match view.tab {
            Tab::Day | Tab::History => {
                view.tab = Tab::Day;
                Command::Do(Action::Run)
            }
            Tab::Compare => {
                *view.camera(Tab::Compare) = Camera::default();
                Command::Compare(self.compare.study(view.compared, &project.fleet))
            }
            Tab::Days => self.days.start(project),
        }
    }
}
