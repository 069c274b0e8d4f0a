//! Deadline and interrupt as one object.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::time::{Duration, Instant};

/// How long a job may run, and the switch that stops it sooner.
///
/// Clones share the switch, so one thread can cancel what another runs.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    shared: Arc<Shared>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    progress: AtomicU32,
}

impl Budget {
    /// A budget that ends only when it is cancelled.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// The same switch, ending `limit` from now at the latest.
    pub fn within(&self, limit: Duration) -> Self {
        let end = Instant::now().checked_add(limit);
        Self {
            deadline: self.deadline.into_iter().chain(end).min(),
            shared: Arc::clone(&self.shared),
        }
    }

    /// Stops every job that holds this budget or a clone of it.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.shared.cancelled.load(Ordering::Relaxed)
    }

    /// Cancelled, or past the deadline.
    pub(crate) fn is_spent(&self) -> bool {
        self.is_cancelled() || self.deadline.is_some_and(|end| Instant::now() >= end)
    }

    /// Time to the deadline, if there is one.
    pub(crate) fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|end| end.saturating_duration_since(Instant::now()))
    }

    /// Tells whoever waits how far the job is, from 0 to 1.
    pub(crate) fn set_progress(&self, share: f32) {
        self.shared.progress.store(share.to_bits(), Ordering::Relaxed);
    }

    pub(crate) fn progress(&self) -> f32 {
        f32::from_bits(self.shared.progress.load(Ordering::Relaxed))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shorter_budget_shares_the_switch_and_never_extends_the_deadline() {
        let whole = Budget::unlimited();
        let spent = whole.within(Duration::ZERO);
        assert!(spent.within(Duration::from_secs(60)).is_spent());
        let part = whole.within(Duration::MAX);
        assert!(!part.is_spent());
        whole.cancel();
        assert!(part.is_spent());
    }
}
