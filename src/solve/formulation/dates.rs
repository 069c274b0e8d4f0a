//! The two-index formulation's dates of arrival, which hold each unit to its shift.

use good_lp::{Expression, Variable, variable};

use super::model::Model;
use super::network::Arc;
use crate::problem::{DEPOT, Problem, Reach};

/// A step this short, as a share of the shift, can vanish in the solver's tolerance on (38).
const INSTANT: f64 = 1e-4;

/// Whether pumping a well and driving this arc to another takes next to no time.
pub fn is_instant(problem: &Problem, arc: &Arc) -> bool {
    arc.joins_wells() && step(problem, arc) <= INSTANT * problem.limit()
}

/// From arriving at one end of the arc to arriving at the other.
fn step(problem: &Problem, arc: &Arc) -> f64 {
    problem.operation(arc.from) + arc.minutes
}

pub fn constrain(model: &mut Model<'_>) {
    let (network, problem) = (model.network, model.network.problem);
    let shift = problem.limit();
    // (43)
    let dates: Vec<Variable> = (problem.wells())
        .map(|well| {
            model.add(variable().min(0), |walk| walk.stop(well).map_or(0.0, |stop| stop.arrival))
        })
        .collect();
    for (place, arc) in network.arcs.iter().enumerate().filter(|(_, arc)| arc.joins_wells()) {
        // (38)
        let ahead = model.drives(place) * (shift + step(problem, arc));
        let back = (network.reverse(arc))
            .map(|back| model.drives(back) * (shift - step(problem, &network.arcs[back])))
            .unwrap_or_default();
        model.require((dates[arc.from - 1] - dates[arc.to - 1] + ahead + back).leq(shift));
    }

    // The paper's direct legs from and to the depot assume the triangle inequality.
    let reach = Reach::of(problem);
    let earliest = |arc: &Arc| match arc.from {
        DEPOT => arc.minutes,
        well => reach.outward[well] + step(problem, arc),
    };
    let still_needed = |arc: &Arc| match arc.to {
        DEPOT => step(problem, arc),
        well => step(problem, arc) + problem.operation(well) + reach.homeward[well],
    };
    for (well, date) in problem.wells().zip(dates) {
        // (39)
        model.require(weighted(model, &network.entering[well], earliest).leq(date));
        // (40)
        model.require((weighted(model, &network.leaving[well], still_needed) + date).leq(shift));
    }
    order_instant_steps(model);
}

fn weighted(model: &Model<'_>, arcs: &[usize], weight: impl Fn(&Arc) -> f64) -> Expression {
    arcs.iter().map(|&arc| model.drives(arc) * weight(&model.network.arcs[arc])).sum()
}

/// (38) admits a loop that takes no time, so its arcs are also put in order, as in (13).
fn order_instant_steps(model: &mut Model<'_>) {
    let (network, problem) = (model.network, model.network.problem);
    if !network.arcs.iter().any(|arc| is_instant(problem, arc)) {
        return;
    }
    let most = problem.well_count() as f64;
    let order: Vec<Variable> = (problem.wells())
        .map(|well| {
            let kind = variable().clamp(1, most);
            model.add(kind, |walk| walk.stop(well).map_or(1.0, |stop| stop.order as f64))
        })
        .collect();
    for (place, arc) in network.arcs.iter().enumerate().filter(|(_, arc)| is_instant(problem, arc))
    {
        let ahead = order[arc.from - 1] - order[arc.to - 1] + model.drives(place) * most;
        model.require(ahead.leq(most - 1.0));
    }
}
