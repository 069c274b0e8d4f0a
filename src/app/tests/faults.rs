use super::*;
use crate::app::job::Job;

#[test]
fn a_worker_that_panics_leaves_the_window_and_the_plan() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    let job = Job::spawn(&desk.harness.ctx, |reporter| {
        reporter.relay(|_: &(dyn Fn(()) + Sync)| panic!("on purpose"), |()| unreachable!())
    });
    desk.harness.state_mut().session.planning.run = job.into();
    desk.settle();
    desk.expect("internal fault");
    assert_eq!(desk.plan().schedule.oil.amount(), 7.0);
}

#[test]
fn a_solver_process_that_cannot_start_leaves_the_search_s_plan() {
    let folder = Folder::new();
    let mut desk = folder.open(COMPASS);
    desk.harness.state_mut().session.worker_program = Some(folder.path("no such program"));
    desk.choose_method("Paper: GGA");
    desk.click_and_settle("Plan");
    assert_eq!((desk.plan().schedule.oil.amount(), desk.plan().warnings.len()), (7.0, 1));
    desk.expect(&desk.plan().warnings[0]);
}

#[test]
fn a_save_that_fails_says_why_and_the_work_stays_unsaved() {
    let folder = Folder::new();
    let mut desk = folder.planned_compass();
    desk.click("Save");
    desk.enter_path("File to write", &folder.path("missing/day.morplan"));
    desk.expect("its folder does not exist");
    desk.expect("Unsaved changes");
    desk.enter_path("File to write", &folder.path("day.morplan"));
    assert!(!desk.shows("Unsaved changes"));
}

#[test]
fn two_hundred_rounds_of_plan_and_stop_keep_the_best_plan_and_leave_no_job() {
    let folder = Folder::new();
    let mut desk = folder.start();
    desk.click("Plan");
    desk.until(|window| window.session.document.plan().is_some());
    let mut best = 0.0;
    for _ in 0..2 * 200 {
        desk.harness.key_press(Key::F5);
        desk.harness.step();
        let oil = desk
            .window()
            .session
            .document
            .plan()
            .map_or(0.0, |plan| plan.day.schedule.oil.amount());
        assert!(oil >= best, "{oil} after {best}");
        best = oil;
    }
    desk.window().session.stop();
    desk.settle();
    assert!(desk.plan().schedule.oil.amount() >= best.max(1.0));
    // Every planning thread held the field; only the document and its undo steps still do.
    let field = std::sync::Arc::downgrade(&desk.project().field);
    drop(desk);
    let started = Instant::now();
    while field.strong_count() > 0 {
        assert!(started.elapsed() < PATIENCE, "a thread is left");
        std::thread::sleep(Duration::from_millis(5));
    }
}
