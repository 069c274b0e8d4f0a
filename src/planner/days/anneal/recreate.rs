//! Filling the shifts that a ruin has changed, in a noisy order of gain for the time.

use fastrand::Rng;

use super::super::objective::Tally;
use super::super::rota::Shift;
use super::draft::Draft;
use crate::problem::Node;

const MOST_NOISE: f64 = 0.8;
/// The share of offers that are passed over, so that no choice is forced.
const BLINKS: f64 = 0.02;
/// An offer lapses once another stop at its well has left it less than this share of its gain.
const STILL_GOOD: f64 = 0.8;
/// A well is not weighed if its pumping alone yields less than up to this share of the usual.
const MOST_CUT_OFF: f64 = 0.8;
/// A shift is taken to be full once its rules have refused so many wells.
const MOST_REFUSALS: usize = 3;
/// A tour's first stops bear the drive from the depot, and are not asked to pay for it.
const PIONEERS: usize = 3;

/// In ticks of oil for a minute.
#[derive(Clone, Copy)]
pub struct Rates {
    /// What the rota's stops gain.
    pub usual: f64,
    /// What spare time is worth to later steps.
    pub spare: f64,
}

pub struct Offer {
    /// Wells that are due come first.
    rank: (bool, f64),
    gain: Tally,
    well: Node,
    /// Among the changed shifts.
    index: usize,
}

/// `queue` is only room to work in.
pub fn recreate(
    draft: &mut Draft<'_>,
    wells: &[Node],
    rates: Rates,
    rng: &mut Rng,
    queue: &mut Vec<Offer>,
) {
    let shifts: Vec<Shift> = draft.changed().collect();
    // Wells share a detour, so each is charged only a part of it.
    let (shared, noise) = (0.2 + 0.8 * rng.f64(), MOST_NOISE * rng.f64());
    let cut_off = MOST_CUT_OFF * rng.f64() * rates.usual;
    for (index, &shift) in shifts.iter().enumerate() {
        let (problem, room) = (draft.problem(shift), draft.room(shift));
        for &well in wells {
            let operation = problem.operation(well);
            if operation > room || !draft.may_take(shift, well) {
                continue;
            }
            let gain = draft.objective.gain(&draft.rota, well, shift.day);
            let is_due = gain.punctuality > 0;
            if !is_due && gain.value as f64 <= cut_off * operation {
                continue;
            }
            let Some(place) = draft.place(shift, well) else { continue };
            let minutes = operation + 2.0 + shared * (place.minutes - operation).max(0.0);
            let rank = match is_due {
                true => gain.punctuality as f64 / minutes * rng.f64(),
                false => gain.value as f64 / minutes * (1.0 + noise * rng.f64()),
            };
            queue.push(Offer { rank: (is_due, rank), gain, well, index });
        }
    }
    queue.sort_unstable_by(|a, b| b.rank.0.cmp(&a.rank.0).then(b.rank.1.total_cmp(&a.rank.1)));
    let mut refusals = vec![0; shifts.len()];
    for Offer { gain: offered, well, index, .. } in queue.drain(..) {
        let shift = shifts[index];
        if draft.problem(shift).operation(well) > draft.room(shift)
            || (refusals[index] >= MOST_REFUSALS && offered.punctuality == 0)
            || draft.rota.is_visited(well, shift.day)
            || rng.f64() < BLINKS
        {
            continue;
        }
        let gain = draft.objective.gain(&draft.rota, well, shift.day);
        let (is_due, value) = (gain.punctuality > 0, gain.value as f64);
        if !is_due && (offered.punctuality > 0 || value < STILL_GOOD * offered.value as f64) {
            continue;
        }
        let Some(place) = draft.place(shift, well) else { continue };
        let pays = value > rates.spare * place.minutes || draft.rota.tour(shift).len() < PIONEERS;
        if (is_due || pays) && !draft.insert(shift, well, place) {
            refusals[index] += 1;
        }
    }
}
