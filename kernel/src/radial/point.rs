//! Both solutions at one radius and one width, by each method.

use super::wave::{Propagator, Wave};
use super::{Equation, Method, maps};
use crate::Error;
use crate::mst::{self, Annulus, Connection, Series};
use crate::number::{Complex, Field, Float, PerLane, Real, ScalarJob, Wide};
use crate::special::{InverseGamma, exp, inverse_gamma_series, ln, powi};
use crate::workspace::Scratch;

/// X⁻ and X⁺, each with its derivative in r*.
type Both<T> = [[Complex<T>; 2]; 2];

pub(super) struct AtRadius<'a> {
    pub equation: Equation,
    pub method: Method,
    pub l: u32,
    /// Not negative.
    pub omega: &'a Wide,
    pub r: &'a Wide,
    /// ν − l, roughly, for [`Method::Mst`].
    pub nu: Option<&'a Complex<Wide>>,
    /// Series are cut at this many bits, or at what the width holds.
    pub most_bits: f64,
    pub workspace: &'a mut [u64],
}

impl ScalarJob for AtRadius<'_> {
    type Output = Result<[Complex<Wide>; 4], Error>;

    fn run<const N: usize>(self) -> Self::Output {
        let (l, omega, r) = (i64::from(self.l), self.omega.resized::<N>(), self.r.resized::<N>());
        let gap = (*self.r - 2).resized::<N>();
        let bits = self.most_bits.min(f64::from(Float::<N>::BITS) * 0.99 - 28.0);
        let [inner, outer] = match (self.method, self.nu) {
            (Method::Mst, Some(nu)) => hypergeometric(self.l, omega, r, nu.map(Wide::resized), self.workspace)?,
            (Method::MstPowers, _) => powers(l, omega, r, bits + 16.0, Scratch::new(self.workspace))?,
            _ => taylor(&Propagator::new(l, omega, bits), gap)?,
        };
        let in_r = |[x, slope]: [Complex<Float<N>>; 2]| [x, slope * (r / gap)];
        let [[a, b], [c, d]] = match self.equation {
            Equation::ReggeWheeler => [inner, outer].map(in_r),
            Equation::Zerilli => [maps::zerilli(l, -omega, r, inner), maps::zerilli(l, omega, r, outer)].map(in_r),
            Equation::Teukolsky => maps::teukolsky(l, omega, r, [inner, outer]),
        };
        Ok([a, b, c, d].map(|value| value.map(Float::resized)))
    }
}

fn hypergeometric<T: Real>(l: u32, omega: T, r: T, seed: Complex<T>, workspace: &mut [u64]) -> Result<Both<T>, Error> {
    let terms = Series::<T>::terms(l, omega.to_lanes().0[0], r.to_lanes().0[0], f64::from(T::BITS))
        .ok_or(Error::Failed("the MST sums converge too slowly at this radius"))?;
    let series = Series::new(l, omega, mst::refine(l.into(), omega * 2, seed)?, terms, workspace)?;
    let (solutions, amplitudes) = ([series.r_in(r)?, series.r_up(r)?], series.amplitudes());
    Ok([0, 1]
        .map(|side| maps::regge_wheeler(l.into(), omega, r, solutions[side]).map(|value| value / amplitudes[side])))
}

fn powers<T: Real>(l: i64, omega: T, r: T, bits: f64, mut scratch: Scratch) -> Result<Both<T>, Error> {
    let (epsilon, y) = (omega * 2, r / 2);
    let series = scratch.take::<T>(mst::gamma_terms(epsilon.to_lanes().0[0], bits))?;
    inverse_gamma_series(series, scratch.rest())?;
    let connection = Connection::new(l, epsilon, &InverseGamma { series, bits }, scratch.rest())?;
    let annulus = Annulus { inner: y.to_lanes().0[0], outer: y.to_lanes().0[0] };
    let mut both = [[Complex::int(0); 2]; 2];
    for side in 0..2 {
        let (floquet, scale) = connection.floquet(side, annulus, bits, &mut scratch)?;
        let power = powi(y, floquet.mu.whole + 1) * exp(floquet.mu.offset * ln(y));
        let [value, slope] = floquet.at(y);
        for (pair, multiple) in both.iter_mut().zip([connection.inner[side], connection.outer[side]]) {
            let multiple = multiple * scale * power;
            *pair = [pair[0] + multiple * value, pair[1] + multiple * (slope * (y - 1) / r)];
        }
    }
    Ok(both)
}

fn taylor<T: Real>(propagator: &Propagator<T>, gap: T) -> Result<Both<T>, Error> {
    let rough = gap.to_lanes().0[0];
    let arrive = |mut wave: Wave<T>| -> Result<_, Error> {
        propagator.walk(&mut wave, rough)?;
        propagator.step(&mut wave, gap - T::splat(rough), PerLane::splat(rough))?;
        Ok(wave.values())
    };
    let far = propagator.far_gap().0[0];
    if rough <= 2.0 * far {
        return Ok([arrive(propagator.ingoing(rough)?)?, arrive(propagator.outgoing(rough)?)?]);
    }
    // In the wave zone X⁻ is a sum of X⁺ and its conjugate, whose Wronskian is 2iω.
    let (mut inner, mut outer) = (propagator.ingoing(far)?, propagator.outgoing(far)?);
    propagator.walk(&mut inner, far)?;
    propagator.walk(&mut outer, far)?;
    let ([x, slope], [up, up_slope]) = (inner.values(), outer.values());
    let unit = Complex::imaginary(propagator.omega * 2).recip();
    let (incident, reflected) = ((x * up_slope - slope * up) * unit, (slope * up.conj() - x * up_slope.conj()) * unit);
    let outer = propagator.outgoing_at(gap)?.values();
    Ok([outer.map(|value| incident * value.conj() + reflected * value), outer])
}
