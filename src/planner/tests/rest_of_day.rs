use super::*;
use crate::day::{News, NewsError, Outcome, Overrides, Report, SkipReason, UnitNews, Verdict};

fn replanned(sent: &DayPlan, news: &News) -> DayPlan {
    let rest = news.scenario(sent, &sent.scenario).unwrap();
    plan_rest(&rest, &options(), &Budget::unlimited(), &|_| {}).unwrap()
}

fn of_unit(at: Clock, unit: usize, told: UnitNews) -> News {
    News { units: [(unit, told)].into(), ..News::at(at) }
}

fn of_well(at: &str, well: &str, report: Report) -> News {
    News { wells: [(well.into(), report)].into(), ..News::at(clock(at)) }
}

fn broken() -> UnitNews {
    UnitNews { out_of_service: Some(true), ..UnitNews::default() }
}

fn late(minutes: f64) -> UnitNews {
    UnitNews { late: Minutes(minutes), ..UnitNews::default() }
}

fn told(outcome: Outcome) -> Report {
    Report { outcome, ..Report::default() }
}

/// A at 07:10–07:40, B at 07:50–08:20, C at 08:30–09:00, and home at 09:30.
fn sent(fleet: Fleet) -> DayPlan {
    by_hand(&row(4, fleet), &[vec![1, 2, 3]])
}

/// Each stop's well, the clock time at which it begins, and whether it is done.
fn stops(plan: &DayPlan, unit: usize) -> String {
    let route = &plan.schedule.routes[unit];
    let each = route.stops.iter().map(|stop| {
        let name = plan.scenario.place(stop.well).0;
        format!("{name}{} {}", if stop.done { "✓" } else { "" }, route.clock(stop.start))
    });
    format!("{}, home {}", each.collect::<Vec<_>>().join(", "), route.clock(route.home()))
}

/// The wells that came, went or moved.
fn disturbance(plan: &DayPlan) -> usize {
    plan.changes().map_or(0, |it| it.came.len() + it.went.len() + it.moved.len())
}

#[test]
fn with_no_news_the_best_plan_stays_as_it_is_at_any_time() {
    for seed in seeds(16) {
        let first = planned(&random_day(seed, 6));
        let mut plan = first.clone();
        for minutes in (400..680).step_by(37) {
            plan = replanned(&plan, &News::at(Clock(minutes + seed as u32 % 37)));
            audit(&plan);
            assert_eq!(plan.schedule.tours(), first.schedule.tours(), "seed {seed} at {minutes}");
            assert!((plan.schedule.total() - first.schedule.total()).0 < SLACK, "seed {seed}");
            assert_eq!(plan.changes().unwrap().disturbed, [0; 0]);
        }
    }
}

#[test]
fn after_a_breakdown_or_a_delay_the_rest_has_the_most_oil_and_then_the_fewest_changes() {
    for seed in seeds(24) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (mut before, mut now) = (planned(&random_day(seed, 6)), Clock(410));
        for trouble in [late(f64::from(rng.u8(5..40))), broken()] {
            let is_breakdown = trouble == broken();
            now = Clock(now.0 + rng.u32(..70));
            let plan = replanned(&before, &of_unit(now, rng.usize(..2), trouble));
            let rank = |it: &DayPlan| (it.schedule.oil, std::cmp::Reverse(disturbance(it)));
            assert_eq!(
                Some(rank(&plan)),
                every_plan(&plan.scenario).iter().map(rank).max(),
                "seed {seed}"
            );
            assert!(plan.changes().unwrap().oil_saved >= Oil::ZERO);
            for (old, new) in before.schedule.routes.iter().zip(&plan.schedule.routes) {
                let moment = now.since(new.start);
                assert!(new.stops.iter().all(|stop| stop.done || stop.start.0 >= moment.0 - SLACK));
                let due =
                    old.stops.iter().filter(|it| it.done || is_breakdown && it.start < moment);
                let kept = due
                    .zip(&new.stops)
                    .all(|(a, b)| b.done && (a.well, a.start) == (b.well, b.start));
                assert!(kept, "seed {seed}");
            }
            let saved = serde_json::to_string(&*plan.scenario.overrides).unwrap();
            let overrides = Arc::new(serde_json::from_str::<Overrides>(&saved).unwrap());
            let restored =
                by_hand(&Scenario { overrides, ..plan.scenario.clone() }, &plan.schedule.tours());
            assert_eq!(restored.schedule, plan.schedule, "seed {seed}");
            before = plan;
        }
    }
}

