//! Tours as lines and wells as points, for a GIS.

use geojson::{Feature, FeatureCollection, GeometryValue};

use super::Subject;
use super::features::{self, Shape};
use crate::field::Position;

pub fn render(subject: Subject<'_>) -> String {
    let all = (0..subject.plans().len()).flat_map(|index| features::of_plan(subject, index));
    let written = all.map(|feature| {
        let geometry = match feature.shape {
            Shape::Point(at) => GeometryValue::new_point(at.east_north()),
            Shape::Line(line) => {
                GeometryValue::new_line_string(line.into_iter().map(Position::east_north))
            }
        };
        Feature { properties: feature.properties.as_object().cloned(), ..Feature::from(geometry) }
    });
    format!("{}\n", FeatureCollection::new(written))
}
