//! What colour a pixel's samples stand for.

use resvg::tiny_skia::{ColorU8, Pixmap};
use tiff::tags::Tag;
use tr::tr;

use super::page::{Page, Samples};
use crate::import::imagery::ImageryError;

/// The share of samples at each end that a stretch gives up, as QGIS does.
const CLIPPED: f32 = 0.02;
const CHUNKS_SAMPLED: u32 = 24;
const PIXELS_SAMPLED: usize = 4_000;

pub struct Colouring {
    model: Model,
    /// The band, and its value where a pixel is opaque.
    alpha: Option<(usize, f32)>,
    is_premultiplied: bool,
    /// Its overviews need not repeat a picture's.
    pub tones: Tones,
}

#[derive(Clone, Copy)]
pub struct Tones {
    pub nodata: Option<f32>,
    /// The values of black and of white.
    pub range: [f32; 2],
}

enum Model {
    Grey,
    Negative,
    Rgb,
    YCbCr,
    Palette(Vec<[u8; 3]>),
}

impl Colouring {
    pub fn of(page: &mut Page) -> Result<Self, ImageryError> {
        let extra =
            page.decoder.find_tag_unsigned_vec::<u16>(Tag::ExtraSamples)?.unwrap_or_default();
        let marked = extra.iter().position(|kind| matches!(kind, 1 | 2));
        let band = marked.map(|index| page.bands.saturating_sub(extra.len()) + index);
        let colours = band.unwrap_or(page.bands);
        let model = match (page.photometric, colours) {
            (0, 1..) => Model::Negative,
            // A satellite's bands are often stored as several greys.
            (1 | 2, 3..) => Model::Rgb,
            (1 | 4, 1..) => Model::Grey,
            (3, 1..) => {
                let map = page.decoder.get_tag_u16_vec(Tag::ColorMap)?;
                let (count, is_wide) = (map.len() / 3, map.iter().any(|&value| value > 255));
                let entry = |index: usize| {
                    [0, 1, 2].map(|it| (map[it * count + index] >> (8 * u8::from(is_wide))) as u8)
                };
                Model::Palette((0..count).map(entry).collect())
            }
            // Only JPEG's decoder restores the colour samples that were left out.
            (6, 3..) if page.decoder.get_tag_u32(Tag::Compression).ok() == Some(7) => Model::YCbCr,
            _ => {
                return Err(ImageryError::Unread(tr!(
                    "its colours are not RGB, grey or a palette"
                )));
            }
        };
        let white = f32::from(page.bits.min(16)).exp2() - 1.0;
        let nodata = page.decoder.get_tag_ascii_string(Tag::GdalNodata).ok();
        Ok(Self {
            model,
            // Writers use 255 for opaque in wider samples too.
            alpha: band.map(|band| (band, white.min(255.0))),
            is_premultiplied: marked.is_some_and(|index| extra[index] == 1),
            tones: Tones {
                nodata: nodata.and_then(|it| it.trim().parse().ok()),
                range: [0.0, white],
            },
        })
    }

    /// Samples of more than 8 bits seldom fill their range, so that is found from some of them.
    pub fn stretch(&mut self, page: &mut Page) -> Result<(), ImageryError> {
        if page.bits <= 8 {
            return Ok(());
        }
        let (count, mut values) = (page.chunk_count(), Vec::new());
        let mut rng = fastrand::Rng::with_seed(1);
        for chunk in rng.choose_multiple(0..count, CHUNKS_SAMPLED as usize) {
            if let Some(samples) = page.samples(chunk)? {
                let pixels =
                    (0..PIXELS_SAMPLED).map(|_| samples.size.map(|it| rng.usize(..it as usize)));
                let shown = pixels.filter(|&at| self.opacity(&samples, at) > 0);
                values.extend(shown.filter_map(|at| self.values(&samples, at)).flatten());
            }
        }
        values.sort_by(f32::total_cmp);
        let clipped = (values.len() as f32 * CLIPPED) as usize;
        if let [black, .., white] = values[clipped..values.len() - clipped] {
            self.tones.range = [black, white];
        }
        Ok(())
    }

    pub fn paint(&self, samples: &Samples) -> Option<Pixmap> {
        let mut picture = Pixmap::new(samples.size[0], samples.size[1])?;
        let [black, white] = self.tones.range;
        let gain = 255.0 / (white - black).max(f32::MIN_POSITIVE);
        let tone = |value: f32| ((value - black) * gain + 0.5) as u8;
        for (row, pixels) in picture.pixels_mut().chunks_mut(samples.size[0] as usize).enumerate() {
            for (column, pixel) in pixels.iter_mut().enumerate() {
                let Some(values) = self.values(samples, [column, row]) else {
                    continue;
                };
                let alpha = self.opacity(samples, [column, row]);
                let mut colour = match &self.model {
                    Model::Palette(map) => map.get(values[0] as usize).copied().unwrap_or_default(),
                    Model::Negative => values.map(|value| 255 - tone(value)),
                    _ => values.map(tone),
                };
                if self.is_premultiplied && alpha > 0 {
                    colour = colour.map(|part| (f32::from(part) * 255.0 / f32::from(alpha)) as u8);
                }
                *pixel = ColorU8::from_rgba(colour[0], colour[1], colour[2], alpha).premultiply();
            }
        }
        Some(picture)
    }

    /// Red, green and blue, or the one value thrice. `None` where there is no data.
    fn values(&self, samples: &Samples, at: [usize; 2]) -> Option<[f32; 3]> {
        let band = |band: usize| samples.get(at, band);
        let values = match self.model {
            Model::Rgb => [band(0), band(1), band(2)],
            Model::YCbCr => {
                let (luma, blue, red) = (band(0), band(1) - 128.0, band(2) - 128.0);
                [luma + 1.402 * red, luma - 0.344_136 * blue - 0.714_136 * red, luma + 1.772 * blue]
            }
            _ => [band(0); 3],
        };
        let is_none = self.tones.nodata.is_some_and(|nodata| values == [nodata; 3]);
        (!is_none && (values[0] + values[1] + values[2]).is_finite()).then_some(values)
    }

    fn opacity(&self, samples: &Samples, at: [usize; 2]) -> u8 {
        self.alpha.map_or(255, |(band, opaque)| (samples.get(at, band) * 255.0 / opaque) as u8)
    }
}
