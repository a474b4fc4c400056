//! One spheroidal harmonic, to its digits.

use super::eigen::Spheroid;
use super::spherical::{Colatitude, Lowered};
use super::window::Window;
use crate::Error;
use crate::accuracy::{Rung, Size, Tolerance, Widening, margin};
use crate::limits::{self, MAX_OMEGA, SLACK};
use crate::number::{Complex, Field, Float, Real, ScalarJob, Wide, run_scalar};
use crate::special::cis;
use crate::watch::{Meter, Observer, Watch};
use crate::workspace::Scratch;

const UNRESOLVED: Error = Error::Failed("the widest numbers cannot tell this spheroidal eigenvalue from its neighbour");

/// A spheroidal harmonic of spin weight −2.
///
/// [`WORKSPACE_WORDS`](crate::radial::WORKSPACE_WORDS) words serve each call for any input.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Harmonic {
    /// The multipole.
    pub l: u32,
    /// The azimuthal number.
    pub m: i32,
    /// aω.
    pub spheroidicity: Wide,
}

/// A harmonic at one angle.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Value {
    /// S(θ), with 2π ∫ S² sin θ dθ = 1.
    pub s: Wide,
    /// dS/dθ.
    pub ds_dtheta: Wide,
}

impl Harmonic {
    /// The harmonic, or why it is refused.
    pub fn new(l: u32, m: i32, spheroidicity: &Wide) -> Result<Self, Error> {
        let harmonic = Self { l, m, spheroidicity: *spheroidicity };
        harmonic.check().map(|()| harmonic)
    }

    fn check(&self) -> Result<(), Error> {
        limits::check_multipole(self.l, self.m)?;
        match self.spheroidicity.to_f64().abs() > MAX_OMEGA * SLACK {
            true => Err(Error::Refused("the spheroidicity a omega is past the limit of 100 in size")),
            false => Ok(()),
        }
    }

    /// The eigenvalue λ to `digits` digits.
    pub fn lambda(&self, digits: u32, workspace: &mut [u64], observer: &mut dyn Observer) -> Result<Wide, Error> {
        self.check()?;
        self.eigenvalue(Tolerance::of_digits(digits)?, workspace, &Watch::new(observer))
    }

    pub(crate) fn eigenvalue(
        &self,
        tolerance: Tolerance,
        workspace: &mut [u64],
        meter: &dyn Meter,
    ) -> Result<Wide, Error> {
        let spherical = (i64::from(self.l) - 1) * (i64::from(self.l) + 2);
        let lambda = |rung| Ok([Complex::real(self.excess(rung, workspace, meter)? + spherical)]);
        self.runs(tolerance).converge(lambda).map(|[lambda]| lambda.re)
    }

    /// S and its derivative at an angle from 0 to π, each to `digits` digits.
    pub fn at(
        &self,
        theta: &Wide,
        digits: u32,
        workspace: &mut [u64],
        observer: &mut dyn Observer,
    ) -> Result<Value, Error> {
        let (tolerance, meter) = (Tolerance::of_digits(digits)?, &Watch::new(observer));
        self.check()?;
        if theta.is_negative() || (Wide::pi() - *theta).is_negative() {
            return Err(Error::Refused("theta must be from 0 to pi"));
        }
        // At the pole S is θ^|m − 2| times an even function, so an angle whose square is negligible stands in for it.
        let (order, nearby) = ((self.m - 2).abs(), (tolerance.size() / margin::ORBIT_ROUNDING).sqrt().to_wide());
        let (angle, has_value, has_slope) =
            if theta.is_zero() { (&nearby, order == 0, order == 1) } else { (theta, true, true) };
        let [s, ds_dtheta] = self.runs(tolerance).converge(|rung| {
            let Found { value, .. } = self.run(rung, Some(angle), None, workspace, meter)?;
            let kept = |value: Wide, is_kept| Complex::real(if is_kept { value } else { Wide::ZERO });
            Ok([kept(value.s, has_value), kept(value.ds_dtheta, has_slope)])
        })?;
        Ok(Value { s: s.re, ds_dtheta: ds_dtheta.re })
    }

    /// Gives `each` the j and the bⱼ of every spherical harmonic that counts, to `digits` places after the point.
    pub fn coefficients(
        &self,
        digits: u32,
        workspace: &mut [u64],
        observer: &mut dyn Observer,
        each: &mut dyn FnMut(u32, &Wide),
    ) -> Result<(), Error> {
        let (tolerance, meter) = (Tolerance::of_digits(digits)?, &Watch::new(observer));
        self.check()?;
        let mut found = Err(UNRESOLVED);
        for rung in self.runs(tolerance).rungs() {
            found = self.run(rung, None, Some((tolerance, &mut *each)), workspace, meter);
            if found.as_ref().err() != Some(&UNRESOLVED) {
                break;
            }
        }
        found.map(drop)
    }

