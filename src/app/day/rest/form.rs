//! What the planner has heard: the time, and news of each unit and stop.

use std::collections::BTreeSet;

use eframe::egui::{ComboBox, Grid, Ui};
use jiff::civil::Date;
use tr::tr;

use crate::app::command::Screen;
use crate::app::dialogs::Next;
use crate::app::inputs::{self, optional};
use crate::app::map::Tool;
use crate::app::roads::RoadTool;
use crate::app::well_names::well_named;
use crate::app::{theme, widgets};
use crate::day::{DayPlan, News, Outcome, Report, Route, Stop, UnitNews};
use crate::field::{Clock, Field, FieldError, Minutes, Oil};
use crate::support::text::searchable;
use crate::support::{is_default, locale};

#[derive(Clone, PartialEq)]
pub struct NewsDraft {
    pub news: News,
    pub urgent: BTreeSet<String>,
    /// The date, and the time at which its rest was last planned.
    about: (Date, Option<Clock>),
}

fn subject(sent: &DayPlan) -> (Date, Option<Clock>) {
    (sent.scenario.date, sent.scenario.overrides.progress.as_ref().map(|progress| progress.at))
}

impl NewsDraft {
    /// At the time on the wall, if that is within the day; else in its middle.
    pub fn new(sent: &DayPlan) -> Self {
        let (fleet, now) = (&sent.scenario.fleet, jiff::ZonedDateTime::now());
        let first = fleet.unit(0);
        let hours =
            Clock::from(first.start)..Clock(Clock::from(first.start).0 + first.shift.0 as u32);
        let wall = Some(Clock::from(now.time()))
            .filter(|at| now.date() == sent.scenario.date && *at >= hours.start);
        let at = wall.unwrap_or(Clock(hours.start.0.midpoint(hours.end.0)));
        let about = subject(sent);
        Self {
            news: News::at(about.1.map_or(at, |last| last.max(at))),
            urgent: sent.scenario.overrides.urgent.clone(),
            about,
        }
    }

    pub fn is_about(&self, sent: &DayPlan) -> bool {
        self.about == subject(sent)
    }

    /// `answer` tells which stops count as done. Asks to close when the map is wanted.
    pub fn ui(
        &mut self,
        ui: &mut Ui,
        screen: &mut Screen<'_>,
        sent: &DayPlan,
        answer: Option<&DayPlan>,
    ) -> Next {
        let (field, before) = (&screen.project().field, self.clone());
        let mut faults = Vec::new();
        let mut next = Next::Stay;
        ui.horizontal(|ui| {
            ui.label(widgets::strong(tr!("The time now")));
            let typed = inputs::cell(
                ui,
                tr!("The time now"),
                Some(self.news.at.to_string()),
                String::new(),
                70.0,
            );
            faults.extend(
                typed.and_then(|typed| {
                    inputs::parse_clock(&typed).map(|at| self.news.at = at).err()
                }),
            );
            let help = tr!(
                "What you have entered here is kept. Click the road, and then Plan from now again."
            );
            if !screen.project().routing.roads().is_empty()
                && ui.button(tr!("A road is closed…")).on_hover_text(help).clicked()
            {
                (screen.view.tool, next) = (Tool::Road(RoadTool::Close), Next::Close);
            }
        });
        ui.horizontal_wrapped(|ui| faults.extend(self.urgent_wells(ui, field).err()));
        for well in answer.iter().flat_map(|day| day.urgent_too_late(sent)) {
            widgets::warning(
                ui,
                tr!(
                    "{well} counts as pumped by now, so no unit is sent to it. If it was not, say so under its unit's stops.",
                    well
                ),
            );
        }
        for (unit, route) in
            sent.schedule.routes.iter().enumerate().take(screen.project().fleet.units)
        {
            widgets::wide(
                ui,
                widgets::card(ui)
                    .outer_margin(eframe::egui::Margin { right: 8, ..Default::default() }),
                |ui| {
                    let mut told = self.news.units.remove(&unit).unwrap_or_default();
                    faults.extend(
                        ui.push_id(unit, |ui| unit_news(ui, sent, field, unit, &mut told))
                            .inner
                            .err(),
                    );
                    self.news.units.extend((!is_default(&told)).then_some((unit, told)));
                    if !route.stops.is_empty() {
                        ui.push_id(unit, |ui| {
                            ui.collapsing(tr!("Its stops: failed, blocked or not done yet"), |ui| {
                                Grid::new("stops").min_col_width(0.0).show(ui, |ui| {
                                    faults.extend(route.stops.iter().filter_map(|stop| {
                                        self.stop(ui, sent, route, stop, answer).err()
                                    }));
                                });
                            })
                        });
                    }
                },
            );
        }
        if !faults.is_empty() || *self != before {
            screen.view.error = faults.pop();
        }
        next
    }

    fn urgent_wells(&mut self, ui: &mut Ui, field: &Field) -> Result<(), String> {
        ui.label(tr!("Now urgent"));
        let typed = inputs::cell(ui, tr!("Now urgent"), None, tr!("Well name"), 120.0);
        self.urgent.retain(|well| {
            !ui.button(format!("{well} ×")).on_hover_text(tr!("Not urgent after all")).clicked()
        });
        if let Some(typed) = typed.filter(|typed| !typed.is_empty()) {
            self.urgent.insert(field.wells[well_named(field, &typed)?].id.clone());
        }
        Ok(())
    }

