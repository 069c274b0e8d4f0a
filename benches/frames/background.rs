//! The maps over a synthetic picture: with its tiles loaded, and while they load.

use std::io::Cursor;
use std::path::Path;

use eframe::egui::Event;
use image::{ImageFormat, Rgb, RgbImage};
use morplan::internals::import::imagery::Tile;
use rusqlite::Connection;

use crate::desk::Desk;
use crate::synthetic::{Outcome, write_roads, write_wells};

pub fn run() -> Outcome {
    let folder = tempfile::tempdir()?;
    let [wells, roads, picture] =
        ["wells.csv", "roads.geojson", "ground.mbtiles"].map(|name| folder.path().join(name));
    write_wells(&wells, 500)?;
    write_roads(&roads, 10)?;
    write_picture(&picture)?;
    let mut desk = Desk::open(&wells);
    let mut give = |clicks: &[&str], path: &Path, verb: &str| {
        clicks.iter().for_each(|name| desk.click(name));
        desk.0.event(Event::Text(path.display().to_string()));
        desk.0.run_steps(2);
        desk.click(verb);
        desk.settle();
    };
    give(&["Load roads…"], &roads, "Load");
    give(&["Background…", "From a file"], &picture, "Show it");
    egui_kittest::kittest::Queryable::get_by_label(&desk.0, "ground.mbtiles");
    desk.tour("500 wells, 200,000 segments of winding roads, and a background");
    desk.fit();
    desk.time_frames("three maps, zooming in as the tiles load", |desk, _| {
        desk.0.event(Event::Zoom(1.04));
    });
    Ok(())
}

/// Noise, which is the slowest to decode, at every zoom down to 5 m a pixel.
fn write_picture(path: &Path) -> Outcome {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut jpeg = Cursor::new(Vec::new());
    RgbImage::from_fn(256, 256, |_, _| Rgb([(); 3].map(|()| rng.u8(..))))
        .write_to(&mut jpeg, ImageFormat::Jpeg)?;
    let database = Connection::open(path)?;
    database.execute_batch(
        "CREATE TABLE image (tile_data);
         CREATE TABLE map (zoom_level, tile_column, tile_row, PRIMARY KEY (zoom_level, tile_column, tile_row));
         CREATE VIEW tiles AS SELECT * FROM map, image; BEGIN",
    )?;
    database.execute("INSERT INTO image VALUES (?1)", [jpeg.into_inner()])?;
    for zoom in 6..=15 {
        let [first, last] = [[-37.7, -4.9], [-36.9, -5.7]]
            .map(|at| Tile { zoom, column: 0, row: 0 }.shares_at(at).map(|it| it as u32));
        for column in first[0]..=last[0] {
            for row in first[1]..=last[1] {
                let row = Tile { zoom, column, row }.flipped().row;
                database.execute("INSERT INTO map VALUES (?1, ?2, ?3)", (zoom, column, row))?;
            }
        }
    }
    Ok(database.execute_batch("COMMIT")?)
}
