//! The relaxation, then most oil, then least time at that oil.

use std::time::{Duration, Instant};

use good_lp::Variable;

use super::job::{IsOver, Job, Post, Report};
use super::model::{Layer, Model};
use super::network::{Network, Walk};
use crate::field::{Minutes, Oil};
use crate::problem::{Plan, Score};
use crate::solve::board::TIME_TOLERANCE;
use crate::solve::highs::mip::{End, Failure, Mip, Observer};

/// Oil is counted in its common steps, or in larger units where a well would be worth more than this.
const LARGEST_WORTH: f64 = 1e6;
/// Allows for the solver's tolerances when a bound is rounded down to whole steps of oil.
const OIL_MARGIN: f64 = 1e-3;
/// So many of the solver's optima may fail our check before a phase gives up its proof.
const MOST_EXCLUDED: usize = 20;
const PROGRESS_EVERY: Duration = Duration::from_millis(50);

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Relaxation,
    Oil,
    Time,
}

struct Run<'a> {
    job: &'a Job,
    network: &'a Network<'a>,
    post: Post<'a>,
    is_over: IsOver<'a>,
    phase: Phase,
    /// Ticks of oil in one unit of the objective.
    oil_unit: f64,
    best: Option<Plan>,
    oil_bound: Oil,
    time_bound: Minutes,
    /// Of the solves that have ended.
    nodes: u64,
    last_progress: Instant,
    /// Of the model being solved.
    layers: Vec<Layer>,
    /// The arcs of its latest solution.
    driven: Vec<bool>,
}

pub fn solve(job: &Job, post: Post<'_>, is_over: IsOver<'_>) {
    let problem = &job.problem;
    let richest = problem.richest_well().ticks();
    let mut run = Run {
        job,
        network: &Network::new(problem),
        post,
        is_over,
        phase: Phase::Relaxation,
        oil_unit: (problem.oil_step().ticks() as f64).max(richest as f64 / LARGEST_WORTH),
        best: job.start.as_ref().and_then(|tours| Plan::checked(problem, tours).ok()),
        oil_bound: job.oil_bound,
        time_bound: Minutes(0.0),
        nodes: 0,
        last_progress: Instant::now(),
        layers: Vec::new(),
        driven: Vec::new(),
    };
    let last = run.all_phases().map_or(Report::Failed, |()| Report::Done);
    (run.post)(last);
}

impl Run<'_> {
    fn all_phases(&mut self) -> Result<(), Failure> {
        match self.build(None, &[])?.relax(self)? {
            End::Optimal { bound, .. } => {
                let tick = Oil::from_ticks(1).amount();
                (self.post)(Report::Relaxation(Some(bound.abs() * self.oil_unit * tick)));
                self.bound(bound);
            }
            End::Infeasible => (self.post)(Report::Relaxation(None)),
            End::Stopped => return Ok(()),
        }
        self.prove(Phase::Oil)?;
        if self.is_proven() && !self.job.oil_only {
            self.prove(Phase::Time)?;
        }
        Ok(())
    }

    /// Within its tolerances HiGHS may accept a tour that overruns the shift. Its bound still
    /// holds, but proves no plan of ours; so that solution is excluded and the model solved again.
    fn prove(&mut self, phase: Phase) -> Result<(), Failure> {
        self.phase = phase;
        let mut excluded = Vec::new();
        while !self.should_stop() && excluded.len() <= MOST_EXCLUDED {
            let start = self.best.as_ref().filter(|_| excluded.is_empty());
            let start = start.map(|plan| Walk::new(&self.job.problem, plan.tours()));
            match self.build(start.as_ref(), &excluded)?.solve(self)? {
                End::Optimal { bound, nodes } => {
                    self.nodes += nodes;
                    (self.post)(Report::Nodes(self.nodes));
                    self.bound(bound);
                    excluded.push(std::mem::take(&mut self.driven));
                }
                End::Infeasible if start.is_some() => return Err(Failure),
                End::Infeasible => {
                    match self.best {
                        Some(_) => self.bound(f64::INFINITY),
                        None => (self.post)(Report::Impossible),
                    }
                    break;
                }
                End::Stopped => break,
            }
        }
        Ok(())
    }

    fn build(&mut self, start: Option<&Walk>, excluded: &[Vec<bool>]) -> Result<Mip, Failure> {
        let problem = &self.job.problem;
        let mut model = Model::new(self.network, self.job.method, start);
        excluded.iter().for_each(|driven| model.exclude(driven));
        let oil = model.oil(|well| problem.oil(well).ticks() as f64 / self.oil_unit);
        let objective = if self.phase == Phase::Time {
            // (10), as an inequality with half a step to spare, which rounding cannot break.
            let least = self.oil_bound.ticks() as f64 - problem.oil_step().ticks() as f64 / 2.0;
            model.require(oil.geq(least / self.oil_unit));
            // (9)
            model.time()
        } else {
            // (1), (23) and (34)
            -oil
        };
        self.layers = model.layers;
        Mip::new(model.variables, objective, model.constraints, self.job.threads)
    }

    fn score(&self) -> Option<Score> {
        self.best.as_ref().map(Plan::score)
    }

    fn is_proven(&self) -> bool {
        self.score().is_some_and(|score| match self.phase {
            Phase::Relaxation => false,
            Phase::Oil => score.oil >= self.oil_bound,
            Phase::Time => score.time <= self.time_bound + TIME_TOLERANCE,
        })
    }

    fn most_oil(&self, objective: f64) -> Oil {
        let step = self.job.problem.oil_step().ticks();
        let steps = ((OIL_MARGIN - objective) * self.oil_unit / step as f64).floor();
        Oil::from_ticks((steps as i64).saturating_mul(step))
    }

    /// Takes a bound on the model's objective. The best plan may have been excluded from it.
    fn bound(&mut self, objective: f64) {
        let best = self.score().unwrap_or_default();
        if self.phase == Phase::Time {
            let time = Minutes(objective.min(best.time.0));
            if time > self.time_bound {
                self.time_bound = time;
                (self.post)(Report::TimeBound(self.oil_bound, time));
            }
        } else {
            let oil = self.most_oil(objective).max(best.oil);
            if oil < self.oil_bound {
                self.oil_bound = oil;
                (self.post)(Report::OilBound(oil));
            }
        }
    }
}

impl Observer for Run<'_> {
    fn solution(&mut self, value: &dyn Fn(Variable) -> f64) {
        let is_driven = |arc: usize| self.layers.iter().any(|layer| value(layer.drives[arc]) > 0.5);
        self.driven = (0..self.network.arcs.len()).map(is_driven).collect();
        if let Ok(plan) = Plan::checked(&self.job.problem, &self.network.tours(&self.driven))
            && self.score().is_none_or(|best| plan.score().beats(best))
        {
            (self.post)(Report::Plan(plan.tours().to_vec()));
            self.best = Some(plan);
        }
    }

    fn progress(&mut self, bound: f64, nodes: u64) {
        if self.last_progress.elapsed() < PROGRESS_EVERY {
            return;
        }
        self.last_progress = Instant::now();
        (self.post)(Report::Nodes(self.nodes + nodes));
        // Only a solve that has ended is trusted with a proof.
        let best = self.score().unwrap_or_default();
        if self.phase == Phase::Oil && bound.is_finite() && self.most_oil(bound) > best.oil {
            self.bound(bound);
        }
    }

    fn should_stop(&self) -> bool {
        self.is_proven() || (self.is_over)(self.phase != Phase::Relaxation)
    }
}
