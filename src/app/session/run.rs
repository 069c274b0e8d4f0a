//! A job whose results stream in, each replacing the one before it.

use std::time::Duration;

use crate::app::job::Job;

pub struct Run<T> {
    job: Option<Job<T>>,
    /// Outlasts the job, even one that fails.
    pub latest: Option<T>,
    pub error: Option<String>,
}

impl<T> Default for Run<T> {
    fn default() -> Self {
        Self { job: None, latest: None, error: None }
    }
}

impl<T> From<Job<T>> for Run<T> {
    fn from(job: Job<T>) -> Self {
        Self { job: Some(job), ..Self::default() }
    }
}

impl<T> Run<T> {
    pub fn poll(&mut self) {
        for report in Job::poll(&mut self.job) {
            match report {
                Ok(result) => self.latest = Some(result),
                Err(message) => self.error = Some(message),
            }
        }
    }

    pub fn stop(&self) {
        self.job.iter().for_each(Job::stop);
    }

    /// Started, and not yet asked to stop.
    pub fn is_running(&self) -> bool {
        self.job.as_ref().is_some_and(Job::is_running)
    }

    /// Nothing more will come.
    pub fn is_over(&self) -> bool {
        self.job.is_none()
    }

    /// Zero once it is over.
    pub fn elapsed(&self) -> Duration {
        self.job.as_ref().map(Job::elapsed).unwrap_or_default()
    }
}
