//! A field as a clean CSV.
