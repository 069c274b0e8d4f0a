//! Marking the day done: which stops were really pumped, and how much.

use eframe::egui::{Grid, Id, Key, Response, ScrollArea, TextEdit, Ui, vec2};
use tr::tr;

use super::{Next, default_button, footer};
use crate::app::command::{Command, Screen};
use crate::app::{inputs, keyboard, theme, widgets};
use crate::field::{FieldError, Oil, Stock, Well};
use crate::plan::Node;
use crate::solve::DayPlan;
use crate::support::locale;
use crate::support::text::searchable;

const TALLEST_LIST: f32 = 300.0;

pub struct Done {
    stops: Vec<Stop>,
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
        Self { stops: stops.map(stop).collect() }
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        let project = screen.project();
        ui.heading(tr!("Mark {date} done", date = locale::date(project.date)));
        ui.label(tr!("Untick the wells that were not pumped. Type the real volumes if you know them. The date then moves to the next working day."));
        ScrollArea::vertical()
            .max_height(TALLEST_LIST)
            .min_scrolled_height(TALLEST_LIST)
            .auto_shrink([false, true])
            .show(ui, |ui| {
                Grid::new("stops").striped(true).spacing([20.0, 2.0]).show(ui, |ui| {
                    let unit = project.field.oil_unit.symbol();
                    for title in
                        [tr!("Pumped"), tr!("Planned ({unit})", unit), tr!("Real ({unit})", unit)]
                    {
                        ui.label(widgets::strong(title));
                    }
                    ui.end_row();
                    let boxes: Vec<Response> =
                        self.stops.iter_mut().map(|stop| stop.ui(ui)).collect();
                    // Enter goes down the volumes, and from the last one to the button.
                    let mut below = boxes
                        .iter()
                        .skip_while(|real| {
                            !inputs::is_entered(real) && !inputs::has_key(real, Key::ArrowDown)
                        })
                        .skip(1);
                    let mut above = boxes
                        .iter()
                        .rev()
                        .skip_while(|real| !inputs::has_key(real, Key::ArrowUp))
                        .skip(1);
                    let next = below
                        .find(|real| real.enabled())
                        .or_else(|| above.find(|real| real.enabled()));
                    next.into_iter().for_each(Response::request_focus);
                });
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
        footer(ui, screen, |ui, screen| {
            if default_button(ui, tr!("Mark done")) && is_known {
                match self.stops.iter().filter(|stop| stop.is_pumped).map(Stop::outcome).collect() {
                    Ok(pumped) => screen.send(Command::MarkDone(pumped)),
                    Err(message) => screen.view.error = Some(message),
                }
            }
        })
    }

    /// A well that was pumped although the plan left it out. It goes to the top of the list, and
    /// its volume gets the keyboard. Tells whether the name, if one was just given, is a well's.
    fn another_well(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> bool {
        let label = tr!("Also pumped");
        ui.label(&label);
        let id = inputs::id_of(ui, &label);
        let typed = inputs::text(ui, label, "", |edit| edit.hint_text(tr!("Well name")));
        let Some(typed) = typed else {
            return true;
        };
        let wells = &screen.project().field.wells;
        let alike = || wells.iter().position(|well| searchable(&well.id) == searchable(&typed));
        let Some(index) = wells.iter().position(|well| well.id == typed).or_else(alike) else {
            screen.view.error = Some(tr!("No well has that name."));
            ui.memory_mut(|memory| memory.request_focus(id));
            return false;
        };
        let well = index + 1;
        match self.stops.iter_mut().find(|stop| stop.well == well) {
            Some(listed) => listed.is_pumped = true,
            None => {
                let (name, real) = (wells[index].id.clone(), String::new());
                self.stops.insert(0, Stop { well, name, planned: None, is_pumped: true, real });
            }
        }
        screen.view.error = None;
        ui.memory_mut(|memory| memory.request_focus(volume_id(well)));
        true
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
