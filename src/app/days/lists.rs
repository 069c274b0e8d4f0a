//! The lists under the days: wells by days, wells in trouble, and the history.

use eframe::egui::{Align, Button, Label, Layout, RichText, ScrollArea, Ui, vec2};
use egui_extras::{Column, TableBuilder};
use tr::tr;

use super::Ahead;
use super::strip::{day_name, short_day_name};
use crate::app::command::{Command, Screen};
use crate::app::map::Status;
use crate::app::state::Focus;
use crate::app::{keyboard, theme, widgets};
use crate::day::{DaysPlan, SkipReason};
use crate::field::Oil;
use crate::problem::Node;
use crate::project::Project;
use crate::support::locale;

const ROW_HEIGHT: f32 = 20.0;
const NAME_WIDTH: f32 = 150.0;
const DAY_WIDTH: f32 = 66.0;

#[derive(Clone, Copy, Default, PartialEq)]
enum List {
    #[default]
    Grid,
    Overdue,
    Lost,
    NeverReached,
    History,
}

#[derive(Default)]
pub struct Lists {
    shown: List,
}

impl Lists {
    /// `day` is the day on the map, which a click on the grid's heading changes.
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>, day: &mut usize) {
        let (project, ahead) = (screen.project(), screen.session.days.ahead());
        let mut tabs = ahead.map_or_else(Vec::new, |Ahead { plan, .. }| {
            vec![
                (List::Grid, tr!("Wells by day")),
                (List::Overdue, tr!("Overdue: {count}", count = plan.overdue.len())),
                (
                    List::Lost,
                    tr!(
                        "Lost at full wells: {oil}",
                        oil = plan.lost_oil().display(project.field.oil_unit)
                    ),
                ),
                (
                    List::NeverReached,
                    tr!("Never reached: {count}", count = never_reached(plan).len()),
                ),
            ]
        });
        tabs.push((List::History, tr!("History")));
        let shown = if ahead.is_some() { self.shown } else { List::History };
        ui.add_space(6.0);
        ui.horizontal_wrapped(|ui| {
            for (list, label) in tabs {
                let tab = ui.selectable_label(shown == list, label);
                if shown == list {
                    screen.view.offer(Focus::Table, &tab);
                }
                if tab.clicked() {
                    self.shown = list;
                }
            }
            if shown == List::History
                && ui
                    .add_enabled(
                        !project.history.is_empty(),
                        Button::new(tr!("Export the history…")),
                    )
                    .clicked()
            {
                screen.send(Command::AskHistoryExport);
            }
        });
        ScrollArea::horizontal().id_salt(shown as u8).auto_shrink(false).show(ui, |ui| {
            ui.push_id((shown as u8, screen.session.generation), |ui| match (shown, ahead) {
                (List::Grid, Some(ahead)) => grid(ui, ahead, day),
                (List::History, _) | (_, None) => history(ui, project),
                (list, Some(ahead)) => troubles(ui, list, &ahead.plan),
            });
            keyboard::follow(ui);
        });
    }
}

fn table<'a>(ui: &'a mut Ui, widths: &[f32]) -> TableBuilder<'a> {
    ui.spacing_mut().item_spacing = vec2(6.0, 0.0);
    ui.spacing_mut().interact_size.y = ROW_HEIGHT;
    let table = TableBuilder::new(ui)
        .striped(true)
        .auto_shrink([true, false])
        .min_scrolled_height(0.0)
        .cell_layout(Layout::left_to_right(Align::Center));
    widths.iter().fold(table, |table, &width| table.column(Column::exact(width).clip(true)))
}

fn heading(text: String) -> RichText {
    RichText::new(text).font(theme::bold(theme::SMALL_SIZE))
}

/// Rows of plain text, worked out only while they are in sight.
fn text_table<const N: usize>(
    ui: &mut Ui,
    columns: [(String, f32); N],
    count: usize,
    row: impl Fn(usize) -> [String; N],
) {
    if count == 0 {
        widgets::note(ui, tr!("Nothing to list."));
        return;
    }
    let table = table(ui, &columns.each_ref().map(|&(_, width)| width));
    let table = table.header(ROW_HEIGHT, |mut header| {
        columns
            .into_iter()
            .for_each(|(title, _)| drop(header.col(|ui| drop(ui.label(heading(title))))))
    });
    table.body(|mut body| {
        keyboard::scrollable(body.ui_mut(), &tr!("The list"));
        body.rows(ROW_HEIGHT, count, |mut cells| {
            row(cells.index())
                .into_iter()
                .for_each(|text| drop(cells.col(|ui| drop(ui.add(Label::new(text).truncate())))))
        });
    });
}

