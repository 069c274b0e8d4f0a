//! The tiles that servers have sent. When it is full, those longest unused make room.

use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use jiff::Timestamp;
use rusqlite::{Connection, ErrorCode, ffi, params};
use tr::tr;

use super::Tile;

const MOST_BYTES_ON_DISK: i64 = 256 << 20;
const MOST_BYTES_IN_MEMORY: i64 = 64 << 20;
/// A use is written down only if the last was this many seconds ago.
const BETWEEN_USES: i64 = 3_600;
/// For another window that is writing.
const PATIENCE: Duration = Duration::from_secs(2);
/// SQLite's application id, and where its header has it.
const MARK: i32 = i32::from_be_bytes(*b"morT");
const MARK_AT: Range<usize> = 68..72;
const SCHEMA: &str = "
    PRAGMA journal_mode = WAL;
    PRAGMA synchronous = NORMAL;
    CREATE TABLE IF NOT EXISTS tiles (
        source TEXT, zoom INTEGER, x INTEGER, y INTEGER, used INTEGER,
        expires INTEGER, etag TEXT, modified TEXT, body BLOB, PRIMARY KEY (source, zoom, x, y));
    CREATE INDEX IF NOT EXISTS by_use ON tiles (used);";
const WHICH: &str = "source = ?1 AND zoom = ?2 AND x = ?3 AND y = ?4";

pub struct Cache {
    database: Connection,
    pub(super) most_bytes: i64,
}

#[derive(Clone, Debug, Default)]
pub struct Entry {
    /// Empty where the server has no tile.
    pub body: Vec<u8>,
    /// In seconds, as [`now`] counts them.
    pub expires: i64,
    /// What the server knows this version by.
    pub etag: Option<String>,
    pub modified: Option<String>,
}

pub fn now() -> i64 {
    Timestamp::now().as_second()
}

impl Cache {
    /// A damaged cache is begun again, but a file that is something else is left alone.
    pub fn on_disk(path: &Path) -> rusqlite::Result<Self> {
        if let Some(folder) = path.parent() {
            // If this fails, so does the opening.
            std::fs::create_dir_all(folder).ok();
        }
        let mut head = Vec::new();
        File::open(path).and_then(|file| file.take(100).read_to_end(&mut head)).ok();
        if !head.is_empty() && head.get(MARK_AT) != Some(&MARK.to_be_bytes()[..]) {
            return Err(rusqlite::Error::SqliteFailure(
                ffi::Error::new(ffi::SQLITE_NOTADB),
                Some(tr!("the file is not a cache of tiles")),
            ));
        }
        let open = || Self::new(Connection::open(path)?, MOST_BYTES_ON_DISK);
        open().or_else(|cause| match cause.sqlite_error_code() {
            Some(ErrorCode::NotADatabase | ErrorCode::DatabaseCorrupt) => {
                std::fs::remove_file(path).ok();
                open()
            }
            _ => Err(cause),
        })
    }

    pub fn in_memory() -> rusqlite::Result<Self> {
        Self::new(Connection::open_in_memory()?, MOST_BYTES_IN_MEMORY)
    }

    fn new(database: Connection, most_bytes: i64) -> rusqlite::Result<Self> {
        database.busy_timeout(PATIENCE)?;
        database.pragma_update(None, "application_id", MARK)?;
        database.execute_batch(SCHEMA)?;
        Ok(Self { database, most_bytes })
    }

    /// What cannot be read counts as missing, and is fetched again.
    pub fn get(&self, source: &str, Tile { zoom, column, row }: Tile) -> Option<Entry> {
        let query = format!("SELECT used, body, expires, etag, modified FROM tiles WHERE {WHICH}");
        let found = self.database.query_row(&query, params![source, zoom, column, row], |it| {
            let (body, expires, etag, modified) = (it.get(1)?, it.get(2)?, it.get(3)?, it.get(4)?);
            Ok((it.get::<_, i64>(0)?, Entry { body, expires, etag, modified }))
        });
        let (used, entry) = found.ok()?;
        if used < now() - BETWEEN_USES {
            let update = format!("UPDATE tiles SET used = ?5 WHERE {WHICH}");
            self.database.execute(&update, params![source, zoom, column, row, now()]).ok();
        }
        Some(entry)
    }

    pub fn put(&self, source: &str, tile: Tile, entry: &Entry) -> rusqlite::Result<()> {
        let (Tile { zoom, column, row }, Entry { body, expires, etag, modified }) = (tile, entry);
        self.database.execute(
            "REPLACE INTO tiles VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)",
            params![source, zoom, column, row, now(), expires, etag, modified, body],
        )?;
        let oldest = "DELETE FROM tiles WHERE rowid = (SELECT rowid FROM tiles ORDER BY used, rowid LIMIT 1)";
        while self.bytes()? > self.most_bytes && self.database.execute(oldest, [])? > 0 {}
        Ok(())
    }

    /// Freed pages are used again, so the file grows no further than this does.
    fn bytes(&self) -> rusqlite::Result<i64> {
        let pragma =
            |name: &str| self.database.pragma_query_value(None, name, |it| it.get::<_, i64>(0));
        Ok((pragma("page_count")? - pragma("freelist_count")?) * pragma("page_size")?)
    }
}
