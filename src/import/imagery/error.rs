//! Why there is no background. The caller puts the file's or the server's name in front.

use std::{fmt, io};

use tr::tr;

use crate::field::Metres;
use crate::import::crs::CrsError;
use crate::import::download::DownloadError;
use crate::import::source::SourceError;

#[derive(Debug, thiserror::Error)]
pub enum ImageryError {
    Planar,
    File(#[from] SourceError),
    Crs(#[from] CrsError),
    NotImagery,
    Vectors,
    /// With the trait of the TIFF that is not read.
    Unread(String),
    NotPlaced,
    NeedsOverviews,
    /// With how far its middle is from the field's.
    Elsewhere(Metres),
    Template,
    Download(#[from] DownloadError),
    NotPicture,
    Cancelled,
}

impl From<io::Error> for ImageryError {
    fn from(cause: io::Error) -> Self {
        match cause.kind() {
            io::ErrorKind::UnexpectedEof => SourceError::damaged(tr!("it is cut short")).into(),
            io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput => {
                SourceError::damaged(cause).into()
            }
            _ => SourceError::Unreadable(cause).into(),
        }
    }
}

impl From<rusqlite::Error> for ImageryError {
    fn from(cause: rusqlite::Error) -> Self {
        SourceError::damaged(cause).into()
    }
}

impl From<tiff::TiffError> for ImageryError {
    fn from(cause: tiff::TiffError) -> Self {
        match cause {
            tiff::TiffError::IoError(cause) => cause.into(),
            tiff::TiffError::UnsupportedError(cause) => Self::Unread(cause.to_string()),
            cause => SourceError::damaged(cause).into(),
        }
    }
}

impl fmt::Display for ImageryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Planar => tr!(
                "This field is planar, in metres from no known place, so no picture of the ground can be laid under it. Open the wells with latitude and longitude, or name their coordinate system."
            ),
            Self::File(cause) => cause.to_string(),
            Self::Crs(CrsError::Unknown(name) | CrsError::Unsupported(name)) => {
                CrsError::Unsupported(name.clone()).to_string()
            }
            Self::NotImagery => tr!(
                "The file is neither a GeoTIFF nor MBTiles with pictures. Export it from QGIS as one of those."
            ),
            Self::Vectors => tr!(
                "The file holds vector tiles, and only pictures are shown. Export it with PNG or JPEG tiles."
            ),
            Self::Unread(what) => tr!(
                "This kind of GeoTIFF is not read ({what}). Export it as a tiled, rendered image with DEFLATE, LZW or JPEG compression.",
                what
            ),
            Self::NotPlaced => tr!(
                "The picture does not say where it lies, or in which coordinate system. Georeference it in QGIS, and export it as a GeoTIFF."
            ),
            Self::NeedsOverviews => tr!(
                "The picture is too large to show without overviews. Build them in QGIS or with gdaladdo, or export a smaller area."
            ),
            Self::Elsewhere(distance) => tr!(
                "The picture shows a place {distance} from the field. Check that it is the right file, and the coordinate systems of both.",
                distance
            ),
            Self::Template => tr!(
                "This is not an address of tiles. Give one such as {example}.",
                example = super::Template::EXAMPLE
            ),
            Self::Download(cause) => cause.to_string(),
            Self::NotPicture => tr!(
                "What came for a tile is not a small PNG, JPEG or WebP picture. Check the address, and whether this network wants you to sign in."
            ),
            Self::Cancelled => DownloadError::Cancelled.to_string(),
        })
    }
}
