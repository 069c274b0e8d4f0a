use std::sync::Arc;

use super::*;
use crate::problem::Site;
use crate::travel::Matrix;

fn on_board(test: impl FnOnce(&Board<'_>)) {
    on_board_with(&Options::default(), test);
}

fn on_board_with(options: &Options, test: impl FnOnce(&Board<'_>)) {
    let wells = [20, 30, 40].map(|ticks| Site { oil: Oil::from_ticks(ticks), ..Site::default() });
    let problem =
        Problem::new(wells.to_vec(), Arc::new(Matrix::from_fn(5, |_, _| 10.0)), 1, Minutes(35.0));
    test(&Board::new(&problem, options, &Budget::unlimited(), &|_| {}));
}

#[test]
fn a_run_is_over_only_when_both_phases_are_proven() {
    on_board(|board| {
        assert!(!board.offer(&[vec![1, 2, 3]]), "overtime");
        assert!(board.offer(&[vec![2, 3]]));
        assert!(!board.offer(&[vec![1, 3]]), "less oil");
        board.bound_oil(Oil::from_ticks(79));
        assert!(board.is_oil_proven() && !board.is_over());
        board.bound_time(Score { oil: Oil::from_ticks(70), time: Minutes(30.0) });
        assert!(board.is_over() && board.outcome().unwrap().time_proven);
    });
}

#[test]
fn a_run_settles_for_under_a_minute_a_unit_only_when_asked_and_not_before_its_time() {
    let waits = [(Some(Duration::ZERO), true), (Some(Duration::MAX), false), (None, false)];
    for (settle_after, settles) in waits {
        on_board_with(&Options { settle_after, ..Options::default() }, |board| {
            let could_save = |least: f64| {
                board.bound_time(Score { oil: Oil::from_ticks(70), time: Minutes(least) });
                board.outcome().unwrap().could_save
            };
            board.offer(&[vec![2, 3]]);
            board.bound_oil(Oil::from_ticks(70));
            assert_eq!(could_save(0.0), None);
            assert_eq!((could_save(29.0), board.is_over()), (Some(Minutes(1.0)), false));
            assert_eq!((could_save(29.5), board.is_over()), (Some(Minutes(0.5)), settles));
            assert!(!board.outcome().unwrap().time_proven);
        });
    }
}

#[test]
fn a_bound_that_a_plan_beats_is_withdrawn_with_a_warning() {
    on_board(|board| {
        board.bound_oil(Oil::from_ticks(50));
        board.offer(&[vec![1, 3]]);
        board.bound_oil(Oil::from_ticks(60));
        let outcome = board.outcome().unwrap();
        assert!(outcome.oil_bound >= Oil::from_ticks(70));
        assert_eq!(outcome.warnings.len(), 1);
    });
}
