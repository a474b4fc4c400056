//! t(ψ) and φ(ψ) by spectral integration, and the orbit's samples.

use super::motion::{Motion, Point};
use super::{Orbit, Position};
use crate::Error;
use crate::number::{Complex, Field, LANES, Lanes, PerLane, Wide};
use crate::special::{cis, complex_ln, ln};
use crate::workspace::{Scratch, Slot, Table, Tables, Workspace};

/// How many points round the whole orbit `chunks` chunks stand for: they hold its outgoing half, with both ends.
pub(crate) fn sample_count(chunks: usize) -> usize {
    2 * (LANES * chunks - 1)
}

/// Eight neighbouring samples, one a lane.
pub(crate) struct Samples<'a, T> {
    pub r: &'a T,
    pub inverse_r: &'a T,
    /// 1/f.
    pub redshift: &'a T,
    /// dr/dt.
    pub velocity: &'a T,
    /// The sample's share of the radial period, doubled for its mirror image on the way in.
    pub measure: &'a T,
    /// log(r/[`outer`](super::Shape::outer)).
    pub log_r: &'a T,
    /// e^(iΩ_r t).
    pub radial_phase: Complex<T>,
    /// e^(i(Ω_φ t − φ)).
    pub angular_phase: Complex<T>,
}

impl<'a, T: Lanes> Samples<'a, T> {
    #[inline(always)]
    pub fn new(parts: &'a [T; 10]) -> Self {
        let [r, inverse_r, redshift, velocity, measure, log_r, phases @ ..] = parts;
        let (radial_phase, angular_phase) = (Complex::new(phases[0], phases[1]), Complex::new(phases[2], phases[3]));
        Self { r, inverse_r, redshift, velocity, measure, log_r, radial_phase, angular_phase }
    }
}

/// The orbit at one width.
pub(crate) struct Geodesic<'a, T> {
    pub motion: Motion<T>,
    /// Ω_r.
    pub rate: T,
    /// Ω_φ/Ω_r − 1.
    pub advance: T,
    /// log([`outer`](super::Shape::outer)/2).
    pub log_outer: T,
    /// The coefficients of sin jψ, j ≥ 1, in Ω_r t − ψ and in Ω_φ t − φ, as pairs with j across the lanes.
    sines: &'a [T],
}

const BISECTIONS: u32 = 16;

/// The values that stand before the sine series in the table.
const HEAD: usize = Motion::<Wide>::PARTS + 3;

/// e^(iψ/2) for one chunk of `chunks`, and the weights of the trapezoid rule.
fn chunk_points<T: Lanes>(chunk: usize, chunks: usize) -> (Complex<T>, T) {
    let steps = sample_count(chunks) / 2;
    let index = PerLane::from_fn(|lane| (LANES * chunk + lane) as f64);
    let weights = index.map(|index| if index == 0.0 || index == steps as f64 { 1.0 } else { 2.0 });
    let step = T::int(1) / (2 * steps as i64);
    (cis(T::pi() * step * T::from_lanes(index)), T::from_lanes(weights) * step)
}

impl<'a, T: Lanes> Geodesic<'a, T> {
    /// Finds or stores the geodesic's table.
    pub fn store(orbit: &Orbit, workspace: &mut Workspace) -> Result<Slot, Error> {
        let chunks = orbit.fourier_terms(f64::from(T::BITS)).div_ceil(LANES);
        workspace.table((Table::Geodesic, T::BITS), HEAD + 2 * chunks, |table, _, scratch| {
            Self::integrate(orbit, table, scratch)
        })
    }

    /// Finds or stores the table of `chunks` chunks of samples.
    pub fn store_samples(
        orbit: &Orbit,
        geodesic: Slot,
        chunks: usize,
        workspace: &mut Workspace,
    ) -> Result<Slot, Error> {
        workspace.table((Table::Samples { chunks }, T::BITS), chunks, |table: &mut [[T; 10]], tables, _| {
            let geodesic = Geodesic::<T>::load(orbit, tables, geodesic)?;
            let inverse_outer = T::splat(orbit.shape.outer()).recip();
            for (chunk, parts) in table.iter_mut().enumerate() {
                let (half, weight) = chunk_points::<T>(chunk, chunks);
                let (point, turn) = (geodesic.motion.at(half), half.square());
                let [lag, swing] = geodesic.oscillations(turn);
                let (radial, angular) = (turn * cis(lag), cis(swing));
                let (velocity, measure) =
                    (point.radial_rate / point.time_rate, weight * point.time_rate * geodesic.rate);
                let log_r = ln(point.r * inverse_outer);
                *parts = [
                    point.r,
                    point.inverse_r,
                    point.redshift,
                    velocity,
                    measure,
                    log_r,
                    radial.re,
                    radial.im,
                    angular.re,
                    angular.im,
                ];
            }
            Ok(())
        })
    }

