//! The import benchmark.

fn main() {}
