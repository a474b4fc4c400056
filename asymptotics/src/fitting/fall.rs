//! The test of coefficients on orbits that no fit has seen: how far the residual falls when they are subtracted.
//!
//! A high power of e in a high order is far too small to show in any one flux. So the residual after the lower orders
//! is taken at every eccentricity of the fit and expanded in e², and each of its coefficients is watched alone.

use super::y_stage::{functions, relative_flux};
use super::{Coefficient, Fit, FitError, Sample, Term};
use crate::real::BigReal;

/// What the coefficients of one order and one power of e, with all their powers of log y, do to the residual.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Fall {
    /// Twice the order.
    pub twice_pn: u32,
    /// The power of e.
    pub e_power: u32,
    /// The powers of ten by which that power of e in the residual falls. The next order limits it to about log₁₀ p / 2.
    pub digits: f64,
}

impl Fit {
    /// The falls that `coefficients` give on `unseen`, which has one orbit at each of this fit's eccentricities, all
    /// with one p. An order and a power of e whose coefficients all vanish has none.
    pub fn falls(&self, unseen: &[Sample], coefficients: &[Coefficient]) -> Result<Vec<Fall>, FitError> {
        let orbit_at = |e: &BigReal| unseen.iter().find(|sample| sample.e.with_bits(self.bits) == *e);
        let orbits: Option<Vec<&Sample>> = self.eccentricities().iter().map(orbit_at).collect();
        let orbits = orbits.ok_or_else(|| FitError::Unusable("the unseen orbits lack an eccentricity".to_owned()))?;
        let mut residuals: Vec<BigReal> =
            orbits.iter().map(|orbit| relative_flux(orbit, self.model(), self.bits).0).collect();
        let mut falls = Vec::new();
        for order in self.model().terms().chunk_by(|a, b| a.twice_pn == b.twice_pn) {
            let own: Vec<&Coefficient> = coefficients.iter().filter(|c| order.contains(&c.term)).collect();
            let (mut before, mut after) = (Vec::new(), Vec::new());
            for (place, (orbit, residual)) in orbits.iter().zip(&mut residuals).enumerate() {
                let (powers, e) = (functions(orbit, order, self.bits), orbit.e.with_bits(self.bits));
                let power = |term: Term| &powers[term.log_power as usize];
                let part = |c: &&Coefficient| c.estimate.value() * power(c.term) * e.powi(c.e_power.into());
                before.push(&*residual / &powers[0]);
                after.push(own.iter().map(part).fold(residual.clone(), |rest, part| rest - part) / &powers[0]);
                // The next order is seen only once this one is gone with all its powers of e.
                order.iter().for_each(|&term| *residual -= &self.points(term)[place].value * power(term));
            }
            let (before, after) = (self.expansion.interpolate(&before), self.expansion.interpolate(&after));
            for ((before, after), e_power) in before.iter().zip(&after).zip((0..).step_by(2)) {
                if own.iter().any(|c| c.e_power == e_power && c.log10_bound.is_none()) {
                    falls.push(Fall {
                        twice_pn: order[0].twice_pn,
                        e_power,
                        digits: before.log10_abs() - after.log10_abs(),
                    });
                }
            }
        }
        Ok(falls)
    }
}
