//! The published sets with time windows or capacities, read as real days.

use std::sync::Arc;

use crate::common::{Case, Failure};
use morplan::internals::field::{Minutes, Oil, Visit};
use morplan::internals::problem::{Liquid, Problem, Site, Terms, Window};
use morplan::internals::travel::Matrix;

struct Customer {
    at: [f64; 2],
    profit: f64,
    service: f64,
    terms: Terms,
}

/// `None` unless the table has the column `decimals` or `capacity`.
pub fn problem(case: &Case) -> Result<Option<Problem>, Failure> {
    let number = |column: &str| -> Result<f64, Failure> {
        Ok(case.row.get(column).ok_or(format!("the table has no column {column}"))?.parse()?)
    };
    let has_windows = case.row.contains_key("decimals");
    if !has_windows && !case.row.contains_key("capacity") {
        return Ok(None);
    }
    let text = std::fs::read_to_string(&case.path)?;
    let numbers = |line: &str| line.split_whitespace().flat_map(str::parse).collect::<Vec<f64>>();
    let rows = text.lines().map(numbers);
    let units = number("units")? as usize;
    Ok(Some(if has_windows {
        let customers: Vec<Customer> = rows.skip(2).filter_map(|row| with_window(&row)).collect();
        let shift = customers.first().ok_or("no depot")?.terms.hours.closes;
        let factor = 10f64.powf(number("decimals")?);
        let cut_off = |length: f64| (length * factor + 1e-9).floor() / factor;
        day(&customers, units, shift, Liquid::ENDLESS, cut_off)?
    } else {
        let customers: Vec<Customer> = rows.filter_map(|row| with_demand(&row)).collect();
        day(&customers, units, Minutes(number("tmax")?), Liquid(number("capacity")?), |d| d)?
    }))
}

/// The published window bounds the start of service.
fn with_window(row: &[f64]) -> Option<Customer> {
    let &[_, x, y, service, profit, .., opens, closes] = row else { return None };
    let hours = Window { opens: Minutes(opens), closes: Minutes(closes + service) };
    Some(Customer { at: [x, y], profit, service, terms: Terms { hours, ..Terms::default() } })
}

/// The depot's line has two numbers. Service times play no part in this set.
fn with_demand(row: &[f64]) -> Option<Customer> {
    let (x, y, demand, profit) = match *row {
        [x, y] => (x, y, 0.0, 0.0),
        [x, y, demand, _, profit] => (x, y, demand, profit),
        _ => return None,
    };
    let terms = Terms { liquid: Liquid(demand), ..Terms::default() };
    Some(Customer { at: [x, y], profit, service: 0.0, terms })
}

/// The first customer is the depot.
fn day(
    customers: &[Customer],
    units: usize,
    shift: Minutes,
    tank: Liquid,
    rounded: impl Fn(f64) -> f64 + Sync,
) -> Result<Problem, Failure> {
    let at = |node: usize| customers[node % customers.len()].at;
    let minutes = Matrix::from_fn(customers.len() + 1, |from, to| {
        rounded((at(from)[0] - at(to)[0]).hypot(at(from)[1] - at(to)[1]))
    });
    let wells = customers.get(1..).ok_or("no depot")?;
    let site = |well: &Customer| {
        let operation = Minutes(well.service);
        Oil::try_from(well.profit).map(|oil| Site { oil, operation, visit: Visit::May })
    };
    let sites = wells.iter().map(site).collect::<Result<_, _>>()?;
    let problem = Problem::new(sites, Arc::new(minutes), units, shift);
    let mut rules = problem.rules();
    rules.terms = wells.iter().map(|well| well.terms).collect();
    rules.vehicles.iter_mut().for_each(|unit| unit.tank = tank);
    Ok(problem.with_rules(rules))
}
