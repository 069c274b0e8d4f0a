//! The small map, on which a wrong column or coordinate system shows at a glance.

use std::sync::Arc;

use eframe::egui::{Ui, vec2};
use tr::tr;

use crate::app::map::{Camera, Emphasis, Map, RoadLayer, Scene};
use crate::app::widgets;
use crate::field::{Field, limits};
use crate::travel::Routing;

const HEIGHT: f32 = 200.0;

pub struct Sketch {
    scene: Scene,
    camera: Camera,
}

impl Sketch {
    /// Of a national table, only so many wells as a frame can draw.
    pub fn of(field: &Field) -> Self {
        let every = field.wells.len().div_ceil(limits::WELLS_PLANNED).max(1);
        let wells = field.wells.iter().step_by(every).cloned().collect();
        let shown = Field {
            wells,
            depot: field.depot.clone(),
            oil_unit: field.oil_unit,
            ..Field::default()
        };
        let scene =
            Scene::new(&Arc::new(shown), jiff::ZonedDateTime::now().date(), None, false, None);
        Self { scene, camera: Camera::default() }
    }

    pub fn ui(&mut self, ui: &mut Ui) {
        let Some(first) = self.scene.field.wells.first() else {
            widgets::wide(ui, widgets::card(ui), |ui| {
                ui.weak(tr!("The map appears once the positions can be read."))
            });
            return;
        };
        let map = Map {
            name: tr!("Map of the wells that were read"),
            scene: &self.scene,
            roads: &RoadLayer::default(),
            routing: &Routing::default(),
            emphasis: Emphasis::NONE,
            drag_pans: true,
        };
        map.ui(ui, vec2(ui.available_width(), HEIGHT), &mut self.camera);
        widgets::note(
            ui,
            tr!("{well} is at {position}", well = first.id, position = first.position),
        );
    }
}
