//! Flags for reading other people's files.
