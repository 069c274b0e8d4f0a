//! The tiles on the graphics card, and the jobs that bring them. Only what is in view is loaded.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use eframe::egui::{ColorImage, Context, TextureHandle, TextureId, TextureOptions};

use crate::app::job::{Job, Report};
use crate::import::imagery::{Imagery, Pixmap, Tile};

const MOST_BYTES: usize = 128 << 20;
/// What a tile with no picture counts for.
const LEAST_BYTES: usize = 16 << 10;
/// This also bounds the pictures that one frame uploads.
const MOST_READING: usize = 6;
const MOST_CONNECTIONS: usize = 2;
/// The zooms that a turn of the wheel passes through are not fetched.
const SETTLING: Duration = Duration::from_millis(200);
const PICTURES_JUDGED: usize = 12;

pub struct Tiles {
    pub imagery: Arc<Imagery>,
    /// The last failure, until a tile is fetched.
    pub trouble: Option<String>,
    /// Maps ask for tiles as they are painted, when they may only read the session.
    shelf: RefCell<Shelf>,
    frame: u64,
    /// Of the first few pictures only, so that it does not change as the map moves.
    brightnesses: Vec<f32>,
}

#[derive(Default)]
struct Shelf {
    slots: HashMap<Tile, Slot>,
    reading: HashMap<Tile, Option<Job<Slot>>>,
    fetching: HashMap<Tile, Option<Job<Slot>>>,
    is_settling: bool,
}

#[derive(Default)]
struct Slot {
    texture: Option<TextureHandle>,
    /// From when the server may be asked, if it should be.
    due: Option<Instant>,
    has_failed: bool,
    brightness: Option<f32>,
    /// The frame that last showed it.
    used: u64,
}

impl Tiles {
    pub fn new(imagery: Imagery) -> Self {
        Self {
            imagery: Arc::new(imagery),
            trouble: None,
            shelf: RefCell::default(),
            frame: 0,
            brightnesses: Vec::new(),
        }
    }

    /// From 0 to 1.
    pub fn brightness(&self) -> f32 {
        self.brightnesses.iter().sum::<f32>() / self.brightnesses.len().max(1) as f32
    }

    /// Starts loading the first of `wanted` that are missing. Tells whether any is on its way.
    pub fn want(&self, ctx: &Context, wanted: &[Tile]) -> bool {
        let shelf = &mut *self.shelf.borrow_mut();
        let mut due = Vec::new();
        for &tile in wanted {
            match shelf.slots.get(&tile) {
                Some(slot) => due.extend(slot.due.map(|from| (slot.has_failed, from, tile))),
                None if shelf.reading.len() < MOST_READING => {
                    shelf.reading.entry(tile).or_insert_with(|| Some(self.read(ctx, tile)));
                }
                None => {}
            }
        }
        // One that always fails must not keep the others out.
        due.sort_by_key(|&(has_failed, ..)| has_failed);
        let (pause, now) = (self.imagery.pause(), Instant::now());
        for (_, from, tile) in due {
            if let Some(pause) = pause {
                ctx.request_repaint_after(pause);
            } else if from > now {
                shelf.is_settling = true;
                ctx.request_repaint_after(from - now);
            } else if shelf.fetching.len() < MOST_CONNECTIONS {
                shelf.fetching.entry(tile).or_insert_with(|| Some(self.fetch(ctx, tile)));
            }
        }
        shelf.is_busy()
    }

    /// The picture for `tile`, and whose it is: while the tile loads, an ancestor's may serve.
    pub fn picture(&self, tile: Tile) -> Option<(Tile, TextureId)> {
        let slots = &mut self.shelf.borrow_mut().slots;
        let is_final = slots.get(&tile).is_some_and(|slot| slot.due.is_none());
        std::iter::once(tile).chain(tile.ancestors().filter(|_| !is_final)).find_map(|other| {
            let slot = slots.get_mut(&other)?;
            slot.used = self.frame;
            Some((other, slot.texture.as_ref()?.id()))
        })
    }

    /// The children of a tile that has not been read yet, for zooming out without a blink.
    pub fn finer(&self, tile: Tile) -> Vec<(Tile, TextureId)> {
        let slots = &self.shelf.borrow().slots;
        let children = tile.children().into_iter().filter(|_| !slots.contains_key(&tile));
        children.filter_map(|it| Some((it, slots.get(&it)?.texture.as_ref()?.id()))).collect()
    }

