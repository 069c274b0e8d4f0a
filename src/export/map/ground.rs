//! What lies under a map: plain paper, or a picture of the ground with its credit.

use image::ExtendedColorType;
use image::codecs::jpeg::JpegEncoder;
use maud::{Markup, html};

use super::frame::Frame;
use crate::export::text;
use crate::import::imagery::{Backdrop, Pixmap};

/// Of a page's pictures: sharp enough in print, and small enough to send to a phone.
const DENSITY: f64 = 1.5;
const QUALITY: u8 = 75;
const CREDIT_SIZE: f64 = 10.0;
/// About the widest that letters are on average, as a share of their size.
const LETTER_WIDTH: f64 = 0.55;
/// The share of the width that the scale bar leaves.
const CREDIT_ROOM: f64 = 0.66;

#[derive(Default)]
pub enum Ground<'a> {
    #[default]
    Plain,
    /// With the picture as a `data:` address.
    Embedded(&'a Backdrop, String),
    /// The picture is already on the canvas.
    Clear(&'a Backdrop),
}

impl<'a> Ground<'a> {
    pub fn embedding(backdrop: Option<&'a Backdrop>, frame: &Frame) -> Self {
        let embedded = |backdrop: &'a Backdrop| {
            let jpeg = jpeg(&backdrop.picture(&frame.viewport(), DENSITY)?)?;
            Some(Self::Embedded(backdrop, format!("data:image/jpeg;base64,{}", base64(&jpeg))))
        };
        backdrop.and_then(embedded).unwrap_or_default()
    }

    pub fn has_picture(&self) -> bool {
        !matches!(self, Self::Plain)
    }

    pub fn svg(&self, frame: &Frame) -> Markup {
        let [width, height] = frame.size;
        html! {
            @match self {
                Self::Plain => rect width=(width) height=(height) fill="#fcfcfa" {},
                Self::Embedded(_, address) => image width=(width) height=(height) preserveAspectRatio="none" href=(address) {},
                Self::Clear(_) => {},
            }
        }
    }

    /// In the lower right corner, on as many lines as it needs.
    pub fn credit(&self, frame: &Frame) -> Markup {
        let (Self::Embedded(backdrop, _) | Self::Clear(backdrop)) = self else {
            return html! {};
        };
        let [width, height] = frame.size;
        let most = (width * CREDIT_ROOM / CREDIT_SIZE / LETTER_WIDTH) as usize;
        let mut lines: Vec<String> = Vec::new();
        for word in text::printable(&backdrop.credit).split(' ') {
            match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < most)
            {
                Some(line) => *line += &format!(" {word}"),
                None => lines.push(word.into()),
            }
        }
        html! {
            @for (up, line) in lines.iter().rev().enumerate() {
                text x=(width - 6.0) y=(height - 6.0 - 1.2 * CREDIT_SIZE * up as f64) font-size=(CREDIT_SIZE)
                    text-anchor="end" stroke="white" stroke-width="3" paint-order="stroke" { (line) }
            }
        }
    }
}

fn jpeg(opaque: &Pixmap) -> Option<Vec<u8>> {
    let colours = opaque.pixels().iter().flat_map(|it| [it.red(), it.green(), it.blue()]);
    let (colours, mut bytes): (Vec<u8>, _) = (colours.collect(), Vec::new());
    JpegEncoder::new_with_quality(&mut bytes, QUALITY)
        .encode(&colours, opaque.width(), opaque.height(), ExtendedColorType::Rgb8)
        .ok()?;
    Some(bytes)
}

fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let digits = |group: &[u8]| {
        let bits =
            (0..3).fold(0_usize, |bits, it| bits << 8 | usize::from(*group.get(it).unwrap_or(&0)));
        let digit = |it: usize| char::from(DIGITS[bits >> (18 - 6 * it) & 63]);
        [0, 1, 2, 3].map(|it| if it <= group.len() { digit(it) } else { '=' })
    };
    bytes.chunks(3).flat_map(digits).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn bytes_are_spelled_as_the_standard_s_examples_are() {
        let spelled = ["foob", "fooba", "foobar"].map(|text| super::base64(text.as_bytes()));
        assert_eq!(spelled, ["Zm9vYg==", "Zm9vYmE=", "Zm9vYmFy"]);
    }
}
