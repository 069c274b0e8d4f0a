//! Small files and a loopback server to read from, and the measure of what is drawn.

mod files;
mod geotiff;
mod lining_up;
mod serving;

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use resvg::tiny_skia::Color;
use rusqlite::Connection;

use super::*;
use crate::field::{Position, Projection, Well};
use std::sync::{Arc, Mutex};

pub const RED: [u8; 3] = [200, 0, 0];
pub const BLUE: [u8; 3] = [0, 0, 200];
const WHITE: [u8; 3] = [255; 3];
const HERE: Position = Position::Globe { latitude: -5.47, longitude: -37.63 };
const SIDE: f64 = 64.0;

pub fn png([red, green, blue]: [u8; 3]) -> Vec<u8> {
    let mut picture = Pixmap::new(8, 8).unwrap();
    picture.fill(Color::from_rgba8(red, green, blue, 255));
    picture.encode_png().unwrap()
}

pub fn tile_at(position: Position, zoom: u8) -> Tile {
    let [column, row] =
        Tile { zoom, column: 0, row: 0 }.shares_at(position.east_north()).map(|it| it as u32);
    Tile { zoom, column, row }
}

pub fn write_mbtiles(path: &Path, about: &[(&str, &str)], tiles: &[(Tile, Vec<u8>)]) {
    let database = Connection::open(path).unwrap();
    let schema = "PRAGMA synchronous = OFF; CREATE TABLE metadata (name, value);
        CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data);";
    database.execute_batch(schema).unwrap();
    for &pair in about {
        database.execute("INSERT INTO metadata VALUES (?1, ?2)", pair).unwrap();
    }
    for (Tile { zoom, column, row }, bytes) in tiles {
        let values = (zoom, column, (1_u32 << *zoom) - 1 - *row, bytes);
        database.execute("INSERT INTO tiles VALUES (?1, ?2, ?3, ?4)", values).unwrap();
    }
}

/// Answers every request on loopback, for as long as the tests run.
pub struct TileServer {
    pub address: String,
    asked: Arc<Mutex<Vec<String>>>,
}

impl TileServer {
    /// `answer` gets the request's head.
    pub fn start(answer: impl Fn(&str) -> Vec<u8> + Send + Sync + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = format!("http://{}/{{z}}/{{x}}/{{y}}.png", listener.local_addr().unwrap());
        let (asked, answer) = (Arc::new(Mutex::new(Vec::new())), Arc::new(answer));
        let log = Arc::clone(&asked);
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (log, answer) = (Arc::clone(&log), Arc::clone(&answer));
                std::thread::spawn(move || {
                    let lines = BufReader::new(&stream).lines().map_while(Result::ok);
                    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
                    log.lock().unwrap().push(head.join("\n"));
                    (&stream).write_all(&answer(&head.join("\n"))).ok();
                });
            }
        });
        Self { address, asked }
    }

    pub fn asked(&self) -> Vec<String> {
        self.asked.lock().unwrap().clone()
    }
}

/// Each of `headers` ends in a line break.
pub fn reply(status: u16, headers: &str, body: &[u8]) -> Vec<u8> {
    let length = body.len();
    let head = format!(
        "HTTP/1.1 {status} X\r\nconnection: close\r\n{headers}content-length: {length}\r\n\r\n"
    );
    [head.as_bytes(), body].concat()
}

fn field_at(position: Position) -> Field {
    Field { wells: vec![Well::new("A", position)], ..Field::default() }
}

fn open_at(path: &Path, position: Position) -> Result<Arc<Imagery>, ImageryError> {
    let source = Source::File(path.into());
    Imagery::open(source, None, &field_at(position), &Budget::unlimited()).map(Arc::new)
}

/// A small map around `middle`, with `scale` metres to a pixel.
fn drawn(imagery: &Arc<Imagery>, middle: Position, scale: f64) -> Option<Pixmap> {
    let viewport = Viewport::new(&Projection::around([middle]), [0.0; 2], scale, [SIDE; 2]);
    Backdrop::new(Arc::clone(imagery), "", Strength::Full, &Budget::unlimited())
        .picture(&viewport, 1.0)
}

fn middle_of(picture: &Pixmap) -> [u8; 3] {
    let pixel = picture.pixel(picture.width() / 2, picture.height() / 2).unwrap();
    [pixel.red(), pixel.green(), pixel.blue()]
}

#[track_caller]
fn expect_colour(imagery: &Arc<Imagery>, at: Position, scale: f64, colour: [u8; 3]) {
    let found = drawn(imagery, at, scale).as_ref().map_or(WHITE, middle_of);
    assert!((0..3).all(|it| found[it].abs_diff(colour[it]) <= 4), "{found:?} for {colour:?}");
}
