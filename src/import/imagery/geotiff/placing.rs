//! Where a picture's pixels lie on the globe.

use std::path::Path;

use tiff::tags::Tag;

use super::keys::Keys;
use super::page::Decoder;
use crate::field::Position;
use crate::import::crs::{Crs, Declared};
use crate::import::imagery::ImageryError;
use crate::import::imagery::tile::{self, Bounds};
use crate::import::source::read_sibling;

/// For east and for north: what a column adds, what a row adds, and the value at the corner.
type Affine = [[f64; 3]; 2];

pub struct Placing {
    pub crs: Crs,
    affine: Affine,
}

impl Placing {
    /// What the file does not say is sought beside it, in a world file and a `.prj`.
    pub fn read(decoder: &mut Decoder, path: &Path) -> Result<Self, ImageryError> {
        let keys = Keys::read(decoder);
        let beside = |extension: &str| -> Result<Option<String>, ImageryError> {
            Ok(read_sibling(path, extension)?.map(|bytes| String::from_utf8_lossy(&bytes).into()))
        };
        let affine = match stated(decoder) {
            Some(affine) if keys.ties_centres() => from_centres(affine),
            Some(affine) => affine,
            None => {
                let text = beside("tfw")?.or(beside("tifw")?).or(beside("wld")?);
                text.as_deref().and_then(of_world_file).ok_or(ImageryError::NotPlaced)?
            }
        };
        let crs = match keys.system()? {
            Some(declared) => declared.crs()?,
            None => Declared::Wkt(beside("prj")?.ok_or(ImageryError::NotPlaced)?).crs()?,
        };
        // A system in metres may be used in feet.
        let unit = keys.metres_per_unit().filter(|_| !crs.is_in_degrees());
        let scale = unit.map_or(1.0, |metres| metres / crs.metres_per_unit());
        Ok(Self { affine: affine.map(|row| row.map(|value| value * scale)), crs })
    }

    /// Right and down from the picture's corner.
    pub fn pixel_at(&self, position: Position) -> Option<[f64; 2]> {
        let ([east, north], [[a, b, c], [d, e, f]]) = (self.crs.locate(position)?, self.affine);
        let (east, north, determinant) = (east - c, north - f, a * e - b * d);
        let pixel = [(e * east - b * north) / determinant, (a * north - d * east) / determinant];
        pixel.iter().all(|value| value.is_finite()).then_some(pixel)
    }

    pub fn bounds(&self, size: [u32; 2]) -> Option<Bounds> {
        const STEPS: u32 = 32;
        let grid = (0..=STEPS).flat_map(|row| (0..=STEPS).map(move |column| [column, row]));
        let points = std::iter::once([STEPS / 2; 2]).chain(grid).filter_map(|steps| {
            let [x, y] =
                [0, 1].map(|it| f64::from(size[it]) * f64::from(steps[it]) / f64::from(STEPS));
            self.crs
                .to_wgs84(self.affine.map(|[across, down, start]| across * x + down * y + start))
        });
        Bounds::of(points.map(Position::east_north))
    }

    /// The degrees of longitude that a pixel spans near `position`.
    pub fn finest_step(&self, position: Position) -> Option<f64> {
        const PROBE: f64 = 1e-4;
        let [longitude, latitude] = position.east_north();
        let [x, y] = self.pixel_at(position)?;
        let [x2, y2] = self.pixel_at(tile::position([longitude + PROBE, latitude]))?;
        Some(PROBE / (x2 - x).hypot(y2 - y)).filter(|degrees| degrees.is_normal())
    }
}

/// Control points alone do not do: they ask for a warp that is the user's to choose.
fn stated(decoder: &mut Decoder) -> Option<Affine> {
    let mut numbers = |tag| decoder.get_tag_f64_vec(tag).unwrap_or_default();
    let tags = [Tag::ModelTransformationTag, Tag::ModelPixelScaleTag, Tag::ModelTiepointTag];
    let [matrix, scale, tie] = tags.map(&mut numbers);
    match (&matrix[..], &scale[..], &tie[..]) {
        (_, &[across, down, ..], &[column, row, _, east, north, ..]) if across * down != 0.0 => {
            Some([[across, 0.0, east - column * across], [0.0, -down, north + row * down]])
        }
        (&[a, b, _, c, d, e, _, f, ..], _, _) => Some([[a, b, c], [d, e, f]]),
        _ => None,
    }
}

fn of_world_file(text: &str) -> Option<Affine> {
    let numbers = text.split_whitespace().map(|word| word.replace(',', ".").parse().ok());
    let [a, d, b, e, c, f] = numbers.collect::<Option<Vec<f64>>>()?.try_into().ok()?;
    Some(from_centres([[a, b, c], [d, e, f]]))
}

/// From one that starts at the first pixel's centre.
fn from_centres(affine: Affine) -> Affine {
    affine.map(|[across, down, start]| [across, down, start - (across + down) / 2.0])
}
