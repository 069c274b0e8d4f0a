//! One picture of a TIFF file, read a strip or a tile at a time. Either is a chunk.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use tiff::decoder::{ChunkType, DecodingResult};
use tiff::tags::{ByteOrder, Tag};
use tr::tr;

use crate::import::imagery::ImageryError;
use crate::import::source::SourceError;

const LONGEST_SIDE: u32 = 1_000_000;
const MOST_BANDS: usize = 16;
const MOST_CHUNK_PIXELS: u64 = 48_000_000;
const MOST_CHUNK_BYTES: u64 = 256 << 20;
const BLACK_IS_ZERO: u8 = 1;

pub type Decoder = tiff::decoder::Decoder<Patched>;

pub fn decoder(path: &Path) -> Result<Decoder, ImageryError> {
    Ok(Decoder::new(Patched { file: BufReader::new(File::open(path)?), position: 0, patch: None })?)
}

/// A file in which one byte reads as [`BLACK_IS_ZERO`].
///
/// The decoder refuses palettes and masks, and drops extra bands. Told that a page is grey, it
/// hands over every sample as it is.
pub struct Patched {
    file: BufReader<File>,
    position: u64,
    patch: Option<u64>,
}

impl Read for Patched {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        let index = self.patch.and_then(|patch| patch.checked_sub(self.position));
        if let Some(index) = index.filter(|&index| index < count as u64) {
            buffer[index as usize] = BLACK_IS_ZERO;
        }
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Patched {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.file.seek(to)?;
        Ok(self.position)
    }
}

pub struct Page {
    pub decoder: Decoder,
    pub size: [u32; 2],
    pub chunk_size: [u32; 2],
    pub bands: usize,
    pub bits: u8,
    /// As the file states it.
    pub photometric: u16,
    is_planar: bool,
    /// Of each chunk. One that was never written has none.
    byte_counts: Vec<u64>,
}

/// The samples of one chunk.
pub struct Samples {
    pub size: [u32; 2],
    /// One for each band, or one for all.
    planes: Vec<DecodingResult>,
    interleaved: usize,
    bits: usize,
    /// In samples, with those that pad a row to whole bytes.
    row_length: usize,
}

impl Page {
    pub fn open(path: &Path, index: usize) -> Result<Self, ImageryError> {
        let mut decoder = decoder(path)?;
        decoder.seek_to_image(index)?;
        let photometric = decoder.get_tag_unsigned(Tag::PhotometricInterpretation)?;
        decoder.inner().patch = photometric_offset(&mut decoder)?;
        decoder.seek_to_image(index)?;
        let mut first = |tag| -> Result<u16, ImageryError> {
            let values = decoder.find_tag_unsigned_vec::<u16>(tag)?;
            Ok(values.and_then(|values| values.first().copied()).unwrap_or(1))
        };
        let (bands, bits) = (usize::from(first(Tag::SamplesPerPixel)?), first(Tag::BitsPerSample)?);
        let (is_planar, compression) =
            (first(Tag::PlanarConfiguration)? == 2, first(Tag::Compression)?);
        let ((width, height), (across, down)) = (decoder.dimensions()?, decoder.chunk_dimensions());
        let (counts, down) = match decoder.get_chunk_type() {
            ChunkType::Strip => (Tag::StripByteCounts, down.min(height)),
            ChunkType::Tile => (Tag::TileByteCounts, down),
        };
        let pixels = u64::from(across) * u64::from(down);
        let unread = if let Some(name) = unread_compression(compression) {
            tr!("{name} compression", name)
        } else if bands > MOST_BANDS || ![1, 2, 4, 8, 16, 32, 64].contains(&bits) {
            tr!("{bands} bands of {bits} bits", bands, bits)
        } else if width.max(height) > LONGEST_SIDE
            || pixels > MOST_CHUNK_PIXELS
            || pixels * bands as u64 * u64::from(bits) / 8 > MOST_CHUNK_BYTES
        {
            tr!("too large in one piece")
        } else {
            let byte_counts = decoder.get_tag_u64_vec(counts)?;
            let (size, chunk_size, bits) = ([width, height], [across, down], bits as u8);
            return Ok(Self {
                decoder,
                size,
                chunk_size,
                bands,
                bits,
                photometric,
                is_planar,
                byte_counts,
            });
        };
        Err(ImageryError::Unread(unread))
    }

    /// Across and down.
    pub fn chunks(&self) -> [u32; 2] {
        [0, 1].map(|axis| self.size[axis].div_ceil(self.chunk_size[axis]))
    }

