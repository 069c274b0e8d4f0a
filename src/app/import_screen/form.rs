//! The choices beside the table: sheet, filter, second file, coordinate system and defaults.

use eframe::egui::{Frame, Ui};
use tr::tr;

use super::controls::{INPUT_WIDTH, list, removable};
use super::filter_picker::FilterPicker;
use super::grid_picker::GridPicker;
use super::loading::Request;
use super::messages;
use crate::app::file_picker::FilePicker;
use crate::app::{inputs, keyboard, widgets};
use crate::field::Minutes;
use crate::import::wells::{Choices, MappedTable, Problem, Reading, Setting};
use crate::support::locale;

#[derive(Default)]
pub struct Form {
    /// A text box or an open list had the keyboard in the last frame.
    pub had_focus: bool,
    filter: FilterPicker,
    join: FilePicker,
    grid: GridPicker,
    /// Why the last number that was typed was not taken.
    complaint: Option<String>,
}

impl Form {
    pub fn ui(&mut self, ui: &mut Ui, reading: &Reading, request: &mut Request) {
        ui.spacing_mut().item_spacing.y = 4.0;
        let warned =
            reading.notes.iter().filter(|note| note.is_warning).filter_map(|note| note.setting);
        let wanted: Vec<Setting> = match &reading.error {
            Some(error) => Vec::from_iter(error.problem.setting()),
            None => warned.collect(),
        };
        let section = |ui: &mut Ui,
                       title: String,
                       settings: &[Setting],
                       contents: &mut dyn FnMut(&mut Ui)| {
            // The section that holds the answer to a question or a warning stands out.
            let is_wanted = settings.iter().any(|setting| wanted.contains(setting));
            let frame = if is_wanted {
                widgets::card(ui).stroke((1.5, ui.visuals().warn_fg_color))
            } else {
                Frame::NONE
            };
            widgets::wide(ui, frame.inner_margin(6), |ui| {
                ui.label(widgets::strong(title));
                contents(ui);
            });
        };
        section(
            ui,
            tr!("Rows to read"),
            &[Setting::Sheet, Setting::Filter, Setting::Periods],
            &mut |ui| {
                let choices = &mut request.choices;
                sheet(ui, tr!("Sheet"), reading.sides.first(), &mut choices.sheet);
                self.filter.ui(ui, &reading.sides, &mut choices.filters);
                if reading.sides.iter().any(MappedTable::is_series) {
                    let help = tr!(
                        "What is taken of a well that has a row for each of several months or days."
                    );
                    one_of(
                        ui,
                        tr!("Of several periods"),
                        help,
                        &messages::period_choices(),
                        &mut choices.periods,
                    );
                }
                if choices.skip_hidden_rows {
                    ui.checkbox(&mut choices.skip_hidden_rows, tr!("Leave hidden rows out"));
                }
                if choices.skip_bad_rows {
                    ui.checkbox(
                        &mut choices.skip_bad_rows,
                        tr!("Leave out rows that cannot be read"),
                    );
                }
            },
        );
        section(ui, tr!("Second file"), &[Setting::Positions, Setting::Oil], &mut |ui| {
            self.second_file(ui, reading, request)
        });
        let choices = &mut request.choices;
        section(ui, tr!("Coordinate system"), &[Setting::Grid], &mut |ui| {
            let is_asked = reading
                .error
                .as_ref()
                .is_some_and(|error| matches!(error.problem, Problem::WhichGrid { .. }));
            if !is_asked && choices.grid.is_none() {
                widgets::note(
                    ui,
                    tr!("Needed only where the file does not say, as for UTM or State Plane."),
                );
            }
            self.grid.ui(ui, &mut choices.grid, is_asked);
        });
        section(
            ui,
            tr!("Where the file has none"),
            &[Setting::Depot, Setting::Operation, Setting::Oil],
            &mut |ui| self.defaults(ui, reading, choices),
        );
        section(ui, tr!("Numbers and dates"), &[Setting::Decimal, Setting::DateOrder], &mut |ui| {
            either(ui, tr!("Decimal mark"), messages::decimal_marks(), &mut choices.decimal);
            either(ui, tr!("Dates"), messages::date_orders(), &mut choices.date_order);
        });
        keyboard::follow(ui);
    }

