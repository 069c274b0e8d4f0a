//! The units that work a field.

use std::fmt;

use jiff::civil::{Date, Time};
use serde::{Deserialize, Serialize};
use tr::tr;

use super::{Calendar, Field, KmPerHour, MealBreak, Minutes, Oil, Unit, UnitRules, limits};
use crate::support::text::folded;
use crate::support::{is_default, locale};

const USUAL_START: Time = Time::constant(7, 0, 0, 0);
const USUAL_VARIATION_PCT: f64 = 20.0;
/// The row of a unit that nothing sets apart.
static PLAIN: Unit = Unit {
    name: None,
    start: None,
    shift: None,
    depot: None,
    tank: None,
    equipment: std::collections::BTreeSet::new(),
    meal: None,
    calendar: Calendar::EVERY_DAY,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fleet {
    /// Units available; some may stay home.
    pub units: usize,
    /// Driving, pumping and the way back, for each unit.
    #[serde(rename = "shift_min")]
    pub shift: Minutes,
    #[serde(rename = "speed_kmh")]
    pub speed: KmPerHour,
    /// When the units leave the depot.
    #[serde(default = "usual_start", skip_serializing_if = "is_usual_start")]
    pub start: Time,
    #[serde(default, skip_serializing_if = "is_default")]
    pub meal: Option<MealBreak>,
    /// Oil and water together, in the field's oil unit. `None` is endless.
    #[serde(default, skip_serializing_if = "is_default")]
    pub tank: Option<Oil>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub emptied_by: EmptiedBy,
    /// What sets each unit apart. Units beyond the last row are like it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rows: Vec<Unit>,
    /// Among the plans with the most oil, take the one whose longest day is shortest.
    #[serde(default, skip_serializing_if = "is_default")]
    pub even: bool,
    /// The standard deviation of an operation time, in percent of it, where that is known.
    #[serde(default, skip_serializing_if = "is_default")]
    pub variation_pct: Option<f64>,
}

/// How a full tank is emptied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum EmptiedBy {
    /// A tanker comes to the unit, and costs it no time
    #[default]
    Tanker,
    /// The unit drives to a collecting station
    Station,
}

fn usual_start() -> Time {
    USUAL_START
}

fn is_usual_start(start: &Time) -> bool {
    *start == USUAL_START
}

impl Default for Fleet {
    fn default() -> Self {
        Self {
            units: 1,
            shift: Minutes(480.0),
            speed: KmPerHour(30.0),
            start: USUAL_START,
            meal: None,
            tank: None,
            emptied_by: EmptiedBy::Tanker,
            rows: Vec::new(),
            even: false,
            variation_pct: None,
        }
    }
}

