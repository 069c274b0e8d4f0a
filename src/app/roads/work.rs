//! Reading roads, and preparing them for the map, in the background.

use std::path::PathBuf;
use std::sync::Arc;

use crate::app::job::Job;
use crate::app::map::RoadLayer;
use crate::app::session::{Loaded, Loading, Session, opening_title};
use crate::app::state::{Edit, View};
use crate::field::Projection;
use crate::import::roads::{self, TableUnit};
use crate::project::Project;
use crate::travel::{Network, Routing, Travel, TravelError};

#[derive(Clone, Debug)]
pub enum RoadCommand {
    /// With the unit of a table whose header names none.
    Load(PathBuf, Option<TableUnit>),
}

#[derive(Default)]
pub struct Roads {
    pub layer: RoadLayer,
    job: Option<Job<RoadLayer>>,
    /// What `layer` was built from.
    source: (Option<Arc<Network>>, Option<Projection>),
}

pub struct LoadedRoads {
    routing: Routing,
    travel: Option<Arc<Travel>>,
    notes: Vec<String>,
}

impl Roads {
    #[cfg(any(test, feature = "internals"))]
    pub fn is_idle(&self) -> bool {
        self.job.is_none()
    }
}

impl Session {
    pub fn apply_to_roads(&mut self, command: RoadCommand, _view: &mut View) {
        match command {
            RoadCommand::Load(path, unit) => self.load_roads(path, unit),
        }
    }

    pub fn poll_roads(&mut self, _view: &mut View) {
        if let Some(Ok(layer)) = Job::poll(&mut self.roads.job).pop() {
            self.roads.layer = layer;
        }
    }

    pub fn take_roads(&mut self, loaded: LoadedRoads, view: &mut View) {
        (self.travel, self.notes, view.shows_notes) = (loaded.travel, loaded.notes, true);
        self.edit(Edit::Routing(loaded.routing), view);
    }

    /// Measures travel too, so that wells with no road are marked before any plan.
    fn load_roads(&mut self, path: PathBuf, unit: Option<TableUnit>) {
        let (title, mut project) = (opening_title(&path), self.document.project().clone());
        let job = Job::spawn(&self.ctx, move |reporter| {
            let roads = roads::read_with_unit(&path, &project.field, unit, &reporter.budget)
                .map_err(|error| error.to_string())?;
            project.drive_on(roads.network);
            let Project { field, fleet, routing, .. } = project;
            let mut notes = roads.notes;
            let travel = match Travel::measure(&field, &routing, fleet.speed, &reporter.budget) {
                Ok(travel) => Some(Arc::new(travel)),
                Err(TravelError::NoDepot) => None,
                Err(error) => {
                    notes.push(error.to_string());
                    None
                }
            };
            Ok(Loaded::Roads(LoadedRoads { routing, travel, notes }))
        });
        self.loading = Some(Loading { title, job: Some(job) });
    }

    pub fn refresh_roads(&mut self) {
        let routing = &self.document.project().routing;
        let (network, projection) = (routing.network().cloned(), self.scene.projection);
        let is_same_network =
            network.as_ref().map(Arc::as_ptr) == self.roads.source.0.as_ref().map(Arc::as_ptr);
        if is_same_network && Some(projection) == self.roads.source.1 {
            return;
        }
        (self.roads.source, self.roads.layer) = ((network, Some(projection)), RoadLayer::default());
        let (ctx, routing) = (self.ctx.clone(), routing.clone());
        self.roads.job =
            Some(Job::spawn(&self.ctx, move |_| Ok(RoadLayer::new(&ctx, &routing, projection))));
    }
}
