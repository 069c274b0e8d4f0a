//! The day's map, its tools, and what a click does with each.

use eframe::egui::{
    Align, Button, CursorIcon, Key, Layout, PointerButton, Pos2, Rect, RichText, Sense, Stroke,
    StrokeKind, Ui,
};
use tr::tr;

use super::find::Find;
use crate::app::command::Screen;
use crate::app::map::{MapResponse, Tool};
use crate::app::panels::maps;
use crate::app::state::{Edit, Focus, Tab};
use crate::app::{theme, widgets};
use crate::export::text;
use crate::travel::RoadId;

const BELOW_TOOLS: f32 = 30.0;

#[derive(Default)]
pub struct DayMap {
    find: Find,
    /// Where the box being drawn began.
    corner: Option<Pos2>,
    /// The tool that was chosen in the last frame.
    tool: Tool,
}

impl DayMap {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let (session, project) = (screen.session, screen.project());
        let tool = if project.field.depot.is_none() { Tool::Depot } else { screen.view.tool };
        let draws_box =
            tool == Tool::Box || self.corner.is_some() || ui.input(|input| input.modifiers.shift);
        let has_small_tours = maps::follow(screen, [&session.scene].into_iter());
        let size = ui.available_size();
        let shown =
            maps::show(ui, screen, tr!("Map of the field"), &session.scene, size, !draws_box);
        if std::mem::replace(&mut self.tool, screen.view.tool) != screen.view.tool
            && screen.view.tool != Tool::Pick
        {
            screen.lead_keyboard(ui, Focus::Map);
        }
        if draws_box {
            self.draw_box(ui, screen, &shown);
        }
        use_tool(ui, screen, &shown, tool);
        let road = (tool == Tool::CloseRoad).then(|| aim_at_road(ui, screen, &shown)).flatten();
        let hidden = screen.view.reveal.take().and_then(|well| session.scene.wells.get(well));
        if let Some(marker) = hidden
            .filter(|marker| !shown.lens.rect.shrink(30.0).contains(shown.lens.screen(marker.at)))
        {
            screen.view.camera(Tab::Day).look_at(&shown.lens, marker.at);
        }
        if screen.view.is_uncovered()
            && !ui.ctx().egui_wants_keyboard_input()
            && ui.input(|input| input.key_pressed(Key::Escape))
        {
            screen.view.selection.clear();
            (screen.view.tool, screen.view.picked) = (Tool::Pick, None);
        }

        maps::overlay(ui, &shown.lens, Layout::top_down(Align::Min)).horizontal(|ui| {
            tools(ui, screen, tool);
            widgets::at_right(ui, |ui| self.find.ui(ui, screen));
        });
        maps::corner_buttons(ui, screen, &shown.lens, has_small_tours);
        if let Some(hint) = hint(screen, tool, road).map(|hint| by_keys(hint, &shown)) {
            let mut ui = maps::overlay(ui, &shown.lens, Layout::top_down(Align::Center));
            ui.add_space(if tool == Tool::Depot { 0.0 } else { BELOW_TOOLS });
            let colours = theme::colours(&ui);
            let text = RichText::new(hint).color(colours.panel);
            ui.add(Button::new(text).fill(colours.text).sense(Sense::hover()));
        }
    }

    fn draw_box(&mut self, ui: &Ui, screen: &mut Screen<'_>, shown: &MapResponse) {
        if shown.response.drag_started_by(PointerButton::Primary) {
            self.corner = ui.input(|input| input.pointer.press_origin());
        }
        let Some(frame) = self
            .corner
            .zip(ui.ctx().pointer_latest_pos())
            .map(|(from, to)| Rect::from_two_pos(from, to))
        else {
            return;
        };
        let accent = theme::colours(ui).accent;
        ui.painter_at(shown.lens.rect).rect(
            frame,
            0,
            accent.gamma_multiply(0.15),
            (1.0, accent),
            StrokeKind::Inside,
        );
        if !shown.response.dragged() {
            self.corner = None;
            if !ui.input(|input| input.modifiers.command) {
                screen.view.selection.clear();
            }
            let wells = screen.session.scene.wells.iter().enumerate();
            screen.view.selection.extend(
                wells
                    .filter(|(_, marker)| frame.contains(shown.lens.screen(marker.at)))
                    .map(|(well, _)| well),
            );
            screen.view.tool = Tool::Pick;
        }
    }
}