#[test]
fn the_whole_day_after_a_breakdown_can_be_driven() {
    for seed in seeds(24) {
        let news = of_unit(Clock(420 + 7 * (seed as u32 % 24)), seed as usize % 2, broken());
        audit(&replanned(&planned(&random_day(seed, 6)), &news));
    }
}

#[test]
fn a_unit_that_stayed_home_takes_over_from_one_that_breaks_down() {
    let plan = replanned(&sent(fleet(2, 170.0)), &of_unit(clock("07:20"), 0, broken()));
    assert_eq!(stops(&plan, 0), "A✓ 07:10, home 07:50");
    assert!(stops(&plan, 1).ends_with("home 09:20"));
    let mut changes = plan.changes().unwrap();
    changes.moved.sort_unstable();
    assert_eq!(changes.moved, [(2, [0, 1]), (3, [0, 1])]);
    assert_eq!(changes.oil_saved, Oil::new(2.0).unwrap());
    assert!(plan.verdict_in_words().ends_with("for the rest of the day"));
}

#[test]
fn a_unit_too_late_for_any_plan_goes_straight_home_with_its_overtime_flagged() {
    let mut day = sent(fleet(1, 150.0));
    day.scenario = day.scenario.overridden(|it| it.urgent = ["C".to_owned()].into());
    let plan = replanned(&day, &of_unit(clock("09:30"), 0, late(90.0)));
    assert_eq!(stops(&plan, 0), "A✓ 07:10, B✓ 07:50, home 10:10");
    let expected = ["Unit 1 works 40 min of overtime.", "C must be visited, but is not."];
    assert_eq!(crate::export::text::broken_rules(&plan), expected);
    assert_ne!(plan.verdict(), Verdict::Edited);
}

#[test]
fn a_unit_on_the_road_turns_back_for_an_urgent_well() {
    let day = by_hand(&row(4, fleet(1, 150.0)), &[vec![4]]);
    let now = day.scenario.overridden(|it| it.urgent = ["D".to_owned(), "A".to_owned()].into());
    let rest = News::at(clock("07:04")).scenario(&day, &now).unwrap();
    assert_eq!(stops(&by_hand(&rest, &[vec![1, 4]]), 0), "A 07:18, D 08:18, home 09:28");
    let plan = plan_rest(&rest, &options(), &Budget::unlimited(), &|_| {}).unwrap();
    assert_eq!(stops(&plan, 0), "D 07:40, A 08:40, home 09:20");
}

#[test]
fn a_failed_stop_frees_its_crew_and_is_tried_again_only_on_request() {
    let plan = replanned(&sent(fleet(1, 180.0)), &of_well("07:55", "B", told(Outcome::Failed)));
    assert_eq!(
        (plan.schedule.oil.amount(), &plan.schedule.skipped[..]),
        (3.0, &[(2, SkipReason::Failed)][..])
    );
    let again = replanned(&plan, &of_well("07:55", "B", told(Outcome::NotYet)));
    assert!(again.schedule.skipped.iter().all(|&(_, why)| why != SkipReason::Failed));
    assert_eq!(again.scenario.overrides.reported().count(), 0);
}

