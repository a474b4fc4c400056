//! Samples of half a period, and spectral integration of rates that are even and periodic in an angle ψ.

use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::number::{Complex, Field, LANES, Lanes, PerLane, Real};
use crate::special::cis;
use crate::watch::Meter;
use crate::workspace::Scratch;

/// How many points round the whole period `chunks` chunks stand for: they hold half of it, with both ends.
pub(crate) fn sample_count(chunks: usize) -> usize {
    2 * (LANES * chunks - 1)
}

/// The chunks for at least so many samples. They are 1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, …, so that modes share
/// their tables.
pub(crate) fn chunks_for(samples: f64) -> usize {
    let chunks = (samples / 2.0 + 1.0) as usize / LANES + 1;
    let unit = 1 << chunks.max(4).ilog2() >> 2;
    match chunks.div_ceil(unit) {
        7 => 8 * unit,
        count => count * unit,
    }
}

/// The multiply-adds of an orbit's motion at one chunk, with a sine and a cosine, in numbers of so many bits.
pub(crate) fn point_operations(bits: u32) -> f64 {
    100.0 + 10.0 * libm::sqrt(bits.into())
}

/// One chunk of samples.
pub(crate) struct Points<T> {
    /// e^(iψ/2).
    pub half: Complex<T>,
    /// Each sample's share of the period, doubled for its mirror image at −ψ.
    pub weight: T,
}

impl<T: Lanes> Points<T> {
    #[inline(never)]
    pub fn new(chunk: usize, chunks: usize) -> Self {
        let steps = sample_count(chunks) / 2;
        let index = PerLane::from_fn(|lane| (LANES * chunk + lane) as f64);
        let weights = index.map(|index| if index == 0.0 || index == steps as f64 { 1.0 } else { 2.0 });
        let step = T::int(1) / (2 * steps as i64);
        Self { half: cis(T::pi() * step * T::from_lanes(index)), weight: T::from_lanes(weights) * step }
    }
}

/// How many terms the Fourier series of a rate needs, if its nearest singularity is `half_width` off the real axis.
pub(crate) fn terms(half_width: f64, tolerance: Tolerance) -> usize {
    ((tolerance / margin::ORBIT_POLES).bits() / Size::e_to(half_width).bits()) as usize + 2
}

/// The means of K rates that need so many `terms`. `rates` gives them where e^(iψ/2) is its argument.
#[inline(always)]
pub(crate) fn means<T: Real, const K: usize>(terms: usize, rates: impl Fn(Complex<T>) -> [T; K]) -> [T; K] {
    let steps = terms / 2 + 1;
    let turn = cis(T::pi() / (2 * steps as i64));
    let (mut half, mut sums) = (Complex::real(T::int(1)), [T::int(0); K]);
    for step in 0..=steps {
        let weight = if step % steps == 0 { 1 } else { 2 };
        for (sum, rate) in sums.iter_mut().zip(rates(half)) {
            *sum = *sum + rate * weight;
        }
        half = half * turn;
    }
    sums.map(|sum| sum / (2 * steps as i64))
}

/// How many entries hold the first `terms` coefficients of a sine series.
pub(crate) fn sine_entries(terms: usize) -> usize {
    terms.div_ceil(LANES)
}

/// The multiply-adds that [`integrate`] spends on one rate at one chunk, and [`oscillations`] on one series.
pub(crate) fn operations(entries: usize) -> f64 {
    (2 * LANES * entries) as f64
}

/// Fills in the coefficients of sin jψ, j ≥ 1, in the integrals of K rates. `weighted_rates` gives those at some points,
/// times their weights.
#[inline(never)]
pub(crate) fn integrate<T: Lanes, const K: usize>(
    sines: &mut [[T; K]],
    mut weighted_rates: impl FnMut(&Points<T>) -> [T; K],
    meter: &dyn Meter,
    mut scratch: Scratch,
) -> Result<(), Error> {
    let entries = sines.len();
    let sums = scratch.take::<[[T; LANES]; K]>(entries)?;
    sums.as_flattened_mut().as_flattened_mut().fill(T::int(0));
    let pairs = entries / 2 + 1;
    for chunk in 0..pairs {
        // The points at π − ψ have the same cosines, but for the signs of the odd ones.
        let points = Points::new(chunk, 2 * pairs);
        let mirrored = Points { half: Complex::new(points.half.im, points.half.re), ..points };
        let (near, far) = (weighted_rates(&points), weighted_rates(&mirrored));
        fast!(T, {
            let mut rates = [near; 2];
            for rate in 0..K {
                (rates[0][rate], rates[1][rate]) = (near[rate] - far[rate], near[rate] + far[rate]);
            }
            // Reinsch's form of the recurrence for cos jψ keeps its error linear in j where the rates peak.
            let gain = points.half.im.square() * -4;
            let (mut cosine, mut difference) = (points.half.square().re, gain / 2);
            for sums in sums.iter_mut() {
                for j in 0..LANES {
                    for rate in 0..K {
                        sums[rate][j] = sums[rate][j] + rates[j % 2][rate] * cosine;
                    }
                    difference = difference + gain * cosine;
                    cosine = cosine + difference;
                }
            }
        });
        meter.count::<T>(K as f64 * operations(entries))?;
    }
    for (entry, (sines, sums)) in sines.iter_mut().zip(sums).enumerate() {
        let factor = T::int(2) / T::from_lanes(PerLane::from_fn(|lane| (LANES * entry + lane + 1) as f64));
        for (sine, rows) in sines.iter_mut().zip(sums) {
            *sine = T::transpose(rows).iter().fold(T::int(0), |sum, &row| sum + row) * factor;
        }
    }
    Ok(())
}

/// The K sine series where e^(iψ) is `turn`, by Clenshaw's recurrence.
#[inline(never)]
pub(crate) fn oscillations<T: Lanes, const K: usize>(sines: &[[T; K]], turn: Complex<T>) -> [T; K] {
    fast!(T, {
        let twice_cosine = turn.re * 2;
        let (mut near, mut far) = ([T::int(0); K], [T::int(0); K]);
        for entry in sines.iter().rev() {
            // The two take turns, which moves no number.
            for j in (1..LANES).rev().step_by(2) {
                for i in 0..K {
                    far[i] = entry[i].broadcast(j) - far[i] + twice_cosine * near[i];
                    near[i] = entry[i].broadcast(j - 1) - near[i] + twice_cosine * far[i];
                }
            }
        }
        for sum in &mut near {
            *sum = *sum * turn.im;
        }
        near
    })
}
