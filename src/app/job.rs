//! Work on a background thread, which the window polls and never waits for.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use eframe::egui;
use tr::tr;

use crate::support::Budget;

/// Dropping a job cancels it and discards what it still sends, so a late result lands nowhere.
pub struct Job<T> {
    budget: Budget,
    started: Instant,
    events: Receiver<Event<T>>,
}

/// A result, or what to tell the user.
pub type Report<T> = Result<T, String>;

struct Event<T> {
    report: Report<T>,
    is_last: bool,
}

/// The job's end of the line.
pub struct Reporter<T> {
    pub budget: Budget,
    ctx: egui::Context,
    events: Sender<Event<T>>,
}

impl<T: Send + 'static> Job<T> {
    pub fn spawn(
        ctx: &egui::Context,
        work: impl FnOnce(&Reporter<T>) -> Report<T> + Send + 'static,
    ) -> Self {
        let (sender, events) = channel();
        let budget = Budget::unlimited();
        let reporter = Reporter { budget: budget.clone(), ctx: ctx.clone(), events: sender };
        std::thread::spawn(move || {
            let report = catch_unwind(AssertUnwindSafe(|| work(&reporter))).unwrap_or_else(|_| {
                Err(tr!("This stopped on an internal fault. Your work is unchanged."))
            });
            reporter.send(Event { report, is_last: true });
        });
        Self { budget, started: Instant::now(), events }
    }
}

impl<T> Job<T> {
    /// What the job has reported since the last call. The slot is emptied once it has ended.
    pub fn poll(slot: &mut Option<Self>) -> Vec<Report<T>> {
        let events: Vec<Event<T>> = slot.iter().flat_map(|job| job.events.try_iter()).collect();
        slot.take_if(|_| events.last().is_some_and(|event| event.is_last));
        events.into_iter().map(|event| event.report).collect()
    }

    /// Asks the job to finish with what it has.
    pub fn stop(&self) {
        self.budget.cancel();
    }

    /// Not yet asked to stop.
    pub fn is_running(&self) -> bool {
        !self.budget.is_cancelled()
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn progress(&self) -> f32 {
        self.budget.progress()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.stop();
    }
}

impl<T> Reporter<T> {
    /// Runs `work` on a thread of its own. This thread turns the latest of what it streams into
    /// an update, so that slow preparation for drawing never holds up a solver.
    pub fn relay<U: Send, R: Send>(
        &self,
        work: impl FnOnce(&(dyn Fn(U) + Sync)) -> R + Send,
        mut prepare: impl FnMut(U) -> T,
    ) -> R {
        const BETWEEN_UPDATES: Duration = Duration::from_millis(30);
        let (sender, stream) = channel();
        std::thread::scope(|scope| {
            let worker = scope.spawn(move || work(&|item| drop(sender.send(item))));
            while let Ok(first) = stream.recv() {
                let report = Ok(prepare(stream.try_iter().last().unwrap_or(first)));
                self.send(Event { report, is_last: false });
                std::thread::sleep(BETWEEN_UPDATES);
            }
            worker.join().unwrap_or_else(|panic| resume_unwind(panic))
        })
    }

    fn send(&self, event: Event<T>) {
        if self.events.send(event).is_ok() {
            self.ctx.request_repaint();
        }
    }
}
