//! A plan for the rest of a day, against the one that the crews had.

use super::standing::Standing;
use super::{DayPlan, Scenario};
use crate::field::Oil;
use crate::problem::{Node, Timetable, Tour};

/// Units count from 0, and all oil is of the whole day.
#[derive(Clone, Debug, PartialEq)]
pub struct Changes {
    /// As the crews had it.
    pub sent_oil: Oil,
    /// Had each crew kept to its tour, and left out what no longer fits.
    pub carried_on_oil: Oil,
    /// The plan's oil less that. Only a well that must be visited, or a choice, makes it negative.
    pub oil_saved: Oil,
    /// Each well with the unit that had it and the one that has it now.
    pub moved: Vec<(Node, [usize; 2])>,
    /// Each well with its unit.
    pub came: Vec<(Node, usize)>,
    /// Each well with the unit that had it. Those that failed are not among them.
    pub went: Vec<(Node, usize)>,
    /// The units whose stops from now on are not the ones that they had, in that order.
    pub disturbed: Vec<usize>,
}

impl Scenario {
    /// What is left of each tour that was sent, less the stops that no longer fit.
    pub fn carried_on(&self) -> Vec<Tour> {
        let standing = Standing::of(self);
        let problem = self.rules_for(&standing);
        let sent = standing.sent.iter().flatten().take(problem.units());
        let trimmed = sent.enumerate().map(|(unit, tour)| {
            let fits = |tour: &[Node]| Timetable::of(&problem, unit, tour).violations.is_empty();
            let mut wanted = tour.clone();
            wanted.retain(|&well| problem.is_wanted(well));
            if fits(&wanted) {
                return wanted;
            }
            let mut kept = Tour::new();
            for well in wanted {
                kept.push(well);
                if !fits(&kept) {
                    kept.pop();
                }
            }
            kept
        });
        trimmed.collect()
    }
}

impl DayPlan {
    /// `None` unless this is a plan for the rest of a day.
    pub fn changes(&self) -> Option<Changes> {
        let scenario = &self.scenario;
        let sent_oil = scenario.overrides.progress.as_ref()?.sent_oil;
        let old = Standing::of(scenario).sent?;
        let ahead =
            |route: &super::Route| route.ahead().iter().filter_map(|it| it.well()).collect();
        let new: Vec<Tour> = self.schedule.routes.iter().map(ahead).collect();
        let stops = |tours: &[Tour]| -> Vec<(Node, usize)> {
            let each = tours.iter().enumerate();
            each.flat_map(|(unit, tour)| tour.iter().map(move |&well| (well, unit))).collect()
        };
        let unit_in = |tours: &[Tour], well| tours.iter().position(|tour| tour.contains(&well));
        let moved = stops(&new).into_iter().filter_map(|(well, to)| {
            unit_in(&old, well).filter(|&from| from != to).map(|from| (well, [from, to]))
        });
        let only = |these: &[Tour], others: &[Tour]| {
            stops(these).into_iter().filter(|&(well, _)| unit_in(others, well).is_none()).collect()
        };
        let oil = |well: Node| scenario.field.wells[well - 1].oil_on(scenario.date);
        let carried_on_oil = scenario.field.free_oil()
            + self.schedule.oil_done()
            + scenario.carried_on().into_iter().flatten().map(oil).sum();
        // A stop that was called off before the crew got there changes its tour too.
        let had = |unit: usize| {
            let route = &self.schedule.routes[unit];
            let called = |name: &&String| {
                let mut past = route.activities[..route.past].iter().filter_map(|it| it.well());
                past.any(|well| scenario.place(well).0 == *name)
            };
            let sent = scenario.overrides.progress.iter().filter_map(move |it| it.sent.get(unit));
            sent.flatten().filter(|name| !called(name)).cloned().collect::<Vec<String>>()
        };
        let is_disturbed =
            |&unit: &usize| !new[unit].iter().map(|&well| scenario.place(well).0).eq(&had(unit));
        Some(Changes {
            sent_oil,
            carried_on_oil,
            oil_saved: self.schedule.oil - carried_on_oil,
            moved: moved.collect(),
            came: only(&new, &old),
            went: only(&old, &new),
            disturbed: (0..new.len()).filter(is_disturbed).collect(),
        })
    }
}
