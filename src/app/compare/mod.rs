//! The Compare tab: what to compare, and the maps side by side.

mod comparison;
mod table;

use eframe::egui::{
    Align, Button, Frame, Label, Layout, Panel, RichText, ScrollArea, TextWrapMode, Ui, vec2,
};
use tr::tr;

pub use comparison::{Comparison, Entry};

use crate::app::command::{Command, Screen};
use crate::app::panels::maps;
use crate::app::state::Compared;
use crate::app::{inputs, keyboard, theme, widgets};
use crate::day::{DayPlan, Method};
use crate::export::text;
use crate::field::{Fleet, Minutes, Stock, Well};
use crate::planner::studies::{MOST_FLEETS, Study};

const MOST_ACROSS: usize = 3;
/// A map's title and the line under it.
const CAPTION_HEIGHT: f32 = 54.0;

pub struct Compare {
    fewest: usize,
    most: usize,
}

impl Default for Compare {
    fn default() -> Self {
        Self { fewest: 1, most: 3 }
    }
}

impl Compare {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        ui.horizontal(|ui| self.controls(ui, screen));
        let comparison = screen.session.comparison(screen.view.compared);
        let (entries, is_stale) =
            (comparison.entries(), comparison.is_stale(screen.session.document.inputs()));
        if let Some(error) = &comparison.run.error {
            widgets::error(ui, error);
        } else if is_stale {
            widgets::warning(
                ui,
                tr!("This comparison is stale: its inputs have changed. Compare again."),
            );
        }
        let Some((study, _)) = comparison.subject.as_ref().filter(|_| !entries.is_empty()) else {
            return invitation(ui, screen.view.compared);
        };
        let last = entries.iter().rev().find_map(|entry| entry.plan());
        if let Some(off) = last.and_then(|plan| plan.day.scenario.units_off()) {
            widgets::warning(ui, off);
        }
        let refills = |well: &Well| matches!(well.stock, Stock::Refilling(_));
        if matches!(study, Study::Fleets(_)) && screen.project().field.wells.iter().any(refills) {
            widgets::note(
                ui,
                tr!(
                    "This is one day. Oil that is left waits in the wells, so over a week another unit may add less: Days ahead shows that."
                ),
            );
        }
        let height = table::height(entries.len()).min(0.42 * ui.available_height());
        Panel::bottom("comparison")
            .frame(Frame::NONE)
            .show_separator_line(false)
            .resizable(false)
            .exact_size(height)
            .show(ui, |ui| {
                table::ui(ui, study, entries, screen.project().field.oil_unit);
            });
        Self::maps(ui, screen, study, is_stale);
    }

    fn controls(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        for (kind, label) in [
            (Compared::Fleets, tr!("Fleets")),
            (Compared::Shifts, tr!("Shifts")),
            (Compared::Methods, tr!("Methods")),
        ] {
            if ui.add(Button::new(label).selected(screen.view.compared == kind)).clicked() {
                screen.view.compared = kind;
            }
        }
        if screen.view.compared == Compared::Fleets {
            ui.separator();
            ui.label(tr!("Units from"));
            self.fewest = inputs::stepper(ui, &tr!("Smallest fleet"), self.fewest, 1..=self.most)
                .unwrap_or(self.fewest);
            ui.label(tr!("to"));
            self.most =
                inputs::stepper(ui, &tr!("Largest fleet"), self.most, self.fewest..=MOST_FLEETS)
                    .unwrap_or(self.most);
        }

        let comparison = screen.session.comparison(screen.view.compared);
        if comparison.run.is_running() {
            widgets::note(ui, tr!("Still improving…"));
        }
        if !comparison.entries().is_empty() {
            let has_small_tours =
                maps::follow(screen, comparison.entries().iter().map(|entry| &entry.scene));
            widgets::at_right_in_order(ui, |ui| maps::fit_buttons(ui, screen, has_small_tours));
        }
    }

    pub fn study(&self, compared: Compared, fleet: &Fleet) -> Study {
        match compared {
            Compared::Fleets => Study::Fleets(self.fewest..=self.most),
            // From an eighth less to half as much again: 7 to 12 hours around a shift of 8.
            Compared::Shifts => Study::Shifts(
                (7..=12).map(|eighths| Minutes(fleet.shift.0 * f64::from(eighths) / 8.0)).collect(),
            ),
            Compared::Methods => Study::Methods(
                Method::ALL.into_iter().filter(|method| method.fits(fleet.units)).collect(),
            ),
        }
    }

    fn maps(ui: &mut Ui, screen: &mut Screen<'_>, study: &Study, is_stale: bool) {
        let entries = screen.session.comparison(screen.view.compared).entries();
        let across = if entries.len() == 4 || entries.len() > 6 {
            MOST_ACROSS + 1
        } else {
            entries.len().min(MOST_ACROSS)
        };
        let rows = entries.len().div_ceil(across);
        let height = (ui.available_height() / rows as f32 - CAPTION_HEIGHT - 8.0).max(120.0);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for row in entries.chunks(across) {
                ui.columns(across, |columns| {
                    for (ui, entry) in columns.iter_mut().zip(row) {
                        Self::one_map(
                            ui,
                            screen,
                            table::title(study, entry),
                            entry,
                            height,
                            is_stale,
                        );
                    }
                });
            }
            keyboard::follow(ui);
        });
    }

    fn one_map(
        ui: &mut Ui,
        screen: &mut Screen<'_>,
        title: String,
        entry: &Entry,
        height: f32,
        is_stale: bool,
    ) {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.horizontal(|ui| {
            widgets::at_right(ui, |ui| {
                let adopt = ui.add_enabled(
                    entry.plan().is_some() && !is_stale,
                    Button::new(tr!("Use this plan")),
                );
                if adopt.accessible_name(tr!("Use the plan for {title}", title)).clicked() {
                    screen.commands.extend(entry.plan().cloned().map(Command::Adopt));
                }
                widgets::rest_of_row(ui, widgets::strong(&title));
            });
        });
        let size = vec2(ui.available_width(), height);
        let lens =
            maps::show(ui, screen, tr!("Map for {title}", title), &entry.scene, size, true).lens;
        if let Some(plan) = entry.plan() {
            figures(&mut maps::overlay(ui, &lens, Layout::top_down(Align::Min)), &plan.day);
        }
        ui.style_mut().wrap_mode = Some(TextWrapMode::Truncate);
        ui.horizontal(|ui| match (entry.plan(), &entry.error) {
            (Some(plan), _) => widgets::verdict(ui, &plan.day),
            (None, Some(error)) => ui.colored_label(ui.visuals().error_fg_color, error),
            (None, None) => ui.weak(tr!("No plan yet")),
        });
    }
}

