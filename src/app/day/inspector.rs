//! The card of the selected wells: why, what if, and how to overrule the plan.

use std::sync::Arc;

use eframe::egui::{Button, ScrollArea, Ui};
use tr::tr;

use super::wells_table::Cell;
use super::{choices, what_if};
use crate::app::action::Action;
use crate::app::command::{Command, Screen};
use crate::app::map::{self, Status, Tool};
use crate::app::state::{Drawn, Edit, Focus, TourEdit};
use crate::app::{inputs, keyboard, theme, widgets};
use crate::day::{DayPlan, SkipReason};
use crate::export::text;
use crate::field::{Oil, Stock, Visit, Well};
use crate::problem::Node;

pub const MARKS: [Visit; 3] = [Visit::May, Visit::Must, Visit::Skip];
const VALUE_WIDTH: f32 = 130.0;

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>, tallest: f32) {
    let frame = widgets::card(ui).stroke((2.0, theme::colours(ui).accent));
    widgets::wide(ui, frame, |ui| {
        ScrollArea::vertical().max_height(tallest).min_scrolled_height(tallest).show(ui, |ui| {
            match screen.view.selected() {
                Some(well) => one_well(ui, screen, well),
                None => many_wells(ui, screen),
            }
            keyboard::follow(ui);
        });
    });
}

fn title(ui: &mut Ui, screen: &mut Screen<'_>, text: &str) {
    ui.horizontal(|ui| {
        widgets::at_right(ui, |ui| {
            if widgets::sign_button(ui, "×", tr!("Clear the selection")).clicked() {
                screen.view.selection.clear();
            }
            widgets::rest_of_row(ui, widgets::strong(text));
        });
    });
}

fn many_wells(ui: &mut Ui, screen: &mut Screen<'_>) {
    let (scene, selection) = (&screen.session.scene, screen.view.selection.clone());
    title(ui, screen, &tr!("{n} well selected" | "{n} wells selected" % selection.len()));
    let oil: Oil = selection.iter().map(|&well| scene.wells[well].oil).sum();
    ui.label(oil.display(scene.field.oil_unit));
    widgets::steady(ui, "marks", |ui| marks(ui, screen));
    let cells = [Cell::Oil, Cell::Minutes, Cell::Rate, Cell::MaxOil, Cell::MaxGap];
    ui.collapsing(tr!("Give them all a value"), |ui| {
        ui.push_id(&selection, |ui| values(ui, screen, &cells))
    });
    if ui.button(tr!("Remove from the field")).clicked() {
        screen.edit(Edit::RemoveWells(selection));
    }
}

fn one_well(ui: &mut Ui, screen: &mut Screen<'_>, index: usize) {
    let (session, well) = (screen.session, &screen.session.scene.field.wells[index]);
    title(ui, screen, &well.id);
    ui.add_space(-4.0);
    map::well_facts(ui, &session.scene, index);
    ui.push_id(index, |ui| values(ui, screen, &cells_to_ask(screen, well)));
    widgets::steady(ui, "marks", |ui| marks(ui, screen));
    if well.visit == Visit::Must {
        widgets::note(
            ui,
            match well.stock {
                Stock::Refilling(_) => tr!("Every day, until you take the mark off."),
                _ => tr!("Until it has been pumped."),
            },
        );
    }
    let status = session.scene.wells[index].status;
    if well.visit == Visit::Skip {
        widgets::note(ui, tr!("Every day, until you take the mark off."));
        let is_ahead = |plan: &Arc<Drawn>| {
            matches!(status, Status::Visited { .. }) && !plan.day.has_pumped(&well.id)
        };
        if screen.session.allows(Action::PlanFromNow, screen.view)
            && session.document.standing_plan().is_some_and(is_ahead)
        {
            widgets::warning(
                ui,
                tr!("The drivers' plan still has this well. “Plan from now” takes it out."),
            );
        }
    }
    let unit = if let Status::Visited { unit, .. } = status { Some(unit) } else { None };
    choices::pin(ui, screen, &well.id, unit.filter(|&unit| unit < screen.project().fleet.units));
    let Some(plan) = session.document.current_plan() else {
        return;
    };
    let (day, node) = (&plan.day, index + 1);
    match status {
        Status::Visited { unit, stop } if day.schedule.routes[unit].stops[stop].done => {}
        Status::Visited { unit, stop } => {
            ui.separator();
            widgets::steady(ui, "move", |ui| move_stop(ui, screen, day, node, unit, stop));
        }
        Status::Left(SkipReason::NoRoad) | Status::Unplanned => {}
        // With no operation time, a visit cannot be priced.
        _ if well.operation.is_none() => {}
        Status::Left(_) | Status::Omitted => {
            ui.separator();
            what_if::ui(ui, screen, day, index);
            give_to_unit(ui, screen, day, node, tr!("Add to"), None);
        }
    }
}

