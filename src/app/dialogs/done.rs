//! Marking the day done: which stops were really pumped, and how much.

use eframe::egui::{Event, Grid, Key, Modifiers, Response, ScrollArea, Ui};
use tr::tr;

use super::done_stop::{self, Stop};
use super::{Next, default_button, footer};
use crate::app::command::{Command, Screen};
use crate::app::{day, inputs, keyboard, widgets};
use crate::day::DayPlan;
use crate::field::{Field, Stock, Well};
use crate::problem::Node;
use crate::project::Record;
use crate::support::locale;
use crate::support::text::searchable;

const TALLEST_LIST: f32 = 280.0;

pub struct Done {
    stops: Vec<Stop>,
    has_new_stop: bool,
}

impl Done {
    /// Starts from `undone`, the records of an earlier try, where they are for this day.
    pub fn new(day: &DayPlan, undone: &[Record]) -> Self {
        let routes = day.schedule.routes.iter().enumerate();
        let stops =
            routes.flat_map(|(unit, route)| route.stops.iter().map(move |stop| (unit, stop)));
        let stop = |(unit, stop): (usize, &crate::day::Stop)| {
            Stop::new(stop.well, day.scenario.place(stop.well).0, Some((unit, stop.oil)))
        };
        let mut done = Self { stops: stops.map(stop).collect(), has_new_stop: false };
        for record in undone.iter().filter(|record| record.date == day.scenario.date) {
            let index = day.scenario.field.wells.iter().position(|well| well.id == record.well);
            if let Some(stop) = index.map(|index| done.listed(index + 1, &record.well)) {
                stop.is_pumped = record.pumped;
                stop.real =
                    record.real.map(|oil| locale::editable(oil.amount())).unwrap_or_default();
            }
        }
        done
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        let project = screen.project();
        ui.heading(tr!("Mark {date} done", date = locale::date(project.date)));
        ui.label(tr!("Untick the wells that were not pumped. Type the real volumes if you know them. The date then moves to the next working day."));
        self.take_keys(ui, screen);
        done_stop::headings(ui, project.field.oil_unit.symbol());
        ui.add_space(-6.0);
        let list = ScrollArea::vertical()
            .max_height(TALLEST_LIST)
            .min_scrolled_height(TALLEST_LIST)
            .auto_shrink([false, true]);
        let list = if std::mem::take(&mut self.has_new_stop) {
            list.vertical_scroll_offset(0.0)
        } else {
            list
        };
        list.show(ui, |ui| {
            Grid::new("stops")
                .striped(true)
                .spacing([done_stop::GAP, 2.0])
                .show(ui, |ui| self.rows(ui));
            keyboard::follow(ui);
        });
        let is_known = ui.horizontal(|ui| self.another_well(ui, screen)).inner;
        let is_undated = |well: &Well| matches!(well.stock, Stock::Refilling(refill) if refill.last_pumped.is_none());
        if let Ok(yesterday) = project.date.yesterday()
            && project.field.wells.iter().any(is_undated)
        {
            widgets::note(
                ui,
                tr!(
                    "Other wells that have no last-pumped date get {date}, the day from which their oil has been counted.",
                    date = locale::date(yesterday)
                ),
            );
        }
        if ui.input(|input| input.key_pressed(Key::Escape)) && self.has_entries() {
            ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
            screen.view.error = Some(tr!("To throw away what you entered, press Cancel."));
            keyboard::take_back(ui.ctx());
        }
        footer(ui, screen, |ui, screen| {
            if default_button(ui, tr!("Mark done")) && is_known {
                self.confirm(ui, screen);
            }
        })
    }

    /// A volume that cannot be read gets the keyboard, and so scrolls into sight.
    fn confirm(&self, ui: &Ui, screen: &mut Screen<'_>) {
        let mut pumped = Vec::new();
        for stop in self.stops.iter().filter(|stop| stop.is_pumped) {
            match stop.outcome() {
                Ok(outcome) => pumped.push(outcome),
                Err(message) => {
                    screen.view.error = Some(message);
                    return stop.type_over(ui);
                }
            }
        }
        screen.send(Command::MarkDone(pumped));
    }

