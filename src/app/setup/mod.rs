//! The left panel: the field, the fleet, how to plan, and the Plan button.

mod depot;
mod missing;
mod places;
mod rules;
mod units;

use eframe::egui::{
    Button, CollapsingHeader, Color32, ComboBox, Label, Response, RichText, ScrollArea, Ui,
};
use tr::tr;

pub use missing::Missing;
pub use units::UnitsDialog;

use crate::app::action::Action;
use crate::app::command::Screen;
use crate::app::state::{Compared, Edit, Focus, Tab};
use crate::app::widgets::{self, form_row};
use crate::app::{inputs, keyboard, roads, theme};
use crate::day::{Method, Settings};
use crate::export::text::day_name;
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
        widgets::section(ui, tr!("Fleet"));
        fleet(ui, screen);
        day(ui, screen);
        rules::ui(ui, screen);
        if screen.project().field.depot.is_some() {
            depot::ui(ui, screen);
        }
        roads::panel(ui, screen);
        widgets::section(ui, tr!("Planning"));
        settings(ui, screen);
        keyboard::follow(ui);
    });
}

fn field_title(ui: &mut Ui, screen: &mut Screen<'_>) {
    let (field, scene) = (&screen.project().field, &screen.session.scene);
    ui.add(Label::new(RichText::new(&field.name).font(theme::bold(15.0))).truncate());
    let wells = tr!(
        "{count} well" | "{count} wells" % field.wells.len(),
        count = locale::count(field.wells.len())
    );
    let oil: Oil = scene.wells.iter().map(|marker| marker.oil).sum();
    let unknown =
        || (0..field.wells.len()).filter(|&well| field.wells[well].stock == Stock::Unknown);
    let count = unknown().count();
    let has_oil = count < field.wells.len();
    ui.add_space(-4.0);
    widgets::note(
        ui,
        if has_oil {
            tr!("{wells} holding {oil}", wells, oil = oil.display(field.oil_unit))
        } else {
            wells
        },
    );
    if has_oil && count > 0 {
        let text = tr!("{n} has no oil given" | "{n} have no oil given" % count);
        ui.add_space(-4.0);
        if ui
            .link(RichText::new(text).small())
            .on_hover_text(widgets::select_label(count))
            .clicked()
        {
            screen.view.show_wells(unknown());
        }
    }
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

    let label = tr!("Date ({weekday})", weekday = locale::weekday(date.weekday()));
    let date = form_row(
        ui,
        label,
        tr!("The day to plan. Wells that refill hold more on a later day."),
        |ui| inputs::date(ui, date),
    );
    screen.edit_typed(date, Edit::Date);
    let today = jiff::ZonedDateTime::now().date();
    if screen.project().date < today {
        let label = RichText::new(tr!("Go to today, {day}", day = day_name(today))).small();
        if ui.link(label).clicked() {
            screen.edit(Edit::Date(today));
        }
    }
}

fn settings(ui: &mut Ui, screen: &mut Screen<'_>) {
    let before = screen.project().settings;
    let mut settings = before;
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
    let usual = Settings { time_limit_s: settings.time_limit_s, ..Settings::default() };
    section(ui, screen, tr!("More options"), settings != usual, |ui, screen| {
        more_options(ui, screen, &mut settings)
    });
    if settings != before {
        screen.edit(Edit::Settings(settings));
    }
}

fn more_options(ui: &mut Ui, screen: &Screen<'_>, settings: &mut Settings) {
    let help = tr!(
        "Automatic is best for daily use: it searches, and proves what it can. The paper's formulations are for study."
    );
    form_row(ui, tr!("Method"), help, |ui| {
        let list = ComboBox::from_id_salt("method").width(150.0).truncate();
        let picked = widgets::pick(ui, list, settings.method, Method::ALL, Method::label);
        settings.method = picked.unwrap_or(settings.method);
    });
    let is_studying = !matches!(settings.method, Method::Auto | Method::Search)
        || (screen.view.tab, screen.view.compared) == (Tab::Compare, Compared::Methods);
    if is_studying || settings.cold {
        ui.checkbox(&mut settings.cold, tr!("No head start from the search")).on_hover_text(tr!(
            "For study only. The methods named “Paper” usually start from a good plan. Tick this to see what they find alone."
        ));
    }
    ui.checkbox(&mut settings.oil_only, tr!("Most oil only"))
        .on_hover_text(tr!("Do not look for the quickest of the plans with most oil."));
}

/// Folded until it is wanted. It unfolds when something in it comes into use, so that no setting
/// acts unseen.
fn section(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    title: String,
    is_used: bool,
    contents: impl FnOnce(&mut Ui, &mut Screen<'_>),
) {
    let salt = (title.clone(), screen.session.generation);
    let id = ui.make_persistent_id((&salt, "in use"));
    let was_used = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, false), is_used));
    let header =
        CollapsingHeader::new(title).id_salt(salt).open((is_used && !was_used).then_some(true));
    header.show_unindented(ui, |ui| contents(ui, screen));
}

/// Starts what a tab is for, and stops it while it runs.
fn run_button(ui: &mut Ui, screen: &mut Screen<'_>, verb: String) -> Response {
    let colours = theme::colours(ui);
    let (label, ink, fill) = if screen.session.is_solving() {
        (tr!("Stop"), colours.panel, colours.bad)
    } else {
        (verb, Color32::WHITE, colours.accent)
    };
    let font = ui.style().override_font_id.clone().unwrap_or_else(|| theme::bold(theme::BODY_SIZE));
    let button = Button::new(RichText::new(label).font(font).color(ink)).fill(fill);
    let button =
        screen.action(ui, Action::Run, button).on_hover_text(Action::Run.shortcut_text(ui.ctx()));
    match &screen.session.lack {
        Some(lack) => button.on_disabled_hover_text(lack.to_string()),
        None => button,
    }
}
