//! A tile server and the cache of its tiles.

use ureq::http::{HeaderMap, HeaderName};

use super::super::cache::{Cache, Entry};
use super::*;

fn connect(server: &TileServer, cache: Option<&Path>) -> Arc<Imagery> {
    let source = Source::Address(server.address.clone());
    Arc::new(Imagery::open(source, cache, &field_at(HERE), &Budget::unlimited()).unwrap())
}

fn fetch(imagery: &Imagery, tile: Tile) -> Result<Option<[u8; 3]>, ImageryError> {
    Ok(imagery.fetch(tile, &Budget::unlimited())?.as_ref().map(middle_of))
}

#[test]
fn what_was_seen_shows_again_at_nearby_zooms_with_nothing_sent() {
    let (server, folder) =
        (TileServer::start(|_| reply(200, "", &png(RED))), tempfile::tempdir().unwrap());
    let (cache, tile) = (folder.path().join("home/tiles"), tile_at(HERE, 14));
    let first = connect(&server, Some(&cache));
    assert!(first.held(tile).unwrap().is_due && server.asked().is_empty());
    assert_eq!(fetch(&first, tile).unwrap(), Some(RED));
    drop(first);
    let held = |tile| connect(&server, Some(&cache)).held(tile).unwrap();
    assert!(!held(tile).is_due && middle_of(&held(tile).picture.unwrap()) == RED);
    for other in [tile_at(HERE, 12), tile_at(HERE, 17)] {
        assert!(held(other).is_due && held(other).picture.is_some());
    }
    let [asked] = &server.asked()[..] else { panic!("{:?}", server.asked()) };
    assert!(asked.starts_with(&format!("GET /14/{}/{}.png", tile.column, tile.row)));
    assert!(asked.contains("user-agent: morplan/") && !asked.contains("no-cache"));
}

#[test]
fn an_old_tile_still_shows_and_is_asked_for_only_if_it_has_changed() {
    let server = TileServer::start(|head| match head.contains("if-none-match: \"v1\"") {
        true => reply(304, "", b""),
        false => reply(200, "cache-control: max-age=0\r\netag: \"v1\"\r\n", &png(RED)),
    });
    let (imagery, tile) = (connect(&server, None), tile_at(HERE, 14));
    fetch(&imagery, tile).unwrap();
    assert!(matches!(imagery.held(tile), Ok(Held { picture: Some(_), is_due: true })));
    assert_eq!(fetch(&imagery, tile).unwrap(), Some(RED));
    assert!(!imagery.held(tile).unwrap().is_due && server.asked().len() == 2);
}

