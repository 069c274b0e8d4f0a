//! The flags for the rules of a real day. One that is not given leaves a project's own value.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::console;
use super::error::CliError;
use super::inputs::{checked, parse_number};
use crate::field::{EmptiedBy, Field, Fleet, FleetError, MealBreak, Minutes, Oil};
use crate::import::fleet;

#[derive(Debug, Args)]
#[command(next_help_heading = "A real day")]
pub struct FleetArgs {
    /// A table with a row for each unit: name, start, shift_min, depot, tank_m3, equipment, break, off
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    fleet: Option<PathBuf>,
    /// A meal break, and the hours within which it begins [default: none]
    #[arg(long = "break", value_name = "MIN@HH:MM-HH:MM", allow_hyphen_values = true, value_parser = parse_break)]
    meal: Option<MealBreak>,
    /// Oil and water that a unit holds, in the field's oil unit [default: endless]
    #[arg(long, value_name = "AMOUNT", allow_negative_numbers = true, value_parser = parse_tank)]
    tank: Option<Tank>,
    /// How a full tank is emptied [default: tanker]
    #[arg(long, value_name = "HOW")]
    emptied_by: Option<EmptiedBy>,
    /// Among the plans with the most oil, take the one whose longest day is shortest
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    even: Option<bool>,
    /// How much operation times vary, for the chance of being home in time [default: 20]
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true, value_parser = parse_variation)]
    variation: Option<f64>,
}

/// `None` is endless.
#[derive(Clone, Copy, Debug)]
struct Tank(Option<Oil>);

impl FleetArgs {
    pub fn file(&self) -> Option<&Path> {
        self.fleet.as_deref()
    }

    pub fn apply(&self, fleet: &mut Fleet, field: &Field) -> Result<(), CliError> {
        if let Some(path) = &self.fleet {
            let table = fleet::read(path, field).map_err(CliError::bad_input)?;
            table.warnings.iter().for_each(|it| console::warn(format!("{}: {it}", path.display())));
            *fleet = table.into_fleet(fleet);
        }
        fleet.meal = self.meal.or(fleet.meal).filter(|meal| meal.length > Minutes(0.0));
        fleet.tank = self.tank.map_or(fleet.tank, |tank| tank.0);
        fleet.emptied_by = self.emptied_by.unwrap_or(fleet.emptied_by);
        fleet.even = self.even.unwrap_or(fleet.even);
        fleet.variation_pct = self.variation.or(fleet.variation_pct);
        warn_if_overruled(fleet, "--break", self.meal.is_some(), |row| row.meal.is_some());
        warn_if_overruled(fleet, "--tank", self.tank.is_some(), |row| row.tank.is_some());
        Ok(())
    }
}

/// For a flag that fills only the empty cells of the units' table.
pub fn warn_if_overruled(
    fleet: &Fleet,
    flag: &str,
    is_given: bool,
    has_own: impl Fn(&crate::field::Unit) -> bool,
) {
    if is_given && !fleet.rows.is_empty() && fleet.rows.iter().all(has_own) {
        console::idle(flag, "every row of the units' table has its own");
    }
}

fn parse_break(text: &str) -> Result<MealBreak, String> {
    let meal = text.parse()?;
    checked(Fleet { meal: Some(meal), ..Fleet::default() }).map(|_| meal)
}

fn parse_tank(text: &str) -> Result<Tank, String> {
    if ["none", "endless"].contains(&text) {
        return Ok(Tank(None));
    }
    let tank = Oil::new(parse_number(text)?).ok_or_else(|| FleetError::Tank.to_string())?;
    checked(Fleet { tank: Some(tank), ..Fleet::default() }).map(|fleet| Tank(fleet.tank))
}

fn parse_variation(text: &str) -> Result<f64, String> {
    let percent = parse_number(text.trim_end_matches('%'))?;
    checked(Fleet { variation_pct: Some(percent), ..Fleet::default() }).map(|_| percent)
}
