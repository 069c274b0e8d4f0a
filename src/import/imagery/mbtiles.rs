//! MBTiles: ready tiles in an SQLite database, which is read in place and never written.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rusqlite::config::DbConfig;
use rusqlite::limits::Limit;
use rusqlite::{Connection, OpenFlags, OptionalExtension, Params, Row};
use tr::tr;

use super::picture::{self, MOST_ENLARGED, MOST_TILE_BYTES};
use super::tile::{Bounds, DEEPEST, Tile};
use super::{ImageryError, Pixmap};
use crate::import::source::SourceError;
use crate::support::Budget;

/// At the file's coarsest zoom. All are read on opening, to make the zooms above it.
const MOST_COARSE_TILES: usize = 16_384;
/// Of those zooms, so many tiles are kept, and the rest are made when they are wanted.
const MOST_KEPT: usize = 200;
/// Thousands of SQLite's steps that one query may take: a view can be made to run for ever.
const MOST_WORK: u32 = 50_000;

pub struct MbTiles {
    pub credit: String,
    pub deepest: u8,
    coarsest: u8,
    database: Mutex<Connection>,
    work: Arc<AtomicU32>,
    counts_from_south: bool,
    /// The tiles above the coarsest zoom that have anything in them.
    above: HashSet<Tile>,
    kept: HashMap<Tile, Pixmap>,
}

impl MbTiles {
    /// `check` may refuse the file for where it lies, before the long part.
    pub fn open(
        path: &Path,
        check: impl Fn(Bounds) -> Result<(), ImageryError>,
        budget: &Budget,
    ) -> Result<Self, ImageryError> {
        let mut file = Self::connect(path)?;
        let tables = "SELECT 1 FROM sqlite_master WHERE lower(name) = 'tiles'";
        file.first(tables, [], |_| Ok(()))?.ok_or(ImageryError::NotImagery)?;
        let about = |name: &str| {
            let query = "SELECT value FROM metadata WHERE name = ?1";
            file.first(query, [name], |row| row.get::<_, String>(0))
                .ok()
                .flatten()
                .unwrap_or_default()
        };
        if ["pbf", "mvt"].contains(&about("format").as_str()) {
            return Err(ImageryError::Vectors);
        }
        let (credit, scheme) = (without_markup(&about("attribution")), about("scheme"));
        (file.credit, file.counts_from_south) = (credit, scheme != "xyz");
        let zoom = |end: &str| -> Result<u8, ImageryError> {
            let query = format!("SELECT {end}(zoom_level) FROM tiles");
            let zoom = file.first(&query, [], |row| row.get::<_, Option<u8>>(0))?;
            zoom.flatten().ok_or(SourceError::Empty.into())
        };
        (file.coarsest, file.deepest) = (zoom("min")?, zoom("max")?.min(DEEPEST));
        let coarse = file.coarse_tiles()?;
        let bounds = coarse.iter().map(|tile| tile.bounds()).reduce(Bounds::with);
        check(bounds.ok_or(ImageryError::NotImagery)?)?;
        file.stored(coarse[0])?;
        file.above = coarse.iter().flat_map(|tile| tile.ancestors()).collect();
        file.keep_overviews(budget)?;
        Ok(file)
    }

