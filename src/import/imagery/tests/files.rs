//! MBTiles, and files that are no imagery.

use super::*;

fn written(about: &[(&str, &str)], tiles: &[(Tile, Vec<u8>)]) -> tempfile::TempPath {
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    write_mbtiles(&path, about, tiles);
    path
}

#[test]
fn mbtiles_show_above_below_and_between_their_zooms() {
    let coarse = tile_at(HERE, 12);
    let fine = coarse.children()[1].children()[2];
    let credit = [("attribution", "<a href=\"x\">&copy; Aerial\n Ltd</a>")];
    let path = written(&credit, &[(coarse, png(RED)), (fine, png(BLUE))]);
    let imagery = open_at(&path, HERE).unwrap();
    let within = |tile: Tile, share: f64| tile::position(tile.degrees_at([share; 2]));
    expect_colour(&imagery, within(fine, 0.5), 0.1, BLUE);
    expect_colour(&imagery, within(coarse, 0.9), 0.1, RED);
    expect_colour(&imagery, within(coarse, 0.5), 600.0, RED);
    expect_colour(&imagery, within(coarse, 1.5), 30.0, WHITE);
    assert_eq!([imagery.credit(""), imagery.credit("Mine")], ["© Aerial Ltd", "Mine"]);
}

#[test]
fn a_file_that_cannot_be_shown_says_why() {
    let tile = tile_at(HERE, 12);
    let error = |path: &Path| open_at(path, HERE).err().unwrap().to_string();
    let far = tile_at(Position::Globe { latitude: 40.0, longitude: 10.0 }, 12);
    let astray = Tile { column: 1 << 12, ..tile };
    for (path, cause) in [
        (written(&[("format", "pbf")], &[]), "vector tiles"),
        (written(&[], &[(tile, vec![0x1f, 0x8b, 8])]), "vector tiles"),
        (written(&[], &[]), "empty"),
        (written(&[], &[(tile, b"words".to_vec())]), "cannot be decoded"),
        (written(&[], &[(astray, png(RED))]), "outside the world"),
        (written(&[], &[(far, png(RED))]), "km from the field"),
    ] {
        assert!(error(&path).contains(cause), "{}", error(&path));
    }
    let path = written(&[], &[(tile, png(RED))]);
    assert!(matches!(
        open_at(&path, Position::Plane { x_m: 0.0, y_m: 0.0 }),
        Err(ImageryError::Planar)
    ));
    std::fs::write(&path, png(RED)).unwrap();
    assert!(error(&path).contains("neither a GeoTIFF nor MBTiles"));
    assert!(error(Path::new("no such.tif")).contains("no such file"));
}
