//! Why there is no plan, in the field's own names.

use std::collections::BTreeMap;

use tr::tr;

use crate::day::{Scenario, SkipReason};
use crate::field::listing::first_of;
use crate::problem::{Node, Obstacle, Obstacles};
use crate::solve::{Misfit, SolveError};
use crate::support::locale;

const MOST_NAMED: usize = 30;

impl SolveError {
    /// The whole message, with the wells by name, the rule in the way and what would help.
    pub fn describe(&self, scenario: &Scenario) -> String {
        let Self::MustVisit(misfit) = self else {
            return self.to_string();
        };
        let mut parts = vec![self.to_string()];
        let wells = listed(&misfit.wells, |well| scenario.place(well).0.into());
        match misfit.reason {
            SkipReason::NoRoad => {
                parts.push(tr!("No road reaches {wells}. Open or add a road.", wells));
            }
            SkipReason::TooFar => parts.extend(each_alone(&misfit.wells, scenario)),
            _ => {
                parts.push(tr!("They are {wells}.", wells));
                parts.extend(misfit.in_the_way.iter().map(|&rule| in_the_way(rule, scenario)));
            }
        }
        parts.extend(larger_fleets(misfit, scenario));
        if scenario.overrides.has_choices() {
            parts.push(tr!("Pinned wells count among them; freeing a pin, a locked tour or the time held in reserve may help."));
        }
        parts.push(if misfit.proven {
            tr!("Or mark fewer wells as must-visit.")
        } else {
            tr!("Or allow more planning time, or mark fewer wells as must-visit.")
        });
        parts.join(" ")
    }
}

fn listed(wells: &[Node], name: impl Fn(Node) -> String) -> String {
    first_of(wells.iter().map(|&well| name(well)), MOST_NAMED, ", ")
}

/// A sentence for each rule that keeps some of `wells` out of every tour.
fn each_alone(wells: &[Node], scenario: &Scenario) -> Vec<String> {
    let problem = scenario.problem();
    let obstacles = Obstacles::of(&problem);
    let mut by_rule: BTreeMap<Obstacle, Vec<Node>> = BTreeMap::new();
    for &well in wells {
        by_rule.entry(obstacles.at(well).unwrap_or(Obstacle::TooFar)).or_default().push(well);
    }
    let sentence = |(rule, wells): (Obstacle, Vec<Node>)| {
        let wells = listed(&wells, |well| with_detail(well, rule, scenario));
        match rule {
            Obstacle::NoUnit => tr!("No unit is free to work on this day, for {wells}.", wells),
            Obstacle::NoEquipment => {
                tr!("No unit that may go there has the equipment: {wells}.", wells)
            }
            Obstacle::TankTooSmall => tr!("More liquid than a tank can take: {wells}.", wells),
            Obstacle::TooFar => tr!("Too far for one shift, even alone: {wells}.", wells),
            Obstacle::Shut => {
                tr!(
                    "Shut when a unit could pump: {wells}. Change the opening hours or a unit's start.",
                    wells
                )
            }
            Obstacle::Break => {
                tr!("No room is left for the break: {wells}. Widen the break's hours.", wells)
            }
        }
    };
    by_rule.into_iter().map(sentence).collect()
}

/// A well's name, and what it asks that `rule` refuses.
fn with_detail(node: Node, rule: Obstacle, scenario: &Scenario) -> String {
    let well = &scenario.field.wells[node - 1];
    let detail = match rule {
        Obstacle::NoEquipment => well.needs.iter().cloned().collect::<Vec<_>>().join(" "),
        Obstacle::Shut => well.hours.to_string(),
        Obstacle::TankTooSmall => {
            let liquid = well.liquid_with(well.oil_on(scenario.date));
            format!("{} {}", liquid.figure(), scenario.field.oil_unit.symbol())
        }
        _ => String::new(),
    };
    if detail.is_empty() { well.id.clone() } else { format!("{} ({detail})", well.id) }
}

fn in_the_way(rule: Obstacle, scenario: &Scenario) -> String {
    match rule {
        Obstacle::Shut => tr!("They would fit but for the opening hours."),
        Obstacle::Break => tr!("They would fit but for the break."),
        Obstacle::TankTooSmall => tr!("They would fit but for the size of the tanks."),
        _ if scenario.overrides.pinned.is_empty() => {
            tr!("They would fit if every unit had the equipment that they need.")
        }
        _ => tr!("They would fit if any unit could take any of them."),
    }
}

fn larger_fleets(misfit: &Misfit, scenario: &Scenario) -> Vec<String> {
    let problem = scenario.problem();
    let shift = misfit.shift_that_fits.map(|shift| {
        if problem.vehicles().iter().all(|unit| unit.shift == scenario.fleet.shift) {
            tr!(
                "A shift of {minutes} minutes would fit them.",
                minutes = locale::number(shift.0, 0)
            )
        } else {
            let minutes = locale::number((shift - problem.shift()).0.ceil(), 0);
            tr!("Shifts that are {minutes} minutes longer would fit them.", minutes)
        }
    });
    let units = misfit.units_that_fit.map(|units| tr!("{units} units would fit them.", units));
    shift.into_iter().chain(units).collect()
}
