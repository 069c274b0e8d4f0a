//! What the five formulations share: arcs, visits, flow conservation and the shift.

use good_lp::{Constraint, Expression, ProblemVariables, Variable, VariableDefinition, variable};

use super::network::{Network, Stop, Walk};
use super::{dates, subtours};
use crate::day::Method;
use crate::problem::{DEPOT, Node};

pub struct Model<'a> {
    pub network: &'a Network<'a>,
    pub variables: ProblemVariables,
    pub constraints: Vec<Constraint>,
    /// One for each unit in the three-index formulation; else one for all.
    pub layers: Vec<Layer>,
    start: Option<&'a Walk>,
}

pub struct Layer {
    /// f, for each arc.
    pub drives: Vec<Variable>,
    /// x, for each well.
    pumps: Vec<Variable>,
}

impl<'a> Model<'a> {
    /// The constraints of phase one. With a `start`, every variable has an initial value.
    pub fn new(network: &'a Network<'a>, method: Method, start: Option<&'a Walk>) -> Self {
        let (variables, constraints) = (ProblemVariables::new(), Vec::new());
        let mut model = Self { network, variables, constraints, layers: Vec::new(), start };
        let problem = network.problem;
        match method {
            Method::Mtz => subtours::lifted_mtz(model.with_unit(0)),
            Method::Gga => subtours::aggregated_flow(model.with_unit(0)),
            Method::Ggd => subtours::disaggregated_flow(model.with_unit(0)),
            Method::ThreeIndex => {
                for unit in 0..problem.units().min(problem.well_count()) {
                    model.with_unit(unit);
                }
                for well in problem.wells() {
                    // (28)
                    let visits = model.pumps(well);
                    model.require(if problem.is_required(well) {
                        visits.eq(1)
                    } else {
                        visits.leq(1)
                    });
                }
                subtours::aggregated_flow(&mut model);
            }
            Method::TwoIndex | Method::Auto | Method::Search => {
                let fleet = model.layer(problem.units(), |_| true);
                model.layers.push(fleet);
                dates::constrain(&mut model);
            }
        }
        model
    }

    pub fn add(&mut self, kind: VariableDefinition, start: impl Fn(&Walk) -> f64) -> Variable {
        self.variables.add(match self.start {
            Some(walk) => kind.initial(start(walk)),
            None => kind,
        })
    }

    pub fn require(&mut self, constraint: Constraint) {
        self.constraints.push(constraint);
    }

    /// Whether any unit drives the arc.
    pub fn drives(&self, arc: usize) -> Expression {
        self.layers.iter().map(|layer| layer.drives[arc]).sum()
    }

    /// Whether any unit pumps the well.
    pub fn pumps(&self, well: Node) -> Expression {
        self.layers.iter().map(|layer| layer.pumps[well - 1]).sum()
    }

    /// P of (1), (23) and (34), which is maximised, with each well's `worth`.
    pub fn oil(&self, worth: impl Fn(Node) -> f64) -> Expression {
        self.network.problem.wells().map(|well| self.pumps(well) * worth(well)).sum()
    }

    /// T of (9), over all units.
    pub fn time(&self) -> Expression {
        self.layers.iter().map(|layer| self.time_of(layer)).sum()
    }

    /// Rules out the one solution that drives exactly these arcs.
    pub fn exclude(&mut self, driven: &[bool]) {
        let sign = |arc: usize| if driven[arc] { 1.0 } else { -1.0 };
        let likeness: Expression = (0..driven.len()).map(|arc| self.drives(arc) * sign(arc)).sum();
        let count = driven.iter().filter(|&&is_driven| is_driven).count();
        self.require(likeness.leq(count as f64 - 1.0));
    }

    fn with_unit(&mut self, unit: usize) -> &mut Self {
        let layer = self.layer(1, |stop| stop.unit == unit);
        // (2) and (24), with the well's own operation time. Phase two keeps them.
        self.require(self.time_of(&layer).leq(self.network.problem.limit()));
        self.layers.push(layer);
        self
    }

    /// The arcs and visits of `units` units, which start with the stops that they `own`.
    fn layer(&mut self, units: usize, own: impl Fn(Stop) -> bool) -> Layer {
        let (network, problem) = (self.network, self.network.problem);
        let is_own = |stop: Option<Stop>| f64::from(stop.is_some_and(&own));
        let is_whole_fleet = units >= problem.units();
        // (8), (33) and (42)
        let drives: Vec<Variable> = (network.arcs.iter())
            .map(|arc| self.add(variable().binary(), |walk| is_own(walk.along(arc))))
            .collect();
        // (7), (32) and (41)
        let pumps: Vec<Variable> = (problem.wells())
            .map(|well| {
                let least = f64::from(is_whole_fleet && problem.is_required(well));
                self.add(variable().binary().min(least), |walk| is_own(walk.stop(well)))
            })
            .collect();
        let total = |arcs: &[usize]| arcs.iter().map(|&arc| drives[arc]).sum::<Expression>();
        for well in problem.wells() {
            // (3), (25) and (35). As printed, (25) leaves out well k for unit k.
            self.require(total(&network.entering[well]).eq(total(&network.leaving[well])));
            // (4), (27) and (36)
            self.require(total(&network.entering[well]).eq(pumps[well - 1]));
        }
        // (5), (26) and (37). As printed, (5) and (37) let no unit stay home.
        self.require(total(&network.leaving[DEPOT]).leq(units as f64));
        Layer { drives, pumps }
    }

    fn time_of(&self, layer: &Layer) -> Expression {
        let problem = self.network.problem;
        let pumping =
            problem.wells().zip(&layer.pumps).map(|(well, &x)| problem.operation(well) * x);
        let driving = self.network.arcs.iter().zip(&layer.drives).map(|(arc, &f)| arc.minutes * f);
        pumping.chain(driving).sum()
    }
}
