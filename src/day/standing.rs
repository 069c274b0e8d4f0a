//! A scenario's overrides by node, less those that have lapsed.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::activity::Task;
use super::diary::Diary;
use super::{Activity, Outcome, Scenario, SkipReason};
use crate::field::{Liquid, Minutes, Oil, Visit};
use crate::problem::{Node, Tour};

#[derive(Debug, Default)]
pub struct Standing {
    /// One for each unit of the fleet.
    pub units: Vec<UnitStanding>,
    /// The wells that are over for today, and why one that is in no route is not.
    pub closed: BTreeMap<Node, SkipReason>,
    pub pinned: BTreeMap<Node, usize>,
    pub urgent: BTreeSet<Node>,
    pub given_up: BTreeSet<Node>,
    /// What is left of the tours that the crews had, once the day has begun.
    pub sent: Option<Vec<Tour>>,
    /// A stop that was done is of a well or a unit that is no more.
    pub has_lost_stops: bool,
    real_oil: BTreeMap<Node, Oil>,
}

#[derive(Debug)]
pub struct UnitStanding {
    /// Its past.
    pub diary: Diary,
    pub end: Node,
    /// It has no day off, and is in service.
    pub works: bool,
    /// What is left of its locked tour.
    pub locked: Option<Tour>,
}

impl Standing {
    pub fn of(scenario: &Scenario) -> Self {
        let units = scenario.fleet.each().map(|unit| {
            let [depot, end] = scenario.ends_of(unit.index);
            let works = unit.calendar.is_working(scenario.date);
            UnitStanding {
                diary: Diary { activities: Vec::new(), depot },
                end,
                works,
                locked: None,
            }
        });
        let mut standing = Self { units: units.collect(), ..Self::default() };
        if *scenario.overrides != Default::default() {
            let names = Names::of(scenario);
            standing.add_progress(scenario, &names);
            standing.add_choices(scenario, &names);
        }
        standing
    }

    fn add_progress(&mut self, scenario: &Scenario, names: &Names<'_>) {
        let Some(progress) = &scenario.overrides.progress else { return };
        for (name, report) in &progress.reports {
            let Some(well) = names.well(name) else { continue };
            self.real_oil.extend(report.oil.map(|oil| (well, oil)));
            match report.outcome {
                Outcome::Pumped => self.closed.insert(well, SkipReason::PumpedAlready),
                Outcome::Failed => self.closed.insert(well, SkipReason::Failed),
                Outcome::NotYet => None,
            };
        }
        let mut pumped = BTreeSet::new();
        for (index, told) in progress.units.iter().enumerate() {
            let mut unit = self.units.get_mut(index);
            for saved in &told.past {
                let is_pump = matches!(saved.task, Task::Pump { .. });
                let known =
                    names.activity(saved).filter(|it| !is_pump || pumped.insert(it.spot.to));
                if is_pump && let Some(pump) = known {
                    self.closed.insert(pump.spot.to, SkipReason::PumpedAlready);
                }
                self.has_lost_stops |= is_pump && (known.is_none() || unit.is_none());
                match (&mut unit, known) {
                    (Some(unit), Some(known)) => unit.diary.activities.push(known),
                    (Some(unit), None) if is_moment(saved.end) => unit.diary.wait_until(saved.end),
                    _ => {}
                }
            }
            if let Some(unit) = unit {
                unit.works &= !told.out_of_service;
            }
        }
        self.given_up = names.wells(&progress.given_up).collect();
        let open = |tour| names.wells(tour).filter(|well| self.is_open(*well)).collect();
        self.sent = Some(progress.sent.iter().map(open).collect());
    }