fn use_tool(ui: &Ui, screen: &mut Screen<'_>, shown: &MapResponse, tool: Tool) {
    let Some(aim) = shown.aim else {
        return;
    };
    let (session, clicked) = (screen.session, shown.response.clicked());
    if tool != Tool::Pick && shown.response.hovered() {
        ui.ctx().set_cursor_icon(CursorIcon::Crosshair);
    }
    let position = session.scene.projection.unproject(shown.lens.ground(aim));
    match tool {
        Tool::Pick | Tool::Box if clicked => match shown.well {
            Some(well) => screen
                .view
                .select(well, ui.input(|input| input.modifiers.command || input.modifiers.shift)),
            None => screen.view.selection.clear(),
        },
        Tool::Depot | Tool::AddWell if clicked => {
            screen.edit(if tool == Tool::Depot {
                Edit::Depot(position)
            } else {
                Edit::AddWell(position)
            });
            screen.view.tool = Tool::Pick;
        }
        _ => {}
    }
}

/// Lights up the road under the pointer, and closes or reopens it on a click.
fn aim_at_road(ui: &Ui, screen: &mut Screen<'_>, shown: &MapResponse) -> Option<RoadId> {
    let roads = &screen.session.roads;
    let (tours, closed) = (&screen.session.scene.tours, &screen.project().routing.closed);
    let matters =
        |road| closed.contains(&road) || tours.iter().any(|legs| roads.carries(road, legs));
    let road = roads.pick(&shown.lens, shown.aim?, matters)?;
    let glow = Stroke::new(7.0, theme::colours(ui).bad.gamma_multiply(0.8));
    roads.highlight(&ui.painter_at(shown.lens.rect), &shown.lens, road, glow);
    if shown.response.clicked() {
        screen.edit(Edit::ToggleRoad(road));
    }
    Some(road)
}

fn tools(ui: &mut Ui, screen: &mut Screen<'_>, current: Tool) {
    ui.spacing_mut().item_spacing.x = 4.0;
    let has_roads = !screen.project().routing.roads().is_empty();
    let tools = [
        (Tool::Box, tr!("Select by box"), true),
        (Tool::AddWell, tr!("Add a well"), true),
        (Tool::CloseRoad, tr!("Close a road"), has_roads),
    ];
    for (tool, label, _) in
        tools.into_iter().filter(|&(_, _, is_possible)| is_possible && current != Tool::Depot)
    {
        if ui.add(Button::new(label).selected(current == tool)).clicked() {
            screen.view.tool = if current == tool { Tool::Pick } else { tool };
        }
    }
}

fn hint(screen: &Screen<'_>, tool: Tool, road: Option<RoadId>) -> Option<String> {
    match tool {
        Tool::Pick => None,
        Tool::Box => Some(tr!("Drag a box around the wells")),
        Tool::Depot => Some(tr!("Click where the depot is")),
        Tool::AddWell => Some(tr!("Click where the new well is")),
        Tool::CloseRoad => Some(road.map_or_else(
            || tr!("Click a road to close or reopen it"),
            |road| road_hint(screen, road),
        )),
    }
}

fn by_keys(hint: String, shown: &MapResponse) -> String {
    if shown.response.has_focus() { tr!("{hint} (arrows, then Enter)", hint) } else { hint }
}

/// Tells beforehand whether closing `road` would touch the plan.
fn road_hint(screen: &Screen<'_>, road: RoadId) -> String {
    let (roads, tours) = (&screen.session.roads, &screen.session.scene.tours);
    let users: Vec<String> = (0..tours.len())
        .filter(|&unit| roads.carries(road, &tours[unit]))
        .map(text::unit_name)
        .collect();
    if screen.project().routing.closed.contains(&road) {
        tr!("This road is closed. Click to reopen it")
    } else if tours.is_empty() {
        tr!("Click to close this road")
    } else if users.is_empty() {
        tr!("No tour uses this road. Click to close it")
    } else {
        tr!("Used by {units}. Click to close it", units = users.join(", "))
    }
}
