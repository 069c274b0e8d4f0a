//! The last days do not empty the field.

use super::*;

#[test]
fn the_last_day_takes_a_well_that_spills_before_a_richer_one_that_has_room() {
    let mut wells = vec![well(1.0, Some(10.0), Some(4))];
    wells.extend(vec![well(1.0, Some(4.0), Some(9)); 3]);
    let plan = plan(&scenario(wells, 1, 1.0), &Calendar::default(), 3);
    assert_eq!((visits(&plan, 1), plan.oil()), (vec![], oil(12.0)));
    assert!(plan.oil() < plan.day_by_day_oil);
    assert!(plan.oil() + plan.left_oil > plan.day_by_day_oil + plan.day_by_day_left_oil.unwrap());
}

#[test]
fn a_single_day_gets_its_own_most_oil_and_belongs_to_no_week() {
    let wells = vec![well(1.0, Some(10.0), Some(5)), well(1.0, Some(4.0), Some(9))];
    let plan = plan(&scenario(wells, 1, 1.0), &Calendar::default(), 1);
    assert_eq!((plan.oil(), plan.days[0].maker.week), (oil(5.0), None));
}

#[test]
fn time_that_no_full_well_needs_is_not_left_idle() {
    let wells =
        vec![well(1.0, Some(30.0), Some(2)), well(0.5, Some(20.0), Some(1)), well(2.0, None, None)];
    let plan = plan(&scenario(wells, 1, 2.0), &Calendar::default(), 4);
    assert!(plan.days.iter().all(|day| day.schedule.stop_count() == 2));
}

#[test]
fn fixed_volumes_are_pumped_richest_first() {
    let fixed = |amount| Well { stock: Stock::Fixed(oil(amount)), ..well(0.0, None, None) };
    let plan = plan(&scenario([1.0, 4.0, 2.0, 3.0].map(fixed).into(), 1, 1.0), &weekdays(), 3);
    let oils: Vec<Oil> = plan.days.iter().map(|day| day.schedule.oil).collect();
    assert_eq!((oils, plan.left_oil), ([4.0, 3.0, 2.0].map(oil).into(), oil(1.0)));
}
