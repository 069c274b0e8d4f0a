//! The map's tools for roads.

use eframe::egui::{Button, Ui};
use tr::tr;

use super::{RoadCommand, RoadDialog, changing, closing, drawing, entering};
use crate::app::command::{Command, Screen};
use crate::app::dialogs::Dialog;
use crate::app::map::{MapResponse, Tool};
use crate::app::widgets;
use crate::travel::Amendment;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RoadTool {
    Close,
    Draw,
    Change,
    /// Says from which road a well is reached.
    Enter,
}

impl RoadTool {
    fn label(self) -> String {
        match self {
            Self::Close => tr!("Close a road"),
            Self::Draw => tr!("Draw a road"),
            Self::Change => tr!("Change a road"),
            Self::Enter => tr!("Choose a well's road"),
        }
    }
}

pub fn tool_buttons(ui: &mut Ui, screen: &mut Screen<'_>) {
    let (project, current) = (screen.project(), screen.view.tool);
    if current != Tool::Road(RoadTool::Draw) {
        screen.view.roads.draft.clear();
    }
    if current != Tool::Road(RoadTool::Change) {
        screen.view.roads.picked = None;
    }
    let has_map = !project.routing.roads().is_empty();
    let is_table = !has_map && project.routing.network().is_some();
    let toggle = |ui: &mut Ui, screen: &mut Screen<'_>, tool: RoadTool| {
        let is_chosen = current == Tool::Road(tool);
        if ui.add(Button::new(tool.label()).selected(is_chosen)).clicked() {
            screen.view.tool = if is_chosen { Tool::Pick } else { Tool::Road(tool) };
        }
    };
    if has_map {
        toggle(ui, screen, RoadTool::Close);
    }
    match current {
        Tool::Road(tool) if tool != RoadTool::Close => toggle(ui, screen, tool),
        _ if is_table || project.field.benchmark.is_some() => {}
        _ => drop(ui.menu_button(tr!("Edit roads"), |ui| menu(ui, screen, has_map))),
    }
}

fn menu(ui: &mut Ui, screen: &mut Screen<'_>, has_map: bool) {
    let tools = [RoadTool::Draw, RoadTool::Change, RoadTool::Enter];
    for tool in tools.into_iter().filter(|&tool| has_map || tool == RoadTool::Draw) {
        if widgets::choice(ui, false, &tool.label()) {
            screen.view.tool = Tool::Road(tool);
        }
    }
    ui.separator();
    if widgets::choice(ui, false, &tr!("Add a GPX track…")) {
        screen.view.show(Some(Dialog::Roads(RoadDialog::adding())));
    }
    if has_map && widgets::choice(ui, false, &tr!("Export the roads…")) {
        screen.view.show(Some(Dialog::Roads(RoadDialog::exporting(screen.session))));
    }
}

/// Gives the hint to show over the map.
pub fn use_tool(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    shown: &MapResponse,
    tool: RoadTool,
) -> Option<String> {
    Some(match tool {
        RoadTool::Close => closing::ui(ui, screen, shown),
        RoadTool::Draw => drawing::ui(ui, screen, shown),
        RoadTool::Change => changing::ui(ui, screen, shown),
        RoadTool::Enter => entering::ui(ui, screen, shown),
    })
}

pub(super) fn amend(screen: &mut Screen<'_>, amendment: Amendment) {
    screen.send(Command::Roads(RoadCommand::Amend(amendment)));
}