impl Fleet {
    /// The rules of any unit, counted from 0. One beyond the table is like its last row, but for
    /// the name.
    pub fn unit(&self, index: usize) -> UnitRules<'_> {
        let own = self.rows.get(index);
        let row = own.or(self.rows.last()).unwrap_or(&PLAIN);
        UnitRules {
            index,
            own_name: own.and_then(|row| row.name.as_deref()),
            start: row.start.unwrap_or(self.start),
            shift: row.shift.unwrap_or(self.shift),
            depot: row.depot.as_deref(),
            tank: row.tank.or(self.tank),
            equipment: &row.equipment,
            meal: row.meal.or(self.meal).filter(|meal| meal.length > Minutes(0.0)),
            calendar: &row.calendar,
        }
    }

    /// The available units, in order.
    pub fn each(&self) -> impl Iterator<Item = UnitRules<'_>> {
        (0..self.units).map(|index| self.unit(index))
    }

    /// The available unit with this name, or else with this number from 1.
    pub fn find(&self, text: &str) -> Option<usize> {
        let text = folded(text.trim());
        let named = self.each().position(|unit| folded(&unit.name()) == text);
        named.or_else(|| text.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < self.units))
    }

    /// The same fleet with one shift for every unit, whatever its row says.
    pub fn with_shift_for_all(&self, shift: Minutes) -> Self {
        let rows = self.rows.iter().map(|row| Unit { shift: None, ..row.clone() });
        Self { shift, rows: rows.collect(), ..self.clone() }
    }

    /// The rows, with one of its own for each of the first `units` that is only like the last.
    pub fn own_rows(&self, units: usize) -> Vec<Unit> {
        let mut rows = self.rows.clone();
        let further = Unit { name: None, ..rows.last().cloned().unwrap_or_default() };
        rows.resize(rows.len().max(units), further);
        rows
    }

    /// Gives one unit, and none after it, a date off; or takes that back.
    pub fn with_day_off(&self, unit: usize, date: Date, is_off: bool) -> Self {
        let mut rows = self.own_rows((unit + 2).min(limits::UNITS));
        let days = &mut rows[unit].calendar.days_off;
        if is_off {
            days.insert(date)
        } else {
            days.remove(&date)
        };
        Self { rows, ..self.clone() }
    }

    /// The same trucks on another field: at its depots, and with their tanks in its unit.
    pub fn moved(&self, from: &Field, to: &Field) -> Self {
        let (mut fleet, factor) = (self.clone(), from.oil_unit.in_unit(to.oil_unit));
        for tank in fleet.rows.iter_mut().map(|row| &mut row.tank).chain([&mut fleet.tank]) {
            *tank = tank.and_then(|tank| Oil::new(tank.amount() * factor));
        }
        for row in &mut fleet.rows {
            row.depot.take_if(|name| to.depot_node(name).is_none());
        }
        fleet
    }

    /// The standard deviation of an operation time, as a share of it.
    pub fn variation(&self) -> f64 {
        self.variation_pct.unwrap_or(USUAL_VARIATION_PCT) / 100.0
    }

    pub fn validate(&self) -> Result<(), FleetError> {
        let most_units = self.units.max(self.rows.len());
        if self.units == 0 || most_units > limits::UNITS {
            return Err(FleetError::Units(if self.units == 0 { 0 } else { most_units }));
        }
        check_rules(Some(self.shift), self.tank, self.meal)?;
        if !(limits::SLOWEST..=limits::FASTEST).contains(&self.speed) {
            return Err(FleetError::Speed(self.speed));
        }
        if let Some(percent) = self.variation_pct.filter(|pct| !(0.0..=100.0).contains(pct)) {
            return Err(FleetError::Variation(percent));
        }
        self.check_rows(|index, row| {
            check_rules(row.shift, row.tank, row.meal)?;
            let Some(name) = &row.name else { return Ok(()) };
            let mut earlier = self.rows[..index].iter().filter_map(|row| row.name.as_deref());
            if name.trim().is_empty() {
                Err(FleetError::BlankName)
            } else if earlier.any(|other| folded(other) == folded(name)) {
                Err(FleetError::RepeatedName(name.clone()))
            } else {
                Ok(())
            }
        })
    }

    /// Also refuses a unit whose depot `field` does not have.
    pub fn validate_for(&self, field: &Field) -> Result<(), FleetError> {
        self.validate()?;
        self.check_rows(|_, row| match &row.depot {
            Some(name) if field.depot.is_some() && field.depot_node(name).is_none() => {
                let known = field.depots().map(|depot| depot.id.clone()).collect();
                Err(FleetError::UnknownDepot { name: name.clone(), known })
            }
            _ => Ok(()),
        })
    }

    fn check_rows(
        &self,
        check: impl Fn(usize, &Unit) -> Result<(), FleetError>,
    ) -> Result<(), FleetError> {
        self.rows.iter().enumerate().try_for_each(|(index, row)| {
            check(index, row).map_err(|cause| FleetError::Row {
                index,
                name: self.unit(index).name(),
                cause: Box::new(cause),
            })
        })
    }
}

