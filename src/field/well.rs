//! One well.

use std::collections::BTreeSet;

use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::{Hours, Liquid, Minutes, Oil, Position, Refill};
use crate::support::is_default;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Well {
    /// The user's name for it, unique in its field.
    pub id: String,
    pub position: Position,
    pub stock: Stock,
    /// Connecting, pumping and disconnecting. `None` until the user gives it.
    #[serde(rename = "operation_min")]
    pub operation: Option<Minutes>,
    pub visit: Visit,
    /// The most days that may pass between two visits.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_gap_days: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub hours: Hours,
    /// A unit must have each of these words as equipment, or as its name.
    #[serde(default, skip_serializing_if = "is_default")]
    pub needs: BTreeSet<String>,
    /// The share of water in what is pumped, below 100.
    #[serde(default, skip_serializing_if = "is_default")]
    pub water_cut_pct: f64,
    /// With no last-pumped date, the day from which its oil is counted. It is no record.
    #[serde(default, skip_serializing_if = "is_default")]
    pub assumed_empty: Option<Date>,
}

/// What is known of a well's oil.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Stock {
    Unknown,
    /// A given volume, whatever the date.
    Fixed(Oil),
    Refilling(Refill),
}

/// The planner's mark on a well.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Visit {
    #[default]
    May,
    Must,
    Skip,
}

impl Well {
    /// A well of which only the name and place are known.
    pub fn new(id: impl Into<String>, position: Position) -> Self {
        Self {
            id: id.into(),
            position,
            stock: Stock::Unknown,
            operation: None,
            visit: Visit::May,
            max_gap_days: None,
            hours: Hours::default(),
            needs: BTreeSet::new(),
            water_cut_pct: 0.0,
            assumed_empty: None,
        }
    }

    /// What comes up with `oil`, the water included.
    pub fn liquid_with(&self, oil: Oil) -> Liquid {
        Liquid(oil.amount() / (1.0 - self.water_cut_pct / 100.0))
    }

    /// What a unit would get on `date`; nothing where the oil is unknown.
    pub fn oil_on(&self, date: Date) -> Oil {
        match self.stock {
            Stock::Unknown => Oil::ZERO,
            Stock::Fixed(oil) => oil,
            Stock::Refilling(refill) => {
                Refill { last_pumped: refill.last_pumped.or(self.assumed_empty), ..refill }
                    .oil_on(date)
            }
        }
    }
}
