//! GeoTIFFs of each layout, colouring and placing.

use tiff::encoder::TiffEncoder;
use tiff::tags::Tag;

use super::*;
use crate::import::crs::Crs;

const PIXELS: usize = 40;
/// SIRGAS 2000 / UTM zone 24S, and the picture's corner and pixel in it.
const UTM: u16 = 31984;
const CORNER: [f64; 2] = [651_000.0, 9_395_000.0];
const STEP: f64 = 10.0;

#[derive(Clone)]
struct Tiff {
    side: usize,
    samples: Vec<u8>,
    is_tiled: bool,
    shorts: Vec<(Tag, Vec<u16>)>,
    doubles: Vec<(Tag, Vec<f64>)>,
    nodata: Option<&'static str>,
    is_overview: bool,
}

impl Tiff {
    /// `pixel` gives the bytes at a column and a row.
    fn new<const N: usize>(photometric: u16, pixel: impl Fn(usize, usize) -> [u8; N]) -> Self {
        let samples = (0..PIXELS * PIXELS).flat_map(|it| pixel(it % PIXELS, it / PIXELS)).collect();
        let tie = [0.0, 0.0, 0.0, CORNER[0], CORNER[1], 0.0];
        let doubles =
            vec![(Tag::ModelTiepointTag, tie.into()), (Tag::ModelPixelScaleTag, vec![STEP; 3])];
        Self {
            side: PIXELS,
            samples,
            is_tiled: false,
            shorts: Vec::new(),
            doubles,
            nodata: None,
            is_overview: false,
        }
        .with(Tag::PhotometricInterpretation, &[photometric])
        .with(Tag::SamplesPerPixel, &[N as u16])
        .with(Tag::BitsPerSample, &[8])
        .keyed(&[[3072, 0, 1, UTM]])
    }

    /// One value in the western half and another in the eastern.
    fn halves<const N: usize>(photometric: u16, halves: [[u8; N]; 2]) -> Self {
        Self::new(photometric, |column, _| halves[2 * column / PIXELS])
    }

    /// The last value of a tag counts.
    fn with(mut self, tag: Tag, values: &[u16]) -> Self {
        self.shorts.push((tag, values.into()));
        self
    }

    fn keyed(self, keys: &[[u16; 4]]) -> Self {
        self.with(
            Tag::GeoKeyDirectoryTag,
            &[&[1, 1, 0, keys.len() as u16][..], keys.as_flattened()].concat(),
        )
    }

    /// Strips of 16 rows, or tiles of 16 by 16.
    fn chunks(&self) -> Vec<Vec<u8>> {
        let row = self.samples.len() / self.side;
        if !self.is_tiled {
            return self.samples.chunks(16 * row).map(Vec::from).collect();
        }
        let (width, count) = (16 * row / self.side, self.side.div_ceil(16));
        let tile = |tile: usize| {
            let at = |it: usize| {
                (tile / count * 16 + it / width) * row + tile % count * width + it % width
            };
            (0..16 * width).map(|it| self.samples.get(at(it)).copied().unwrap_or(0)).collect()
        };
        (0..count * count).map(tile).collect()
    }
}

fn written(pages: &[Tiff]) -> tempfile::TempPath {
    let mut file = tempfile::Builder::new().suffix(".tif").tempfile().unwrap();
    let mut encoder = TiffEncoder::new(file.as_file_mut()).unwrap();
    for page in pages {
        let (mut directory, chunks) = (encoder.image_directory().unwrap(), page.chunks());
        let offsets: Vec<u32> =
            chunks.iter().map(|it| directory.write_data(&it[..]).unwrap() as u32).collect();
        let counts: Vec<u32> = chunks.iter().map(|chunk| chunk.len() as u32).collect();
        let (sizes, [where_tag, count_tag]) = match page.is_tiled {
            true => {
                (&[Tag::TileWidth, Tag::TileLength][..], [Tag::TileOffsets, Tag::TileByteCounts])
            }
            false => (&[Tag::RowsPerStrip][..], [Tag::StripOffsets, Tag::StripByteCounts]),
        };
        sizes.iter().for_each(|&tag| directory.write_tag(tag, 16_u16).unwrap());
        directory.write_tag(where_tag, &offsets[..]).unwrap();
        directory.write_tag(count_tag, &counts[..]).unwrap();
        directory.write_tag(Tag::ImageWidth, page.side as u32).unwrap();
        directory.write_tag(Tag::ImageLength, page.side as u32).unwrap();
        directory.write_tag(Tag::NewSubfileType, u32::from(page.is_overview)).unwrap();
        page.shorts.iter().for_each(|(tag, it)| directory.write_tag(*tag, &it[..]).unwrap());
        page.doubles.iter().for_each(|(tag, it)| directory.write_tag(*tag, &it[..]).unwrap());
        page.nodata.iter().for_each(|&it| directory.write_tag(Tag::GdalNodata, it).unwrap());
        directory.finish().unwrap();
    }
    file.into_temp_path()
}

