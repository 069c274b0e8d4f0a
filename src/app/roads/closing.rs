//! Closing and reopening a road by a click.

use eframe::egui::{Stroke, Ui};
use tr::tr;

use crate::app::command::Screen;
use crate::app::map::MapResponse;
use crate::app::state::Edit;
use crate::app::theme;
use crate::export::text;
use crate::travel::RoadId;

/// Lights up the road under the pointer, and closes or reopens it on a click.
pub fn ui(ui: &Ui, screen: &mut Screen<'_>, shown: &MapResponse) -> String {
    let (layer, routing) = (screen.session.roads.current(), &screen.project().routing);
    let aimed = layer.zip(shown.aim).and_then(|(layer, aim)| {
        let tours = &screen.session.scene.tours;
        let is_used = |road| tours.iter().any(|legs| layer.carries(road, legs));
        let road = (layer.pick_barrier(&shown.lens, aim)).or_else(|| {
            layer.pick(&shown.lens, aim, |road| routing.closed.contains(&road) || is_used(road))
        })?;
        let glow = Stroke::new(7.0, theme::colours(ui).bad.gamma_multiply(0.8));
        layer.highlight(&ui.painter_at(shown.lens.rect), &shown.lens, road, glow);
        Some(road)
    });
    let Some(road) = aimed else { return tr!("Click a road to close or reopen it") };
    if shown.response.clicked() {
        let mut routing = routing.clone();
        routing.closed = &routing.closed ^ &[road].into();
        screen.edit(Edit::Routing(routing));
    }
    hint(screen, road)
}

/// Tells beforehand whether closing `road` would touch the plan.
fn hint(screen: &Screen<'_>, road: RoadId) -> String {
    let (roads, tours) = (&screen.session.roads.layer, &screen.session.scene.tours);
    let users: Vec<String> = (0..tours.len())
        .filter(|&unit| roads.carries(road, &tours[unit]))
        .filter_map(|unit| Some(text::name_of(&screen.session.scene.plan.as_ref()?.day, unit)))
        .collect();
    let routing = &screen.project().routing;
    let bar = routing.roads().get(road).and_then(|road| road.traits.bar);
    match (bar.map(|bar| bar.label()), routing.closed.contains(&road)) {
        (Some(reason), true) => tr!("{reason}, says the map. Click to open it", reason),
        (Some(reason), false) => tr!("{reason}, but you opened it. Click to close it", reason),
        (None, true) => tr!("This road is closed. Click to reopen it"),
        _ if tours.is_empty() => tr!("Click to close this road"),
        _ if users.is_empty() => tr!("No tour uses this road. Click to close it"),
        _ => tr!("Used by {units}. Click to close it", units = users.join(", ")),
    }
}
