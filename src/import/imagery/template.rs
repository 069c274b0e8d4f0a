//! The address of a server's tiles, with places for each tile's numbers.

use tr::tr;

use super::{ImageryError, Tile};
use crate::import::download::Address;

pub const OPENSTREETMAP: &str = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";

pub fn openstreetmap_credit() -> String {
    tr!("© OpenStreetMap contributors")
}

#[derive(Clone, Debug, PartialEq)]
pub struct Template {
    text: String,
    host: String,
}

impl Template {
    pub const EXAMPLE: &str = "https://tiles.example/{z}/{x}/{y}.png";

    /// Takes the placeholders that QGIS and Leaflet take. Whatever the tile, the server is one.
    pub fn parse(text: &str) -> Result<Self, ImageryError> {
        let text = text.trim().replace("%7B", "{").replace("%7D", "}");
        let text = text.replace("{zoom}", "{z}").replace("{s}", "a").replace("{r}", "");
        let has = |placeholder: &str| text.contains(placeholder);
        let is_whole = has("{q}") || (has("{z}") && has("{x}") && (has("{y}") || has("{-y}")));
        let is_in_host = text.split('/').nth(2).is_some_and(|host| host.contains('{'));
        let mut template = Self { text: text.clone(), host: String::new() };
        let first = template.address(Tile { zoom: 1, column: 0, row: 0 });
        template.host = first?.host().to_lowercase();
        if is_whole && !is_in_host { Ok(template) } else { Err(ImageryError::Template) }
    }

    pub fn host(&self) -> &str {
        &self.host
    }

    /// Its servers give tiles only to someone who is looking at the map.
    pub fn is_openstreetmap(&self) -> bool {
        let host = format!(".{}", self.host.trim_end_matches('.'));
        [".openstreetmap.org", ".osm.org"].iter().any(|domain| host.ends_with(domain))
    }

    /// What tells its tiles from those of other addresses.
    pub(super) fn key(&self) -> &str {
        &self.text
    }

    pub(super) fn address(&self, tile: Tile) -> Result<Address, ImageryError> {
        let quarter = |bit: u8| (tile.column >> bit & 1) + 2 * (tile.row >> bit & 1);
        let values = [
            ("{z}", tile.zoom.to_string()),
            ("{x}", tile.column.to_string()),
            ("{y}", tile.row.to_string()),
            ("{-y}", tile.flipped().row.to_string()),
            ("{q}", (0..tile.zoom).rev().map(|bit| quarter(bit).to_string()).collect()),
        ];
        let text =
            values.iter().fold(self.text.clone(), |text, (it, value)| text.replace(it, value));
        Address::parse(&text).ok().filter(|_| !text.contains('{')).ok_or(ImageryError::Template)
    }
}