    /// Ends its row.
    fn stop(
        &mut self,
        ui: &mut Ui,
        sent: &DayPlan,
        route: &Route,
        stop: &Stop,
        answer: Option<&DayPlan>,
    ) -> Result<(), String> {
        let well = sent.scenario.place(stop.well).0;

        let is_done =
            answer.map_or(stop.start < self.news.at.since(route.start), |day| day.has_pumped(well));
        let mut report = self.news.wells.get(well).copied();
        let label = |outcome: Option<Outcome>| match outcome {
            None if is_done => tr!("As planned: done"),
            None => tr!("As planned: to do"),
            Some(Outcome::Pumped) => tr!("Pumped"),
            Some(Outcome::Failed) => tr!("Failed"),
            Some(Outcome::NotYet) => tr!("Not done yet"),
        };
        widgets::note(ui, route.clock(stop.start));
        ui.horizontal(|ui| {
            ui.set_width(120.0);
            widgets::well_name(ui, well);
        });
        ui.name_inputs(tr!("News of {well}", well), |ui| {
            let chosen = report.map(|report| report.outcome);
            let list = ComboBox::from_id_salt(well).width(150.0);
            let outcomes =
                [None, Some(Outcome::Pumped), Some(Outcome::Failed), Some(Outcome::NotYet)];
            if let Some(outcome) = widgets::pick(ui, list, chosen, outcomes, label) {
                report = outcome.map(|outcome| Report { outcome, ..Report::default() });
            }
        });
        let real = report.and_then(|report| report.oil).map(|oil| locale::editable(oil.amount()));
        let hint = format!("{} {}", stop.oil.figure(), sent.scenario.field.oil_unit.symbol());
        let typed = is_done
            .then(|| inputs::cell(ui, tr!("Real volume of {well}", well), real, hint, 72.0))
            .flatten();
        ui.end_row();
        if let Some(typed) = typed {
            let oil = |typed: &str| {
                Oil::new(inputs::parse_number(typed)?)
                    .ok_or_else(|| FieldError::Oil(well.into()).to_string())
            };
            report = Some(Report { oil: optional(&typed, oil)?, ..Report::default() });
        }
        self.news.wells.remove(well);
        self.news.wells.extend(report.map(|report| (well.into(), report)));
        Ok(())
    }
}

fn unit_news(
    ui: &mut Ui,
    sent: &DayPlan,
    field: &Field,
    unit: usize,
    told: &mut UnitNews,
) -> Result<(), String> {
    let name = sent.scenario.unit_name(unit);
    let of = |what: String| tr!("{column} of {well}", column = what, well = name);
    ui.horizontal(|ui| {
        widgets::swatch(ui, theme::unit_colour(unit));
        ui.label(widgets::strong(&name));
        let was_out = sent.scenario.is_out_of_service(unit);
        let mut is_out = told.out_of_service.unwrap_or(was_out);
        let tick = widgets::at_right(ui, |ui| ui.checkbox(&mut is_out, tr!("Out of service")));
        if tick.accessible_name(tr!("{unit} is out of service", unit = name)).changed() {
            told.out_of_service = Some(is_out).filter(|&is_out| is_out != was_out);
        }
    });
    let (late, place) = ui
        .horizontal(|ui| {
            ui.label(tr!("Late by"));
            let late =
                Some(told.late).filter(|late| *late > Minutes(0.0)).map(|late| late.to_string());
            let late = inputs::cell(ui, of(tr!("Delay")), late, Minutes(0.0).to_string(), 80.0);
            ui.label(tr!("Is at"));
            (late, inputs::cell(ui, of(tr!("Place")), told.place.clone(), tr!("as planned"), 130.0))
        })
        .inner;
    if sent.scenario.fleet.unit(unit).meal.is_some() {
        let label = |taken: Option<bool>| match taken {
            None => tr!("as planned"),
            Some(true) => tr!("taken"),
            Some(false) => tr!("not taken yet"),
        };
        ui.horizontal(|ui| {
            widgets::labelled(ui, tr!("Break"), |ui| {
                let (list, answers) =
                    (ComboBox::from_id_salt("break"), [None, Some(true), Some(false)]);
                let picked = widgets::pick(ui, list, told.break_taken, answers, label);
                told.break_taken = picked.unwrap_or(told.break_taken);
            });
        });
    }
    if let Some(typed) = late {
        told.late = optional(&typed, inputs::parse_minutes)?.unwrap_or_default();
    }
    if let Some(typed) = place {
        told.place = optional(&typed, |typed| place_named(field, typed))?;
    }
    Ok(())
}

/// A depot or station by its whole name, or a well by enough of it.
fn place_named(field: &Field, typed: &str) -> Result<String, String> {
    match field.places().find(|(name, _)| searchable(name) == searchable(typed)) {
        Some((name, _)) => Ok(name.into()),
        None => well_named(field, typed).map(|index| field.wells[index].id.clone()),
    }
}
