//! A normally distributed number.

use std::f64::consts::TAU;

/// No double tells the shares apart beyond so many standard deviations.
const FAR: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Normal {
    mean: f64,
    deviation: f64,
}

impl Normal {
    pub fn certain(value: f64) -> Self {
        Self { mean: value, deviation: 0.0 }
    }

    /// The sum with an independent one.
    pub fn plus(self, mean: f64, deviation: f64) -> Self {
        Self { mean: self.mean + mean, deviation: self.deviation.hypot(deviation) }
    }

    /// The normal with the mean and variance of the larger of this and `floor` (Clark, 1961).
    pub fn at_least(self, floor: f64) -> Self {
        let (lead, deviation) = (self.mean - floor, self.deviation);
        if lead.abs() >= FAR * deviation {
            return if lead >= 0.0 { self } else { Self::certain(floor) };
        }
        let (above, height) = (cumulative(lead / deviation), density(lead / deviation));
        let excess = lead * above + deviation * height;
        let square = (lead * lead + deviation * deviation) * above + lead * deviation * height;
        Self { mean: floor + excess, deviation: (square - excess * excess).max(0.0).sqrt() }
    }

    pub fn share_below(self, limit: f64) -> f64 {
        if self.deviation == 0.0 {
            return f64::from(self.mean <= limit);
        }
        cumulative((limit - self.mean) / self.deviation)
    }

    /// The inverse of [`Self::share_below`], by bisection.
    pub fn quantile(self, share: f64) -> f64 {
        let (mut low, mut high) = (-FAR, FAR);
        for _ in 0..40 {
            let middle = low.midpoint(high);
            *if cumulative(middle) < share { &mut low } else { &mut high } = middle;
        }
        self.mean + high * self.deviation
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
        let time = Normal::certain(100.0).plus(0.0, 6.0).plus(0.0, 8.0);
        assert!((time.share_below(90.0) - 0.158_655_25).abs() < 1e-8);
        assert!((time.quantile(0.975) - 119.599_64).abs() < 1e-5);
        assert!(time.share_below(1e9) > 1.0 - 1e-12);
    }
}