    pub fn chunk_count(&self) -> u32 {
        self.chunks().iter().product()
    }

    /// Of a chunk's first pixel.
    pub fn corner_of(&self, chunk: u32) -> [u32; 2] {
        let across = self.chunks()[0];
        [chunk % across * self.chunk_size[0], chunk / across * self.chunk_size[1]]
    }

    /// `None` for a chunk that was never written.
    pub fn samples(&mut self, chunk: u32) -> Result<Option<Samples>, ImageryError> {
        let (count, interleaved) = if self.is_planar { (self.bands, 1) } else { (1, self.bands) };
        let corner = self.corner_of(chunk);
        let size = [0, 1].map(|axis| self.chunk_size[axis].min(self.size[axis] - corner[axis]));
        let bits = usize::from(self.bits);
        let row_length = (size[0] as usize * interleaved * bits).next_multiple_of(8) / bits;
        let mut planes = Vec::new();
        for index in
            (0..count as u32).map(|plane| plane * self.chunk_count() + chunk).collect::<Vec<_>>()
        {
            if self.byte_counts.get(index as usize).is_none_or(|&bytes| bytes == 0) {
                return Ok(None);
            }
            let mut plane = self.decoder.read_chunk(index)?;
            if plane.as_buffer(0).byte_len() * 8 < row_length * size[1] as usize * bits {
                return Err(SourceError::damaged(tr!("it is cut short")).into());
            }
            planes.push(plane);
        }
        Ok(Some(Samples { size, planes, interleaved, bits, row_length }))
    }
}

impl Samples {
    pub fn get(&self, [column, row]: [usize; 2], band: usize) -> f32 {
        let (plane, within) = if self.planes.len() > 1 { (band, 0) } else { (0, band) };
        let index = row * self.row_length + column * self.interleaved + within;
        match &self.planes[plane] {
            DecodingResult::U8(bytes) if self.bits < 8 => {
                let bit = index * self.bits;
                f32::from(bytes[bit / 8] << (bit % 8) >> (8 - self.bits))
            }
            DecodingResult::U8(values) => values[index].into(),
            DecodingResult::U16(values) => values[index].into(),
            DecodingResult::U32(values) => values[index] as f32,
            DecodingResult::U64(values) => values[index] as f32,
            DecodingResult::I8(values) => values.get(index).map_or(0.0, |&value| value.into()),
            DecodingResult::I16(values) => values[index].into(),
            DecodingResult::I32(values) => values[index] as f32,
            DecodingResult::I64(values) => values[index] as f32,
            DecodingResult::F16(values) => values[index].to_f32(),
            DecodingResult::F32(values) => values[index],
            DecodingResult::F64(values) => values[index] as f32,
        }
    }
}

fn unread_compression(code: u16) -> Option<String> {
    Some(match code {
        1 | 4 | 5 | 7 | 8 | 32_773 | 32_946 => return None,
        2 | 3 => "CCITT".into(),
        34_712 => "JPEG 2000".into(),
        34_887 => "LERC".into(),
        34_925 => "LZMA".into(),
        50_000 => "ZSTD".into(),
        50_001 => "WebP".into(),
        50_002 | 52_546 => "JPEG XL".into(),
        other => other.to_string(),
    })
}

/// Where the current page keeps the low byte of its photometric interpretation.
fn photometric_offset(decoder: &mut Decoder) -> io::Result<Option<u64>> {
    const BIG_TIFF: u16 = 43;
    const LONG: u16 = 4;
    let start = decoder.ifd_pointer().map_or(0, |pointer| pointer.0);
    decoder.goto_offset_u64(2)?;
    let is_big = decoder.read_short()? == BIG_TIFF;
    decoder.goto_offset_u64(start)?;
    let count = if is_big { decoder.read_long8()? } else { decoder.read_short()?.into() };
    let (head, length, value) = if is_big { (8, 20, 12) } else { (2, 12, 8) };
    for entry in (0..count).map(|index| start + head + index * length) {
        decoder.goto_offset_u64(entry)?;
        if decoder.read_short()? == Tag::PhotometricInterpretation.to_u16() {
            let last = if decoder.read_short()? == LONG { 3 } else { 1 };
            let is_last_low = matches!(decoder.byte_order(), ByteOrder::BigEndian);
            return Ok(Some(entry + value + if is_last_low { last } else { 0 }));
        }
    }
    Ok(None)
}
