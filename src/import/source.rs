//! Bytes and text from files, within the limits.
