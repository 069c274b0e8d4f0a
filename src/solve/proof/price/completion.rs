//! Completion bounds: what the rest of a route costs at least, by vertex, time left and room left.
//!
//! A table is filled by walks that remember nothing, with times and loads rounded down to a grid.
//! Each table is twice as fine as the one before, comes from the other end, and holds only the
//! walks that the one before could finish below the bar.

use super::Halt;
use super::graph::Graph;
use super::network::{SHIFT, SHIFT_BITS, TANK, Ticks, Vertex, Way};
use crate::problem::DEPOT;

/// The first table has two to the power of these buckets of time and classes of load.
const FIRST_BUCKET_BITS: u32 = 6;
const FIRST_CLASS_BITS: u32 = 3;
const TABLES: u32 = 4;
/// In one table, of 8 bytes each.
const MOST_CELLS: usize = 5_000_000;
/// Covers the order of a sum.
const ROUNDING: f64 = 1e-7;
/// The row that holds no walk.
const EMPTY: u32 = 0;

/// Holds for the routes below its bar only.
pub struct Completions {
    bar: f64,
    /// How many rows were grown for it and the tables before it. Each costs about as much as a label.
    pub work: usize,
    size: usize,
    /// A bucket and a class span two to the power of these ticks.
    bucket_bits: u32,
    class_bits: u32,
    classes: usize,
    /// For each bucket and vertex: a row, and the least in it.
    rows: Vec<u32>,
    least: Vec<f64>,
    /// A row has, for each class, the least cost of a walk that is no later and brings no more.
    cells: Vec<f64>,
}

impl Completions {
    /// The finest table for walks from the start. `None` if an arc is too short for every grid.
    pub fn of(graph: &Graph<'_>, bar: f64) -> Result<Option<Self>, Halt> {
        let onward = |at| graph.onward(Way::FromStart, at).iter().find(|leg| leg.other != DEPOT);
        let legs = (1..graph.network.vertex_count()).filter_map(onward);
        let shortest = legs.map(|leg| leg.ticks).min().unwrap_or(SHIFT);
        // For the walks that go each way.
        let mut last: [Option<Self>; 2] = [None, None];
        for step in 0..TABLES {
            let way = if (TABLES - step) % 2 == 1 { Way::FromEnd } else { Way::FromStart };
            let mut table = Self::new(graph, step, bar + ROUNDING);
            if table.bucket(shortest) > 0 {
                match table.fill(graph, way, last[way as usize].as_ref()) {
                    Err(Halt::TooLarge) => break,
                    filled => filled?,
                }
                last[1 - way as usize] = Some(table);
            }
        }
        Ok(last[Way::FromStart as usize].take())
    }

    fn new(graph: &Graph<'_>, step: u32, bar: f64) -> Self {
        let (buckets, classes) = (FIRST_BUCKET_BITS + step, FIRST_CLASS_BITS + step);
        let size = graph.network.vertex_count();
        Self {
            bar,
            work: 0,
            size,
            bucket_bits: SHIFT_BITS - buckets,
            class_bits: SHIFT_BITS - classes,
            classes: 1 << classes,
            rows: vec![EMPTY; size << buckets],
            least: vec![f64::INFINITY; size << buckets],
            cells: vec![f64::INFINITY; 1 << classes],
        }
    }

    pub fn lower_bar(&mut self, bar: f64) {
        self.bar = self.bar.min(bar + ROUNDING);
    }

    #[inline]
    fn bucket(&self, ticks: Ticks) -> usize {
        (ticks >> self.bucket_bits) as usize
    }

    #[inline]
    fn class(&self, load: Ticks) -> usize {
        (load.clamp(0, TANK) >> self.class_bits) as usize
    }

    /// A walk that is at the vertex at `ticks` or later, and costs this much, cannot finish below the bar.
    #[inline]
    pub fn dearest(&self, vertex: Vertex, ticks: Ticks) -> f64 {
        self.bar - self.least[self.bucket(SHIFT - ticks) * self.size + vertex]
    }

    /// The same for one that leaves with `load` or more.
    #[inline]
    pub fn dearest_with(&self, vertex: Vertex, ticks: Ticks, load: Ticks) -> f64 {
        let row = self.rows[self.bucket(SHIFT - ticks) * self.size + vertex] as usize;
        self.bar - self.cells[row + self.class(TANK - load)]
    }

