//! Tries every way to make a plan of listed tours. The duals leave so little to spare that this is
//! often quicker than cutting and branching.

use super::branch::Solver;
use super::duals::DualPoint;
use super::route::{Route, ones};
use super::{Halt, MARGIN};
use crate::problem::Node;

/// Tours looked at between two polls, and what a plan that is checked counts for.
const WORK_BETWEEN_POLLS: usize = 100_000;
const WORK_OF_A_PLAN: usize = 1_000;
/// Covers the order of a sum in a row.
const ROW_ROUNDING: f64 = 1e-6;

type Wells = u128;

#[derive(Clone, Copy)]
struct Piece {
    wells: Wells,
    /// What it costs above the cheapest tour of its kind.
    excess: f64,
    index: u32,
    kind: u32,
}

struct Packing<'a> {
    solver: &'a Solver<'a>,
    tours: &'a [Route],
    /// For each bit, the dearest first: what it costs to leave that well out.
    forfeits: Vec<f64>,
    /// For each kind: the units left, and what it costs to leave one at home.
    units: Vec<usize>,
    idle: Vec<f64>,
    /// The most excess of a plan that matters.
    allowance: f64,
    bound: f64,
    chosen: Vec<usize>,
    /// For each tour, whether it was in a plan that matters.
    is_needed: Vec<bool>,
    work: usize,
    most_work: usize,
    next_poll: usize,
}

impl Solver<'_> {
    /// Offers the board every better plan of these tours, none of which costs less than `prices`
    /// knows. Gives the tours of the plans that mattered, or `None` if it took too much work.
    pub fn pack(
        &self,
        tours: &[Route],
        prices: &DualPoint,
        most_work: usize,
    ) -> Result<Option<Vec<Route>>, Halt> {
        let (places, rows) = (self.goal.places, &self.master.model.rows);
        let allowance = self.fixing_cutoff()? + MARGIN - prices.bound();
        let mut uses = vec![0; places.count];
        tours.iter().flat_map(|tour| tour.iter()).for_each(|&stop| uses[stop] += 1);
        let forfeit = |well: Node| match rows[well].lower > 0.0 {
            true => f64::INFINITY,
            false => -rows[well].worth(prices.duals[well]).1,
        };
        let (mut wells, absent): (Vec<Node>, Vec<Node>) =
            places.wells().partition(|&well| uses[well] > 0);
        if wells.len() > Wells::BITS as usize {
            return Ok(None);
        }
        // Of the wells that no plan can leave out, the one with the fewest tours branches least.
        let dearness = |well: Node| forfeit(well).min(allowance.max(0.0) + MARGIN);
        wells.sort_by(|&a, &b| dearness(b).total_cmp(&dearness(a)).then(uses[a].cmp(&uses[b])));
        let mut bits = vec![0; places.count];
        wells.iter().enumerate().for_each(|(bit, &well)| bits[well] = 1 << bit);
        let piece = |(index, tour): (usize, &Route)| Piece {
            wells: tour.iter().fold(0, |wells, &stop| wells | bits[stop]),
            excess: (prices.route(tour) - prices.least[tour.kind]).max(0.0),
            index: index as u32,
            kind: tour.kind as u32,
        };
        let mut pieces: Vec<Piece> = tours.iter().enumerate().map(piece).collect();
        pieces.sort_unstable_by(|a, b| a.excess.total_cmp(&b.excess));

        let kinds = || self.goal.kinds.all.iter();
        let mut packing = Packing {
            solver: self,
            tours,
            forfeits: wells.iter().map(|&well| forfeit(well)).collect(),
            units: kinds()
                .map(|kind| rows[self.goal.kind_row(kind.index)].upper as usize)
                .collect(),
            idle: prices.least.iter().map(|least| (-least).max(0.0)).collect(),
            allowance,
            bound: prices.bound(),
            chosen: Vec::new(),
            is_needed: vec![false; tours.len()],
            work: 0,
            most_work,
            next_poll: WORK_BETWEEN_POLLS,
        };
        pieces.retain(|piece| packing.units[piece.kind as usize] > 0);
        let open = wells.iter().fold(0, |open, &well| open | bits[well]);
        match packing.extend(pieces, open, absent.into_iter().map(forfeit).sum()) {
            Err(Halt::TooLarge) => Ok(None),
            done => done.map(|()| {
                let needed =
                    tours.iter().zip(packing.is_needed).filter(|(_, is_needed)| *is_needed);
                Some(needed.map(|(tour, _)| tour.clone()).collect())
            }),
        }
    }
}

