//! The sum over l, m and n of an equatorial orbit, mode by mode on one thread.

use rug::Complex;

use super::{
    Error, Fluxes,
    mode::MAX_N,
    numerics::{
        Real,
        confirm::{Numbers, lost_bits},
    },
    radial::MAX_L,
};

/// A sweep in n ends after this many modes in a row that are negligible and falling, so a zero does not end it.
const QUIET_MODES: u32 = 3;
/// The bits by which a total may end below its running value; the sweeps in n keep ten in hand.
const HARMLESS_CANCELLATION: u32 = 4;
/// The second pass knows how far the totals cancel, unless the first found no digit of one.
const MAX_PASSES: usize = 4;

/// The fluxes summed over all modes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TotalFlux {
    /// The totals, each to its own digits.
    pub fluxes: Fluxes,
    /// The modes computed; each stands for its partner (l, −m, −n) too.
    pub modes: usize,
    /// The last l in the sum.
    pub l_max: i32,
}

/// The modes of an orbit at one working precision, with m counted positive in the sense of the orbit's rotation.
pub(super) trait Spectrum {
    fn is_circular(&self) -> bool;

    /// |dφ/dt| at periastron.
    fn fastest_rotation(&self) -> Real;

    /// ω = m|Ω_φ| + nΩ_r.
    fn frequency(&self, m: i32, n: i32) -> Real;

    /// What one mode carries, to `wanted` bits.
    fn fluxes(&self, l: i32, m: i32, n: i32, wanted: u32) -> Result<Fluxes, Error>;
}

/// The totals to `wanted` bits, at a working precision of `bits`.
///
/// Modes are dropped by comparison with the running totals. Where terms of both signs leave a total much smaller than
/// it once was, too many were dropped, and the sum is taken again to more bits.
pub(super) fn sum_modes(spectrum: &impl Spectrum, bits: u32, wanted: u32) -> Result<TotalFlux, Error> {
    let mut extra = 0;
    for _ in 0..MAX_PASSES {
        let totals = Fluxes::zero(bits).to_array();
        let peaks = totals.each_ref().map(Real::log2);
        let mut sum = Sum { spectrum, wanted: wanted + extra, totals, peaks, modes: 0 };
        let total = sum.over_l()?;
        if sum.cancelled_bits() <= extra + HARMLESS_CANCELLATION {
            return Ok(total);
        }
        extra = sum.cancelled_bits();
    }
    Err(Error::Limit(format!("a total flux cancels by more than {extra} bits")))
}

struct Sum<'a, S> {
    spectrum: &'a S,
    wanted: u32,
    totals: [Real; 4],
    /// log₂ of the largest size that each total has had.
    peaks: [i64; 4],
    modes: usize,
}

