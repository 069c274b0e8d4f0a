//! The figures and the chart under the compared maps.

use eframe::egui::{Grid, RichText, ScrollArea, Ui, vec2};
use tr::tr;

use super::Entry;
use crate::app::panels::charts;
use crate::app::{theme, widgets};
use crate::day::DayPlan;
use crate::field::{Oil, OilUnit};
use crate::planner::studies::Study;
use crate::support::locale;

const ROW_HEIGHT: f32 = 22.0;
const CHART_WIDTH: f32 = 240.0;
/// A narrower table leaves the verdicts to the captions of the maps.
const WIDTH_WITH_VERDICTS: f32 = 720.0;

pub fn height(entries: usize) -> f32 {
    (ROW_HEIGHT * (entries + 1) as f32 + 16.0).max(150.0)
}

pub fn title(study: &Study, entry: &Entry) -> String {
    match study {
        Study::Fleets(_) => tr!("{n} unit" | "{n} units" % entry.fleet.units),
        Study::Shifts(_) => entry.fleet.shift.to_string(),
        Study::Methods(_) => entry.method.label(),
    }
}

pub fn ui(ui: &mut Ui, study: &Study, entries: &[Entry], unit: OilUnit) {
    ui.add_space(4.0);
    let size = ui.available_size();
    ui.horizontal_top(|ui| {
        ui.allocate_ui(vec2(size.x - CHART_WIDTH - 8.0, size.y), |ui| {
            ScrollArea::both().auto_shrink(false).show(ui, |ui| table(ui, study, entries, unit));
        });
        ui.vertical(|ui| chart(ui, study, entries, unit, size.y - 30.0));
    });
}

fn table(ui: &mut Ui, study: &Study, entries: &[Entry], unit: OilUnit) {
    let unit = unit.symbol();
    let has_verdicts = ui.available_width() >= WIDTH_WITH_VERDICTS;
    Grid::new("figures")
        .striped(true)
        .spacing([16.0, 0.0])
        .min_row_height(ROW_HEIGHT)
        .min_col_width(20.0)
        .show(ui, |ui| {
            ui.label("");
            let oil = (tr!("Oil ({unit})", unit), None);
            let verdict = has_verdicts.then(|| (tr!("Verdict"), None));
            for (heading, help) in [oil].into_iter().chain(headings(study, unit)).chain(verdict) {
                let label =
                    ui.label(RichText::new(heading).font(theme::bold(theme::SMALL_SIZE)).weak());
                if let Some(help) = help {
                    label.on_hover_text(help);
                }
            }
            ui.end_row();
            let mut before = None;
            for entry in entries {
                ui.label(widgets::strong(title(study, entry)));
                if let Some(plan) = entry.plan() {
                    ui.label(widgets::strong(plan.day.schedule.oil.figure()));
                    figures(study, &plan.day, before)
                        .into_iter()
                        .for_each(|figure| drop(ui.label(figure.unwrap_or_else(|| "–".into()))));
                    if has_verdicts {
                        widgets::verdict(ui, &plan.day);
                    }
                }
                before = entry.plan().map(|plan| plan.day.schedule.oil);
                ui.end_row();
            }
        });
}

/// One for each of the [`figures`], with what it means where that is not plain.
fn headings(study: &Study, unit: &str) -> [(String, Option<String>); 5] {
    let hours = (tr!("Hours"), Some(tr!("The hours of all units together.")));
    match study {
        Study::Methods(_) => [
            (
                tr!("Bound"),
                Some(tr!("The method has proven that no plan gives more oil than this.")),
            ),
            (
                tr!("Relaxation"),
                Some(tr!("A model's first bound, with parts of a visit allowed. Lower is better.")),
            ),
            (tr!("Nodes"), Some(tr!("How many cases the solver went through."))),
            (tr!("Seconds"), Some(tr!("How long the method ran."))),
            hours,
        ],
        _ => [
            (tr!("Extra oil"), Some(tr!("Over the row above."))),
            hours,
            ("km".into(), None),
            (tr!("Wells"), None),
            (tr!("{unit} a unit-hour", unit), Some(tr!("Oil for each hour that a unit works."))),
        ],
    }
}

/// `before` is the oil of the row above.
fn figures(study: &Study, day: &DayPlan, before: Option<Oil>) -> [Option<String>; 5] {
    let (schedule, model) = (&day.schedule, day.maker.model);
    let hours = schedule.total().hours();
    let two_places = |value: f64| locale::number(value, 2);
    match study {
        Study::Methods(_) => [
            Some(day.oil_bound().figure()),
            model.and_then(|model| model.relaxation).map(two_places),
            model.map(|model| locale::count(model.nodes as usize)),
            Some(two_places(day.maker.seconds)),
            Some(two_places(hours)),
        ],
        _ => [
            before.map(|before| {
                let sign = if schedule.oil < before { "" } else { "+" };
                format!("{sign}{}", (schedule.oil - before).figure())
            }),
            Some(locale::number(hours, 1)),
            Some(locale::number(schedule.length().km(), 1)),
            Some(locale::count(schedule.stop_count())),
            (hours > 0.0).then(|| two_places(schedule.oil.amount() / hours)),
        ],
    }
}

fn chart(ui: &mut Ui, study: &Study, entries: &[Entry], unit: OilUnit, height: f32) {
    let unit = unit.symbol();
    let oil = |entry: &Entry| entry.plan().map(|plan| plan.day.schedule.oil.amount());
    match study {
        Study::Shifts(_) => {
            let points =
                entries.iter().filter_map(|entry| Some([entry.fleet.shift.hours(), oil(entry)?]));
            charts::curve(
                ui,
                tr!("Oil ({unit}) by length of shift", unit),
                height,
                points.collect(),
            );
        }
        Study::Fleets(_) => {
            let bars = entries
                .iter()
                .map(|entry| (entry.fleet.units.to_string(), oil(entry).unwrap_or(0.0)));
            charts::bars(
                ui,
                tr!("Oil ({unit}) by number of units", unit),
                height,
                bars.collect(),
                None,
            );
        }
        Study::Methods(_) => {
            let seconds = |entry: &Entry| entry.plan().map_or(0.0, |plan| plan.day.maker.seconds);
            // The names on the command line, short enough to stand side by side.
            let bars = entries
                .iter()
                .map(|entry| (entry.method.key().replace("-index", ""), seconds(entry)));
            charts::bars(ui, tr!("Seconds by method"), height, bars.collect(), None);
        }
    }
}
