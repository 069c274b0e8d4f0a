//! One thread of the search, and all dealings with the board and the clock.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use fastrand::Rng;

use super::anneal::Annealer;
use super::breed::Sketch;
use super::chains::Chains;
use super::population::{Population, Task};
use super::problem_data::ProblemData;
use super::random::RandomNumbers;
use super::real;
use super::routes::Routes;
use super::solution::{Rank, Solution};
use super::turns::Seat;
use crate::day::Method;
use crate::problem::Tour;
use crate::solve::board::Board;
use crate::support::Budget;

/// A run that lasts longer than this shows its best plan on the way, this often.
const NEWS_INTERVAL: Duration = Duration::from_millis(50);
/// The share of a real day's runs that polish, while more oil may be found and once none can.
const POLISH: (f64, f64) = (0.15, 0.7);
/// Walks do not look at the clock.
const MOST_WALKS: u64 = 10_000;

pub struct Job<'a> {
    pub board: &'a Board<'a>,
    pub slice: Option<&'a Budget>,
    pub pause: &'a (dyn Fn() + Sync),
    pub data: &'a ProblemData<'a>,
    /// Set where the day has rules beyond the paper's.
    pub real: Option<&'a real::Day<'a>>,
    /// Set where some wells fit only by way of others.
    pub chains: Option<&'a Chains<'a>>,
    pub threads: usize,
}

pub struct Shared<'a> {
    population: Population<'a>,
    started: Instant,
    /// Steps of finished runs.
    steps_done: u64,
    /// The best that the board is known to have.
    offered: Rank,
}

impl<'a> Shared<'a> {
    pub fn new(population: Population<'a>) -> Self {
        Self { offered: population.best.rank, population, started: Instant::now(), steps_done: 0 }
    }
}

impl<'a> Job<'a> {
    /// Then nothing may depend on the clock, or on which thread is faster.
    pub fn is_repeatable(&self) -> bool {
        self.board.options.iterations.is_some()
    }

    /// A second search on one board does not retrace the first.
    pub fn seed(&self) -> u64 {
        static SEARCHES: AtomicU64 = AtomicU64::new(0);
        let salt = if self.is_repeatable() {
            self.board.best().map_or(0, |plan| plan.score().time.0.to_bits())
        } else {
            SEARCHES.fetch_add(1, Ordering::Relaxed).reverse_bits()
        };
        self.board.options.seed ^ salt
    }

    pub fn work(&self, seat: &Seat<'_, Shared<'a>>, mut rng: Rng) {
        let mut allowance = self.board.options.iterations.unwrap_or(u64::MAX);
        let mut finished = None;
        while let Some(task) = seat.take_turn(|shared| {
            if let Some(((solution, margin), steps)) = finished.take() {
                self.hand_in(shared, solution, margin);
                shared.steps_done += steps;
            }
            (allowance > 0 && !self.is_over()).then(|| self.next_task(shared, allowance, &mut rng))
        }) {
            let steps = task.steps;
            allowance -= steps;
            finished = Some((self.anneal(task, &mut rng), steps));
        }
    }

    fn next_task(&self, shared: &mut Shared<'a>, allowance: u64, rng: &mut Rng) -> Task {
        let steps_left = if self.is_repeatable() {
            allowance as f64 * self.threads as f64
        } else {
            self.pick_up(shared);
            self.steps_in_time(shared)
        };
        let mut task = shared.population.next_task(steps_left, rng);
        let best = &shared.population.best;
        if self.real.is_some() && best.fits() && !self.board.options.oil_only {
            let is_richest = best.rank.oil == self.data.all_oil
                || (!self.is_repeatable() && self.board.is_oil_proven());
            if rng.chance(if is_richest { POLISH.1 } else { POLISH.0 }) {
                task = shared.population.polishing(task, rng);
            }
        }
        Task { steps: task.steps.min(allowance), ..task }
    }

    /// Steps until the deadline at the pace so far. Infinite while either is unknown.
    fn steps_in_time(&self, shared: &Shared<'_>) -> f64 {
        let deadlines = [self.board.remaining(), self.slice.and_then(Budget::remaining)];
        match deadlines.into_iter().flatten().min() {
            Some(left) if shared.steps_done > 0 => {
                shared.steps_done as f64 * left.div_duration_f64(shared.started.elapsed())
            }
            _ => f64::INFINITY,
        }
    }

    pub fn repaired(&self, sketch: &Sketch, rng: &mut Rng) -> Solution {
        match self.real {
            Some(day) => real::repaired(day, sketch, rng),
            None => Solution::of(&sketch.repaired(self.data, rng)),
        }
    }

    /// The best plan of one run, and the margin that it learned.
    fn anneal(&self, mut task: Task, rng: &mut Rng) -> (Solution, Option<f64>) {
        if let Some(chains) = self.chains.filter(|chains| rng.chance(chains.share)) {
            chains.improve(&mut task.sketch.tours, task.steps.min(MOST_WALKS), rng);
        }
        let mut last_news = Instant::now();
        let carry_on = |best: &Solution| {
            if !self.is_repeatable() && last_news.elapsed() > NEWS_INTERVAL {
                last_news = Instant::now();
                self.offer(best);
            }
            (self.pause)();
            !self.is_over()
        };
        if let Some(day) = self.real {
            return (real::anneal(day, &task, rng, carry_on), None);
        }
        let routes = task.sketch.repaired(self.data, rng);
        let mut annealer = Annealer::new(routes, task.outlook, rng.fork());
        annealer.run(task.steps, task.heat, carry_on);
        (annealer.best, annealer.penalties.learned_margin())
    }

    fn hand_in(&self, shared: &mut Shared<'a>, solution: Solution, margin: Option<f64>) {
        // How far a run got before a proof cut it short is a matter of timing.
        if self.is_repeatable() && self.board.is_over() && self.board.is_oil_proven() {
            return;
        }
        if solution.rank > shared.offered {
            shared.offered = solution.rank;
            self.offer(&solution);
        }
        if self.board.options.method == Method::Auto && self.real.is_none() && solution.fits() {
            self.board.share_tours(self.tours(&solution));
        }
        shared.population.admit(solution, margin);
    }

    /// Takes in a better plan that a prover has found.
    fn pick_up(&self, shared: &mut Shared<'a>) {
        let Some(plan) = self.board.best() else { return };
        let tours = self.data.adopt(plan.tours());
        let solution = match self.real {
            Some(day) => real::Routes::new(day, &tours).solution(),
            None => Solution::of(&Routes::new(self.data, &tours)),
        };
        if solution.rank > shared.offered {
            shared.offered = solution.rank;
            shared.population.admit(solution, None);
        }
    }

    pub fn offer(&self, solution: &Solution) {
        if solution.fits() {
            self.board.offer(&self.tours(solution));
        }
    }

    fn tours(&self, solution: &Solution) -> Vec<Tour> {
        let listed = solution.tours.iter().filter(|tour| self.real.is_some() || !tour.is_empty());
        listed.map(|tour| self.data.tour(tour)).collect()
    }

    fn is_over(&self) -> bool {
        self.board.is_over() || self.slice.is_some_and(Budget::is_spent)
    }
}
