//! A map's roads and the planner's edits as GeoJSON, for a GIS or for another project.

use serde_json::{Value, json};

use super::{Road, Routing, Structure};
use crate::field::Position;

impl Routing {
    /// Every stretch as it is driven, in the tags that the reader knows; then each edit as it was
    /// made, with its kind in `edit`. `None` if there is no map.
    pub fn to_geojson(&self) -> Option<String> {
        let network = self.network().filter(|network| network.road_map().is_some())?;
        let roads =
            self.roads().iter().zip(0..).map(|(road, id)| stretch(road, self.closed.contains(&id)));
        let traces = self.edits.traces.iter().map(|trace| {
            let edit = if trace.recorded { "recorded" } else { "drawn" };
            line(json!({"edit": edit, "class": trace.class}), &trace.points)
        });
        let changes = self.edits.changes.iter().map(|change| {
            line(
                json!({"edit": "changed", "class": change.class, "direction": change.direction}),
                &change.points,
            )
        });
        let entrances = self.edits.entrances.iter().map(|it| {
            line(json!({"edit": "entrance", "well": it.well}), &[it.well_position, it.on_road])
        });
        let features = roads.chain(traces).chain(changes).chain(entrances);
        let features: Vec<String> = features.map(|feature| feature.to_string()).collect();
        let (source, features) = (json!(network.name()), features.join(",\n"));
        Some(format!(
            "{{\"type\":\"FeatureCollection\",\"source\":{source},\"features\":[\n{features}\n]}}\n"
        ))
    }
}

fn stretch(road: &Road, is_closed: bool) -> Value {
    let word = |is_so: bool| if is_so { "yes" } else { "no" };
    if road.is_barrier() {
        let properties = json!({"barrier": if is_closed { "yes" } else { "gate" }});
        return feature(properties, "Point", json!(road.points[0].east_north()));
    }
    let properties = json!({
        "class": road.class,
        "oneway": word(road.traits.one_way),
        "closed": word(is_closed),
        "bridge": word(road.traits.structure == Some(Structure::Bridge)),
        "tunnel": word(road.traits.structure == Some(Structure::Tunnel)),
    });
    line(properties, &road.points)
}

fn line(properties: Value, points: &[Position]) -> Value {
    feature(properties, "LineString", points.iter().map(|at| json!(at.east_north())).collect())
}

fn feature(properties: Value, kind: &str, coordinates: Value) -> Value {
    let geometry = json!({"type": kind, "coordinates": coordinates});
    json!({"type": "Feature", "properties": properties, "geometry": geometry})
}
