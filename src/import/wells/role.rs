//! What a column may mean.

use serde::{Deserialize, Serialize};
use tr::tr;

use super::measure::{MONTH, WEEK, YEAR};
use crate::field::OilUnit::{self, Bbl, M3};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    Id,
    Kind,
    Latitude,
    Longitude,
    /// Latitude and longitude in one cell.
    Position,
    East,
    North,
    Oil(OilUnit),
    DailyRate(OilUnit),
    WeeklyRate(OilUnit),
    MonthlyRate(OilUnit),
    YearlyRate(OilUnit),
    MaxOil(OilUnit),
    LastPumped,
    MaxGap,
    OperationMinutes,
    OperationHours,
    Visit,
    OpenFrom,
    OpenUntil,
    Needs,
    WaterCut,
}

/// A role without its unit. A table has at most one column for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    Id,
    Kind,
    Latitude,
    Longitude,
    Position,
    East,
    North,
    Oil,
    Rate,
    MaxOil,
    LastPumped,
    MaxGap,
    Operation,
    Visit,
    OpenFrom,
    OpenUntil,
    Needs,
    WaterCut,
}

impl Slot {
    pub const DEGREES: [Self; 2] = [Self::Longitude, Self::Latitude];
    pub const GRID: [Self; 2] = [Self::East, Self::North];
    pub const STOCK: [Self; 2] = [Self::Oil, Self::Rate];

    pub fn is_place(self) -> bool {
        self == Self::Position || Self::DEGREES.contains(&self) || Self::GRID.contains(&self)
    }
}

impl Role {
    pub const ALL: [Self; 28] = [
        Self::Id,
        Self::Kind,
        Self::Latitude,
        Self::Longitude,
        Self::Position,
        Self::East,
        Self::North,
        Self::Oil(M3),
        Self::Oil(Bbl),
        Self::DailyRate(M3),
        Self::DailyRate(Bbl),
        Self::WeeklyRate(M3),
        Self::WeeklyRate(Bbl),
        Self::MonthlyRate(M3),
        Self::MonthlyRate(Bbl),
        Self::YearlyRate(M3),
        Self::YearlyRate(Bbl),
        Self::MaxOil(M3),
        Self::MaxOil(Bbl),
        Self::LastPumped,
        Self::MaxGap,
        Self::OperationMinutes,
        Self::OperationHours,
        Self::Visit,
        Self::OpenFrom,
        Self::OpenUntil,
        Self::Needs,
        Self::WaterCut,
    ];

    /// For oil over so many days. A period with no role of its own is turned into a day.
    pub(super) fn rate(unit: OilUnit, days: f64) -> Self {
        let roles = [Self::WeeklyRate(unit), Self::MonthlyRate(unit), Self::YearlyRate(unit)];
        roles.into_iter().find(|role| role.days() == days).unwrap_or(Self::DailyRate(unit))
    }

    /// The same with its oil in `unit`.
    pub(super) fn in_unit(self, unit: OilUnit) -> Self {
        match self {
            Self::Oil(_) => Self::Oil(unit),
            Self::MaxOil(_) => Self::MaxOil(unit),
            _ if self.slot() == Slot::Rate => Self::rate(unit, self.days()),
            _ => self,
        }
    }

