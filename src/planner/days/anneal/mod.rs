//! Simulated annealing over all the days at once, by ruin and recreate.
//!
//! One step may move wells between units and days alike, which planning a day at a time cannot.

mod draft;
mod recreate;
mod ruin;

use fastrand::Rng;

use self::draft::Draft;
use self::recreate::{Rates, recreate};
pub use self::ruin::Neighbours;
use self::ruin::Ruin;
use super::objective::{Objective, Tally};
use super::rota::Rota;
use crate::problem::Tour;

/// Temperatures, as shares of what a usual stop gains.
const FIRST_HEAT: f64 = 0.45;
const LAST_HEAT: f64 = 0.015;
/// Spare time is worth this share of what it usually gains, and nothing at the very end.
const SPARE_TIME: f64 = 0.3;
/// While wells may be needlessly late, a step may make them later: the first temperature in days,
/// and the share of the run over which it falls to nothing.
const LATENESS_HEAT: f64 = 0.5;
const LATENESS_SHARE: f64 = 0.6;
const STEPS_BETWEEN_LOOKS: u64 = 16;

/// One run from a rota that fits. Any number of threads may share it.
pub struct Annealing<'a> {
    pub start: &'a Rota<'a>,
    pub objective: &'a Objective<'a>,
    pub neighbours: &'a Neighbours<'a>,
    /// No rota has more.
    pub best_punctuality: i64,
    pub steps: u64,
    /// The share of the run's time that has passed. It cools by this or by its steps, whichever
    /// is ahead.
    pub time_spent: &'a (dyn Fn() -> f64 + Sync),
}

impl Annealing<'_> {
    /// The best tally that it meets, and the tours of each day then.
    pub fn run(&self, mut rng: Rng) -> (Tally, Vec<Vec<Tour>>) {
        let mut draft = Draft::new(self.start.clone(), self.objective);
        let days = 0..self.start.horizon.count();
        let mut best =
            (draft.tally, days.map(|day| self.start.tours(day).to_vec()).collect::<Vec<_>>());
        let (per_stop, usual) = self.usual_gains();
        let (mut offered, mut queue, mut unsaved) = (Vec::new(), Vec::new(), Vec::new());
        let (mut progress, mut heat) = (0.0, 0.0);
        for step in 0..self.steps {
            if step % STEPS_BETWEEN_LOOKS == 0 {
                progress = (self.time_spent)().max(step as f64 / self.steps as f64);
                if progress >= 1.0 {
                    break;
                }
                heat = per_stop * FIRST_HEAT * (LAST_HEAT / FIRST_HEAT).powf(progress);
            }
            let rates = Rates { usual, spare: usual * SPARE_TIME * (1.0 - progress.powi(8)) };
            let neighbours = self.neighbours;
            Ruin { draft: &mut draft, neighbours, rng: &mut rng, offered: &mut offered }.run();
            recreate(&mut draft, &offered, rates, &mut rng, &mut queue);

            let ((gain, minutes), luck) = (draft.change(), -rng.f64().ln());
            let is_accepted = if gain.punctuality == 0 {
                gain.value as f64 - rates.spare * minutes + heat * luck > 0.0
                    || draft.tally > best.0
            } else {
                let may_be_late = best.0.punctuality < self.best_punctuality;
                let heat = LATENESS_HEAT * (1.0 - progress / LATENESS_SHARE);
                gain.punctuality > 0 || (may_be_late && gain.punctuality as f64 + heat * luck > 0.0)
            };
            if !is_accepted || !draft.fits() {
                draft.undo();
                continue;
            }
            for shift in draft.changed() {
                if !unsaved.contains(&shift.day) {
                    unsaved.push(shift.day);
                }
            }
            draft.commit();
            if draft.tally > best.0 {
                best.0 = draft.tally;
                for day in unsaved.drain(..) {
                    best.1[day].clone_from_slice(draft.rota.tours(day));
                }
            }
        }
        best
    }

    /// What the start's stops gain, for a stop and for a minute, in ticks of oil.
    fn usual_gains(&self) -> (f64, f64) {
        let (rota, horizon) = (self.start, self.start.horizon);
        let (mut value, mut stops, mut minutes) = (0.0, 0.0_f64, 0.0_f64);
        for day in 0..horizon.count() {
            for (tour, crew) in rota.tours(day).iter().zip(&horizon.workday(day).crews) {
                let gains = tour.iter().map(|&well| self.objective.gain(rota, well, day).value);
                value += gains.sum::<i64>().max(0) as f64;
                stops += tour.len() as f64;
                minutes += if crew.vehicle.works() { crew.vehicle.shift.0 } else { 0.0 };
            }
        }
        (value.max(1.0) / stops.max(1.0), value / minutes.max(1.0))
    }
}
