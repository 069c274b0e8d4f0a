//! Days ahead.
