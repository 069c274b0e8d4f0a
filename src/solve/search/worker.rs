//! One thread of the search, and all dealings with the board and the clock.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use fastrand::Rng;

use super::anneal::Annealer;
use super::population::{Population, Task};
use super::problem_data::ProblemData;
use super::routes::Routes;
use super::solution::{Rank, Solution};
use super::turns::Seat;
use crate::day::Method;
use crate::problem::Tour;
use crate::solve::board::Board;
use crate::support::Budget;

/// A run that lasts longer than this shows its best plan on the way, this often.
const NEWS_INTERVAL: Duration = Duration::from_millis(50);

pub struct Job<'a> {
    pub board: &'a Board<'a>,
    pub slice: Option<&'a Budget>,
    pub pause: &'a (dyn Fn() + Sync),
    pub data: &'a ProblemData<'a>,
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
            if let Some((annealer, steps)) = finished.take() {
                self.hand_in(shared, annealer);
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
        let task = shared.population.next_task(steps_left, rng);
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

    fn anneal(&self, task: Task, rng: &mut Rng) -> Annealer<'a> {
        let routes = task.sketch.repaired(self.data, rng);
        let mut annealer = Annealer::new(routes, task.outlook, rng.fork());
        let mut last_news = Instant::now();
        annealer.run(task.steps, task.heat, |best| {
            if !self.is_repeatable() && last_news.elapsed() > NEWS_INTERVAL {
                last_news = Instant::now();
                self.offer(best);
            }
            (self.pause)();
            !self.is_over()
        });
        annealer
    }

    fn hand_in(&self, shared: &mut Shared<'a>, annealer: Annealer<'_>) {
        // How far a run got before a proof cut it short is a matter of timing.
        if self.is_repeatable() && self.board.is_over() && self.board.is_oil_proven() {
            return;
        }
        let solution = annealer.best;
        if solution.rank > shared.offered {
            shared.offered = solution.rank;
            self.offer(&solution);
        }
        if self.board.options.method == Method::Auto && solution.fits() {
            self.board.share_tours(self.tours(&solution));
        }
        shared.population.admit(solution, annealer.penalties.learned_margin());
    }

    /// Takes in a better plan that a prover has found.
    fn pick_up(&self, shared: &mut Shared<'a>) {
        let Some(plan) = self.board.best() else { return };
        let solution = Solution::of(&Routes::new(self.data, &self.data.adopt(plan.tours())));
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
        let working = solution.tours.iter().filter(|tour| !tour.is_empty());
        working.map(|tour| self.data.tour(tour)).collect()
    }

    fn is_over(&self) -> bool {
        self.board.is_over() || self.slice.is_some_and(Budget::is_spent)
    }
}