/// Of a point of the picture, in pixels from its corner.
fn place([right, down]: [f64; 2]) -> Position {
    Crs::from_code(UTM)
        .unwrap()
        .to_wgs84([CORNER[0] + STEP * right, CORNER[1] - STEP * down])
        .unwrap()
}

/// Black on white, four pixels wide, around the point 24, 16.
fn dotted() -> Tiff {
    Tiff::new(1, |column, row| {
        [if (22..26).contains(&column) && (14..18).contains(&row) { 0 } else { 255 }]
    })
}

#[track_caller]
fn expect_dot(path: &Path, at: Position) {
    let imagery = open_at(path, at).unwrap();
    for scale in [1.0, 7.0, 19.0] {
        let picture = drawn(&imagery, at, scale).unwrap();
        let (mut sums, mut total) = ([0.0; 2], 0.0);
        for (pixel, index) in picture.pixels().iter().zip(0_u32..) {
            let (dark, at) =
                (f64::from(255 - pixel.red()), [index % SIDE as u32, index / SIDE as u32]);
            (sums, total) =
                ([0, 1].map(|it| sums[it] + dark * (f64::from(at[it]) + 0.5)), total + dark);
        }
        let miss = sums.map(|sum| sum / total - SIDE / 2.0);
        assert!(miss[0].hypot(miss[1]) < 0.5, "{miss:?} pixels off at {scale} m");
    }
}

#[test]
fn a_dot_lies_under_its_well_however_the_picture_is_placed() {
    let dot = place([24.0, 16.0]);
    expect_dot(&written(&[dotted()]), dot);

    let by_centres = dotted().keyed(&[[1025, 0, 1, 2], [3072, 0, 1, UTM]]);
    expect_dot(&written(&[by_centres]), place([23.5, 15.5]));

    let matrix = vec![0.0, STEP, 0.0, CORNER[0], -STEP, 0.0, 0.0, CORNER[1]];
    let turned = Tiff { doubles: vec![(Tag::ModelTransformationTag, matrix)], ..dotted() };
    expect_dot(&written(&[turned]), place([16.0, 24.0]));

    let mut in_feet = dotted().keyed(&[[3072, 0, 1, UTM], [3076, 0, 1, 9002]]);
    in_feet.doubles.iter_mut().flat_map(|(_, it)| it).for_each(|value| *value /= 0.3048);
    expect_dot(&written(&[in_feet]), dot);

    let own = [[1024, 0, 1, 1], [2048, 0, 1, 4674], [3072, 0, 1, 32767], [3075, 0, 1, 1]];
    let parameters =
        [3080, 3082, 3083, 3092].into_iter().zip(0..).map(|(key, it)| [key, 34736, 1, it]);
    let mut spelled = dotted().keyed(&own.into_iter().chain(parameters).collect::<Vec<_>>());
    spelled.doubles.push((Tag::GeoDoubleParamsTag, vec![-39.0, 5e5, 1e7, 0.9996]));
    expect_dot(&written(&[spelled]), dot);

    // SAD69, which is some sixty metres from WGS84 here.
    let older =
        Crs::from_code(29194).unwrap().to_wgs84([CORNER[0] + 240.0, CORNER[1] - 160.0]).unwrap();
    assert!(older.distance_to(dot).0 > 30.0);
    expect_dot(&written(&[dotted().keyed(&[[3072, 0, 1, 29194]])]), older);

    let bare = written(&[Tiff { doubles: Vec::new(), ..dotted() }]);
    assert!(matches!(open_at(&bare, dot), Err(ImageryError::NotPlaced)));
    let world_file = tempfile::TempPath::try_from_path(bare.with_extension("tfw")).unwrap();
    std::fs::write(&world_file, "10\n0\n0\n-10\n651005\n9394995\n").unwrap();
    expect_dot(&bare, dot);
}

