//! The units' table: what sets each truck apart.

use eframe::egui::{Button, ComboBox, Grid, ScrollArea, Ui};

use tr::tr;

use super::places;
use super::rules::{parse_meal, parse_tank};
use crate::app::command::Screen;
use crate::app::dialogs::{Next, closing_row, show_error, widen};
use crate::app::file_picker::FilePicker;
use crate::app::inputs::{self, optional};
use crate::app::job::Job;
use crate::app::panels::tables::heading;
use crate::app::state::Edit;
use crate::app::{keyboard, outside, theme, widgets};
use crate::field::{Clock, Fleet, Unit, limits};
use crate::import::fleet::{self, FleetTable, read_days_off, read_equipment, write_days_off};
use crate::support::locale;

const WIDTH: f32 = 960.0;
const TALLEST: f32 = 400.0;

#[derive(Default)]
pub struct UnitsDialog {
    /// Once the planner has asked for it.
    picker: Option<FilePicker>,
    reading: Option<Job<FleetTable>>,
    warnings: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Name,
    Start,
    Shift,
    Depot,
    Tank,
    Equipment,
    Break,
    DaysOff,
}

impl UnitsDialog {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        widen(ui, WIDTH);
        let edits = screen.commands.len();
        ui.heading(tr!("Each unit"));
        ui.label(tr!("An empty cell is as the panel on the left has it. Comparing fleets takes the units in this order."));
        ScrollArea::both()
            .max_height(TALLEST)
            .min_scrolled_height(TALLEST)
            .auto_shrink([false, true])
            .show(ui, |ui| {
                Grid::new("units")
                    .spacing([6.0, 4.0])
                    .min_col_width(0.0)
                    .show(ui, |ui| rows(ui, screen));
                ui.horizontal(|ui| self.buttons(ui, screen));
                self.read_table(ui, screen);
                self.warnings.iter().for_each(|warning| widgets::warning(ui, warning));
                places::ui(ui, screen);
                keyboard::follow(ui);
            });
        if screen.commands.len() > edits {
            screen.view.error = None;
        }
        show_error(ui, screen);
        let next = closing_row(ui, tr!("Close"), |_| {});
        if places::is_adding(screen.view.tool) { Next::Close } else { next }
    }

    fn buttons(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let fleet = &screen.project().fleet;
        if ui.add_enabled(fleet.units < limits::UNITS, Button::new(tr!("Add a unit"))).clicked() {
            screen.edit(Edit::Fleet(Fleet { units: fleet.units + 1, ..fleet.clone() }));
        }
        if self.picker.is_none() && ui.button(tr!("Read a table of units…")).clicked() {
            self.picker.insert(FilePicker::default()).focus();
        }
    }

    /// From a file that is named or dropped, or from pasted cells.
    fn read_table(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let picked = self.picker.as_mut().and_then(|picker| picker.ui(ui, &tr!("File of units")));
        let (path, cells) =
            (picked.or_else(|| outside::dropped(ui.ctx())), outside::pasted(ui.ctx()));
        if path.is_some() || (cells.is_some() && !ui.ctx().text_edit_focused()) {
            let field = screen.project().field.clone();
            self.reading = Some(Job::spawn(ui.ctx(), move |_| {
                let read = match path {
                    Some(path) => fleet::read(&path, &field),
                    None => {
                        fleet::read_text(&tr!("Pasted cells"), &cells.unwrap_or_default(), &field)
                    }
                };
                read.map_err(|error| error.to_string())
            }));
        }
        let Some(read) = Job::poll(&mut self.reading).pop() else { return };
        if let Ok(table) = &read {
            (self.picker, self.warnings) = (None, table.warnings.clone());
        }
        let shared = &screen.project().fleet;
        screen.edit_typed(Some(read), |table| Edit::Fleet(table.into_fleet(shared)));
    }
}

