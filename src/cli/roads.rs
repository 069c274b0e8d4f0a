//! Flags for roads.
