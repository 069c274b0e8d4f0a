//! The plan being changed: one ring of links for each unit, with a journal to undo a trial.

use super::problem_data::{ProblemData, Spot};

/// The unit of a well that nobody visits.
const NOBODY: u16 = u16::MAX;

#[derive(Clone, Copy)]
pub struct Link {
    pub previous: Spot,
    pub next: Spot,
    unit: u16,
    /// Ticks to `next`.
    pub leg: i32,
}

impl Link {
    const IDLE: Self = Self { previous: 0, next: 0, unit: NOBODY, leg: 0 };

    #[inline]
    pub fn unit(self) -> usize {
        usize::from(self.unit)
    }

    #[inline]
    pub fn is_visited(self) -> bool {
        self.unit != NOBODY
    }
}

/// Tours may be overtime.
pub struct Routes<'a> {
    pub data: &'a ProblemData<'a>,
    links: Vec<Link>,
    pub times: Vec<i64>,
    pub oil: i64,
    /// The spots whose links have changed since the last [`Routes::commit`].
    journal: Vec<[Spot; 3]>,
    kept_links: Vec<Link>,
    pub kept_times: Vec<i64>,
    pub kept_oil: i64,
}

impl<'a> Routes<'a> {
    /// `tours` has one tour for each unit, and no well twice.
    pub fn new(data: &'a ProblemData<'a>, tours: &[Vec<Spot>]) -> Self {
        let mut routes = Self {
            data,
            links: vec![Link::IDLE; data.size],
            times: vec![0; data.units],
            oil: tours.iter().flatten().map(|&well| data.oil[usize::from(well)]).sum(),
            journal: Vec::new(),
            kept_links: vec![Link::IDLE; data.size],
            kept_times: vec![0; data.units],
            kept_oil: 0,
        };
        for (unit, tour) in tours.iter().enumerate() {
            routes.relink(unit, tour);
        }
        routes.commit();
        routes
    }

    #[inline]
    pub fn link(&self, spot: Spot) -> Link {
        self.links[usize::from(spot)]
    }

    #[inline]
    pub fn wells_of(&self, unit: usize) -> impl Iterator<Item = Spot> {
        let first = self.links[unit].next;
        std::iter::successors(Some(first), |&spot| Some(self.link(spot).next))
            .take_while(move |&spot| usize::from(spot) != unit)
    }

    #[inline]
    pub fn overtime(&self) -> i64 {
        self.times.iter().map(|time| (time - self.data.limit).max(0)).sum()
    }

    /// Ticks that the well's tour is shorter without it. May be negative.
    #[inline]
    pub fn saving(&self, well: Spot) -> i64 {
        let link = self.link(well);
        let bypass = self.data.leg(link.previous, link.next);
        i64::from(self.link(link.previous).leg + link.leg - bypass)
    }

    #[inline]
    pub fn remove(&mut self, well: Spot) {
        let link = self.link(well);
        let bypass = self.data.leg(link.previous, link.next);
        self.times[link.unit()] += i64::from(bypass - self.link(link.previous).leg - link.leg);
        self.oil -= self.data.oil[usize::from(well)];
        let before = self.edit(link.previous);
        (before.next, before.leg) = (link.next, bypass);
        self.edit(link.next).previous = link.previous;
        *self.edit(well) = Link::IDLE;
        self.journal.push([link.previous, well, link.next]);
    }

    /// Gives the ticks of the legs to the well and from it.
    #[inline(always)]
    pub fn insert(&mut self, well: Spot, after: Spot) -> (i32, i32) {
        let old = self.link(after);
        let way_in = self.data.legs_to(well)[usize::from(after)];
        let way_out = self.data.leg(well, old.next);
        self.times[old.unit()] += i64::from(way_in + way_out - old.leg);
        self.oil += self.data.oil[usize::from(well)];
        let before = self.edit(after);
        (before.next, before.leg) = (well, way_in);
        self.edit(old.next).previous = well;
        *self.edit(well) = Link { previous: after, leg: way_out, ..old };
        self.journal.push([after, well, old.next]);
        (way_in, way_out)
    }

    #[inline]
    fn edit(&mut self, spot: Spot) -> &mut Link {
        &mut self.links[usize::from(spot)]
    }

    /// Gives the unit these wells. It is for moving visited wells about, and cannot be undone.
    pub fn relink(&mut self, unit: usize, wells: &[Spot]) {
        let depot = unit as Spot;
        let (mut previous, mut at) = (wells.last().copied().unwrap_or(depot), depot);
        let mut time = 0;
        for &next in wells.iter().chain([&depot]) {
            let leg = self.data.leg(at, next);
            self.links[usize::from(at)] = Link { previous, next, unit: depot, leg };
            self.kept_links[usize::from(at)] = self.link(at);
            time += i64::from(leg);
            (previous, at) = (at, next);
        }
        (self.times[unit], self.kept_times[unit]) = (time, time);
    }

    #[inline]
    pub fn commit(&mut self) {
        for spot in self.journal.as_flattened().iter().map(|&spot| usize::from(spot)) {
            self.kept_links[spot] = self.links[spot];
        }
        self.journal.clear();
        self.kept_times.copy_from_slice(&self.times);
        self.kept_oil = self.oil;
    }

    #[inline]
    pub fn undo(&mut self) {
        for spot in self.journal.as_flattened().iter().map(|&spot| usize::from(spot)) {
            self.links[spot] = self.kept_links[spot];
        }
        self.journal.clear();
        self.times.copy_from_slice(&self.kept_times);
        self.oil = self.kept_oil;
    }
}
