//! One unit's tour, with the earliest and latest times that tell at once whether a well fits.

use std::ops::Range;

use super::super::problem_data::Spot;
use super::day::{Day, NEVER, Unit};
use super::labels::{self, Fronts, Label};

/// The way from one stop to the next.
#[derive(Clone, Copy)]
pub struct Gap {
    pub from: Spot,
    pub to: Spot,
    /// As driven, by way of a station too, but without the unloading.
    pub leg: i32,
    /// The earliest time at `from`, or `NEVER`.
    pub earliest: i32,
    /// The latest time at `to` from which the tour can be finished, or `-NEVER`.
    pub latest: i32,
}

#[derive(Default)]
pub struct Route {
    pub gaps: Vec<Gap>,
    pub heads: Fronts,
    pub tails: Fronts,
    /// Whether it keeps the rules. Where times break the triangle inequality, even taking a well
    /// out can spoil that.
    pub fits: bool,
    /// Ticks of driving and work, and those with waiting.
    pub busy: i32,
    pub total: i32,
    /// All that it pumps.
    pub liquid: i64,
    /// `busy` if it never unloaded.
    pub direct: i64,
    /// Under the triangle inequality, no well with more work than this fits.
    pub room: i32,
}

impl Route {
    pub fn copy_from(&mut self, other: &Self) {
        self.gaps.clone_from(&other.gaps);
        self.heads.copy_from(&other.heads);
        self.tails.copy_from(&other.tails);
        (self.fits, self.busy, self.total) = (other.fits, other.busy, other.total);
        (self.liquid, self.direct, self.room) = (other.liquid, other.direct, other.room);
    }

    #[inline]
    pub fn stop_count(&self) -> usize {
        self.gaps.len() - 1
    }

    #[inline]
    pub fn wells(&self) -> impl DoubleEndedIterator<Item = Spot> {
        self.gaps[1..].iter().map(|gap| gap.from)
    }

    pub fn position(&self, well: Spot) -> usize {
        self.wells().position(|other| other == well).expect("the well is on this tour")
    }

    pub fn empty(day: &Day<'_>, unit: &Unit) -> Self {
        let gap = Gap { from: unit.depot, to: unit.depot, leg: 0, earliest: 0, latest: 0 };
        let mut route = Self { gaps: vec![gap], ..Self::default() };
        route.replace(day, unit, 0..0, &[]);
        route
    }

    /// Puts `wells` in the place of some of the stops.
    pub fn replace(&mut self, day: &Day<'_>, unit: &Unit, stops: Range<usize>, wells: &[Spot]) {
        let liquid = |well: Spot| i64::from(day.place(well).liquid);
        let old = &self.gaps[stops.start..=stops.end];
        self.liquid += wells.iter().map(|&well| liquid(well)).sum::<i64>()
            - old[1..].iter().map(|gap| liquid(gap.from)).sum::<i64>();
        let (first, last) = (old[0], old[stops.len()]);
        let (count, end) = (self.gaps.len(), stops.start + wells.len());
        self.gaps.resize(count.max(count + end - stops.end), first);
        self.gaps.copy_within(stops.end + 1..count, end + 1);
        self.gaps.truncate(count + end - stops.end);
        let mut from = first.from;
        for (gap, &to) in self.gaps[stops.start..].iter_mut().zip(wells.iter().chain([&last.to])) {
            *gap = Gap { from, to, leg: day.data.leg(from, to), ..first };
            from = to;
        }
        self.gaps[end].latest = last.latest;
        if unit.needs_labels() {
            self.label(day, unit, stops.start, end);
        } else {
            self.propagate(day, unit, stops.start, end);
        }
        let room = |gap: &Gap| gap.latest - gap.earliest - gap.leg;
        self.room = self.gaps.iter().map(room).max().unwrap_or(0).min(unit.shift() - self.busy);
        self.fits &= self.liquid <= unit.capacity;
        if self.stop_count() == 0 {
            (self.fits, self.total, self.room) = (true, unit.idle, NEVER);
        } else if !self.fits {
            self.room = NEVER;
        }
    }