fn rows(ui: &mut Ui, screen: &mut Screen<'_>) {
    use Column::*;
    let (fleet, field) = (&screen.project().fleet, &screen.project().field);
    let columns = [
        (Name, tr!("Name"), 104.0),
        (Start, tr!("Start"), 62.0),
        (Shift, tr!("Shift (min)"), 76.0),
        (Depot, tr!("Depot"), 110.0),
        (Tank, tr!("Tank ({unit})", unit = field.oil_unit.symbol()), 82.0),
        (Equipment, tr!("Equipment"), 120.0),
        (Break, tr!("Break"), 130.0),
        (DaysOff, tr!("Days off"), 156.0),
    ];
    ui.label("");
    columns.iter().for_each(|(_, title, _)| drop(ui.label(heading(title.clone()))));
    ui.end_row();
    let all = fleet.own_rows(fleet.units);
    for (index, row) in all.iter().enumerate().take(fleet.units) {
        widgets::swatch(ui, theme::unit_colour(index));
        for (column, title, width) in &columns {
            let name = tr!("{column} of unit {number}", column = title, number = index + 1);
            let changed = match column {
                Depot => ui.name_inputs(name, |ui| depot(ui, screen, index, row, *width)).map(Ok),
                _ => {
                    let (value, hint) = column.shown(row, fleet, index);
                    inputs::cell(ui, name, value, hint, *width)
                        .map(|typed| column.written(row, fleet, &typed))
                }
            };
            screen.edit_typed(changed, |row| {
                let mut rows = all.clone();
                rows[index] = row;
                Edit::Fleet(Fleet { rows, ..fleet.clone() })
            });
        }
        let remove = tr!("Remove {unit}", unit = fleet.unit(index).name());
        if fleet.units > 1 && widgets::sign_button(ui, "×", remove).clicked() {
            let rows = [&all[..index], &all[index + 1..]].concat();
            screen.edit(Edit::Fleet(Fleet { units: fleet.units - 1, rows, ..fleet.clone() }));
        }
        ui.end_row();
    }
}

fn depot(ui: &mut Ui, screen: &Screen<'_>, index: usize, row: &Unit, width: f32) -> Option<Unit> {
    let field = &screen.project().field;
    let own =
        row.depot.as_deref().or(field.depot.as_ref().map(|depot| &*depot.id)).unwrap_or_default();
    let mut changed = None;
    ComboBox::from_id_salt(("depot", index)).width(width).truncate().selected_text(own).show_ui(
        ui,
        |ui| {
            for (at, depot) in field.depots().enumerate() {
                if widgets::choice(ui, depot.id == own, &depot.id) {
                    changed =
                        Some(Unit { depot: (at > 0).then(|| depot.id.clone()), ..row.clone() });
                }
            }
        },
    );
    changed
}

impl Column {
    /// The row's own value, and what holds without one.
    fn shown(self, row: &Unit, fleet: &Fleet, index: usize) -> (Option<String>, String) {
        let tank = |tank: crate::field::Oil| locale::editable(tank.amount());
        match self {
            Self::Name => (row.name.clone(), Fleet::default().unit(index).name()),
            Self::Start => (
                row.start.map(|at| Clock::from(at).to_string()),
                Clock::from(fleet.start).to_string(),
            ),
            Self::Shift => {
                (row.shift.map(|time| locale::editable(time.0)), locale::editable(fleet.shift.0))
            }
            Self::Tank => {
                (row.tank.map(tank), fleet.tank.map_or_else(|| tr!("tank" => "endless"), tank))
            }
            Self::Break => (
                row.meal.map(|meal| meal.to_string()),
                fleet.meal.map_or_else(|| tr!("break" => "none"), |meal| meal.to_string()),
            ),
            Self::Equipment => {
                (Some(Vec::from_iter(row.equipment.iter().cloned()).join(" ")), String::new())
            }
            Self::DaysOff => (Some(write_days_off(&row.calendar)), tr!("weekdays or dates")),
            Self::Depot => Default::default(),
        }
    }

    fn written(self, row: &Unit, fleet: &Fleet, typed: &str) -> Result<Unit, String> {
        let mut row = row.clone();
        match self {
            Self::Name => row.name = optional(typed, |name| Ok(name.into()))?,
            Self::Start => row.start = optional(typed, inputs::parse_time)?,
            Self::Shift => row.shift = optional(typed, inputs::parse_minutes)?,
            Self::Tank => row.tank = optional(typed, parse_tank)?,
            Self::Break => {
                let (like, start) = (row.meal.or(fleet.meal), row.start.unwrap_or(fleet.start));
                row.meal = optional(typed, |typed| parse_meal(typed, like, start))?;
            }
            Self::Equipment => row.equipment = read_equipment(typed),
            Self::DaysOff => row.calendar = read_days_off(typed)?,
            Self::Depot => {}
        }
        Ok(row)
    }
}
