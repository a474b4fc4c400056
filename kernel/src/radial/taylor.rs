//! The Taylor series of a Regge-Wheeler solution about an ordinary point r₀, in x = (r − r₀)/h.
//!
//! With Y = dX/dr* the equation is X′ = Y/f and Y′ = (L/r² − 6/r³) X − ω² X/f. Dividing a series by r or by r − 2 takes
//! one multiplication a term, so five auxiliary series give both X and Y.

use crate::Error;
use crate::number::{Field, PerLane};
use core::ops::Mul;

/// The constants of one expansion. `K` is real on the real axis and complex off it.
pub(crate) struct Expansion<K> {
    pub r: K,
    pub inverse_r: K,
    /// h/r₀ and h/(r₀ − 2).
    ratios: [K; 2],
    /// 2/(r₀ − 2).
    pole: K,
    centrifugal: K,
    /// 6/r₀.
    curvature: K,
    /// (ωr₀)².
    phase_squared: K,
    /// log₂ of the usual size of r₀Y/X.
    pub log_wavenumber: PerLane,
}

/// The sums at x = 1.
pub(crate) struct End<V> {
    pub x: V,
    /// r₀Y.
    pub slope: V,
    /// log₂ of the largest term.
    pub peak: PerLane,
    pub terms: usize,
}

impl<K: Field> Expansion<K> {
    /// The expansion about r₀ = 2 + `gap` with h = `step`. `wavenumber` is roughly |r₀Y/X|.
    #[inline(always)]
    pub fn new(l: i64, omega: K, gap: K, step: K, wavenumber: PerLane) -> Self {
        let r = gap + 2;
        let (inverse_r, inverse_gap) = (r.recip(), gap.recip());
        Self {
            r,
            inverse_r,
            ratios: [step * inverse_r, step * inverse_gap],
            pole: inverse_gap * 2,
            centrifugal: K::int(l * (l + 1)),
            curvature: inverse_r * 6,
            phase_squared: (omega * r).square(),
            log_wavenumber: wavenumber.rough_log2(),
        }
    }

    /// log₂ of the amplitude of a wave, which has no zeros.
    #[inline(always)]
    pub fn size<V: Field>(&self, x: &V, slope: &V) -> PerLane {
        x.log2().max(slope.log2() - self.log_wavenumber)
    }

    /// Sums the series of X and r₀Y until the terms are `bits` bits below the first; `term(j, Xⱼ, r₀Yⱼ)` hears each.
    #[inline(always)]
    pub fn sum<V: Field + Mul<K, Output = V>>(
        &self,
        mut x: V,
        mut slope: V,
        bits: f64,
        mut term: impl FnMut(usize, &V, &V) -> Result<(), Error>,
    ) -> Result<End<V>, Error> {
        let first = self.size(&x, &slope);
        let mut end = End { x, slope, peak: first, terms: 0 };
        // X (r₀/r)ᵏ for k = 1, 2, 3, then X and r₀Y times (r₀ − 2)/(r − 2).
        let (mut once, mut twice, mut thrice, mut x_pole, mut slope_pole) = (x, x, x, x, slope);
        let [outer, inner] = self.ratios;
        let mut quiet = false;
        term(0, &x, &slope)?;
        for j in 1..Self::most_terms(bits) {
            let factor = outer / j as i64;
            let force =
                twice * self.centrifugal - thrice * self.curvature - (x + x_pole * self.pole) * self.phase_squared;
            (x, slope) = ((slope + slope_pole * self.pole) * factor, force * factor);
            once = x - once * outer;
            twice = once - twice * outer;
            thrice = twice - thrice * outer;
            (x_pole, slope_pole) = (x - x_pole * inner, slope - slope_pole * inner);
            (end.x, end.slope) = (end.x + x, end.slope + slope);
            term(j, &x, &slope)?;
            if quiet || j % 2 == 1 {
                let size = self.size(&x, &slope);
                end.peak = end.peak.max(size);
                let small = size.all_below(first - bits);
                if small && quiet {
                    return Ok(End { terms: j + 1, ..end });
                }
                quiet = small;
            }
        }
        Err(Error::Failed("a Taylor series of the radial equation did not converge"))
    }

    /// More terms than a step of the allowed length needs.
    pub fn most_terms(bits: f64) -> usize {
        (2.0 * bits) as usize + 64
    }
}
