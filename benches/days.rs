//! The days benchmark.

fn main() {}
