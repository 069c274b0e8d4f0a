//! A scenario's overrides by node, less those that have lapsed.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::activity::Task;
use super::diary::Diary;
use super::{Activity, Outcome, Scenario, SkipReason};
use crate::field::{Liquid, Oil, Visit};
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
    /// The past names a place or a unit that is no more.
    pub is_damaged: bool,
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
            let past = names.activities(&told.past);
            let (Some(unit), Some(past)) = (self.units.get_mut(index), past) else {
                self.is_damaged |= told.past.iter().any(|activity| activity.task != Task::Wait);
                continue;
            };
            for activity in past.iter().filter(|it| matches!(it.task, Task::Pump { .. })) {
                self.is_damaged |= !pumped.insert(activity.spot.to);
                self.closed.insert(activity.spot.to, SkipReason::PumpedAlready);
            }
            unit.diary.activities = past;
            unit.works &= !told.out_of_service;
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
            let has_road = |well| unit.diary.way_to(well, &scenario.travel).is_some();
            let kept = |&well: &Node| is_allowed(well) && has_road(well) && taken.insert(well);
            unit.locked = Some(names.wells(tour).filter(kept).collect());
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

    /// `None` if a place is unknown, or what was pumped is no well.
    pub fn activities(&self, saved: &[Activity<String>]) -> Option<Vec<Activity>> {
        let each = saved.iter().map(|activity| {
            let placed = activity.placed(|name| self.place(name))?;
            let is_sound = (0.0..=1.0).contains(&placed.spot.share)
                && placed.well().is_none_or(|well| (1..self.end).contains(&well));
            is_sound.then_some(placed)
        });
        each.collect()
    }
}