fn grid(ui: &mut Ui, ahead: &Ahead, shown: &mut usize) {
    let field = &ahead.scenes[0].field;
    let mut wells: Vec<usize> = (0..field.wells.len()).collect();
    wells.sort_by_cached_key(|&well| {
        ahead.scenes.iter().all(|day| day.wells[well].oil == Oil::ZERO)
    });
    let widths: Vec<f32> =
        std::iter::once(NAME_WIDTH).chain(ahead.scenes.iter().map(|_| DAY_WIDTH)).collect();
    let table = table(ui, &widths).header(ROW_HEIGHT, |mut header| {
        header.col(|ui| drop(ui.label(heading(tr!("Well")))));
        for (index, date) in ahead.plan.days.iter().map(|day| day.scenario.date).enumerate() {
            let title = heading(short_day_name(date));
            header.col(|ui| drop(ui.selectable_value(shown, index, title)));
        }
    });
    table.body(|mut body| {
        keyboard::scrollable(body.ui_mut(), &tr!("The list"));
        body.rows(ROW_HEIGHT, wells.len(), |mut row| {
            let well = wells[row.index()];
            row.col(|ui| drop(ui.add(Label::new(&field.wells[well].id).truncate())));
            for marker in ahead.scenes.iter().map(|scene| &scene.wells[well]) {
                let oil = marker.oil.figure();
                row.col(|ui| match marker.status {
                    Status::Visited { unit, .. } => {
                        widgets::swatch(ui, theme::unit_colour(unit));
                        ui.label(widgets::strong(oil)).on_hover_text(marker.status.describe());
                    }
                    _ => {
                        ui.add_space(18.0);
                        ui.label(RichText::new(oil).small().weak()).on_hover_text(tr!(
                            "What the well holds. It is not visited on this day."
                        ));
                    }
                });
            }
        });
    });
}

/// A well with no oil is no cause for concern.
fn never_reached(plan: &DaysPlan) -> Vec<(Node, SkipReason)> {
    plan.never_reached.iter().copied().filter(|&(_, why)| why != SkipReason::NoOil).collect()
}

fn troubles(ui: &mut Ui, list: List, plan: &DaysPlan) {
    let scenario = &plan.days[0].scenario;
    let (well, name) = ((tr!("Well"), NAME_WIDTH), |node| scenario.place(node).0.to_owned());
    match list {
        List::Overdue => text_table(
            ui,
            [well, (tr!("Due"), 130.0), (tr!("Visited"), 130.0), (tr!("Why"), 480.0)],
            plan.overdue.len(),
            |row| {
                let late = plan.overdue[row];
                [
                    name(late.well),
                    day_name(late.due),
                    late.visited.map_or_else(|| "–".into(), day_name),
                    late.reason.describe(),
                ]
            },
        ),
        List::Lost => {
            text_table(ui, [well, (tr!("Oil that found no room"), 260.0)], plan.lost.len(), |row| {
                [name(plan.lost[row].0), plan.lost[row].1.display(scenario.field.oil_unit)]
            })
        }
        _ => {
            let left = never_reached(plan);
            text_table(ui, [well, (tr!("Why"), 300.0)], left.len(), |row| {
                [name(left[row].0), left[row].1.describe()]
            })
        }
    }
}

/// The newest day first, each in the order of its stops.
fn history(ui: &mut Ui, project: &Project) {
    let unit = project.field.oil_unit.symbol();
    let records: Vec<_> =
        project.history.chunk_by(|a, b| a.date == b.date).rev().flatten().collect();
    let columns = [
        (tr!("Date"), 130.0),
        (tr!("Well"), NAME_WIDTH),
        (tr!("Unit"), 70.0),
        (tr!("Planned ({unit})", unit), 120.0),
        (tr!("Real ({unit})", unit), 250.0),
    ];
    text_table(ui, columns, records.len(), |row| {
        let record = records[row];
        let real = match (record.pumped, record.real) {
            (false, _) => tr!("Not pumped"),
            (true, None) => tr!("Pumped, volume not known"),
            (true, Some(oil)) => oil.figure(),
        };
        [
            day_name(record.date),
            record.well.clone(),
            record.unit.map(locale::count).unwrap_or_default(),
            record.planned.map(Oil::figure).unwrap_or_default(),
            real,
        ]
    });
}
