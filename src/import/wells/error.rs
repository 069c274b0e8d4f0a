//! Why a file gives no field, and the questions that only the user can answer.

use std::fmt;

use tr::tr;

use super::benchmark::BenchmarkError;
use super::report::first_of;
use super::{Fault, Filter, Setting};
use crate::field::{FieldError, limits};
use crate::import::crs::CrsError;
use crate::import::source::{SourceError, brief};
use crate::support::locale;

/// Columns, sheets or values offered in a question.
const OFFERED: usize = 20;

#[derive(Debug, thiserror::Error)]
#[error("{file}: {problem}")]
pub struct ReadError {
    pub file: String,
    pub problem: Problem,
}

#[derive(Debug, thiserror::Error)]
pub enum Problem {
    Source(#[from] SourceError),
    Benchmark(#[from] BenchmarkError),
    Crs(#[from] CrsError),
    Field(#[from] FieldError),
    UnknownFormat,
    PartOfShapefile,
    NoPoints,
    OnlyLinks(Vec<String>),
    NoWells,
    TooManyWells(usize),
    NoSuchSheet { name: String, sheets: Vec<String> },
    NoSuchColumn { header: String, headers: Vec<String> },
    NoRowKept { header: String, values: Vec<String> },
    NoPositions { headers: Vec<String> },
    WhichGrid { east: String, north: String },
    WhichDecimal { column: String, value: String },
    WhichDateOrder { column: String, value: String },
    WhichPeriod { well: String, column: String, values: Vec<String> },
    WhichUnit { column: String, unit: String },
    NotOrdered(Filter),
    NothingJoins { other: String },
    OtherGround,
    OtherKind(String),
    BadRows(Vec<Fault>),
    Depot(String),
    Operation(f64),
    Oil(f64),
}

impl Problem {
    pub(super) fn in_file(self, file: &str) -> ReadError {
        ReadError { file: file.into(), problem: self }
    }

    /// The choice that would mend it.
    pub fn setting(&self) -> Option<Setting> {
        Some(match self {
            Self::NoSuchSheet { .. } => Setting::Sheet,
            Self::NoSuchColumn { .. } | Self::NothingJoins { .. } | Self::WhichUnit { .. } => {
                Setting::Columns
            }
            Self::TooManyWells(_)
            | Self::NotOrdered(_)
            | Self::OtherKind(_)
            | Self::NoRowKept { .. }
            | Self::WhichPeriod { .. } => Setting::Filter,
            Self::NoPositions { .. } => Setting::Positions,
            Self::Crs(_) | Self::OtherGround | Self::WhichGrid { .. } => Setting::Grid,
            Self::WhichDecimal { .. } => Setting::Decimal,
            Self::WhichDateOrder { .. } => Setting::DateOrder,
            Self::BadRows(_) => Setting::BadRows,
            Self::Depot(_) => Setting::Depot,
            Self::Operation(_) => Setting::Operation,
            Self::Oil(_) => Setting::Oil,
            _ => return None,
        })
    }

    pub fn faults(&self) -> &[Fault] {
        if let Self::BadRows(faults) = self { faults } else { &[] }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offer = |items: &[String]| first_of(items, OFFERED);
        f.write_str(&match self {
            Self::Source(error) => error.to_string(),
            Self::Benchmark(error) => error.to_string(),
            Self::Crs(error) => error.to_string(),
            Self::Field(error) => error.to_string(),
            Self::UnknownFormat => tr!("This kind of file is not read. Save the wells as CSV, xlsx, xls, ods, GeoPackage, GeoJSON, KML, KMZ, GPX or a point shapefile."),
            Self::OnlyLinks(links) => tr!("The file has no points of its own, only links to other files. Open one of those: {links}", links = offer(links)),
            Self::PartOfShapefile => tr!("This is one part of a shapefile. Open the .shp file beside it."),
            Self::NoPoints => tr!("The file has no points, and wells must be points. If it holds roads, open it as roads."),
            Self::NoWells => tr!("The file has no wells. It needs a header and one row for each well."),
            Self::TooManyWells(count) => tr!(
                "The file has {count} wells, and at most {most} are read. Keep only the rows of one field.",
                count = locale::count(*count),
                most = locale::count(limits::WELLS_READ)
            ),
            Self::NoSuchSheet { name, sheets } if sheets.iter().all(String::is_empty) => {
                tr!("There is no sheet “{name}”, as the file is not a workbook. Choose no sheet.", name)
            }
            Self::NoSuchSheet { name, sheets } => tr!(
                "There is no sheet “{name}” with cells in it. Choose one of: {sheets}",
                name,
                sheets = offer(sheets)
            ),
            Self::NoSuchColumn { header, headers } => tr!(
                "There is no column “{header}”. Choose one of: {headers}",
                header,
                headers = offer(headers)
            ),
            Self::NoRowKept { header, values } => tr!(
                "No row passes the filter on “{header}”. Its commonest values are: {values}",
                header,
                values = offer(values)
            ),
            Self::NoPositions { headers } => tr!(
                "No positions were found. Say which columns hold them, or join a file that has them. The columns are: {headers}",
                headers = offer(headers)
            ),
            Self::WhichGrid { east, north } => tr!(
                "The positions in “{east}” and “{north}” are not degrees, and the file does not say what they are. Which coordinate system are they in?",
                east,
                north
            ),
            Self::WhichDecimal { column, value } => tr!(
                "“{value}” in column “{column}” can be read two ways. Is the decimal mark a point or a comma?",
                value,
                column
            ),
            Self::WhichDateOrder { column, value } => tr!(
                "“{value}” in column “{column}” can be read two ways. Does the day or the month come first?",
                value = brief(value),
                column
            ),
            Self::WhichPeriod { well, column, values } => tr!(
                "{well} has a row for each of several periods. Keep the rows with one value of “{column}”: {values}",
                well = brief(well),
                column,
                values = offer(values)
            ),
            Self::WhichUnit { column, unit } => tr!(
                "“{column}” is in “{unit}”, a unit that cannot be turned into cubic metres or barrels without a guess. Convert the column, or say what it holds.",
                column,
                unit
            ),
            Self::NotOrdered(filter) => tr!(
                "The filter {filter} needs a number, a date or a month, such as 2.5 or 2026-03.",
                filter
            ),
            Self::OtherGround => tr!("One of the file and the field has its positions on the globe, and the other on a plane. Choose the coordinate system, or leave the positions unread."),
            Self::OtherKind(name) => tr!(
                "{name} is another kind of place in the field than in the file: a well, a depot or a station. Rename it, or leave its row out.",
                name = brief(name)
            ),
            Self::NothingJoins { other } => tr!(
                "No well's name is also in {other}. Say which column holds the names in each file.",
                other
            ),
            Self::BadRows(faults) => tr!(
                "{n} value cannot be read. Correct it, or leave its row out."
                    | "{n} values cannot be read. Correct them, or leave their rows out." % faults.len()
            ),
            Self::Depot(text) => tr!(
                "The depot “{text}” is neither the name of a row nor a position. Give a name, or latitude and longitude such as -5.12,-37.2.",
                text
            ),
            Self::Operation(minutes) => tr!(
                "An operation time of {minutes} minutes is out of range. Give 0 to {most} minutes.",
                minutes,
                most = locale::number(limits::SHIFT.0, 0)
            ),
            Self::Oil(amount) => tr!(
                "An amount of oil of {amount} is out of range. Give 0 to {most}.",
                amount,
                most = locale::number(limits::WELL_OIL, 0)
            ),
        })
    }
}
