//! An orbit with spin, with its constants and frequencies at any width.

use super::elements::Elements;
use super::integrals::Integrals;
use super::means::{Frequencies, Orbital, PolarMeans};
use super::outline::Outline;
use super::polar_strip::PolarStrip;
use super::separatrix;
use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::number::{Field, Float, ScalarJob, Wide, run_scalar};
use crate::orbit::constants::Constants;
use crate::orbit::shape::Shape;
use crate::orbit::strip::{Harmonic, Spacetime, Strip};
use crate::quadrature::fourier;
use crate::spectrum::Indices;

/// Frequencies that agree this well in `f64` may be equal.
const ROUGHLY_EQUAL: f64 = 1e-13;
/// How often a frequency that cancels is computed again, each time with all the bits that it was seen to lose.
const MOST_PASSES: u32 = 8;

#[derive(Clone)]
pub(crate) struct Kerr {
    pub elements: Elements,
    pub shape: Shape,
    pub strip: Strip,
    /// Only an inclined orbit has one.
    pub polar_strip: Option<PolarStrip>,
    pub outline: Outline,
    pub frequencies: Frequencies<f64>,
    /// Whether the orbit is a circle that turns with the horizon, and so sends no flux into it.
    pub is_corotating: bool,
}

/// The factor on rounding in an orbit's numbers: r₃ and Ω_θ − Ω_r cancel by p, and L⟨cot²θ⟩ by 1 − x².
fn loss(elements: &Elements) -> Size {
    let tilt = elements.tilt();
    Size::of_wide(&elements.p) / if tilt.is_zero() { Size::ONE } else { Size::of_wide(&tilt) }
}

impl Kerr {
    /// The orbit of some elements that are within the limits, unless it is inside the separatrix.
    pub fn new(elements: &Elements) -> Result<Self, Error> {
        if !(elements.a.is_zero() && elements.e.is_zero()) {
            separatrix::check(elements)?;
        }
        let means = |radial| Means { elements, radial, tolerance: margin::PLANNING / loss(elements) }.run_wide();
        let Orbital { integrals, polar, .. } = means(None)?.map(Wide::to_f64);
        let outline = Outline { integrals, polar, sense: elements.sense() };
        let (shape, strip) = Strip::best(Shape::new(integrals.p, integrals.e, 2.0 * integrals.excess), &outline);
        let frequencies = means(Some((&shape, &strip)))?.frequencies.map(Wide::to_f64);
        let mut orbit =
            Self { elements: *elements, shape, strip, polar_strip: None, outline, frequencies, is_corotating: false };
        orbit.polar_strip = orbit.is_inclined().then(|| PolarStrip::new(&outline));
        let lag = orbit.frequency(Indices { l: 2, m: 1, k: 0, n: 0 }) - integrals.a / (2.0 * integrals.horizon);
        if orbit.is_spherical() && !orbit.is_inclined() && lag.abs() < ROUGHLY_EQUAL && !elements.a.is_zero() {
            let Orbital { integrals, frequencies, .. } = orbit.numbers(margin::WIDEST_FREQUENCIES)?;
            let lag = frequencies.azimuthal(elements.sense()) * integrals.horizon * 2 / integrals.a - 1;
            orbit.is_corotating = Size::of_wide(&lag) < margin::EXACT_RESONANCE;
        }
        Ok(orbit)
    }

    /// Whether e = 0.
    pub fn is_spherical(&self) -> bool {
        self.elements.e.is_zero()
    }

    pub fn is_inclined(&self) -> bool {
        self.outline.integrals.height > 0.0
    }

    /// The highest angular velocity of the orbit.
    pub fn fastest(&self) -> f64 {
        self.outline.fastest()
    }

    /// The orbit's numbers, each to the tolerance.
    pub(super) fn numbers(&self, tolerance: Tolerance) -> Result<Orbital<Wide>, Error> {
        let (elements, radial) = (&self.elements, Some((&self.shape, &self.strip)));
        Means { elements, radial, tolerance: tolerance / margin::ORBIT_MEANS / loss(elements) }.run_wide()
    }

    /// The constants of an orbit with a ≠ 0, without y.
    pub fn constants(&self, tolerance: Tolerance) -> Result<Constants, Error> {
        let Orbital { integrals, frequencies, .. } = self.numbers(tolerance)?;
        Ok(Constants {
            energy: integrals.energy,
            angular_momentum: integrals.angular_momentum,
            carter: integrals.carter,
            omega_r: Some(self.radial_frequency(&frequencies, tolerance)?),
            omega_theta: frequencies.polar(),
            omega_phi: frequencies.azimuthal(self.outline.sense),
            y: Wide::ZERO,
        })
    }

