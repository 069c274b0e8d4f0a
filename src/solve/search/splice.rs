//! Moves that cut tours at a few legs and join the pieces anew: 2-opt, swapped tails, and long
//! strings moved or exchanged. Running sums price each in constant time, in either direction.

use fastrand::Rng;

use super::penalties::Penalties;
use super::problem_data::Spot;
use super::random::RandomNumbers;
use super::routes::Routes;

/// A new leg joins a stop to one of so many neighbours.
const REACH: usize = 10;

/// A spot in the list of all tours, each of which has its depot at both ends.
#[derive(Clone, Copy)]
struct Entry {
    spot: Spot,
    unit: u16,
    /// Ticks from the depot to here.
    ahead: i64,
    /// Ticks from here back to the depot, against the tour's direction.
    back: i64,
}

/// Entries from the first to the second, backwards if the second is the lower.
type Piece = (usize, usize);

/// The tours as arrays, as of the last [`Splicer::read`].
pub struct Splicer {
    entries: Vec<Entry>,
    /// The entries of each tour's two depots.
    ends: Vec<(usize, usize)>,
    /// Each visited well's entry.
    position: Vec<usize>,
    pub stops: Vec<Spot>,
    joined: [Vec<Spot>; 2],
}

/// What a move is judged by.
pub struct Judge<'r, 'a> {
    pub routes: &'r mut Routes<'a>,
    pub penalties: &'r Penalties,
    pub temperature: f64,
    pub rng: &'r mut Rng,
}

impl Splicer {
    pub fn new(routes: &Routes<'_>) -> Self {
        let mut splicer = Self {
            entries: Vec::new(),
            ends: Vec::new(),
            position: vec![0; routes.data.size],
            stops: Vec::new(),
            joined: Default::default(),
        };
        splicer.read(routes);
        splicer
    }

    pub fn read(&mut self, routes: &Routes<'_>) {
        self.entries.clear();
        self.ends.clear();
        self.stops.clear();
        for depot in 0..routes.data.units as Spot {
            let first = self.entries.len();
            let mut entry = Entry { spot: depot, unit: depot, ahead: 0, back: 0 };
            self.entries.push(entry);
            loop {
                let link = routes.link(entry.spot);
                entry.ahead += i64::from(link.leg);
                entry.back += i64::from(routes.data.leg(link.next, entry.spot));
                entry.spot = link.next;
                self.position[usize::from(entry.spot)] = self.entries.len();
                self.entries.push(entry);
                if entry.spot == depot {
                    break;
                }
                self.stops.push(entry.spot);
            }
            self.ends.push((first, self.entries.len() - 1));
        }
    }

    /// Tries the moves that would put a random stop beside one of its neighbours, and makes the
    /// first that is accepted. There must be a stop.
    #[inline]
    pub fn attempt(&mut self, judge: &mut Judge<'_, '_>) -> bool {
        let a = self.position[usize::from(self.stops[judge.rng.below(self.stops.len())])];
        let b = self.near(a, judge);
        let is_made = if self.entries[a].unit == self.entries[b].unit {
            self.within(a.min(b), a.max(b), judge)
        } else {
            self.between(a, b, judge)
        };
        if is_made {
            self.read(judge.routes);
        }
        is_made
    }

    /// The entry of a stop close to this entry, or failing that of any stop.
    #[inline]
    fn near(&self, entry: usize, judge: &mut Judge<'_, '_>) -> usize {
        let (spot, data) = (self.entries[entry].spot, judge.routes.data);
        let neighbours = if data.is_well(spot) { data.neighbours(spot) } else { &[] };
        let neighbour = neighbours.get(judge.rng.below(REACH)).copied();
        let any = self.stops[judge.rng.below(self.stops.len())];
        let stop = neighbour.filter(|&well| judge.routes.link(well).is_visited()).unwrap_or(any);
        self.position[usize::from(stop)]
    }

    #[inline]
    fn ends_of(&self, entry: usize) -> (usize, usize) {
        self.ends[usize::from(self.entries[entry].unit)]
    }

