//! Chooses what to branch on: a well, the passes through a group of wells, the number of wells
//! or of tours, and an edge only when those are whole.
//!
//! A choice is tried on the linear program until its past gains can be trusted.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::domain::{Decision, Domain, Range, Subject};
use super::node::{CUTOFF_MARGIN, Exit, Solved};
use super::point::{Point, WHOLE};
use super::row::{Form, Row, SHIFT_WEIGHT, Variable};
use super::tree::{Branch, Tree};
use crate::problem::{DEPOT, Node};
use crate::solve::highs::lp::{Effort, Status, fraction};

/// A row, or a well while edges are on offer, must be at least this far from a whole number.
const CLEARLY_FRACTIONAL: f64 = 0.02;
const LEAST_GAIN: f64 = 1e-6;
/// Gains seen on each side.
const TRUSTED_AFTER: f64 = 2.0;
/// A node tries at most so many choices, and stops after so many in a row that are no better.
const MOST_TRIALS: usize = 8;
const MOST_MISSES: usize = 3;
const TRIAL_ITERATIONS: usize = 40;

/// Choices with one key are expected to gain alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Key {
    Variable(Variable),
    /// By its most visited well, and the logarithm of how many are visited.
    Group(Node, u32),
    Count,
}

/// The step by which a branch was made.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    key: Key,
    is_up: bool,
    /// How far it moved its subject.
    distance: f64,
    objective: f64,
}

/// The gains seen so far for a unit of distance, down and up, as sums and counts.
#[derive(Default)]
pub struct History {
    gains: HashMap<Key, [(f64, f64); 2]>,
    overall: [(f64, f64); 2],
}

impl History {
    pub fn learn(&mut self, branch: &Branch, objective: f64) {
        if let Some(origin) = branch.origin {
            self.note(origin, objective);
        }
    }

    fn note(&mut self, origin: Origin, objective: f64) {
        if origin.distance < CLEARLY_FRACTIONAL {
            return;
        }
        let gain = (objective - origin.objective).max(0.0) / origin.distance;
        for sides in [self.gains.entry(origin.key).or_default(), &mut self.overall] {
            let (sum, count) = &mut sides[usize::from(origin.is_up)];
            (*sum, *count) = (*sum + gain, *count + 1.0);
        }
    }

    fn seen(&self, origin: &Origin) -> (f64, f64) {
        self.gains.get(&origin.key).map_or((0.0, 0.0), |sides| sides[usize::from(origin.is_up)])
    }

    fn expected_gain(&self, origin: &Origin) -> f64 {
        let known = [self.seen(origin), self.overall[usize::from(origin.is_up)]];
        let rate = known.iter().find(|it| it.1 > 0.0).map_or(1.0, |(sum, count)| sum / count);
        rate * origin.distance
    }
}

pub struct Side {
    pub decisions: Vec<Decision>,
    pub origin: Origin,
    pub bound: f64,
    gain: f64,
}

fn merit(sides: &[Side; 2]) -> f64 {
    sides.iter().map(|side| side.gain.max(LEAST_GAIN)).product()
}