    /// Ω_r itself, where [`Frequencies::radial`] may be a stand-in.
    fn radial_frequency(&self, frequencies: &Frequencies<Wide>, tolerance: Tolerance) -> Result<Wide, Error> {
        if !self.is_spherical() {
            return Ok(frequencies.radial);
        }
        let limbs = (tolerance / loss(&self.elements) / margin::ORBIT_ROUNDING).limbs();
        let epicycle = run_scalar(limbs, Epicycle(&self.elements));
        epicycle
            .map(|rate| rate / frequencies.gamma)
            .ok_or(Error::Refused("n must be 0 on a circular orbit with p <= 6"))
    }

    /// A mode, as the bounds see it.
    pub fn harmonic(&self, mode: Indices) -> Harmonic {
        Harmonic { l: mode.l, m: mode.m, k: mode.k, omega: self.frequency(mode) }
    }

    /// The terms of a mode's ω in `f64`. On a spherical orbit n must be 0.
    pub fn frequency_terms(&self, mode: Indices) -> [f64; 3] {
        self.frequencies.terms(self.outline.sense, |turns| turns(mode).into())
    }

    pub fn frequency(&self, mode: Indices) -> f64 {
        let [turns, periastron, nodal] = self.frequency_terms(mode);
        turns + (periastron + nodal)
    }

    /// The ω of any mode to the tolerance of itself, however far its terms cancel.
    pub fn exact_frequency(&self, mode: Indices, tolerance: Tolerance) -> Result<Wide, Error> {
        let mut tighter = tolerance;
        for _ in 0..MOST_PASSES {
            let frequencies = self.numbers(tighter)?.frequencies;
            let sampled = Indices { n: if self.is_spherical() { 0 } else { mode.n }, ..mode };
            let [turns, periastron, nodal] =
                frequencies.terms(self.outline.sense, |turns| Wide::int(turns(sampled).into()));
            let mut terms = [turns, periastron, nodal, Wide::ZERO];
            if sampled.n != mode.n {
                terms[3] = self.radial_frequency(&frequencies, tighter)? * i64::from(mode.n);
            }
            let omega = terms.iter().fold(Wide::ZERO, |sum, &term| sum + term);
            let largest = terms.iter().map(Size::of_wide).fold(Size::ZERO, Size::max);
            let left = Size::of_wide(&omega) / largest;
            if tighter.size() <= tolerance.of(left) * 2.0 {
                return Ok(omega);
            }
            if tighter <= margin::WIDEST_FREQUENCIES {
                return if left < margin::EXACT_RESONANCE { Ok(Wide::ZERO) } else { Err(Error::TOO_WIDE) };
            }
            tighter = (tolerance * left.min(tighter.size())).loosest(margin::WIDEST_FREQUENCIES);
        }
        Err(Error::TOO_WIDE)
    }
}

/// Gives an orbit's numbers. Without a `radial` shape the frequencies are left zero.
struct Means<'a> {
    elements: &'a Elements,
    radial: Option<(&'a Shape, &'a Strip)>,
    tolerance: Tolerance,
}

impl Means<'_> {
    fn run_wide(self) -> Result<Orbital<Wide>, Error> {
        let numbers = run_scalar((self.tolerance / margin::ORBIT_ROUNDING).limbs(), self);
        numbers.ok_or(Error::Failed("no bound orbit was found for these elements"))
    }
}

impl ScalarJob for Means<'_> {
    type Output = Option<Orbital<Wide>>;

    fn run<const N: usize>(self) -> Self::Output {
        let mut integrals = Integrals::<Float<N>>::new(self.elements, self.elements.p.resized())?;
        if self.elements.e.is_zero() {
            integrals = integrals.without_radial_motion();
        }
        let half_width = integrals.map(Float::to_f64).polar_half_width();
        let polar = PolarMeans::new(&integrals, fourier::terms(half_width, self.tolerance));
        let zero = Frequencies { gamma: Float::ZERO, radial: Float::ZERO, periastron: Float::ZERO, nodal: Float::ZERO };
        let frequencies = self.radial.map_or(zero, |(shape, strip)| {
            Frequencies::new(&integrals, &polar, shape, strip.fourier_terms(self.tolerance))
        });
        Some(Orbital { integrals, polar, frequencies }.map(Float::resized))
    }
}

/// Gives Υ_r of a spherical orbit, if it is stable.
struct Epicycle<'a>(&'a Elements);

impl ScalarJob for Epicycle<'_> {
    type Output = Option<Wide>;

    fn run<const N: usize>(self) -> Option<Wide> {
        let integrals = Integrals::<Float<N>>::new(self.0, self.0.p.resized())?;
        // Without spin the innermost stable orbit is itself allowed, and its Υ_r is all rounding.
        let is_stable = !integrals.excess.is_negative()
            && Size::of_wide(&integrals.excess.resized()) > margin::ORBIT_ROUNDING.recip();
        is_stable.then(|| integrals.epicycle().resized())
    }
}
