//! The waveform of an orbit that does not shrink.

use super::samples::{Accuracy, Clock, Long, Times, Waveform};
use super::synthesis::{self, Moments, Sample, WIDTH};
use super::table::{self, Amplitude, Rows};
use super::view::{Tone, View};
use crate::binary::Units;
use crate::flux::{Pace, in_parallel};
use crate::inspiral::Phases;
use crate::kerr::Elements;
use crate::run::on_large_stack;
use crate::strain::{self, AtWidth, Strain, at_width};
use crate::{Basis, Binary, Complex, Error, Number, Options};
use emri_flux_kernel::limits::{MAX_DIGITS, MAX_RADIUS};
use emri_flux_kernel::number::{self, Field, Float, Real, Wide};
use emri_flux_kernel::orbit::Orbit;
use emri_flux_kernel::special::{cis, powi};
use std::f64::consts::{LOG10_2, TAU};

/// The most digits of a waveform at many times, which is summed in `f64`.
pub const MAX_SAMPLED_DIGITS: u32 = 11;
/// The rounding of that sum, relative to the bound on h. It grows with n, whose terms are weak in proportion.
const SAMPLED_ROUNDING: f64 = 3e-14;
/// The first sum only finds how far h is below its bound.
const FIRST_DIGITS: u32 = 2;
/// Each round that finds h lost in its error looks twice as deep.
const MOST_ROUNDS: u32 = 6;
/// The digits of the frequencies beyond those of a phase, for the harmonics that multiply it.
const PHASE_DIGITS: u32 = 8;
/// The part of the last place that the weakest frequencies may add up to and be left out. Rounding takes half of it.
const DROPPED: f64 = 0.05;
/// The samples that a thread takes at once.
pub(super) const SHARE: usize = 256 * WIDTH;

/// An orbit and an observer that have passed their checks.
struct Scene<'a> {
    orbit: Orbit,
    view: &'a View,
    units: Option<Units>,
    /// The factor on h r/μ.
    scale: Wide,
    options: &'a Options,
}

/// What one sum of amplitudes gave, with log₁₀ of its largest |h|, of its error and of the bound on h.
struct Attempt<R> {
    result: R,
    size: f64,
    error: f64,
    bound: f64,
}

fn log10<const N: usize>(value: Float<N>) -> f64 {
    let octaves = value.log2().0[0].round();
    octaves * LOG10_2 + value.scaled(number::PerLane::splat(-octaves)).to_f64().abs().max(f64::MIN_POSITIVE).log10()
}

impl<'a> Scene<'a> {
    fn new(elements: &Elements, binary: Option<&Binary>, view: &'a View, options: &'a Options) -> Result<Self, Error> {
        let (orbit, units) = (elements.orbit()?, binary.map(Units::new).transpose()?);
        // The last sum is the long one, and is refused before the first.
        strain::task(orbit.clone(), options.digits, options)?;
        Ok(Self { orbit, view, scale: view.check(units.as_ref())?, units, options })
    }

    /// The frequencies in the users' unit of time, with the digits for phases of so many digits up to the time `latest`.
    fn frequencies(&self, digits: u32, latest: f64) -> Result<Phases<Wide>, Error> {
        let unit = self.units.as_ref().map_or(Wide::int(1), Units::time);
        if latest / unit.to_f64() > MAX_RADIUS {
            return Err(Error::refused("|t| is past the limit of 1e120 M"));
        }
        let constants = self
            .orbit
            .constants((digits + PHASE_DIGITS + (latest / unit.to_f64()).log10().max(0.0) as u32).min(MAX_DIGITS))?;
        let radial = constants.omega_r.unwrap_or(Wide::ZERO) / unit;
        Ok(Phases { radial, polar: constants.omega_theta / unit, nodal: constants.omega_phi / unit })
    }

    fn strain<const N: usize>(&self, digits: u32) -> Result<Strain<N>, Error> {
        Strain::new(&strain::task(self.orbit.clone(), digits, self.options)?, Basis::Spherical, self.options)
    }

