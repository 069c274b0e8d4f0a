//! Decoding tiles, and laying one picture on another.

use std::io::Cursor;

use image::{ImageReader, Limits};
use resvg::tiny_skia::{
    ColorU8, FilterQuality, Paint, Pattern, Pixmap, Rect, SpreadMode, Transform,
};

use super::tile::{self, SIDE, Tile};

pub const MOST_TILE_BYTES: usize = 4 << 20;
const LARGEST_SIDE: u32 = 1_024;
/// By how many zooms an ancestor is enlarged, at most, to stand in for a tile.
pub const MOST_ENLARGED: usize = 8;

/// `None` for anything but a PNG, JPEG or WebP picture of a tile's size.
pub fn decode(bytes: &[u8]) -> Option<Pixmap> {
    let mut limits = Limits::default();
    (limits.max_image_width, limits.max_image_height) = (Some(LARGEST_SIDE), Some(LARGEST_SIDE));
    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format().ok()?;
    reader.limits(limits);
    let decoded = reader.decode().ok()?.into_rgba8();
    let mut picture = Pixmap::new(decoded.width(), decoded.height())?;
    for (pixel, &[red, green, blue, alpha]) in
        picture.pixels_mut().iter_mut().zip(decoded.as_raw().as_chunks::<4>().0)
    {
        *pixel = ColorU8::from_rgba(red, green, blue, alpha).premultiply();
    }
    Some(picture)
}

pub fn clear_tile() -> Pixmap {
    Pixmap::new(SIDE, SIDE).expect("a tile has a size")
}

/// Fills the whole pixels between `corners` from `picture`, which `placing` puts on the canvas.
pub fn fill(canvas: &mut Pixmap, corners: [[f64; 2]; 2], picture: &Pixmap, placing: Transform) {
    // Rounded here, so that neighbours neither overlap nor leave a gap.
    let [[left, top], [right, bottom]] = corners.map(|at| at.map(|it| it.round() as f32));
    if let Some(rect) =
        Rect::from_ltrb(left, top, right, bottom).filter(|_| left < right && top < bottom)
    {
        let shader =
            Pattern::new(picture.as_ref(), SpreadMode::Pad, FilterQuality::Bilinear, 1.0, placing);
        let paint = Paint { shader, anti_alias: false, ..Paint::default() };
        canvas.fill_rect(rect, &paint, Transform::identity(), None);
    }
}

/// The picture of `tile` that those of its ancestors or descendants make, the last on top.
pub fn pieced(tile: Tile, others: impl IntoIterator<Item = (Tile, Pixmap)>) -> Option<Pixmap> {
    let mut canvas = None;
    for (other, picture) in others {
        let share = tile::count(tile.zoom) / tile::count(other.zoom);
        let side = share * f64::from(SIDE);
        let [left, top] = [(other.column, tile.column), (other.row, tile.row)]
            .map(|(its, own)| f64::from(its) * side - f64::from(own) * f64::from(SIDE));
        let [across, down] =
            [picture.width(), picture.height()].map(|pixels| side as f32 / pixels as f32);
        let placing = Transform::from_row(across, 0.0, 0.0, down, left as f32, top as f32);
        let corners = [[left, top], [left + side, top + side]];
        fill(canvas.get_or_insert_with(clear_tile), corners, &picture, placing);
    }
    canvas
}
