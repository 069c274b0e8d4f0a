//! The columns of the wells table: what each shows, how it sorts, and how it takes typing.

use std::cmp::Ordering;

use tr::tr;

use crate::app::inputs::{parse_clock, parse_date, parse_minutes, parse_number};
use crate::app::map::Scene;
use crate::field::{Field, FieldError, Oil, Position, Refill, Stock, Well};
use crate::import::fleet::read_equipment;
use crate::project::Project;
use crate::support::locale;
use crate::support::text::natural_order;

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub enum Cell {
    Name,
    Oil,
    Minutes,
    Mark,
    Plan,
    Rate,
    MaxOil,
    LastPumped,
    MaxGap,
    Opens,
    Closes,
    Needs,
    Water,
    /// The first or second number of the position, as people write it.
    Place(usize),
}

impl Cell {
    pub const ALL: [Self; 15] = [
        Self::Name,
        Self::Oil,
        Self::Minutes,
        Self::Mark,
        Self::Plan,
        Self::Rate,
        Self::MaxOil,
        Self::LastPumped,
        Self::MaxGap,
        Self::Opens,
        Self::Closes,
        Self::Needs,
        Self::Water,
        Self::Place(0),
        Self::Place(1),
    ];

    pub fn title(self, field: &Field) -> String {
        let unit = field.oil_unit.symbol();
        match self {
            Self::Name => tr!("Well"),
            Self::Oil => tr!("Oil ({unit})", unit),
            Self::Minutes => tr!("Minutes"),
            Self::Mark => tr!("Mark"),
            Self::Plan => tr!("In the plan"),
            Self::Rate => tr!("{unit} a day", unit),
            Self::MaxOil => tr!("Full at ({unit})", unit),
            Self::LastPumped => tr!("Last pumped"),
            Self::MaxGap => tr!("Most days apart"),
            Self::Opens => tr!("Opens"),
            Self::Closes => tr!("Closes"),
            Self::Needs => tr!("Needs"),
            Self::Water => tr!("Water (%)"),
            Self::Place(0) if field.is_on_globe() => tr!("Latitude"),
            Self::Place(_) if field.is_on_globe() => tr!("Longitude"),
            Self::Place(axis) => ["x (m)", "y (m)"][axis].into(),
        }
    }

    pub fn help(self) -> Option<String> {
        match self {
            Self::Minutes => Some(tr!("Connecting, pumping and disconnecting.")),
            Self::LastPumped => Some(tr!(
                "A well with no date counts as pumped the day before the first day that is recorded. A date in italics is assumed, and is no record."
            )),
            Self::Rate => Some(tr!(
                "A well that gets a rate keeps its oil, to the nearest day's worth: its last-pumped date is set to match."
            )),
            Self::MaxGap => Some(tr!("Days ahead visits the well at least this often.")),
            Self::Opens | Self::Closes => Some(tr!("Pumping begins and ends within these times.")),
            Self::Needs => Some(tr!("Words that a unit must have as its equipment or its name.")),
            Self::Water => {
                Some(tr!("The share of water in what is pumped. It takes room in the tank."))
            }
            _ => None,
        }
    }

    pub fn width(self) -> f32 {
        match self {
            Self::Name => 140.0,
            Self::Plan => 185.0,
            Self::Minutes | Self::Opens | Self::Closes => 76.0,
            Self::Mark | Self::Oil | Self::Rate | Self::MaxOil => 116.0,
            Self::LastPumped | Self::MaxGap => 122.0,
            _ => 100.0,
        }
    }

    /// The oil of a well that refills follows from its rate; a level and a date need a rate.
    pub fn is_typed(self, well: &Well) -> bool {
        match self {
            Self::Mark | Self::Plan => false,
            Self::Oil => refill(well).is_none(),
            Self::MaxOil | Self::LastPumped => refill(well).is_some(),
            _ => true,
        }
    }

    pub fn text(self, scene: &Scene, index: usize) -> String {
        let well = &scene.field.wells[index];
        match self {
            Self::Name => well.id.clone(),
            Self::Mark => crate::app::day::inspector::mark_label(well.visit),
            Self::Plan => scene.wells[index].status.describe(scene),
            Self::LastPumped => refill(well)
                .and_then(|refill| refill.last_pumped)
                .map(locale::date)
                .unwrap_or_default(),
            Self::Opens => well.hours.from.map(String::from).unwrap_or_default(),
            Self::Closes => well.hours.until.map(String::from).unwrap_or_default(),
            Self::Needs => Vec::from_iter(well.needs.iter().cloned()).join(" "),
            _ => self.number(scene, index).map(locale::editable).unwrap_or_default(),
        }
    }

