//! What has changed since a plan was made, in words.

use std::collections::HashMap;

use tr::tr;

use super::Inputs;
use crate::field::{Field, Oil, Refill, Stock, Visit, Well};

#[derive(Clone, Copy, PartialEq)]
enum Change {
    NotPumped,
    AlsoPumped,
    Mark,
    Values,
    Added,
    Removed,
}

impl Inputs {
    /// A sentence for each kind of change; none if a plan for these is a plan for `now`.
    pub fn changes_to(&self, now: &Self) -> Vec<String> {
        if self == now {
            return Vec::new();
        }
        let mut sentences = well_changes(&self.field, &now.field);
        let apart_from_wells = |field: &Field| Field { wells: Vec::new(), ..field.clone() };
        if apart_from_wells(&self.field) != apart_from_wells(&now.field) {
            sentences.push(tr!("A depot or a station has changed."));
        }
        if !self.has_fleet_of(now) {
            sentences.push(tr!("The fleet has changed."));
        }
        if self.routing != now.routing {
            sentences.push(tr!("The roads have changed."));
        }
        if self.overrides != now.overrides {
            sentences.push(tr!("Your choices for the day have changed."));
        }
        if sentences.is_empty() {
            sentences.push(tr!("The field has changed."));
        }
        sentences
    }
}

fn well_changes(then: &Field, now: &Field) -> Vec<String> {
    let mut earlier: HashMap<&str, &Well> =
        then.wells.iter().map(|well| (&*well.id, well)).collect();
    let mut found: Vec<(Change, &str)> = Vec::new();
    for well in &now.wells {
        let change =
            earlier.remove(&*well.id).map_or(Some(Change::Added), |then| change(then, well));
        found.extend(change.map(|change| (change, &*well.id)));
    }
    let removed = then.wells.iter().filter(|well| earlier.contains_key(&*well.id));
    found.extend(removed.map(|well| (Change::Removed, &*well.id)));
    use Change::*;
    let sentence = |change: Change| {
        let names: Vec<&str> = found.iter().filter(|at| at.0 == change).map(|at| at.1).collect();
        let wells = Some(named(&names)).filter(|_| !names.is_empty())?;
        Some(match change {
            NotPumped => tr!("Not pumped as planned: {wells}.", wells),
            AlsoPumped => tr!("Pumped outside the plan: {wells}.", wells),
            Mark => tr!("Marks changed: {wells}.", wells),
            Values => tr!("Values changed: {wells}.", wells),
            Added => tr!("New: {wells}.", wells),
            Removed => tr!("Removed: {wells}.", wells),
        })
    };
    [NotPumped, AlsoPumped, Mark, Values, Added, Removed].into_iter().filter_map(sentence).collect()
}

fn change(then: &Well, now: &Well) -> Option<Change> {
    let last = |refill: Refill| refill.last_pumped;
    Some(match (then.stock, now.stock) {
        _ if then == now => return None,
        (Stock::Refilling(a), Stock::Refilling(b)) if last(a) > last(b) => Change::NotPumped,
        (Stock::Refilling(a), Stock::Refilling(b)) if last(a) < last(b) => Change::AlsoPumped,
        (Stock::Fixed(Oil::ZERO), Stock::Fixed(oil)) if oil > Oil::ZERO => Change::NotPumped,
        (Stock::Fixed(oil), Stock::Fixed(Oil::ZERO)) if oil > Oil::ZERO => Change::AlsoPumped,
        _ if unmarked(then) == unmarked(now) => Change::Mark,
        _ => Change::Values,
    })
}

fn unmarked(well: &Well) -> Well {
    Well { visit: Visit::May, ..well.clone() }
}

/// The first few names, and how many more there are.
pub fn named(names: &[impl AsRef<str>]) -> String {
    const MOST_NAMED: usize = 4;
    crate::field::listing::first_of(names.iter(), MOST_NAMED, ", ")
}