    /// Repeats `attempt` with more digits in the amplitudes until the largest |h| has those that were asked.
    /// It also gives the power of ten of their last place.
    fn settle<R>(&self, attempt: impl Fn(u32) -> Result<Attempt<R>, Error>) -> Result<(R, i32), Error> {
        let (asked, mut digits) = (self.options.digits, FIRST_DIGITS);
        for _ in 0..MOST_ROUNDS {
            let Attempt { result, size, error, bound } = attempt(digits)?;
            let place = size.floor() + 1.0 - f64::from(asked);
            // Half a unit is left for the rounding.
            if error < place - LOG10_2 {
                return Ok((result, place as i32));
            }
            digits = if error < size - LOG10_2 { ((bound - place).ceil() as u32).max(digits + 1) } else { 2 * digits };
            digits = digits.min(MAX_DIGITS);
        }
        Err(Error::failed("the harmonics cancel: the strain is zero, or has too few digits that can be trusted"))
    }
}

/// The polar period of an orbit in the unit of the times, roughly, as a guide to their spacing.
pub fn period(elements: &Elements, binary: Option<&Binary>) -> Result<f64, Error> {
    let unit = binary.map(Units::new).transpose()?.map_or(1.0, |units| units.time().to_f64());
    on_large_stack(|| Ok(TAU * unit / elements.orbit()?.constants(FIRST_DIGITS)?.omega_theta.to_f64()))
}

/// h₊ − ih× at one retarded time, to the digits asked of its modulus. Only the masses of a binary matter here.
pub fn at(
    elements: &Elements,
    binary: Option<&Binary>,
    view: &View,
    t: &Number,
    options: &Options,
) -> Result<Complex, Error> {
    on_large_stack(|| {
        let scene = &Scene::new(elements, binary, view, options)?;
        scene.frequencies(1, t.to_f64().abs())?;
        let (h, _) = scene.settle(|digits| at_width(digits, Instant { scene, t, digits }))?;
        Ok(Complex::new(&h, options.digits))
    })
}

struct Instant<'a> {
    scene: &'a Scene<'a>,
    t: &'a Number,
    digits: u32,
}

impl AtWidth for Instant<'_> {
    type Output = Result<Attempt<number::Complex<Wide>>, Error>;

    fn run<const N: usize>(self) -> Self::Output {
        let Self { scene, t, digits } = self;
        let (strain, Phases { radial, polar, nodal }) =
            (scene.strain::<N>(digits)?, scene.frequencies(digits, t.to_f64().abs())?);
        let turns = [nodal, polar, radial].map(|frequency| cis(-frequency * *t.value()).map(Float::<N>::from_wide));
        let mut h = number::Complex::<Float<N>>::int(0);
        for (Tone { m, k, n }, amplitude) in scene.view.tones(&strain, digits)? {
            let phase = powi(turns[0], m.into()) * powi(turns[1], k.into()) * powi(turns[2], n.into());
            h = h + number::Complex::new((amplitude.plus * phase).re, (amplitude.cross * phase).im);
        }
        let (result, scale) = (h.map(|part| part.to_wide(0) * scene.scale), log10(scene.scale));
        Ok(Attempt {
            result,
            size: log10(h.norm()) / 2.0 + scale,
            error: log10(strain.error) + scale,
            bound: strain.bound.log10() + scale,
        })
    }
}

/// 2π times the fraction of a number of turns.
fn angle(mut turns: Long) -> f64 {
    // Each pass takes off 50 bits.
    for _ in 0..Long::BITS / 50 {
        let whole = turns.to_f64().round();
        if whole == 0.0 {
            break;
        }
        turns = turns - Long::splat(whole);
    }
    turns.to_f64() * TAU
}

