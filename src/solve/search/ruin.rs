//! The first half of a step: takes strings of stops out around a well, and gathers the unvisited
//! wells and the legs near it.

use fastrand::Rng;

use super::insertion_points::InsertionPoints;
use super::problem_data::Spot;
use super::random::RandomNumbers;
use super::routes::Routes;

/// Visited wells around a centre whose legs are opened.
const NEAR_STOPS: usize = 22;
/// Unvisited wells around a centre that get a chance.
const MOST_NEWCOMERS: usize = 16;
const MOST_STRINGS: usize = 3;
const LONGEST_STRING: usize = 9;
/// How often a step works on a larger scale, to trade a whole cluster.
const LARGE: f64 = 0.02;
/// How often a step has a second centre, so that time saved here can be spent there.
const SECOND_CENTRE: f64 = 0.15;
/// How often the centre is any well at all, not a stop.
const ANY_CENTRE: f64 = 0.3;
/// How often a tour that has lost a string may lose another.
const SAME_TOUR: f64 = 0.45;
/// How often a string leaves a few stops standing in its middle.
const SPLIT: f64 = 0.2;
/// How often poor wells are passed over as newcomers.
const CHOOSY: f64 = 0.7;
const LARGE_SCALE: usize = 4;

#[derive(Default)]
pub struct Ruin {
    /// The wells taken out, and the newcomers.
    pub loose: Vec<Spot>,
    /// An unvisited centre.
    pub pioneer: Option<Spot>,
    /// Spots whose legs are to be opened.
    anchors: Vec<Spot>,
    removed: Vec<Spot>,
}

impl Ruin {
    /// `stops` are the wells that were visited a moment ago.
    pub fn strike(
        &mut self,
        routes: &mut Routes<'_>,
        insertion_points: &mut InsertionPoints,
        stops: &[Spot],
        rng: &mut Rng,
    ) {
        self.loose.clear();
        self.anchors.clear();
        self.removed.clear();
        self.pioneer = None;
        let scale = if rng.chance(LARGE) { LARGE_SCALE } else { 1 };
        let centres = if rng.chance(SECOND_CENTRE) { 2 } else { 1 };
        for _ in 0..centres {
            let first = self.anchors.len();
            let centre = pick_centre(routes, stops, rng);
            self.gather(routes, centre, stops, scale, rng);
            let strings = 1 + rng.below(MOST_STRINGS.div_ceil(centres));
            self.cut_strings(routes, first, strings, LONGEST_STRING * scale, rng);
        }
        self.loose.extend_from_slice(&self.removed);
        // A depot's legs let a well move to a unit that is far away, or at home.
        self.anchors.push(rng.below(routes.data.units) as Spot);
        insertion_points.open_around(routes, &self.anchors);
    }

    /// Notes the stops and the newcomers nearest to the centre.
    fn gather(
        &mut self,
        routes: &Routes<'_>,
        centre: Spot,
        stops: &[Spot],
        scale: usize,
        rng: &mut Rng,
    ) {
        let data = routes.data;
        if routes.link(centre).is_visited() {
            self.anchors.push(centre);
        } else {
            self.pioneer = Some(centre);
            self.loose.push(centre);
            self.anchors.extend(nearest_leg(routes, centre, stops));
        }
        let bar = if rng.chance(CHOOSY) { modest_worth(routes, stops, rng) } else { 0.0 };
        let neighbours = data.neighbours(centre);
        let (mut anchors, mut loose) = (self.anchors.len(), self.loose.len());
        let is_small = stops.len() <= NEAR_STOPS;
        let most_anchors = anchors + NEAR_STOPS.min(stops.len().saturating_sub(1));
        let most_loose = loose + rng.below(MOST_NEWCOMERS * scale + 1);
        self.anchors.resize(most_anchors + 1, 0);
        self.loose.resize(most_loose + 1, 0);
        // Three wells in four are considered. Each is written down, and counted only if it is
        // wanted: a branch here would be a coin toss.
        let mut considered = rng.u64(..) | rng.u64(..);
        let (anchor_slots, loose_slots) = (&mut self.anchors[..], &mut self.loose[..]);
        for &well in neighbours {
            let is_visited = routes.link(well).is_visited();
            let is_promising = (data.worth[usize::from(well)] >= bar) & (considered & 1 == 1);
            considered = considered.rotate_right(1);
            (anchor_slots[anchors], loose_slots[loose]) = (well, well);
            anchors += usize::from(is_visited & (anchors < most_anchors));
            loose += usize::from(!is_visited & is_promising & (loose < most_loose));
            if anchors == most_anchors && (loose == most_loose || !is_small) {
                break;
            }
        }
        self.anchors.truncate(anchors);
        self.loose.truncate(loose);
    }

