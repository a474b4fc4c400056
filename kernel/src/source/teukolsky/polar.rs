//! The mean of the source over the polar motion.
//!
//! It leaves ⟨J⟩ = N² A R + N (4i B R/r − 2i C DR) + (2E − E₀) D²R − 2E DR/r, where A, B, C and E are polynomials in
//! −ir₂/r for the radius r₂ of periastron. The way up mirrors the way down, which makes their coefficients real. With
//! ⟨f⟩ⱼ the mean of f (az/r₂)ʲ times the phase, εⱼ = 2 but for ε₀ = 1, and s = a sin θ/r₂, those are
//!
//! Aⱼ = εⱼ ⟨ℒ₁ℒ₂S⟩ⱼ + 2 ⟨s ℒ₂S⟩ⱼ₋₁,    Bⱼ = −i (j + 1) ⟨U ℒ₂S⟩ⱼ,
//! Cⱼ = −i εⱼ ⟨U ℒ₂S⟩ⱼ + 2i (j − 1) ⟨s U S⟩ⱼ₋₁,    Eⱼ = ⟨U² S⟩ⱼ.

use crate::Error;
use crate::accuracy::{Measure, Size, Sizes, Tolerance, margin};
use crate::number::{Complex, LANES, Lanes, PerLane, Real, Rough, roughly};
use crate::orbit::kerr::{Kerr, PolarSamples};
use crate::series::terms_until;
use crate::spectrum::Run;
use crate::spheroidal::{Lowered, Spheroid, Window};
use crate::watch::{Load, Meter};
use crate::workspace::{Scratch, plain_struct};

plain_struct! {
    /// One power's coefficient in A, 4B, −2C and 2E, for each mode.
    pub(super) struct Coefficients<T> {
        pub a: T,
        pub b: T,
        pub c: T,
        pub e: T,
    }
}

plain_struct! {
    mapped
    /// ℒ₁ℒ₂S, s ℒ₂S, −iU ℒ₂S, −isU S and U²S, each times the phase, or a mean of them.
    struct Factors<T> {
        curved: T,
        twisted: T,
        mixed: T,
        mixed_twisted: T,
        transverse: T,
    }
}

/// How a batch's polar mean is taken.
#[derive(Clone, Copy)]
pub(crate) struct Torus {
    pub chunks: usize,
    /// How many samples of a chunk are used. On the equator one stands for all.
    pub samples: usize,
    /// The terms of each polynomial, which are even in number, and how many of them need more bits than an `f64` has.
    pub terms: usize,
    pub precise: usize,
}

/// The polar mean of each mode.
pub(crate) struct Moments<'a, T> {
    /// From the constant term up.
    pub(super) coefficients: &'a [Coefficients<T>],
    /// r₂.
    pub(super) periastron: T,
    /// What A, B and E would be at most if nothing cancelled. C is like B.
    pub(super) envelopes: Envelopes,
    /// The error of the polynomials, relative to those.
    pub error: Sizes,
    /// The most of those that is left in the polynomials. The errors of the radial integral are in proportion to it.
    pub left: Sizes,
}

#[derive(Clone, Copy)]
pub(super) struct Envelopes {
    pub a: Sizes,
    pub b: Sizes,
    pub e: Sizes,
}

impl<T: Real> Factors<T> {
    fn zero() -> Self {
        let zero = T::int(0);
        Self { curved: zero, twisted: zero, mixed: zero, mixed_twisted: zero, transverse: zero }
    }

    /// Adds these times `power` to the first mean, and times each further power of `ratio` to the next. It gives the
    /// power that follows.
    #[inline(always)]
    fn add_to(&self, means: &mut [Self], mut power: T, ratio: T) -> T {
        for mean in means {
            *mean = Self {
                curved: mean.curved + self.curved * power,
                twisted: mean.twisted + self.twisted * power,
                mixed: mean.mixed + self.mixed * power,
                mixed_twisted: mean.mixed_twisted + self.mixed_twisted * power,
                transverse: mean.transverse + self.transverse * power,
            };
            power = power * ratio;
        }
        power
    }
}

