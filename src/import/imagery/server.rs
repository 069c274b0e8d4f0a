//! A tile server, asked as OpenStreetMap's tile policy wants: each tile is kept for as long as the
//! server says, an old one is asked for only if it has changed, and a failure brings a pause.

use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use jiff::fmt::rfc2822::DateTimeParser;
use tr::tr;
use ureq::http::HeaderMap;

use super::cache::{Cache, Entry, now};
use super::picture::{self, MOST_ENLARGED, MOST_TILE_BYTES};
use super::{Held, ImageryError, Pixmap, Template, Tile};
use crate::import::download::{DownloadError, Reply, Request};
use crate::import::source::{SourceError, guarded};
use crate::support::Budget;

/// Closer than this, the tiles are enlarged.
pub const DEEPEST: u8 = 19;
const TIME_LIMIT: Duration = Duration::from_secs(20);
const DAY: i64 = 86_400;
/// Of a tile whose server names none, and of the news that there is no such tile.
const LIFETIME: i64 = 7 * DAY;
const LIFETIME_OF_NONE: i64 = DAY;
/// After a failure, and after a server has said that it is busy. Each further one doubles it.
const FIRST_PAUSE: Duration = Duration::from_secs(5);
const FIRST_PAUSE_IF_BUSY: Duration = Duration::from_secs(60);
const LONGEST_PAUSE: Duration = Duration::from_secs(15 * 60);

pub struct Server {
    pub template: Template,
    pub doubt: Option<String>,
    cache: Mutex<Cache>,
    /// The last pause and its end, until a request succeeds.
    backoff: Mutex<Option<(Duration, Instant)>>,
}

impl Server {
    pub fn new(template: Template, cache: Option<&Path>) -> Result<Self, ImageryError> {
        let (cache, doubt) = match cache.map(Cache::on_disk) {
            Some(Ok(cache)) => (cache, None),
            Some(Err(cause)) => {
                let doubt = tr!("The tiles cannot be kept for another day ({cause}).", cause);
                (Cache::in_memory()?, Some(doubt))
            }
            None => (Cache::in_memory()?, None),
        };
        Ok(Self { template, doubt, cache: Mutex::new(cache), backoff: Mutex::new(None) })
    }

    pub fn held(&self, tile: Tile) -> Held {
        let own = self.kept(tile).and_then(|entry| decoded(&entry.body));
        let picture = own.or_else(|| self.stand_in(tile));
        Held { picture, is_due: self.lineage(tile).any(|(_, entry)| !is_fresh(entry.as_ref())) }
    }

    /// From what other zooms have left in the cache.
    fn stand_in(&self, tile: Tile) -> Option<Pixmap> {
        let kept = |other: Tile| Some((other, decoded(&self.kept(other)?.body)?));
        let coarser = tile.ancestors().take(MOST_ENLARGED).find_map(kept);
        let finer = tile.children().into_iter().flat_map(|child| match kept(child) {
            Some(whole) => vec![whole],
            None => child.children().into_iter().filter_map(kept).collect(),
        });
        picture::pieced(tile, coarser.into_iter().chain(finer))
    }

    /// `tile`, and then its ancestors for as long as the server is known to have none.
    fn lineage(&self, tile: Tile) -> impl Iterator<Item = (Tile, Option<Entry>)> {
        let mut is_found = false;
        let tiles = std::iter::once(tile).chain(tile.ancestors().take(MOST_ENLARGED));
        tiles.map_while(move |tile| {
            let entry = (!is_found).then(|| self.kept(tile))?;
            is_found = entry.as_ref().is_none_or(|entry| !entry.body.is_empty());
            Some((tile, entry))
        })
    }

    /// A server that ends at a coarser zoom is asked for the ancestor that it has.
    pub fn fetch(&self, tile: Tile, budget: &Budget) -> Result<Option<Pixmap>, ImageryError> {
        for other in std::iter::once(tile).chain(tile.ancestors().take(MOST_ENLARGED)) {
            let entry = match self.kept(other) {
                Some(entry) if is_fresh(Some(&entry)) => entry,
                old => self.ask(other, old, budget).inspect_err(|error| self.back_off(error))?,
            };
            match decoded(&entry.body) {
                Some(picture) if other == tile => return Ok(Some(picture)),
                Some(picture) => return Ok(picture::pieced(tile, [(other, picture)])),
                None => {}
            }
        }
        Ok(self.stand_in(tile))
    }