    fn fill(&mut self, graph: &Graph<'_>, way: Way, sieve: Option<&Self>) -> Result<(), Halt> {
        self.work = sieve.map_or(0, |sieve| sieve.work);
        let (mut fresh, mut spare) = (vec![(0, 0.0)], Vec::new());
        self.push(graph, way, sieve, (0, DEPOT), &fresh, &mut spare);
        for bucket in 0..=self.bucket(SHIFT) {
            for vertex in 1..self.size {
                self.close(graph, sieve, (bucket, vertex), &mut fresh, &mut spare);
                if !fresh.is_empty() {
                    self.work += 1;
                    self.push(graph, way, sieve, (bucket, vertex), &fresh, &mut spare);
                }
            }
            if self.cells.len() > MOST_CELLS {
                return Err(Halt::TooLarge);
            }
            if (graph.stop)() {
                return Err(Halt::Stopped);
            }
        }
        Ok(())
    }

    /// Turns what has come to a row into its least costs. `fresh` gets the classes and costs that
    /// beat all earlier and lighter ones and pass the sieve. A row with none goes to `spare`.
    fn close(
        &mut self,
        graph: &Graph<'_>,
        sieve: Option<&Self>,
        (bucket, vertex): (usize, Vertex),
        fresh: &mut Vec<(usize, f64)>,
        spare: &mut Vec<u32>,
    ) {
        fresh.clear();
        let at = bucket * self.size + vertex;
        let (row, mut before) = (self.rows[at], (EMPTY, f64::INFINITY));
        if bucket > 0 {
            before = (self.rows[at - self.size], self.least[at - self.size]);
        }
        let (ticks, liquid) =
            ((bucket as Ticks) << self.bucket_bits, graph.network.stop(vertex).liquid);
        let mut least = f64::INFINITY;
        for class in (0..self.classes).take_while(|_| row != EMPTY) {
            let (cost, load) =
                (self.cells[row as usize + class], ((class as Ticks) << self.class_bits) + liquid);
            least = least.min(self.cells[before.0 as usize + class]);
            if cost < least
                && load <= TANK
                && sieve.is_none_or(|sieve| cost < sieve.dearest_with(vertex, ticks, load))
            {
                least = cost;
                fresh.push((class, cost));
            }
            self.cells[row as usize + class] = least;
        }
        if fresh.is_empty() {
            spare.extend(Some(row).filter(|&row| row != EMPTY));
            (self.rows[at], self.least[at]) = before;
        } else {
            self.least[at] = least;
        }
    }

    /// Sends a row's fresh walks over every leg.
    fn push(
        &mut self,
        graph: &Graph<'_>,
        way: Way,
        sieve: Option<&Self>,
        (bucket, from): (usize, Vertex),
        fresh: &[(usize, f64)],
        spare: &mut Vec<u32>,
    ) {
        let network = graph.network;
        let is_first = from == DEPOT && way == Way::FromStart;
        let liquid =
            self.class(if is_first { network.first_load } else { network.stop(from).liquid });
        let (lightest, cheapest) = (fresh[0].0 + liquid, fresh[fresh.len() - 1].1);
        let closed = bucket.checked_sub(1).map(|bucket| bucket * self.size);
        for leg in graph.onward(way, from).iter().filter(|leg| leg.other != DEPOT) {
            let (to, least) = (leg.other, cheapest + leg.cost);
            let arrival =
                (bucket + self.bucket(leg.ticks)).max(self.bucket(network.earliest(way, to)));
            let ticks = (arrival as Ticks) << self.bucket_bits;
            if ticks > network.latest(way, to)
                || sieve.is_some_and(|sieve| least >= sieve.dearest(to, ticks))
            {
                continue;
            }
            let known = closed.map_or(EMPTY, |closed| self.rows[closed + to]);
            if least >= self.cells[known as usize + lightest] {
                continue;
            }
            let row = self.open_row(arrival * self.size + to, spare);
            let row = &mut self.cells[row..row + self.classes];
            if network.stop(to).unloads {
                row[0] = row[0].min(least);
                continue;
            }
            for &(class, cost) in fresh {
                let (cell, cost) = (&mut row[class + liquid], cost + leg.cost);
                *cell = if cost < *cell { cost } else { *cell };
            }
        }
    }

    fn open_row(&mut self, at: usize, spare: &mut Vec<u32>) -> usize {
        if self.rows[at] == EMPTY {
            let row = spare.pop().map_or(self.cells.len(), |row| row as usize);
            self.cells.resize(self.cells.len().max(row + self.classes), f64::INFINITY);
            self.cells[row..row + self.classes].fill(f64::INFINITY);
            self.rows[at] = row as u32;
        }
        self.rows[at] as usize
    }
}