    pub fn poll(&mut self) {
        let shelf = self.shelf.get_mut();
        let (read, fetched) = (finished(&mut shelf.reading), finished(&mut shelf.fetching));
        let has_grown = !(read.is_empty() && fetched.is_empty());
        if fetched.iter().any(|(_, report)| report.is_ok()) && self.imagery.pause().is_none() {
            self.trouble = None;
        }
        for (tile, report) in read.into_iter().chain(fetched) {
            let slot = shelf.slots.entry(tile).or_default();
            match report {
                Ok(loaded) => *slot = loaded,
                Err(message) => (slot.has_failed, self.trouble) = (true, Some(message)),
            }
            slot.used = self.frame;
            self.brightnesses.extend(slot.brightness);
        }
        self.brightnesses.truncate(PICTURES_JUDGED);
        if has_grown {
            shelf.make_room(MOST_BYTES, self.frame);
        }
        shelf.is_settling = false;
        self.frame += 1;
    }

    #[cfg(any(test, feature = "internals"))]
    pub fn is_idle(&self) -> bool {
        !self.shelf.borrow().is_busy()
    }

    fn read(&self, ctx: &Context, tile: Tile) -> Job<Slot> {
        let (imagery, own) = (Arc::clone(&self.imagery), ctx.clone());
        Job::spawn(ctx, move |_| {
            let held = imagery.held(tile).map_err(|error| imagery.source.blame(&error))?;
            let due = held.is_due.then(|| Instant::now() + SETTLING);
            Ok(Slot { due, ..Slot::of(&own, held.picture) })
        })
    }

    fn fetch(&self, ctx: &Context, tile: Tile) -> Job<Slot> {
        let (imagery, own) = (Arc::clone(&self.imagery), ctx.clone());
        Job::spawn(ctx, move |reporter| match imagery.fetch(tile, &reporter.budget) {
            Ok(picture) => Ok(Slot::of(&own, picture)),
            Err(error) => Err(imagery.source.blame(&error)),
        })
    }
}

impl Shelf {
    fn is_busy(&self) -> bool {
        self.is_settling || !self.reading.is_empty() || !self.fetching.is_empty()
    }

    /// Drops those longest out of view, and never one that showed in `frame`.
    fn make_room(&mut self, most_bytes: usize, frame: u64) {
        let mut all: Vec<_> =
            self.slots.iter().map(|(&tile, it)| (it.used, it.bytes(), tile)).collect();
        all.sort_by_key(|&(used, ..)| std::cmp::Reverse(used));
        let mut total = 0;
        for (used, bytes, tile) in all {
            total += bytes;
            if total > most_bytes && used < frame {
                self.slots.remove(&tile);
            }
        }
    }
}

impl Slot {
    fn of(ctx: &Context, picture: Option<Pixmap>) -> Self {
        let upload = |picture: Pixmap| {
            let size = [picture.width(), picture.height()].map(|side| side as usize);
            let image = ColorImage::from_rgba_premultiplied(size, picture.data());
            ctx.load_texture("background", image, TextureOptions::LINEAR)
        };
        let brightness = picture.as_ref().and_then(brightness);
        Self { texture: picture.map(upload), brightness, ..Self::default() }
    }

    fn bytes(&self) -> usize {
        self.texture.as_ref().map_or(0, TextureHandle::byte_size).max(LEAST_BYTES)
    }
}

/// Of the pixels that are not clear, if there are any.
fn brightness(picture: &Pixmap) -> Option<f32> {
    let (mut light, mut cover) = (0.0, 0.0);
    for pixel in picture.pixels().iter().step_by(7) {
        light += f32::from(pixel.red()) + f32::from(pixel.green()) + f32::from(pixel.blue());
        cover += 3.0 * f32::from(pixel.alpha());
    }
    (cover > 0.0).then(|| light / cover)
}

fn finished(jobs: &mut HashMap<Tile, Option<Job<Slot>>>) -> Vec<(Tile, Report<Slot>)> {
    let reports = jobs.iter_mut().filter_map(|(&tile, job)| Some((tile, Job::poll(job).pop()?)));
    let reports = reports.collect();
    jobs.retain(|_, job| job.is_some());
    reports
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tiles_longest_out_of_view_make_room_and_those_in_view_stay() {
        let mut shelf = Shelf::default();
        for (column, used) in [(0, 3), (1, 9), (2, 5), (3, 9), (4, 1)] {
            shelf.slots.insert(Tile { zoom: 5, column, row: 0 }, Slot { used, ..Slot::default() });
        }
        let mut kept = |room: usize| {
            shelf.make_room(room * LEAST_BYTES, 9);
            let mut columns: Vec<u32> = shelf.slots.keys().map(|tile| tile.column).collect();
            columns.sort();
            columns
        };
        assert_eq!(kept(3), [1, 2, 3]);
        assert_eq!(kept(1), [1, 3]);
    }
}
