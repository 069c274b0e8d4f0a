//! What a well's records suggest.

use jiff::ToSpan;

use super::*;

/// For a well that gains 0.5 a day and takes 60 minutes, after visits so many days apart.
fn suggested(full_at: Option<f64>, visits: &[(i64, f64, f64)]) -> Vec<Estimate> {
    let (mut project, _) = planned();
    let mut day = date(2026, 3, 1);
    let refill = Refill { per_day: oil(0.5), max_oil: full_at.map(oil), last_pumped: Some(day) };
    Arc::make_mut(&mut project.field).wells[3].stock = Stock::Refilling(refill);
    for &(days, real, minutes) in visits {
        day += days.days();
        project.record(
            day,
            vec![Record { real_min: Some(Minutes(minutes)), ..pumped("D", Some(real)) }],
        );
    }
    let history = History::of(&project.log);
    let found = suggestions(&project.field, &history);
    found.iter().for_each(|suggestion| project.accept(suggestion));
    assert_eq!(suggestions(&project.field, &history), [], "accepting settles it");
    found.iter().map(|suggestion| suggestion.better).collect()
}

#[test]
fn a_well_that_keeps_giving_half_and_taking_longer_gets_better_values() {
    let visits = [(4, 1.0, 80.0), (2, 0.52, 75.0), (6, 1.44, 90.0)];
    assert_eq!(
        suggested(None, &visits),
        [Estimate::Rate(oil(0.25)), Estimate::Operation(Minutes(80.0))]
    );
    assert_eq!(suggested(None, &visits[..2]), []);
}

#[test]
fn one_typo_moves_no_estimate() {
    for typo in [0.0, 0.1, 100.0] {
        assert_eq!(
            suggested(None, &[(4, 2.0, 60.0), (4, typo, typo), (4, 2.1, 62.0), (4, 1.9, 59.0)]),
            []
        );
        let half =
            suggested(None, &[(4, 1.0, 60.0), (4, typo, typo), (4, 1.0, 60.0), (4, 1.0, 60.0)]);
        assert_eq!(half, [Estimate::Rate(oil(0.25))], "{typo}");
    }
}

#[test]
fn a_full_well_says_nothing_of_its_rate_but_may_of_its_level() {
    assert_eq!(suggested(Some(2.0), &[(9, 2.0, 60.0), (20, 2.0, 60.0), (6, 2.0, 60.0)]), []);
    let lower =
        suggested(Some(2.0), &[(9, 1.0, 60.0), (20, 1.0, 60.0), (6, 1.0, 60.0), (12, 1.0, 60.0)]);
    assert_eq!(lower, [Estimate::FullAt(oil(1.0))]);
}

#[test]
fn operation_times_vary_by_a_fifth_until_the_history_knows_better() {
    let (mut project, _) = planned();
    for day in 1..=25 {
        assert_eq!(project.inputs_on(date(2026, 4, 1)).fleet.variation(), 0.2);
        let real_min = Some(Minutes([54.0, 66.0, 66.0, 54.0, 6_000.0][day as usize % 5]));
        let record = Record { planned_min: Some(Minutes(60.0)), real_min, ..pumped("D", None) };
        project.record(date(2026, 3, day), vec![record]);
    }
    assert_eq!(project.inputs_on(date(2026, 4, 1)).fleet.variation(), 0.1);
}
