//! A picture at ever smaller sizes: the file's own overviews, and then ones made in memory.

use std::collections::{HashMap, VecDeque};
use std::path::Path;

use resvg::tiny_skia::{IntSize, Pixmap, PremultipliedColorU8};
use tiff::tags::Tag;

use super::colouring::Colouring;
use super::page::{self, Page};
use crate::import::imagery::ImageryError;
use crate::support::Budget;

/// Of the file's smallest picture, which is read whole on opening.
const MOST_PIXELS_READ: u64 = 1_000_000_000;
/// Of the largest level in memory.
const MOST_PIXELS_KEPT: u64 = 16_000_000;
const MOST_CHUNK_BYTES_KEPT: usize = 192 << 20;
const LEAST_CHUNK_BYTES: usize = 4_096;
const MOST_PAGES: usize = 48;
/// A level serves from a little over its own size down to a third of it.
const MOST_ENLARGED: f64 = 1.2;
const MOST_SHRUNK: f64 = 3.0;
/// Bits of a page's subfile type.
const OVERVIEW: u32 = 1;
const MASK: u32 = 4;

pub struct Pyramid {
    /// The finest first.
    levels: Vec<Level>,
    /// By level and number, and then from the oldest.
    chunks: HashMap<(usize, u32), Option<Pixmap>>,
    order: VecDeque<(usize, u32)>,
    bytes: usize,
}

struct Level {
    /// The full picture's pixels to each of its own.
    factor: [f64; 2],
    pixels: Pixels,
}

enum Pixels {
    InFile(Box<Layer>),
    InMemory(Pixmap),
}

struct Layer {
    page: Page,
    colouring: Colouring,
    mask: Option<Page>,
}

/// A part of one level, clear where it runs past the picture.
pub struct Window {
    pub picture: Pixmap,
    pub factor: [f64; 2],
    corner: [i64; 2],
}

impl Window {
    /// From the full picture's pixels to its own.
    pub fn own(&self, at: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| at[axis] / self.factor[axis] - self.corner[axis] as f64)
    }
}

impl Pyramid {
    pub fn open(path: &Path, budget: &Budget) -> Result<Self, ImageryError> {
        let mut layers = layers(path)?;
        let full = layers[0].page.size;
        let factor_of = |size: [u32; 2]| [0, 1].map(|it| f64::from(full[it]) / f64::from(size[it]));
        let smallest = layers.last_mut().expect("the picture itself");
        let size = smallest.page.size;
        let pixels =
            |by: u32| size.map(|side| u64::from(side.div_ceil(by))).iter().product::<u64>();
        if pixels(1) > MOST_PIXELS_READ {
            return Err(ImageryError::NeedsOverviews);
        }
        let by = [1, 2, 4].into_iter().find(|&by| pixels(by) <= MOST_PIXELS_KEPT).unwrap_or(8);
        let (mut shrinking, count) = (Shrinking::new(size, by), smallest.page.chunk_count());
        for chunk in 0..count {
            if budget.is_cancelled() {
                return Err(ImageryError::Cancelled);
            }
            budget.set_progress(chunk as f32 / count as f32);
            if let Some(picture) = smallest.chunk(chunk)? {
                shrinking.add(smallest.page.corner_of(chunk), &picture);
            }
        }
        if by == 1 {
            layers.pop();
        }
        let in_file = |layer: Layer| Level {
            factor: factor_of(layer.page.size),
            pixels: Pixels::InFile(Box::new(layer)),
        };
        let mut levels: Vec<Level> = layers.into_iter().map(in_file).collect();
        let (mut next, mut factor) =
            (shrinking.finish(), factor_of(size).map(|it| it * f64::from(by)));
        while let Some(picture) = next {
            let mut half = Shrinking::new([picture.width(), picture.height()], 2);
            half.add([0, 0], &picture);
            next = half.finish().filter(|_| picture.width().max(picture.height()) > 2);
            levels.push(Level { factor, pixels: Pixels::InMemory(picture) });
            factor = factor.map(|it| 2.0 * it);
        }
        Ok(Self { levels, chunks: HashMap::new(), order: VecDeque::new(), bytes: 0 })
    }

