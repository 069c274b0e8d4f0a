//! One run of simulated annealing.

use fastrand::Rng;

use super::super::breed::Sketch;
use super::super::penalties::Outlook;
use super::super::population::Task;
use super::super::random::RandomNumbers;
use super::super::solution::{Rank, Solution};
use super::day::Day;
use super::knob;
use super::prices::Prices;
use super::recreate::Recreate;
use super::routes::Routes;
use super::ruin::Ruin;
use super::splice::splice;
use crate::problem::Timetable;

/// Steps between two looks at the temperature and the clock.
const ROUND: u64 = 32;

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
    let jumbles = (knob!("JUMBLE", 1.0) / day.data.size as f64).min(0.1);
    let mut usual_loss = prices.heat;
    let [up, down] = [knob!("Q", 0.2), knob!("Q", 0.2) - 1.0].map(|share| (0.1 * share).exp());
    let (time, liquid) = (prices.time, prices.liquid);
    for done in (0..task.steps).step_by(ROUND as usize) {
        if !carry_on(&best) {
            break;
        }
        let progress = done as f64 / task.steps as f64;
        let scale = prices.heat * (usual_loss * knob!("QHEAT", 1.0) / prices.heat).powf(knob!("ADAPT", 0.0));
 let temperature = scale * task.heat * (knob!("COLD", 0.03) / task.heat).powf(progress);
        if !prices.polishes {
            let fade = knob!("FADE", 0.5).powf(progress);
            (prices.time, prices.liquid) = (time * fade, liquid * fade);
        }
        for _ in 0..ROUND.min(task.steps - done) {
            ruin.clear();
            if rng.chance(knob!("SPLICE", 0.1)) {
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
            if cost > 1e-6 * prices.heat {
                usual_loss *= if cost > usual_loss { up } else { down };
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
