//! The map as a widget: its input, and the order of its layers.

use eframe::egui::{
    self, EventFilter, Key, Pos2, Response, Role, Sense, Tooltip, Ui, Vec2, WidgetInfo, vec2,
};

use super::spots::Spot;
use super::{Camera, Emphasis, Lens, Picture, RoadLayer, Scene, tooltip};
use crate::app::background::Background;
use crate::app::theme::{self, Colours};
use crate::travel::Routing;

const ZOOM_PER_SCROLL_POINT: f32 = 0.003;
const KEY_PAN: f32 = 24.0;
/// How far beyond its marker, in points, a well can be clicked.
const REACH: f32 = 5.0;

pub struct Map<'a> {
    /// For screen readers.
    pub name: String,
    pub scene: &'a Scene,
    pub roads: &'a RoadLayer,
    pub routing: &'a Routing,
    pub emphasis: Emphasis<'a>,
    /// Off while a drag draws a box instead.
    pub drag_pans: bool,
}

pub struct MapResponse {
    pub response: Response,
    pub lens: Lens,
    /// The pointer; or the map's centre, while the keyboard steers.
    pub aim: Option<Pos2>,
    /// The well there.
    pub well: Option<usize>,
}

impl Map<'_> {
    pub const ZOOM_STEP: f32 = 1.5;

    pub fn ui(self, ui: &mut Ui, size: Vec2, camera: &mut Camera) -> MapResponse {
        self.ui_over(&Background::default(), ui, size, camera)
    }

    pub fn ui_over(
        self,
        background: &Background,
        ui: &mut Ui,
        size: Vec2,
        camera: &mut Camera,
    ) -> MapResponse {
        let (response, painter) =
            ui.allocate_painter(size.max(Vec2::splat(1.0)), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, &self.name));
        self.steer(ui, &response, camera);
        let lens = camera.lens(response.rect, self.scene.extent);
        let colours = theme::colours(ui);
        let picture = Picture {
            scene: self.scene,
            routing: self.routing,
            emphasis: self.emphasis,
            lens,
            colours,
        };
        let spots = picture.spots();

        painter.rect_filled(lens.rect, 0, colours.ground);
        let caption = background.paint(ui, &painter, &lens, &self.scene.projection);
        // The roads' own colour is that of dry ground.
        let road = if background.imagery().is_some() {
            colours.road.lerp_to_gamma(colours.weak, 0.6)
        } else {
            colours.road
        };
        self.roads.paint(&painter, &lens, &Colours { road, ..*colours }, self.routing);
        picture.paint_tours(&painter);
        self.roads.paint_closures(&painter, &lens, colours, self.routing, &spots);
        picture.paint_wells(&painter, &spots);
        picture.paint_places(&painter);
        picture.paint_signs(&painter);
        let foot = background.show_caption(ui, lens.rect, caption);
        picture.paint_scale_bar(&painter, foot);

        let by_pointer = response
            .hover_pos()
            .filter(|_| !response.has_focus() || ui.input(|input| input.pointer.any_click()));
        let aim = by_pointer.or(response.has_focus().then(|| lens.rect.center()));
        if response.has_focus() {
            for arm in [vec2(9.0, 0.0), vec2(0.0, 9.0)] {
                painter.line_segment(
                    [lens.rect.center() - arm, lens.rect.center() + arm],
                    (1.5, colours.accent),
                );
            }
        }
        let gap =
            |spot: &Spot| aim.map_or(f32::INFINITY, |aim| aim.distance(spot.at) - spot.radius);
        let spot = spots
            .iter()
            .rev()
            .filter(|spot| gap(spot) <= REACH)
            .min_by(|a, b| gap(a).max(0.0).total_cmp(&gap(b).max(0.0)));
        let mut response = response;
        if let Some(spot) = spot.filter(|_| !response.dragged()) {
            painter.circle_stroke(spot.at, spot.radius + 2.0, (1.5, colours.text));
            let beneath = spots
                .iter()
                .filter(|other| other.well != spot.well && other.at.distance(spot.at) < 2.0)
                .count();
            let facts = |ui: &mut Ui| tooltip::well_tooltip(ui, self.scene, spot.well, beneath);
            if by_pointer.is_some() {
                response = response.on_hover_ui_at_pointer(facts);
            } else {
                Tooltip::always_open(ui.ctx().clone(), response.layer_id, response.id, spot.at)
                    .gap(16.0)
                    .show(facts);
            }
        } else if let Some(text) = by_pointer.and_then(|aim| picture.sign_at(aim)) {
            response = response.on_hover_text_at_pointer(text);
        }
        MapResponse { response, lens, aim, well: spot.map(|spot| spot.well) }
    }

    fn steer(&self, ui: &Ui, response: &Response, camera: &mut Camera) {
        let pans = self.drag_pans || !response.dragged_by(egui::PointerButton::Primary);
        let mut shift = if pans { response.drag_delta() } else { Vec2::ZERO };
        let mut factor = 1.0;
        if response.hovered() {
            factor = ui.input_mut(|input| {
                input.zoom_delta()
                    * (std::mem::take(&mut input.smooth_scroll_delta).y * ZOOM_PER_SCROLL_POINT)
                        .exp()
            });
        }
        let mut anchor = response.hover_pos().unwrap_or(response.rect.center());
        if response.has_focus() {
            let arrows = EventFilter {
                horizontal_arrows: true,
                vertical_arrows: true,
                ..EventFilter::default()
            };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
            let presses = |key: Key| ui.input(|input| input.num_presses(key)) as f32;
            let pan = if ui.input(|input| input.modifiers.shift) { KEY_PAN / 8.0 } else { KEY_PAN };
            shift += pan
                * vec2(
                    presses(Key::ArrowLeft) - presses(Key::ArrowRight),
                    presses(Key::ArrowUp) - presses(Key::ArrowDown),
                );
            let steps = presses(Key::Plus) + presses(Key::Equals) - presses(Key::Minus);
            if steps != 0.0 {
                (factor, anchor) = (Self::ZOOM_STEP.powf(steps), response.rect.center());
            }
        }
        camera.steer(&camera.lens(response.rect, self.scene.extent), shift, factor, anchor);
    }
}
