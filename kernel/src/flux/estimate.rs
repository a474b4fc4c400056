//! The work that a request will take, from the same bounds that choose its samples.

use super::Request;
use super::band::{Band, peak};
use super::batch::Batch;
use super::plan::Plan;
use crate::number::{Backend, LANES};
use crate::orbit::{Harmonic, Orbit, Shape};
use crate::{Error, limits};
use core::f64::consts::LOG2_E;

/// A forecast of a total flux, good to a factor of about three.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Estimate {
    /// CPU time on a 3 GHz core.
    pub seconds: f64,
    /// The number of modes.
    pub modes: f64,
    /// The highest multipole.
    pub l_max: u32,
    /// A size of workspace that is enough for one [`Solver`](super::Solver).
    pub workspace_words: usize,
}

/// log₂ of the flux of multipole l + 1 over that of l: the WKB tunnelling of a wave with m = l from periastron.
fn multipole_ratio(shape: &Shape) -> f64 {
    const STEPS: u32 = 24;
    let (inner, omega) = (shape.inner(), shape.angular_velocity(shape.inner()));
    // The outer root of f/r² = Ω².
    let turning = (0..200).fold(1.0 / omega, |r, _| libm::sqrt(1.0 - 2.0 / r) / omega).max(inner);
    let step = libm::log(turning / inner) / f64::from(STEPS);
    let depth = |k: u32| {
        let r = inner * libm::exp((f64::from(k) + 0.5) * step);
        libm::sqrt((1.0 - 2.0 / r - omega * r * omega * r).max(0.0)) / (1.0 - 2.0 / r)
    };
    -2.0 * LOG2_E * step * (0..STEPS).map(depth).sum::<f64>()
}

/// The CPU seconds and the workspace words of one attempt at a batch.
fn batch_cost(orbit: &Orbit, backend: Backend, batch: &Batch) -> Result<(f64, f64), Error> {
    let (plan, shape) = (Plan::new(orbit, backend, batch)?, orbit.shape);
    let (l, omega, bits) =
        (f64::from(batch.l), orbit.frequency(batch.m, batch.last()).abs().max(1e-170), batch.bits + 10.0);
    let (width, sides) = (f64::from(plan.width.bits()), 1.0 + f64::from(u8::from(batch.horizon)));
    let limbs = width / 52.0;
    // Nanoseconds for a multiply-add in all lanes.
    let operation = match (plan.width.is_multiword(), backend.has_ifma()) {
        (true, true) => 14.0 + 4.0 * limbs + 0.4 * limbs * limbs,
        (true, false) => 120.0 + 30.0 * limbs + 2.4 * limbs * limbs,
        (false, _) => (if limbs < 1.5 { 0.7 } else { 3.5 }) * if backend == Backend::PORTABLE { 4.0 } else { 1.0 },
    };
    let (chunks, modes) = (plan.chunks as f64, batch.count as f64);
    let (terms, operations) = if plan.powers {
        let (z, order) = (omega * shape.outer(), bits / -libm::log2(2.0 * omega) + 4.0);
        let terms = bits / libm::log2(shape.inner() / 2.0) + bits / (libm::log2(bits / z) - 2.5).max(1.0) + 2.0 * z;
        (
            terms,
            sides * (60.0 * terms + order * order)
                + 250.0 * order
                + 20.0 * l
                + chunks * (110.0 + terms + modes * sides * (8.0 + 0.5 * terms)),
        )
    } else {
        let reach = (2.5 + 0.6 * (width - bits)).clamp(2.5, 4.0 + bits / 5.0);
        let far = (0.35 * bits).max(l * l / (2.0 * reach)).max(omega * shape.outer());
        let (terms, octaves) = (0.8 * bits, libm::log(far / omega / 2.0).max(1.0));
        let steps = octaves * (3.0f64).max(0.6 * l / reach) + far / reach;
        let segments = 1.0 + (l * libm::log(shape.outer() / shape.inner()) + omega * shape.outer()) / (2.0 * reach);
        (
            1.5 * terms,
            25.0 * terms * (steps + 4.0)
                + sides * (chunks + segments.min(8.0 * chunks)) * (110.0 + terms * (1.0 + 2.5 * modes)),
        )
    };
    let fourier = orbit.fourier_terms(width) as f64;
    let words = (16.0 + 8.0 * limbs) * (10.0 * chunks + 3.0 * fourier + 6.0 * terms + 1000.0);
    // A table of samples serves many batches of a sum, but a single mode pays for all of it.
    let tables = if batch.count == 1 { (chunks + fourier / 4.0) * (3.0 * fourier + 300.0) } else { 0.0 };
    Ok(((operations + tables) * operation * 1e-9 + 6e-6, words))
}