    /// Cuts strings through the anchors from `first` on, nearest first.
    fn cut_strings(
        &mut self,
        routes: &mut Routes<'_>,
        first: usize,
        mut strings: usize,
        longest: usize,
        rng: &mut Rng,
    ) {
        let mut struck = 0u128;
        for index in first..self.anchors.len() {
            let well = self.anchors[index];
            let link = routes.link(well);
            if !link.is_visited() || !routes.data.is_well(well) {
                continue;
            }
            let unit = 1u128.rotate_left(link.unit() as u32);
            if struck & unit != 0 && !rng.chance(SAME_TOUR) {
                continue;
            }
            struck |= unit;
            self.cut_string(routes, well, 1 + rng.below(longest), rng);
            strings -= 1;
            if strings == 0 {
                break;
            }
        }
    }

    fn cut_string(&mut self, routes: &mut Routes<'_>, through: Spot, length: usize, rng: &mut Rng) {
        let data = routes.data;
        let spared = if rng.chance(SPLIT) { 1 + rng.below(length) } else { 0 };
        let spared_from = 1 + rng.below(length);
        let mut at = through;
        for _ in 0..rng.below(length + spared) {
            let previous = routes.link(at).previous;
            if !data.is_well(previous) {
                break;
            }
            at = previous;
        }
        self.anchors.push(routes.link(at).previous);
        for index in 0..length + spared {
            if !data.is_well(at) {
                break;
            }
            let next = routes.link(at).next;
            if (spared_from..spared_from + spared).contains(&index) {
                self.anchors.push(at);
            } else {
                routes.remove(at);
                self.removed.push(at);
            }
            at = next;
        }
        self.anchors.push(at);
    }
}

fn pick_centre(routes: &Routes<'_>, stops: &[Spot], rng: &mut Rng) -> Spot {
    if stops.is_empty() || rng.chance(ANY_CENTRE) {
        rng.u16(routes.data.wells())
    } else {
        stops[rng.below(stops.len())]
    }
}

/// A worth a little under that of the plan's poorer stops.
fn modest_worth(routes: &Routes<'_>, stops: &[Spot], rng: &mut Rng) -> f32 {
    if stops.is_empty() {
        return 0.0;
    }
    let mut sample = || routes.data.worth[usize::from(stops[rng.below(stops.len())])];
    sample().min(sample()).min(sample()) * (0.5 + 0.5 * rng.f32())
}

/// The ends of the leg that passes closest to a well. They may both be far from it.
fn nearest_leg(routes: &Routes<'_>, well: Spot, stops: &[Spot]) -> [Spot; 2] {
    let (way_in, way_out) = (routes.data.legs_to(well), routes.data.legs_from(well));
    let key = |from: Spot| {
        let link = routes.link(from);
        let detour = way_in[usize::from(from)] + way_out[usize::from(link.next)] - link.leg;
        i64::from(if link.is_visited() { detour } else { i32::MAX }) << 16 | i64::from(from)
    };
    let spots = (0..routes.data.units as Spot).chain(stops.iter().copied());
    let from = spots.map(key).fold(i64::MAX, i64::min) as Spot;
    [from, routes.link(from).next]
}
