//! What the user may say about a file, where a guess is wrong or none can be made.

use serde::{Deserialize, Serialize};

use super::{DateOrder, Filter, Role};
use crate::field::Minutes;
use crate::import::source::DecimalMark;
use crate::support::is_default;

/// A header named here may be in either of two joined files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Choices {
    /// A name, or a number from 1.
    pub sheet: Option<String>,
    pub joined_sheet: Option<String>,
    /// Headers with their roles; `None` leaves a column unread.
    pub columns: Vec<(String, Option<Role>)>,
    /// A row is kept if, in each column named, it has one of the `=` values and meets the other
    /// conditions.
    pub filters: Vec<Filter>,
    pub grid: Option<Grid>,
    pub decimal: Option<DecimalMark>,
    pub date_order: Option<DateOrder>,
    /// A row's name, or a position.
    pub depot: Option<String>,
    /// For the wells that have none.
    pub operation: Option<Minutes>,
    /// For the wells that have none, in the field's unit.
    pub oil: Option<f64>,
    /// Leaves out the rows that cannot be read, with a warning, instead of refusing the file.
    pub skip_bad_rows: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub skip_hidden_rows: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub periods: PeriodChoice,
}

/// What is taken of a well that has a row for each of several periods.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum PeriodChoice {
    #[default]
    Latest,
    Mean,
}

/// What a file's positions are measured on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Grid {
    Epsg(u16),
    /// Metres from any origin, with no place on the globe.
    Plane,
}

/// The choice that would mend an error or overrule a note.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Sheet,
    Columns,
    /// The columns of the positions, or a second file that has them.
    Positions,
    /// The column of the oil, a second file that has it, or an amount for all.
    Oil,
    Filter,
    Grid,
    Decimal,
    DateOrder,
    Depot,
    Operation,
    BadRows,
    HiddenRows,
    Periods,
}
