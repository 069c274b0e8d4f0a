//! A mixed-integer model, solved with progress reports.
