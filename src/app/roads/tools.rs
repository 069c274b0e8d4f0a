//! The map's tools for roads.

use eframe::egui::{Button, Stroke, Ui};
use tr::tr;

use crate::app::command::Screen;
use crate::app::map::{MapResponse, Tool};
use crate::app::state::Edit;
use crate::app::theme;
use crate::export::text;
use crate::travel::RoadId;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RoadTool {
    Close,
}

pub fn tool_buttons(ui: &mut Ui, screen: &mut Screen<'_>) {
    let tool = Tool::Road(RoadTool::Close);
    let is_chosen = screen.view.tool == tool;
    if !screen.project().routing.roads().is_empty()
        && ui.add(Button::new(tr!("Close a road")).selected(is_chosen)).clicked()
    {
        screen.view.tool = if is_chosen { Tool::Pick } else { tool };
    }
}

/// Gives the hint to show over the map.
pub fn use_tool(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    shown: &MapResponse,
    tool: RoadTool,
) -> Option<String> {
    match tool {
        RoadTool::Close => Some(match aim_at_road(ui, screen, shown) {
            Some(road) => road_hint(screen, road),
            None => tr!("Click a road to close or reopen it"),
        }),
    }
}

/// Lights up the road under the pointer, and closes or reopens it on a click.
fn aim_at_road(ui: &Ui, screen: &mut Screen<'_>, shown: &MapResponse) -> Option<RoadId> {
    let roads = &screen.session.roads.layer;
    let (tours, closed) = (&screen.session.scene.tours, &screen.project().routing.closed);
    let matters =
        |road| closed.contains(&road) || tours.iter().any(|legs| roads.carries(road, legs));
    let road = roads.pick(&shown.lens, shown.aim?, matters)?;
    let glow = Stroke::new(7.0, theme::colours(ui).bad.gamma_multiply(0.8));
    roads.highlight(&ui.painter_at(shown.lens.rect), &shown.lens, road, glow);
    if shown.response.clicked() {
        let mut routing = screen.project().routing.clone();
        routing.closed = closed ^ &[road].into();
        screen.edit(Edit::Routing(routing));
    }
    Some(road)
}

/// Tells beforehand whether closing `road` would touch the plan.
fn road_hint(screen: &Screen<'_>, road: RoadId) -> String {
    let (roads, tours) = (&screen.session.roads.layer, &screen.session.scene.tours);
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
