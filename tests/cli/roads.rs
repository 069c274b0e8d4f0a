//! Planning on roads.
