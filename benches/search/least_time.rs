//! Phase two: the search's total time against the least, where `auto` can prove it.

use crate::common::{Failure, Set};
use crate::trial;
use morplan::internals::day::Method;
use morplan::internals::solve::Options;

/// Percent over the least time.
const TARGET: f64 = 0.1;

pub fn run(set: &Set, seconds: f64, proof_seconds: f64, threads: usize) -> Result<(), Failure> {
    let both_phases = |method, seconds| Options {
        method,
        oil_only: false,
        ..trial::search_options(seconds, threads)
    };
    let (mut proven, mut excesses) = (0, Vec::new());
    for case in set.cases()? {
        let problem = case.scenario()?.problem();
        let run =
            |options| trial::run(&problem, &options, f64::INFINITY).map(|trial| trial.outcome);
        let proof = run(both_phases(Method::Auto, proof_seconds))?;
        if !proof.time_proven {
            println!("{:<22} not proven", case.name);
            continue;
        }
        proven += 1;
        let (found, least) =
            (run(both_phases(Method::Search, seconds))?.plan.score(), proof.plan.score());
        if found.oil < least.oil {
            println!("{:<22} less oil", case.name);
            continue;
        }
        let excess = 100.0 * (found.time.0 - least.time.0) / least.time.0.max(f64::EPSILON);
        println!("{:<22} {:>9.3} min, {excess:.4}% over the least", case.name, found.time.0);
        excesses.push(excess);
    }
    println!(
        "\n{proven} proven, equal oil on {}, within {TARGET}% on {}, at worst {:.4}% over",
        excesses.len(),
        excesses.iter().filter(|&&excess| excess <= TARGET).count(),
        excesses.iter().copied().fold(0.0, f64::max),
    );
    Ok(())
}
