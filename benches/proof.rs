//! The proof benchmark.

fn main() {}
