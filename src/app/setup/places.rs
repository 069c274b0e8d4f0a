//! Further depots and collecting stations, under the units' table.

use eframe::egui::{Grid, Ui};
use tr::tr;

use crate::app::command::Screen;
use crate::app::inputs::{self, optional, parse_position};
use crate::app::map::Tool;
use crate::app::panels::tables::heading;
use crate::app::state::{Edit, Tab};
use crate::app::widgets;
use crate::field::{Clock, Depot, Hours, Position, Station};
use crate::support::locale;

const NUMBER_WIDTH: f32 = 100.0;

pub fn is_adding(tool: Tool) -> bool {
    matches!(tool, Tool::AddDepot | Tool::AddStation)
}

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>) {
    let field = &screen.project().field;
    widgets::section(ui, tr!("Further depots and collecting stations"));
    if !field.other_depots.is_empty() || !field.stations.is_empty() {
        Grid::new("places").spacing([6.0, 4.0]).min_col_width(0.0).show(ui, |ui| {
            let titles = [
                String::new(),
                tr!("Name"),
                tr!("Position"),
                tr!("Unloading (min)"),
                tr!("Opens"),
                tr!("Closes"),
            ];
            let shown = if field.stations.is_empty() { 3 } else { titles.len() };
            titles.into_iter().take(shown).for_each(|title| drop(ui.label(heading(title))));
            ui.end_row();
            for (index, old) in field.other_depots.iter().enumerate() {
                ui.label(tr!("Depot"));
                let edit = |(id, position)| Edit::OtherDepot(index, Some(Depot { id, position }));
                name_and_position(ui, screen, &old.id, old.position, edit);
                (3..shown).for_each(|_| drop(ui.label("")));
                remove(ui, screen, &old.id, Edit::OtherDepot(index, None));
            }
            field
                .stations
                .iter()
                .enumerate()
                .for_each(|(index, old)| station(ui, screen, index, old));
        });
    }
    ui.horizontal(|ui| {
        for (tool, label) in [
            (Tool::AddDepot, tr!("Add a depot on the map")),
            (Tool::AddStation, tr!("Add a station on the map")),
        ] {
            if ui.button(label).clicked() {
                (screen.view.tab, screen.view.tool) = (Tab::Day, tool);
            }
        }
    });
}

fn station(ui: &mut Ui, screen: &mut Screen<'_>, index: usize, old: &Station) {
    let edit = |station| Edit::Station(index, Some(station));
    ui.label(tr!("Station"));
    name_and_position(ui, screen, &old.id, old.position, |(id, position)| {
        edit(Station { id, position, ..old.clone() })
    });
    let mut cell = |title: String, value: Option<String>| {
        inputs::cell(
            ui,
            tr!("{column} of {well}", column = title, well = old.id),
            value,
            String::new(),
            NUMBER_WIDTH,
        )
    };
    let unloading = cell(tr!("Unloading (min)"), Some(locale::editable(old.unloading.0)));
    let [from, until] =
        [(tr!("Opens"), old.hours.from), (tr!("Closes"), old.hours.until)].map(|(title, at)| {
            cell(title, at.as_ref().map(Clock::to_string))
                .map(|typed| optional(&typed, inputs::parse_clock))
        });
    screen.edit_typed(unloading.as_deref().map(inputs::parse_minutes), |unloading| {
        edit(Station { unloading, ..old.clone() })
    });
    screen.edit_typed(from, |from| {
        edit(Station { hours: Hours { from, ..old.hours }, ..old.clone() })
    });
    screen.edit_typed(until, |until| {
        edit(Station { hours: Hours { until, ..old.hours }, ..old.clone() })
    });
    remove(ui, screen, &old.id, Edit::Station(index, None));
}

fn name_and_position(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    id: &str,
    position: Position,
    edit: impl Fn((String, Position)) -> Edit,
) {
    let of = |column: String| tr!("{column} of {well}", column, well = id);
    let name = inputs::cell(ui, of(tr!("Name")), Some(id.into()), String::new(), 160.0);
    screen.edit_typed(name.filter(|name| !name.is_empty()).map(Ok), |id| edit((id, position)));
    let typed =
        inputs::cell(ui, of(tr!("Position")), Some(position.to_string()), String::new(), 190.0);
    let field = &screen.project().field;
    screen.edit_typed(typed.map(|typed| parse_position(field, &typed)), |position| {
        edit((id.into(), position))
    });
}

/// Ends the row.
fn remove(ui: &mut Ui, screen: &mut Screen<'_>, name: &str, edit: Edit) {
    if widgets::sign_button(ui, "×", tr!("Remove {unit}", unit = name)).clicked() {
        screen.edit(edit);
    }
    ui.end_row();
}
