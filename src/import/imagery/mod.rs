//! Pictures of the ground, from a file or a tile server.
//!
//! Every source gives the square tiles of web maps, and a [`Viewport`] lays those on a map.

mod backdrop;
mod cache;
mod error;
mod geotiff;
mod mbtiles;
mod picture;
mod server;
mod template;
#[cfg(test)]
pub mod tests;
mod tile;
mod viewport;

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

pub use resvg::tiny_skia::Pixmap;
use serde::{Deserialize, Serialize};

pub use self::backdrop::{Backdrop, Strength};
pub use self::error::ImageryError;
use self::geotiff::GeoTiff;
use self::mbtiles::MbTiles;
use self::server::Server;
pub use self::template::{OPENSTREETMAP, Template};
use self::tile::Bounds;
pub use self::tile::Tile;
pub use self::viewport::{Patch, Seen, Viewport};
use super::source::{SourceError, guarded};
use crate::field::Field;
use crate::support::Budget;

const LONGEST_CREDIT: usize = 160;
/// A file that lies this many degrees beside the field still shows its surroundings.
const NEARBY: f64 = 0.05;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    File(PathBuf),
    /// As a [`Template`] takes it.
    Address(String),
}

impl Source {
    /// The file's name or the server's, which holds no key.
    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.file_name().unwrap_or_default().display().to_string(),
            Self::Address(text) => {
                Template::parse(text).map(|template| template.host().into()).unwrap_or_default()
            }
        }
    }

    /// `error`, with the name in front.
    pub fn blame(&self, error: &ImageryError) -> String {
        match self.name() {
            name if name.is_empty() || matches!(error, ImageryError::Planar) => error.to_string(),
            name => format!("{name}: {error}"),
        }
    }
}

/// Whether the name is that of a picture of the ground, which holds no wells.
pub fn looks_like_imagery(path: &Path) -> bool {
    let is = |known: &str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(known));
    ["mbtiles", "tif", "tiff"].into_iter().any(is)
}

pub struct Imagery {
    pub source: Source,
    kind: Kind,
}

enum Kind {
    MbTiles(MbTiles),
    GeoTiff(Box<GeoTiff>),
    Server(Server),
}

/// What can be shown for a tile without the network.
pub struct Held {
    pub picture: Option<Pixmap>,
    /// The server should be asked: the picture is old, or is made from other zooms.
    pub is_due: bool,
}

impl Imagery {
    /// Sends nothing. A server's tiles are kept in the file `cache`, else in memory.
    pub fn open(
        source: Source,
        cache: Option<&Path>,
        field: &Field,
        budget: &Budget,
    ) -> Result<Self, ImageryError> {
        if !field.is_on_globe() {
            return Err(ImageryError::Planar);
        }
        let kind = match &source {
            Source::Address(text) => Kind::Server(Server::new(Template::parse(text)?, cache)?),
            Source::File(path) => guarded(|| open_file(path, field, budget))?,
        };
        Ok(Self { source, kind })
    }

    /// What was `typed`, else what the source says of itself, else its name. OpenStreetMap's
    /// credit cannot be replaced.
    pub fn credit(&self, typed: &str) -> String {
        let own = match &self.kind {
            Kind::Server(server) if server.template.is_openstreetmap() => {
                return template::openstreetmap_credit();
            }
            Kind::Server(_) => "",
            Kind::MbTiles(file) => file.credit.as_str(),
            Kind::GeoTiff(file) => file.credit.as_str(),
        };
        let name = self.source.name();
        let credit = [typed, own].into_iter().find(|it| !it.trim().is_empty()).unwrap_or(&name);
        let words = credit.split(|letter: char| letter.is_whitespace() || letter.is_control());
        let line = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
        let rest = line.chars().nth(LONGEST_CREDIT).map(|_| '…');
        line.chars().take(LONGEST_CREDIT).chain(rest).collect()
    }

    /// Why the picture may lie beside its true place, or will not be kept.
    pub fn doubt(&self) -> Option<&str> {
        match &self.kind {
            Kind::GeoTiff(file) => file.doubt.as_deref(),
            Kind::Server(server) => server.doubt.as_deref(),
            Kind::MbTiles(_) => None,
        }
    }

    pub fn template(&self) -> Option<&Template> {
        self.server().map(|server| &server.template)
    }

    /// The tiles in view, from the middle outwards. `density` is the pixels to each of the
    /// viewport's units. A server's tiles ignore it, so that their lettering keeps its size.
    pub fn tiles(&self, viewport: &Viewport, density: f64) -> Vec<Seen> {
        match &self.kind {
            Kind::MbTiles(file) => viewport.tiles(density, file.deepest),
            Kind::GeoTiff(file) => viewport.tiles(density, file.deepest),
            Kind::Server(_) => viewport.tiles(1.0, server::DEEPEST),
        }
    }

    pub fn held(&self, tile: Tile) -> Result<Held, ImageryError> {
        let of_file = |picture| Held { picture, is_due: false };
        guarded(|| match &self.kind {
            Kind::MbTiles(file) => file.picture(tile).map(of_file),
            Kind::GeoTiff(file) => file.picture(tile).map(of_file),
            Kind::Server(server) => Ok(server.held(tile)),
        })
    }

    /// Asks the server for a tile that is due. `None` where it has no picture.
    pub fn fetch(&self, tile: Tile, budget: &Budget) -> Result<Option<Pixmap>, ImageryError> {
        self.server().map_or(Ok(None), |server| server.fetch(tile, budget))
    }

    /// How much longer the server is left alone after a failure.
    pub fn pause(&self) -> Option<Duration> {
        self.server()?.pause()
    }

    fn server(&self) -> Option<&Server> {
        if let Kind::Server(server) = &self.kind { Some(server) } else { None }
    }
}

fn open_file(path: &Path, field: &Field, budget: &Budget) -> Result<Kind, ImageryError> {
    let mut start = Vec::new();
    File::open(path)?.take(16).read_to_end(&mut start)?;
    let check = |bounds: Bounds| {
        let around = Bounds::of(field.places().map(|(_, at)| at.east_north()));
        match around.filter(|around| !around.widened([NEARBY; 2]).meets(bounds)) {
            Some(far) => Err(ImageryError::Elsewhere(far.middle().distance_to(bounds.middle()))),
            None => Ok(()),
        }
    };
    match &start[..] {
        [] => Err(SourceError::Empty.into()),
        b"SQLite format 3\0" => MbTiles::open(path, check, budget).map(Kind::MbTiles),
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => {
            GeoTiff::open(path, check, budget).map(Box::new).map(Kind::GeoTiff)
        }
        _ => Err(ImageryError::NotImagery),
    }
}
