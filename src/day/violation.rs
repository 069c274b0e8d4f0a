//! A broken rule in words.

use tr::tr;

use super::Scenario;
use crate::problem::{Breach, Node, Violation};

impl Violation {
    pub fn describe(self, scenario: &Scenario) -> String {
        let name = |well: Node| scenario.place(well).0;
        match self {
            Self::NotAWell(_) => tr!("A stop is not a well of this field."),
            Self::PumpedTwice(well) => tr!("{well} is pumped twice.", well = name(well)),
            Self::NoRoad(well) => tr!("No road reaches {well}.", well = name(well)),
            Self::TooManyUnits { working } => tr!(
                "{working} units work, but the fleet has {units}.",
                working,
                units = scenario.fleet.units
            ),
            Self::Overtime { tour, by } => tr!(
                "{unit} works {time} of overtime.",
                unit = scenario.unit_name(tour),
                time = by.at_least_a_minute()
            ),
            Self::SkippedWellPumped(well) => {
                tr!("{well} is marked to skip, but is pumped.", well = name(well))
            }
            Self::RequiredWellMissed(well) => {
                tr!("{well} must be visited, but is not.", well = name(well))
            }
            Self::Breach { unit, rule } => breach(scenario, unit, rule),
        }
    }
}

fn breach(scenario: &Scenario, index: usize, rule: Breach) -> String {
    let (unit, wells) = (scenario.unit_name(index), &scenario.field.wells);
    match rule {
        Breach::Shut(well) => tr!(
            "{unit} pumps {well} outside its hours ({hours}).",
            unit,
            well = wells[well - 1].id,
            hours = wells[well - 1].hours
        ),
        Breach::NoEquipment(well) => tr!(
            "{well} needs {needs}, which {unit} does not have.",
            well = wells[well - 1].id,
            needs =
                scenario.fleet.unit(index).lacks(&wells[well - 1]).collect::<Vec<_>>().join(", "),
            unit
        ),
        Breach::Overflow(well) => {
            tr!("The tank of {unit} overflows at {well}.", unit, well = wells[well - 1].id)
        }
        Breach::NoBreak => tr!("{unit} has no room for its break.", unit),
        Breach::OffDuty if scenario.is_out_of_service(index) => {
            tr!("{unit} is out of service, but has stops.", unit)
        }
        Breach::OffDuty => tr!("{unit} has the day off, but has stops.", unit),
        Breach::Stranded => tr!("No open road leads {unit} home from where it is.", unit),
    }
}