impl Torus {
    pub fn new(orbit: &Kerr, chunks: usize, tolerance: Tolerance) -> Self {
        let ratio = orbit.outline.integrals.oblateness();
        let until = |tolerance| terms_until(tolerance, |j| ratio * (j + 1.0) / j) + 1;
        match orbit.is_inclined() {
            true => Self {
                chunks,
                samples: LANES,
                terms: until(tolerance).next_multiple_of(2),
                precise: until(tolerance / margin::ROUGH_TERM),
            },
            false => Self { chunks: 1, samples: 1, terms: 2, precise: 2 },
        }
    }

    /// Whether B, C and E are constants.
    pub fn is_flat(&self) -> bool {
        self.samples == 1
    }

    /// What [`Moments::new`] takes.
    pub fn load(&self, window: &Window) -> Load {
        let harmonics = 8.0 * (window.highest - window.floor()) as f64 + 2.0 * window.l as f64 + 200.0;
        let each_sample = 4.0 * window.len() as f64 + 6.0 * self.terms as f64 + 30.0;
        let numbers = 3 * window.len() + 9 * self.terms;
        Load {
            operations: self.chunks as f64 * (harmonics + self.samples as f64 * each_sample),
            numbers: numbers as f64,
        }
    }
}

impl<'a, T: Lanes> Moments<'a, T> {
    /// `spin` is a, and `omega` has the frequency of each mode of the run.
    #[inline(never)]
    pub fn new(
        (torus, samples): (Torus, &[PolarSamples<T>]),
        (run, spheroid): (Run, &Spheroid<T>),
        (spin, omega, periastron): (T, T, T),
        meter: &dyn Meter,
        scratch: &mut Scratch<'a>,
    ) -> Result<Self, Error> {
        let coefficients = scratch.take::<Coefficients<T>>(torus.terms)?;
        let mut scratch = scratch.rest();
        let (means, spherical) = (scratch.take::<Factors<T>>(torus.terms)?, scratch.take(spheroid.window.len())?);
        let precise = if T::IS_DOUBLE_DOUBLE { torus.precise.min(torus.terms) } else { torus.terms };
        let rough = scratch.take::<Factors<Rough>>(torus.terms - precise)?;
        means.fill(Factors::zero());
        rough.fill(Factors::zero());
        // Each ℒ multiplies the size of the harmonic by about this.
        let order = Size::of(spheroid.window.l as f64 + spheroid.window.spheroidicity + 1.0);
        let (mut amplitude, mut speed) = (Sizes::ZERO, Size::ZERO);
        for at in samples {
            spheroid.spherical(&at.theta, spherical);
            let sum =
                Sum { at, run, spheroid, spherical, spheroidicity: spin * omega, oblateness: spin / periastron, order };
            amplitude = amplitude.max(sum.add_to((&mut means[..precise], rough), torus.samples));
            speed = speed.max(at.velocity.size().largest());
        }
        for (mean, rough) in means[precise..].iter_mut().zip(rough) {
            *mean = rough.map(|mean| T::from_lanes(mean.to_lanes()));
        }
        meter.count::<T>(torus.load(&spheroid.window).operations)?;
        fast!(T, {
            for (j, (coefficients, mean)) in coefficients.iter_mut().zip(means.iter()).enumerate() {
                let (a, c) = match j.checked_sub(1).map(|before| &means[before]) {
                    None => (mean.curved, mean.mixed),
                    Some(before) => {
                        ((mean.curved + before.twisted) * 2, (mean.mixed - before.mixed_twisted * (j as i64 - 1)) * 2)
                    }
                };
                *coefficients =
                    Coefficients { a, b: mean.mixed * (4 * j as i64 + 4), c: c * -2, e: mean.transverse * 2 };
            }
        });
        let envelopes =
            Envelopes { a: amplitude * order.square(), b: amplitude * order * speed, e: amplitude * speed.square() };
        // An error in the bⱼ meets spherical harmonics of their full size, even where the spheroidal one is small.
        let harmonics = margin::SPHERICAL_HARMONIC * Size::of(spheroid.window.highest as f64).power(0.25);
        let rounding =
            Size::rounding::<T>() * (margin::SOURCE_ROUNDING + Size::of(2.0 * spheroid.window.highest as f64));
        let left = if torus.is_flat() { Sizes::ONE } else { envelopes.left_in(coefficients) };
        Ok(Self {
            coefficients,
            periastron,
            envelopes,
            error: (spheroid.error * harmonics / amplitude) + rounding,
            left,
        })
    }
}