    fn second_file(&mut self, ui: &mut Ui, reading: &Reading, request: &mut Request) {
        let Some(path) = &request.join else {
            widgets::note(ui, tr!("For the oil or the positions. Wells are matched by name."));
            request.join = self.join.ui(ui, &tr!("File to join"));
            return;
        };
        let is_removed = removable(ui, &path.file_name().unwrap_or_default().to_string_lossy());
        sheet(ui, tr!("Its sheet"), reading.sides.get(1), &mut request.choices.joined_sheet);
        if is_removed {
            let is_own = |header: &String| {
                reading.sides.first().is_some_and(|side| side.table.column(header).is_some())
            };
            request.choices.columns.retain(|(header, _)| is_own(header));
            request.choices.filters.retain(|filter| is_own(&filter.header));
            (request.join, request.choices.joined_sheet) = (None, None);
        }
    }

    fn defaults(&mut self, ui: &mut Ui, reading: &Reading, choices: &mut Choices) {
        let help =
            tr!("A row's name, or latitude and longitude. It can also be placed on the map later.");
        if let Some(typed) =
            text_row(ui, tr!("Depot"), help, choices.depot.as_deref(), tr!("Name or lat, lon"))
        {
            choices.depot = Some(typed).filter(|typed| !typed.is_empty());
        }
        let mut minutes = choices.operation.map(|time| time.0);
        let help = tr!("Connecting, pumping and disconnecting at one well.");
        self.number(ui, tr!("Operation time"), help, tr!("minutes"), &mut minutes);
        choices.operation = minutes.map(Minutes);
        let unit = if reading.field.wells.is_empty() {
            tr!("amount")
        } else {
            reading.field.oil_unit.symbol().into()
        };
        let help = tr!("What a unit collects at each well that has no amount in the file.");
        self.number(ui, tr!("Oil in a well"), help, unit, &mut choices.oil);
        if let Some(complaint) = &self.complaint {
            ui.colored_label(ui.visuals().error_fg_color, complaint);
        }
    }

    fn number(
        &mut self,
        ui: &mut Ui,
        label: String,
        help: String,
        unit: String,
        value: &mut Option<f64>,
    ) {
        let Some(typed) = text_row(ui, label, help, value.map(locale::editable).as_deref(), unit)
        else {
            return;
        };
        match inputs::optional(&typed, inputs::parse_number) {
            Ok(number) => (*value, self.complaint) = (number, None),
            Err(complaint) => self.complaint = Some(complaint),
        }
    }
}

fn text_row(
    ui: &mut Ui,
    label: String,
    help: String,
    value: Option<&str>,
    hint: String,
) -> Option<String> {
    widgets::form_row(ui, label.clone(), help, |ui| {
        inputs::live_text(ui, label, value.unwrap_or_default(), |edit| {
            edit.hint_text(hint).desired_width(INPUT_WIDTH)
        })
    })
}

fn sheet(ui: &mut Ui, label: String, side: Option<&MappedTable>, choice: &mut Option<String>) {
    let Some(side) = side.filter(|side| side.sheets.len() > 1) else { return };
    list(ui, label, tr!("The sheet of the workbook that is read."), &side.table.sheet, |ui| {
        for name in &side.sheets {
            if widgets::choice(ui, *name == side.table.sheet, name) {
                *choice = Some(name.clone());
            }
        }
    });
}

fn either<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: String,
    options: [(T, String); 2],
    choice: &mut Option<T>,
) {
    let given = options.map(|(value, text)| (Some(value), text));
    let all: Vec<_> = [(None, tr!("From the file"))].into_iter().chain(given).collect();
    one_of(ui, label, tr!("Counts only for values that can be read two ways."), &all, choice);
}

pub(super) fn one_of<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: String,
    help: String,
    all: &[(T, String)],
    choice: &mut T,
) {
    let selected = all.iter().find(|(value, _)| value == choice).map_or("", |(_, text)| text);
    list(ui, label, help, selected, |ui| {
        for (value, text) in all {
            if widgets::choice(ui, value == choice, text) {
                *choice = *value;
            }
        }
    });
}
