//! Taking stops out of a few shifts, mostly around one well and within a few days.

use std::ops::Range;
use std::sync::OnceLock;

use fastrand::Rng;

use super::super::horizon::{Day, Horizon};
use super::super::rota::Shift;
use super::draft::Draft;
use crate::problem::Node;

/// A step changes no day further than this from the one that it picks.
const REACH_DAYS: usize = 4;
const NEIGHBOURS: usize = 60;
/// Wells that are offered for the freed time beside the removed ones: the nearest, and any.
const NEAR_OFFERED: usize = 20;
const FAR_OFFERED: usize = 30;
const MOST_STRINGS: usize = 3;
const LONGEST_STRING: usize = 7;
/// Shares of the steps.
const SWAPS: f64 = 0.03;
const RELOCATIONS: f64 = 0.05;
const EXTRA_SHIFT: f64 = 0.3;
/// A tour that moves to another part of the field takes over so many wells there at most.
const MOST_TAKEN_OVER: usize = 12;

/// The wells that can be pumped at all, and those nearest to each.
pub struct Neighbours<'a> {
    horizon: &'a Horizon<'a>,
    pub open: Vec<Node>,
    nearest: Vec<OnceLock<Vec<Node>>>,
}

impl<'a> Neighbours<'a> {
    pub fn of(horizon: &'a Horizon<'a>) -> Self {
        let open = horizon.wells().filter(|&well| horizon.is_ever_open(well)).collect();
        Self { horizon, open, nearest: vec![OnceLock::new(); horizon.wells().end] }
    }

    /// At most `count`, nearest first.
    fn near(&self, well: Node, count: usize) -> &[Node] {
        let nearest = self.nearest[well].get_or_init(|| {
            let problem = &self.horizon.workday(0).problem;
            let away = |other: Node| if other == well { -1.0 } else { problem.drive(well, other) };
            let mut wells = self.open.clone();
            wells.sort_by(|&a, &b| away(a).total_cmp(&away(b)));
            wells[..NEIGHBOURS.min(wells.len())].to_vec()
        });
        &nearest[..count.min(nearest.len())]
    }

    fn any(&self, rng: &mut Rng) -> Node {
        self.open[rng.usize(..self.open.len())]
    }
}

/// One step's ruin. The shifts that it changes are then filled from `offered`.
pub struct Ruin<'r, 'a> {
    pub draft: &'r mut Draft<'a>,
    pub neighbours: &'r Neighbours<'a>,
    pub rng: &'r mut Rng,
    pub offered: &'r mut Vec<Node>,
}

impl Ruin<'_, '_> {
    pub fn run(mut self) {
        self.offered.clear();
        let count = self.draft.rota.horizon.count();
        let day = self.rng.usize(..count);
        let days = day.saturating_sub(REACH_DAYS)..count.min(day + REACH_DAYS + 1);
        let seed = self.neighbours.any(self.rng);
        match self.rng.f64() {
            draw if draw < SWAPS => self.swap(&days),
            draw if draw < SWAPS + RELOCATIONS => self.relocate(seed, &days),
            _ => self.strings(seed, &days),
        }
        self.offered.extend((0..FAR_OFFERED).map(|_| self.neighbours.any(self.rng)));
        self.offered.sort_unstable();
        self.offered.dedup();
    }

    /// Slack induction by string removals (Christiaens and Vanden Berghe 2020), across days.
    fn strings(&mut self, seed: Node, days: &Range<Day>) {
        let (mut left, mut centre) = (self.rng.usize(1..=MOST_STRINGS), seed);
        for &well in self.neighbours.near(seed, NEIGHBOURS) {
            let Some((shift, at)) = self.some_visit(well, days) else { continue };
            if self.draft.is_changed(shift) {
                continue;
            }
            if self.offered.is_empty() && self.rng.bool() {
                centre = well;
            }
            let stops = self.draft.rota.tour(shift).len();
            let length = self.rng.usize(1..=LONGEST_STRING.min(stops));
            let first = at.saturating_sub(self.rng.usize(..length)).min(stops - length);
            self.draft.remove(shift, first..first + length, self.offered);
            left -= 1;
            if left == 0 {
                break;
            }
        }
        if self.rng.f64() < EXTRA_SHIFT {
            let shift = self.any_shift(days);
            let stops = self.draft.rota.tour(shift).len();
            let at = self.rng.usize(..=stops);
            self.draft.remove(shift, at..stops.min(at + 1), self.offered);
        }
        self.offered.extend(self.neighbours.near(centre, NEAR_OFFERED));
    }

    /// Two shifts trade the parts of the field that they work in.
    fn swap(&mut self, days: &Range<Day>) {
        let shifts = [self.any_shift(days), self.any_shift(days)];
        let tours = shifts.map(|shift| self.draft.rota.tour(shift).clone());
        shifts.into_iter().for_each(|shift| self.clear(shift));
        for (shift, tour) in shifts.into_iter().zip(tours.iter().rev()) {
            for &well in tour {
                let gain = self.draft.objective.gain(&self.draft.rota, well, shift.day);
                if gain > Default::default() {
                    self.put(shift, well);
                }
            }
            if let Some(&middle) = tour.get(tour.len() / 2) {
                self.offered.extend(self.neighbours.near(middle, NEAR_OFFERED));
            }
        }
    }

    /// A shift starts afresh at `seed`, where no chain of small changes would take it.
    fn relocate(&mut self, seed: Node, days: &Range<Day>) {
        let shift = self.any_shift(days);
        self.clear(shift);
        let taken = self.neighbours.near(seed, self.rng.usize(..=MOST_TAKEN_OVER));
        for &well in taken {
            if let Some((other, at)) = self.some_visit(well, days) {
                self.draft.remove(other, at..at + 1, self.offered);
            }
        }
        for &well in &[&[seed], &taken[..taken.len() / 2]].concat() {
            self.put(shift, well);
        }
        self.offered.extend(self.neighbours.near(seed, 2 * NEAR_OFFERED));
    }

    fn put(&mut self, shift: Shift, well: Node) {
        if self.draft.may_take(shift, well)
            && let Some(place) = self.draft.place(shift, well)
        {
            self.draft.insert(shift, well, place);
        }
    }

    fn clear(&mut self, shift: Shift) {
        self.draft.remove(shift, 0..self.draft.rota.tour(shift).len(), self.offered);
    }

    fn any_shift(&mut self, days: &Range<Day>) -> Shift {
        let units = self.draft.rota.horizon.scenario.fleet.units;
        Shift { day: self.rng.usize(days.clone()), unit: self.rng.usize(..units) }
    }

    fn some_visit(&mut self, well: Node, days: &Range<Day>) -> Option<(Shift, usize)> {
        let visits = self.draft.rota.visits(well);
        let [first, end] = [days.start, days.end].map(|day| visits.partition_point(|&it| it < day));
        let day = *self.rng.choice(&visits[first..end])?;
        self.draft.rota.find(well, day)
    }
}
