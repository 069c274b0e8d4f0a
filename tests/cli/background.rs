//! A picture of the ground under exported maps.

use std::io::Cursor;
use std::net::TcpListener;

use super::*;

const ON_GLOBE: &str = "\
id,kind,latitude,longitude,oil_m3,operation_min
Base,depot,-5.47,-37.63,0,0
A,well,-5.46,-37.62,4,60
";

/// With one black tile, which holds the field.
fn desk() -> Desk {
    let desk = Desk::new().with("wells.csv", ON_GLOBE).with("planar.csv", FIELD);
    let mut tile = Cursor::new(Vec::new());
    image::RgbImage::new(4, 4).write_to(&mut tile, image::ImageFormat::Png).unwrap();
    let database = rusqlite::Connection::open(desk.0.path().join("ground.mbtiles")).unwrap();
    database
        .execute("CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)", [])
        .unwrap();
    database.execute("INSERT INTO tiles VALUES (2, 1, 1, ?1)", [tile.into_inner()]).unwrap();
    desk
}

#[test]
fn a_background_lies_under_the_picture_and_the_pages_with_its_credit() {
    let desk = desk();
    let flags = "--background ground.mbtiles --background-credit A&B --background-strength faint";
    desk.text(&format!("solve wells.csv {QUICK} --out map.png --out pages.html {flags}"));
    let picture = image::open(desk.0.path().join("map.png")).unwrap().into_rgb8();
    assert!(picture[(60, 170)].0.iter().all(|part| part.abs_diff(191) <= 1));
    assert_eq!(desk.read("pages.html").matches(">A&amp;B<").count(), 2);
}

#[test]
fn a_background_that_cannot_serve_is_refused_before_planning() {
    for (words, cause) in [
        ("planar.csv --background ground.mbtiles", "This field is planar"),
        ("wells.csv --background planar.csv", "planar.csv: The file is neither"),
        ("wells.csv --background http://127.0.0.1/tiles", "not an address of tiles"),
        ("wells.csv --background ground.mbtiles --save ground.mbtiles", "already an input"),
    ] {
        let message = desk().failure(&format!("solve {words} --out map.png"), 2);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn the_pages_are_written_though_the_server_fails() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}/{{z}}/{{x}}/{{y}}", listener.local_addr().unwrap());
    std::thread::spawn(move || listener.incoming().for_each(drop));
    let desk = desk();
    let told =
        desk.warnings(&format!("solve wells.csv {QUICK} --out pages.html --background {address}"));
    assert!(told.contains("will be asked for the tiles") && told.contains("incomplete"), "{told}");
    assert!(
        desk.read("pages.html").contains("<svg") && !desk.read("pages.html").contains("<image")
    );
}
