//! The left panel: the field, the fleet, how to plan, and the Plan button.

use eframe::egui::{
    Button, CollapsingHeader, ComboBox, Frame, Label, Panel, RichText, ScrollArea, Ui, vec2,
};
use tr::tr;

use super::roads;
use crate::app::action::Action;
use crate::app::command::Screen;
use crate::app::map::Tool;
use crate::app::state::{Edit, Tab};
use crate::app::widgets::{self, form_row};
use crate::app::{inputs, theme};
use crate::field::{Fleet, KmPerHour, Minutes, Oil, Position, Stock, limits};
use crate::plan::ScenarioError;
use crate::project::Settings;
use crate::solve::Method;
use crate::support::locale;
use crate::travel::TravelError;

pub struct Setup {
    /// What is offered for wells that have none.
    operation: Minutes,
    oil: f64,
}

impl Default for Setup {
    fn default() -> Self {
        Self { operation: Minutes(30.0), oil: 1.0 }
    }
}

impl Setup {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        field_title(ui, screen);
        Panel::bottom("plan button")
            .frame(Frame::NONE)
            .show_separator_line(false)
            .resizable(false)
            .show(ui, |ui| plan_button(ui, screen));
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            self.ask_for_what_is_missing(ui, screen);
            widgets::section(ui, tr!("Fleet"));
            fleet(ui, screen);
            day(ui, screen);
            if screen.project().field.depot.is_some() {
                depot(ui, screen);
            }
            roads::ui(ui, screen);
            widgets::section(ui, tr!("Planning"));
            settings(ui, screen);
        });
    }

    fn ask_for_what_is_missing(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let Some(lack) = &screen.session.lack else {
            return;
        };
        let unit = screen.project().field.oil_unit.symbol();
        widgets::callout(ui, theme::colours(ui).warn, |ui| match lack {
            ScenarioError::Travel(TravelError::NoDepot) => {
                ui.label(widgets::strong(tr!("Where do the units start?")));
                ui.label(tr!("Click the map to place the depot, or type its position."));
                depot_position(ui, screen);
            }
            ScenarioError::NoOperation { count, .. } => {
                let title = tr!("How long does a well take?");
                ui.label(widgets::strong(&title));
                ui.label(tr!("{n} well has no time for connecting, pumping and disconnecting."
                    | "{n} wells have no time for connecting, pumping and disconnecting."
                        % *count));
                if fill(ui, &title, &mut self.operation.0, limits::SHIFT.0, "min") {
                    screen.edit(Edit::FillOperation(self.operation));
                }
            }
            ScenarioError::NoOil => {
                let title = tr!("How much oil does a well give?");
                ui.label(widgets::strong(&title));
                ui.label(tr!("The file does not say. Give one amount now, and correct single wells in the table."));
                if fill(ui, &title, &mut self.oil, limits::WELL_OIL, unit) {
                    screen.edit(Edit::FillOil(Oil::new(self.oil).unwrap_or_default()));
                }
            }
            other => drop(ui.label(other.to_string())),
        });
    }
}

/// An amount, and a button that gives it to the wells that lack one.
fn fill(ui: &mut Ui, name: &str, value: &mut f64, most: f64, unit: &str) -> bool {
    ui.horizontal(|ui| {
        if let Some(typed) = inputs::number(ui, name, *value, 0.0..=most, 0.5, unit) {
            *value = typed;
        }
        ui.add(widgets::primary(ui, tr!("Use this"))).clicked()
    })
    .inner
}

fn field_title(ui: &mut Ui, screen: &Screen<'_>) {
    let (field, scene) = (&screen.project().field, &screen.session.scene);
    ui.add(Label::new(RichText::new(&field.name).font(theme::bold(15.0))).truncate());
    let wells = tr!(
        "{count} well" | "{count} wells" % field.wells.len(),
        count = locale::count(field.wells.len())
    );
    let oil: Oil = scene.wells.iter().map(|marker| marker.oil).sum();
    let has_oil = field.wells.iter().any(|well| well.stock != Stock::Unknown);
    ui.add_space(-4.0);
    widgets::note(
        ui,
        if has_oil {
            tr!("{wells} holding {oil}", wells, oil = oil.display(field.oil_unit))
        } else {
            wells
        },
    );
}

fn plan_button(ui: &mut Ui, screen: &mut Screen<'_>) {
    let is_solving = screen.session.is_solving();
    let text = RichText::new(if is_solving { tr!("Stop") } else { Action::Plan.label() })
        .font(theme::bold(16.0));
    let colours = theme::colours(ui);
    let button = match (is_solving, screen.view.tab) {
        (true, _) => Button::new(text.color(colours.panel)).fill(colours.bad),
        (_, Tab::Day) => Button::new(text.color(eframe::egui::Color32::WHITE)).fill(colours.accent),
        _ => Button::new(text),
    };
    ui.add_space(6.0);
    ui.vertical_centered_justified(|ui| {
        let response = screen.action(ui, Action::Plan, button.min_size(vec2(0.0, 38.0)));
        let response = response.on_hover_text(Action::Plan.shortcut_text(ui.ctx()));
        if let Some(lack) = &screen.session.lack {
            response.on_disabled_hover_text(lack.to_string());
        }
    });
}

