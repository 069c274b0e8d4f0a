//! What the attributes of a line say: whether a truck can drive it, and what road it is.

use crate::import::source::is_blank;
use crate::support::text::words;
use crate::travel::RoadClass;

/// OpenStreetMap's `highway` values for roads, without their `_link` and `_grade` endings.
const DRIVABLE: &[&str] = &[
    "trunk",
    "primary",
    "secondary",
    "tertiary",
    "unclassified",
    "residential",
    "living_street",
    "service",
    "track",
    "road",
    "unknown",
];
/// Values for what is no road, in a file that may also use words of its own.
const NOT_DRIVABLE: &[&str] = &[
    "footway",
    "footpath",
    "path",
    "steps",
    "cycleway",
    "bridleway",
    "pedestrian",
    "corridor",
    "platform",
    "elevator",
    "via_ferrata",
    "proposed",
    "planned",
    "construction",
    "abandoned",
    "razed",
    "raceway",
    "busway",
    "bus_guideway",
    "bus_stop",
    "escape",
    "rest_area",
    "services",
    "no",
    "stream",
    "river",
    "canal",
    "ditch",
    "drain",
    "rail",
    "railway",
    "pipeline",
    "fence",
];
/// Keys that mark a line as something else, unless it is a highway too.
const OTHER_THINGS: &[&str] = &[
    "waterway",
    "railway",
    "aerialway",
    "power",
    "barrier",
    "natural",
    "boundary",
    "landuse",
    "building",
    "man_made",
];
const CLASS_KEYS: &[&str] = &["class", "road_class", "type", "road_type", "kind", "classe", "tipo"];
const SURFACE_KEYS: &[&str] = &["surface", "revestimento", "revestimen", "pavimento"];
const PAVED: &[&str] = &[
    "paved",
    "asphalt",
    "concrete",
    "chipseal",
    "paving",
    "sett",
    "cobblestone",
    "asfalto",
    "asfaltada",
    "pavimentada",
    "pavimentado",
];
const DIRT: &[&str] = &[
    "dirt",
    "unpaved",
    "gravel",
    "compacted",
    "ground",
    "earth",
    "sand",
    "mud",
    "grass",
    "clay",
    "pebblestone",
    "terra",
    "cascalho",
    "picarra",
    "leito",
    "nao",
];
const TRACK: &[&str] = &["track", "trilha", "carrocavel"];

#[derive(Debug, Default)]
pub struct Tags {
    highway: Option<String>,
    class: Option<RoadClass>,
    surface: Option<RoadClass>,
    is_other_thing: bool,
    is_never_road: bool,
    layer: i8,
    /// 1 for a bridge, -1 for a tunnel.
    structure: i8,
    pub is_one_way: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Road(Kind),
    /// Its carriageways and ramps are one-way by nature, and a unit is too slow for it.
    Motorway,
    NoRoad,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Kind {
    pub class: RoadClass,
    pub level: i8,
}

impl Tags {
    pub fn add(&mut self, key: &str, value: &str) {
        let (key, value) = (key.trim().to_lowercase(), value.trim().to_lowercase());
        let is_yes = !matches!(value.as_str(), "no" | "false" | "f" | "n" | "0" | "nao" | "não");
        match key.as_str() {
            _ if is_blank(&value) => {}
            "highway" | "fclass" => self.highway = Some(value),
            "bridge" | "ponte" if is_yes => self.structure = 1,
            "tunnel" | "tunel" if is_yes => self.structure = -1,
            "layer" => self.layer = value.parse::<f64>().map_or(0, |layer| layer as i8),
            // Geofabrik writes B for both ways, and F or T for one.
            "oneway" | "one_way" => self.is_one_way |= value == "f" || (is_yes && value != "b"),
            "junction" => self.is_one_way |= value == "roundabout",
            "area" => self.is_never_road |= value == "yes",
            // GDAL packs the tags that have no column as "key"=>"value","key"=>"value".
            "other_tags" => {
                let pairs = value.split("\",\"").filter_map(|pair| pair.split_once("\"=>\""));
                let pairs =
                    pairs.map(|(key, value)| (key.trim_matches('"'), value.trim_matches('"')));
                // Packed tags within packed tags could go deeper than the stack.
                for (key, value) in pairs.filter(|(key, _)| key.trim() != "other_tags") {
                    self.add(key, value);
                }
            }
            key if CLASS_KEYS.contains(&key) => {
                self.is_other_thing |= value != "no" && NOT_DRIVABLE.contains(&value.as_str());
                self.class = self.class.or(class_named(&value));
            }
            key if SURFACE_KEYS.contains(&key) => self.surface = class_named(&value),
            key => self.is_other_thing |= is_yes && OTHER_THINGS.contains(&key),
        }
    }

    /// OpenStreetMap tags every road, and holds much else.
    pub fn verdict_in_osm(&self) -> Verdict {
        match self.highway() {
            Some(highway) if highway == "motorway" || DRIVABLE.contains(&highway) => self.verdict(),
            _ => Verdict::NoRoad,
        }
    }

    /// In a file of roads, a line is a road unless it says otherwise.
    pub fn verdict(&self) -> Verdict {
        let class = match self.highway() {
            _ if self.is_never_road => return Verdict::NoRoad,
            Some("motorway") => return Verdict::Motorway,
            Some(highway) if NOT_DRIVABLE.contains(&highway) => return Verdict::NoRoad,
            None if self.is_other_thing => return Verdict::NoRoad,
            highway => self.class.or(highway.and_then(class_named)).or(self.surface),
        };
        let level = if self.layer == 0 { self.structure } else { self.layer };
        Verdict::Road(Kind { class: class.unwrap_or(RoadClass::Paved), level })
    }

    fn highway(&self) -> Option<&str> {
        let highway = self.highway.as_deref()?.trim_end_matches("_link");
        highway.split("_grade").next()
    }
}

/// The class of the first word that names one, so that `não pavimentada` is dirt.
fn class_named(text: &str) -> Option<RoadClass> {
    let classes = [(PAVED, RoadClass::Paved), (DIRT, RoadClass::Dirt), (TRACK, RoadClass::Track)];
    words(text).iter().find_map(|word| {
        classes.iter().find(|(names, _)| names.contains(&word.as_str())).map(|&(_, class)| class)
    })
}
