//! What is done to the roads, and worked out from them, in the background.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use tr::tr;

use super::loading::Reading;
use crate::app::job::Job;
use crate::app::map::{RoadLayer, Status};
use crate::app::session::Session;
use crate::app::state::{Edit, View};
use crate::day::SkipReason;
use crate::field::{Field, Projection};
use crate::import::download::Address;
use crate::import::roads::DEFAULT_SERVER;
use crate::project::Project;
use crate::travel::{self, Amendment, Gap, Network, Routing, Travel};

#[derive(Clone, Debug)]
pub enum RoadCommand {
    Read(Reading),
    /// With the address as it was typed, to be offered next time.
    Fetch(Address, String),
    Amend(Amendment),
    Export(PathBuf),
}

#[derive(Default)]
pub struct Roads {
    pub layer: RoadLayer,
    job: Option<Job<RoadLayer>>,
    /// What `layer` was built from, or is being built from.
    source: (Option<Arc<Network>>, Option<Projection>),
    /// Edits are made one by one, as each renumbers the roads for the next.
    waiting: VecDeque<Amendment>,
    /// Gives the routing before and after.
    amending: Option<Job<[Routing; 2]>>,
    survey: Option<Job<Survey>>,
    surveyed: Option<(Arc<Field>, Routing)>,
}

/// Which wells have a road, and what the others lack.
struct Survey {
    travel: Option<Arc<Travel>>,
    gaps: Vec<Gap>,
}

impl Roads {
    /// The layer, if its roads are numbered as the project's are.
    pub(super) fn current(&self) -> Option<&RoadLayer> {
        (self.job.is_none() && self.amending.is_none()).then_some(&self.layer)
    }

    #[cfg(any(test, feature = "internals"))]
    pub fn is_idle(&self) -> bool {
        self.current().is_some() && self.survey.is_none() && self.waiting.is_empty()
    }
}

impl Session {
    pub fn apply_to_roads(&mut self, command: RoadCommand, view: &mut View) {
        match command {
            RoadCommand::Read(reading) => self.read_roads(reading),
            RoadCommand::Fetch(server, typed) => {
                let own = Some(typed).filter(|typed| typed != DEFAULT_SERVER);
                self.change_preferences(|preferences| preferences.overpass_server = own);
                self.fetch_roads(server);
            }
            RoadCommand::Amend(amendment) => {
                self.roads.waiting.push_back(amendment);
                self.poll_roads(view);
            }
            RoadCommand::Export(path) => self.export_roads(path),
        }
    }

    pub fn poll_roads(&mut self, view: &mut View) {
        if let Some(Ok(layer)) = Job::poll(&mut self.roads.job).pop() {
            self.roads.layer.replace_lines(layer);
        }
        if let Some(Ok(Survey { travel, gaps })) = Job::poll(&mut self.roads.survey).pop() {
            self.roads.layer.gaps = gaps;
            if let Some(travel) = travel.filter(|_| self.travel().is_none()) {
                let wells =
                    self.scene.wells.iter_mut().zip(1..=self.document.project().field.wells.len());
                for (marker, _) in wells.filter(|&(_, well)| !travel.reaches(well)) {
                    marker.status = Status::Left(SkipReason::NoRoad);
                }
                self.travel = Some(travel);
                self.scene_count += 1;
            }
        }
        match Job::poll(&mut self.roads.amending).pop() {
            Some(Ok([before, after])) if before == self.document.project().routing => {
                self.edit(Edit::Routing(after), view);
            }
            Some(failure) => {
                let overtaken =
                    || tr!("The roads changed before this edit was made. Make it again.");
                view.error = Some(failure.err().unwrap_or_else(overtaken));
                self.roads.waiting.clear();
            }
            None => {}
        }
        if self.roads.amending.is_none()
            && let Some(amendment) = self.roads.waiting.pop_front()
        {
            let before = self.document.project().routing.clone();
            self.roads.amending = Some(Job::spawn(&self.ctx, move |reporter| {
                let mut after = before.clone();
                after.amend(amendment, &reporter.budget).map_err(|error| error.to_string())?;
                Ok([before, after])
            }));
        }
    }

    pub fn refresh_roads(&mut self) {
        self.refresh_layer();
        self.refresh_survey();
    }

    fn refresh_layer(&mut self) {
        let routing = &self.document.project().routing;
        let (network, projection) = (routing.network().cloned(), self.scene.projection);
        let is_same_network =
            network.as_ref().map(Arc::as_ptr) == self.roads.source.0.as_ref().map(Arc::as_ptr);
        let is_same_view = Some(projection) == self.roads.source.1;
        if is_same_network && is_same_view {
            return;
        }
        // After an edit the old lines stay until the new are ready, so that the map does not blink.
        if !is_same_view || network.is_none() {
            self.roads.layer.replace_lines(RoadLayer::default());
        }
        self.roads.source = (network, Some(projection));
        let (ctx, routing) = (self.ctx.clone(), routing.clone());
        self.roads.job =
            Some(Job::spawn(&self.ctx, move |_| Ok(RoadLayer::new(&ctx, &routing, projection))));
    }

    fn refresh_survey(&mut self) {
        let Project { field, routing, fleet, .. } = self.document.project();
        let is_same = |(old, roads): &(Arc<Field>, Routing)| {
            roads == routing && old.places().eq(field.places())
        };
        if self.roads.surveyed.as_ref().is_some_and(is_same) {
            return;
        }
        let (field, routing, speed) = (Arc::clone(field), routing.clone(), fleet.speed);
        let earlier = self.travel().cloned();
        self.roads.surveyed = Some((Arc::clone(&field), routing.clone()));
        (self.roads.survey, self.roads.layer.gaps) = (None, Vec::new());
        if routing.roads().is_empty() {
            return;
        }
        self.roads.survey = Some(Job::spawn(&self.ctx, move |reporter| {
            // What keeps travel from being measured is told when a plan is asked for.
            let measure =
                || Travel::measure(&field, &routing, speed, &reporter.budget).ok().map(Arc::new);
            let travel = earlier.or_else(measure);
            let has_cut_off = travel
                .as_ref()
                .is_some_and(|it| (1..=field.wells.len()).any(|well| !it.reaches(well)));
            let gaps = has_cut_off.then(|| travel::gaps(&field, &routing, &reporter.budget).ok());
            Ok(Survey { travel, gaps: gaps.flatten().unwrap_or_default() })
        }));
    }
}
