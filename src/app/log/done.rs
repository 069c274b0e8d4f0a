//! Marking the day done, or correcting it: which stops were really pumped, and how much.

use std::collections::HashSet;
use std::path::PathBuf;

use eframe::egui::{Event, Grid, Key, Modifiers, Response, ScrollArea, Ui};
use jiff::civil::Date;
use tr::tr;

use super::done_stop::{self, Cell, Stop};
use super::{LogCommand, doubts};
use crate::app::command::{Command, Screen};
use crate::app::dialogs::{Next, default_button, footer};
use crate::app::file_picker::FilePicker;
use crate::app::job::Job;
use crate::app::state::Document;
use crate::app::well_names::well_named;
use crate::app::{inputs, keyboard, outside, widgets};
use crate::export::text::day_name;
use crate::import::results::{self, Expected, Results, ResultsError};
use crate::project::{Entry, Record, Totals};
use crate::support::locale;
use crate::support::text::searchable;

const TALLEST_LIST: f32 = 280.0;

pub struct Done {
    date: Date,
    entry: Entry,
    stops: Vec<Stop>,
    /// The stops as the dialog began.
    untouched: Vec<Record>,
    has_new_stop: bool,
    /// Once the planner has asked for it.
    picker: Option<FilePicker>,
    /// The file that was last asked for.
    asked: Option<PathBuf>,
    reading: Option<Job<Results>>,
    /// What came of the last table that was read.
    news: Vec<String>,
    /// Where the list does not start as planned, and why.
    doubts: Vec<String>,
}

