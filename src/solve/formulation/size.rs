//! The size of a model, counted without building it.

use super::dates::is_instant;
use super::network;
use crate::day::{Method, ModelStats};
use crate::problem::{DEPOT, Problem};

/// Of phase one. Phase two adds one constraint.
pub fn of(problem: &Problem, method: Method) -> ModelStats {
    let (mut arcs, mut into_wells, mut between_wells, mut instant) = (0, 0, 0, 0);
    network::arcs(problem).for_each(|arc| {
        arcs += 1;
        into_wells += usize::from(arc.to != DEPOT);
        between_wells += usize::from(arc.joins_wells());
        instant += usize::from(is_instant(problem, &arc));
    });
    let wells = problem.well_count();
    let units = problem.units().min(wells);
    let (layer_variables, layer_rows) = (arcs + wells, 2 * wells + 2);
    let (variables, constraints) = match method {
        Method::Mtz => (layer_variables + wells + 1, layer_rows + into_wells),
        Method::Gga => (layer_variables + into_wells, layer_rows + wells + into_wells),
        Method::Ggd => {
            (layer_variables + wells * into_wells, layer_rows + wells * (wells + into_wells))
        }
        Method::ThreeIndex => {
            (units * layer_variables + into_wells, units * layer_rows + 2 * wells + into_wells)
        }
        Method::TwoIndex | Method::Auto | Method::Search => (
            layer_variables + wells + if instant > 0 { wells } else { 0 },
            layer_rows - 1 + between_wells + 2 * wells + instant,
        ),
    };
    ModelStats { variables, constraints, ..ModelStats::default() }
}