    fn connect(path: &Path) -> rusqlite::Result<Self> {
        let mut database = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
        database.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
        database.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true)?;
        database.set_limit(Limit::SQLITE_LIMIT_LENGTH, MOST_TILE_BYTES as i32)?;
        let work = Arc::new(AtomicU32::new(0));
        let done = Arc::clone(&work);
        let is_spent = move || done.fetch_add(1, Ordering::Relaxed) > MOST_WORK;
        database.progress_handler(1_000, Some(is_spent))?;
        Ok(Self {
            credit: String::new(),
            deepest: 0,
            coarsest: 0,
            database: Mutex::new(database),
            work,
            counts_from_south: true,
            above: HashSet::new(),
            kept: HashMap::new(),
        })
    }

    fn query<T>(
        &self,
        run: impl FnOnce(&Connection) -> rusqlite::Result<T>,
    ) -> rusqlite::Result<T> {
        let database = self.database.lock().unwrap_or_else(PoisonError::into_inner);
        self.work.store(0, Ordering::Relaxed);
        run(&database)
    }

    fn first<T>(
        &self,
        query: &str,
        values: impl Params,
        read: impl FnOnce(&Row<'_>) -> rusqlite::Result<T>,
    ) -> rusqlite::Result<Option<T>> {
        self.query(|database| database.query_row(query, values, read).optional())
    }

    /// From the file's numbering to ours, or back.
    fn renumbered(&self, tile: Tile) -> Tile {
        if self.counts_from_south { tile.flipped() } else { tile }
    }

    fn coarse_tiles(&self) -> Result<Vec<Tile>, ImageryError> {
        let zoom = self.coarsest;
        let tiles: Vec<Tile> = self.query(|database| {
            let mut query = database
                .prepare("SELECT tile_column, tile_row FROM tiles WHERE zoom_level = ?1")?;
            let tiles = query
                .query_map([zoom], |it| Ok(Tile { zoom, column: it.get(0)?, row: it.get(1)? }))?;
            tiles.take(MOST_COARSE_TILES + 1).collect()
        })?;
        if tiles.len() > MOST_COARSE_TILES {
            return Err(ImageryError::NeedsOverviews);
        } else if zoom > DEEPEST || tiles.iter().any(|it| it.column.max(it.row) >> zoom > 0) {
            return Err(SourceError::damaged(tr!("a tile lies outside the world")).into());
        }
        Ok(tiles.into_iter().map(|tile| self.renumbered(tile)).collect())
    }

    fn keep_overviews(&mut self, budget: &Budget) -> Result<(), ImageryError> {
        let mut tiles: Vec<Tile> = self.above.iter().copied().collect();
        tiles.sort_by_key(|tile| tile.zoom);
        let too_fine = tiles.get(MOST_KEPT).map_or(u8::MAX, |tile| tile.zoom);
        tiles.retain(|tile| tile.zoom < too_fine);
        for (done, &tile) in tiles.iter().rev().enumerate() {
            if budget.is_cancelled() {
                return Err(ImageryError::Cancelled);
            }
            budget.set_progress(done as f32 / tiles.len() as f32);
            let picture = self.shrunk(tile)?;
            self.kept.extend(picture.map(|picture| (tile, picture)));
        }
        Ok(())
    }

    pub fn picture(&self, tile: Tile) -> Result<Option<Pixmap>, ImageryError> {
        if let Some(picture) = self.shrunk(tile)? {
            return Ok(Some(picture));
        }
        // The finest zooms often cover only a part of the rest.
        for other in tile.ancestors().take(MOST_ENLARGED).filter(|it| it.zoom >= self.coarsest) {
            if let Some(picture) = self.stored(other)? {
                return Ok(picture::pieced(tile, [(other, picture)]));
            }
        }
        Ok(None)
    }

    /// The file's own tile, or above its zooms one that is made of them.
    fn shrunk(&self, tile: Tile) -> Result<Option<Pixmap>, ImageryError> {
        if tile.zoom >= self.coarsest {
            return self.stored(tile);
        } else if self.kept.contains_key(&tile) || !self.above.contains(&tile) {
            return Ok(self.kept.get(&tile).cloned());
        }
        let mut parts = Vec::new();
        for child in tile.children() {
            parts.extend(self.shrunk(child)?.map(|picture| (child, picture)));
        }
        Ok(picture::pieced(tile, parts))
    }

    fn stored(&self, tile: Tile) -> Result<Option<Pixmap>, ImageryError> {
        let Tile { zoom, column, row } = self.renumbered(tile);
        let query = "SELECT tile_data FROM tiles WHERE zoom_level = ?1 AND tile_column = ?2 AND tile_row = ?3";
        let bytes = self.first(query, (zoom, column, row), |it| it.get::<_, Option<Vec<u8>>>(0))?;
        let decode = |bytes: Vec<u8>| match picture::decode(&bytes) {
            Some(picture) => Ok(picture),
            // Vector tiles are packed with gzip.
            None if bytes.starts_with(&[0x1f, 0x8b]) => Err(ImageryError::Vectors),
            None => Err(SourceError::damaged(tr!("a tile cannot be decoded")).into()),
        };
        bytes.flatten().filter(|bytes| !bytes.is_empty()).map(decode).transpose()
    }
}

/// The format allows HTML in a credit.
fn without_markup(html: &str) -> String {
    let mut parts = html.split('<');
    let first = parts.next().unwrap_or_default();
    let rest = parts.map(|part| part.split_once('>').map_or(part, |(_, text)| text));
    let text: String = std::iter::once(first).chain(rest).collect();
    let signs =
        [("&copy;", "©"), ("&#169;", "©"), ("&nbsp;", " "), ("&mdash;", "—"), ("&amp;", "&")];
    signs.iter().fold(text, |text, (entity, sign)| text.replace(entity, sign))
}
