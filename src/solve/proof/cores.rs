//! Lends a few cores to more threads, by turns.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

const TURN: Duration = Duration::from_millis(10);
/// The claim of a thread's second core, and how long it may have one in all.
const LOAN_WEIGHT: u32 = 60;
const LONGEST_LOAN: Duration = Duration::from_millis(2_500);

/// A thread's claim. The cores go to those who have had least, for their weight.
#[derive(Clone, Copy)]
pub struct Share {
    weight: u32,
    /// Counted as had already, which delays the first turn while others want the cores.
    had: Duration,
}

impl Share {
    pub const fn new(weight: u32, had_millis: u64) -> Self {
        Self { weight, had: Duration::from_millis(had_millis) }
    }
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

impl Thread {
    fn standing(&self) -> Duration {
        self.share.had / self.share.weight
    }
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
    /// Microseconds for which it has asked for a second core.
    borrowed: AtomicU64,
}

/// A claim on a second core, which never waits for it. The thread keeps its own core meanwhile.
pub struct Loan<'c> {
    seat: &'c Seat<'c>,
    index: usize,
    since: Instant,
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
        let seat =
            Seat { cores: self, index, turn_ends: AtomicU64::new(0), borrowed: AtomicU64::new(0) };
        seat.wait(self.lock());
        seat
    }

    /// Whether some thread has no core.
    pub fn are_short(&self) -> bool {
        self.lock().iter().any(|thread| thread.state == State::Waiting)
    }

    fn leave(&self, index: usize, state: State) -> MutexGuard<'_, Vec<Thread>> {
        let mut threads = self.lock();
        let thread = &mut threads[index];
        if let State::RunningSince(since) = std::mem::replace(&mut thread.state, state) {
            thread.share.had += since.elapsed();
        }
        self.hand_out(&mut threads);
        threads
    }

    fn hand_out(&self, threads: &mut [Thread]) {
        let running =
            threads.iter().filter(|thread| matches!(thread.state, State::RunningSince(_))).count();
        for _ in running..self.count {
            let waiting = threads.iter_mut().filter(|thread| thread.state == State::Waiting);
            if let Some(next) = waiting.min_by_key(|thread| thread.standing()) {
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
            self.wait(self.cores.leave(self.index, State::Waiting));
        }
    }

    /// `None` on one core, or once it has borrowed for long enough.
    pub fn borrow(&self) -> Option<Loan<'_>> {
        (self.cores.count > 1 && self.borrowed() < LONGEST_LOAN).then_some(())?;
        let mut threads = self.cores.lock();
        let others = threads.iter().filter(|thread| thread.state != State::Gone);
        let had = others.map(Thread::standing).min().unwrap_or_default() * LOAN_WEIGHT;
        threads.push(Thread { share: Share { weight: LOAN_WEIGHT, had }, state: State::Waiting });
        self.cores.hand_out(&mut threads);
        self.turn_ends.store(u64::MAX, Ordering::Relaxed);
        Some(Loan { seat: self, index: threads.len() - 1, since: Instant::now() })
    }

    fn borrowed(&self) -> Duration {
        Duration::from_micros(self.borrowed.load(Ordering::Relaxed))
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
        drop(self.cores.leave(self.index, State::Gone));
    }
}

impl Loan<'_> {
    /// Whether it is this loan's turn. Ask often: that is when a turn ends.
    pub fn has_core(&self) -> bool {
        let cores = self.seat.cores;
        let mut state = cores.lock()[self.index].state;
        if matches!(state, State::RunningSince(since) if since.elapsed() > TURN) {
            let is_spent = self.seat.borrowed() + self.since.elapsed() > LONGEST_LOAN;
            let next = if is_spent { State::Gone } else { State::Waiting };
            state = cores.leave(self.index, next)[self.index].state;
        }
        matches!(state, State::RunningSince(_))
    }
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        // The time of the loan does not count against the thread's own turns.
        self.seat.cores.leave(self.index, State::Gone)[self.seat.index].state =
            State::RunningSince(Instant::now());
        self.seat.borrowed.fetch_add(self.since.elapsed().as_micros() as u64, Ordering::Relaxed);
        self.seat.turn_ends.store(0, Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_second_core_is_lent_only_where_there_is_one_and_comes_back() {
        let shares = [Share { weight: 1, had: Duration::ZERO }; 2];
        assert!(Cores::new(1, shares).seat(0).borrow().is_none());
        let cores = Cores::new(2, shares);
        let (seat, other) = (cores.seat(0), cores.seat(1));
        let loan = seat.borrow().unwrap();
        assert!(!loan.has_core() && cores.are_short());
        drop(other);
        assert!(loan.has_core());
        drop(loan);
        let is_running = |thread: &&Thread| matches!(thread.state, State::RunningSince(_));
        assert_eq!(cores.lock().iter().filter(is_running).count(), 1);
    }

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
