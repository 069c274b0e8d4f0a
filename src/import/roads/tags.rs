//! The attributes of one line or point, sorted into its level, its rules and the rest.

use super::rules::{Rules, is_no};
use super::vocabulary::Role;
use crate::import::source::is_blank;
use crate::travel::Structure;

#[derive(Debug, Default)]
pub struct Tags {
    pub rules: Rules,
    pub structure: Option<Structure>,
    pub is_area: bool,
    /// From OpenStreetMap, which gives every road a `highway` and holds much else.
    pub is_osm: bool,
    /// Keys and values that may say what the line is.
    pub rest: Vec<(String, String)>,
    layer: i8,
}

impl Tags {
    pub fn of_osm() -> Self {
        Self { is_osm: true, ..Self::default() }
    }

    pub fn add(&mut self, key: &str, value: &str) {
        let (key, value) = (key.trim(), value.trim());
        let is_set = || !is_no(value);
        match key.to_lowercase().as_str() {
            _ if is_blank(value) => {}
            "bridge" | "ponte" | "puente" => {
                self.structure = is_set().then_some(Structure::Bridge).or(self.structure);
            }
            "tunnel" | "tunel" | "túnel" => {
                self.structure = is_set().then_some(Structure::Tunnel).or(self.structure);
            }
            "layer" if value.parse::<f64>().is_ok() => {
                self.layer = value.parse::<f64>().map_or(0, |layer| layer as i8);
            }
            "area" => self.is_area |= value == "yes",
            "osm_id" | "@id" => self.is_osm = true,
            // GDAL packs the tags that have no column as "key"=>"value","key"=>"value".
            "other_tags" => {
                let pairs = value.split("\",\"").filter_map(|pair| pair.split_once("\"=>\""));
                let pairs =
                    pairs.map(|(key, value)| (key.trim_matches('"'), value.trim_matches('"')));
                // Packed tags within packed tags could go deeper than the stack.
                let is_plain = |key: &str| !key.trim().eq_ignore_ascii_case("other_tags");
                for (key, value) in pairs.filter(|(key, _)| is_plain(key)) {
                    self.add(key, value);
                }
            }
            _ if self.rules.add(key, value) => {}
            _ => {
                let named = match value.to_lowercase().as_str() {
                    "bridge" | "ponte" | "puente" | "viaduct" | "viaduto" => {
                        Some(Structure::Bridge)
                    }
                    "tunnel" | "tunel" | "túnel" => Some(Structure::Tunnel),
                    _ => None,
                };
                self.structure = self.structure.or(named.filter(|_| Role::of(key) == Role::Type));
                self.rest.push((key.into(), value.into()));
            }
        }
    }

    /// 0 on the ground, more on a bridge, less in a tunnel.
    pub fn level(&self) -> i8 {
        match (self.layer, self.structure) {
            (0, Some(Structure::Bridge)) => 1,
            (0, Some(Structure::Tunnel)) => -1,
            (layer, _) => layer,
        }
    }

    /// OpenStreetMap has thousands of keys, and only these say whether a way is a road.
    pub fn role_in_osm(key: &str, role: Role) -> Role {
        match (key, role) {
            ("route", _) => Role::Thing,
            ("surface", _) | (_, Role::Highway | Role::Thing) => role,
            _ => Role::Irrelevant,
        }
    }
}
