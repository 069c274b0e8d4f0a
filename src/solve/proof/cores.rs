//! Lends a few cores to more threads, by turns.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

const TURN: Duration = Duration::from_millis(10);

/// A thread's claim. The cores go to those who have had least, for their weight.
#[derive(Clone, Copy)]
pub struct Share {
    pub weight: u32,
    /// Counted as had already, which delays the first turn while others want the cores.
    pub had: Duration,
}

pub struct Cores {
    count: usize,
    started: Instant,
    threads: Mutex<Vec<Thread>>,
    changed: Condvar,
}

struct Thread {
    share: Share,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    RunningSince(Instant),
    Gone,
}

/// One thread's place, given up when it is dropped.
pub struct Seat<'c> {
    cores: &'c Cores,
    index: usize,
    /// In microseconds from the start.
    turn_ends: AtomicU64,
}

impl Cores {
    pub fn new(count: usize, shares: impl IntoIterator<Item = Share>) -> Self {
        let threads =
            shares.into_iter().map(|share| Thread { share, state: State::Waiting }).collect();
        let cores = Self {
            count,
            started: Instant::now(),
            threads: Mutex::new(threads),
            changed: Condvar::new(),
        };
        cores.hand_out(&mut cores.lock());
        cores
    }

    /// Waits for the first turn of the thread with this place among the shares.
    pub fn seat(&self, index: usize) -> Seat<'_> {
        let seat = Seat { cores: self, index, turn_ends: AtomicU64::new(0) };
        seat.wait(self.lock());
        seat
    }

    /// Whether some thread has no core.
    pub fn are_short(&self) -> bool {
        self.lock().iter().any(|thread| thread.state == State::Waiting)
    }

    fn hand_out(&self, threads: &mut [Thread]) {
        let running =
            threads.iter().filter(|thread| matches!(thread.state, State::RunningSince(_))).count();
        for _ in running..self.count {
            let waiting = threads.iter_mut().filter(|thread| thread.state == State::Waiting);
            if let Some(next) = waiting.min_by_key(|thread| thread.share.had / thread.share.weight)
            {
                next.state = State::RunningSince(Instant::now());
            }
        }
        self.changed.notify_all();
    }

    fn lock(&self) -> MutexGuard<'_, Vec<Thread>> {
        self.threads.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Seat<'_> {
    /// Returns at once during a turn. After one, waits while others have a better claim.
    pub fn pause(&self) {
        if self.cores.started.elapsed().as_micros() >= self.turn_ends.load(Ordering::Relaxed).into()
        {
            self.wait(self.leave(State::Waiting));
        }
    }

    fn leave(&self, state: State) -> MutexGuard<'_, Vec<Thread>> {
        let mut threads = self.cores.lock();
        let thread = &mut threads[self.index];
        if let State::RunningSince(since) = std::mem::replace(&mut thread.state, state) {
            thread.share.had += since.elapsed();
        }
        self.cores.hand_out(&mut threads);
        threads
    }

    fn wait(&self, threads: MutexGuard<'_, Vec<Thread>>) {
        drop(
            self.cores
                .changed
                .wait_while(threads, |threads| threads[self.index].state == State::Waiting),
        );
        self.turn_ends
            .store((self.cores.started.elapsed() + TURN).as_micros() as u64, Ordering::Relaxed);
    }
}

impl Drop for Seat<'_> {
    fn drop(&mut self) {
        drop(self.leave(State::Gone));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_on_one_core_all_get_turns_and_never_run_together() {
        let cores = Cores::new(1, [1, 2, 3].map(|weight| Share { weight, had: Duration::ZERO }));
        let (running, started) = (AtomicU64::new(0), AtomicU64::new(0));
        let work = |index| {
            let seat = cores.seat(index);
            started.fetch_add(1, Ordering::SeqCst);
            while started.load(Ordering::SeqCst) < 3 {
                assert_eq!(running.fetch_add(1, Ordering::SeqCst), 0);
                std::thread::sleep(Duration::from_millis(1));
                running.fetch_sub(1, Ordering::SeqCst);
                seat.pause();
            }
        };
        std::thread::scope(|scope| {
            for index in 0..3 {
                scope.spawn(move || work(index));
            }
        });
        assert!(!cores.are_short());
    }
}
