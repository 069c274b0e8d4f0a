//! Small horizons, held against every way to choose each day's wells.

use super::*;
use crate::problem::Site;

/// For each day, the sets of wells that fit it.
fn fitting_sets(scenario: &Scenario, dates: &[Date]) -> Vec<Vec<usize>> {
    let of_day = |&date: &Date| {
        let problem = Scenario { date, ..scenario.clone() }.problem();
        let fits = |&set: &usize| {
            let visit =
                |well: Node| if set >> (well - 1) & 1 == 1 { Visit::Must } else { Visit::Skip };
            let only = problem.with_sites(|well, site| Site { visit: visit(well), ..site });
            enumeration::best_score(&only).is_some()
        };
        (0..1 << problem.well_count()).filter(fits).collect()
    };
    dates.iter().map(of_day).collect()
}

/// Minus the days overdue, and the oil, of one well that is pumped on these dates.
fn outcome(well: &Well, pumped: impl Iterator<Item = Date>, next: Date) -> (i32, Oil) {
    let Stock::Refilling(mut refill) = well.stock else { unreachable!() };
    let late = |refill: &Refill, date: Date| {
        let waited = (date - refill.last_pumped.unwrap()).get_days();
        well.max_gap_days.map_or(0, |gap| (waited - gap as i32).max(0))
    };
    let (mut overdue, mut oil) = (0, Oil::ZERO);
    for date in pumped {
        (overdue, oil) = (overdue + late(&refill, date), oil + refill.oil_on(date));
        refill.last_pumped = Some(date);
    }
    (-overdue - late(&refill, next), oil)
}

fn sum(outcomes: impl Iterator<Item = (i32, Oil)>) -> (i32, Oil) {
    outcomes.fold((0, Oil::ZERO), |a, b| (a.0 + b.0, a.1 + b.1))
}

fn best(scenario: &Scenario, dates: &[Date], next: Date) -> (i32, Oil) {
    let table = |well: &Well| -> Vec<_> {
        let on = |days: usize| (0..dates.len()).filter(move |day| days >> day & 1 == 1);
        (0..1 << dates.len())
            .map(|days| outcome(well, on(days).map(|day| dates[day]), next))
            .collect()
    };
    fn onward(tables: &[Vec<(i32, Oil)>], sets: &[Vec<usize>], days: [usize; WELLS]) -> (i32, Oil) {
        let Some((last, before)) = sets.split_last() else {
            return sum(tables.iter().zip(days).map(|(table, days)| table[days]));
        };
        let with = |set: usize| std::array::from_fn(|well| days[well] << 1 | set >> well & 1);
        last.iter().map(|&set| onward(tables, before, with(set))).max().unwrap()
    }
    let tables: Vec<_> = scenario.field.wells.iter().map(table).collect();
    onward(&tables, &fitting_sets(scenario, dates), [0; WELLS])
}

const WELLS: usize = 5;

/// Most wells have a gap, and a day holds one to three of them.
fn crowded(seed: u64, has_ceilings: bool) -> Scenario {
    let mut rng = fastrand::Rng::with_seed(seed);
    let wells = (0..WELLS).map(|_| {
        let per_day = f64::from(rng.u8(1..=9));
        let most = has_ceilings.then(|| per_day * f64::from(rng.u8(1..6)));
        Well {
            position: Position::from_written(false, [rng.f64() * 9e3, rng.f64() * 9e3]),
            max_gap_days: (rng.u8(..4) > 0).then(|| rng.u32(2..7)),
            ..well(per_day, most, Some(rng.i32(1..5)))
        }
    });
    let (units, hours) = [(1, 1.8), (1, 2.7), (2, 1.8), (1, 3.6)][seed as usize % 4];
    let mut scenario = scenario(wells.collect(), units, hours);
    if seed % 8 == 2 {
        scenario.fleet.rows = vec![real_days::off_on(MONDAY + 1.day()), Default::default()];
    }
    scenario
}

/// What the plan comes to, and the best that any does.
fn planned_and_best(seed: u64, has_ceilings: bool) -> [(i32, Oil); 2] {
    let scenario = crowded(seed, has_ceilings);
    let calendar =
        Calendar { days_off: [MONDAY + (1 + seed as i32 % 7).days()].into(), ..weekdays() };
    let count = [4, 3, 4, 2, 1][seed as usize % 5];
    let dates: Vec<Date> = calendar.working_days(MONDAY).take(count + 1).collect();
    let plan = plan(&scenario, &calendar, count);
    let wells = scenario.field.wells.iter().zip(1..);
    let planned =
        sum(wells.map(|(well, node)| outcome(well, visits(&plan, node).into_iter(), dates[count])));
    assert_eq!((planned.1, planned.0 == 0), (plan.oil(), plan.overdue.is_empty()), "seed {seed}");
    [planned, best(&scenario, &dates[..count], dates[count])]
}

#[test]
fn wells_with_no_ceiling_are_least_late_and_then_give_the_most_oil() {
    for seed in seeds(20) {
        let [planned, best] = planned_and_best(seed, false);
        assert_eq!(planned, best, "seed {seed}");
    }
}

#[test]
fn no_well_is_late_for_the_sake_of_oil_pumped_or_left() {
    for seed in seeds(20) {
        let [planned, best] = planned_and_best(seed, true);
        assert_eq!(planned.0, best.0, "seed {seed}");
    }
}
