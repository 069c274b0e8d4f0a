//! The day's map, its tools, and what a click does with each.

use eframe::egui::{
    Align, Button, CursorIcon, Key, Layout, PointerButton, Pos2, Rect, RichText, Sense, StrokeKind,
    Ui,
};
use tr::tr;

use super::find::Find;
use crate::app::action::Action;
use crate::app::command::{Command, Screen};
use crate::app::map::{MapResponse, Tool};
use crate::app::panels::maps;
use crate::app::state::{Edit, Focus, Tab};
use crate::app::{roads, theme, widgets};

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
        let road_hint = match tool {
            Tool::Road(tool) => roads::use_tool(ui, screen, &shown, tool),
            _ => None,
        };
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
        if let Some(hint) = road_hint.or_else(|| hint(tool)).map(|hint| by_keys(hint, &shown)) {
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
        Tool::AddWell if clicked => match shown.well {
            Some(well) => screen.view.select(well, false),
            None => {
                // A fitted map would zoom to take the well in, and the next click would miss.
                screen.view.camera(Tab::Day).look_at(&shown.lens, shown.lens.centre);
                screen.edit(Edit::AddWell(position));
            }
        },
        Tool::Depot | Tool::AddDepot | Tool::AddStation if clicked => {
            screen.edit(match tool {
                Tool::Depot => Edit::Depot(position),
                Tool::AddDepot => Edit::AddDepot(position),
                _ => Edit::AddStation(position),
            });
            if matches!(tool, Tool::AddDepot | Tool::AddStation) {
                screen.send(Command::Do(Action::Units));
            }
            screen.view.tool = Tool::Pick;
        }
        _ => {}
    }
}

fn tools(ui: &mut Ui, screen: &mut Screen<'_>, current: Tool) {
    ui.spacing_mut().item_spacing.x = 4.0;
    if current == Tool::Depot {
        return;
    }
    for (tool, label) in [(Tool::Box, tr!("Select by box")), (Tool::AddWell, tr!("Add a well"))] {
        if ui.add(Button::new(label).selected(current == tool)).clicked() {
            screen.view.tool = if current == tool { Tool::Pick } else { tool };
        }
    }
    roads::tool_buttons(ui, screen);
}

fn hint(tool: Tool) -> Option<String> {
    match tool {
        Tool::Pick | Tool::Road(_) => None,
        Tool::Box => Some(tr!("Drag a box around the wells")),
        Tool::Depot | Tool::AddDepot => Some(tr!("Click where the depot is")),
        Tool::AddStation => Some(tr!("Click where the station is")),
        Tool::AddWell => Some(tr!("Click where each new well is. Esc ends it")),
    }
}

fn by_keys(hint: String, shown: &MapResponse) -> String {
    if shown.response.has_focus() { tr!("{hint} (arrows, then Enter)", hint) } else { hint }
}
