//! Entries to a field.

use tr::tr;

use super::depot::Kind;
use super::entries::Entry;
use super::report::Report;
use super::{Choices, MappedTable, Note, status};
use crate::field::{Depot, Field, Hours, Minutes, OilUnit, Station};

/// Of the entries that have a position. The first depot is the default.
pub fn build(
    sides: &[MappedTable],
    entries: &[Entry],
    oil_unit: OilUnit,
    choices: &Choices,
    report: &mut Report,
) -> Field {
    let mut field = Field { oil_unit, ..Field::default() };
    let mut rows = Vec::new();
    for Entry { id, kind, position, given, latest } in entries {
        let Some((id, position)) = position.map(|at| (id.clone(), at)) else { continue };
        match kind {
            Kind::Well => {
                field.wells.push(given.well(id, position));
                rows.push(latest);
            }
            Kind::Depot if field.depot.is_none() => field.depot = Some(Depot { id, position }),
            Kind::Depot => field.other_depots.push(Depot { id, position }),
            Kind::Station => field.stations.push(Station {
                id,
                position,
                unloading: given.operation.unwrap_or(Minutes(0.0)),
                hours: given.hours(),
            }),
        }
    }
    let those = |kind: Kind, test: fn(&Entry) -> bool| {
        let fitting = entries.iter().filter(|entry| entry.kind == kind && test(entry));
        fitting.map(|entry| entry.id.clone()).collect()
    };
    report.list(those(Kind::Station, |entry| entry.given.operation.is_none()), |_| {
        Note::warning(tr!("These stations have no operation time, so unloading there takes none:"))
    });
    report.list(those(Kind::Depot, |entry| entry.given.hours() != Hours::default()), |_| {
        Note::warning(tr!("A depot has no opening hours: each unit has its start and its shift. Those of these depots were not read:"))
    });
    for (at, side) in sides.iter().enumerate() {
        let wells =
            field.wells.iter().zip(&rows).filter_map(|(well, rows)| Some((well, rows[at]?)));
        status::check(side, &wells.collect::<Vec<_>>(), choices, report);
    }
    field
}
