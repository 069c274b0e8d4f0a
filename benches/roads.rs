//! The roads benchmark.

fn main() {}
