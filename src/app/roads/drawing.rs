//! Drawing a road, click by click.

use eframe::egui::{Button, Key, Modifiers, Pos2, Shape, Stroke, Ui};
use tr::tr;

use super::{bar, tools};
use crate::app::command::Screen;
use crate::app::map::MapResponse;
use crate::app::{theme, widgets};
use crate::field::{Metres, Position};
use crate::travel::{Amendment, RoadEdits, Trace};

/// How near, in points on screen, a click is on a yard or on the last point.
const REACH: f32 = 8.0;

/// Where a click would put a point.
#[derive(Clone, Copy)]
struct Target {
    position: Position,
    /// On a place or a road, where a drawn road ends.
    is_snapped: bool,
}

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>, shown: &MapResponse) -> String {
    let projection = screen.session.scene.projection;
    let on_screen = |at: Position| shown.lens.screen(projection.project(at));
    let target = shown.aim.map(|aim| target(screen, shown, aim));
    let draft = &mut screen.view.roads.draft;
    let is_at_last = draft
        .last()
        .zip(shown.aim)
        .is_some_and(|(&last, aim)| on_screen(last).distance(aim) <= REACH);
    let mut is_finished = false;
    // The second click of a double click that ended a road starts no other.
    let is_echo = draft.is_empty() && shown.response.double_clicked();
    if let Some(target) = target.filter(|_| shown.response.clicked() && !is_echo) {
        is_finished = is_at_last || target.is_snapped;
        draft.extend(Some(target.position).filter(|at| !is_at_last && draft.last() != Some(at)));
    }
    if !ui.ctx().text_edit_focused()
        && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Backspace))
    {
        draft.pop();
    }
    let line: Vec<Pos2> = draft.iter().copied().map(on_screen).collect();
    paint(ui, shown, &line, target.map(|it| (on_screen(it.position), it.is_snapped)));
    let view = &mut screen.view.roads;
    bar::show(ui, shown, |ui| {
        ui.horizontal(|ui| {
            view.class = bar::classes(ui, view.class).unwrap_or(view.class);
            ui.separator();
            if ui
                .add_enabled(!view.draft.is_empty(), Button::new(tr!("Take back a point")))
                .clicked()
            {
                view.draft.pop();
            }
            is_finished |= ui
                .add_enabled(view.draft.len() > 1, widgets::primary(ui, tr!("Finish the road")))
                .clicked();
        });
    });
    let length: Metres = view.draft.windows(2).map(|ends| ends[0].distance_to(ends[1])).sum();
    let hint = match view.draft.len() {
        0 => tr!("Click where the road begins: on a road, on a well, or anywhere"),
        1 => tr!("Click along the road. It ends on a road or a well"),
        _ => tr!("{length} so far. End on a road or a well, or click the last point again", length),
    };
    if is_finished && view.draft.len() > 1 {
        let trace =
            Trace { class: view.class, recorded: false, points: std::mem::take(&mut view.draft) };
        tools::amend(
            screen,
            Amendment::Add(RoadEdits { traces: vec![trace], ..RoadEdits::default() }),
        );
    }
    hint
}

/// A well goes before a yard, and a yard before a road.
fn target(screen: &Screen<'_>, shown: &MapResponse, aim: Pos2) -> Target {
    let (scene, lens) = (&screen.session.scene, &shown.lens);
    let well = shown.well.map(|well| scene.field.wells[well].position);
    let mut places = scene.field.places().map(|(_, at)| at);
    let yard =
        || places.find(|&at| lens.screen(scene.projection.project(at)).distance(aim) <= REACH);
    let road = || Some(scene.projection.unproject(screen.session.roads.layer.snap(lens, aim)?));
    let snapped = well.or_else(yard).or_else(road);
    let position = snapped.unwrap_or_else(|| scene.projection.unproject(lens.ground(aim)));
    Target { position, is_snapped: snapped.is_some() }
}

fn paint(ui: &Ui, shown: &MapResponse, line: &[Pos2], target: Option<(Pos2, bool)>) {
    let (painter, colours) = (ui.painter_at(shown.lens.rect), theme::colours(ui));
    // The pale edge keeps the line in sight on any imagery.
    painter.line(line.to_vec(), Stroke::new(5.0, colours.card));
    painter.line(line.to_vec(), Stroke::new(2.5, colours.accent));
    for &point in line {
        painter.circle(point, 3.5, colours.card, (1.5, colours.accent));
    }
    let Some((at, is_snapped)) = target else { return };
    if let Some(&last) = line.last() {
        painter.add(Shape::line_segment([last, at], (1.5, colours.accent.gamma_multiply(0.7))));
    }
    if is_snapped {
        painter.circle_stroke(at, 6.0, (2.0, colours.accent));
    }
}
