//! The hard limits. A request past one of them is refused.

use crate::Error;
use crate::number::{Real, Wide};

/// The most significant digits of a result.
pub const MAX_DIGITS: u32 = 1000;
/// The largest semi-latus rectum.
pub const MAX_P: f64 = 1e60;
/// The largest eccentricity.
pub const MAX_E: f64 = 0.95;
/// The smallest eccentricity other than zero.
pub const MIN_E: f64 = 1e-200;
/// The largest |a|.
pub const MAX_SPIN: f64 = 0.999_999;
/// The smallest |a|, |x| and 1 − |x| other than zero.
pub const MIN_SPIN: f64 = 1e-100;
/// How near p may come to the separatrix, or to the light ring for a circular orbit.
pub const MIN_SEPARATION: f64 = 1e-12;
/// The highest multipole.
pub const MAX_L: u32 = 2000;
/// The largest |n| and |k|.
pub const MAX_N: i32 = 1_000_000;
/// The largest |ω| of a radial solution, and the largest |aω| of a spheroidal harmonic.
pub const MAX_OMEGA: f64 = 100.0;
/// The smallest |ω| of a radial solution, other than zero.
pub const MIN_OMEGA: f64 = 1e-160;
/// The largest radius and time.
pub const MAX_RADIUS: f64 = 1e120;
/// The smallest distance of a radius from the horizon.
pub const MIN_GAP: f64 = 1e-60;

/// Lets a value that was written as a limit pass it, whichever way its `f64` was rounded.
pub(crate) const SLACK: f64 = 1.0 + 1e-15;
/// The same for r − 2 and the like, which users reach by arithmetic of their own.
const WIDE_SLACK: f64 = 1.0 / 0.999;

pub(crate) fn check_digits(digits: u32) -> Result<(), Error> {
    match digits {
        1..=MAX_DIGITS => Ok(()),
        _ => Err(Error::Refused("digits must be from 1 to 1000")),
    }
}

pub(crate) fn check_multipole(l: u32, m: i32) -> Result<(), Error> {
    if !(2..=MAX_L).contains(&l) {
        return Err(Error::Refused("l must be from 2 to 2000"));
    }
    if m.unsigned_abs() > l {
        return Err(Error::Refused("m must be from -l to l"));
    }
    Ok(())
}

/// Inputs are read to 1,550 digits, so a difference below 2 to this power is one that they do not have.
const INPUT_NOISE: f64 = -5100.0;

/// A difference of inputs, without the noise of reading them.
pub(crate) fn snapped(difference: Wide) -> Wide {
    if difference.log2_size() < INPUT_NOISE { Wide::ZERO } else { difference }
}

/// Whether a number is not zero, and yet too small for the limits.
fn is_tiny(x: &Wide) -> bool {
    !x.is_zero() && x.to_f64().abs() < MIN_SPIN / SLACK
}

pub(crate) fn check_spin(a: &Wide) -> Result<(), Error> {
    Err(Error::Refused(match a.to_f64().abs() {
        _ if !snapped(a.abs() - 1).is_negative() => "the spin a must be above -1 and below 1",
        size if size > MAX_SPIN * SLACK => "the spin a is past the limit of 0.999999 in size",
        _ if is_tiny(a) => "the spin a must be 0, or at least 1e-100 in size",
        _ => return Ok(()),
    }))
}

pub(crate) fn check_inclination(x: &Wide) -> Result<(), Error> {
    Err(Error::Refused(match snapped(-x.abs() + 1) {
        tilt if tilt.is_negative() => "x, the cosine of the inclination, must be from -1 to 1",
        tilt if is_tiny(&tilt) || is_tiny(x) => {
            "x, the cosine of the inclination, must be 0, 1 or -1, or at least 1e-100 from them"
        }
        _ => return Ok(()),
    }))
}

pub(crate) fn check_eccentricity(e: &Wide) -> Result<(), Error> {
    Err(Error::Refused(match e.to_f64() {
        _ if e.is_negative() || !snapped(*e - 1).is_negative() => "the eccentricity e must be at least 0 and below 1",
        e if e > MAX_E * SLACK => "the eccentricity e is past the limit of 0.95",
        size if !e.is_zero() && size < MIN_E / SLACK => "the eccentricity e must be 0 or at least 1e-200",
        _ => return Ok(()),
    }))
}

pub(crate) fn check_width(p: &Wide) -> Result<(), Error> {
    if p.to_f64() > MAX_P * SLACK { Err(Error::Refused("p is past the limit of 1e60")) } else { Ok(()) }
}

pub(crate) fn check_polar_harmonic(k: i32) -> Result<(), Error> {
    check_harmonic(k).map_err(|_| Error::Refused("|k| is past the limit of 1000000"))
}

pub(crate) fn check_harmonic(n: i32) -> Result<(), Error> {
    if n.unsigned_abs() > MAX_N as u32 { Err(Error::Refused("|n| is past the limit of 1000000")) } else { Ok(()) }
}

pub(crate) fn check_frequency(omega: &Wide) -> Result<(), Error> {
    if omega.is_zero() || (MIN_OMEGA / WIDE_SLACK..=MAX_OMEGA * SLACK).contains(&omega.to_f64().abs()) {
        return Ok(());
    }
    Err(Error::Refused("|omega| must be 0, or from 1e-160 to 100"))
}

/// The distance of a radius from the horizon of a black hole with the spin a.
pub(crate) fn check_radius(r: &Wide, a: &Wide) -> Result<Wide, Error> {
    let gap = if a.is_zero() { *r - 2 } else { *r - 1 - (-*a * *a + 1).sqrt() };
    Err(Error::Refused(match gap.to_f64() {
        size if size > MAX_RADIUS * WIDE_SLACK => "r is past the limit of 1e120",
        size if size >= MIN_GAP / WIDE_SLACK => return Ok(gap),
        _ if a.is_zero() => "r must be outside the horizon at r = 2, by at least 1e-60",
        _ => "r must be outside the horizon at r = 1 + sqrt(1 - a^2), by at least 1e-60",
    }))
}

pub(crate) fn check_time(t: &Wide) -> Result<(), Error> {
    if t.to_f64().abs() > MAX_RADIUS * WIDE_SLACK {
        Err(Error::Refused("|t| is past the limit of 1e120"))
    } else {
        Ok(())
    }
}