/// All that a well needs while wells are being added, and otherwise what it lacks.
fn cells_to_ask(screen: &Screen<'_>, well: &Well) -> Vec<Cell> {
    let is_adding = screen.view.tool == Tool::AddWell;
    let cells = [
        (Cell::Name, false),
        (Cell::Oil, well.stock == Stock::Unknown),
        (Cell::Minutes, well.operation.is_none()),
    ];
    cells
        .into_iter()
        .filter(|&(_, is_missing)| is_adding || is_missing)
        .map(|(cell, _)| cell)
        .collect()
}

/// Cells of the wells table, for those of the selected wells that can take each. A box is empty
/// where they differ.
fn values(ui: &mut Ui, screen: &mut Screen<'_>, cells: &[Cell]) {
    let (project, scene) = (screen.project(), &screen.session.scene);
    for &cell in cells {
        let takes_it = |&well: &usize| cell.is_typed(&scene.field.wells[well]);
        let wells: Vec<usize> = screen.view.selection.iter().copied().filter(takes_it).collect();
        let mut texts = wells.iter().map(|&well| cell.text(scene, well));
        let Some(first) = texts.next() else { continue };
        let shared = texts.all(|text| text == first).then_some(first);
        let hint = if shared.is_none() { tr!("they differ") } else { String::new() };
        let title = cell.title(&scene.field);
        let typed =
            widgets::form_row(ui, title.clone(), cell.help().unwrap_or(title.clone()), |ui| {
                inputs::cell(ui, title, shared, hint, VALUE_WIDTH)
            });
        let written = |typed: String| {
            let each = |&well: &usize| {
                Ok((
                    scene.field.wells[well].id.clone(),
                    cell.written(project, scene, well, &typed)?,
                ))
            };
            wells.iter().map(each).collect()
        };
        screen.edit_typed(typed.map(written), Edit::Wells);
    }
}

pub fn mark_label(visit: Visit) -> String {
    match visit {
        Visit::May => tr!("May visit"),
        Visit::Must => tr!("Must visit"),
        Visit::Skip => tr!("Skip"),
    }
}

fn marks(ui: &mut Ui, screen: &mut Screen<'_>) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for visit in MARKS {
            let all_have_it = screen
                .view
                .selection
                .iter()
                .all(|&well| screen.session.scene.wells[well].visit == visit);
            let button = ui.add(Button::new(mark_label(visit)).selected(all_have_it));
            if all_have_it && !ui.is_sizing_pass() {
                screen.view.offer(Focus::Card, &button);
            }
            if button.clicked() {
                screen.edit(Edit::Mark(screen.view.selection.clone(), visit));
            }
        }
    });
}

fn move_stop(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    day: &DayPlan,
    well: Node,
    unit: usize,
    stop: usize,
) {
    let is_last = stop + 1 == day.schedule.routes[unit].stops.len();
    let moves = [
        (tr!("Earlier"), stop.checked_sub(1).map(|before| TourEdit::Place { well, unit, before })),
        (tr!("Later"), (!is_last).then_some(TourEdit::Place { well, unit, before: stop + 2 })),
        (tr!("Take out"), Some(TourEdit::Remove(well))),
    ];
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for (label, edit) in moves {
            if ui.add_enabled(edit.is_some(), Button::new(label)).clicked() {
                if edit == Some(TourEdit::Remove(well)) {
                    screen.lead_keyboard(ui, Focus::Card);
                }
                screen.commands.extend(edit.map(Command::EditTours));
            }
        }
    });
    if day.schedule.routes.len() > 1 {
        give_to_unit(ui, screen, day, well, tr!("Move to"), Some(unit));
    }
}

fn give_to_unit(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    day: &DayPlan,
    well: Node,
    verb: String,
    own: Option<usize>,
) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.label(&verb);
        for unit in (0..day.schedule.routes.len()).filter(|&unit| Some(unit) != own) {
            let name = text::name_of(day, unit);
            let button = Button::new(&name).stroke((1.5, theme::unit_colour(unit)));
            if ui.add(button).accessible_name(format!("{verb} {name}")).clicked() {
                screen.send(Command::EditTours(TourEdit::Add { well, unit }));
                screen.lead_keyboard(ui, Focus::Card);
            }
        }
    });
}
