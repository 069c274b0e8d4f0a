//! Against a server of the test's own, on loopback.

use serde_json::json;

use super::formats::overpass;
use super::*;
use crate::import::download::Address;
use crate::import::download::tests::{reply, serve};

fn fetched(status: u16, body: &str) -> (Result<RoadImport, RoadError>, String) {
    let (address, asked) = serve(reply(status, body));
    let result = fetch(
        &Address::parse(&address).unwrap(),
        &corners(),
        &Default::default(),
        &Budget::unlimited(),
    );
    (result, asked.recv().unwrap())
}

#[test]
fn the_server_is_sent_a_rounded_area_and_its_roads_are_credited() {
    let (import, asked) = fetched(200, &overpass(json!({})).to_string());
    let import = import.unwrap();
    assert_eq!(metres(&import, &corners()), ALONG_THE_SIDES);
    assert!(import.network.name().contains("OpenStreetMap"));
    assert!(
        asked.contains("-0.04%2C-39.04%2C0.04%2C-38.96") && !asked.contains("38.99"),
        "{asked}"
    );
}

#[test]
fn each_bad_reply_has_its_own_message_with_the_server_s_name() {
    let whole = overpass(json!({})).to_string();
    for (status, body, expected) in [
        (429, "", "busy"),
        (504, "", "busy"),
        (200, "<p>The server is probably too busy to handle your request.</p>", "busy"),
        (200, &whole[..60], "incomplete"),
        (200, r#"{"elements": [], "remark": "runtime error: Query timed out"}"#, "gave up"),
        (200, "", "empty"),
        (200, r#"{"elements": []}"#, "no roads around this field"),
        (200, "<html>Sign in</html>", "not an Overpass server's"),
        (400, "", "refused"),
    ] {
        let message = fetched(status, body).0.unwrap_err().to_string();
        assert!(message.starts_with("127.0.0.1: ") && message.contains(expected), "{message}");
    }
}

#[test]
fn no_area_is_made_of_a_vast_field_or_of_one_on_a_plane() {
    let vast = field(true, [[-39.0, 0.0], [-38.0, 0.0], [-38.0, 1.0]]);
    assert!(matches!(Area::around(&vast), Err(Fault::AreaTooLarge(_))));
    assert!(matches!(Area::around(&field(false, IN_UTM)), Err(Fault::NotOnGlobe)));
}
