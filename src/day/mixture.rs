//! An uncertain moment, as a mixture of normal distributions.

use std::f64::consts::TAU;

/// No double tells the shares apart beyond so many standard deviations.
const FAR: f64 = 8.0;
/// A part of less weight is dropped.
const NEGLIGIBLE: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq)]
pub struct Mixture(Vec<Normal>);

#[derive(Clone, Copy, Debug, PartialEq)]
struct Normal {
    weight: f64,
    mean: f64,
    deviation: f64,
}

impl Mixture {
    pub fn certain(value: f64) -> Self {
        Self(vec![Normal { weight: 1.0, mean: value, deviation: 0.0 }])
    }

    /// Adds an independent normal.
    pub fn add(&mut self, mean: f64, deviation: f64) {
        for part in &mut self.0 {
            (part.mean, part.deviation) = (part.mean + mean, part.deviation.hypot(deviation));
        }
    }

    /// What lies below `floor` becomes a part of its own at `floor`. What is left of each other
    /// part is taken for the normal with its mean and variance.
    pub fn raise_to(&mut self, floor: f64) {
        let mut raised = 0.0;
        for part in &mut self.0 {
            let above = 1.0 - part.share_below(floor);
            raised += part.weight * (1.0 - above);
            part.weight *= above;
            if part.weight >= NEGLIGIBLE && part.deviation > 0.0 {
                let z = (floor - part.mean) / part.deviation;
                let hazard = density(z) / above;
                part.mean += part.deviation * hazard;
                part.deviation *= (1.0 + hazard * (z - hazard)).max(0.0).sqrt();
            }
        }
        self.0.push(Normal { weight: raised, mean: floor, deviation: 0.0 });
        self.0.retain(|part| part.weight >= NEGLIGIBLE);
    }

    pub fn share_below(&self, limit: f64) -> f64 {
        let below: f64 = self.0.iter().map(|part| part.weight * part.share_below(limit)).sum();
        below / self.0.iter().map(|part| part.weight).sum::<f64>()
    }

    /// The inverse of [`Self::share_below`], by bisection.
    pub fn quantile(&self, share: f64) -> f64 {
        let ends = |side: f64| self.0.iter().map(move |it| it.mean + side * FAR * it.deviation);
        let mut low = ends(-1.0).fold(f64::INFINITY, f64::min);
        let mut high = ends(1.0).fold(low, f64::max);
        for _ in 0..40 {
            let middle = low.midpoint(high);
            *if self.share_below(middle) < share { &mut low } else { &mut high } = middle;
        }
        high
    }
}

impl Normal {
    fn share_below(self, limit: f64) -> f64 {
        if self.deviation == 0.0 {
            return f64::from(self.mean <= limit);
        }
        cumulative((limit - self.mean) / self.deviation)
    }
}

fn density(z: f64) -> f64 {
    (-z * z / 2.0).exp() / TAU.sqrt()
}

/// By its Taylor series around 0, whose terms all have one sign.
fn cumulative(z: f64) -> f64 {
    let z = z.clamp(-FAR, FAR);
    let terms = (1..150).scan(z, |term, index| {
        Some(std::mem::replace(term, *term * z * z / f64::from(2 * index + 1)))
    });
    (0.5 + density(z) * terms.sum::<f64>()).clamp(0.0, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_and_quantiles_are_those_of_the_tables() {
        let mut time = Mixture::certain(100.0);
        time.add(0.0, 6.0);
        time.add(0.0, 8.0);
        assert!((time.share_below(90.0) - 0.158_655_25).abs() < 1e-8);
        assert!((time.quantile(0.975) - 119.599_64).abs() < 1e-5);
        assert!(time.share_below(1e9) > 1.0 - 1e-12);
    }
}
