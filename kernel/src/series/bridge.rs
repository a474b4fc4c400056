//! Two solutions of a real equation over one stretch, of which every wave is a combination.
//!
//! They are the two parts of one complex Taylor series about the centre, which is summed at both ends. So that one
//! series carries a wave across in either direction.

use super::propagator::{Equation, Expansion, Heading, Propagator, Wave};
use super::taylor::amplitude;
use crate::Error;
use crate::accuracy::{Measure, Scale, Sizes, margin};
use crate::number::{Complex, Field, Jet, PerLane, Real};
use crate::workspace::plain_struct;

/// The lowest bits of the gap at either end are zero, so that the centre is exactly halfway.
const SPARE_BITS: u64 = 0xff;

plain_struct! {
    /// The solutions at one end, as the parts of a complex one.
    struct End<T> {
        gap: PerLane,
        jet: Jet<Complex<T>>,
    }
}

plain_struct! {
    /// The solutions that start level and from zero at the centre. The second has the usual slope there.
    pub(crate) struct Bridge<T> {
        inner: End<T>,
        outer: End<T>,
        usual_slope: Scale,
        /// The amplitude of the largest term of their series.
        peak: Sizes,
    }
}

/// A wave as multiples of those solutions, over `scale`.
pub(crate) struct Multiples<T> {
    pub of_level: Complex<T>,
    pub of_rising: Complex<T>,
    pub scale: Scale,
}

/// A gap at which a bridge can end, just below the one that is given.
pub(crate) fn abutment(gap: f64) -> f64 {
    f64::from_bits(gap.to_bits() & !SPARE_BITS)
}

impl<T: Real, E: Equation<T>> Propagator<'_, T, E> {
    /// The bridge between two [`abutment`]s, and its series, whose terms go to `terms`.
    #[inline(never)]
    pub fn bridge(
        &self,
        (inner, outer): (f64, f64),
        terms: &mut [Jet<Complex<T>>],
    ) -> Result<(Bridge<T>, Expansion<T>), Error> {
        const { assert!(E::IS_REAL) };
        let [inner, centre, outer] = [inner, (inner + outer) / 2.0, outer].map(PerLane::splat);
        let usual_slope = self.usual_slope(centre);
        let first = Jet { value: Complex::int(1), slope: Complex::imaginary(usual_slope.apply(T::int(1))) };
        let mut wave = Wave::at_scale(centre, first, Scale::ONE, Sizes::ONE);
        let mut expansion = self.step(&mut wave, T::from_lanes(outer - centre), outer, Some(terms))?;
        let bridge = fast!(T, {
            let mut behind = Jet { value: Complex::int(0), slope: Complex::int(0) };
            for term in terms[..expansion.terms].iter().rev() {
                behind = Jet { value: term.value - behind.value, slope: term.slope - behind.slope };
            }
            expansion.last = expansion.last.max(amplitude(&behind, expansion.slope_ratio));
            let ahead = Jet { value: wave.scale.apply(wave.jet.value), slope: wave.scale.apply(wave.jet.slope) };
            Bridge {
                inner: End { gap: inner, jet: Jet { slope: behind.slope * expansion.unit.recip(), ..behind } },
                outer: End { gap: outer, jet: ahead },
                usual_slope,
                peak: expansion.peak,
            }
        });
        Ok((bridge, expansion))
    }
}

impl<T: Real> Bridge<T> {
    /// The end at which a wave enters, and the one at which it leaves.
    fn ends(&self, heading: Heading) -> (&End<T>, &End<T>) {
        match heading {
            Heading::Outward => (&self.inner, &self.outer),
            Heading::Inward => (&self.outer, &self.inner),
        }
    }

    /// The gap at which a wave enters.
    pub fn entrance(&self, heading: Heading) -> f64 {
        self.ends(heading).0.gap.0[0]
    }

    /// Carries a wave from the entrance to the other end. It must not fall on the way.
    #[inline(never)]
    pub fn cross(&self, wave: &mut Wave<T>, heading: Heading) -> Multiples<T> {
        let (End { jet: from, .. }, to) = self.ends(heading);
        fast!(T, {
            // The Wronskian of the two solutions is the usual slope.
            let (Jet { value, slope }, ratio) = (wave.jet, self.usual_slope.size());
            let of_level = self.usual_slope.remove(value * from.slope.im - slope * from.value.im);
            let of_rising = self.usual_slope.remove(slope * from.value.re - value * from.slope.re);
            let end = Jet {
                value: of_level * to.jet.value.re + of_rising * to.jet.value.im,
                slope: of_level * to.jet.slope.re + of_rising * to.jet.slope.im,
            };
            let (centre, last) = (of_level.size().max(of_rising.size()), amplitude(&end, ratio));
            let fall = (amplitude(&wave.jet, ratio) / centre).max(centre / last);
            let (growth, scale) = (last.scale(), wave.scale);
            wave.jet = Jet { value: growth.remove(end.value), slope: growth.remove(end.slope) };
            (wave.gap, wave.scale) = (to.gap, scale * growth);
            (wave.loss, wave.steps) = (wave.loss.max(self.peak * fall * margin::COMBINATION), wave.steps + 2);
            Multiples { of_level, of_rising, scale }
        })
    }
}
