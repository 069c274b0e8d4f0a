//! The one comparison that ranks rotas, and what a single visit adds to it.

use std::ops::{Add, Sub};

use super::horizon::{Day, Horizon};
use super::outlook::Outlook;
use super::rota::{Rota, Wait};
use crate::problem::Node;

/// A stop that was planned earlier stays unless a change gains one part in so many of its oil.
const LOYALTY_PARTS: i64 = 25;

/// Least lateness first, most value second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tally {
    /// Minus the days overdue, summed over the wells.
    pub punctuality: i64,
    /// Ticks of oil: what is pumped, and what the wells are worth afterwards.
    pub value: i64,
}

pub struct Objective<'a> {
    horizon: &'a Horizon<'a>,
    outlook: Outlook,
    /// For each node, its days in the earlier plans and what keeping each is worth.
    loyalty: Vec<Vec<(Day, i64)>>,
}

impl<'a> Objective<'a> {
    pub fn new(horizon: &'a Horizon<'a>, outlook: Outlook) -> Self {
        Self { horizon, outlook, loyalty: vec![Vec::new(); horizon.wells().end] }
    }

    /// From now on, favours the stops that `rota` has on `day`.
    pub fn favour(&mut self, rota: &Rota<'_>, day: Day) {
        for &well in rota.tours(day).iter().flatten() {
            self.loyalty[well].push((day, rota.held(well, day).ticks() / LOYALTY_PARTS));
        }
    }

    pub fn tally(&self, rota: &Rota<'_>) -> Tally {
        let of_well = |well| rota.waits(well).map(move |wait| self.of_wait(well, wait));
        self.horizon.wells().flat_map(of_well).fold(Tally::default(), Add::add)
    }

    /// What a visit on `day` adds, given all the others.
    #[inline]
    pub fn gain(&self, rota: &Rota<'_>, well: Node, day: Day) -> Tally {
        let wait = rota.wait_over(well, day);
        self.of_wait(well, Wait { until: Some(day), ..wait })
            + self.of_wait(well, Wait { since: self.horizon.night(day), ..wait })
            - self.of_wait(well, wait)
    }

    #[inline]
    fn of_wait(&self, well: Node, Wait { since, until }: Wait) -> Tally {
        let (horizon, tank) = (self.horizon, self.horizon.tank(well));
        let now = horizon.night(until.unwrap_or(horizon.count()));
        let value = match until {
            Some(day) => {
                let kept = self.loyalty[well].iter().find(|&&(other, _)| other == day);
                tank.held(since, now) + kept.map_or(0, |&(_, worth)| worth)
            }
            None => self.outlook.value(well, now - since.max(tank.emptied)),
        };
        Tally { punctuality: -tank.lateness(since, now), value }
    }
}

impl Add for Tally {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { punctuality: self.punctuality + other.punctuality, value: self.value + other.value }
    }
}

impl Sub for Tally {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { punctuality: self.punctuality - other.punctuality, value: self.value - other.value }
    }
}