impl Tree<'_> {
    /// Two sides that together hold every plan of the domain, the one to take first in front.
    pub fn split(&mut self, solved: &Solved, domain: &Domain) -> Result<[Side; 2], Exit> {
        let mut choices = self.choices(solved, domain);
        choices.sort_by(|a, b| merit(b).total_cmp(&merit(a)));
        let is_trusted = |sides: &[Side; 2]| {
            sides.iter().all(|side| self.history.seen(&side.origin).1 >= TRUSTED_AFTER)
        };
        let (trusted, mut doubtful): (Vec<_>, Vec<_>) = choices.into_iter().partition(is_trusted);
        doubtful.truncate(MOST_TRIALS);
        let mut best = trusted.into_iter().next();
        let rows = doubtful.iter().filter_map(|sides| match &sides[0].decisions[0].0 {
            Subject::Row(row) => Some(row),
            Subject::Variable(_) => None,
        });
        self.program.add_missing_rows(&self.graph, rows);
        let basis = self.program.lp.basis();
        let (cutoff, mut misses) = (self.cutoff(), 0);
        for mut sides in doubtful {
            for side in &mut sides {
                self.program.lp.set_basis(&basis);
                self.try_side(side, domain, cutoff)?;
            }
            let is_decisive = sides.iter().any(|side| side.bound > cutoff);
            misses += 1;
            if is_decisive || best.as_ref().is_none_or(|best| merit(&sides) > merit(best)) {
                (best, misses) = (Some(sides), 0);
            }
            if is_decisive || misses >= MOST_MISSES {
                break;
            }
        }
        // With nothing left to choose, the domain holds one point, which has been offered.
        let mut sides = best.ok_or(Exit::Pruned)?;
        sides.sort_by(|a, b| a.gain.total_cmp(&b.gain));
        Ok(sides)
    }

    fn try_side(&mut self, side: &mut Side, domain: &Domain, cutoff: f64) -> Result<(), Exit> {
        let mut domain = domain.clone();
        side.decisions.iter().for_each(|decision| domain.narrow(&self.graph, decision));
        let gap = cutoff - side.origin.objective;
        if domain.is_empty(&self.graph) {
            (side.bound, side.gain) = (f64::INFINITY, gap);
            return Ok(());
        }
        self.program.confine(&self.graph, &domain);
        let effort = Effort {
            iterations: Some(TRIAL_ITERATIONS),
            cutoff: Some(cutoff + CUTOFF_MARGIN),
            primal: false,
        };
        let status = self.program.lp.solve(effort, self.stop);
        let objective = match status {
            Status::Infeasible => cutoff,
            _ => self.program.lp.objective().min(cutoff),
        };
        side.gain = objective - side.origin.objective;
        self.history.note(side.origin, objective);
        if status == Status::CutOff || (status == Status::Optimal && !self.graph.is_large()) {
            side.bound = self.price(&self.goal, &domain, &self.program.duals(), 0.0)?.1.bound;
        }
        if (self.stop)() { Err(Exit::Stopped) } else { Ok(()) }
    }

    fn choices(&self, solved: &Solved, domain: &Domain) -> Vec<[Side; 2]> {
        let point = &solved.point;
        let visits = point.support.iter().map(|&node| (Variable::Visit(node), point.visits[node]));
        let drives = point.drives.iter().map(|&(edge, uses)| (Variable::Drive(edge), uses));
        let on_variable = |(variable, value)| {
            self.sides(Key::Variable(variable), Subject::Variable(variable), value, solved)
        };
        let clear = |&(_, value): &(Variable, f64)| fraction(value) > CLEARLY_FRACTIONAL;
        let mut choices: Vec<_> = visits.clone().filter(clear).map(on_variable).collect();
        for (key, row) in self.countable_rows(solved) {
            let value = row.value(&self.graph, point);
            if fraction(value) > CLEARLY_FRACTIONAL {
                choices.push(self.sides(key, Subject::Row(Rc::new(row)), value, solved));
            }
        }
        if choices.is_empty() {
            let unwhole =
                visits.chain(drives.clone()).filter(|&(_, value)| fraction(value) > WHOLE);
            choices.extend(unwhole.map(on_variable));
        }
        if choices.is_empty() {
            choices.extend(self.pin(point, domain).map(on_variable));
        }
        choices
    }

    /// For a whole point that rounding has kept from being pruned or cut off: a variable and a
    /// value at which to part it from the other plans.
    fn pin(&self, point: &Point, domain: &Domain) -> Option<(Variable, f64)> {
        let loose = point.drives.iter().map(|&(edge, uses)| (Variable::Drive(edge), uses.round()));
        let mut loose =
            loose.filter(|&(drive, uses)| domain.range(&self.graph, drive).lower < uses);
        let tours = point.visits[DEPOT].round();
        let more_tours = domain.visits[DEPOT].upper > tours;
        (loose.next().map(|(drive, uses)| (drive, uses - 0.5)))
            .or(more_tours.then_some((Variable::Visit(DEPOT), tours + 0.5)))
    }

    /// The number of wells, and the passes through each group whose cut binds.
    fn countable_rows(&self, solved: &Solved) -> Vec<(Key, Row)> {
        let mut rows = vec![(Key::Count, Row::free(Form::Count))];
        let mut groups: Vec<_> = (solved.duals.iter())
            .filter_map(|(row, dual)| match &row.form {
                Form::Border(border) if border.anchor.is_some() => Some((&border.set, dual.abs())),
                Form::Shift(set) => Some((set, dual.abs() * SHIFT_WEIGHT / 2.0)),
                _ => None,
            })
            .filter(|(set, _)| set.members().nth(2).is_some())
            .collect();
        groups.sort_by(|a, b| b.1.total_cmp(&a.1));
        let (mut keys, columns) = (HashSet::new(), self.program.edges().collect::<Vec<_>>());
        for (set, _) in groups {
            let mut visited = solved.point.wells().filter(|&well| set.has(well));
            let Some(top) = visited.next() else { continue };
            let key = Key::Group(top, (visited.count() + 1).ilog2());
            if keys.insert(key) {
                rows.push((key, Row::free(Form::border(set.clone(), None, Vec::new(), &columns))));
            }
        }
        rows
    }

    fn sides(&self, key: Key, subject: Subject, value: f64, solved: &Solved) -> [Side; 2] {
        [false, true].map(|is_up| {
            let whole = if is_up { value.ceil() } else { value.floor() };
            let range = if is_up { Range::at_least(whole) } else { Range::at_most(whole) };
            let mut decisions = vec![(subject.clone(), range)];
            // A border's row counts passes downward, so at least none means that none is made.
            if let Subject::Row(row) = &subject
                && let Form::Border(border) = &row.form
                && range.lower == 0.0
            {
                let wells = border.set.members().filter(|&well| self.graph.is_live[well]);
                decisions =
                    wells.map(|it| (Subject::Variable(Variable::Visit(it)), Range::ZERO)).collect();
            }
            let distance = (whole - value).abs();
            let origin = Origin { key, is_up, distance, objective: solved.objective };
            let gain = self.history.expected_gain(&origin);
            Side { decisions, origin, bound: f64::MIN, gain }
        })
    }
}
