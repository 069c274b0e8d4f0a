//! The paper's digraph G' = (V, A), whose v0 is the depot, and a plan as a walk on it.

use std::collections::HashMap;

use crate::problem::{DEPOT, Node, Problem, Tour};
use crate::solve::quick_bound::most_that_fit;

#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub from: Node,
    pub to: Node,
    pub minutes: f64,
}

/// Every arc that is no longer than a shift.
pub fn arcs(problem: &Problem) -> impl Iterator<Item = Arc> {
    let nodes = DEPOT..problem.end();
    let from_one = move |from| {
        let heads = (DEPOT..problem.end()).filter(move |&to| to != from);
        heads.map(move |to| Arc { from, to, minutes: problem.leg(from, to) })
    };
    nodes.flat_map(from_one).filter(|arc| arc.minutes <= problem.limit())
}

impl Arc {
    pub fn joins_wells(&self) -> bool {
        self.from != DEPOT && self.to != DEPOT
    }
}

pub struct Network<'a> {
    pub problem: &'a Problem,
    pub arcs: Vec<Arc>,
    /// For each node, its arcs as places in `arcs`.
    pub entering: Vec<Vec<usize>>,
    pub leaving: Vec<Vec<usize>>,
    places: HashMap<(Node, Node), usize>,
}

impl<'a> Network<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let arcs: Vec<Arc> = arcs(problem).collect();
        let mut entering = vec![Vec::new(); problem.end()];
        let mut leaving = entering.clone();
        for (place, arc) in arcs.iter().enumerate() {
            entering[arc.to].push(place);
            leaving[arc.from].push(place);
        }
        let places = arcs.iter().map(|arc| (arc.from, arc.to)).zip(0..).collect();
        Self { problem, arcs, entering, leaving, places }
    }

    pub fn reverse(&self, arc: &Arc) -> Option<usize> {
        self.places.get(&(arc.to, arc.from)).copied()
    }

    /// M, the most wells that one tour can hold, by (12), which strengthens (11).
    pub fn most_wells(&self) -> f64 {
        const ROUNDING: f64 = 1.0 + 1e-12;
        let way_in = |node: Node| {
            self.entering[node].iter().map(|&arc| self.arcs[arc].minutes).fold(f64::MAX, f64::min)
        };
        let problem = self.problem;
        let costs = problem.wells().map(|well| problem.operation(well) + way_in(well));
        most_that_fit(costs, problem.limit() * ROUNDING - way_in(DEPOT)) as f64
    }

    /// The tours that `driven` arcs make from the depot. Loops that miss it are left out.
    pub fn tours(&self, driven: &[bool]) -> Vec<Tour> {
        let after = |node: Node| {
            self.leaving[node].iter().filter(|&&arc| driven[arc]).map(|&arc| self.arcs[arc].to)
        };
        let tour = |first| {
            std::iter::successors(Some(first), |&well| after(well).next())
                .take_while(|&node| node != DEPOT)
                .take(self.problem.well_count())
                .collect()
        };
        after(DEPOT).map(tour).collect()
    }
}

/// Where a well stands in a plan.
#[derive(Clone, Copy, Debug)]
pub struct Stop {
    pub unit: usize,
    pub before: Node,
    pub after: Node,
    /// Counts from 1.
    pub order: usize,
    /// Wells of the tour from this one on.
    pub left: usize,
    pub arrival: f64,
}

/// A plan by node, from which every variable of a model takes its starting value.
pub struct Walk(Vec<Option<Stop>>);

impl Walk {
    pub fn new(problem: &Problem, tours: &[Tour]) -> Self {
        let mut stops = vec![None; problem.end()];
        for (unit, tour) in tours.iter().enumerate() {
            let (mut before, mut arrival) = (DEPOT, 0.0);
            for (at, &well) in tour.iter().enumerate() {
                arrival += problem.operation(before) + problem.drive(before, well);
                let after = tour.get(at + 1).copied().unwrap_or(DEPOT);
                let (order, left) = (at + 1, tour.len() - at);
                stops[well] = Some(Stop { unit, before, after, order, left, arrival });
                before = well;
            }
        }
        Self(stops)
    }

    pub fn stop(&self, well: Node) -> Option<Stop> {
        self.0[well]
    }

    /// If the arc is driven: the stop that it leads to, or the one it leaves for the depot.
    pub fn along(&self, arc: &Arc) -> Option<Stop> {
        match arc.to {
            DEPOT => self.0[arc.from].filter(|stop| stop.after == DEPOT),
            well => self.0[well].filter(|stop| stop.before == arc.from),
        }
    }
}