    fn number(self, scene: &Scene, index: usize) -> Option<f64> {
        let well = &scene.field.wells[index];
        match self {
            Self::Oil => (well.stock != Stock::Unknown).then(|| scene.wells[index].oil.amount()),
            Self::Minutes => well.operation.map(|time| time.0),
            Self::Rate => refill(well).map(|refill| refill.per_day.amount()),
            Self::MaxOil => refill(well)?.max_oil.map(Oil::amount),
            Self::MaxGap => well.max_gap_days.map(f64::from),
            Self::Water => Some(well.water_cut_pct).filter(|&cut| cut > 0.0),
            Self::Place(axis) => Some(well.position.written()[axis]),
            _ => None,
        }
    }

    pub fn compare(self, scene: &Scene, a: usize, b: usize) -> Ordering {
        let (first, second) = (&scene.field.wells[a], &scene.field.wells[b]);
        let last_pumped = |well| refill(well).and_then(|refill| refill.last_pumped);
        match self {
            Self::Name => natural_order(&first.id, &second.id),
            Self::Mark => first.visit.cmp(&second.visit),
            Self::Plan => scene.wells[a].status.cmp(&scene.wells[b].status),
            Self::Opens | Self::Closes | Self::Needs => {
                self.text(scene, a).cmp(&self.text(scene, b))
            }
            Self::LastPumped => last_pumped(first).cmp(&last_pumped(second)),
            _ => {
                self.number(scene, a).partial_cmp(&self.number(scene, b)).unwrap_or(Ordering::Equal)
            }
        }
    }

    /// The well with `typed` in this cell. An empty cell takes the value away.
    pub fn written(
        self,
        project: &Project,
        scene: &Scene,
        index: usize,
        typed: &str,
    ) -> Result<Well, String> {
        let mut well = scene.field.wells[index].clone();
        let given = Some(typed).filter(|typed| !typed.is_empty());
        let number = || given.map(parse_number).transpose();
        let too_much = FieldError::Oil(well.id.clone());
        let oil = || {
            number()?.map(|amount| Oil::new(amount).ok_or_else(|| too_much.to_string())).transpose()
        };
        match (self, &mut well.stock) {
            (Self::Name, _) => well.id = given.ok_or_else(|| tr!("A well needs a name."))?.into(),
            (Self::Oil, stock) => *stock = oil()?.map_or(Stock::Unknown, Stock::Fixed),
            (Self::Minutes, _) => well.operation = given.map(parse_minutes).transpose()?,
            (Self::Rate, stock) => {
                let held = scene.wells[index].oil;
                *stock = oil()?.map_or(Stock::Fixed(held), |per_day| {
                    Stock::Refilling(match *stock {
                        Stock::Refilling(earlier) => Refill { per_day, ..earlier },
                        _ => Refill::holding(project.date, held, per_day),
                    })
                });
            }
            (Self::MaxOil, Stock::Refilling(refill)) => refill.max_oil = oil()?,
            (Self::LastPumped, Stock::Refilling(refill)) => {
                refill.last_pumped = given.map(parse_date).transpose()?
            }
            (Self::MaxGap, _) => {
                let days = given.map(|typed| {
                    typed
                        .parse()
                        .ok()
                        .filter(|&days| days > 0)
                        .ok_or_else(|| tr!("“{typed}” is not a whole number of days.", typed))
                });
                well.max_gap_days = days.transpose()?;
            }
            (Self::Opens, _) => well.hours.from = given.map(parse_clock).transpose()?,
            (Self::Closes, _) => well.hours.until = given.map(parse_clock).transpose()?,
            (Self::Needs, _) => well.needs = read_equipment(typed),
            (Self::Water, _) => well.water_cut_pct = number()?.unwrap_or_default(),
            (Self::Place(axis), _) => {
                let mut pair = well.position.written();
                pair[axis] = parse_number(typed)?;
                well.position = Position::from_written(well.position.is_on_globe(), pair);
            }
            _ => {}
        }
        Ok(well)
    }
}

fn refill(well: &Well) -> Option<Refill> {
    if let Stock::Refilling(refill) = well.stock { Some(refill) } else { None }
}
