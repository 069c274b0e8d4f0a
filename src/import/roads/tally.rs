//! What was left out of a map, closed or doubted, counted for the notes.

use std::collections::BTreeSet;

use tr::tr;

use super::rules;
use super::term::Term;
use crate::travel::{Bar, LineType, RoadMap};

#[derive(Default)]
pub struct Tally {
    pub motorways: usize,
    /// Lines that are no roads.
    pub others: usize,
    /// Roads that are cut where the file lacks their points.
    pub incomplete: usize,
    /// Features with a line whose coordinates cannot be read.
    pub broken: usize,
    /// Roads that some units are too heavy for.
    pub weight_limits: usize,
    pub gates: usize,
    pub unread_rules: BTreeSet<String>,
    /// Sentences on coordinate systems.
    pub doubts: BTreeSet<String>,
}

impl Tally {
    pub fn notes(&self, terms: &[Term]) -> impl Iterator<Item = String> {
        let Self { motorways, others, incomplete, broken, weight_limits, gates, .. } = *self;
        let is_left_out = |term: &&Term| {
            term.taken_as == LineType::NoRoad
                && !term.is_unknown
                && !term.value.starts_with("motorway")
        };
        let such_as = match Term::list(terms.iter().filter(is_left_out)) {
            list if list.is_empty() => list,
            list => format!(": {list}"),
        };
        let rules = Vec::from_iter(self.unread_rules.iter().map(String::as_str)).join(", ");
        let notes = [
            (
                motorways,
                tr!("{n} stretch of motorway is left out: units keep to other roads."
                    | "{n} stretches of motorway are left out: units keep to other roads."
                        % motorways),
            ),
            (
                others,
                tr!(
                    "{n} line that a truck cannot drive is left out{such_as}."
                        | "{n} lines that a truck cannot drive are left out{such_as}." % others,
                    such_as
                ),
            ),
            (
                incomplete,
                tr!("{n} road is cut where the file lacks its points."
                    | "{n} roads are cut where the file lacks their points." % incomplete),
            ),
            (
                broken,
                tr!("{n} line is left out, as its coordinates cannot be read."
                    | "{n} lines are left out, as their coordinates cannot be read." % broken),
            ),
            (
                weight_limits,
                tr!(
                    "{n} road has a weight limit of {least} to {most} t, and stays open. Close it if your units are heavier."
                        | "{n} roads have a weight limit of {least} to {most} t, and stay open. Close them if your units are heavier."
                            % weight_limits,
                    least = rules::LEAST_TONNES,
                    most = rules::MOST_TONNES
                ),
            ),
            (
                gates,
                tr!("{n} gate is taken to be open. Close its road if it is not."
                    | "{n} gates are taken to be open. Close the roads of those that are not."
                        % gates),
            ),
            (rules.len(), tr!("These rules are not understood, and are ignored: {rules}.", rules)),
        ];
        let notes = notes.into_iter().filter(|&(count, _)| count > 0).map(|(_, note)| note);
        notes.chain(self.doubts.clone())
    }
}

pub fn closure_notes(map: &RoadMap) -> impl Iterator<Item = String> {
    let count = |bar: Bar| map.roads().iter().filter(|road| road.traits.bar == Some(bar)).count();
    let [barriers, access, weight, size] =
        [Bar::Barrier, Bar::Access, Bar::Weight, Bar::Size].map(count);
    let notes = [
        (barriers, tr!("{n} barrier starts closed." | "{n} barriers start closed." % barriers)),
        (
            access,
            tr!("{n} stretch is barred to trucks, and starts closed."
                | "{n} stretches are barred to trucks, and start closed." % access),
        ),
        (
            weight,
            tr!("{n} stretch has a weight limit too low for a unit, and starts closed."
                | "{n} stretches have a weight limit too low for a unit, and start closed."
                    % weight),
        ),
        (
            size,
            tr!(
                "{n} stretch has a limit on height, width or length that bars a unit, and starts closed."
                    | "{n} stretches have a limit on height, width or length that bars a unit, and start closed."
                        % size
            ),
        ),
    ];
    notes.into_iter().filter(|&(count, _)| count > 0).map(|(_, note)| note)
}
