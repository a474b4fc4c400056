//! The sum over l, m and n, mode by mode on one thread.

use rug::Complex;

use super::{
    Error, Fluxes, Orbit,
    geodesic::Geodesic,
    mode::{MAX_N, mode_on},
    numerics::{
        Real,
        confirm::{Numbers, bits_for, confirm},
    },
    radial::MAX_L,
};

/// A sweep in n ends after this many modes in a row that are negligible and falling, so a zero does not end it.
const QUIET_MODES: u32 = 3;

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

/// The total fluxes of `orbit` to `digits` digits.
///
/// Every mode is computed twice at full precision, so this suits sums of up to a few thousand modes: circular orbits,
/// wide orbits of low eccentricity, or few digits.
pub fn total_flux(orbit: &Orbit, digits: u32) -> Result<TotalFlux, Error> {
    let wanted = bits_for(digits)?;
    confirm(wanted, orbit.guard_bits(), |bits| {
        let totals = Fluxes::zero(bits).to_array();
        Sum { geodesic: Geodesic::new(orbit, bits)?, wanted, totals, modes: 0 }.over_l()
    })
}

struct Sum {
    geodesic: Geodesic,
    wanted: u32,
    totals: [Real; 4],
    modes: usize,
}

impl Sum {
    fn over_l(mut self) -> Result<TotalFlux, Error> {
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
                return Ok(TotalFlux { fluxes: Fluxes::from_array(self.totals), modes: self.modes, l_max: l });
            }
            previous = added;
        }
        Err(Error::Limit(format!("the flux needs multipoles beyond l = {MAX_L}")))
    }

    /// The spectrum has lobes from ω = 0 up to m times the angular velocity at periastron, so the sweeps cover at least
    /// that. For m = 0, negative n are the partners of positive n.
    fn over_n(&mut self, l: i32, m: i32) -> Result<(), Error> {
        if self.geodesic.is_circular() {
            return if m == 0 { Ok(()) } else { self.add(l, m, 0).map(drop) };
        }
        let Geodesic { energy, angular_momentum, .. } = &self.geodesic;
        let r = self.geodesic.periastron();
        let last_lobe = m.max(1) * angular_momentum * (1 - 2 / &r) / (energy * r.square());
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
            if quiet >= QUIET_MODES && past_lobes(&self.geodesic.frequency(m, n)) {
                return Ok(());
            }
            previous = fluxes;
        }
        Err(Error::Limit(format!("the flux of l = {l}, m = {m} needs harmonics beyond |n| = {MAX_N}")))
    }

    /// Adds a mode and its partner, and returns the mode's own fluxes.
    fn add(&mut self, l: i32, m: i32, n: i32) -> Result<[Real; 4], Error> {
        let fluxes = mode_on(&self.geodesic, l, m, n, self.wanted)?.fluxes.to_array();
        for (total, flux) in self.totals.iter_mut().zip(&fluxes) {
            *total += &(2 * flux);
        }
        self.modes += 1;
        Ok(fluxes)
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
