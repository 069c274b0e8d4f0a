//! What is worked out from the document whenever it changes: the scene, the roads, the backup.

use std::collections::HashSet;
use std::sync::Arc;

use super::Session;
use crate::app::map::Scene;
use crate::app::state::View;
use crate::day::Scenario;

impl Session {
    pub(super) fn refresh(&mut self, view: &mut View) {
        self.autosave.keep(&self.document, self.generation, !self.planning.run.is_over());
        let revision = self.document.now().revision;
        if self.scene_revision.replace(revision) == Some(revision) {
            return;
        }
        let (document, project) = (&self.document, self.document.project());
        let scene = Scene::new(
            &project.field,
            project.date,
            document.plan(),
            document.is_stale(),
            self.travel().map(Arc::as_ref),
        );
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
        self.scene = scene;
        self.scene_count += 1;
        self.lack = Scenario::check_ready(&project.field, &project.fleet).err();
        self.question.take_if(|question| !question.is_about(document));
        self.refresh_roads();
    }
}
