//! Map files, a feature at a time, whether they hold wells or roads.

mod balloon;
mod dbase;
pub mod geojson;
pub mod geopackage;
pub mod gpx;
pub mod kml;
pub mod shapefile;
mod wkb;
pub mod xml;

/// A point as the file writes it, east first.
pub type RawPoint = [f64; 2];

pub struct Feature {
    /// In the file's order.
    pub attributes: Vec<(String, Value)>,
    pub geometry: Geometry,
}

pub enum Value {
    Text(String),
    Number(f64),
    /// A JSON list or object.
    Nested(serde_json::Value),
}

/// All parts of a feature; none if it has no place.
#[derive(Default)]
pub struct Geometry {
    pub points: Vec<RawPoint>,
    pub lines: Vec<Vec<RawPoint>>,
    /// Whether it has parts that were not read, such as areas.
    pub has_others: bool,
    /// Whether a part was left out as its coordinates cannot be read.
    pub is_broken: bool,
}

impl Geometry {
    /// `None` stands for one that cannot be read.
    fn add_point(&mut self, point: Option<RawPoint>) {
        let point = point.filter(is_finite);
        self.is_broken |= point.is_none();
        self.points.extend(point);
    }

    fn add_line(&mut self, line: Option<Vec<RawPoint>>) {
        let line = line.filter(|line| line.iter().all(is_finite));
        (self.is_broken, self.has_others) =
            (self.is_broken || line.is_none(), self.has_others || line.is_none());
        self.lines.extend(line);
    }

    pub fn is_line_or_area(&self) -> bool {
        self.points.is_empty() && (self.has_others || !self.lines.is_empty())
    }
}

fn is_finite(point: &RawPoint) -> bool {
    point.iter().all(|value| value.is_finite())
}

impl From<serde_json::Value> for Value {
    fn from(json: serde_json::Value) -> Self {
        use serde_json::Value as Json;
        match json {
            Json::Null => Self::Text(String::new()),
            Json::String(text) => Self::Text(text),
            Json::Array(_) | Json::Object(_) => Self::Nested(json),
            // Whole numbers stay digits, as a long well number would not survive in a float.
            _ => match json.as_f64().filter(|_| json.is_f64()) {
                Some(number) => Self::Number(number),
                None => Self::Text(json.to_string()),
            },
        }
    }
}
