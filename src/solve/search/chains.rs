//! For fields where legs are barred, so that some wells fit only in chains and no single one can
//! be put in: a walk leaves a tour, passes through free wells, and joins the tour again.

use fastrand::Rng;

use super::problem_data::{ProblemData, Spot};
use super::random::RandomNumbers;

/// The share of runs that begin with walks: so many times that of the wells that fit no unit
/// alone, within limits.
const RUNS: (f64, [f64; 2]) = (5.0, [0.15, 0.5]);
/// A walk goes on to one of so many nearest wells.
const SUCCESSORS: usize = 8;
const LONGEST_WALK: usize = 40;
/// The first and the last temperature, in the oil of a usual well.
const HEAT: (f64, f64) = (1.0, 0.15);
/// A whole shift costs this share of the oil that a unit can expect.
const THRIFT: f64 = 0.3;

pub struct Chains<'a> {
    data: &'a ProblemData<'a>,
    /// Of the runs of the search.
    pub share: f64,
    /// For each unit, in ticks.
    shifts: Vec<i64>,
    /// For each spot.
    successors: Vec<Vec<Spot>>,
}

/// Tours that fit their shifts, each between two visits to its depot.
struct Rings {
    rings: Vec<Vec<Spot>>,
    /// For each spot, its unit and its index there.
    places: Vec<Option<(usize, usize)>>,
}

impl<'a> Chains<'a> {
    /// `None` for a usual field.
    pub fn new(data: &'a ProblemData<'a>, shifts: Vec<i64>) -> Option<Self> {
        let fits_alone = |well: Spot| {
            let trip = |depot| i64::from(data.leg(depot, well) + data.leg(well, depot));
            shifts.iter().zip(0..).any(|(&shift, depot)| trip(depot) <= shift)
        };
        let chained = data.wells().filter(|&well| !fits_alone(well)).count();
        if chained == 0 {
            return None;
        }
        let share =
            (RUNS.0 * chained as f64 / data.wells().len() as f64).clamp(RUNS.1[0], RUNS.1[1]);
        let longest = shifts.iter().copied().max()?;
        let successors = |from: Spot| {
            let is_open = |&to: &Spot| to != from && i64::from(data.leg(from, to)) <= longest;
            let mut open: Vec<Spot> = data.wells().filter(is_open).collect();
            open.sort_by_key(|&to| data.leg(from, to));
            open.truncate(SUCCESSORS * if data.is_well(from) { 1 } else { data.units });
            open
        };
        Some(Self {
            data,
            successors: (0..data.wells().end).map(successors).collect(),
            shifts,
            share,
        })
    }

    /// Anneals the tours over so many walks. Those that pass their shift are emptied first.
    pub fn improve(&self, tours: &mut [Vec<Spot>], walks: u64, rng: &mut Rng) {
        let data = self.data;
        let mut plan = Rings { rings: vec![Vec::new(); data.units], places: vec![None; data.size] };
        for (unit, tour) in tours.iter_mut().enumerate() {
            let ring = |tour: &[Spot]| [&[unit as Spot], tour, &[unit as Spot]].concat();
            if self.ticks(&ring(tour)) > self.shifts[unit] {
                tour.clear();
            }
            plan.set(unit, ring(tour));
        }
        let usual = (data.all_oil as f64 / data.wells().len() as f64).max(1.0);
        let mut most: i64 = plan.rings.iter().map(|ring| self.worth(ring)).sum();
        let mut worth = most;
        for walk in 0..walks {
            let unit = rng.below(data.units);
            let oil = worth % (data.all_oil + 1);
            let per_tick = THRIFT * oil as f64 / self.shifts.iter().sum::<i64>().max(1) as f64;
            let Some(ring) = self.walk(&plan, unit, rng) else { continue };
            let gain = self.worth(&ring) - self.worth(&plan.rings[unit]);
            let longer = self.ticks(&ring) - self.ticks(&plan.rings[unit]);
            let heat = usual * HEAT.0 * (HEAT.1 / HEAT.0).powf(walk as f64 / walks as f64);
            if rng.accepts(per_tick * longer as f64 - gain as f64, heat) {
                plan.set(unit, ring);
                worth += gain;
            }
            if worth > most {
                most = worth;
                for (tour, ring) in tours.iter_mut().zip(&plan.rings) {
                    *tour = ring[1..ring.len() - 1].to_vec();
                }
            }
        }
    }

    /// The richest other ring within the shift that one walk from any stop of the unit gives.
    fn walk(&self, plan: &Rings, unit: usize, rng: &mut Rng) -> Option<Vec<Spot>> {
        let (data, ring) = (self.data, &plan.rings[unit]);
        let left_at = rng.below(ring.len() - 1);
        let mut head = ring[..=left_at].to_vec();
        let mut time = self.ticks(&head);
        // The walk may take later stops of this ring, and must then join it beyond them.
        let mut first_joint = left_at + 1;
        let mut best: Option<(i64, Vec<Spot>)> = None;
        for _ in 0..=LONGEST_WALK {
            let at = head[head.len() - 1];
            for tail in (first_joint..ring.len()).map(|joint| &ring[joint..]) {
                let spare = self.shifts[unit] - time - i64::from(data.leg(at, tail[0]));
                if spare >= 0 && self.ticks(tail) <= spare {
                    let (worth, joined) =
                        (self.worth(&head) + self.worth(tail), [&head, tail].concat());
                    if joined != *ring && best.as_ref().is_none_or(|best| worth > best.0) {
                        best = Some((worth, joined));
                    }
                }
            }
            let is_free = |&&well: &&Spot| {
                plan.places[usize::from(well)].is_none_or(|(owner, _)| owner == unit)
                    && time + i64::from(data.leg(at, well)) <= self.shifts[unit]
                    && !head.contains(&well)
            };
            let free = self.successors[usize::from(at)].iter().filter(is_free);
            let Some(&next) = free.clone().nth(rng.below(free.count())) else { break };
            if let Some((_, index)) = plan.places[usize::from(next)] {
                first_joint = first_joint.max(index + 1);
            }
            time += i64::from(data.leg(at, next));
            head.push(next);
        }
        best.map(|(_, ring)| ring)
    }

    fn ticks(&self, path: &[Spot]) -> i64 {
        path.windows(2).map(|leg| i64::from(self.data.leg(leg[0], leg[1]))).sum()
    }

    /// A required well outweighs all the oil.
    fn worth(&self, path: &[Spot]) -> i64 {
        let data = self.data;
        let worth = |at: usize| data.oil[at] + i64::from(data.required[at]) * (data.all_oil + 1);
        path.iter().map(|&spot| worth(usize::from(spot))).sum()
    }
}

impl Rings {
    fn set(&mut self, unit: usize, ring: Vec<Spot>) {
        self.rings[unit].iter().for_each(|&spot| self.places[usize::from(spot)] = None);
        for (index, &spot) in ring.iter().enumerate() {
            self.places[usize::from(spot)] = Some((unit, index));
        }
        self.rings[unit] = ring;
    }
}