/// The waveform at many times. Every sample is right to the last of the digits asked of the largest.
pub fn of_geodesic(
    elements: &Elements,
    binary: Option<&Binary>,
    view: &View,
    times: &Times,
    options: &Options,
) -> Result<Waveform, Error> {
    on_large_stack(|| {
        if options.digits > MAX_SAMPLED_DIGITS {
            return Err(Error::refused("a waveform at many times has at most 11 digits; one time can have more"));
        }
        let (clock, scene) = (Clock::new(times)?, Scene::new(elements, binary, view, options)?);
        let latest = clock.span().map(f64::abs).into_iter().fold(0.0, f64::max);
        let Phases { radial, polar, nodal } = scene.frequencies(f64::DIGITS, latest)?;
        let [radial, polar, nodal] =
            [radial, polar, nodal].map(|frequency| Long::from_wide(&(frequency / (Wide::pi() * 2))));
        let phases = |t: Long| Phases { radial: angle(radial * t), polar: angle(polar * t), nodal: angle(nodal * t) };
        let ((samples, harmonics), place) = scene.settle(|digits| sampled(&scene, (&clock, &phases), digits))?;
        let (h_plus, h_cross) = samples.iter().map(|sample| (sample.plus, sample.cross)).unzip();
        let (in_seconds, has_distance) =
            (scene.units.is_some_and(|units| units.seconds.is_some()), view.distance.is_some());
        Ok(Waveform {
            t: clock.rough(),
            h_plus,
            h_cross,
            harmonics,
            accuracy: Accuracy::Place(place),
            in_seconds,
            has_distance,
        })
    })
}

/// The samples from amplitudes of so many digits, and how many harmonics they have.
fn sampled(
    scene: &Scene,
    (clock, phases): (&Clock, &(impl Fn(Long) -> Phases<f64> + Sync)),
    digits: u32,
) -> Result<Attempt<(Vec<Sample>, usize)>, Error> {
    if digits > f64::DIGITS {
        return Err(Error::failed("the strain at these times is too far below its peak for so many digits"));
    }
    let (strain, scale) = (scene.strain::<2>(digits)?, scene.scale.to_f64());
    let tones: Vec<_> =
        scene.view.tones(&strain, digits)?.iter().map(|(&tone, amplitude)| (tone, Amplitude::new(amplitude))).collect();
    let rows = Rows::new(tones.iter().map(|&(tone, _)| tone));
    // Most amplitudes were summed only to show that they do not count. A frequency adds at most √(2 power) to |h|.
    let (list, dropped) = (rows.list(&tones), DROPPED * strain.bound * 10f64.powi(-(digits as i32)));
    let rows = rows.trimmed(&list, table::floor(list.iter(), |power| (2.0 * power).sqrt(), dropped));
    let harmonics = rows.0.iter().map(|row| row.places.len()).sum();
    let pace = Pace::new(synthesis::seconds(clock.len(), harmonics as f64), scene.options)?;
    let shares = in_parallel(clock.len().div_ceil(SHARE), scene.options, |share| {
        let phases: Vec<_> =
            (share * SHARE..clock.len().min((share + 1) * SHARE)).map(|index| phases(clock.at(index))).collect();
        pace.add(synthesis::seconds(phases.len(), harmonics as f64));
        let sums = phases
            .chunks(WIDTH)
            .flat_map(|phases| Moments::new(phases).sum(&rows, &list).into_iter().take(phases.len()));
        Ok(sums.map(|sum| Sample { plus: sum.plus * scale, cross: sum.cross * scale }).collect::<Vec<_>>())
    })?;
    let samples = shares.concat();
    let largest = samples.iter().map(|sample| libm::hypot(sample.plus, sample.cross)).fold(f64::MIN_POSITIVE, f64::max);
    let error = (strain.error.to_f64() + dropped + SAMPLED_ROUNDING * strain.bound) * scale;
    Ok(Attempt {
        result: (samples, harmonics),
        size: largest.log10(),
        error: error.log10(),
        bound: (strain.bound * scale).log10(),
    })
}