    /// `a` is not after `b`.
    fn within(&mut self, a: usize, b: usize, judge: &mut Judge<'_, '_>) -> bool {
        if b < a + 2 {
            return false;
        }
        let (start, end) = self.ends_of(a);
        if self.try_join([&[(start, a), (b, a + 1), (b + 1, end)]], judge)
            || self.try_join([&[(start, a - 1), (b - 1, a), (b, end)]], judge)
        {
            return true;
        }
        let c = self.near(a + 1, judge);
        if (b..end).contains(&c) {
            self.try_join([&[(start, a), (b, c), (a + 1, b - 1), (c + 1, end)]], judge)
        } else if (a + 2..b).contains(&c) {
            self.try_join([&[(start, a), (b, c), (a + 1, c - 1), (b + 1, end)]], judge)
                || self.try_join([&[(start, a), (b, c + 1), (a + 1, c), (b + 1, end)]], judge)
        } else if (start + 1..a).contains(&c) {
            self.try_join([&[(start, c), (a + 1, b - 1), (c + 1, a), (b, end)]], judge)
        } else {
            false
        }
    }

    fn between(&mut self, a: usize, b: usize, judge: &mut Judge<'_, '_>) -> bool {
        let ((start_a, end_a), (start_b, end_b)) = (self.ends_of(a), self.ends_of(b));
        let (head, tail) = ((start_a, a), (a + 1, end_a));
        if self.try_join([&[head, (b, end_b)], &[(start_b, b - 1), tail]], judge)
            || self.try_join([&[head, (b, start_b)], &[(end_b, b + 1), tail]], judge)
            || self
                .try_join([&[(start_a, a - 1), (b - 1, start_b)], &[(end_b, b), (a, end_a)]], judge)
        {
            return true;
        }
        // The string from `b` to `c` goes in after `a`, in place of what lies before `resume`.
        let resume = a + 1 + judge.rng.below(end_a - a) * usize::from(judge.rng.bool());
        let c = self.near(resume, judge);
        if !(start_b..end_b).contains(&c) {
            return false;
        }
        let taker = [head, (b, c), (resume, end_a)];
        let (before, after) = ((start_b, b.min(c) - 1), (b.max(c) + 1, end_b));
        if resume == a + 1 {
            return self.try_join([&taker, &[before, after]], judge);
        }
        let given = if b <= c { (a + 1, resume - 1) } else { (resume - 1, a + 1) };
        self.try_join([&taker, &[before, given, after]], judge)
    }

    /// Each new tour goes to the unit of its first piece.
    #[inline(always)]
    fn try_join<const N: usize>(
        &mut self,
        tours: [&[Piece]; N],
        judge: &mut Judge<'_, '_>,
    ) -> bool {
        let mut cost = 0.0;
        for pieces in tours {
            let unit = usize::from(self.entries[pieces[0].0].unit);
            let time = self.time(pieces, judge.routes);
            cost += judge.penalties.change(unit, judge.routes.times[unit], time);
        }
        let is_accepted = cost != 0.0 && judge.rng.accepts(cost, judge.temperature);
        if is_accepted {
            self.join(&tours, judge.routes);
        }
        is_accepted
    }

    #[inline(always)]
    fn time(&self, pieces: &[Piece], routes: &Routes<'_>) -> i64 {
        let mut time = 0;
        for (index, &(from, to)) in pieces.iter().enumerate() {
            let (first, last) = (&self.entries[from], &self.entries[to]);
            // Whichever way the piece runs, the other difference is not positive.
            time += (last.ahead - first.ahead).max(first.back - last.back);
            if index > 0 {
                let before = self.entries[pieces[index - 1].1].spot;
                time += i64::from(routes.data.leg(before, first.spot));
            }
        }
        time
    }

    #[cold]
    fn join(&mut self, tours: &[&[Piece]], routes: &mut Routes<'_>) {
        for (pieces, spots) in tours.iter().zip(&mut self.joined) {
            spots.clear();
            for &(from, to) in *pieces {
                let first = spots.len();
                spots.extend(self.entries[from.min(to)..=from.max(to)].iter().map(|e| e.spot));
                if from > to {
                    spots[first..].reverse();
                }
            }
            routes.relink(usize::from(spots[0]), &spots[1..spots.len() - 1]);
        }
    }
}