/// The CPU seconds and the workspace words of [`Solver::mode`](super::Solver::mode), roughly.
pub fn mode_seconds(
    orbit: &Orbit,
    request: &Request,
    backend: Backend,
    (l, m, n): (u32, i32, i32),
) -> Result<(f64, usize), Error> {
    let mut batch = super::mode::first_batch(orbit, request, (l, m, n))?;
    batch.bits += 32.0;
    let (seconds, words) = batch_cost(orbit, backend, &batch).map_err(|error| error.in_mode(l, m, n))?;
    Ok((3.0 * seconds, (4.0 * words) as usize))
}

/// The CPU seconds and the workspace words of [`Solver::field`](super::Solver::field), roughly.
pub fn field_seconds(
    orbit: &Orbit,
    request: &Request,
    backend: Backend,
    (l, m): (u32, i32),
) -> Result<(f64, usize), Error> {
    limits::check_multipole(l, m)?;
    let (band, bits) = (Band { l, m: m.abs() }, limits::bits_for(request.digits)?);
    // The field is linear in the amplitudes, where the flux is quadratic.
    let end = if orbit.is_circular() { 0 } else { last_harmonic(orbit, band, 2.0 * bits + 30.0)? };
    let (seconds, words) = mode_seconds(orbit, request, backend, (l, band.m, end))?;
    let radial = 2e-3 + 3e-10 * bits * bits * bits;
    Ok(((1.0 + 1.5 * f64::from(end)) * (seconds / 2.0 + radial), words))
}

impl Estimate {
    /// The forecast for [`Solver::total`](super::Solver::total), or why that would be refused.
    pub fn new(orbit: &Orbit, request: &Request, backend: Backend) -> Result<Self, Error> {
        let (bits, ratio) = (limits::bits_for(request.digits)?, multipole_ratio(&orbit.shape));
        let multipoles = bits / -ratio.min(-1e-9) + 1.0;
        if multipoles > f64::from(limits::MAX_L) {
            return Err(Error::Refused("these digits need multipoles past the limit of l = 2000 on this orbit"));
        }
        let mut estimate = Self { seconds: 0.0, modes: 0.0, l_max: multipoles as u32 + 2, workspace_words: 0 };
        // A few multipoles stand for those round them.
        let stride = estimate.l_max.div_ceil(5);
        for l in (2..=estimate.l_max.min(limits::MAX_L)).step_by(stride as usize) {
            let depth = (bits + 12.0 + ratio * f64::from(l - 2)).max(6.0);
            let band = Band { l, m: l as i32 };
            let (centre, end) =
                if orbit.is_circular() { (0, 0) } else { (peak(orbit, band), last_harmonic(orbit, band, depth)?) };
            let length = f64::from(end - orbit.lowest_harmonic(band.m).max(2 * centre - end)) + 8.0;
            // Going down in m costs a band about 1.5 bits a step, and more when e is small.
            let bands = (2.0 + depth / 1.5).min(f64::from(l) * if orbit.is_circular() { 1.0 } else { 2.0 } + 1.0)
                * f64::from(stride);
            let (batches, count) = if orbit.is_circular() { (2.0, 1) } else { (length / LANES as f64 + 1.0, LANES) };
            let (horizon, method) = (request.horizon, request.method);
            let batch = |first: i32, bits: f64| Batch {
                l,
                m: band.m,
                first,
                count,
                horizon,
                method,
                bits: bits.max(20.0),
                oversampling: 1.0,
            };
            let cost = |batch: Batch| {
                batch_cost(orbit, backend, &batch).map_err(|error| match error {
                    Error::Failed(reason) => Error::Refused(reason),
                    other => other,
                })
            };
            let (seconds, _) = cost(batch((centre + end) / 2, 0.75 * depth + 12.0))?;
            let (_, words) = cost(batch(end, depth + 40.0))?;
            estimate.seconds += bands * batches * seconds;
            estimate.modes += bands * if orbit.is_circular() { 1.0 } else { length };
            estimate.workspace_words = estimate.workspace_words.max((6.0 * words) as usize);
        }
        Ok(estimate)
    }
}

/// The n at which a band's flux has fallen `depth` bits below its peak.
fn last_harmonic(orbit: &Orbit, band: Band, depth: f64) -> Result<i32, Error> {
    let amplitude =
        |n: i32| orbit.strip.amplitude(Harmonic { l: band.l, m: band.m, omega: orbit.frequency(band.m, n) });
    let centre = peak(orbit, band);
    let floor = amplitude(centre) - depth / 2.0;
    let steps = core::iter::successors(Some(1), |&step| {
        Some(step + 1 + step / 4).filter(|&step| centre + step < limits::MAX_N)
    });
    let mut harmonics = steps.map(|step| centre + step);
    harmonics
        .find(|&n| amplitude(n) < floor)
        .ok_or(Error::Refused("these digits need harmonics past the limit of n = 1000000 on this orbit"))
}