/// The plan's oil over its map, with each unit's where that leaves most of the map in sight.
fn figures(ui: &mut Ui, day: &DayPlan) {
    const ROW_HEIGHT: f32 = 15.0;
    let oil_unit = day.scenario.field.oil_unit;
    let has_room =
        ROW_HEIGHT * (day.schedule.routes.len() + 2) as f32 <= 0.3 * ui.available_height();
    let units = |ui: &mut Ui| {
        ui.spacing_mut().interact_size.y = ROW_HEIGHT;
        for (unit, route) in day.schedule.routes.iter().enumerate() {
            let share = match route.works() {
                true => format!("{} · {}", route.oil().display(oil_unit), route.total()),
                false => text::unit_totals(day, unit),
            };
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 4.0;
                widgets::swatch(ui, theme::unit_colour(unit));
                let line = RichText::new(format!("{}: {share}", text::name_of(day, unit))).small();
                ui.add(Label::new(line).truncate());
            });
        }
    };
    widgets::card(ui).inner_margin(4).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        let oil = ui.label(widgets::strong(day.schedule.oil.display(oil_unit)));
        if has_room { units(ui) } else { drop(oil.on_hover_ui(units)) }
    });
}

pub fn verb(compared: Compared) -> String {
    match compared {
        Compared::Fleets => tr!("Compare fleets"),
        Compared::Shifts => tr!("Compare shifts"),
        Compared::Methods => tr!("Compare methods"),
    }
}

fn invitation(ui: &mut Ui, compared: Compared) {
    ui.add_space(8.0);
    ui.heading(match compared {
        Compared::Fleets => tr!("Is another truck worth it?"),
        Compared::Shifts => tr!("What would overtime buy?"),
        Compared::Methods => tr!("How do the planning methods fare on this field?"),
    });
    ui.label(tr!("The plans appear side by side, with the oil and time of each. Any of them can become the day's plan."));
    widgets::note(ui, tr!("Press “{button}” at the lower left.", button = verb(compared)));
    if compared == Compared::Methods {
        ui.label(tr!("This is for study: for daily work, Automatic is all you need. The methods named “Paper” are the models that Santos, Duhamel and Aloise published for this problem."));
    }
}
