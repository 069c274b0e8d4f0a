//! Better rates and operation times, where a well's records keep differing from its values.

use std::ops::RangeInclusive;

use std::sync::Arc;

use jiff::civil::Date;

use super::{History, Log, Project, Record};
use crate::field::{Field, Minutes, Oil, Refill, Stock, Well};

/// Only a well's last visits speak of it as it is now.
const RECENT: usize = 5;
/// So many must differ the same way, and at most one may not. Their median is offered, which one
/// typo can neither bring about nor carry off.
const LEAST_DIFFERING: usize = 3;
const TOLERANCE: f64 = 0.12;
const LEAST_MINUTES: f64 = 3.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    pub well: String,
    pub now: Estimate,
    pub better: Estimate,
    /// What each recent visit showed, oldest first, in the unit of the estimate.
    pub evidence: Vec<(Date, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Estimate {
    Rate(Oil),
    /// The level at which the well stops filling.
    FullAt(Oil),
    Operation(Minutes),
}

/// In the field's order.
pub fn suggestions(field: &Field, history: &History) -> Vec<Suggestion> {
    let of_well = |well: &Well| {
        let visits = history.wells.get(&well.id).map_or(&[][..], |well| &well.visits);
        let pumped: Vec<&(Date, Record)> = visits.iter().filter(|(_, at)| at.pumped).collect();
        [filling(well, &pumped), operation(well, &pumped)]
    };
    field.wells.iter().flat_map(of_well).flatten().collect()
}

impl Project {
    pub fn accept(&mut self, suggestion: &Suggestion) {
        let wells = &mut Arc::make_mut(&mut self.field).wells;
        let Some(well) = wells.iter_mut().find(|well| well.id == suggestion.well) else { return };
        match (suggestion.better, &mut well.stock) {
            (Estimate::Rate(rate), Stock::Refilling(refill)) => refill.per_day = rate,
            (Estimate::FullAt(level), Stock::Refilling(refill)) => refill.max_oil = Some(level),
            (Estimate::Operation(minutes), _) => well.operation = Some(minutes),
            _ => {}
        }
    }
}

/// How much the real minutes have differed from the planned ones before `date`, once enough are
/// known: their root mean square, without the worst and without those that can only be typos.
pub(super) fn variation_pct(log: &Log, date: Date) -> Option<f64> {
    const DAYS: usize = 30;
    const LEAST_STOPS: usize = 20;
    const BELIEVED: RangeInclusive<f64> = 0.25..=4.0;
    /// Crews that copy the planned minutes do not make the day certain.
    const LEAST_PCT: f64 = 5.0;
    let records = log.done(..date).rev().take(DAYS).flat_map(|(_, entry)| &entry.records);
    let ratios = records.filter_map(|record| Some(record.real_min?.0 / record.planned_min?.0));
    let mut squares: Vec<f64> = ratios
        .filter(|ratio| BELIEVED.contains(ratio))
        .map(|ratio| (ratio - 1.0).powi(2))
        .collect();
    if squares.len() < LEAST_STOPS {
        return None;
    }
    squares.sort_by(f64::total_cmp);
    squares.pop();
    let mean = squares.iter().sum::<f64>() / squares.len() as f64;
    Some((100.0 * mean.sqrt()).round().clamp(LEAST_PCT, 100.0))
}

/// A measured volume, and the days in which it gathered.
#[derive(Clone, Copy)]
struct Fill {
    date: Date,
    days: f64,
    real: f64,
}

/// The rate; or the level at which the well is full, if that explains the volumes clearly better.
fn filling(well: &Well, visits: &[&(Date, Record)]) -> Option<Suggestion> {
    const CLEARLY: f64 = 0.5;
    let Stock::Refilling(refill) = well.stock else { return None };
    let fills = recent(fills(refill, visits));
    let (rate, full) = (refill.per_day.amount(), refill.max_oil.map_or(f64::INFINITY, Oil::amount));
    let expected = |fill: &Fill, rate: f64, full: f64| (rate * fill.days).min(full);
    let odd = differing(&fills, |fill| (fill.real, expected(fill, rate, full)), 0.0)?;
    let better_rate = median(odd.iter().map(|fill| fill.real / fill.days));
    let better_full = median(odd.iter().map(|fill| fill.real));
    let error = |rate, full| {
        let errors = odd.iter().map(|fill| (expected(fill, rate, full) - fill.real).abs());
        // All but the worst, which may be a typo.
        errors.clone().sum::<f64>() - errors.fold(0.0, f64::max)
    };
    let (by_rate, by_full) = (error(better_rate, full), error(rate, better_full));
    let (now, better, evidence): (_, _, fn(&Fill) -> f64) = match refill.max_oil {
        Some(level) if by_full + 1e-3 < CLEARLY * by_rate => {
            (Estimate::FullAt(level), Estimate::FullAt(tidy(better_full)?), |fill| fill.real)
        }
        _ if by_rate < error(rate, full) => {
            (Estimate::Rate(refill.per_day), Estimate::Rate(tidy(better_rate)?), |fill| {
                fill.real / fill.days
            })
        }
        _ => return None,
    };
    let evidence = fills.iter().map(|fill| (fill.date, evidence(fill))).collect();
    (now != better).then(|| Suggestion { well: well.id.clone(), now, better, evidence })
}

/// A start that is only assumed tells nothing of the rate, so the first visit then counts for none.
fn fills(refill: Refill, visits: &[&(Date, Record)]) -> Vec<Fill> {
    let mut before = None;
    let fill = |(date, record): &&(Date, Record)| {
        let own = refill.last_pumped.filter(|own| own < date);
        let days = (*date - before.replace(*date).max(own)?).get_days();
        (days > 0).then_some(Fill { date: *date, days: days.into(), real: record.real?.amount() })
    };
    visits.iter().filter_map(fill).collect()
}

fn operation(well: &Well, visits: &[&(Date, Record)]) -> Option<Suggestion> {
    let now = well.operation?;
    let timed = visits.iter().filter_map(|(date, record)| Some((*date, record.real_min?.0)));
    let evidence = recent(timed.collect());
    let odd = differing(&evidence, |&(_, real)| (real, now.0), LEAST_MINUTES)?;
    let better = Estimate::Operation(Minutes(median(odd.iter().map(|at| at.1)).round()));
    Some(Suggestion { well: well.id.clone(), now: Estimate::Operation(now), better, evidence })
}

fn recent<T>(mut all: Vec<T>) -> Vec<T> {
    all.split_off(all.len().saturating_sub(RECENT))
}

/// The visits whose real value is on one side of the expected one, if they are enough.
fn differing<T: Copy>(
    visits: &[T],
    values: impl Fn(&T) -> (f64, f64),
    least: f64,
) -> Option<Vec<T>> {
    let needed = LEAST_DIFFERING.max(visits.len().saturating_sub(1));
    [1.0, -1.0].into_iter().find_map(|side: f64| {
        let differs = |visit: &T| {
            let (real, expected) = values(visit);
            side * (real - expected) > (TOLERANCE * expected).max(least)
        };
        Some(visits.iter().copied().filter(differs).collect::<Vec<T>>())
            .filter(|odd| odd.len() >= needed)
    })
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

/// To three significant digits: the records do not tell more.
fn tidy(amount: f64) -> Option<Oil> {
    Oil::new(format!("{amount:.2e}").parse().ok()?)
}