impl<S: Spectrum> Sum<'_, S> {
    fn over_l(&mut self) -> Result<TotalFlux, Error> {
        let mut previous = self.totals.clone();
        for l in 2..=MAX_L {
            let before = self.totals.clone();
            // m = l is the strongest, and sets the scale against which the rest are negligible.
            for m in (0..=l).rev() {
                self.over_n(l, m)?;
            }
            let added: [Real; 4] = std::array::from_fn(|k| (&self.totals[k] - &before[k]).abs());
            // The multipoles fall geometrically; this is the last one and all that follow it.
            let tail = std::array::from_fn(|k| match added[k].0.is_zero() {
                true => added[k].clone(),
                false => &added[k] * &previous[k] / (&previous[k] - &added[k]),
            });
            if l > 2 && tail.iter().all(|part: &Real| part.0 >= 0) && self.is_negligible(&tail, 0) {
                return Ok(TotalFlux { fluxes: Fluxes::from_array(self.totals.clone()), modes: self.modes, l_max: l });
            }
            previous = added;
        }
        Err(Error::Limit(format!("the flux needs multipoles beyond l = {MAX_L}")))
    }

    /// The spectrum has lobes from ω = 0 up to m times the angular velocity at periastron, so the sweeps cover at least
    /// that. For m = 0, negative n are the partners of positive n.
    fn over_n(&mut self, l: i32, m: i32) -> Result<(), Error> {
        if self.spectrum.is_circular() {
            return if m == 0 { Ok(()) } else { self.add(l, m, 0).map(drop) };
        }
        let last_lobe = m.max(1) * self.spectrum.fastest_rotation();
        self.sweep(l, m, i32::from(m == 0)..=MAX_N, |omega| omega.0 > last_lobe.0)?;
        if m == 0 { Ok(()) } else { self.sweep(l, m, (-MAX_N..0).rev(), |omega| omega.0 < 0) }
    }

    fn sweep(
        &mut self,
        l: i32,
        m: i32,
        harmonics: impl Iterator<Item = i32>,
        past_lobes: impl Fn(&Real) -> bool,
    ) -> Result<(), Error> {
        let (mut quiet, mut previous) = (0, self.totals.clone());
        for n in harmonics {
            let fluxes = self.add(l, m, n)?;
            let falling = fluxes.iter().zip(&previous).all(|(now, before)| now.abs().0 <= before.abs().0);
            // Rounding noise need not fall.
            let spent = self.is_negligible(&fluxes, 10) && (falling || self.is_negligible(&fluxes, self.wanted + 32));
            quiet = if spent { quiet + 1 } else { 0 };
            if quiet >= QUIET_MODES && past_lobes(&self.spectrum.frequency(m, n)) {
                return Ok(());
            }
            previous = fluxes;
        }
        Err(Error::Limit(format!("the flux of l = {l}, m = {m} needs harmonics beyond |n| = {MAX_N}")))
    }

    /// Adds a mode and its partner, and returns the mode's own fluxes.
    fn add(&mut self, l: i32, m: i32, n: i32) -> Result<[Real; 4], Error> {
        let fluxes = self.spectrum.fluxes(l, m, n, self.wanted)?.to_array();
        for ((total, peak), flux) in self.totals.iter_mut().zip(&mut self.peaks).zip(&fluxes) {
            *total += &(2 * flux);
            *peak = total.log2().max(*peak);
        }
        self.modes += 1;
        Ok(fluxes)
    }

    /// The most bits by which a total ended below its running value.
    fn cancelled_bits(&self) -> u32 {
        self.peaks.iter().zip(&self.totals).map(|(peak, total)| lost_bits(peak - total.log2())).fold(0, u32::max)
    }

    /// Whether each flux is `margin` bits below the last wanted bit of its total.
    fn is_negligible(&self, fluxes: &[Real; 4], margin: u32) -> bool {
        fluxes
            .iter()
            .zip(&self.totals)
            .all(|(flux, total)| flux.log2() < total.log2() - i64::from(self.wanted + margin))
    }
}

impl Numbers for TotalFlux {
    fn numbers(&self) -> Vec<Complex> {
        self.fluxes.numbers()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BITS: u32 = 200;

    /// The horizon takes Σ 2^−|n| = 3 from l = m = 2, and l = m = 3 gives all but 2⁻³⁰ of it back.
    struct Cancelling;

    impl Spectrum for Cancelling {
        fn is_circular(&self) -> bool {
            false
        }

        fn fastest_rotation(&self) -> Real {
            Real::new(BITS, 1)
        }

        fn frequency(&self, m: i32, n: i32) -> Real {
            Real::new(BITS, m + n)
        }

        fn fluxes(&self, l: i32, m: i32, n: i32, _: u32) -> Result<Fluxes, Error> {
            let infinity = Real::new(BITS, i32::from((l, m, n) == (2, 2, 0)));
            let horizon = match (l, m, n) {
                (2, 2, _) => Real::new(BITS, 2).powi(-n.abs()),
                (3, 3, 0) => Real::new(BITS, 2).powi(-30) - 3,
                _ => Real::new(BITS, 0),
            };
            Ok(Fluxes::from_array([infinity.clone(), infinity, horizon.clone(), horizon]))
        }
    }

    #[test]
    fn a_total_that_cancels_keeps_its_bits() {
        let total = Real(sum_modes(&Cancelling, BITS, 20).unwrap().fluxes.energy_horizon);
        assert!((total * (1 << 29) - 1).log2() < -20);
    }
}
