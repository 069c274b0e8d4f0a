//! The lists under the days: a day's stops, wells by days, and wells in trouble.

use eframe::egui::{Label, RichText, ScrollArea, Ui};
use tr::tr;

use super::Ahead;

use crate::app::command::Screen;
use crate::app::map::Status;
use crate::app::panels::tables::{ROW_HEIGHT, heading, table, text_table};
use crate::app::state::Focus;
use crate::app::{keyboard, theme, widgets};
use crate::day::{DayPlan, DaysPlan, SkipReason};
use crate::export::itinerary;
use crate::export::text::{self, day_name, short_day_name};
use crate::field::Oil;
use crate::problem::Node;

const NAME_WIDTH: f32 = 150.0;
const DAY_WIDTH: f32 = 66.0;

#[derive(Clone, Copy, Default, PartialEq)]
enum List {
    #[default]
    Stops,
    Grid,
    Overdue,
    Lost,
    NeverReached,
}

#[derive(Default)]
pub struct Lists {
    shown: List,
}

impl Lists {
    /// `day` is the day on the map, which a click on the grid's heading changes.
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>, ahead: &Ahead, day: &mut usize) {
        let (plan, unit) = (&ahead.plan, screen.project().field.oil_unit);
        let tabs = [
            (List::Stops, tr!("The day's stops")),
            (List::Grid, tr!("Wells by day")),
            (List::Overdue, tr!("Overdue: {count}", count = plan.overdue.len())),
            (List::Lost, tr!("Lost at full wells: {oil}", oil = plan.lost_oil().display(unit))),
            (List::NeverReached, tr!("Never reached: {count}", count = never_reached(plan).len())),
        ];
        ui.add_space(6.0);
        ui.horizontal_wrapped(|ui| {
            for (list, label) in tabs {
                let tab = ui.selectable_value(&mut self.shown, list, label);
                if self.shown == list {
                    screen.view.offer(Focus::Table, &tab);
                }
            }
        });
        ScrollArea::horizontal().id_salt(self.shown as u8).auto_shrink(false).show(ui, |ui| {
            ui.push_id((self.shown as u8, screen.session.generation), |ui| match self.shown {
                List::Stops => stops(ui, &plan.days[*day]),
                List::Grid => grid(ui, ahead, day),
                list => troubles(ui, list, plan),
            });
            keyboard::follow(ui);
        });
    }
}

fn stops(ui: &mut Ui, day: &DayPlan) {
    let calls = |(unit, route)| {
        itinerary::calls(day, route).into_iter().map(move |call| (unit, route, call))
    };
    let calls: Vec<_> = itinerary::working(day).flat_map(calls).collect();
    let columns = [
        (tr!("Unit"), 110.0),
        (tr!("table column" => "Stop"), 60.0),
        (tr!("Well"), 1.5 * NAME_WIDTH),
        (tr!("Arrive"), 80.0),
        (tr!("Leave"), 80.0),
        (tr!("Oil ({unit})", unit = day.scenario.field.oil_unit.symbol()), 90.0),
    ];
    text_table(ui, columns, calls.len(), |row| {
        let (unit, route, call) = &calls[row];
        let [arrive, leave] = call.clock_times(route);
        let order = call.oil.and(call.order).map(|order| order.to_string()).unwrap_or_default();
        let oil = call.oil.map(Oil::figure).unwrap_or_default();
        [text::name_of(day, *unit), order, text::call_name(call), arrive, leave, oil]
    });
}

fn grid(ui: &mut Ui, ahead: &Ahead, shown: &mut usize) {
    let field = &ahead.scenes[0].field;
    // Days that were planned at different times may number the wells differently.
    let marker = |day: usize, well: usize| {
        let (scene, name) = (&ahead.scenes[day], &field.wells[well].id);
        let is_it = |&at: &usize| scene.field.wells.get(at).is_some_and(|other| other.id == *name);
        Some(&scene.wells[[well].into_iter().chain(0..scene.wells.len()).find(is_it)?])
    };
    let mut wells: Vec<usize> = (0..field.wells.len()).collect();
    wells.sort_by_cached_key(|&well| {
        ahead.scenes.iter().all(|day| day.wells.get(well).is_none_or(|at| at.oil == Oil::ZERO))
    });
    let most = ahead.scenes.iter().flat_map(|day| &day.wells).map(|well| well.oil).max();
    let figure = widgets::figure_width(ui, most.unwrap_or_default(), theme::bold(theme::BODY_SIZE));
    let day_width = DAY_WIDTH.max(figure + 22.0);
    let widths: Vec<f32> =
        std::iter::once(NAME_WIDTH).chain(ahead.scenes.iter().map(|_| day_width)).collect();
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
            for day in 0..ahead.scenes.len() {
                let Some(marker) = marker(day, well) else {
                    row.col(|_| {});
                    continue;
                };
                let oil = marker.oil.figure();
                row.col(|ui| match marker.status {
                    Status::Visited { unit, .. } => {
                        widgets::swatch(ui, theme::unit_colour(unit));
                        ui.label(widgets::strong(oil))
                            .on_hover_text(marker.status.describe(&ahead.scenes[day]));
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
