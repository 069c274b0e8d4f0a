//! A lock that threads can be made to take in a fixed order, which makes a search repeatable.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

pub struct Turns<T> {
    /// The threads in the order of their turns, if there is an order, and what they share.
    state: Mutex<(VecDeque<usize>, T)>,
    moved: Condvar,
}

/// One thread's place in the line, given up when it ends, even by a panic.
pub struct Seat<'t, T> {
    turns: &'t Turns<T>,
    thread: usize,
}

impl<T> Turns<T> {
    /// Threads `0..ordered` take turns. With 0, whoever comes first is served first.
    pub fn new(shared: T, ordered: usize) -> Self {
        Self { state: Mutex::new(((0..ordered).collect(), shared)), moved: Condvar::new() }
    }

    pub fn seat(&self, thread: usize) -> Seat<'_, T> {
        Seat { turns: self, thread }
    }

    fn lock(&self) -> MutexGuard<'_, (VecDeque<usize>, T)> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T> Seat<'_, T> {
    pub fn take_turn<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        let must_wait = |(line, _): &mut (VecDeque<usize>, T)| {
            line.front().is_some_and(|&first| first != self.thread)
        };
        let waited = self.turns.moved.wait_while(self.turns.lock(), must_wait);
        let (line, shared) = &mut *waited.unwrap_or_else(PoisonError::into_inner);
        let result = work(shared);
        line.rotate_left(line.len().min(1));
        self.turns.moved.notify_all();
        result
    }
}

impl<T> Drop for Seat<'_, T> {
    fn drop(&mut self) {
        self.turns.lock().0.retain(|&thread| thread != self.thread);
        self.turns.moved.notify_all();
    }
}