fn fleet(ui: &mut Ui, screen: &mut Screen<'_>) {
    let fleet = screen.project().fleet;
    let units = form_row(ui, tr!("Units"), tr!("Trucks available. Some may stay home."), |ui| {
        inputs::stepper(ui, &tr!("Units"), fleet.units, 1..=limits::UNITS)
    });
    let shift = inputs::number_row(
        ui,
        tr!("Shift"),
        tr!("{time} of driving, pumping and the way back, for each unit.", time = fleet.shift),
        fleet.shift.0,
        1.0..=limits::SHIFT.0,
        1.0,
        "min",
    );
    let speed = inputs::number_row(
        ui,
        tr!("Speed"),
        tr!("The average speed of a unit."),
        fleet.speed.0,
        1.0..=limits::FASTEST.0,
        0.2,
        "km/h",
    );
    let changed = Fleet {
        units: units.unwrap_or(fleet.units),
        shift: shift.map_or(fleet.shift, Minutes),
        speed: speed.map_or(fleet.speed, KmPerHour),
    };
    if changed != fleet {
        screen.edit(Edit::Fleet(changed));
    }
}

fn day(ui: &mut Ui, screen: &mut Screen<'_>) {
    let (date, settings) = (screen.project().date, screen.project().settings);
    let start = form_row(ui, tr!("Start"), tr!("When the units leave the depot."), |ui| {
        inputs::time(ui, settings.start_time)
    });
    screen.edit_typed(start, |start_time| Edit::Settings(Settings { start_time, ..settings }));
    let label = tr!("Date ({weekday})", weekday = locale::weekday(date.weekday()));
    let date = form_row(
        ui,
        label,
        tr!("The day to plan. Wells that refill hold more on a later day."),
        |ui| inputs::date(ui, date),
    );
    screen.edit_typed(date, Edit::Date);
}

fn depot(ui: &mut Ui, screen: &mut Screen<'_>) {
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        ui.label(widgets::strong(tr!("Depot")));
        let is_placing = screen.view.tool == Tool::Depot;
        if widgets::at_right(ui, |ui| {
            ui.add(Button::new(tr!("Move on the map")).selected(is_placing))
        })
        .clicked()
        {
            (screen.view.tab, screen.view.tool) =
                (Tab::Day, if is_placing { Tool::Pick } else { Tool::Depot });
        }
    });
    depot_position(ui, screen);
}

fn depot_position(ui: &mut Ui, screen: &mut Screen<'_>) {
    let field = &screen.project().field;
    let on_globe = field.is_on_globe();
    let shown = field.depot.as_ref().map(|depot| depot.position.to_string()).unwrap_or_default();
    let hint = if on_globe { tr!("latitude, longitude") } else { tr!("x, y in metres") };
    let typed = inputs::text(ui, tr!("Position of the depot"), &shown, |edit| {
        edit.hint_text(hint.clone()).desired_width(f32::INFINITY)
    });
    let parsed = typed.map(|typed| {
        let of_well = field.wells.iter().find(|well| well.id == typed).map(|well| well.position);
        let position = of_well
            .or_else(|| two_numbers(&typed).map(|pair| Position::from_written(on_globe, pair)));
        position.ok_or_else(|| {
            tr!("“{typed}” is not a position. Write two numbers: {hint}.", typed, hint)
        })
    });
    screen.edit_typed(parsed, Edit::Depot);
}

/// `-5.12, -37.2`, `-5,12; -37,2`, `-5,12 -37,2` or `120 m, 40 m`.
fn two_numbers(typed: &str) -> Option<[f64; 2]> {
    let typed = typed.replace('m', "");
    let (first, second) =
        [";", ", ", " ", ","].into_iter().find_map(|mark| typed.trim().split_once(mark))?;
    Some([locale::parse(first)?, locale::parse(second)?])
}

fn settings(ui: &mut Ui, screen: &mut Screen<'_>) {
    let before = screen.project().settings;
    let mut settings = before;
    let help = tr!(
        "Automatic is best for daily use: it searches, and proves what it can. The paper's formulations are for study."
    );
    form_row(ui, tr!("Method"), help, |ui| {
        ComboBox::from_id_salt("method")
            .width(150.0)
            .truncate()
            .selected_text(settings.method.label())
            .show_ui(ui, |ui| {
                for method in Method::ALL {
                    ui.selectable_value(&mut settings.method, method, method.label());
                }
            });
    });
    let help = tr!("Planning ends sooner once the plan is proven best.");
    let limit = inputs::number_row(
        ui,
        tr!("Time limit"),
        help,
        settings.time_limit_s,
        0.1..=Settings::LONGEST_TIME_LIMIT_S,
        0.2,
        "s",
    );
    settings.time_limit_s = limit.unwrap_or(settings.time_limit_s);
    CollapsingHeader::new(tr!("More options")).show_unindented(ui, |ui| {
        ui.checkbox(&mut settings.oil_only, tr!("Most oil only"))
            .on_hover_text(tr!("Do not look for the quickest of the plans with most oil."));
        ui.checkbox(&mut settings.cold, tr!("Start formulations cold")).on_hover_text(tr!(
            "Give the paper's formulations no starting plan, as the paper ran them."
        ));
    });
    if settings != before {
        screen.edit(Edit::Settings(settings));
    }
}
