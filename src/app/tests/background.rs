//! The picture under the map, from a file and from a server on loopback.

use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use eframe::egui::Shape;

use super::*;
use crate::field::Position;
use crate::import::imagery::Pixmap;
use crate::import::imagery::tests::{RED, TileServer, png, reply, tile_at, write_mbtiles};

const WELLS: &str = "id,kind,latitude,longitude,oil_m3,operation_min
Base,depot,-5.47,-37.63,0,0
Alpha,well,-5.46,-37.62,4,200
Bravo,well,-5.48,-37.61,3,200
";
const DEPOT: Position = Position::Globe { latitude: -5.47, longitude: -37.63 };

impl Desk {
    fn choose_server(&mut self, server: &TileServer) {
        self.click("Background…");
        self.click("Another tile server");
        self.type_over("Tile address", &server.address);
        self.type_over("Credit", "© Loopback");
    }

    fn choose_file(&mut self, path: &Path) {
        self.click("Background…");
        self.click("From a file");
        self.enter_path("Background file", path);
    }

    fn tiles_painted(&self) -> usize {
        let shapes = self.harness.output().shapes.iter();
        let is_tile =
            |shape: &Shape| matches!(shape, Shape::Mesh(it) if it.texture_id != Default::default());
        shapes.filter(|clipped| is_tile(&clipped.shape)).count()
    }
}

fn red_file(folder: &Folder) -> PathBuf {
    let path = folder.path("aerial.mbtiles");
    write_mbtiles(&path, &[("attribution", "© Aerial")], &[(tile_at(DEPOT, 8), png(RED))]);
    path
}

#[test]
fn a_server_is_asked_only_after_its_notice_and_its_tiles_are_back_the_next_morning() {
    let [open, most] = [0, 0].map(|count| Arc::new(AtomicUsize::new(count)));
    let seen = Arc::clone(&most);
    let server = TileServer::start(move |_| {
        seen.fetch_max(open.fetch_add(1, Ordering::SeqCst) + 1, Ordering::SeqCst);
        std::thread::sleep(Duration::from_millis(10));
        open.fetch_sub(1, Ordering::SeqCst);
        reply(200, "", &png(RED))
    });
    let folder = Folder::new();
    let mut desk = folder.open(WELLS);
    desk.choose_server(&server);
    desk.expect("127.0.0.1 is asked for the squares of the map");
    assert!(server.asked().is_empty());
    desk.click_and_settle("Show it");
    desk.expect("© Loopback");
    let asked = server.asked();
    assert_eq!(desk.tiles_painted(), asked.iter().collect::<HashSet<_>>().len());
    assert!(asked.len() == desk.tiles_painted() && most.load(Ordering::SeqCst) <= 2);
    desk.click("Save");
    desk.enter_path("File to write", &folder.path("sent.morplan"));
    assert!(!folder.read("sent.morplan").contains("127.0.0.1"));
    drop(desk);

    let morning = folder.start();
    morning.expect("© Loopback");
    let elsewhere = folder.open(&WELLS.replace("-37.", "-38."));
    let colleague = Desk::start(&folder.path("other home"), Some(folder.path("sent.morplan")));
    assert_eq!(
        [morning, elsewhere, colleague].map(|desk| desk.tiles_painted()),
        [asked.len(), 0, 0]
    );
    assert_eq!(server.asked(), asked);
}

#[test]
fn a_busy_server_is_left_alone_and_the_map_says_so() {
    let is_busy = Arc::new(AtomicBool::new(true));
    let state = Arc::clone(&is_busy);
    let server = TileServer::start(move |_| match state.load(Ordering::SeqCst) {
        true => reply(429, "", b""),
        false => reply(200, "", &png(RED)),
    });
    let folder = Folder::new();
    let mut desk = folder.open(WELLS);
    desk.choose_server(&server);
    desk.click_and_settle("Show it");
    desk.expect("The background could not be loaded");
    desk.click_and_settle("Zoom in");
    assert!(server.asked().len() <= 2);
    desk.click("Background…");
    desk.expect("127.0.0.1: The server is busy");
    is_busy.store(false, Ordering::SeqCst);
    desk.click_and_settle("Show it");
    assert!(desk.tiles_painted() > 0 && !desk.shows("could not be loaded"));
}

#[test]
fn a_file_shows_with_its_credit_on_every_map_and_in_exports_that_ask_for_it() {
    let folder = Folder::new();
    let mut desk = folder.open(WELLS);
    desk.choose_file(&red_file(&folder));
    desk.click_and_settle("Plan");
    let mut export = |name: &str, toggles: bool| {
        desk.click("Export…");
        desk.type_over("File to write", folder.path(name).to_str().unwrap());
        if toggles {
            desk.click("With the background under the maps");
        }
        desk.enter_path("File to write", &folder.path(name));
    };
    export("plain.html", false);
    export("pages.html", true);
    export("map.png", false);
    assert!(!folder.read("plain.html").contains("Aerial"));
    let counts = ["data:image/jpeg;base64,/9j/", "© Aerial"]
        .map(|it| folder.read("pages.html").matches(it).count());
    assert_eq!(counts, [2, 2]);
    let ground = Pixmap::load_png(folder.path("map.png")).unwrap().pixel(60, 170).unwrap();
    assert!(ground.red().abs_diff(228) <= 2 && ground.green().abs_diff(128) <= 2, "{ground:?}");
    desk.click("Compare");
    desk.click_and_settle("Compare fleets");
    assert_eq!(desk.harness.query_all_by_label("© Aerial").count(), 3);
}

#[test]
fn a_wrong_file_keeps_the_old_background_and_a_lost_one_is_told_of() {
    let folder = Folder::new();
    let (mut desk, path) = (folder.open(WELLS), red_file(&folder));
    desk.choose_file(&path);
    desk.choose_file(&folder.path("wells.csv"));
    desk.expect("wells.csv: The file is neither a GeoTIFF nor MBTiles");
    desk.click("Cancel");
    desk.expect("© Aerial");
    drop(desk);
    std::fs::remove_file(path).unwrap();
    let mut desk = folder.open(WELLS);
    desk.click("Background…");
    desk.expect("aerial.mbtiles: There is no such file");
    desk.click("No background");
    desk.click_and_settle("Show none");
    assert!(!desk.shows("could not be loaded"));
}

#[test]
fn a_planar_field_says_why_it_can_have_none() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.click("Background…");
    desk.expect("This field is planar");
}
