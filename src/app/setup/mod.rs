//! The left panel: the field, the fleet, how to plan, and the Plan button.

mod depot;
mod missing;
mod places;
mod rules;
mod units;

use eframe::egui::{CollapsingHeader, ComboBox, Label, RichText, ScrollArea, Ui};
use tr::tr;

pub use missing::Missing;
pub use units::UnitsDialog;

use crate::app::action::Action;
use crate::app::command::Screen;
use crate::app::panels::run_button;
use crate::app::state::{Edit, Focus};
use crate::app::widgets::{self, form_row};
use crate::app::{inputs, keyboard, roads, theme};
use crate::day::{Method, Settings};
use crate::field::{Fleet, KmPerHour, Minutes, Oil, Stock, limits};
use crate::support::locale;

/// `verb` is what the large button does on this tab.
pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>, missing: &mut Missing, verb: String) {
    field_title(ui, screen);
    widgets::foot(ui, "plan button", |ui| {
        ui.spacing_mut().interact_size.y = 38.0;
        ui.style_mut().override_font_id = Some(theme::bold(16.0));
        ui.vertical_centered_justified(|ui| {
            let button = run_button(ui, screen, verb);
            screen.view.offer(Focus::Run, &button);
        });
    });
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        missing.ui(ui, screen);
        ui.horizontal(|ui| {
            ui.label(widgets::strong(tr!("Fleet")));
            widgets::at_right(ui, |ui| screen.button(ui, Action::Units)).on_hover_text(tr!(
                "Names, own shifts, equipment and days off; further depots and stations."
            ));
        });
        fleet(ui, screen);
        rules::ui(ui, screen);
        day(ui, screen);
        if screen.project().field.depot.is_some() {
            depot::ui(ui, screen);
        }
        roads::panel(ui, screen);
        widgets::section(ui, tr!("Planning"));
        settings(ui, screen);
        keyboard::follow(ui);
    });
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

fn fleet(ui: &mut Ui, screen: &mut Screen<'_>) {
    let fleet = &screen.project().fleet;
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
        inputs::MINUTES,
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
        ..fleet.clone()
    };
    if changed != *fleet {
        screen.edit(Edit::Fleet(changed));
    }
}

fn day(ui: &mut Ui, screen: &mut Screen<'_>) {
    let (date, fleet) = (screen.project().date, &screen.project().fleet);
    let start = form_row(ui, tr!("Start"), tr!("When the units leave the depot."), |ui| {
        inputs::time(ui, fleet.start)
    });
    screen.edit_typed(start, Edit::StartTime);
    rules::note_own_values(ui, fleet);
    let label = tr!("Date ({weekday})", weekday = locale::weekday(date.weekday()));
    let date = form_row(
        ui,
        label,
        tr!("The day to plan. Wells that refill hold more on a later day."),
        |ui| inputs::date(ui, date),
    );
    screen.edit_typed(date, Edit::Date);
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
                    if widgets::choice(ui, settings.method == method, &method.label()) {
                        settings.method = method;
                    }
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
        ui.checkbox(&mut settings.cold, tr!("“Paper” methods from scratch")).on_hover_text(tr!(
            "For study only. The methods named “Paper” usually start from a good plan. Tick this to see what they find alone."
        ));
    });
    if settings != before {
        screen.edit(Edit::Settings(settings));
    }
}