#[test]
fn each_kind_of_sample_gets_its_colour_and_no_data_is_clear() {
    let palette = [[0, 0, 200 << 8], [200 << 8, 0, 0]];
    let map: Vec<u16> =
        (0..3).flat_map(|part| (0..256).map(move |it| palette[it % 2][part])).collect();
    let wide = Tiff::halves(1, [900_u16, 1_400].map(u16::to_ne_bytes));
    let bits =
        Tiff { samples: [0, 0, 0x0f, 0xff, 0xff].repeat(PIXELS), ..Tiff::halves(0, [[0]; 2]) };
    for (tiff, colours) in [
        (Tiff::halves(2, [RED, BLUE]), [RED, BLUE]),
        (Tiff { is_tiled: true, ..Tiff::halves(2, [RED, BLUE]) }, [RED, BLUE]),
        (Tiff::halves(3, [[1], [2]]).with(Tag::ColorMap, &map), [RED, BLUE]),
        (Tiff { nodata: Some("0"), ..Tiff::halves(2, [RED, [0; 3]]) }, [RED, WHITE]),
        (
            Tiff::halves(2, [[9, 9, 9, 0], [0, 0, 200, 255]]).with(Tag::ExtraSamples, &[2]),
            [WHITE, BLUE],
        ),
        // A fourth band that is not marked as alpha is infrared.
        (Tiff::halves(2, [[200, 0, 0, 0]; 2]).with(Tag::ExtraSamples, &[0]), [RED, RED]),
        (wide.with(Tag::SamplesPerPixel, &[1]).with(Tag::BitsPerSample, &[16]), [[0; 3], WHITE]),
        (bits.with(Tag::BitsPerSample, &[1]), [WHITE, [0; 3]]),
    ] {
        let imagery = open_at(&written(&[tiff]), place([0.0; 2])).unwrap();
        expect_colour(&imagery, place([10.0, 36.0]), 4.0, colours[0]);
        expect_colour(&imagery, place([36.0, 5.0]), 4.0, colours[1]);
        expect_colour(&imagery, place([43.0, 5.0]), 4.0, WHITE);
    }
}

#[test]
fn an_overview_serves_from_afar_and_the_picture_itself_from_near() {
    let overview = Tiff {
        side: 10,
        samples: [0, 90, 0].repeat(100),
        is_overview: true,
        ..Tiff::halves(2, [RED; 2])
    };
    for is_tiled in [false, true] {
        let path = written(&[Tiff { is_tiled, ..Tiff::halves(2, [RED, BLUE]) }, overview.clone()]);
        let imagery = open_at(&path, place([0.0; 2])).unwrap();
        expect_colour(&imagery, place([16.0, 32.0]), 4.0, RED);
        expect_colour(&imagery, place([36.0, 36.0]), 4.0, BLUE);
        expect_colour(&imagery, place([20.0, 20.0]), 50.0, [0, 90, 0]);
    }
}

#[test]
fn what_is_not_read_is_named_and_a_cut_file_never_panics() {
    let error = |tiff: Tiff| open_at(&written(&[tiff]), place([0.0; 2])).err().unwrap().to_string();
    assert!(error(dotted().with(Tag::Compression, &[50_000])).contains("ZSTD"));
    assert!(error(Tiff::halves(5, [[0; 4]; 2])).contains("colours"));
    assert!(error(dotted().keyed(&[[3072, 0, 1, 1]])).contains("EPSG:1"));
    assert!(
        error(dotted().keyed(&[[1024, 0, 1, 1], [3075, 0, 1, 99]])).contains("cannot be converted")
    );
    assert!(error(dotted().keyed(&[[3072, 0, 1, 31983]])).contains("km from the field"));
    let (path, at) = (written(&[dotted()]), place([0.0; 2]));
    let whole = std::fs::read(&path).unwrap();
    for length in (0..whole.len() - 100).step_by(97) {
        std::fs::write(&path, &whole[..length]).unwrap();
        assert!(open_at(&path, at).is_err(), "{length}");
    }
}
