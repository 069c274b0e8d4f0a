//! A break of wide hours changes no tour, so it should change neither the proofs nor their time.

use crate::common::{Failure, Set};
use crate::trial;
use morplan::internals::day::Method;
use morplan::internals::field::Minutes;
use morplan::internals::problem::Break;
use morplan::internals::solve::Options;

const REPEATS: usize = 5;
const LUNCH: Break =
    Break { length: Minutes(60.0), earliest: Minutes(240.0), latest: Minutes(360.0) };

pub fn run(set: &Set, seconds: f64) -> Result<(), Failure> {
    let options =
        Options { method: Method::Auto, oil_only: false, ..trial::search_options(seconds, 2) };
    let mut sums = [(0.0, 0, 0.0); 2];
    for case in set.cases()? {
        let plain = case.scenario()?.problem();
        let mut rules = plain.rules();
        rules.vehicles.iter_mut().for_each(|unit| unit.rest = Some(LUNCH));
        let problems = [plain.with_rules(rules), plain];
        for _ in 0..REPEATS {
            for (problem, (oil, proven, time)) in problems.iter().zip(&mut sums) {
                let outcome = trial::run(problem, &options, f64::INFINITY)?.outcome;
                *oil += outcome.plan.score().oil.amount();
                *proven += usize::from(outcome.time_proven);
                *time += outcome.elapsed.as_secs_f64();
            }
        }
    }
    for (name, (oil, proven, time)) in ["with a break", "without"].into_iter().zip(sums) {
        println!("{name:<13} oil {oil:.2}, {proven} runs proven, {time:.3} s");
    }
    Ok(())
}
