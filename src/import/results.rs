//! A results file: what the crews found at each stop.