    fn add_choices(&mut self, scenario: &Scenario, names: &Names<'_>) {
        let overrides = &scenario.overrides;
        self.urgent = names.wells(&overrides.urgent).collect();
        let mut taken: BTreeSet<Node> = self.closed.keys().copied().collect();
        let is_allowed = |well: Node| {
            scenario.field.wells[well - 1].visit != Visit::Skip || self.urgent.contains(&well)
        };
        for (&index, tour) in &overrides.locked {
            let Some(unit) = self.units.get_mut(index).filter(|unit| unit.works) else { continue };
            let mut kept = Tour::new();
            for well in names.wells(tour).filter(|&well| is_allowed(well)) {
                let leads_there = match kept.last() {
                    Some(&before) => scenario.travel.leg(before, well).is_some(),
                    None => unit.diary.way_to(well, &scenario.travel).is_some(),
                };
                let leads_home = scenario.travel.leg(well, unit.end).is_some();
                kept.extend((leads_there && leads_home && taken.insert(well)).then_some(well));
            }
            unit.locked = Some(kept);
        }
        for (name, &unit) in &overrides.pinned {
            let well = names.well(name).filter(|well| is_allowed(*well) && !taken.contains(well));
            if self.units.get(unit).is_some_and(|unit| unit.works) {
                self.pinned.extend(well.map(|well| (well, unit)));
            }
        }
    }

    pub fn is_open(&self, well: Node) -> bool {
        !self.closed.contains_key(&well)
    }

    pub fn locked_wells(&self) -> impl Iterator<Item = Node> {
        self.units.iter().flat_map(|unit| unit.locked.iter().flatten().copied())
    }

    pub fn oil_pumped(&self, well: Node, planned: Oil) -> Oil {
        self.real_oil.get(&well).copied().unwrap_or(planned)
    }

    /// Each well that `activities` pump, with its oil.
    fn yields<'a>(
        &self,
        activities: impl IntoIterator<Item = &'a Activity>,
    ) -> impl Iterator<Item = (Node, Oil)> {
        activities.into_iter().filter_map(|activity| match activity.task {
            Task::Pump { oil, .. } => {
                Some((activity.spot.to, self.oil_pumped(activity.spot.to, oil)))
            }
            _ => None,
        })
    }

    pub fn oil_done(&self) -> Oil {
        let past = self.units.iter().flat_map(|unit| &unit.diary.activities);
        self.yields(past).map(|(_, oil)| oil).sum()
    }

    /// What a unit has pumped since it last unloaded at a station.
    pub fn load(&self, scenario: &Scenario, unit: usize) -> Liquid {
        let past = self.units[unit].diary.activities.iter().rev();
        let on_board = self.yields(past.take_while(|activity| activity.task != Task::Unload));
        on_board.map(|(well, oil)| scenario.field.wells[well - 1].liquid_with(oil)).sum()
    }
}

impl UnitStanding {
    pub fn is_home(&self) -> bool {
        self.diary.spot().place().is_some_and(|at| at == self.diary.depot || at == self.end)
    }
}

/// The node of each place of a field.
pub struct Names<'a> {
    nodes: HashMap<&'a str, Node>,
    end: Node,
}

impl<'a> Names<'a> {
    pub fn of(scenario: &'a Scenario) -> Self {
        let mut nodes = HashMap::new();
        for (node, (name, _)) in scenario.field.places().enumerate() {
            nodes.entry(name).or_insert(node);
        }
        Self { nodes, end: scenario.end() }
    }

    pub fn place(&self, name: &str) -> Option<Node> {
        self.nodes.get(name).copied()
    }

    pub fn well(&self, name: &str) -> Option<Node> {
        self.place(name).filter(|node| (1..self.end).contains(node))
    }

    /// Those that are wells.
    pub fn wells<'n>(
        &self,
        names: impl IntoIterator<Item = &'n String>,
    ) -> impl Iterator<Item = Node> {
        names.into_iter().filter_map(|name| self.well(name))
    }

    /// `None` if a place is unknown, what was pumped is no well, or a number is out of range.
    fn activity(&self, saved: &Activity<String>) -> Option<Activity> {
        let placed = saved.placed(|name| self.place(name))?;
        let since = if let Task::Drive { since, .. } = placed.task { since } else { 0.0 };
        let is_sound = [since, placed.spot.share].iter().all(|share| (0.0..=1.0).contains(share))
            && [placed.begin, placed.duration()].into_iter().all(is_moment)
            && placed.well().is_none_or(|well| (1..self.end).contains(&well));
        is_sound.then_some(placed)
    }
}

/// Wide enough for any day, and narrow enough for any sum.
fn is_moment(time: Minutes) -> bool {
    time.0.abs() <= 1e12
}