#[test]
fn a_tile_lasts_as_its_server_says_and_else_for_a_week() {
    let expiry = |pairs: &[(&'static str, &str)]| {
        let pairs =
            pairs.iter().map(|&(name, it)| (HeaderName::from_static(name), it.parse().unwrap()));
        server::expiry(&pairs.collect::<HeaderMap>(), 1_000)
    };
    assert_eq!(expiry(&[]), Some(1_000 + 7 * 86_400));
    assert_eq!(expiry(&[("cache-control", "public, Max-Age=90"), ("age", "30")]), Some(1_060));
    assert_eq!(expiry(&[("expires", "Fri, 02 Jan 1970 00:00:00 GMT")]), Some(86_400));
    assert_eq!(expiry(&[("cache-control", "no-store")]), None);
}

#[test]
fn a_server_that_ends_at_a_coarser_zoom_is_enlarged_and_not_asked_again() {
    let server = TileServer::start(|head| match head.starts_with("GET /15/") {
        true => reply(200, "", &png(BLUE)),
        false => reply(404, "", b""),
    });
    let (imagery, tile) = (connect(&server, None), tile_at(HERE, 17));
    assert_eq!(fetch(&imagery, tile).unwrap(), Some(BLUE));
    assert!(matches!(imagery.held(tile), Ok(Held { picture: Some(_), is_due: false })));
    assert_eq!((server.asked().len(), imagery.pause()), (3, None));
}

#[test]
fn every_failure_brings_a_pause_and_leaves_nothing_in_the_cache() {
    let whole = reply(200, "", &png(RED));
    let huge = Pixmap::new(1_025, 1).unwrap().encode_png().unwrap();
    for (answer, cause, least_seconds) in [
        (reply(429, "", b""), "busy", 50),
        (reply(503, "", b""), "busy", 50),
        (reply(500, "", b""), "status 500", 1),
        (reply(403, "", b""), "status 403", 1),
        (reply(200, "", b"<html>Sign in</html>"), "sign in", 1),
        (reply(200, "", &huge), "not a small", 1),
        (reply(200, "", &vec![0; (4 << 20) + 1]), "not a small", 1),
        (whole[..whole.len() - 9].to_vec(), "cut short", 1),
    ] {
        let server = TileServer::start(move |_| answer.clone());
        let imagery = connect(&server, None);
        let backdrop =
            Backdrop::new(Arc::clone(&imagery), "", Strength::Full, &Budget::unlimited());
        let viewport = Viewport::new(&Projection::around([HERE]), [0.0; 2], 10.0, [600.0, 8.0]);
        assert!(backdrop.picture(&viewport, 1.0).is_none());
        assert!(backdrop.trouble().unwrap().contains(cause), "{:?}", backdrop.trouble());
        assert!(imagery.pause().unwrap().as_secs() >= least_seconds && server.asked().len() == 1);
    }
}

#[test]
fn a_full_cache_drops_its_oldest_and_its_file_stops_growing() {
    let folder = tempfile::tempdir().unwrap();
    let (path, tile) = (folder.path().join("tiles"), |column| Tile { zoom: 9, column, row: 0 });
    let mut cache = Cache::on_disk(&path).unwrap();
    cache.most_bytes = 200_000;
    for column in 0..100 {
        cache.put("a", tile(column), &Entry { body: vec![1; 20_000], ..Entry::default() }).unwrap();
    }
    assert_eq!(
        [0, 80, 95, 99].map(|it| cache.get("a", tile(it)).is_some()),
        [false, false, true, true]
    );
    assert!(cache.get("b", tile(99)).is_none());
    drop(cache);
    let bytes = std::fs::read(&path).unwrap();
    assert!(bytes.len() < 240_000);

    std::fs::write(&path, &bytes[..300]).unwrap();
    assert!(Cache::on_disk(&path).unwrap().get("a", tile(99)).is_none());
    std::fs::write(&path, "id,oil\n").unwrap();
    assert!(Cache::on_disk(&path).is_err());
    assert_eq!(std::fs::read(&path).unwrap(), b"id,oil\n");
}

#[test]
fn an_address_needs_a_place_for_each_number_and_names_one_server() {
    let tile = Tile { zoom: 3, column: 3, row: 5 };
    for (text, address) in [
        (" https://{s}.a.example/{zoom}/{x}/{y}{r}.png ", "https://a.a.example/3/3/5.png"),
        ("http://a.example/?z=%7Bz%7D&x={x}&y={-y}", "http://a.example/?z=3&x=3&y=2"),
        ("http://a.example/{q}", "http://a.example/213"),
    ] {
        let made = Template::parse(text).unwrap().address(tile).unwrap();
        assert_eq!(made, crate::import::download::Address::parse(address).unwrap());
    }
    for text in [
        "",
        "https://a.example/{z}/{x}",
        "file:///{z}/{x}/{y}",
        "http://a{x}.example/{z}/{y}",
        "http://a.example/{q}?{key}",
    ] {
        assert!(Template::parse(text).is_err(), "{text}");
    }
    let is_osm = |text| Template::parse(text).unwrap().is_openstreetmap();
    assert_eq!([OPENSTREETMAP, "http://notosm.org/{q}"].map(is_osm), [true, false]);
}
