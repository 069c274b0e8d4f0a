//! The history's totals as lists, and one well's visits.

use eframe::egui::{ScrollArea, Ui};
use tr::tr;

use super::Sums;
use crate::app::command::Screen;
use crate::app::log;
use crate::app::panels::tables::{ROW_HEIGHT, heading, table, text_table};
use crate::app::{keyboard, widgets};
use crate::export::text::day_name;
use crate::field::Oil;
use crate::project::{History, Totals};
use crate::support::locale;

/// The newest first. A click opens the day.
pub fn days(ui: &mut Ui, screen: &mut Screen<'_>, history: &History) {
    let day = |row: usize| history.days[history.days.len() - 1 - row];
    let row = |row| {
        let (date, totals) = day(row);
        let first = history
            .first_plans
            .get(&date)
            .map(|oil| tr!("The morning's plan had {oil}", oil = oil.figure()));
        (day_name(date), totals, first)
    };
    if let Some(row) = totals(ui, screen, tr!("Date"), history.days.len(), row, Some(None)) {
        log::go_to_day(screen, day(row).0);
    }
}

pub fn units(ui: &mut Ui, screen: &Screen<'_>, history: &History) {
    let mut units: Vec<_> = history.units.iter().collect();
    units.sort_by_key(|(unit, _)| unit.is_none());
    let row = |row: usize| (unit_name(screen, *units[row].0), *units[row].1, None);
    totals(ui, screen, tr!("Unit"), units.len(), row, None);
}

fn unit_name(screen: &Screen<'_>, unit: Option<usize>) -> String {
    unit.map_or_else(
        || tr!("Outside the plan"),
        |unit| screen.project().fleet.unit(unit.saturating_sub(1)).name(),
    )
}

/// A click lists the well's visits below.
pub fn wells(ui: &mut Ui, screen: &Screen<'_>, sums: &Sums, chosen: &mut Option<String>) {
    let at = chosen.as_ref().and_then(|well| sums.wells.iter().position(|other| other == well));
    let height = if at.is_some() { 0.45 * ui.available_height() } else { ui.available_height() };
    let row =
        |row: usize| (sums.wells[row].clone(), sums.history.wells[&sums.wells[row]].totals, None);
    let size = [ui.available_width(), height].into();
    let clicked =
        ui.allocate_ui(size, |ui| totals(ui, screen, tr!("Well"), sums.wells.len(), row, Some(at)));
    if let Some(row) = clicked.inner {
        *chosen = Some(sums.wells[row].clone()).filter(|_| at != Some(row));
    }
    if let Some(well) = at.map(|at| &sums.wells[at]) {
        widgets::section(ui, tr!("Visits to {well}", well));
        ui.push_id("visits", |ui| visits(ui, screen, &sums.history, well));
    }
}

fn visits(ui: &mut Ui, screen: &Screen<'_>, history: &History, well: &str) {
    let (visits, unit) = (&history.wells[well].visits, screen.project().field.oil_unit.symbol());
    let columns = [
        (tr!("Date"), 150.0),
        (tr!("Unit"), 130.0),
        (tr!("Planned ({unit})", unit), 110.0),
        (tr!("Real ({unit})", unit), 200.0),
        (tr!("Real minutes"), 110.0),
    ];
    text_table(ui, columns, visits.len(), |row| {
        let (date, record) = &visits[visits.len() - 1 - row];
        let real = match (record.pumped, record.real) {
            (false, _) => tr!("Not pumped"),
            (true, None) => tr!("Pumped, volume not known"),
            (true, Some(oil)) => oil.figure(),
        };
        [
            day_name(*date),
            unit_name(screen, record.unit),
            record.planned.map(Oil::figure).unwrap_or_default(),
            real,
            record.real_min.map(|time| locale::number(time.0, 0)).unwrap_or_default(),
        ]
    });
}

/// With a `selection`, of a row or none, the names can be clicked. Gives the row that was.
/// A row may end in a remark.
fn totals(
    ui: &mut Ui,
    screen: &Screen<'_>,
    title: String,
    count: usize,
    row: impl Fn(usize) -> (String, Totals, Option<String>),
    selection: Option<Option<usize>>,
) -> Option<usize> {
    let unit = screen.project().field.oil_unit.symbol();
    let titles = [
        title,
        tr!("Planned ({unit})", unit),
        tr!("Pumped ({unit})", unit),
        tr!("Of the plan"),
        tr!("Stops made"),
        tr!("Not pumped"),
        String::new(),
    ];
    let mut clicked = None;
    ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
        let table = table(ui, &[140.0, 105.0, 110.0, 90.0, 105.0, 115.0, 230.0]).header(
            ROW_HEIGHT,
            |mut header| {
                titles
                    .into_iter()
                    .for_each(|title| drop(header.col(|ui| drop(ui.label(heading(title))))))
            },
        );
        table.body(|mut body| {
            keyboard::scrollable(body.ui_mut(), &tr!("The list"));
            body.rows(ROW_HEIGHT, count, |mut cells| {
                let index = cells.index();
                let (name, totals, remark) = row(index);
                cells.set_selected(selection == Some(Some(index)));
                cells.col(|ui| match selection {
                    Some(_) => clicked = ui.link(name).clicked().then_some(index).or(clicked),
                    None => widgets::well_name(ui, &name),
                });
                let share = 100.0 * totals.pumped.amount() / totals.planned.amount();
                let share = share.is_finite().then(|| format!("{}%", locale::number(share, 0)));
                let [stops, missed] = [totals.stops, totals.missed].map(locale::count);
                for text in [
                    totals.planned.figure(),
                    totals.pumped.figure(),
                    share.unwrap_or_default(),
                    stops,
                    missed,
                    remark.unwrap_or_default(),
                ] {
                    cells.col(|ui| drop(ui.label(text)));
                }
            });
        });
    });
    clicked
}
