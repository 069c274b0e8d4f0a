//! Why a roads file was refused.

use std::fmt;

use tr::tr;

use crate::field::Metres;
use crate::import::crs::CrsError;
use crate::import::source::{SourceError, brief};
use crate::support::locale;
use crate::travel::{Measure, Network, ReadyMatrix, TravelError};

#[derive(Debug, thiserror::Error)]
#[error("{file}: {fault}")]
pub struct RoadError {
    pub file: String,
    pub fault: Fault,
}

#[derive(Debug, thiserror::Error)]
pub enum Fault {
    Source(#[from] SourceError),
    Crs(#[from] CrsError),
    Travel(TravelError),
    Cancelled,
    NoRoads,
    FarFromWells(Metres),
    TooManySegments,
    /// A point, east first, that is nowhere in the file's coordinate system.
    BadPoint([f64; 2]),
    /// A point, east first, of a file that names no coordinate system.
    NotDegrees([f64; 2]),
    NotMetres(String),
    NoShapefile,
    ManyShapefiles(usize),
    UnknownTable,
    /// A table does not say what its numbers are. Ask, and read it again with the unit.
    NoUnit,
    NoValueColumn,
    NoWellListed,
    TooManyNames,
    NoName {
        row: usize,
    },
    RepeatedName {
        row: usize,
        name: String,
    },
    RowTooLong {
        row: usize,
    },
    BadNumber {
        row: usize,
        column: String,
        text: String,
    },
    AmbiguousNumber {
        row: usize,
        text: String,
    },
}

impl Fault {
    pub(super) fn damaged(cause: impl fmt::Display) -> Self {
        SourceError::damaged(cause).into()
    }
}

impl From<TravelError> for Fault {
    fn from(cause: TravelError) -> Self {
        if cause == TravelError::Cancelled { Self::Cancelled } else { Self::Travel(cause) }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Source(cause) => cause.to_string(),
            Self::Crs(cause) => cause.to_string(),
            Self::Travel(cause) => cause.to_string(),
            Self::Cancelled => tr!("Stopped before the roads were read."),
            Self::NoRoads => tr!(
                "The file has no roads that a truck can drive. Choose one that draws the roads as lines."
            ),
            Self::FarFromWells(distance) => tr!(
                "The roads are far from the wells: the nearest is about {distance} away. Check that they are this field's, and that longitude and latitude are not swapped.",
                distance
            ),
            Self::TooManySegments => tr!(
                "The file has more than {most} road segments. Export only the area around the field.",
                most = locale::count(Network::MOST_SEGMENTS)
            ),
            Self::BadPoint([east, north]) => tr!(
                "A road passes the point {east}, {north}, which is out of range. Correct or remove that road.",
                east,
                north
            ),
            Self::NotDegrees([east, north]) => tr!(
                "The wells are in latitude and longitude, but a road passes the point {east}, {north}, which is not. Export the roads in WGS84, or as a shapefile with its .prj file.",
                east,
                north
            ),
            Self::NotMetres(system) => tr!(
                "The wells are in metres on a plane, but the roads are in {system}, which does not count in true metres. Export the roads in the system of the wells.",
                system
            ),
            Self::NoShapefile => tr!(
                "The archive or workbook holds no shapefile. Unpack it, or save the table as CSV."
            ),
            Self::ManyShapefiles(count) => tr!(
                "The archive holds {count} shapefiles. Unpack it, and choose the one with the roads.",
                count
            ),
            Self::UnknownTable => tr!(
                "The file has no roads. A table needs the columns from, to, and minutes or km; or the same well names along its top and down its side."
            ),
            Self::NoUnit => tr!(
                "The table does not say whether its numbers are minutes, metres or another unit. Name the unit in its header or in the name of the file."
            ),
            Self::NoValueColumn => tr!(
                "The table has from and to, but no column of times or lengths. Name one minutes or km."
            ),
            Self::NoWellListed => tr!(
                "The table names none of the wells. Give them the same names there as in the field."
            ),
            Self::TooManyNames => tr!(
                "The matrix has more than {most} names. Export only this field's.",
                most = locale::count(ReadyMatrix::MOST_NAMES)
            ),
            Self::NoName { row } => tr!("Row {row} lacks the name of a place. Fill it in, or remove the row.", row),
            Self::RepeatedName { row, name } => {
                tr!("Row {row} names {name} a second time. Keep one of the two.", row, name = brief(name))
            }
            Self::RowTooLong { row } => tr!(
                "Row {row} has more cells than the header. Look for a stray separator or a decimal comma.",
                row
            ),
            Self::BadNumber { row, column, text } => tr!(
                "Row {row}, column {column}: “{text}” is not a time or a length. Give a number from 0 to {most}.",
                row,
                column = brief(column),
                text = brief(text),
                most = locale::number(Measure::LARGEST, 0)
            ),
            Self::AmbiguousNumber { row, text } => tr!(
                "Row {row}: the mark in “{text}” may stand for decimals or for thousands. Write the numbers with no thousands mark, and with two or four decimals.",
                row,
                text
            ),
        })
    }
}
