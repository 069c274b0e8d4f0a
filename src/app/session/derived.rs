//! What is worked out from the document whenever it changes: the scene, the roads, the backup.

use std::collections::HashSet;
use std::sync::Arc;

use super::Session;
use crate::app::map::Scene;
use crate::app::state::View;
use crate::day::Scenario;

impl Session {
    pub fn refresh(&mut self, view: &mut View) {
        let is_planning = !self.planning.run.is_over() || !self.days.run.is_over();
        self.autosave.keep(&self.document, self.generation, is_planning);
        self.refresh_day();
        self.refresh_week();
        self.refresh_history(view);
        let state = (self.document.revision(), self.document.plan().is_some());
        if self.scene_state.replace(state) == Some(state) {
            return;
        }
        let (document, project) = (&self.document, self.document.project());
        let scene = Scene::new(
            &document.inputs().field,
            project.date,
            document.plan(),
            document.standing_plan().is_none(),
            self.travel().map(Arc::as_ref),
        );
        self.log.expected_visits = project.expected_visits(project.date);
        if scene.wells.len() != self.scene.wells.len() {
            // Indices have shifted. Names still tell which wells were selected.
            let names: HashSet<&str> = view
                .selection
                .iter()
                .filter_map(|&well| self.scene.field.wells.get(well))
                .map(|well| well.id.as_str())
                .collect();
            view.selection = (0..scene.wells.len())
                .filter(|&well| names.contains(scene.field.wells[well].id.as_str()))
                .collect();
        }
        view.picked.take_if(|&mut unit| unit >= scene.tours.len());
        if scene.projection != self.scene.projection {
            for camera in &mut view.cameras {
                camera.reproject(&self.scene.projection, &scene.projection);
            }
        }
        self.scene = scene;
        self.scene_count += 1;
        self.lack = Scenario::check_ready(&project.field, &project.fleet).err();
        self.question.take_if(|question| !question.is_about(document));
        self.refresh_roads();
    }
}