    fn ask(&self, tile: Tile, old: Option<Entry>, budget: &Budget) -> Result<Entry, ImageryError> {
        let old = old.unwrap_or_default();
        let condition = match (&old.etag, &old.modified) {
            (Some(etag), _) => Some(("if-none-match", etag.clone())),
            (None, modified) => modified.clone().map(|date| ("if-modified-since", date)),
        };
        let request = Request {
            address: self.template.address(tile)?,
            form: Vec::new(),
            most_bytes: MOST_TILE_BYTES,
            time_limit: TIME_LIMIT,
        };
        let (entry, may_keep) = match request.send_with(Vec::from_iter(condition), budget, drop) {
            Ok(Reply { headers, body }) if decoded(&body).is_some() => {
                let text = |name: &str| header(&headers, name).map(String::from);
                let (etag, modified) = (text("etag"), text("last-modified"));
                let expires = expiry(&headers, now());
                (Entry { body, expires: expires.unwrap_or(0), etag, modified }, expires.is_some())
            }
            Ok(_) | Err(DownloadError::TooLarge(_)) => return Err(ImageryError::NotPicture),
            Err(DownloadError::Status(304)) if !old.body.is_empty() => {
                (Entry { expires: now() + DAY, ..old }, true)
            }
            Err(DownloadError::Status(204 | 404 | 410)) => (
                Entry { expires: now() + LIFETIME_OF_NONE, body: old.body, ..Entry::default() },
                true,
            ),
            Err(cause) => return Err(cause.into()),
        };
        // A reply that was under way does not end the pause that another has begun.
        lock(&self.backoff).take_if(|(_, end)| *end <= Instant::now());
        if may_keep {
            // On a full disk the tile still shows.
            lock(&self.cache).put(self.template.key(), tile, &entry).ok();
        }
        Ok(entry)
    }

    fn kept(&self, tile: Tile) -> Option<Entry> {
        lock(&self.cache).get(self.template.key(), tile)
    }

    fn back_off(&self, error: &ImageryError) {
        let first = match error {
            ImageryError::Download(DownloadError::Cancelled) => return,
            ImageryError::Download(cause) if cause.is_busy() => FIRST_PAUSE_IF_BUSY,
            _ => FIRST_PAUSE,
        };
        let mut backoff = lock(&self.backoff);
        let pause = match *backoff {
            // Requests that fail together count once.
            Some((last, end)) if end > Instant::now() => last,
            Some((last, _)) => 2 * last,
            None => first,
        };
        let pause = pause.clamp(first, LONGEST_PAUSE);
        *backoff = Some((pause, Instant::now() + pause));
    }

    pub fn pause(&self) -> Option<Duration> {
        let (_, end) = (*lock(&self.backoff))?;
        end.checked_duration_since(Instant::now())
    }
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

fn decoded(body: &[u8]) -> Option<Pixmap> {
    guarded(|| Ok::<_, SourceError>(picture::decode(body))).ok().flatten()
}

fn is_fresh(entry: Option<&Entry>) -> bool {
    entry.is_some_and(|entry| entry.expires > now())
}

fn header<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name)?.to_str().ok()
}

/// Until when a reply stays good. `None` if it may not be kept at all.
pub(super) fn expiry(headers: &HeaderMap, now: i64) -> Option<i64> {
    let control = header(headers, "cache-control").unwrap_or_default().to_lowercase();
    let directives = || control.split(',').map(str::trim);
    let seconds = |text: &str| text.parse::<u32>().ok().map(i64::from);
    if directives().any(|it| it == "no-store") {
        return None;
    } else if directives().any(|it| it == "no-cache") {
        return Some(now);
    }
    let age = header(headers, "age").and_then(seconds).unwrap_or(0);
    let by_age = directives().find_map(|it| seconds(it.strip_prefix("max-age=")?));
    let by_date = header(headers, "expires")
        .and_then(|date| DateTimeParser::new().parse_timestamp(date).ok())
        .map(|date| date.as_second());
    Some(by_age.map(|most| now + most - age).or(by_date).unwrap_or(now + LIFETIME))
}