    pub fn load(orbit: &Orbit, tables: Tables<'a>, slot: Slot) -> Result<Self, Error> {
        let (motion, rest) = tables.get::<T>(slot).split_first_chunk().ok_or(Error::Workspace)?;
        let (&[rate, advance, log_outer], sines) = rest.split_first_chunk().ok_or(Error::Workspace)?;
        Ok(Self { motion: Motion::from_parts(motion, orbit), rate, advance, log_outer, sines })
    }

    /// The cosine transforms of dt/dψ and dφ/dψ, integrated term by term.
    fn integrate(orbit: &Orbit, table: &mut [T], mut scratch: Scratch) -> Result<(), Error> {
        let motion = Motion::<T>::new(orbit);
        let (head, sines) = table.split_at_mut(HEAD);
        let chunks = sines.len() / 2;
        let sums = scratch.take::<[[T; LANES]; 2]>(chunks)?;
        sums.fill([[T::int(0); LANES]; 2]);
        let (mut period, mut advance) = (T::int(0), T::int(0));
        for chunk in 0..=chunks {
            let (half, weight) = chunk_points::<T>(chunk, chunks + 1);
            let point = motion.at(half);
            fast!(T, {
                let (time, angle, turn) = (weight * point.time_rate, weight * point.angle_rate, half.square());
                period = period + time;
                advance = advance + weight * point.advance_rate;
                // Reinsch's form of the recurrence for cos jψ keeps its error linear in j where the rates peak.
                let gain = half.im.square() * -4;
                let (mut cosine, mut difference) = (turn.re, gain / 2);
                for [times, angles] in sums.iter_mut() {
                    for lane in 0..LANES {
                        times[lane] = times[lane] + time * cosine;
                        angles[lane] = angles[lane] + angle * cosine;
                        difference = difference + gain * cosine;
                        cosine = cosine + difference;
                    }
                }
            });
        }
        let (rate, advance) = (period.total().recip(), advance.total());
        for (chunk, (pair, sums)) in sines.chunks_exact_mut(2).zip(sums).enumerate() {
            let factor = T::int(2) / T::from_lanes(PerLane::from_fn(|lane| (LANES * chunk + lane + 1) as f64));
            let [time, angle] =
                sums.each_ref().map(|rows| T::transpose(rows).into_iter().fold(T::int(0), |a, b| a + b) * factor);
            let lag = time * rate;
            pair.copy_from_slice(&[lag, lag + lag * advance - angle]);
        }
        let (parts, rates) = head.split_at_mut(Motion::<T>::PARTS);
        parts.copy_from_slice(&motion.to_parts());
        rates.copy_from_slice(&[rate, advance, ln(T::splat(orbit.shape.outer() / 2.0))]);
        Ok(())
    }

    /// Ω_r t − ψ and Ω_φ t − φ where e^(iψ) is `turn`, by Clenshaw's recurrence.
    #[inline(never)]
    fn oscillations(&self, turn: Complex<T>) -> [T; 2] {
        fast!(T, {
            let twice_cosine = turn.re * 2;
            let (mut near, mut far) = ([T::int(0); 2], [T::int(0); 2]);
            for pair in self.sines.chunks_exact(2).rev() {
                for lane in (0..LANES).rev() {
                    for i in 0..2 {
                        (near[i], far[i]) = (pair[i].broadcast(lane) - far[i] + twice_cosine * near[i], near[i]);
                    }
                }
            }
            [near[0] * turn.im, near[1] * turn.im]
        })
    }

    /// The position at the ψ where `excess` vanishes, which is within π of `guess`: by bisection, then Newton's method.
    ///
    /// `excess(ψ, Ω_r t, the motion there)` gives a rising function and its derivative.
    fn solve(&self, guess: T, excess: impl Fn(T, T, &Point<T>) -> (T, T)) -> Position {
        let at = |psi: T| {
            let half = cis(psi / 2);
            (self.motion.at(half), self.oscillations(half.square()))
        };
        let (mut psi, mut step) = (guess, T::pi());
        for pass in 0..BISECTIONS + T::BITS.ilog2() {
            let (point, [lag, _]) = at(psi);
            let (excess, rate) = excess(psi, psi + lag, &point);
            step = step / 2;
            psi = match (pass < BISECTIONS, excess.to_lanes().0[0] > 0.0) {
                (true, true) => psi - step,
                (true, false) => psi + step,
                (false, _) => psi - excess / rate,
            };
        }
        let (point, [lag, swing]) = at(psi);
        let (t, phi) = ((psi + lag) / self.rate, (psi + lag) * (self.advance + 1) - swing);
        Position { t: t.to_wide(0), r: point.r.to_wide(0), phi: phi.to_wide(0) }
    }

    /// The position at the paper's anomaly χ.
    pub fn at_chi(&self, chi: T) -> Position {
        self.solve(chi, |psi, _, point| (psi + complex_ln(point.half_chi * cis(psi / -2)).im * 2 - chi, point.chi_rate))
    }

    /// The position at a time.
    pub fn at_time(&self, t: T) -> Position {
        let phase = t * self.rate;
        self.solve(phase, |_, own_phase, point| (own_phase - phase, point.time_rate * self.rate))
    }
}
