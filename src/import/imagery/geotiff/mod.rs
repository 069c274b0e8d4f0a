//! A GeoTIFF, warped into tiles as they are wanted.

mod colouring;
mod keys;
mod page;
mod placing;
mod pyramid;

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use resvg::tiny_skia::Transform;
use tiff::tags::Tag;

use self::placing::Placing;
use self::pyramid::Pyramid;
use super::tile::{self, Bounds, DEEPEST, SIDE, Tile};
use super::{ImageryError, Pixmap, picture};
use crate::support::Budget;

/// The side, in a tile's pixels, of the cells that are each warped evenly.
const CELL: usize = 16;
/// Tiles are made this many zooms finer than the picture, so that warping loses nothing.
const OVERSAMPLING: f64 = 1.0;
/// A picture that takes fewer of a tile's pixels than this, both ways, is not drawn.
const SMALLEST: f64 = 2.0;

pub struct GeoTiff {
    pub credit: String,
    pub doubt: Option<String>,
    pub deepest: u8,
    placing: Placing,
    bounds: Bounds,
    pyramid: Mutex<Pyramid>,
}

/// A square of a tile, and the picture's pixels at three of its corners.
struct Cell {
    corners: [[f64; 2]; 2],
    origin: [f64; 2],
    /// What one of the tile's pixels adds, to the right and downwards.
    steps: [[f64; 2]; 2],
}

impl GeoTiff {
    /// `check` may refuse the file for where it lies, before the long part.
    pub fn open(
        path: &Path,
        check: impl Fn(Bounds) -> Result<(), ImageryError>,
        budget: &Budget,
    ) -> Result<Self, ImageryError> {
        let mut decoder = page::decoder(path)?;
        let placing = Placing::read(&mut decoder, path)?;
        let (width, height) = decoder.dimensions()?;
        let bounds = placing.bounds([width, height]).ok_or(ImageryError::NotPlaced)?;
        // The edges may bulge between the points that were tried.
        let bounds = bounds.widened(bounds.size().map(|side| side / 16.0));
        check(bounds)?;
        let degrees = placing.finest_step(bounds.middle()).ok_or(ImageryError::NotPlaced)?;
        Ok(Self {
            credit: decoder.get_tag_ascii_string(Tag::Copyright).unwrap_or_default(),
            doubt: placing.crs.doubt(),
            deepest: ((tile::zoom_for(degrees) + OVERSAMPLING).ceil() as u8).min(DEEPEST),
            pyramid: Mutex::new(Pyramid::open(path, budget)?),
            placing,
            bounds,
        })
    }

    pub fn picture(&self, tile: Tile) -> Result<Option<Pixmap>, ImageryError> {
        let cells = self.cells(tile);
        let reached = cells.iter().flat_map(Cell::reach).map(|at| Bounds { min: at, max: at });
        let Some(Bounds { min, max }) = reached.reduce(Bounds::with) else {
            return Ok(None);
        };
        let steps = cells.iter().flat_map(|cell| cell.steps);
        let longest = steps.map(|[x, y]| x.hypot(y)).fold(0.0, f64::max);
        let mut pyramid = self.pyramid.lock().unwrap_or_else(PoisonError::into_inner);
        let Some(window) = pyramid.window([min, max], longest)? else {
            return Ok(None);
        };
        drop(pyramid);
        let mut canvas = picture::clear_tile();
        for Cell { corners, origin, steps } in cells {
            let [[xx, xy], [yx, yy]] =
                steps.map(|step| [0, 1].map(|axis| (step[axis] / window.factor[axis]) as f32));
            let [x, y] = window.own(origin).map(|pixels| pixels as f32);
            let [left, top] = corners[0].map(|pixels| pixels as f32);
            let to_window = Transform::from_row(xx, xy, yx, yy, x, y).pre_translate(-left, -top);
            if let Some(placing) = to_window.invert() {
                picture::fill(&mut canvas, corners, &window.picture, placing);
            }
        }
        Ok(Some(canvas))
    }

    /// Those of `tile` that the picture may reach.
    fn cells(&self, tile: Tile) -> Vec<Cell> {
        let Some(Bounds { min, max }) = self.bounds.part_of(tile.bounds()) else {
            return Vec::new();
        };
        let side = f64::from(SIDE);
        let [whole_first, whole_last] =
            [self.bounds.min, self.bounds.max].map(|at| tile.shares_at(at));
        if (0..2).all(|axis| (whole_last[axis] - whole_first[axis]).abs() * side < SMALLEST) {
            return Vec::new();
        }
        let [first, last] = [[min[0], max[1]], [max[0], min[1]]].map(|at| tile.shares_at(at));
        let [columns, rows] = [0, 1].map(|axis| {
            let [from, to] = [(first[axis] * side).floor(), (last[axis] * side).ceil()]
                .map(|pixels| pixels.clamp(0.0, side) as u32);
            (from..to).step_by(CELL).chain([to]).map(f64::from).collect::<Vec<_>>()
        });
        let pixel = |x: f64, y: f64| {
            self.placing.pixel_at(tile::position(tile.degrees_at([x / side, y / side])))
        };
        let nodes: Vec<Vec<_>> =
            rows.iter().map(|&y| columns.iter().map(|&x| pixel(x, y)).collect()).collect();
        let cell = |row: usize, column: usize| {
            let corners = [[columns[column - 1], rows[row - 1]], [columns[column], rows[row]]];
            let origin: [f64; 2] = nodes[row - 1][column - 1]?;
            let ends: [[f64; 2]; 2] = [nodes[row - 1][column]?, nodes[row][column - 1]?];
            let steps = [0, 1].map(|way| {
                let length = corners[1][way] - corners[0][way];
                [0, 1].map(|axis| (ends[way][axis] - origin[axis]) / length)
            });
            Some(Cell { corners, origin, steps })
        };
        let all = (1..rows.len()).flat_map(|row| (1..columns.len()).map(move |it| (row, it)));
        all.filter_map(|(row, column)| cell(row, column)).collect()
    }
}

impl Cell {
    /// The picture's pixels at all four corners.
    fn reach(&self) -> [[f64; 2]; 4] {
        let [width, height] = [0, 1].map(|way| self.corners[1][way] - self.corners[0][way]);
        [[0.0, 0.0], [width, 0.0], [0.0, height], [width, height]].map(|[right, down]| {
            [0, 1].map(|it| self.origin[it] + right * self.steps[0][it] + down * self.steps[1][it])
        })
    }
}