#[test]
fn reported_volumes_and_times_decide_what_still_fits() {
    let tanks = Fleet { tank: Oil::new(3.0), emptied_by: EmptiedBy::Station, ..fleet(1, 150.0) };
    let fuller = of_well("08:00", "A", Report { oil: Oil::new(1.5), ..Report::default() });
    let plan = replanned(&sent(tanks.clone()), &fuller);
    assert_eq!(
        (stops(&plan, 0).as_str(), plan.schedule.oil.amount()),
        ("A✓ 07:10, B✓ 07:50, home 08:40", 2.5)
    );
    let slower =
        of_well("08:00", "A", Report { minutes: Some(Minutes(35.0)), ..Report::default() });
    let plan = replanned(&sent(tanks), &slower);
    assert_eq!(stops(&plan, 0), "A✓ 07:10, B✓ 07:55, home 08:45");
    assert_eq!(replanned(&plan, &slower).schedule.routes, plan.schedule.routes);
}

#[test]
fn a_unit_goes_on_from_where_it_really_is() {
    let mut news =
        of_unit(clock("08:00"), 0, UnitNews { place: Some("A".into()), ..UnitNews::default() });
    news.wells.insert("B".into(), told(Outcome::NotYet));
    let plan = replanned(&sent(fleet(1, 170.0)), &news);
    assert_eq!(stops(&plan, 0), "A✓ 07:10, B 08:10, C 08:50, home 09:50");
    let ahead = of_well("07:45", "C", told(Outcome::Pumped));
    assert!(
        stops(&replanned(&sent(fleet(1, 170.0)), &ahead), 0).starts_with("A✓ 07:10, C✓ 08:00, ")
    );
}

#[test]
fn the_break_is_taken_once_whether_early_or_overdue() {
    let day = sent(Fleet { meal: "30@08:20-08:25".parse().ok(), ..fleet(1, 150.0) });
    let rest = |plan: &DayPlan| {
        let route = &plan.schedule.routes[0];
        let breaks = route.activities.iter().filter(|it| it.task == Task::Break);
        breaks.map(|it| route.clock(it.begin)).collect::<Vec<_>>()
    };
    let taken = |taken| UnitNews { break_taken: Some(taken), ..UnitNews::default() };
    assert_eq!(rest(&replanned(&day, &of_unit(clock("08:15"), 0, taken(true)))), ["07:45"]);
    let overdue = replanned(&day, &of_unit(clock("08:28"), 0, taken(false)));
    assert_eq!(rest(&overdue), ["08:28"]);
    assert_eq!(overdue.warnings, ["Unit 1 begins its break at 08:28, after its hours."]);
}

#[test]
fn news_that_cannot_be_is_refused() {
    let day = replanned(&sent(fleet(1, 150.0)), &News::at(clock("08:00")));
    let refusal = |news: News, now: &Scenario| news.scenario(&day, now).unwrap_err();
    let (same, at) = (&day.scenario, clock("08:10"));
    assert_eq!(refusal(News::at(clock("07:59")), same), NewsError::Earlier(clock("08:00")));
    assert_eq!(refusal(of_unit(at, 1, broken()), same), NewsError::NoSuchUnit(1));
    assert_eq!(refusal(of_unit(at, 0, late(-5.0)), same), NewsError::Duration("Unit 1".into()));
    assert_eq!(refusal(News::at(at), &row(1, fleet(1, 150.0))), NewsError::Gone("B".into()));
    let later = row(4, Fleet { start: Time::constant(8, 0, 0, 0), ..fleet(1, 150.0) });
    assert!(matches!(refusal(News::at(at), &later), NewsError::HasLeft(..)));
}

#[test]
fn with_no_news_the_break_stays_where_the_crew_has_it() {
    let meal = "30@07:30-09:10".parse().ok();
    let first = sent(Fleet { meal, shift: Minutes(160.0), ..Fleet::default() });
    let begins = |plan: &DayPlan| plan.schedule.routes[0].rest().map(|rest| rest.begin.0.round());
    assert!(begins(&first).is_some());
    for minutes in 421..560 {
        assert_eq!(
            begins(&replanned(&first, &News::at(Clock(minutes)))),
            begins(&first),
            "{minutes}"
        );
    }
}
