//! Two threads on one list of tasks, for as long as a second core is lent.

use std::sync::{Mutex, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::cores::{Loan, Seat};

#[derive(Default)]
pub struct Pair<'c>(Option<(Loan<'c>, ThreadPool)>);

impl<'c> Pair<'c> {
    /// Works alone where there is no seat, or no core to lend.
    pub fn beside(seat: Option<&'c Seat<'c>>) -> Self {
        let helper = || ThreadPoolBuilder::new().num_threads(1).build().ok();
        Self(seat.and_then(Seat::borrow).and_then(|loan| Some((loan, helper()?))))
    }

    pub fn for_each<T: Send>(&self, tasks: &mut [T], work: impl Fn(&mut T) + Sync) {
        let Some((_, helper)) = self.0.as_ref().filter(|(loan, _)| loan.has_core()) else {
            return tasks.iter_mut().for_each(work);
        };
        let tasks = Mutex::new(tasks.iter_mut());
        let next = || tasks.lock().unwrap_or_else(PoisonError::into_inner).next();
        helper.in_place_scope(|scope| {
            scope.spawn(|_| std::iter::from_fn(next).for_each(&work));
            std::iter::from_fn(next).for_each(&work);
        });
    }
}
