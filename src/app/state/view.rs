//! Screen state that several panels share. None of it is saved or undone.

use std::collections::BTreeSet;

use eframe::egui::{Context, Id, Response};
use jiff::civil::Date;

use crate::app::day::NewsDraft;
use crate::app::dialogs::Dialog;
use crate::app::map::{Camera, Emphasis, Tool};
use crate::app::roads::RoadView;

#[derive(Default)]
pub struct View {
    pub tab: Tab,
    pub compared: Compared,
    pub drawer: Drawer,
    pub tool: Tool,
    pub roads: RoadView,
    /// One for each tab, shared by all its maps.
    pub cameras: [Camera; 4],
    /// Indices of wells in the field.
    pub selection: BTreeSet<usize>,
    /// Units whose tours are not drawn.
    pub hidden: BTreeSet<usize>,
    /// Units whose cards list no stops.
    pub folded: BTreeSet<usize>,
    /// The unit whose tour stands out.
    pub picked: Option<usize>,
    /// The notes on the last file are unfolded.
    pub shows_notes: bool,
    /// The chart of the proof is unfolded.
    pub shows_proof: bool,
    /// The day that was last marked done.
    pub recorded: Option<Date>,
    /// The control that takes the keyboard when it is next drawn.
    pub wanted: Option<Focus>,
    /// The well that the map centres on the next frame, if it is out of sight.
    pub reveal: Option<usize>,
    /// What was last entered for the rest of a day, which outlasts its dialog.
    pub news: Option<NewsDraft>,
    pub dialog: Option<Dialog>,
    /// Shown in the dialog, or alone if there is none.
    pub error: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tab {
    #[default]
    Day,
    Compare,
    Days,
    History,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Focus {
    Find,
    Map,
    /// The wells table, or the list under the days.
    Table,
    Menus,
    /// The input for what the field still lacks.
    Missing,
    Run,
    /// The mark of the selected well.
    Card,
    Insist,
}

/// Which comparison its tab shows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Compared {
    #[default]
    Fleets,
    Shifts,
    Methods,
}

/// What shows under the map.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Drawer {
    #[default]
    Timeline,
    Wells,
    Closed,
}

impl View {
    pub fn camera(&mut self, tab: Tab) -> &mut Camera {
        &mut self.cameras[tab as usize]
    }

    /// Units are hidden and picked on their cards, which only the day has.
    pub fn emphasis(&self) -> Emphasis<'_> {
        let Self { selection, hidden, picked, .. } = self;
        match self.tab {
            Tab::Day => Emphasis { selection, hidden, picked: *picked, has_numbers: true },
            // Fitted side by side, some would have room for numbers and some not.
            Tab::Compare => {
                let has_numbers = matches!(self.cameras[self.tab as usize], Camera::Moved { .. });
                Emphasis { selection, has_numbers, ..Emphasis::NONE }
            }
            Tab::Days | Tab::History => Emphasis { selection, ..Emphasis::NONE },
        }
    }

    /// Gives `control` the keyboard if that is wanted, once no dialog covers it.
    pub fn offer(&mut self, focus: Focus, control: &Response) {
        self.offer_by_id(focus, &control.ctx, control.id);
    }

    /// For an input that is about to be drawn, which then selects its text for typing over.
    pub fn offer_by_id(&mut self, focus: Focus, ctx: &Context, id: Id) {
        let is_free =
            self.is_uncovered() && ctx.memory(|memory| memory.top_modal_layer().is_none());
        if is_free && self.wanted.take_if(|wanted| *wanted == focus).is_some() {
            ctx.memory_mut(|memory| memory.request_focus(id));
            ctx.request_repaint();
        }
    }

    pub fn is_uncovered(&self) -> bool {
        self.dialog.is_none() && self.error.is_none()
    }

    /// Selects a well alone, or with `adding` takes it into or out of the selection.
    pub fn select(&mut self, well: usize, adding: bool) {
        if !adding {
            self.selection.clear();
        }
        if !self.selection.remove(&well) {
            self.selection.insert(well);
        }
    }

    /// Selects wells on the day's map, and brings the first into sight.
    pub fn show_wells(&mut self, wells: impl IntoIterator<Item = usize>) {
        self.selection = wells.into_iter().collect();
        (self.tab, self.reveal) = (Tab::Day, self.selection.first().copied());
    }

    pub fn show(&mut self, dialog: Option<Dialog>) {
        (self.dialog, self.error) = (dialog, None);
    }

    /// The selected well, if there is just one.
    pub fn selected(&self) -> Option<usize> {
        self.selection.first().copied().filter(|_| self.selection.len() == 1)
    }
}
