//! The flags that lay a picture of the ground under exported maps.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use clap::Args;

use super::console;
use super::error::CliError;
use crate::field::Field;
use crate::import::imagery::{Backdrop, Imagery, Source, Strength};
use crate::support::Budget;

#[derive(Args)]
pub struct BackgroundArgs {
    /// Lay a GeoTIFF, an MBTiles file or a server's tiles (https://…/{z}/{x}/{y}.png) under the
    /// maps of .png and .html files. A server is sent the area, and no well's data
    #[arg(long, value_name = "FILE|URL", requires = "out")]
    background: Option<String>,
    /// The credit printed on the background [default: the file's own, else its name]
    #[arg(long, value_name = "TEXT", requires = "background")]
    background_credit: Option<String>,
    /// How strongly the background shows
    #[arg(long, value_name = "HOW", default_value = "dimmed", requires = "background")]
    background_strength: Strength,
    /// Keep a server's tiles in this file, for the next run
    #[arg(long, value_name = "PATH", requires = "background")]
    tile_cache: Option<PathBuf>,
    #[arg(skip)]
    opened: OnceLock<Arc<Imagery>>,
}

/// An address may hold a key, so nothing is shown.
impl std::fmt::Debug for BackgroundArgs {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("BackgroundArgs").finish_non_exhaustive()
    }
}

impl BackgroundArgs {
    /// The files that no output may replace.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.background.iter().map(Path::new).chain(self.tile_cache.as_deref())
    }

    /// Before the planning, so that a wrong file costs no wait. It sends nothing.
    pub fn open(&self, field: &Field, has_maps: bool) -> Result<(), CliError> {
        let source = match &self.background {
            None => return Ok(()),
            Some(_) if !has_maps => {
                console::idle("--background", "no --out is a .png or .html file");
                return Ok(());
            }
            Some(text) if text.contains("://") => Source::Address(text.clone()),
            Some(path) => Source::File(path.into()),
        };
        let cache = self.tile_cache.as_deref();
        let imagery =
            Imagery::open(source.clone(), cache, field, &Budget::unlimited()).map_err(|error| {
                CliError::bad_input(format!("{} (--background)", source.blame(&error)))
            })?;
        imagery.doubt().into_iter().for_each(console::warn);
        match imagery.template() {
            Some(template) if template.is_openstreetmap() && cache.is_none() => {
                return Err(CliError::bad_input(
                    "OpenStreetMap gives tiles only to someone who is looking at the map, so none are fetched here. Name the window's tiles.sqlite with --tile-cache, or give a file or another server (--background).",
                ));
            }
            Some(template) if !template.is_openstreetmap() => console::note(format!(
                "{} will be asked for the tiles of the maps' area. No well's data is sent.",
                template.host()
            )),
            None if cache.is_some() => console::idle("--tile-cache", "the background is a file"),
            _ => {}
        }
        self.opened.get_or_init(|| Arc::new(imagery));
        Ok(())
    }

    pub fn backdrop(&self) -> Option<Backdrop> {
        let (imagery, credit) = (self.opened.get()?, self.background_credit.as_deref());
        let (strength, budget) = (self.background_strength, Budget::unlimited());
        Some(Backdrop::new(Arc::clone(imagery), credit.unwrap_or_default(), strength, &budget))
    }
}
