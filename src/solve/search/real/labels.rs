//! Every useful way to rest and unload along the head of a tour, and along its tail. Joining a head
//! to a tail through a well tells exactly whether the well fits between them.

use super::super::problem_data::Spot;
use super::day::{Day, Place, Unit};

/// A state at a stop, or at a station beside it.
#[derive(Clone, Copy, Default)]
pub struct Label {
    /// The earliest time on a head, the latest on a tail.
    pub time: i32,
    /// Taken on since the last unload on a head, and until the next on a tail.
    load: i32,
    /// Ticks of driving and work. It steers the search, and takes no part in dominance.
    pub busy: i32,
    pub at: Spot,
    has_rested: bool,
    /// On a head, which label of the front before led here.
    pub parent: u8,
}

/// For each length of a head or a tail, its front: the labels that no other dominates.
#[derive(Default)]
pub struct Fronts {
    labels: Vec<Label>,
    starts: Vec<u32>,
}

/// A fuller front is cut, which can only hide a tour.
const MOST_LABELS: usize = 200;

impl Fronts {
    pub fn copy_from(&mut self, other: &Self) {
        self.labels.clone_from(&other.labels);
        self.starts.clone_from(&other.starts);
    }

    pub fn count(&self) -> usize {
        self.starts.len()
    }

    pub fn truncate(&mut self, count: usize) {
        if let Some(&end) = self.starts.get(count) {
            self.labels.truncate(end as usize);
            self.starts.truncate(count);
        }
    }

    #[inline]
    pub fn front(&self, length: usize) -> &[Label] {
        let end = self.starts.get(length + 1).map_or(self.labels.len(), |&end| end as usize);
        &self.labels[self.starts[length] as usize..end]
    }

    /// Opens a front, and gives the range of the one before.
    fn open(&mut self) -> std::ops::Range<usize> {
        let before = self.starts.last().map_or(0, |&start| start as usize)..self.labels.len();
        self.starts.push(before.end as u32);
        before
    }

    /// Adds a label to those from `first` on. `sign` is 1 where earlier is better, else -1.
    #[inline]
    fn admit(&mut self, first: usize, label: Label, sign: i32) {
        let dominates = |a: &Label, b: &Label| {
            (a.has_rested == b.has_rested) & (a.time * sign <= b.time * sign) & (a.load <= b.load)
        };
        if self.labels[first..].iter().any(|old| dominates(old, &label)) {
            return;
        }
        let mut kept = first;
        for index in first..self.labels.len() {
            let old = self.labels[index];
            self.labels[kept] = old;
            kept += usize::from(!dominates(&label, &old));
        }
        self.labels.truncate(kept);
        if kept - first < MOST_LABELS {
            self.labels.push(label);
        }
    }

    /// Makes the head longer by `stop`, which is the depot at first.
    pub fn push_head(&mut self, day: &Day<'_>, unit: &Unit, stop: Spot) {
        let before = self.open();
        let first = before.end;
        if stop == unit.depot {
            let load = unit.tank.map_or(0, |tank| tank.first_load);
            self.labels.push(Label { time: unit.leaves, load, at: stop, ..Label::default() });
        }
        for (parent, index) in before.enumerate() {
            let from = Label { parent: parent.min(255) as u8, ..self.labels[index] };
            forward(day, unit, from, stop, |label| self.admit(first, label, 1));
        }
        if unit.tank.is_some_and(|tank| stop != unit.depot || tank.may_unload_first) {
            let at_stop = first..self.labels.len();
            for station in day.stations() {
                let first = self.labels.len();
                for index in at_stop.clone() {
                    forward(day, unit, self.labels[index], station, |l| self.admit(first, l, 1));
                }
            }
        }
    }

