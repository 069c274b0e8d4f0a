//! The synthetic fields built into the program. `sample_fields/generate.py` writes them.

use super::roads::{self, RoadError};
use super::{fleet, wells};
use crate::field::{EmptiedBy, Field, Fleet};
use crate::travel::Routing;

#[derive(Debug, PartialEq)]
pub struct Sample {
    pub name: &'static str,
    pub well_count: usize,
    /// Whether its wells have rates, for planning several days.
    pub refills: bool,
    wells_csv: &'static str,
    roads_file: &'static str,
    roads_geojson: &'static str,
    fleet_csv: Option<&'static str>,
}

macro_rules! sample {
    ($name:literal, $stem:literal, wells: $count:literal, refills: $refills:literal) => {
        Sample {
            name: $name,
            well_count: $count,
            refills: $refills,
            wells_csv: include_str!(concat!("../../sample_fields/", $stem, ".csv")),
            roads_file: concat!($stem, "_roads.geojson"),
            roads_geojson: include_str!(concat!("../../sample_fields/", $stem, "_roads.geojson")),
            fleet_csv: None,
        }
    };
}

/// The first is the one that the window opens on.
pub const SAMPLES: &[Sample] = &[
    sample!("Serra do Juazeiro", "serra_do_juazeiro", wells: 60, refills: false),
    sample!("Riacho das Emas", "riacho_das_emas", wells: 20, refills: true),
    sample!("Baixa da Jurema", "baixa_da_jurema", wells: 120, refills: true),
    sample!("Alto do Marmeleiro", "alto_do_marmeleiro", wells: 200, refills: false),
    Sample {
        fleet_csv: Some(include_str!("../../sample_fields/varzea_do_angico_fleet.csv")),
        ..sample!("Várzea do Angico", "varzea_do_angico", wells: 45, refills: false)
    },
];

impl Sample {
    /// The field with its roads, read as a user's files are.
    pub fn load(&self) -> Result<(Field, Routing), SampleError> {
        let field = wells::read_text(self.name, self.wells_csv)?;
        let roads = roads::read_text(self.roads_file, self.roads_geojson, &field)?;
        Ok((field, Routing { network: Some(roads.network), ..Routing::default() }))
    }

    /// The units that come with the sample's `field`, if it has any of its own.
    pub fn fleet(&self, field: &Field) -> Result<Option<Fleet>, SampleError> {
        let Some(text) = self.fleet_csv else { return Ok(None) };
        let shared = Fleet { emptied_by: EmptiedBy::Station, ..Fleet::default() };
        Ok(Some(fleet::read_text(self.name, text, field)?.into_fleet(&shared)))
    }

    /// Whether it shows the rules of a real day.
    pub fn has_rules(&self) -> bool {
        self.fleet_csv.is_some()
    }
}

#[derive(Debug, thiserror::Error)]
pub enum SampleError {
    #[error(transparent)]
    Wells(#[from] wells::ReadError),
    #[error(transparent)]
    Roads(#[from] RoadError),
    #[error(transparent)]
    Fleet(#[from] fleet::FleetFileError),
}

#[cfg(test)]
mod tests {
    use geo::line_intersection::line_intersection;

    use super::*;
    use crate::day::Scenario;
    use crate::field::Stock;
    use crate::support::Budget;
    use crate::travel::Travel;

    #[test]
    fn each_sample_is_what_it_says_and_every_well_has_a_road() {
        for sample in SAMPLES {
            let (field, routing) = sample.load().unwrap();
            let fleet = sample.fleet(&field).unwrap().unwrap_or_default();
            assert_eq!(field.stations.is_empty(), !sample.has_rules());
            Scenario::check_ready(&field, &fleet).unwrap();
            assert_eq!(field.wells.len(), sample.well_count);
            let refills = |stock| matches!(stock, Stock::Refilling(_));
            assert!(field.wells.iter().all(|well| refills(well.stock) == sample.refills));
            assert_eq!(field.wells.iter().any(|well| well.max_gap_days.is_some()), sample.refills);
            let travel =
                Travel::measure(&field, &routing, fleet.speed, &Budget::unlimited()).unwrap();
            assert!((1..=sample.well_count).all(|well| travel.reaches(well)), "{}", sample.name);
        }
    }

    #[test]
    fn no_two_roads_of_a_sample_cross_without_a_junction() {
        for sample in SAMPLES {
            let (_, routing) = sample.load().unwrap();
            let segments = routing.roads().iter().flat_map(|road| road.points.windows(2));
            let mut lines: Vec<geo::Line> = segments
                .map(|ends| geo::Line::new(ends[0].east_north(), ends[1].east_north()))
                .collect();
            let west = |line: &geo::Line| line.start.x.min(line.end.x);
            lines.sort_by(|a, b| west(a).total_cmp(&west(b)));
            for (at, &a) in lines.iter().enumerate() {
                for &b in lines[at + 1..].iter().take_while(|b| west(b) <= a.start.x.max(a.end.x)) {
                    let crosses = line_intersection(a, b).is_some_and(|found| found.is_proper());
                    assert!(!crosses, "{}: {a:?} and {b:?}", sample.name);
                }
            }
        }
    }
}
