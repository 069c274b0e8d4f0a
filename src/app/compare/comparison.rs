//! Fleets, shifts or methods side by side, as their plans stream in.

use std::sync::Arc;

use crate::app::job::Job;
use crate::app::map::Scene;
use crate::app::session::{Run, Session};
use crate::app::state::{Compared, Drawn, Tracer};
use crate::day::Method;
use crate::field::Fleet;
use crate::planner::studies::{Study, Trial};
use crate::project::Inputs;

#[derive(Default)]
pub struct Comparison {
    pub run: Run<Vec<Entry>>,
    /// What was compared, and for which inputs.
    pub subject: Option<(Study, Inputs)>,
}

pub struct Entry {
    pub fleet: Fleet,
    pub method: Method,
    /// The bare field until a plan arrives.
    pub scene: Scene,
    pub error: Option<String>,
}

impl Entry {
    pub fn plan(&self) -> Option<&Arc<Drawn>> {
        self.scene.plan.as_ref()
    }
}

impl Comparison {
    pub fn entries(&self) -> &[Entry] {
        self.run.latest.as_deref().unwrap_or_default()
    }

    /// Whether anything has changed since, other than what the study itself varies.
    pub fn is_stale(&self, now: &Inputs) -> bool {
        self.subject.as_ref().is_some_and(|(study, then)| {
            let shiftless = |fleet: &Fleet| fleet.with_shift_for_all(then.fleet.shift);
            let fleet = match study {
                Study::Fleets(_) => Fleet { units: then.fleet.units, ..now.fleet.clone() },
                Study::Shifts(_) if shiftless(&now.fleet) == shiftless(&then.fleet) => {
                    then.fleet.clone()
                }
                Study::Shifts(_) | Study::Methods(_) => now.fleet.clone(),
            };
            *then != Inputs { fleet, ..now.clone() }
        })
    }
}

impl Session {
    pub fn comparison(&self, compared: Compared) -> &Comparison {
        &self.comparisons[compared as usize]
    }

    pub fn compare(&mut self, study: Study) {
        self.stop();
        let compared = match study {
            Study::Fleets(_) => Compared::Fleets,
            Study::Shifts(_) => Compared::Shifts,
            Study::Methods(_) => Compared::Methods,
        };
        let mut inputs = self.inputs();
        // Methods are compared by how soon they prove everything.
        inputs.options.settle_after.take_if(|_| compared == Compared::Methods);
        let subject = Some((study.clone(), inputs.day.clone()));
        let job = Job::spawn(&self.ctx, move |reporter| {
            let scenario = inputs.scenario(&reporter.budget)?;
            let mut tracer = Tracer::default();
            let mut present = |trials: Vec<Trial>| {
                trials
                    .into_iter()
                    .enumerate()
                    .map(|(slot, trial)| entry(trial, slot, &mut tracer))
                    .collect()
            };
            let run = |sink: &(dyn Fn(Vec<Trial>) + Sync)| {
                study.run(&scenario, &inputs.options, &reporter.budget, &|trials| {
                    sink(trials.to_vec())
                })
            };
            let trials = reporter.relay(run, &mut present);
            Ok(present(trials))
        });
        self.comparisons[compared as usize] = Comparison { run: job.into(), subject };
    }
}

fn entry(Trial { scenario, method, result }: Trial, slot: usize, tracer: &mut Tracer) -> Entry {
    let (plan, error) = match result {
        Some(Ok(day)) => (Some(tracer.draw(slot, day)), None),
        Some(Err(error)) => (None, Some(error.describe(&scenario))),
        None => (None, None),
    };
    let scene = Scene::new(&scenario.field, scenario.date, plan.as_ref(), false, None);
    Entry { fleet: scenario.fleet, method, scene, error }
}
