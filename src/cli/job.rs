//! From the flags to a field that is ready to plan.

use std::path::Path;
use std::time::Instant;

use super::error::CliError;
use super::inputs::InputArgs;
use super::outputs::OutputArgs;
use super::{console, log, progress, roads};
use crate::day::{Scenario, ScenarioError};
use crate::project::Project;
use crate::solve::Options;
use crate::support::Budget;
use crate::travel::TravelError;

pub struct Job {
    pub project: Project,
    pub scenario: Scenario,
    /// They start from a project's saved plan.
    pub options: Options,
    pub budget: Budget,
    /// Before the file was read, and later by the wait for a server.
    started: Instant,
}

impl Job {
    /// `adjust` applies the command's own flags. Outputs are vetted before any long work.
    pub fn prepare(
        inputs: &InputArgs,
        outputs: &OutputArgs,
        adjust: impl FnOnce(&mut Project),
    ) -> Result<Self, CliError> {
        let started = Instant::now();
        outputs.vet(inputs)?;
        let (mut project, saved) = inputs.read()?;
        saved.iter().flat_map(|plan| &plan.warnings).for_each(console::warn);
        adjust(&mut project);
        warn_of_open_days(&project);
        let unready = |cause| unready(&inputs.file, &cause);
        Scenario::check_ready(&project.field, &project.fleet).map_err(unready)?;
        outputs.vet_field(&project.field)?;

        let budget = progress::interruptible();
        inputs.add_roads(&mut project, &budget)?;
        let _spinner = progress::spinner("Measuring travel");
        let earlier = saved.as_ref().map(|plan| &plan.scenario.travel);
        let scenario = project.scenario(earlier, &budget).map_err(unready)?;
        let mut options = inputs.options(&project.settings);
        if let Some(plan) = project.log.get(project.date).and_then(|entry| entry.plan.as_ref()) {
            options.start = plan.tours_in(&scenario.field);
            options.start.truncate(project.fleet.units);
        }
        let started = started + inputs.roads().waited();
        Ok(Self { project, scenario, options, budget, started })
    }

    /// The options for each of `plans` plans, whose time limits have paid for reading and measuring.
    pub fn options_for(&self, plans: usize) -> Options {
        let spent = self.started.elapsed().div_f64(plans.max(1) as f64);
        Options {
            time_limit: self.options.time_limit.saturating_sub(spent),
            ..self.options.clone()
        }
    }
}

fn warn_of_open_days(project: &Project) {
    log::warn_of_disputes(project);
    let days: Vec<String> =
        project.unrecorded_before(project.date).map(|day| day.to_string()).collect();
    if !days.is_empty() {
        console::warn(format!(
            "Sent, but not recorded: {}. Their wells count as not pumped until `morplan done` records them.",
            crate::project::named(&days)
        ));
    }
}

fn unready(file: &Path, cause: &ScenarioError) -> CliError {
    let remedy = match cause {
        ScenarioError::Travel(TravelError::NoDepot) => " Use --depot ID or --depot LAT,LON.",
        ScenarioError::Travel(TravelError::TooManyWells(_)) => " Use --where HEADER=VALUE.",
        ScenarioError::Travel(cause) => roads::remedy(cause),
        ScenarioError::NoOil => " Use --column oil_m3=HEADER, --join FILE or --default-oil AMOUNT.",
        ScenarioError::NoOperation { .. } => " Use --operation-min MIN.",
        _ => "",
    };
    CliError::bad_input(format!("{}: {cause}{remedy}", file.display()))
}