    /// Makes the tail longer by `stop`, which is the depot at first.
    pub fn push_tail(&mut self, day: &Day<'_>, unit: &Unit, stop: Spot) {
        let after = self.open();
        let first = after.end;
        if stop == unit.depot {
            for has_rested in [false, true].into_iter().take(1 + usize::from(unit.rest.is_some())) {
                let time = hours(unit, day.place(stop), has_rested).1;
                self.labels.push(Label { time, at: stop, has_rested, ..Label::default() });
            }
            return;
        }
        for index in after {
            backward(day, unit, stop, self.labels[index], |label| self.admit(first, label, -1));
        }
        if unit.tank.is_some() {
            let at_stop = first..self.labels.len();
            for station in day.stations() {
                let first = self.labels.len();
                for index in at_stop.clone() {
                    backward(day, unit, station, self.labels[index], |l| self.admit(first, l, -1));
                }
            }
        }
    }
}

/// The earliest and the latest time at a place, on the unit's own clock.
#[inline]
fn hours(unit: &Unit, place: Place, has_rested: bool) -> (i32, i32) {
    let (earliest, latest) = match unit.rest {
        None => (place.earliest, place.latest),
        Some(rest) if has_rested => (place.earliest - rest.length, place.latest - rest.length),
        Some(rest) => (place.earliest, place.latest.min(rest.latest - place.half_work)),
    };
    (earliest, latest.min(unit.home_by))
}

/// The load with that of `spot`, unless the tank overflows.
#[inline]
fn load_with(day: &Day<'_>, unit: &Unit, load: i32, spot: Spot) -> Option<i32> {
    match unit.tank {
        Some(tank) if !day.is_station(spot) => {
            Some(load + day.place(spot).liquid).filter(|&load| load <= tank.size)
        }
        _ => Some(0),
    }
}

/// The labels at `to` that `from` leads to, without a break on the way and with one.
#[inline]
pub fn forward(day: &Day<'_>, unit: &Unit, from: Label, to: Spot, mut found: impl FnMut(Label)) {
    let Some(load) = load_with(day, unit, from.load, to) else { return };
    let (place, leg) = (day.place(to), day.leg(from.at, to));
    let mut arrive = |time: i32, has_rested: bool| {
        let (earliest, latest) = hours(unit, place, has_rested);
        let time = time.max(earliest);
        if time <= latest {
            found(Label { time, load, busy: from.busy + leg, at: to, has_rested, ..from });
        }
    };
    arrive(from.time + leg, from.has_rested);
    if let Some(rest) = unit.rest.filter(|_| !from.has_rested) {
        arrive((from.time + leg).max(rest.earliest + place.half_work), true);
    }
}

/// The labels at `from` that lead to `to`.
#[inline]
fn backward(day: &Day<'_>, unit: &Unit, from: Spot, to: Label, mut found: impl FnMut(Label)) {
    let Some(load) = load_with(day, unit, to.load, from) else { return };
    let (place, leg) = (day.place(from), day.leg(from, to.at));
    let mut leave = |has_rested: bool| {
        let (earliest, latest) = hours(unit, place, has_rested);
        let time = (to.time - leg).min(latest);
        if time >= earliest.max(unit.leaves) {
            found(Label { time, load, busy: to.busy + leg, at: from, has_rested, parent: 0 });
        }
    };
    leave(to.has_rested);
    if may_rest_before(day, unit, &to) {
        leave(false);
    }
}

#[inline]
fn may_rest_before(day: &Day<'_>, unit: &Unit, tail: &Label) -> bool {
    tail.has_rested
        && unit.rest.is_some_and(|rest| rest.earliest + day.place(tail.at).half_work <= tail.time)
}

/// The least busy time of a tour through `well` between a head and a tail, if there is one.
pub fn join(day: &Day<'_>, unit: &Unit, head: &[Label], well: Spot, tail: &[Label]) -> Option<i32> {
    let size = unit.tank.map_or(0, |tank| tank.size);
    let mut least = i32::MAX;
    for &from in head {
        forward(day, unit, from, well, |at| {
            for to in tail {
                let leg = day.leg(well, to.at);
                let is_rested = (at.has_rested == to.has_rested)
                    | (!at.has_rested & may_rest_before(day, unit, to));
                let fits = is_rested & (at.time + leg <= to.time) & (at.load + to.load <= size);
                least = least.min(if fits { at.busy + leg + to.busy } else { i32::MAX });
            }
        });
    }
    (least < i32::MAX).then_some(least)
}
