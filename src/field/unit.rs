//! One unit of a fleet: its row in the units' table, and the rules that follow from it.

use std::collections::BTreeSet;

use jiff::civil::Time;
use serde::{Deserialize, Serialize};
use tr::tr;

use super::{Calendar, MealBreak, Minutes, Oil, Well};
use crate::support::is_default;
use crate::support::text::folded;

/// One row of the units' table. What it leaves out is as the fleet has it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Unit {
    pub name: Option<String>,
    pub start: Option<Time>,
    #[serde(rename = "shift_min")]
    pub shift: Option<Minutes>,
    /// The name of one of the field's depots.
    pub depot: Option<String>,
    pub tank: Option<Oil>,
    pub equipment: BTreeSet<String>,
    /// [`MealBreak::NONE`] for a unit that takes none although the fleet does.
    pub meal: Option<MealBreak>,
    /// The days on which this unit works.
    #[serde(skip_serializing_if = "is_default")]
    pub calendar: Calendar,
}

/// A unit's own row, with the fleet's values where that has none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UnitRules<'a> {
    /// Counts from 0.
    pub index: usize,
    pub own_name: Option<&'a str>,
    pub start: Time,
    pub shift: Minutes,
    /// `None` is the field's first depot.
    pub depot: Option<&'a str>,
    /// `None` is endless.
    pub tank: Option<Oil>,
    pub equipment: &'a BTreeSet<String>,
    pub meal: Option<MealBreak>,
    pub calendar: &'a Calendar,
}

impl UnitRules<'_> {
    /// Its own name, or else `Unit 2` in the reader's language.
    pub fn name(&self) -> String {
        self.own_name.map_or_else(|| tr!("Unit {unit}", unit = self.index + 1), String::from)
    }

    /// What `well` needs that is neither this unit's equipment nor its name. Letter case and
    /// accents do not count.
    pub fn lacks<'w>(&self, well: &'w Well) -> impl Iterator<Item = &'w str> {
        let has = || self.equipment.iter().map(String::as_str).chain(self.own_name);
        let needs = well.needs.iter().map(String::as_str);
        needs.filter(move |&need| !has().any(|own| own == need || folded(own) == folded(need)))
    }

    pub fn can_serve(&self, well: &Well) -> bool {
        self.lacks(well).next().is_none()
    }
}