    /// The rough CPU time of any one of the calls above.
    pub fn seconds(&self, digits: u32) -> Result<f64, Error> {
        Ok(self.runs(Tolerance::of_digits(digits)?).seconds(|rung| self.rung_seconds(rung)))
    }

    /// A size of workspace that is enough for the runs that are expected, and one more.
    pub(crate) fn workspace_words(&self, tolerance: Tolerance) -> usize {
        let words = |rung: Rung| self.window(rung).load().numbers * rung.arithmetic().words as f64;
        (self.runs(tolerance).rungs().take(3).map(words).fold(0.0, f64::max) + margin::WORKSPACE_BASE) as usize
    }

    /// λ − (l − 1)(l + 2) in the numbers of one run.
    pub(crate) fn excess(&self, rung: Rung, workspace: &mut [u64], meter: &dyn Meter) -> Result<Wide, Error> {
        Ok(self.run(rung, None, None, workspace, meter)?.excess)
    }

    pub(crate) fn rung_seconds(&self, rung: Rung) -> f64 {
        self.window(rung).load().operations * rung.arithmetic().seconds
    }

    /// The factor by which rounding grows: the inverse of the gap between a pair of eigenvalues.
    pub(crate) fn loss(&self) -> Size {
        Size::e_to(2.0 * (self.spheroidicity.to_f64().abs() - f64::from(self.l)).max(0.0))
    }

    fn runs(&self, tolerance: Tolerance) -> Widening {
        Widening { tolerance, loss: self.loss(), rounding_loss: Size::ONE }
    }

    fn window(&self, rung: Rung) -> Window {
        Window::new(self.l.into(), self.m.into(), self.spheroidicity.to_f64().abs(), rung.tolerance)
    }

    fn run(
        &self,
        rung: Rung,
        theta: Option<&Wide>,
        listener: Option<Listener>,
        workspace: &mut [u64],
        meter: &dyn Meter,
    ) -> Result<Found, Error> {
        let (window, scratch) = (self.window(rung), Scratch::new(workspace));
        run_scalar(rung.limbs, Run { window, c: &self.spheroidicity, theta, listener, scratch, meter })
    }
}

/// Hears the coefficients, if they are within the tolerance.
type Listener<'a, 'f> = (Tolerance, &'a mut (dyn FnMut(u32, &Wide) + 'f));

struct Found {
    excess: Wide,
    /// Zero unless an angle was given.
    value: Value,
}

struct Run<'a, 'l, 'f> {
    window: Window,
    c: &'a Wide,
    theta: Option<&'a Wide>,
    listener: Option<Listener<'l, 'f>>,
    scratch: Scratch<'a>,
    meter: &'a dyn Meter,
}

impl ScalarJob for Run<'_, '_, '_> {
    type Output = Result<Found, Error>;

    fn run<const N: usize>(mut self) -> Self::Output {
        let spheroid =
            Spheroid::new(self.window, self.c.resized::<N>(), self.meter, &mut self.scratch)?.ok_or(UNRESOLVED)?;
        if let Some((tolerance, each)) = self.listener {
            if !spheroid.error.all_below(tolerance.size()) {
                return Err(UNRESOLVED);
            }
            (self.window.lowest..).zip(spheroid.coefficients).for_each(|(j, b)| each(j as u32, &b.resized()));
        }
        let (mut s, mut slope) = (Float::<N>::ZERO, Float::ZERO);
        if let Some(theta) = self.theta {
            // Through π − θ, which is as exact near the south pole as θ is near the north.
            let [half_sine, half_cosine] = [*theta, Wide::pi() - *theta].map(|angle| cis(angle.resized::<N>() / 2).im);
            let (theta, harmonics) = (Colatitude::new(half_sine, half_cosine), self.scratch.take(self.window.len())?);
            spheroid.spherical(&theta, harmonics);
            for (&b, &Lowered { value, once, .. }) in spheroid.coefficients.iter().zip(harmonics.iter()) {
                (s, slope) = (s + b * value, slope + b * once);
            }
            // m − 2 cos θ, formed so that it loses nothing at the pole where it vanishes.
            let m = self.window.m;
            let turning = if m > 0 { half_sine.square() * 4 + (m - 2) } else { half_cosine.square() * -4 + (m + 2) };
            slope = slope + s * turning / theta.sine;
        }
        Ok(Found { excess: spheroid.excess.resized(), value: Value { s: s.resized(), ds_dtheta: slope.resized() } })
    }
}
