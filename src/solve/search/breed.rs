//! Where a run starts: from nothing, from a plan with a piece cut out, or from two plans crossed.

use fastrand::Rng;

use super::problem_data::{ProblemData, Spot};
use super::random::RandomNumbers;
use super::repair::repair;
use super::routes::Routes;

/// How often a fleet's child takes a whole tour from the donor, not a stretch of one.
const WHOLE_TOUR: f64 = 0.35;

/// Tours that are yet to be repaired.
pub struct Sketch {
    pub tours: Vec<Vec<Spot>>,
    /// Wells to draw the tours towards.
    pub pioneers: Vec<Spot>,
}

impl Sketch {
    pub fn of(tours: Vec<Vec<Spot>>) -> Self {
        Self { tours, pioneers: Vec::new() }
    }

    pub fn blank(data: &ProblemData<'_>) -> Self {
        Self::of(vec![Vec::new(); data.units])
    }

    /// Each unit is sent its own random way.
    pub fn scattered(data: &ProblemData<'_>, rng: &mut Rng) -> Self {
        let mut sketch = Self::blank(data);
        for unit in 0..data.units {
            sketch.add_pioneer(data, Some(unit), rng);
        }
        for _ in 0..rng.below(3) {
            sketch.add_pioneer(data, None, rng);
        }
        sketch
    }

    /// One tour loses a long stretch, and the plan is drawn to a well that it left out.
    pub fn mutant(data: &ProblemData<'_>, parent: &[Vec<Spot>], rng: &mut Rng) -> Self {
        let mut sketch = Self::of(parent.to_vec());
        sketch.add_pioneer(data, None, rng);
        let tour = &mut sketch.tours[rng.below(data.units)];
        let length = (tour.len() as f64 * rng.between(0.1, 1.0)).round() as usize;
        let first = rng.below(tour.len() - length + 1);
        tour.drain(first..first + length);
        sketch
    }

    /// The parent, with stretches of the donor's tours in place of its own.
    pub fn child(
        data: &ProblemData<'_>,
        parent: &[Vec<Spot>],
        donor: &[Vec<Spot>],
        rng: &mut Rng,
    ) -> Self {
        let mut sketch = Self::of(parent.to_vec());
        for _ in 0..=rng.below(data.units.div_ceil(2)) {
            sketch.graft(data, donor[rng.below(data.units)].clone(), rng);
        }
        sketch
    }

    pub fn repaired<'a>(&self, data: &'a ProblemData<'a>, rng: &mut Rng) -> Routes<'a> {
        let mut routes = Routes::new(data, &self.tours);
        repair(&mut routes, &self.pioneers, rng);
        routes
    }

    /// Picks an unvisited well, the better of two, to start a unit's tour or to go anywhere.
    fn add_pioneer(&mut self, data: &ProblemData<'_>, unit: Option<usize>, rng: &mut Rng) {
        let visited = members(data, self.tours.iter().flatten());
        let idle: Vec<Spot> = data.wells().filter(|&well| !visited[usize::from(well)]).collect();
        let worth = |well: &&Spot| data.worth[usize::from(**well)];
        let drawn = [rng.choice(&idle), rng.choice(&idle)].into_iter().flatten();
        if let Some(&well) = drawn.max_by(|a, b| worth(a).total_cmp(&worth(b))) {
            self.pioneers.push(well);
            if let Some(unit) = unit {
                self.tours[unit].push(well);
            }
        }
    }

    /// Between two wells that the scion shares with the tour most like it, follows the scion.
    fn graft(&mut self, data: &ProblemData<'_>, mut scion: Vec<Spot>, rng: &mut Rng) {
        let in_scion = members(data, &scion);
        let overlap = |unit: &usize| {
            self.tours[*unit].iter().filter(|&&well| in_scion[usize::from(well)]).count()
        };
        let first = rng.below(data.units);
        let unit = (first..data.units).chain(0..first).max_by_key(overlap).unwrap_or(first);
        let stock = &self.tours[unit];
        let mut joints = joints(data, stock, &scion);
        if joints.windows(2).filter(|pair| pair[0].1 > pair[1].1).count() * 2 > joints.len() {
            scion.reverse();
            joints = self::joints(data, stock, &scion);
        }
        let (start, end) = ((0, 0), (stock.len(), scion.len()));
        let (mut from, mut to) = (start, end);
        if !joints.is_empty() && (data.units == 1 || !rng.chance(WHOLE_TOUR)) {
            from = joints[rng.below(joints.len())];
            to = joints[rng.below(joints.len())];
            let is_crossed = (from.0 < to.0) != (from.1 < to.1);
            (from, to) = if is_crossed || from == to || rng.chance(1.0 / 3.0) {
                if rng.bool() { (start, from) } else { (from, end) }
            } else {
                (from.min(to), from.max(to))
            };
        }
        let stretch = &scion[from.1..to.1];
        let taken = members(data, stretch);
        let is_left = |well: &Spot| !taken[usize::from(*well)];
        let head = stock[..from.0].iter().copied().filter(is_left);
        let tail = stock[to.0..].iter().copied().filter(is_left);
        let grafted = head.chain(stretch.iter().copied()).chain(tail).collect();
        self.tours.iter_mut().for_each(|tour| tour.retain(is_left));
        self.tours[unit] = grafted;
    }
}

fn members<'w>(data: &ProblemData<'_>, wells: impl IntoIterator<Item = &'w Spot>) -> Vec<bool> {
    let mut is_member = vec![false; data.size];
    wells.into_iter().for_each(|&well| is_member[usize::from(well)] = true);
    is_member
}

/// Where each well that is on both tours stands in the one and in the other.
fn joints(data: &ProblemData<'_>, one: &[Spot], other: &[Spot]) -> Vec<(usize, usize)> {
    let mut in_other = vec![None; data.size];
    for (index, &well) in other.iter().enumerate() {
        in_other[usize::from(well)] = Some(index);
    }
    let joint = |(index, &well): (usize, &Spot)| Some((index, in_other[usize::from(well)]?));
    one.iter().enumerate().filter_map(joint).collect()
}
