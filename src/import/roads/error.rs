//! Why a roads file was refused.

use std::fmt;

use tr::tr;

use super::{Area, Term};
use crate::field::Metres;
use crate::import::crs::CrsError;
use crate::import::download::DownloadError;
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
    /// Every line is of a type that is no road.
    AllLeftOut(Vec<Term>),
    /// It is in none of the formats that are read.
    NotRead,
    CutShort,
    /// With what the server said.
    Incomplete(String),
    /// A table, where lines are to be added.
    NoLines,
    Download(DownloadError),
    NotOnGlobe,
    /// With its sides.
    AreaTooLarge([Metres; 2]),
    Busy,
    EmptyReply,
    StrangeReply,
    NoRoadsInArea,
    FarFromWells(Metres),
    TooManySegments,
    /// A point, east first, that is nowhere in the file's coordinate system.
    BadPoint([f64; 2]),
    /// A point, east first, of a file that names no coordinate system.
    NotDegrees([f64; 2]),
    NotMetres(String),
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
    RowTooShort {
        row: usize,
        name: String,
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

impl From<DownloadError> for Fault {
    fn from(cause: DownloadError) -> Self {
        if cause == DownloadError::Cancelled { Self::Cancelled } else { Self::Download(cause) }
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
            Self::AllLeftOut(terms) => tr!(
                "The file has no roads that a truck can drive. Its lines are: {list}.",
                list = Term::list(terms.iter())
            ),
            Self::NotRead => tr!(
                "This kind of file is not read as roads. Give GeoJSON, GeoPackage, a shapefile, KML or KMZ, GPX, OpenStreetMap as XML, PBF or Overpass JSON, or an edge list or matrix as CSV or a workbook."
            ),
            Self::CutShort => tr!("The roads are incomplete: the data stops before its end. Download or export it again."),
            Self::Incomplete(remark) => tr!(
                "The roads are incomplete, as the server gave up: “{remark}”. Try again later, or with a smaller area.",
                remark = brief(remark)
            ),
            Self::NoLines => tr!("A table has no lines to add. Choose a GPX track, or a map."),
            Self::Download(cause) => cause.to_string(),
            Self::NotOnGlobe => tr!(
                "The wells are in metres on a plane, so it is not known where on Earth they are. Open them with their coordinate system."
            ),
            Self::AreaTooLarge([across, up]) => tr!(
                "The area around the field is {across} by {up}, and at most {most} km² are fetched. Look for a well that is far astray, or load an OpenStreetMap extract as a file.",
                across,
                up,
                most = locale::number(Area::LARGEST_KM2, 0)
            ),
            Self::Busy => tr!("The server is busy. Wait a minute, and try again."),
            Self::EmptyReply => tr!("The reply is empty. Try again later, or with another server."),
            Self::StrangeReply => tr!(
                "The reply is not an Overpass server's. Check the address, which usually ends in /api/interpreter."
            ),
            Self::NoRoadsInArea => tr!(
                "The server has no roads around this field. Check the wells' positions, or draw the roads."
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
            Self::ManyShapefiles(count) => tr!(
                "The archive holds {count} shapefiles. Unpack it, and choose the one with the roads.",
                count
            ),
            Self::UnknownTable => tr!(
                "The file has no roads. A table needs the columns from, to, and minutes or km; or the same well names along its top and down its side. Maps are read from GeoJSON, GeoPackage, shapefiles, KML, GPX and OpenStreetMap."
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
            Self::RowTooShort { row, name } => tr!(
                "Row {row}, of {name}, has fewer cells than the header, so its values may stand under the wrong names. Add the missing cell, even if it is blank.",
                row,
                name = brief(name)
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
