//! Reading, fetching and writing roads, behind a dialog that shows the progress.

use std::path::PathBuf;
use std::sync::Arc;

use tr::tr;

use super::RoadDialog;
use super::line_types::LineTypes as TypesDialog;
use crate::app::dialogs::Dialog;
use crate::app::job::Job;
use crate::app::session::{Loaded, Loading, Session, opening_title};
use crate::app::state::{Edit, View};
use crate::import::download::Address;
use crate::import::roads::{self, Choices, Fault, RoadError, TableUnit, Term};
use crate::project::Project;
use crate::support::{Budget, atomic_file};
use crate::travel::{Amendment, LineTypes, Routing, Travel, TravelError};

/// A file to read, and what the planner has said of it.
#[derive(Clone, Debug)]
pub struct Reading {
    pub path: PathBuf,
    /// Of a table whose header names none.
    pub unit: Option<TableUnit>,
    /// Its types are shown even if all are known.
    pub is_reviewed: bool,
    pub adds: bool,
    /// `None` until the planner has been asked.
    pub answers: Option<LineTypes>,
}

pub enum LoadedRoads {
    Roads { routing: Routing, travel: Option<Arc<Travel>>, notes: Vec<String> },
    Question(Reading, Vec<Term>),
    Written(PathBuf),
}

impl Session {
    pub fn take_roads(&mut self, loaded: LoadedRoads, view: &mut View) {
        match loaded {
            LoadedRoads::Roads { routing, travel, notes } => {
                (self.travel, self.notes, view.shows_notes) = (travel, notes, true);
                view.roads.picked = None;
                self.edit(Edit::Routing(routing), view);
            }
            LoadedRoads::Question(reading, terms) => {
                view.show(Some(Dialog::Roads(RoadDialog::Types(TypesDialog::new(reading, terms)))));
            }
            LoadedRoads::Written(path) => {
                let note = tr!("The roads are written to {file}.", file = path.display());
                self.note(note, view);
            }
        }
    }

    pub(super) fn read_roads(&mut self, reading: Reading) {
        self.load(opening_title(&reading.path), move |project, budget| {
            read(reading, project, budget)
        });
    }

    pub(super) fn fetch_roads(&mut self, server: Address) {
        self.load(
            tr!("Getting roads from {server}", server = server.host()),
            move |mut project, budget| {
                let import =
                    roads::fetch(&server, &project.field, &project.routing.line_types, budget)
                        .map_err(|error| error.to_string())?;
                let lost = project.routing.set_network(Some(import.network));
                measured(
                    project,
                    [import.notes, roads::unknown_notes(&import.terms), lost].concat(),
                    budget,
                )
            },
        );
    }

    pub(super) fn export_roads(&mut self, path: PathBuf) {
        self.load(tr!("Export the roads"), move |project, _| {
            let text =
                project.routing.to_geojson().ok_or_else(|| TravelError::NoMap.to_string())?;
            atomic_file::replace(&path, text.as_bytes()).map_err(|error| error.to_string())?;
            Ok(LoadedRoads::Written(path))
        });
    }

    fn load(
        &mut self,
        title: String,
        work: impl FnOnce(Project, &Budget) -> Result<LoadedRoads, String> + Send + 'static,
    ) {
        let project = self.document.project().clone();
        let job = Job::spawn(&self.ctx, move |reporter| {
            work(project, &reporter.budget).map(Loaded::Roads)
        });
        self.loading = Some(Loading { title, job: Some(job) });
    }
}

fn read(reading: Reading, mut project: Project, budget: &Budget) -> Result<LoadedRoads, String> {
    let Project { field, routing, .. } = &mut project;
    routing.line_types.extend(reading.answers.clone().unwrap_or_default());
    let choices = Choices { unit: reading.unit, types: routing.line_types.clone() };
    let result = if reading.adds {
        let added = roads::read_additions(&reading.path, field, &choices, budget);
        added.map(|it| {
            (routing.amend(Amendment::Add(it.edits), budget).map(|()| it.notes), it.terms)
        })
    } else {
        let import = roads::read_with(&reading.path, field, &choices, budget);
        import.map(|it| (Ok([it.notes, routing.set_network(Some(it.network))].concat()), it.terms))
    };
    let may_ask = reading.answers.is_none();
    let is_in_doubt =
        |terms: &[Term]| terms.iter().any(|term| term.is_unknown || reading.is_reviewed);
    match result {
        Err(RoadError { fault: Fault::AllLeftOut(terms), .. }) if may_ask => {
            Ok(LoadedRoads::Question(reading, terms))
        }
        Err(error) => Err(error.to_string()),
        Ok((_, terms)) if may_ask && is_in_doubt(&terms) => {
            Ok(LoadedRoads::Question(reading, terms))
        }
        Ok((notes, terms)) => {
            let notes = notes.map_err(|error| error.to_string())?;
            measured(project, [notes, roads::unknown_notes(&terms)].concat(), budget)
        }
    }
}

/// Measures travel too, so that wells with no road are marked before any plan.
fn measured(
    project: Project,
    mut notes: Vec<String>,
    budget: &Budget,
) -> Result<LoadedRoads, String> {
    let Project { field, fleet, routing, .. } = project;
    let travel = match Travel::measure(&field, &routing, fleet.speed, budget) {
        Ok(travel) => Some(Arc::new(travel)),
        Err(TravelError::NoDepot) => None,
        Err(error @ TravelError::Cancelled) => return Err(error.to_string()),
        Err(error) => {
            notes.push(error.to_string());
            None
        }
    };
    Ok(LoadedRoads::Roads { routing, travel, notes })
}