impl Done {
    /// Starts from what was last recorded or typed for the current day, else from its plan.
    pub fn new(document: &Document) -> Option<Self> {
        let entry = document.entry()?.clone();
        let earlier =
            if entry.records.is_empty() { document.undone_records() } else { &entry.records };
        let mut records =
            if entry.is_done() { earlier.to_vec() } else { entry.as_planned_with(earlier) };
        // A day that version 1 recorded twice may list a well twice.
        let mut listed = HashSet::new();
        records.retain(|record| listed.insert(record.well.clone()));
        let project = document.project();
        // What was typed before stands.
        let doubts = match earlier.is_empty() && !entry.is_done() {
            true => doubts::settle(document, &mut records),
            false => Vec::from_iter(
                project.other_levels(project.date, &records).filter(|_| !entry.is_done()),
            ),
        };
        Some(Self {
            date: project.date,
            entry,
            stops: records.iter().cloned().map(Stop::new).collect(),
            untouched: records,
            has_new_stop: false,
            picker: None,
            asked: None,
            reading: None,
            news: Vec::new(),
            doubts,
        })
    }

    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        let (day, unit) = (day_name(self.date), screen.project().field.oil_unit);
        ui.heading(match self.entry.is_done() {
            true => tr!("Correct the record of {day}", day),
            false => tr!("Mark {date} done", date = day),
        });
        ui.label(tr!("Untick the wells that were not pumped. Type or paste the volumes and minutes that you know."));
        self.doubts.iter().for_each(|doubt| widgets::warning(ui, doubt));
        self.take_tables(ui, screen);
        self.take_keys(ui, screen);
        done_stop::headings(ui, unit.symbol());
        ui.add_space(-6.0);
        let extras =
            usize::from(self.picker.is_some() || !self.news.is_empty()) + self.doubts.len();
        let tallest = TALLEST_LIST - 60.0 * extras as f32;
        let mut list = ScrollArea::vertical().max_height(tallest).min_scrolled_height(tallest);
        if std::mem::take(&mut self.has_new_stop) {
            list = list.vertical_scroll_offset(0.0);
        }
        list.auto_shrink([false, true]).show(ui, |ui| {
            Grid::new("stops")
                .striped(true)
                .spacing([done_stop::GAP, 2.0])
                .show(ui, |ui| self.rows(ui));
            keyboard::follow(ui);
        });
        let typed: Vec<Record> = self.stops.iter().filter_map(|stop| stop.outcome().ok()).collect();
        let totals = Totals::of(&typed);
        ui.label(widgets::strong(tr!(
            "Pumped from {n} well: {oil}, of {planned} planned"
                | "Pumped from {n} wells: {oil}, of {planned} planned" % totals.stops,
            oil = totals.pumped.display(unit),
            planned = totals.planned.display(unit)
        )));
        let is_known = ui.horizontal(|ui| self.another_well(ui, screen)).inner;
        self.sheet(ui, screen);
        if ui.input(|input| input.key_pressed(Key::Escape)) && self.has_entries() {
            ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
            screen.view.error = Some(tr!("To throw away what you entered, press Cancel."));
            keyboard::take_back(ui.ctx());
        }
        footer(ui, screen, |ui, screen| {
            let label =
                if self.entry.is_done() { tr!("Correct the record") } else { tr!("Mark done") };
            if default_button(ui, label) && is_known && self.reading.is_none() {
                // A file that was named and not read yet is read first, to be seen.
                let named = self.picker.as_ref().and_then(FilePicker::path);
                match named.filter(|path| self.asked.as_ref() != Some(path)) {
                    Some(path) => self.read_file(screen, path),
                    None => self.confirm(ui, screen),
                }
            }
        })
    }

    /// A box that cannot be read gets the keyboard, and so scrolls into sight.
    fn records(&self, ui: &Ui, screen: &mut Screen<'_>) -> Option<Vec<Record>> {
        let read = |stop: &Stop| {
            stop.outcome().map_err(|(cell, message)| {
                screen.view.error = Some(message);
                stop.type_over(ui, cell);
            })
        };
        self.stops.iter().map(read).collect::<Result<_, _>>().ok()
    }

    fn confirm(&self, ui: &Ui, screen: &mut Screen<'_>) {
        if let Some(mut records) = self.records(ui, screen) {
            records.retain(|record| record.pumped || record.unit.is_some());
            records.sort_by_key(|record| record.unit.is_none());
            screen.send(Command::Log(LogCommand::Record(self.date, records)));
        }
    }

    fn has_entries(&self) -> bool {
        !self.stops.iter().map(|stop| stop.outcome().ok()).eq(self
            .untouched
            .iter()
            .cloned()
            .map(Some))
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
        let first = self.stops.first().filter(|stop| !self.has_entries() && stop.real.is_empty());
        if let Some(stop) = ticked.or(first).filter(|stop| {
            stop.record.pumped && typed.is_ascii_digit() && !ui.ctx().text_edit_focused()
        }) {
            stop.type_over(ui, Cell::Volume);
        }
    }

    /// Enter and the arrows go along a column, and Enter from its last box to the button.
    fn rows(&mut self, ui: &mut Ui) {
        let mut rows: Vec<([Response; 2], &Stop)> =
            self.stops.iter_mut().map(|stop| (stop.ui(ui), &*stop)).collect();
        rows.retain(|(_, stop)| stop.record.pumped);
        for ((upper, above), (lower, below)) in rows.iter().zip(rows.iter().skip(1)) {
            for (at, cell) in [Cell::Volume, Cell::Minutes].into_iter().enumerate() {
                if inputs::is_entered(&upper[at]) || inputs::has_key(&upper[at], Key::ArrowDown) {
                    return below.type_over(ui, cell);
                } else if inputs::has_key(&lower[at], Key::ArrowUp) {
                    return above.type_over(ui, cell);
                }
            }
        }
    }

    /// A well that was pumped although the plan left it out goes to the top of the list.
    /// Tells whether the day may be marked now: not if part of a name, or a wrong one, was just given.
    fn another_well(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> bool {
        let label = tr!("Also pumped");
        ui.label(&label);
        let id = inputs::id_of(ui, &label);
        let typed = inputs::text(ui, label, "", |edit| {
            edit.hint_text(tr!("Well name")).desired_width(160.0)
        });
        if self.picker.is_none()
            && widgets::at_right(ui, |ui| ui.button(tr!("Read the crew's sheet…"))).clicked()
        {
            let mut picker = FilePicker::default();
            picker.focus();
            self.picker = Some(picker);
        }
        let Some(typed) = typed else { return true };
        if ui.input(|input| input.key_pressed(Key::Enter)) {
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        let field = &screen.project().field;
        match well_named(field, &typed) {
            Ok(index) => {
                let name = &field.wells[index].id;
                self.listed(name).record.pumped = true;
                searchable(name) == searchable(&typed)
            }
            Err(message) => {
                screen.view.error = Some(message);
                false
            }
        }
    }

    fn listed(&mut self, name: &str) -> &mut Stop {
        let well = self.entry.name_given(name);
        let row =
            self.stops.iter().position(|stop| stop.record.well == well).unwrap_or_else(|| {
                self.stops.insert(0, Stop::new(Record { well: well.into(), ..Record::default() }));
                self.has_new_stop = true;
                0
            });
        &mut self.stops[row]
    }

    fn sheet(&mut self, ui: &mut Ui, screen: &Screen<'_>) {
        if let Some(path) =
            self.picker.as_mut().and_then(|picker| picker.ui(ui, &tr!("File of results")))
        {
            self.read_file(screen, path);
        }
        if self.picker.is_some() && self.asked.is_none() {
            widgets::note(
                ui,
                tr!(
                    "The routes as a spreadsheet, with the crew's columns filled in. Press Enter to read it."
                ),
            );
        }
        if let Some((count, warnings)) = self.news.split_first() {
            widgets::note(ui, count);
            warnings.iter().for_each(|warning| widgets::warning(ui, warning));
        }
    }

    fn read_file(&mut self, screen: &Screen<'_>, path: PathBuf) {
        self.asked = Some(path.clone());
        self.read(screen, move |expected| results::read(&path, expected));
    }

    fn read(
        &mut self,
        screen: &Screen<'_>,
        read: impl FnOnce(&Expected<'_>) -> Result<Results, ResultsError> + Send + 'static,
    ) {
        let (project, date) = (screen.project().clone(), self.date);
        self.reading = Some(Job::spawn(&screen.session.ctx, move |_| {
            read(&project.expected_results(date)).map_err(|error| error.to_string())
        }));
    }

    /// A file that is dropped, cells that are pasted, and what was read of either.
    fn take_tables(&mut self, ui: &Ui, screen: &mut Screen<'_>) {
        if let Some(path) = outside::dropped(ui.ctx()) {
            self.read(screen, move |expected| results::read(&path, expected));
        } else if let Some(cells) = outside::pasted(ui.ctx()) {
            ui.input_mut(|input| input.events.retain(|event| !matches!(event, Event::Paste(_))));
            let is_column = |line: &str| line.trim().is_empty() || locale::parse(line).is_some();
            match cells.lines().all(is_column) {
                true => screen.view.error = self.fill_down(ui, &cells).err(),
                false => self.read(screen, move |expected| results::from_text(&cells, expected)),
            }
        }
        match Job::poll(&mut self.reading).pop() {
            Some(Ok(read)) => {
                screen.view.error = None;
                let Some(mut records) = self.records(ui, screen) else { return };
                read.outcomes.iter().for_each(|outcome| outcome.enter(&mut records, &self.entry));
                self.stops = records.into_iter().map(Stop::new).collect();
                let count = read.outcomes.iter().filter(|outcome| outcome.says_anything()).count();
                self.news = vec![tr!(
                    "Read the results of {n} well." | "Read the results of {n} wells." % count
                )];
                self.news.extend(read.warnings);
            }
            Some(Err(message)) => screen.view.error = Some(message),
            None => {}
        }
    }

    /// A bare column of numbers goes down from the box that has the keyboard, row for row.
    fn fill_down(&mut self, ui: &Ui, cells: &str) -> Result<(), String> {
        let mut boxes =
            (0..self.stops.len()).flat_map(|row| [(row, Cell::Volume), (row, Cell::Minutes)]);
        let has_focus = |&(row, cell): &(usize, Cell)| {
            ui.memory(|memory| memory.has_focus(self.stops[row].id(cell)))
        };
        let (first, cell) = boxes.find(has_focus).unwrap_or((0, Cell::Volume));
        let (count, room) = (cells.trim_end().lines().count(), self.stops.len() - first);
        if count > room {
            return Err(tr!(
                "{count} numbers were pasted where {room} stops are left. Paste the wells' names too, under the header “well”.",
                count,
                room
            ));
        }
        for (stop, line) in self.stops[first..].iter_mut().zip(cells.trim_end().lines()) {
            *stop.text_mut(cell) = line.trim().into();
        }
        Ok(())
    }
}