    /// Times for a unit with no choices to make, after the gaps `first..=last` have changed.
    fn propagate(&mut self, day: &Day<'_>, unit: &Unit, first: usize, last: usize) {
        let count = self.gaps.len();
        let mut time = if first == 0 { unit.leaves } else { self.gaps[first].earliest };
        for gap in &mut self.gaps[first..] {
            gap.earliest = time;
            let place = day.place(gap.to);
            time = (time + gap.leg).max(place.earliest);
            time = if time <= place.latest { time } else { NEVER };
        }
        (self.fits, self.total) = (time <= unit.home_by, time - unit.leaves);
        let mut time = if last + 1 == count { unit.home_by } else { self.gaps[last].latest };
        for gap in self.gaps[..=last].iter_mut().rev() {
            gap.latest = time;
            let place = day.place(gap.from);
            time = (time - gap.leg).min(place.latest);
            time = if time >= place.earliest { time } else { -NEVER };
        }
        self.direct = self.gaps.iter().map(|gap| i64::from(gap.leg)).sum();
        self.busy = self.direct.min(i64::from(NEVER)) as i32;
    }

    /// The same for a unit that rests or unloads.
    fn label(&mut self, day: &Day<'_>, unit: &Unit, first: usize, last: usize) {
        let count = self.gaps.len();
        self.heads.truncate(first + 1);
        for index in self.heads.count()..count {
            self.heads.push_head(day, unit, self.gaps[index].from);
            let times = self.heads.front(index).iter().map(|label| label.time);
            self.gaps[index].earliest = times.min().unwrap_or(NEVER);
        }
        self.tails.truncate(count - last);
        for length in self.tails.count()..count {
            let gap = &mut self.gaps[count - 1 - length];
            self.tails.push_tail(day, unit, gap.to);
            gap.latest = self.tails.front(length).iter().map(|l| l.time).max().unwrap_or(-NEVER);
        }

        let mut best: Option<(Label, Label)> = None;
        for &from in self.heads.front(count - 1).iter().filter(|from| !day.is_station(from.at)) {
            labels::forward(day, unit, from, unit.depot, |end| {
                if best.is_none_or(|(_, best)| (end.time, end.busy) < (best.time, best.busy)) {
                    best = Some((from, end));
                }
            });
        }
        self.direct = 0;
        let mut trail = best.map(|(from, _)| from);
        for (index, gap) in self.gaps.iter_mut().enumerate().rev() {
            gap.leg = day.data.leg(gap.from, gap.to);
            self.direct += i64::from(gap.leg);
            let Some(label) = trail else { continue };
            if day.is_station(label.at) {
                gap.leg = day.leg(gap.from, label.at) + day.leg(label.at, gap.to)
                    - 2 * day.place(label.at).half_work;
            }
            trail = (index > 0).then(|| self.heads.front(index - 1)[usize::from(label.parent)]);
        }
        self.fits = best.is_some();
        self.total = best.map_or(NEVER, |(_, end)| end.time - unit.leaves);
        self.busy = best.map_or(self.direct.min(i64::from(NEVER)) as i32, |(_, end)| end.busy);
    }

    /// The stops among which one has to go if the tour is to fit: up to the first that is late,
    /// and from the last before it at which the unit waits.
    pub fn culprits(&self, day: &Day<'_>, unit: &Unit) -> Range<usize> {
        if self.liquid > unit.capacity {
            return 0..self.stop_count();
        }
        let stops = &self.gaps[1..];
        let late = stops.iter().position(|gap| gap.earliest == NEVER);
        let end = late.map_or(stops.len(), |late| late + 1);
        let waits = |gap: &Gap| gap.earliest == day.place(gap.from).earliest;
        stops[..end].iter().rposition(waits).unwrap_or(0)..end
    }
}