    /// Its column's name in a clean field CSV.
    pub fn key(self) -> String {
        match self {
            Self::Id => "id".into(),
            Self::Kind => "kind".into(),
            Self::Latitude => "latitude".into(),
            Self::Longitude => "longitude".into(),
            Self::Position => "lat_lon".into(),
            Self::East => "x_m".into(),
            Self::North => "y_m".into(),
            Self::Oil(unit) => format!("oil_{}", unit.key()),
            Self::DailyRate(unit) => format!("rate_{}_day", unit.key()),
            Self::MonthlyRate(unit) => format!("rate_{}_month", unit.key()),
            Self::WeeklyRate(unit) => format!("rate_{}_week", unit.key()),
            Self::YearlyRate(unit) => format!("rate_{}_year", unit.key()),
            Self::MaxOil(unit) => format!("max_oil_{}", unit.key()),
            Self::LastPumped => "last_pumped".into(),
            Self::MaxGap => "max_gap_days".into(),
            Self::OperationMinutes => "operation_min".into(),
            Self::OperationHours => "operation_h".into(),
            Self::Visit => "visit".into(),
            Self::OpenFrom => "open_from".into(),
            Self::OpenUntil => "open_until".into(),
            Self::Needs => "needs".into(),
            Self::WaterCut => "water_cut_pct".into(),
        }
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|role| role.key().eq_ignore_ascii_case(key.trim()))
    }

    pub fn label(self) -> String {
        match self {
            Self::Id => tr!("Well name"),
            Self::Kind => tr!("Well, depot or station"),
            Self::Latitude => tr!("Latitude"),
            Self::Longitude => tr!("Longitude"),
            Self::Position => tr!("Latitude and longitude"),
            Self::East => tr!("Easting (x)"),
            Self::North => tr!("Northing (y)"),
            Self::Oil(unit) => tr!("Oil, {unit}", unit = unit.symbol()),
            Self::DailyRate(unit) => tr!("Oil, {unit} a day", unit = unit.symbol()),
            Self::MonthlyRate(unit) => tr!("Oil, {unit} a month", unit = unit.symbol()),
            Self::WeeklyRate(unit) => tr!("Oil, {unit} a week", unit = unit.symbol()),
            Self::YearlyRate(unit) => tr!("Oil, {unit} a year", unit = unit.symbol()),
            Self::MaxOil(unit) => tr!("Most oil held, {unit}", unit = unit.symbol()),
            Self::LastPumped => tr!("Date last pumped"),
            Self::MaxGap => tr!("Most days between visits"),
            Self::OperationMinutes => tr!("Operation time, minutes"),
            Self::OperationHours => tr!("Operation time, hours"),
            Self::Visit => tr!("May, must or skip"),
            Self::OpenFrom => tr!("column" => "Open from"),
            Self::OpenUntil => tr!("column" => "Open until"),
            Self::Needs => tr!("column" => "Equipment needed"),
            Self::WaterCut => tr!("column" => "Water cut, %"),
        }
    }

    /// Whether a table cannot have a column for both.
    pub fn excludes(self, other: Self) -> bool {
        self.slot() == other.slot()
    }

    pub(super) fn slot(self) -> Slot {
        match self {
            Self::Id => Slot::Id,
            Self::Kind => Slot::Kind,
            Self::Latitude => Slot::Latitude,
            Self::Longitude => Slot::Longitude,
            Self::Position => Slot::Position,
            Self::East => Slot::East,
            Self::North => Slot::North,
            Self::Oil(_) => Slot::Oil,
            Self::DailyRate(_)
            | Self::WeeklyRate(_)
            | Self::MonthlyRate(_)
            | Self::YearlyRate(_) => Slot::Rate,
            Self::MaxOil(_) => Slot::MaxOil,
            Self::LastPumped => Slot::LastPumped,
            Self::MaxGap => Slot::MaxGap,
            Self::OperationMinutes | Self::OperationHours => Slot::Operation,
            Self::Visit => Slot::Visit,
            Self::OpenFrom => Slot::OpenFrom,
            Self::OpenUntil => Slot::OpenUntil,
            Self::Needs => Slot::Needs,
            Self::WaterCut => Slot::WaterCut,
        }
    }

    /// What its oil is divided by to give a day's.
    pub(super) fn days(self) -> f64 {
        match self {
            Self::WeeklyRate(_) => WEEK,
            Self::MonthlyRate(_) => MONTH,
            Self::YearlyRate(_) => YEAR,
            _ => 1.0,
        }
    }

    pub(super) fn oil_unit(self) -> Option<OilUnit> {
        match self {
            Self::Oil(unit)
            | Self::DailyRate(unit)
            | Self::WeeklyRate(unit)
            | Self::MonthlyRate(unit)
            | Self::YearlyRate(unit)
            | Self::MaxOil(unit) => Some(unit),
            _ => None,
        }
    }
}
