//! Marking the day done: which stops were really pumped, and how much.

use eframe::egui::{Event, Grid, Id, Key, Modifiers, Response, ScrollArea, TextEdit, Ui, vec2};
use tr::tr;

use super::{Next, default_button, footer};
use crate::app::command::{Command, Screen};
use crate::app::{inputs, keyboard, panels, theme, widgets};
use crate::field::{Field, FieldError, Oil, Stock, Well};
use crate::plan::Node;
use crate::solve::DayPlan;
use crate::support::locale;
use crate::support::text::searchable;

const TALLEST_LIST: f32 = 300.0;

pub struct Done {
    stops: Vec<Stop>,
    has_new_stop: bool,
}

struct Stop {
    well: Node,
    name: String,
    /// The unit and the oil of a stop that was planned.
    planned: Option<(usize, Oil)>,
    is_pumped: bool,
    /// As typed; empty where it is not known.
    real: String,
}

impl Done {
    pub fn new(day: &DayPlan) -> Self {
        let routes = day.schedule.routes.iter().enumerate();
        let stops =
            routes.flat_map(|(unit, route)| route.stops.iter().map(move |stop| (unit, stop)));
        let stop = |(unit, stop): (usize, &crate::plan::Stop)| Stop {
            well: stop.well,
            name: day.scenario.place(stop.well).0.into(),
            planned: Some((unit, stop.oil)),
            is_pumped: true,
            real: String::new(),
        };
        Self { stops: stops.map(stop).collect(), has_new_stop: false }
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        let project = screen.project();
        ui.heading(tr!("Mark {date} done", date = locale::date(project.date)));
        ui.label(tr!("Untick the wells that were not pumped. Type the real volumes if you know them. The date then moves to the next working day."));
        self.take_keys(ui, screen);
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
                .spacing([20.0, 2.0])
                .show(ui, |ui| self.rows(ui, project.field.oil_unit.symbol()));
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
        let has_entries = self
            .stops
            .iter()
            .any(|stop| !stop.is_pumped || !stop.real.is_empty() || stop.planned.is_none());
        if has_entries {
            // Only Cancel throws them away.
            ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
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
                    return ui.memory_mut(|memory| memory.request_focus(volume_id(stop.well)));
                }
            }
        }
        screen.send(Command::MarkDone(pumped));
    }

    /// Typing clears the last error, and a digit typed at no box starts the first volume.
    fn take_keys(&self, ui: &Ui, screen: &mut Screen<'_>) {
        let typed = ui.input(|input| {
            input.events.iter().find_map(|event| match event {
                Event::Text(text) => text.chars().next(),
                _ => None,
            })
        });
        let Some(typed) = typed else { return };
        screen.view.error = None;
        let first = self.stops.iter().find(|stop| stop.is_pumped);
        if let Some(first) =
            first.filter(|_| typed.is_ascii_digit() && !ui.ctx().text_edit_focused())
        {
            ui.memory_mut(|memory| memory.request_focus(volume_id(first.well)));
        }
    }

    /// Enter and the arrows go along the volumes, and Enter from the last one to the button.
    fn rows(&mut self, ui: &mut Ui, unit: &str) {
        for title in [tr!("Pumped"), tr!("Planned ({unit})", unit), tr!("Real ({unit})", unit)] {
            ui.label(widgets::strong(title));
        }
        ui.end_row();
        let mut boxes: Vec<Response> = self.stops.iter_mut().map(|stop| stop.ui(ui)).collect();
        boxes.retain(Response::enabled);
        for pair in boxes.windows(2) {
            if inputs::is_entered(&pair[0]) || inputs::has_key(&pair[0], Key::ArrowDown) {
                return pair[1].request_focus();
            } else if inputs::has_key(&pair[1], Key::ArrowUp) {
                return pair[0].request_focus();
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
                self.add(index + 1, name);
                searchable(name) == searchable(&typed)
            }
            Err(message) => {
                screen.view.error = Some(message);
                false
            }
        }
    }

    fn add(&mut self, well: Node, name: &str) {
        match self.stops.iter_mut().find(|stop| stop.well == well) {
            Some(listed) => listed.is_pumped = true,
            None => {
                let (name, real) = (name.into(), String::new());
                self.stops.insert(0, Stop { well, name, planned: None, is_pumped: true, real });
                self.has_new_stop = true;
            }
        }
    }
}

/// The index of the well with this name, or of the only one whose name holds it.
fn named(field: &Field, typed: &str) -> Result<usize, String> {
    let name = |index: usize| field.wells[index].id.as_str();
    let found = panels::matches(field, typed);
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

fn volume_id(well: Node) -> Id {
    Id::unique(("real volume", well))
}

impl Stop {
    /// Gives the box for the real volume.
    fn ui(&mut self, ui: &mut Ui) -> Response {
        ui.horizontal(|ui| {
            ui.set_min_width(190.0);
            widgets::swatch(
                ui,
                self.planned.map_or(theme::colours(ui).well, |(unit, _)| theme::unit_colour(unit)),
            );
            ui.checkbox(&mut self.is_pumped, &self.name);
        });
        ui.label(self.planned.map_or_else(|| "–".into(), |(_, oil)| oil.figure()));
        let real = TextEdit::singleline(&mut self.real)
            .id(volume_id(self.well))
            .min_size(vec2(inputs::WIDTH, 0.0));
        let real = ui
            .add_enabled(self.is_pumped, real)
            .accessible_name(tr!("Real volume of {well}", well = self.name));
        ui.end_row();
        if real.lost_focus()
            && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape))
        {
            self.real.clear();
            real.request_focus();
        }
        real
    }

    fn outcome(&self) -> Result<(Node, Option<Oil>), String> {
        if self.real.trim().is_empty() {
            return Ok((self.well, None));
        }
        let amount =
            inputs::parse_number(&self.real).map_err(|cause| format!("{}: {cause}", self.name))?;
        let oil = Oil::new(amount).ok_or_else(|| FieldError::Oil(self.name.clone()).to_string())?;
        Ok((self.well, Some(oil)))
    }
}