    /// What lies between two corners, from the level that suits a step of so many pixels.
    pub fn window(
        &mut self,
        corners: [[f64; 2]; 2],
        step: f64,
    ) -> Result<Option<Window>, ImageryError> {
        let finest = |level: &Level| level.factor[0].min(level.factor[1]);
        let sharp = self.levels.iter().rposition(|it| finest(it) <= step * MOST_ENLARGED);
        let cheap = self.levels.iter().position(|it| step <= finest(it) * MOST_SHRUNK);
        let Some(index) = cheap.map(|cheap| cheap.max(sharp.unwrap_or(0))) else {
            return Ok(None);
        };
        let Level { factor, ref pixels } = self.levels[index];
        let (size, chunk_size) = match pixels {
            Pixels::InFile(layer) => (layer.page.size, layer.page.chunk_size),
            Pixels::InMemory(it) => ([it.width(), it.height()], [it.width(), it.height()]),
        };
        // With a margin to interpolate from, which beyond the picture stays clear.
        let [first, end] = [(0, -1), (1, 2)].map(|(corner, margin): (usize, i64)| {
            [0, 1].map(|axis| {
                let pixel = (corners[corner][axis] / factor[axis]).floor() as i64;
                pixel.saturating_add(margin).clamp(-1, i64::from(size[axis]) + 1)
            })
        });
        let [columns, rows] = [0, 1].map(|axis| {
            let [from, to] = [first, end].map(|at| at[axis].clamp(0, size[axis].into()) as u32);
            from / chunk_size[axis]..if from < to { to.div_ceil(chunk_size[axis]) } else { 0 }
        });
        let picture = Pixmap::new((end[0] - first[0]) as u32, (end[1] - first[1]) as u32);
        let Some(mut picture) = picture.filter(|_| !columns.is_empty() && !rows.is_empty()) else {
            return Ok(None);
        };
        for (row, column) in rows.flat_map(|row| columns.clone().map(move |column| (row, column))) {
            let at = [column * chunk_size[0], row * chunk_size[1]];
            if let Some(chunk) =
                self.chunk(index, row * size[0].div_ceil(chunk_size[0]) + column)?
            {
                copy(&mut picture, [0, 1].map(|axis| i64::from(at[axis]) - first[axis]), chunk);
            }
        }
        Ok(Some(Window { picture, factor, corner: first }))
    }

    fn chunk(&mut self, level: usize, number: u32) -> Result<Option<&Pixmap>, ImageryError> {
        let layer = match &mut self.levels[level].pixels {
            Pixels::InMemory(picture) => return Ok(Some(&*picture)),
            Pixels::InFile(layer) => layer,
        };
        let weight = |chunk: &Option<Pixmap>| {
            chunk.as_ref().map_or(0, |it| it.data().len()).max(LEAST_CHUNK_BYTES)
        };
        let key = (level, number);
        if !self.chunks.contains_key(&key) {
            let chunk = layer.chunk(number)?;
            self.bytes += weight(&chunk);
            while self.bytes > MOST_CHUNK_BYTES_KEPT
                && let Some(oldest) = self.order.pop_front()
            {
                self.bytes -= self.chunks.remove(&oldest).as_ref().map_or(0, weight);
            }
            self.order.push_back(key);
            self.chunks.insert(key, chunk);
        }
        Ok(self.chunks[&key].as_ref())
    }
}

impl Layer {
    fn chunk(&mut self, number: u32) -> Result<Option<Pixmap>, ImageryError> {
        let mut picture = self.page.samples(number)?.and_then(|it| self.colouring.paint(&it));
        if let (Some(picture), Some(mask)) = (&mut picture, &mut self.mask) {
            let (mask, width) = (mask.samples(number)?, picture.width() as usize);
            for (index, pixel) in picture.pixels_mut().iter_mut().enumerate() {
                if mask.as_ref().is_none_or(|it| it.get([index % width, index / width], 0) == 0.0) {
                    *pixel = PremultipliedColorU8::TRANSPARENT;
                }
            }
        }
        Ok(picture)
    }
}

