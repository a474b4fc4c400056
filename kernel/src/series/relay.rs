//! Carrying a single mode, whose spare lanes take several steps at once.
//!
//! Each lane carries two independent solutions over one leg of the way. The wave is then handed from leg to leg as a
//! combination of those.

use super::pace::{MOST_STEPS, Pace, Terrain};
use super::propagator::{Equation, Lead, Propagator, Wave};
use super::taylor::amplitude;
use crate::Error;
use crate::accuracy::{Measure, Scale, Sizes, margin};
use crate::number::{Complex, Field, Jet, LANES, Lanes, PerLane};

/// A relay of fewer legs than this is slower than their steps.
const FEWEST_LEGS: usize = 4;

/// Wider numbers take the series in powers of r as a rule, so a relay is not worth compiling for them.
const WIDEST: u32 = 420;

/// A solution at the end of each leg, and the amplitude of the largest term that led to it.
struct Runner<T> {
    end: Jet<Complex<T>>,
    peak: Sizes,
}

impl Pace {
    /// The pace of the legs. Those of a complex equation are half as long: unlike the wave that they carry, both their
    /// solutions turn ever faster toward a horizon that is nearly extremal, and a whole step would not converge.
    fn of_legs(self, is_real: bool) -> Self {
        let reach = self.reach / 2.0;
        if is_real { self } else { Self { reach, climb: reach, longest: self.longest / 2.0, ..self } }
    }

    /// The same for a forecast of [`Propagator::carry`], in numbers of so many bits.
    pub fn carrying(self, modes: usize, bits: u32, is_real: bool) -> Self {
        // A complex equation has two runners, on twice the legs with shorter series.
        let runs = if is_real { 1.0 } else { 3.0 };
        Self { series_per_step: if modes == 1 && bits <= WIDEST { runs / LANES as f64 } else { 1.0 }, ..self }
    }
}

impl<T: Lanes, E: Equation<T>> Propagator<'_, T, E> {
    /// Carries a batch of so many modes to one gap.
    #[inline(never)]
    pub fn carry(&self, wave: &mut Wave<T>, target: f64, modes: usize) -> Result<(), Error> {
        while const { T::BITS <= WIDEST } && modes == 1 && wave.steps < MOST_STEPS {
            let (mut starts, mut gap) = (wave.gap, wave.gap.0[0]);
            let ends = PerLane::from_fn(|leg| {
                (starts.0[leg], gap) = (gap, self.pace.of_legs(E::IS_REAL).next_stop(&self.terrains[0], gap, target));
                gap
            });
            if starts.0[FEWEST_LEGS - 1] == target {
                break;
            }
            self.relay(wave, starts, ends)?;
        }
        self.walk(wave, PerLane::splat(target))
    }

    #[inline(never)]
    fn run(&self, first: Jet<Complex<T>>, starts: PerLane, ends: PerLane) -> Result<Runner<T>, Error> {
        let mut wave = Wave::at_scale(starts, first, Scale::ONE, Sizes::ONE);
        let expansion = self.step(&mut wave, T::from_lanes(ends) - T::from_lanes(starts), ends, None)?;
        Ok(Runner { end: wave.jet.map(|&part| wave.scale.apply(part)), peak: expansion.peak })
    }

    #[inline(never)]
    fn relay(&self, wave: &mut Wave<T>, starts: PerLane, ends: PerLane) -> Result<(), Error> {
        let (usual_slope, zero) = (self.usual_slope(starts), Complex::int(0));
        let (one, slope) = (Complex::int(1), usual_slope.apply(Complex::int(1)));
        // The solutions that start level and from zero. Those of a real equation are the two parts of one.
        let (level, rising) = if E::IS_REAL {
            let Runner { end, peak } = self.run(Jet { value: one, slope: slope.times_i() }, starts, ends)?;
            let (re, im) = (end.map(|part| Complex::real(part.re)), end.map(|part| Complex::real(part.im)));
            (Runner { end: re, peak }, Runner { end: im, peak })
        } else {
            let level = self.run(Jet { value: one, slope: zero }, starts, ends)?;
            (level, self.run(Jet { value: zero, slope }, starts, ends)?)
        };
        let products =
            self.terrains[0].wronskian(ends).map(|wronskian| Lead::product(wronskian, ends, self.slope_ratios(&ends)));
        fast!(T, {
            for leg in 0..LANES {
                let (of_level, of_rising) = (wave.jet.value, usual_slope.remove(wave.jet.slope));
                let end = level.end.zip(&rising.end, |&level, &rising| level * of_level + rising * of_rising);
                let (last, own) = (amplitude(&end, usual_slope.size()), |sizes: Sizes| Sizes::from(sizes.of_mode(leg)));
                let peak = (level.peak * of_level.size()).max(rising.peak * of_rising.size()) * margin::COMBINATION;
                wave.loss = wave.loss.max(own(peak / last));
                if let Some(products) = products {
                    wave.lead = wave.lead.after(own(last) * wave.scale.size(), own(products));
                }
                let growth = own(last).scale();
                wave.jet = end.map(|part| growth.remove(part.map(|part| part.broadcast(leg))));
                wave.scale = wave.scale * growth;
            }
        });
        // Each leg has the errors of two series.
        (wave.gap, wave.steps) = (PerLane::splat(ends.0[LANES - 1]), wave.steps + 2 * LANES as u32);
        Ok(())
    }
}
