//! What the maps of the three tabs share.

use eframe::egui::{Align, Button, Layout, RichText, Ui, UiBuilder, Vec2, vec2};
use tr::tr;

use crate::app::action::Action;
use crate::app::command::Screen;
use crate::app::map::{Extent, Lens, Map, MapResponse, Scene};
use crate::app::state::{Focus, Tab};
use crate::app::{theme, widgets};

/// Draws `scene` through the camera of the tab that is showing.
pub fn show(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    name: String,
    scene: &Scene,
    size: Vec2,
    drag_pans: bool,
) -> MapResponse {
    let (project, tab) = (screen.project(), screen.view.tab);
    let mut camera = *screen.view.camera(tab);
    let map = Map {
        name,
        scene,
        roads: &screen.session.roads.layer,
        routing: &project.routing,
        emphasis: screen.view.emphasis(),
        drag_pans,
    };
    let shown = map.ui_over(&screen.session.background, ui, size, &mut camera);
    screen.view.offer(Focus::Map, &shown.response);
    if std::mem::replace(screen.view.camera(tab), camera) != camera {
        // Other maps of this tab may have been drawn before it moved.
        ui.ctx().request_repaint();
    }
    shown
}

/// Lets the tab's camera follow the tours of all its scenes. Tells whether the field and the
/// tours make two different views.
pub fn follow<'a>(
    screen: &mut Screen<'_>,
    scenes: impl Iterator<Item = &'a Scene> + Clone,
) -> bool {
    let Some(field) = scenes.clone().next().map(|scene| scene.extent) else {
        return false;
    };
    let each = scenes.filter_map(|scene| scene.tours_extent);
    let tours = Extent::of_any(each.flat_map(|tours| [tours.min, tours.max]));
    // The day's map is the largest, and the one on which left-out wells are looked for.
    let worth_it = if screen.view.tab == Tab::Day { 2.0 } else { 1.5 };
    screen.view.camera(screen.view.tab).follow(field, tours, worth_it)
}

/// A layer for controls on top of a map.
pub fn overlay(ui: &mut Ui, lens: &Lens, layout: Layout) -> Ui {
    const EDGE: f32 = 8.0;
    ui.new_child(UiBuilder::new().max_rect(lens.rect.shrink(EDGE)).layout(layout))
}

/// The buttons in a map's lower right corner.
pub fn corner_buttons(ui: &mut Ui, screen: &mut Screen<'_>, lens: &Lens, has_small_tours: bool) {
    let above_credit =
        lens.rect.with_max_y(lens.rect.bottom() - screen.session.background.foot.get());
    let row =
        &mut overlay(ui, &Lens { rect: above_credit, ..*lens }, Layout::left_to_right(Align::Max));
    widgets::at_right_in_order(row, |ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        zoom_buttons(ui, screen, lens);
        fit_buttons(ui, screen, has_small_tours);
    });
}

fn zoom_buttons(ui: &mut Ui, screen: &mut Screen<'_>, lens: &Lens) {
    for (sign, name, factor) in
        [("−", tr!("Zoom out"), 1.0 / Map::ZOOM_STEP), ("+", tr!("Zoom in"), Map::ZOOM_STEP)]
    {
        let button = ui.add(Button::new(sign).min_size(vec2(26.0, 0.0)));
        if button.accessible_name(&name).on_hover_text(name).clicked() {
            screen.view.camera(screen.view.tab).steer(lens, Vec2::ZERO, factor, lens.rect.center());
        }
    }
}

pub fn fit_buttons(ui: &mut Ui, screen: &mut Screen<'_>, has_small_tours: bool) {
    ui.spacing_mut().item_spacing.x = 4.0;
    let mut button = |action: Action, label: String| {
        screen.action(ui, action, Button::new(label)).on_hover_text(action.label());
    };
    if has_small_tours {
        button(Action::FitTours, tr!("Tours"));
        button(Action::Fit, tr!("Whole field"));
    } else {
        button(Action::Fit, tr!("Fit"));
    }
    background_button(ui, screen);
}

fn background_button(ui: &mut Ui, screen: &mut Screen<'_>) {
    let action = Action::Background;
    if let Some(trouble) = screen.session.background.trouble() {
        let label = RichText::new(action.label()).color(theme::colours(ui).warn);
        screen.action(ui, action, Button::new(label)).on_hover_text(trouble);
    } else if screen.view.tab == Tab::Day {
        screen.button(ui, action);
    }
}