impl Envelopes {
    /// The largest sum of the sizes of a polynomial's coefficients, over its envelope.
    #[inline(never)]
    fn left_in<T: Real>(&self, coefficients: &[Coefficients<T>]) -> Sizes {
        fast!(T, {
            // The coefficients have the factors 4, 2 and 2 in them. In 2E − E₀ no term is more than twice its own.
            let envelopes = [self.a, self.b * 4.0, self.b * 2.0, self.e];
            let (scales, mut sums) = (envelopes.map(Sizes::scale), [PerLane::splat(f64::MIN_POSITIVE); 4]);
            for Coefficients { a, b, c, e } in coefficients {
                for (index, coefficient) in [a, b, c, e].into_iter().enumerate() {
                    sums[index] = sums[index] + scales[index].remove(*coefficient).to_lanes().map(f64::abs);
                }
            }
            let left = |index: usize| Sizes::of(sums[index]) * scales[index].size() / envelopes[index];
            (left(0).max(left(1)).max(left(2)).max(left(3)) * margin::ROUGH_SIZE).min(Size::ONE)
        })
    }
}

/// The sum over one chunk of polar samples. Here the lanes hold modes, and the samples are taken one by one.
struct Sum<'a, T> {
    at: &'a PolarSamples<T>,
    run: Run,
    spheroid: &'a Spheroid<'a, T>,
    spherical: &'a [Lowered<T>],
    /// aω, and a/r₂.
    spheroidicity: T,
    oblateness: T,
    order: Size,
}

impl<T: Lanes> Sum<'_, T> {
    /// Adds the first `count` samples to the means, and gives the largest amplitude of the harmonic among them.
    ///
    /// The `rough` means follow the others, and an `f64` holds them.
    #[inline(never)]
    fn add_to(&self, (means, rough): (&mut [Factors<T>], &mut [Factors<Rough>]), count: usize) -> Sizes {
        let (at, phases) = (self.at, self.phases());
        fast!(T, {
            let mut amplitude = Sizes::ZERO;
            for (sample, &phase) in phases.iter().enumerate().take(count) {
                let (mut s, mut once, mut twice) = (T::int(0), T::int(0), T::int(0));
                for (&b, y) in self.spheroid.coefficients.iter().zip(self.spherical) {
                    s = s + b * y.value.broadcast(sample);
                    once = once + b * y.once.broadcast(sample);
                    twice = twice + b * y.twice.broadcast(sample);
                }
                // ℒₛ is ðₛ + aω sin θ.
                let sine = at.theta.sine.broadcast(sample);
                let (shift, twist) = (self.spheroidicity * sine, self.oblateness * sine);
                let lowered = once + shift * s;
                let lowered_twice = twice + shift * (once + lowered);
                amplitude = amplitude
                    .max(s.size())
                    .max(lowered.size() / self.order)
                    .max(lowered_twice.size() / self.order.square());
                let velocity = Complex::new(at.velocity.re.broadcast(sample), at.velocity.im.broadcast(sample));
                let moving = phase * velocity;
                let terms = Factors {
                    curved: lowered_twice * phase.re,
                    twisted: twist * lowered * phase.re,
                    mixed: lowered * moving.im,
                    mixed_twisted: twist * s * moving.im,
                    transverse: s * moving.real_product(velocity),
                };
                let ratio = self.oblateness * at.z.broadcast(sample);
                let power = terms.add_to(means, at.measure.broadcast(sample), ratio);
                if const { T::IS_DOUBLE_DOUBLE } {
                    terms.map(roughly).add_to(rough, roughly(&power), roughly(&ratio));
                }
            }
            amplitude
        })
    }

    /// The phase at each sample, with a mode in each lane.
    #[inline(never)]
    fn phases(&self) -> [Complex<T>; LANES] {
        let (mut phase, step) = (self.at.phases.of_mode(self.run.first), self.at.phases.of_step(self.run));
        fast!(T, {
            let (mut re, mut im) = ([phase.re; LANES], [phase.im; LANES]);
            for mode in 1..LANES {
                if mode < self.run.count {
                    phase = phase * step;
                }
                (re[mode], im[mode]) = (phase.re, phase.im);
            }
            let (re, im, mut phases) = (T::transpose(&re), T::transpose(&im), [phase; LANES]);
            for (sample, phase) in phases.iter_mut().enumerate() {
                *phase = Complex::new(re[sample], im[sample]);
            }
            phases
        })
    }
}
