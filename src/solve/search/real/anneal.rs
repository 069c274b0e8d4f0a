//! One run of simulated annealing.

use fastrand::Rng;

use super::super::breed::Sketch;
use super::super::penalties::Outlook;
use super::super::population::Task;
use super::super::random::RandomNumbers;
use super::super::solution::{Rank, Solution};
use super::day::Day;
use super::prices::Prices;
use super::recreate::Recreate;
use super::routes::Routes;
use super::ruin::Ruin;
use super::splice::splice;
use crate::problem::Timetable;

/// The scale of the temperature follows the loss that this share of the losing steps stay under.
const SMALL_LOSSES: f64 = 0.2;
/// Each run takes its own multiple of that scale, and cools from the task's heat to `COLD` on it.
const LEAST_WARMTH: f64 = 0.5;
const MOST_WARMTH: f64 = 3.0;
const COLD: f64 = 0.04;
/// Over a run, the prices of time and tank fall to this share.
const FADE: f64 = 0.5;
/// How often a step is a splice.
const SPLICE: f64 = 0.1;
/// So many steps, out of as many as the field has wells, are jumbles, up to a share of all.
const JUMBLES: f64 = 1.0;
const MOST_JUMBLES: f64 = 0.1;
/// Steps between two looks at the temperature and the clock.
const ROUND: u64 = 32;
/// How far one step moves the scale of the temperature, as a logarithm.
const STRIDE: f64 = 0.1;
/// A loss under this share of a small one is only rounding.
const TIE: f64 = 1e-6;

/// A full plan within the rules, made of any tours.
pub fn repaired(day: &Day<'_>, sketch: &Sketch, rng: &mut Rng) -> Solution {
    checked(&repair(day, sketch, rng), Rank::WORST)
}

fn repair<'a>(day: &'a Day<'a>, sketch: &Sketch, rng: &mut Rng) -> Routes<'a> {
    let mut routes = Routes::new(day, &sketch.tours);
    let prices = Prices::new(&routes, Outlook::Unknown, rng);
    let mut ruin = Ruin::default();
    for unit in 0..day.units.len() {
        ruin.shed(&mut routes, &prices, unit, &sketch.pioneers, rng);
    }
    for &well in &sketch.pioneers {
        if !routes.is_visited(well) {
            ruin.force(&mut routes, &prices, well, rng);
        }
    }
    ruin.removed.clear();
    ruin.newcomers = day.data.wells().filter(|&well| !routes.is_visited(well)).collect();
    Recreate::default().run(&mut routes, &prices, &ruin, false, rng);
    routes.commit();
    routes
}

/// Ticks are rounded, so a plan that would beat `bar` is measured again in minutes.
fn checked(routes: &Routes<'_>, bar: Rank) -> Solution {
    let (day, mut solution) = (routes.day, routes.solution());
    let fits = |(unit, tour): (usize, &Vec<_>)| {
        tour.is_empty()
            || Timetable::of(day.problem, unit, &day.data.tour(tour)).violations.is_empty()
    };
    if solution.rank > bar && !solution.tours.iter().enumerate().all(fits) {
        solution.rank = Rank::WORST;
    }
    solution
}

/// Cools over the task's steps, for as long as `carry_on` agrees, and gives the best plan met.
pub fn anneal(
    day: &Day<'_>,
    task: &Task,
    rng: &mut Rng,
    mut carry_on: impl FnMut(&Solution) -> bool,
) -> Solution {
    let mut routes = repair(day, &task.sketch, rng);
    let mut prices = Prices::new(&routes, task.outlook, rng);
    let mut best = checked(&routes, task.bar);
    let (mut ruin, mut recreate) = (Ruin::default(), Recreate::default());
    let mut strain = prices.strain_cost(&routes);
    let jumbles = (JUMBLES / day.data.size as f64).min(MOST_JUMBLES);
    let warmth = rng.between(LEAST_WARMTH, MOST_WARMTH);
    let mut small_loss = prices.small_loss;
    let [up, down] = [SMALL_LOSSES, SMALL_LOSSES - 1.0].map(|share| (STRIDE * share).exp());
    let (time, liquid) = (prices.time, prices.liquid);
    for done in (0..task.steps).step_by(ROUND as usize) {
        if !carry_on(&best) {
            break;
        }
        let progress = done as f64 / task.steps as f64;
        let temperature = small_loss * warmth * task.heat * (COLD / task.heat).powf(progress);
        if !prices.polishes {
            let fade = FADE.powf(progress);
            (prices.time, prices.liquid) = (time * fade, liquid * fade);
        }
        for _ in 0..ROUND.min(task.steps - done) {
            ruin.clear();
            if rng.chance(SPLICE) {
                splice(&mut routes, &prices, &mut ruin, rng);
            } else if rng.chance(jumbles) {
                ruin.jumble(&mut routes, &prices, rng);
            } else {
                ruin.strike(&mut routes, &prices, rng);
            }
            recreate.run(&mut routes, &prices, &ruin, true, rng);
            if !routes.fit() {
                routes.undo();
                continue;
            }
            if (routes.oil >= best.rank.oil || !best.fits()) && routes.rank() > best.rank {
                let solution = checked(&routes, task.bar);
                if solution.rank > best.rank {
                    best = solution;
                }
            }
            let new_strain = prices.strain_cost(&routes);
            let cost = prices.trial_cost(&routes) + new_strain - strain;
            if TIE * prices.small_loss < cost && cost < prices.ruinous {
                small_loss *= if cost > small_loss { up } else { down };
            }
            if rng.accepts(cost, temperature) {
                strain = new_strain;
                routes.commit();
            } else {
                routes.undo();
            }
        }
    }
    best
}