/// The first picture and its overviews, from the file and the `.ovr` that QGIS puts beside it.
fn layers(path: &Path) -> Result<Vec<Layer>, ImageryError> {
    let beside = Some(path.with_added_extension("ovr")).filter(|it| it.is_file());
    let (mut pages, mut masks) = (Vec::new(), Vec::new());
    for file in std::iter::once(path).chain(beside.as_deref()) {
        let mut decoder = page::decoder(file)?;
        for index in 0..MOST_PAGES {
            let kind = decoder.find_tag_unsigned::<u32>(Tag::NewSubfileType)?.unwrap_or(0);
            if index > 0 && kind & MASK != 0 {
                masks.push(Page::open(file, index)?);
            } else if index == 0 || kind & OVERVIEW != 0 {
                pages.push(Page::open(file, index)?);
            } else {
                // Another picture begins.
                break;
            }
            if !decoder.more_images() {
                break;
            }
            decoder.next_image()?;
        }
    }
    let full = pages[0].size;
    pages.retain(|page| page.size[0] <= full[0] && page.size[1] <= full[1]);
    pages.sort_by_key(|page| std::cmp::Reverse(page.size));
    pages.dedup_by_key(|page| page.size);
    let mut layers = Vec::new();
    for mut page in pages {
        let fits = |mask: &Page| (mask.size, mask.chunk_size) == (page.size, page.chunk_size);
        let mask = masks.iter().position(fits).map(|index| masks.swap_remove(index));
        layers.push(Layer { colouring: Colouring::of(&mut page)?, page, mask });
    }
    let nodata = layers[0].colouring.tones.nodata;
    let smallest = layers.last_mut().expect("the picture itself");
    smallest.colouring.tones.nodata = nodata;
    smallest.colouring.stretch(&mut smallest.page)?;
    let tones = smallest.colouring.tones;
    layers.iter_mut().for_each(|layer| layer.colouring.tones = tones);
    Ok(layers)
}

/// Puts the corner of `piece` at a pixel of `picture`, or outside it.
fn copy(picture: &mut Pixmap, [left, top]: [i64; 2], piece: &Pixmap) {
    let [width, own_width] = [picture.width(), piece.width()].map(i64::from);
    let (first, end) = (left.max(0), (left + own_width).min(width));
    let rows = top.max(0)..(top + i64::from(piece.height())).min(picture.height().into());
    for row in rows.filter(|_| first < end) {
        let from = ((row - top) * own_width + first - left) as usize;
        let pixels = &piece.pixels()[from..][..(end - first) as usize];
        picture.pixels_mut()[(row * width + first) as usize..][..pixels.len()]
            .copy_from_slice(pixels);
    }
}

/// The averages of a picture's squares of `by` pixels a side, at most 16, as its pieces come.
struct Shrinking {
    size: [u32; 2],
    by: u32,
    sums: Vec<[u16; 4]>,
}

impl Shrinking {
    fn new(size: [u32; 2], by: u32) -> Self {
        let size = size.map(|side| side.div_ceil(by));
        Self { size, by, sums: vec![[0; 4]; size[0] as usize * size[1] as usize] }
    }

    fn add(&mut self, [left, top]: [u32; 2], piece: &Pixmap) {
        let shift = self.by.ilog2();
        for (pixels, row) in
            piece.data().as_chunks::<4>().0.chunks(piece.width() as usize).zip(top..)
        {
            let sums = &mut self.sums[(row >> shift) as usize * self.size[0] as usize..];
            for (pixel, column) in pixels.iter().zip(left..) {
                let sum = &mut sums[(column >> shift) as usize];
                *sum = std::array::from_fn(|part| sum[part] + u16::from(pixel[part]));
            }
        }
    }

    fn finish(self) -> Option<Pixmap> {
        let (shift, half) = (2 * self.by.ilog2(), (self.by * self.by / 2) as u16);
        let bytes = self.sums.as_flattened().iter().map(|sum| ((sum + half) >> shift) as u8);
        Pixmap::from_vec(bytes.collect(), IntSize::from_wh(self.size[0], self.size[1])?)
    }
}
