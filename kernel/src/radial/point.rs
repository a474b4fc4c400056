//! Both solutions of an equation without spin at one radius, in scalars of one width.

use super::choices::Equation;
use super::routes::{Zone, by_powers, by_steps, powers_at};
use crate::Error;
use crate::accuracy::{Tolerance, margin};
use crate::equation::{ReggeWheeler, maps};
use crate::mst::{self, Recurrence, Series};
use crate::number::{Complex, Field, Float, Jet, ScalarJob, Wide};
use crate::series::Propagator;
use crate::special::inverse_gamma_series;
use crate::spectrum::{Side, Sides};
use crate::watch::Meter;
use crate::workspace::Scratch;

/// X⁺ and X⁻, each with its derivative in r*.
type Both<const N: usize> = Sides<Jet<Complex<Float<N>>>>;

/// How solutions are found.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Route {
    Steps,
    Powers,
    Hypergeometric,
}

/// Gives X⁻, dX⁻/dr, X⁺ and dX⁺/dr.
pub(super) struct Run<'a> {
    pub equation: Equation,
    pub route: Route,
    pub l: i64,
    /// Not negative.
    pub omega: &'a Wide,
    pub r: &'a Wide,
    /// ν − l, roughly, for the hypergeometric route.
    pub nu: Option<&'a Complex<Wide>>,
    pub tolerance: Tolerance,
    pub workspace: &'a mut [u64],
    pub meter: &'a dyn Meter,
}

/// The multiply-adds of the hypergeometric route: its Γ functions and seeds, and its three sums.
pub(super) fn hypergeometric_operations(l: i64, omega: f64, r: f64, bits: u32) -> f64 {
    let terms = Series::<Wide>::terms(l as u32, omega, r, bits.into()).unwrap_or(0);
    1000.0 * f64::from(bits) + 1500.0 * terms as f64
}

impl ScalarJob for Run<'_> {
    type Output = Result<[Complex<Wide>; 4], Error>;

    fn run<const N: usize>(mut self) -> Self::Output {
        let (l, omega, r, gap) = (self.l, self.omega.resized::<N>(), self.r.resized(), (*self.r - 2).resized());
        let both = match (self.route, self.nu) {
            (Route::Hypergeometric, Some(nu)) => self.hypergeometric(omega, r, nu.map(Wide::resized))?,
            (Route::Powers, _) => self.powers(omega, r)?,
            _ => self.steps(omega, gap)?,
        };
        let in_r = |Jet { value, slope }| Jet { value, slope: slope * (r / gap) };
        let both = both.map(|side, &solution| match self.equation {
            Equation::ReggeWheeler => in_r(solution),
            Equation::Zerilli => in_r(maps::zerilli(l, omega, r, side, solution)),
            Equation::Teukolsky => maps::teukolsky(l, omega, r, side, solution),
        });
        let (ingoing, outgoing) = (both.at(Side::Horizon), both.at(Side::Infinity));
        Ok([ingoing.value, ingoing.slope, outgoing.value, outgoing.slope].map(|value| value.map(Float::resized)))
    }
}

impl Run<'_> {
    #[inline(never)]
    fn steps<const N: usize>(&self, omega: Float<N>, gap: Float<N>) -> Result<Both<N>, Error> {
        let propagator = Propagator::new(ReggeWheeler { l: self.l, omega }, self.tolerance, self.meter);
        let zone = Zone::of(&propagator.terrains[0], &propagator.pace, gap.to_f64());
        let solution = |side| by_steps(&propagator, side, gap, zone).map(|at| at.jet.map(|&part| at.scale.apply(part)));
        Ok(Sides { infinity: solution(Side::Infinity)?, horizon: Some(solution(Side::Horizon)?) })
    }

    #[inline(never)]
    fn powers<const N: usize>(&mut self, omega: Float<N>, r: Float<N>) -> Result<Both<N>, Error> {
        let (powers, mut scratch) = (powers_at(self.l, omega.to_f64(), (r - 2).to_f64()), Scratch::new(self.workspace));
        let tolerance = self.tolerance / margin::ONE_SERIES;
        let gamma_series = scratch.take(powers.gamma_terms(tolerance))?;
        inverse_gamma_series(gamma_series, tolerance.bits(), scratch.rest())?;
        Ok(by_powers((powers, gamma_series), (omega, r), tolerance, self.meter, scratch)?.map(|_, at| at.jet))
    }

    #[inline(never)]
    fn hypergeometric<const N: usize>(
        &mut self,
        omega: Float<N>,
        r: Float<N>,
        seed: Complex<Float<N>>,
    ) -> Result<Both<N>, Error> {
        let (l, bits) = (self.l, Float::<N>::BITS);
        let terms = Series::<Float<N>>::terms(l as u32, omega.to_f64(), r.to_f64(), bits.into())
            .ok_or(Error::Failed("the MST sums converge too slowly at this radius"))?;
        let rounding = Tolerance::of_bits(bits.into());
        let nu = mst::refine(&Recurrence::new(l, Complex::real(omega.square() * 4)), (seed, rounding), self.meter)?;
        let series = Series::new(l as u32, omega, nu, terms, self.workspace)?;
        let [inner, outer] = series.amplitudes();
        let solution = |[value, slope]: [Complex<Float<N>>; 2], amplitude| {
            self.meter.count::<Float<N>>(hypergeometric_operations(l, omega.to_f64(), r.to_f64(), bits) / 2.0)?;
            Ok(maps::regge_wheeler(l, omega, r, Jet { value, slope }).map(|&part| part / amplitude))
        };
        Ok(Sides { horizon: Some(solution(series.r_in(r)?, inner)?), infinity: solution(series.r_up(r)?, outer)? })
    }
}
