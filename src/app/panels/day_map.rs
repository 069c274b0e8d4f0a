//! The day's map, its tools, and what a click does with each.

use eframe::egui::{
    Align, Button, CursorIcon, Key, Layout, PointerButton, Pos2, Rect, Stroke, StrokeKind, Ui,
    UiBuilder, Vec2, vec2,
};
use tr::tr;

use super::find::Find;
use super::inspector;
use crate::app::action::Action;
use crate::app::command::Screen;
use crate::app::map::{Lens, Map, MapResponse, Tool};
use crate::app::state::Edit;
use crate::app::{theme, widgets};

const EDGE: f32 = 8.0;

#[derive(Default)]
pub struct DayMap {
    find: Find,
    /// Where the box being drawn began.
    corner: Option<Pos2>,
}

impl DayMap {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let (session, project) = (screen.session, screen.project());
        let tool = if project.field.depot.is_none() { Tool::Depot } else { screen.view.tool };
        let draws_box =
            tool == Tool::Box || self.corner.is_some() || ui.input(|input| input.modifiers.shift);
        let mut camera = screen.view.camera;
        let map = Map {
            name: tr!("Map of the field"),
            scene: &session.scene,
            roads: &session.roads,
            routing: &project.routing,
            view: screen.view,
            start_time: project.settings.start_time,
            drag_pans: !draws_box,
        };
        let shown = map.ui(ui, ui.available_size(), &mut camera);
        screen.view.camera = camera;

        // Before a click changes the selection, so that what was typed goes to its own well.
        inspector::ui(ui, screen, &shown.lens);
        if draws_box {
            self.draw_box(ui, screen, &shown);
        }
        use_tool(ui, screen, &shown, tool);
        let hidden = screen.view.reveal.take().and_then(|well| session.scene.wells.get(well));
        if let Some(marker) = hidden
            .filter(|marker| !shown.lens.rect.shrink(30.0).contains(shown.lens.screen(marker.at)))
        {
            screen.view.camera.look_at(&shown.lens, marker.at);
        }
        let is_covered = screen.view.dialog.is_some() || screen.view.error.is_some();
        if !is_covered
            && !ui.ctx().egui_wants_keyboard_input()
            && ui.input(|input| input.key_pressed(Key::Escape))
        {
            screen.view.selection.clear();
            (screen.view.tool, screen.view.picked) = (Tool::Pick, None);
        }

        let inner = shown.lens.rect.shrink(EDGE);
        let over = |ui: &mut Ui, layout: Layout| {
            ui.new_child(UiBuilder::new().max_rect(inner).layout(layout))
        };
        over(ui, Layout::top_down(Align::Min)).horizontal(|ui| {
            tools(ui, screen, tool);
            widgets::at_right(ui, |ui| self.find.ui(ui, screen));
        });
        zoom_buttons(&mut over(ui, Layout::right_to_left(Align::Max)), screen, &shown.lens);
        if let Some(hint) = hint(tool) {
            let mut ui = over(ui, Layout::bottom_up(Align::Center));
            let colours = theme::colours(&ui);
            ui.label(
                eframe::egui::RichText::new(format!("  {hint}  "))
                    .background_color(colours.text)
                    .color(colours.panel)
                    .line_height(Some(20.0)),
            );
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
        Tool::CloseRoad => {
            let Some(road) = session.roads.pick(&shown.lens, aim) else {
                return;
            };
            let glow = Stroke::new(7.0, theme::colours(ui).bad.gamma_multiply(0.8));
            session.roads.highlight(&ui.painter_at(shown.lens.rect), &shown.lens, road, glow);
            if clicked {
                let mut routing = screen.project().routing.clone();
                if !routing.closed.remove(&road) {
                    routing.closed.insert(road);
                }
                screen.edit(Edit::Routing(routing));
            }
        }
        _ => {}
    }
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

fn hint(tool: Tool) -> Option<String> {
    match tool {
        Tool::Pick => None,
        Tool::Box => Some(tr!("Drag a box around the wells")),
        Tool::Depot => Some(tr!("Click where the depot is")),
        Tool::AddWell => Some(tr!("Click where the new well is")),
        Tool::CloseRoad => Some(tr!("Click a road to close or reopen it")),
    }
}

fn zoom_buttons(ui: &mut Ui, screen: &mut Screen<'_>, lens: &Lens) {
    ui.spacing_mut().item_spacing.x = 4.0;
    screen.action(ui, Action::Fit, Button::new(tr!("Fit"))).on_hover_text(Action::Fit.label());
    for (sign, name, factor) in
        [("+", tr!("Zoom in"), Map::ZOOM_STEP), ("−", tr!("Zoom out"), 1.0 / Map::ZOOM_STEP)]
    {
        if ui
            .add(Button::new(sign).min_size(vec2(26.0, 0.0)))
            .accessible_name(&name)
            .on_hover_text(name)
            .clicked()
        {
            screen.view.camera.steer(lens, Vec2::ZERO, factor, lens.rect.center());
        }
    }
}
