//! (6): the three ways to rule out loops that miss the depot.

use good_lp::{Expression, Variable, variable};

use super::model::Model;
use super::network::{Stop, Walk};
use crate::problem::{DEPOT, Node};

/// Miller, Tucker and Zemlin's order of visits (13), lifted as by Desrochers and Laporte.
pub fn lifted_mtz(model: &mut Model<'_>) {
    let network = model.network;
    // Below 2, (15) admits a loop of two wells while the unit stays home.
    let most = network.most_wells().max(2.0);
    let start = |walk: &Walk, node: Node| match walk.stop(node) {
        // Driving out and straight back, (15) puts the well M - 1 after the depot.
        Some(Stop { order: 1, left: 1, .. }) => most,
        Some(stop) => stop.order as f64,
        None => f64::from(node != DEPOT),
    };
    // (14)
    let order: Vec<Variable> = (DEPOT..network.problem.end())
        .map(|node| model.add(variable().clamp(0, most), |walk| start(walk, node)))
        .collect();
    for (place, arc) in network.arcs.iter().enumerate().filter(|(_, arc)| arc.to != DEPOT) {
        // (15)
        let back = network.reverse(arc).map(|back| model.drives(back)).unwrap_or_default();
        let ahead = order[arc.from] - order[arc.to] + model.drives(place) * most;
        model.require((ahead + back * (most - 2.0)).leq(most - 1.0));
    }
}

/// Gavish and Graves's one flow, of which each pumped well takes a unit.
pub fn aggregated_flow(model: &mut Model<'_>) {
    // (17) and (30); (18) and (31)
    let most = model.network.most_wells();
    let flow = Flow::new(model, most, |_, stop| stop.left as f64);
    for well in model.network.problem.wells() {
        // (16) and (29)
        model.require(flow.kept_at(model, well).eq(model.pumps(well)));
    }
}

/// Gavish and Graves's flow for each well, from the depot to it.
pub fn disaggregated_flow(model: &mut Model<'_>) {
    let network = model.network;
    for target in network.problem.wells() {
        // (21) and (22)
        let flow = Flow::new(model, 1.0, |walk, stop| {
            f64::from(walk.stop(target).is_some_and(|last| stop.order <= last.order))
        });
        for well in network.problem.wells().filter(|&well| well != target) {
            // (19)
            model.require(flow.kept_at(model, well).eq(0));
        }
        // (20)
        model.require(flow.total(&network.leaving[DEPOT]).eq(model.pumps(target)));
    }
}

/// y, for each arc. None runs into the depot: as printed, (20) lets a well's flow circle back
/// there without reaching the well, so that loops survive.
struct Flow(Vec<Option<Variable>>);

impl Flow {
    /// A driven arc carries up to `capacity`, and at first what `start` says of the stop ahead.
    fn new(model: &mut Model<'_>, capacity: f64, start: impl Fn(&Walk, Stop) -> f64) -> Self {
        let network = model.network;
        let on_arcs = network.arcs.iter().enumerate().map(|(place, arc)| {
            (arc.to != DEPOT).then(|| {
                let start = |walk: &Walk| walk.along(arc).map_or(0.0, |stop| start(walk, stop));
                let flow = model.add(variable().min(0), start);
                model.require((model.drives(place) * capacity).geq(flow));
                flow
            })
        });
        Self(on_arcs.collect())
    }

    fn total(&self, arcs: &[usize]) -> Expression {
        arcs.iter().filter_map(|&arc| self.0[arc]).sum()
    }

    fn kept_at(&self, model: &Model<'_>, well: Node) -> Expression {
        self.total(&model.network.entering[well]) - self.total(&model.network.leaving[well])
    }
}