/// What both a fleet and a row can set.
fn check_rules(
    shift: Option<Minutes>,
    tank: Option<Oil>,
    meal: Option<MealBreak>,
) -> Result<(), FleetError> {
    if let Some(shift) = shift.filter(|&shift| !(shift > Minutes(0.0) && shift <= limits::SHIFT)) {
        return Err(FleetError::Shift(shift));
    }
    if tank.is_some_and(|tank| tank <= Oil::ZERO || Oil::new(tank.amount()).is_none()) {
        return Err(FleetError::Tank);
    }
    match meal {
        Some(meal) if !(Minutes(0.0)..=limits::BREAK).contains(&meal.length) => {
            Err(FleetError::BreakLength(meal.length))
        }
        Some(meal) if meal.latest < meal.earliest => Err(FleetError::BreakHours(meal)),
        _ => Ok(()),
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum FleetError {
    Units(usize),
    Shift(Minutes),
    Speed(KmPerHour),
    Tank,
    BreakLength(Minutes),
    BreakHours(MealBreak),
    Variation(f64),
    BlankName,
    RepeatedName(String),
    UnknownDepot {
        name: String,
        known: Vec<String>,
    },
    /// In one row of the units' table, counted from 0.
    Row {
        index: usize,
        name: String,
        cause: Box<FleetError>,
    },
}

impl fmt::Display for FleetError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Units(units) => tr!(
                "A fleet of {units} units cannot be planned. Give 1 to {most} units.",
                units,
                most = limits::UNITS
            ),
            Self::Shift(shift) => tr!(
                "A shift of {shift} minutes cannot be planned. Give more than 0 and at most {most} minutes.",
                shift = shift.0,
                most = locale::number(limits::SHIFT.0, 0)
            ),
            Self::Speed(speed) => tr!(
                "A speed of {speed} km/h cannot be planned. Give {least} to {most} km/h.",
                speed = speed.0,
                least = locale::number(limits::SLOWEST.0, 2),
                most = locale::number(limits::FASTEST.0, 0)
            ),
            Self::Tank => tr!(
                "A tank must hold more than 0 and at most {most}. For an endless one, give none.",
                most = locale::number(limits::WELL_OIL, 0)
            ),
            Self::BreakLength(length) => tr!(
                "A break of {length} minutes cannot be planned. Give 0 to {most} minutes.",
                length = length.0,
                most = locale::number(limits::BREAK.0, 0)
            ),
            Self::BreakHours(meal) => tr!(
                "The break's hours end at {latest}, before they begin at {earliest}. Swap them, or write {latest} +1 for the next day.",
                earliest = meal.earliest,
                latest = meal.latest
            ),
            Self::Variation(percent) => tr!(
                "Operation times cannot vary by {percent}%. Give 0 to 100.",
                percent
            ),
            Self::BlankName => tr!("A unit's name is only spaces. Give it a name, or none."),
            Self::RepeatedName(name) => tr!("Two units are named {name}. Rename one.", name),
            Self::UnknownDepot { name, known } => tr!(
                "The field has no depot named {name}. Choose among {known}, or add it to the wells file with the kind depot.",
                name,
                known = known.join(", ")
            ),
            Self::Row { name, cause, .. } => format!("{name}: {cause}"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn named(name: &str) -> Unit {
        Unit { name: Some(name.into()), ..Unit::default() }
    }

    #[test]
    fn a_row_overrules_the_fleet_and_further_units_are_like_the_last_but_for_its_name() {
        let last = Unit { shift: Some(Minutes(360.0)), meal: Some(MealBreak::NONE), ..named("B") };
        let meal = "60@11:00-13:00".parse().ok();
        let fleet = Fleet { units: 3, meal, rows: vec![named("A"), last], ..Fleet::default() };
        let rules: Vec<_> = fleet.each().map(|it| (it.name(), it.shift.0, it.meal)).collect();
        let expected = [("A", 480.0, meal), ("B", 360.0, None), ("Unit 3", 360.0, None)];
        assert_eq!(rules, expected.map(|(name, shift, meal)| (name.to_owned(), shift, meal)));
    }

    #[test]
    fn a_unit_is_found_by_its_name_before_its_number() {
        let fleet = Fleet { units: 3, rows: vec![named("2"), named("Açu")], ..Fleet::default() };
        let found = ["2", "acu", "3", "4", "0", "x"].map(|text| fleet.find(text));
        assert_eq!(found, [Some(0), Some(1), Some(2), None, None, None]);
    }
}
