//! The plans that the threads share, and what to try next.
//!
//! Time is cut into epochs, each several times longer than the last, so that the plan is good
//! whenever the search is stopped. An epoch starts from scattered plans and the best so far, and
//! breeds them. Its members must differ, by less and less as it goes on.

use fastrand::Rng;

use super::breed::Sketch;
use super::penalties::Outlook;
use super::problem_data::ProblemData;
use super::random::RandomNumbers;
use super::solution::{Rank, Solution};

/// Steps in the first epoch, for each stop of the plan.
const FIRST_EPOCH: f64 = 40.0;
/// Each epoch is so many times longer than the last.
const GROWTH: f64 = 6.0;
/// An epoch of `n` steps a stop has about this times the root of `n` runs.
const RUNS: f64 = 3.5;
const REAL_DAY_RUNS: f64 = 5.0;
const RUNS_PER_MEMBER: f64 = 14.0;
/// The share of their legs in which members differ at the start of an epoch.
const SPREAD: f64 = 0.4;
/// First temperatures, in the oil that a usual leg's time is worth.
const FRESH_HEAT: f64 = 1.0;
const LEAST_HEAT: f64 = 0.1;
const MOST_HEAT: f64 = 0.5;
/// How often a run starts from one parent, not two.
const MUTANTS: f64 = 0.15;
/// How often a run that polishes keeps its own start.
const FRESH_POLISH: f64 = 0.5;
/// Plans with fewer stops are given the effort of so many.
const FEWEST_STOPS: usize = 20;
const SHORTEST_RUN: u64 = 32;
const MOST_MEMBERS: usize = 100;

/// One run of annealing.
pub struct Task {
    pub sketch: Sketch,
    pub steps: u64,
    pub heat: f64,
    pub outlook: Outlook,
    /// The best so far.
    pub bar: Rank,
}

#[derive(Default)]
struct Epoch {
    steps: f64,
    spent: f64,
    /// It is stretched or squeezed to end with the search.
    is_last: bool,
    run_steps: u64,
    size: usize,
    runs: usize,
}

pub struct Population<'a> {
    data: &'a ProblemData<'a>,
    members: Vec<Solution>,
    pub best: Solution,
    /// The margin of the run that found the best plan.
    margin: Option<f64>,
    epoch: Epoch,
}

impl<'a> Population<'a> {
    pub fn new(data: &'a ProblemData<'a>, first: Solution) -> Self {
        Self { data, members: Vec::new(), best: first, margin: None, epoch: Epoch::default() }
    }

    /// `steps_left` is what all threads together may still do, as far as is known.
    pub fn next_task(&mut self, steps_left: f64, rng: &mut Rng) -> Task {
        if self.epoch.is_last {
            self.epoch.steps = self.epoch.spent + steps_left;
        } else if self.epoch.spent >= self.epoch.steps {
            self.begin_epoch(steps_left);
        }
        let mut heat = rng.between(LEAST_HEAT, MOST_HEAT);
        let sketch = if self.epoch.runs == 0 {
            Sketch::of(self.best.tours.clone())
        } else if self.epoch.runs < self.epoch.size {
            heat = FRESH_HEAT;
            Sketch::scattered(self.data, rng)
        } else {
            self.offspring(rng)
        };
        self.epoch.runs += 1;
        self.epoch.spent += self.epoch.run_steps as f64;
        // Not always: without the triangle inequality, an optional well can be a short cut.
        let outlook = if !self.best.fits() && rng.bool() {
            Outlook::Crowded
        } else {
            self.margin.map_or(Outlook::Unknown, Outlook::Margin)
        };
        Task { sketch, steps: self.epoch.run_steps, heat, outlook, bar: self.best.rank }
    }

    /// Turns a task to the ranking after oil, most often that of the best plan.
    pub fn polishing(&self, task: Task, rng: &mut Rng) -> Task {
        let is_fresh = rng.chance(FRESH_POLISH);
        let sketch = if is_fresh { task.sketch } else { Sketch::of(self.best.tours.clone()) };
        Task { sketch, outlook: Outlook::Polish, ..task }
    }

    fn begin_epoch(&mut self, steps_left: f64) {
        let stops = self.best.stop_count().max(FEWEST_STOPS) as f64;
        let planned = (self.epoch.steps * GROWTH).max(FIRST_EPOCH * stops);
        let is_last = steps_left < planned * GROWTH;
        let steps = if is_last { steps_left } else { planned };
        let per_root = if self.data.is_real_day() { REAL_DAY_RUNS } else { RUNS };
        let runs = (per_root * (steps / stops).sqrt()).max(1.0);
        let size = ((runs / RUNS_PER_MEMBER) as usize).clamp(2, MOST_MEMBERS);
        let run_steps = ((steps / runs) as u64).max(SHORTEST_RUN);
        self.epoch = Epoch { steps, spent: 0.0, is_last, run_steps, size, runs: 0 };
        self.members = vec![self.best.clone()];
    }

    /// One of the better members, most often crossed with another.
    fn offspring(&self, rng: &mut Rng) -> Sketch {
        let count = self.members.len();
        let index = rng.below(count).min(rng.below(count));
        let parent = &self.members[index].tours;
        if count == 1 || rng.chance(MUTANTS) {
            return Sketch::mutant(self.data, parent, rng);
        }
        let donor = &self.members[(index + 1 + rng.below(count - 1)) % count].tours;
        Sketch::child(self.data, parent, donor, rng)
    }

    /// Takes the solution in, unless a member that is much like it is as good.
    pub fn admit(&mut self, solution: Solution, margin: Option<f64>) {
        if solution.rank > self.best.rank {
            self.margin = margin.or(self.margin);
            self.best = solution.clone();
        }
        let progress = self.epoch.spent / self.epoch.steps.max(1.0);
        let spread = SPREAD * (1.0 - progress).max(0.0);
        let distances = solution.distances(self.data, self.members.iter());
        let mut is_alike = distances.iter().map(|&distance| distance <= spread);
        let mut members = self.members.iter().zip(is_alike.clone());
        if members.any(|(member, is_alike)| is_alike && member.rank >= solution.rank) {
            return;
        }
        self.members.retain(|_| is_alike.next() == Some(false));
        let index = self.members.partition_point(|member| member.rank >= solution.rank);
        self.members.insert(index, solution);
        self.members.truncate(self.epoch.size.max(1));
    }
}
