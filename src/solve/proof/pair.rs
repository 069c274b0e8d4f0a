//! Two threads on one list of tasks, for as long as a second core is lent.

use std::sync::{Mutex, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::cores::{Loan, Seat};

pub struct Pair<'c> {
    second: Option<(Loan<'c>, ThreadPool)>,
    stop: &'c dyn Fn() -> bool,
}

impl<'c> Pair<'c> {
    /// Works alone where there is no seat, or no core to lend.
    pub fn beside(seat: Option<&'c Seat<'c>>, stop: &'c dyn Fn() -> bool) -> Self {
        let helper = || ThreadPoolBuilder::new().num_threads(1).build().ok();
        Self { second: seat.and_then(Seat::borrow).and_then(|loan| Some((loan, helper()?))), stop }
    }

    /// Leaves the remaining tasks undone once it is told to stop. Says whether all were done.
    pub fn for_each<T: Send>(&self, tasks: &mut [T], work: impl Fn(&mut T) + Sync) -> bool {
        let tasks = Mutex::new(tasks.iter_mut());
        let left = || tasks.lock().unwrap_or_else(PoisonError::into_inner);
        let next = || left().next();
        let lead = || {
            let is_done =
                std::iter::from_fn(next).all(|task| (!(self.stop)()).then(|| work(task)).is_some());
            left().by_ref().for_each(drop);
            is_done
        };
        match self.second.as_ref().filter(|(loan, _)| loan.has_core()) {
            None => lead(),
            Some((_, helper)) => helper.in_place_scope(|scope| {
                scope.spawn(|_| std::iter::from_fn(next).for_each(&work));
                lead()
            }),
        }
    }
}