impl Packing<'_> {
    /// `pieces` fit beside those chosen, cheapest first. `open` wells are neither pumped nor paid for.
    fn extend(
        &mut self,
        mut pieces: Vec<Piece>,
        mut open: Wells,
        mut excess: f64,
    ) -> Result<(), Halt> {
        loop {
            self.poll(pieces.len())?;
            let within_reach = pieces.iter().fold(0, |wells, piece| wells | piece.wells);
            excess += ones(open & !within_reach).map(|bit| self.forfeits[bit]).sum::<f64>();
            open &= within_reach;
            if excess > self.allowance {
                return Ok(());
            } else if open == 0 {
                return self.finish(excess);
            }
            let well: Wells = 1 << open.trailing_zeros();
            let (through, others): (Vec<Piece>, Vec<Piece>) =
                pieces.into_iter().partition(|piece| piece.wells & well != 0);
            for piece in through {
                let spare = self.allowance - excess - piece.excess;
                if spare < 0.0 {
                    break;
                }
                self.units[piece.kind as usize] -= 1;
                let is_last = self.units.iter().all(|&left| left == 0);
                let cheap =
                    if is_last { 0 } else { others.partition_point(|it| it.excess <= spare) };
                self.poll(cheap)?;
                let fits =
                    |it: &&Piece| it.wells & piece.wells == 0 && self.units[it.kind as usize] > 0;
                let beside = others[..cheap].iter().filter(fits).copied().collect();
                self.chosen.push(piece.index as usize);
                self.extend(beside, open & !piece.wells, excess + piece.excess)?;
                self.chosen.pop();
                self.units[piece.kind as usize] += 1;
            }
            pieces = others;
            let spare = self.allowance - excess - self.forfeits[well.trailing_zeros() as usize];
            pieces.truncate(pieces.partition_point(|piece| piece.excess <= spare));
        }
    }

    fn finish(&mut self, excess: f64) -> Result<(), Halt> {
        let (solver, goal) = (self.solver, self.solver.goal);
        let idle: f64 =
            self.units.iter().zip(&self.idle).map(|(&left, cost)| left as f64 * cost).sum();
        if excess + idle > self.allowance {
            return Ok(());
        }
        let plan = || self.chosen.iter().map(|&index| &self.tours[index]);
        let cost: f64 = plan().map(|tour| goal.cost(tour)).sum();
        let mut limits =
            solver.master.model.rows[goal.own_rows()..].iter().filter(|row| !row.is_cut());
        let is_allowed = |row: &super::rows::Row| {
            let sum: f64 = plan().map(|tour| row.sum.of(tour)).sum();
            row.lower - ROW_ROUNDING <= sum && sum <= row.upper + ROW_ROUNDING
        };
        if cost <= self.bound + self.allowance && limits.all(is_allowed) {
            goal.board.offer(&goal.kinds.tours_of(plan()));
            self.work += WORK_OF_A_PLAN;
            self.chosen.iter().for_each(|&index| self.is_needed[index] = true);
            self.allowance = solver.fixing_cutoff()? + MARGIN - self.bound;
        }
        self.poll(WORK_OF_A_PLAN / 10)
    }

    fn poll(&mut self, work: usize) -> Result<(), Halt> {
        self.work += work + 20;
        if self.work < self.next_poll {
            return Ok(());
        }
        self.next_poll = self.work + WORK_BETWEEN_POLLS;
        self.allowance = self.solver.fixing_cutoff()? + MARGIN - self.bound;
        if self.work > self.most_work { Err(Halt::TooLarge) } else { Ok(()) }
    }
}