    fn has_entries(&self) -> bool {
        self.stops
            .iter()
            .any(|stop| !stop.is_pumped || !stop.real.is_empty() || stop.planned.is_none())
    }

    /// Typing or Escape clears the last error. A digit typed at a well's tick box starts its
    /// volume; one typed before anything else starts the first.
    fn take_keys(&self, ui: &Ui, screen: &mut Screen<'_>) {
        if ui.input(|input| input.key_pressed(Key::Escape)) {
            screen.view.error = None;
        }
        let typed = ui.input(|input| {
            input.events.iter().find_map(|event| match event {
                Event::Text(text) => text.chars().next(),
                _ => None,
            })
        });
        let Some(typed) = typed else { return };
        screen.view.error = None;
        let ticked = self.stops.iter().find(|stop| stop.tick_has_keyboard);
        let stop = ticked.or(self.stops.first().filter(|_| !self.has_entries()));
        if let Some(stop) = stop.filter(|stop| {
            stop.is_pumped && typed.is_ascii_digit() && !ui.ctx().text_edit_focused()
        }) {
            stop.type_over(ui);
        }
    }

    /// Enter and the arrows go along the volumes, and Enter from the last one to the button.
    fn rows(&mut self, ui: &mut Ui) {
        let mut rows: Vec<(Response, &Stop)> =
            self.stops.iter_mut().map(|stop| (stop.ui(ui), &*stop)).collect();
        rows.retain(|(_, stop)| stop.is_pumped);
        for ((upper, above), (lower, below)) in rows.iter().zip(rows.iter().skip(1)) {
            if inputs::is_entered(upper) || inputs::has_key(upper, Key::ArrowDown) {
                return below.type_over(ui);
            } else if inputs::has_key(lower, Key::ArrowUp) {
                return above.type_over(ui);
            }
        }
    }

    /// A well that was pumped although the plan left it out goes to the top of the list.
    /// Tells whether the day may be marked now: not if part of a name, or a wrong one, was just given.
    fn another_well(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> bool {
        let label = tr!("Also pumped");
        ui.label(&label);
        let id = inputs::id_of(ui, &label);
        let Some(typed) = inputs::text(ui, label, "", |edit| edit.hint_text(tr!("Well name")))
        else {
            return true;
        };
        if ui.input(|input| input.key_pressed(Key::Enter)) {
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        let field = &screen.project().field;
        match named(field, &typed) {
            Ok(index) => {
                let name = &field.wells[index].id;
                self.listed(index + 1, name).is_pumped = true;
                searchable(name) == searchable(&typed)
            }
            Err(message) => {
                screen.view.error = Some(message);
                false
            }
        }
    }

    fn listed(&mut self, well: Node, name: &str) -> &mut Stop {
        let row = self.stops.iter().position(|stop| stop.well == well).unwrap_or_else(|| {
            self.stops.insert(0, Stop::new(well, name, None));
            self.has_new_stop = true;
            0
        });
        &mut self.stops[row]
    }
}

/// The index of the well with this name, or of the only one whose name holds it.
fn named(field: &Field, typed: &str) -> Result<usize, String> {
    let name = |index: usize| field.wells[index].id.as_str();
    let found = day::matches(field, typed);
    let whole = found.iter().filter(|&&index| searchable(name(index)) == searchable(typed));
    match (whole.min_by_key(|&&index| name(index) != typed), &found[..]) {
        (Some(&index), _) | (None, &[index]) => Ok(index),
        (None, []) => Err(tr!("No well has that name.")),
        (None, several) => {
            let wells = several.iter().map(|&index| name(index)).collect::<Vec<_>>().join(", ");
            Err(tr!("Several wells fit: {wells}. Type more of the name.", wells))
        }
    }
}
