//! Gaining on the day-by-day plans by weighing each visit against the later ones.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use fastrand::Rng;
use jiff::civil::Date;

use super::anneal::{Annealing, Neighbours};
use super::horizon::Day;
use super::objective::Objective;
use super::outlook::Outlook;
use super::planner::{Planner, Task};
use super::rota::Rota;
use crate::field::{Oil, Visit};
use crate::problem::{Site, Tour};
use crate::solve::Options;

/// One day's search takes this share of its time limit, within what the field's size needs.
const STEP_SHARE: f64 = 0.02;
const SHORTEST_STEP_PER_WELL: Duration = Duration::from_micros(10);
const LONGEST_STEP_PER_WELL: Duration = Duration::from_micros(250);
/// The first round of annealing takes so many steps for each stop, and each round twice the last.
const FIRST_STEPS_PER_STOP: u64 = 300;
const MOST_DOUBLINGS: u32 = 4;
/// The look-ahead ends after this many rounds in a row without a gain.
const PATIENCE: usize = 3;

pub fn run(planner: &mut Planner<'_>, earlier: &BTreeMap<Date, Vec<Tour>>) {
    let horizon = planner.horizon;
    let wells = horizon.wells().len() as u32;
    let step = planner.options.time_limit.mul_f64(STEP_SHARE);
    let step = step.clamp(SHORTEST_STEP_PER_WELL * wells, LONGEST_STEP_PER_WELL * wells);
    // A single day is asked for its own oil, and is judged by it.
    if horizon.count() > 1 {
        planner.objective = Objective::new(horizon, Outlook::fit(&planner.best));
    }
    let mut ahead = LookAhead { options: planner.search(step), planner, step };
    ahead.resume(earlier);
    if ahead.anneal() {
        ahead.use_spare_time();
    }
}

struct LookAhead<'p, 'a> {
    planner: &'p mut Planner<'a>,
    /// For one day's search, which takes `step`.
    options: Options,
    step: Duration,
}

