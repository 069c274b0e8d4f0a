//! A scenario as numbers. The common clock counts from the fleet's start.

use std::sync::Arc;

use super::Scenario;
use super::standing::Standing;
use crate::field::{Clock, EmptiedBy, Hours, Minutes, Oil, Visit};
use crate::problem::{
    Break, Duty, Liquid, Node, Problem, Ranking, Rules, Site, Station, Terms, Vehicle, Window,
};
use crate::travel::Matrix;

impl Scenario {
    /// What is left for a solver to decide, within the rules and the planner's choices.
    /// [`Self::settled_oil`] comes on top of its plans.
    pub fn problem(&self) -> Problem {
        let standing = Standing::of(self);
        let problem = self.rules_for(&standing);
        if !self.overrides.has_choices() && standing.given_up.is_empty() {
            return problem;
        }
        let mut rules = problem.rules();
        for (unit, vehicle) in rules.vehicles.iter_mut().enumerate() {
            let of_others = standing.pinned.iter().filter(|&(_, &owner)| owner != unit);
            let of_others = of_others.map(|(&well, _)| well);
            vehicle.barred.extend(of_others.filter(|well| !standing.given_up.contains(well)));
            let reserve = self.overrides.reserves.get(unit).map_or(0.0, |time| time.0.max(0.0));
            vehicle.shift = vehicle.shift - Minutes(reserve);
            if standing.units[unit].locked.is_some() {
                vehicle.duty = Duty::Off;
            }
        }
        let locked: Vec<Node> = standing.locked_wells().collect();
        problem.with_rules(rules).with_sites(|well, site| {
            let visit = if locked.contains(&well) {
                Visit::Skip
            } else if standing.given_up.contains(&well) && site.visit != Visit::Skip {
                Visit::May
            } else if standing.pinned.contains_key(&well) {
                Visit::Must
            } else {
                site.visit
            };
            Site { visit, ..site }
        })
    }

    /// The oil that no solver decides on: an instance's free score, stops done and locked tours.
    pub fn settled_oil(&self) -> Oil {
        let standing = Standing::of(self);
        let locked =
            standing.locked_wells().map(|well| self.field.wells[well - 1].oil_on(self.date));
        self.field.free_oil() + standing.oil_done() + locked.sum()
    }

    /// What any plan is judged by: the rules alone, without pins, locks and reserves.
    pub(super) fn rules_for(&self, standing: &Standing) -> Problem {
        let sites = self.field.wells.iter().zip(1..).map(|(well, node)| Site {
            oil: well.oil_on(self.date),
            operation: well.operation.unwrap_or_default(),
            visit: match well.visit {
                _ if !standing.is_open(node) => Visit::Skip,
                _ if standing.urgent.contains(&node) => Visit::Must,
                mark => mark,
            },
        });
        let (minutes, origins) = self.minutes_from_origins(standing);
        let is_widened = !Arc::ptr_eq(&minutes, self.travel.minutes());
        let papers = Problem::new(sites.collect(), minutes, self.fleet.units, self.fleet.shift)
            .known_direct(self.travel.is_direct(&self.field) && !is_widened);
        let vehicles = origins.into_iter().enumerate();
        let vehicles: Vec<Vehicle> =
            vehicles.map(|(unit, origin)| self.vehicle(standing, unit, origin)).collect();
        let has_tanks = vehicles.iter().any(Vehicle::has_tank);
        let terms = self.field.wells.iter().map(|well| Terms {
            hours: self.window(well.hours),
            liquid: Liquid(if has_tanks {
                well.liquid_with(well.oil_on(self.date)).0
            } else {
                0.0
            }),
        });
        let stations = self.stations().filter(|_| has_tanks).map(|(node, station)| Station {
            node,
            unloading: station.unloading,
            hours: self.window(station.hours),
        });
        let ranking = match &standing.sent {
            Some(tours) => Ranking::Steady(tours.clone()),
            None if self.fleet.even && self.fleet.units > 1 => Ranking::Even,
            None => Ranking::LeastTime,
        };
        let rules =
            Rules { vehicles, terms: terms.collect(), stations: stations.collect(), ranking };
        if rules == papers.rules() { papers } else { papers.with_rules(rules) }
    }

    /// The driving times, and the node from which each unit goes on. A unit that is on the road
    /// gets a node of its own, to which nothing leads.
    fn minutes_from_origins(&self, standing: &Standing) -> (Arc<Matrix>, Vec<Node>) {
        let minutes = self.travel.minutes();
        let (places, mut on_the_road) = (minutes.size(), Vec::new());
        let origins = standing.units.iter().map(|unit| {
            unit.diary.spot().place().unwrap_or_else(|| {
                on_the_road.push(&unit.diary);
                places + on_the_road.len() - 1
            })
        });
        let origins = origins.collect();
        if on_the_road.is_empty() {
            return (Arc::clone(minutes), origins);
        }
        let widened = Matrix::from_fn(places + on_the_road.len(), |from, to| {
            match (from.checked_sub(places), to < places) {
                (None, true) => minutes.at(from, to),
                (Some(index), true) => on_the_road[index].minutes_to(to, &self.travel),
                _ if from == to => 0.0,
                _ => f64::INFINITY,
            }
        });
        (Arc::new(widened), origins)
    }

    fn vehicle(&self, standing: &Standing, index: usize, start: Node) -> Vehicle {
        let (rules, unit) = (self.fleet.unit(index), &standing.units[index]);
        let rested = unit.diary.rest().map(|rest| rest.duration());
        let leaves = self.on_clock(rules.start.into()) + unit.diary.now();
        let meal = rules.meal.filter(|meal| rested.is_none() && meal.latest >= rules.start.into());
        // A break that is overdue is taken at once.
        let rest = meal.map(|meal| Break {
            length: meal.length,
            earliest: self.on_clock(meal.earliest),
            latest: Minutes(self.on_clock(meal.latest).0.max(leaves.0)),
        });
        let tank = rules.tank.filter(|_| self.fleet.emptied_by == EmptiedBy::Station);
        let load = tank.map_or(0.0, |tank| standing.load(self, index).0.min(tank.amount()));
        let wells = self.field.wells.iter().zip(1..);
        Vehicle {
            start,
            end: unit.end,
            leaves,
            shift: rules.shift + rested.unwrap_or_default() - unit.diary.now(),
            rest,
            worked: rest.map_or(Minutes(0.0), |_| unit.diary.now()),
            is_on_the_road: unit.diary.spot().place().is_none(),
            tank: tank.map_or(Liquid::ENDLESS, |tank| Liquid(tank.amount())),
            load: Liquid(load),
            barred: wells
                .filter(|(well, _)| !rules.can_serve(well))
                .map(|(_, node)| node)
                .collect(),
            duty: match (unit.works, unit.is_home()) {
                (false, _) => Duty::Off,
                (true, true) => Duty::Ready,
                (true, false) => Duty::Out,
            },
        }
    }

    fn on_clock(&self, time: Clock) -> Minutes {
        time.since(self.fleet.start)
    }

    fn window(&self, hours: Hours) -> Window {
        Window {
            opens: hours.from.map_or(Window::ALWAYS.opens, |time| self.on_clock(time)),
            closes: hours.until.map_or(Window::ALWAYS.closes, |time| self.on_clock(time)),
        }
    }
}