impl<'a> LookAhead<'_, 'a> {
    /// Offers what still fits of the `earlier` tours, with the time that they leave filled.
    fn resume(&mut self, earlier: &BTreeMap<Date, Vec<Tour>>) {
        let (horizon, planner) = (self.planner.horizon, &mut *self.planner);
        if !horizon.dates.iter().any(|date| earlier.contains_key(date)) {
            return;
        }
        let mut rota = planner.best.clone();
        for (day, date) in horizon.dates.iter().enumerate() {
            let Some(tours) = earlier.get(date) else { continue };
            let kept = tours.concat();
            let problem = rota.problem(day).with_sites(|well, site| Site {
                oil: if kept.contains(&well) { site.oil } else { Oil::ZERO },
                ..site
            });
            if let Ok(outcome) = planner.run(&problem, &self.options, tours) {
                rota.set(day, outcome.plan.tours().to_vec());
                planner.objective.favour(&rota, day);
            }
        }
        planner.offer(&rota);
        self.sweep(rota);
    }

    /// Whether there was anything to gain.
    fn anneal(&mut self) -> bool {
        let horizon = self.planner.horizon;
        let utmost = self.planner.objective.tally(&Rota::boundless(horizon));
        let neighbours = Neighbours::of(horizon);
        let is_planned_alone = horizon.count() == 1 && !self.planner.has_due_wells();
        let is_settled = |planner: &Planner<'_>| {
            is_planned_alone || neighbours.open.is_empty() || planner.tally() >= utmost
        };
        if is_settled(self.planner) {
            return false;
        }
        let mut rng = Rng::with_seed(self.options.seed);
        let mut fruitless = 0;
        for round in 0.. {
            let Some(time) = self.time_to_anneal(round) else { break };
            let before = self.planner.tally();
            let rota = self.round(round, time, &neighbours, utmost.punctuality, &mut rng);
            self.planner.offer(&rota);
            self.sweep(rota);
            fruitless = if self.planner.tally() > before { 0 } else { fruitless + 1 };
            if fruitless == PATIENCE || is_settled(self.planner) {
                break;
            }
        }
        true
    }

    fn time_to_sweep(&self) -> Duration {
        self.step * self.planner.horizon.count() as u32
    }

    /// What is left after a sweep and the use of spare time, if that is worth a round.
    fn time_to_anneal(&self, round: u32) -> Option<Duration> {
        let sweep = self.time_to_sweep();
        let left = self.planner.time_to_look_ahead();
        match left.saturating_sub(2 * sweep) {
            time if time > sweep => Some(time),
            _ => (round == 0 && !left.is_zero()).then(|| left / 2),
        }
    }

    /// The best that any thread finds.
    fn round(
        &self,
        round: u32,
        time: Duration,
        neighbours: &Neighbours<'_>,
        best_punctuality: i64,
        rng: &mut Rng,
    ) -> Rota<'a> {
        let (planner, started) = (&*self.planner, Instant::now());
        let days = 0..planner.horizon.count();
        let stops: usize = days.map(|day| planner.best.tours(day).concat().len().max(1)).sum();
        let steps = (FIRST_STEPS_PER_STOP * stops as u64) << round.min(MOST_DOUBLINGS);
        // Where steps are counted the clock only ends a run, so that it can be repeated.
        let counted = planner
            .options
            .iterations
            .map(|each| each.saturating_mul(planner.horizon.count() as u64));
        let time_spent = || match started.elapsed().div_duration_f64(time) {
            _ if planner.is_stopped() => 1.0,
            share if counted.is_some() => share.floor(),
            share => share,
        };
        let annealing = Annealing {
            start: &planner.best,
            objective: &planner.objective,
            neighbours,
            best_punctuality,
            steps: counted.map_or(steps, |counted| counted.min(steps)),
            time_spent: &time_spent,
        };
        let best = std::thread::scope(|scope| {
            let spawn = |_| {
                let (annealing, rng) = (&annealing, rng.fork());
                scope.spawn(move || annealing.run(rng))
            };
            let threads: Vec<_> = (0..planner.options.threads.max(1)).map(spawn).collect();
            threads.into_iter().filter_map(|thread| thread.join().ok()).max_by_key(|run| run.0)
        });
        let mut rota = planner.best.clone();
        for (day, tours) in best.into_iter().flat_map(|run| run.1).enumerate() {
            rota.set(day, tours);
        }
        rota
    }

    /// Plans each day again by the search, with every well worth what it adds to the whole.
    fn sweep(&mut self, mut rota: Rota<'a>) {
        let count = self.planner.horizon.count();
        for day in 0..count {
            if self.planner.time_to_look_ahead() <= self.time_to_sweep() {
                break;
            }
            let gain = |well| self.planner.objective.gain(&rota, well, day).value.max(0);
            let problem = rota
                .problem(day)
                .with_sites(|well, site| Site { oil: Oil::from_ticks(gain(well)), ..site });
            let start = rota.tours(day).to_vec();
            let task = Task { day, problem, start, unplanned: count, options: &self.options };
            // The search takes any fleet and any size, and `offer` turns down a day that fails.
            self.planner.plan(&mut rota, task).ok();
        }
        self.planner.offer(&rota);
    }

    /// Adds the stops that take time from no other. They gain little, but oil in hand is safer.
    fn use_spare_time(&mut self) {
        let mut rota = self.planner.best.clone();
        for day in 0..self.planner.horizon.count() {
            // Past the deadline the search still fills the tours once, and no crew stands idle.
            if self.planner.is_stopped() {
                break;
            }
            self.top_up(&mut rota, day);
        }
        self.planner.adopt(rota);
    }

    fn top_up(&mut self, rota: &mut Rota<'a>, day: Day) {
        rota.drop_empty_stops(day);
        let problem = rota.problem(day).with_sites(|well, site| Site {
            visit: if rota.is_visited(well, day) && site.visit == Visit::May {
                Visit::Must
            } else {
                site.visit
            },
            ..site
        });
        if let Ok(outcome) = self.planner.run(&problem, &self.options, rota.tours(day)) {
            rota.set(day, outcome.plan.tours().to_vec());
        }
    }
}
