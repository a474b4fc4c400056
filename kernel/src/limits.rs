//! The hard limits. A request past one of them is refused.

use crate::Error;
use crate::number::Wide;

/// The most significant digits of a result.
pub const MAX_DIGITS: u32 = 1000;
/// The largest semi-latus rectum.
pub const MAX_P: f64 = 1e60;
/// The largest eccentricity.
pub const MAX_E: f64 = 0.95;
/// The smallest eccentricity other than zero.
pub const MIN_E: f64 = 1e-200;
/// How near p may come to the separatrix, or to the light ring for a circular orbit.
pub const MIN_SEPARATION: f64 = 1e-12;
/// The highest multipole.
pub const MAX_L: u32 = 2000;
/// The largest |n|.
pub const MAX_N: i32 = 1_000_000;
/// The largest |ω| of a radial solution.
pub const MAX_OMEGA: f64 = 100.0;
/// The smallest |ω| of a radial solution.
pub const MIN_OMEGA: f64 = 1e-160;
/// The largest radius and time.
pub const MAX_RADIUS: f64 = 1e120;
/// The smallest r − 2.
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

pub(crate) fn check_harmonic(n: i32) -> Result<(), Error> {
    if n.unsigned_abs() > MAX_N as u32 { Err(Error::Refused("|n| is past the limit of 1000000")) } else { Ok(()) }
}

pub(crate) fn check_frequency(omega: &Wide) -> Result<(), Error> {
    if (MIN_OMEGA / WIDE_SLACK..=MAX_OMEGA * SLACK).contains(&omega.to_f64().abs()) {
        return Ok(());
    }
    Err(Error::Refused("|omega| must be from 1e-160 to 100; a static mode has no ingoing or outgoing wave"))
}

pub(crate) fn check_radius(r: &Wide) -> Result<(), Error> {
    match (*r - 2).to_f64() {
        gap if gap < MIN_GAP / WIDE_SLACK => {
            Err(Error::Refused("r must be outside the horizon at r = 2, by at least 1e-60"))
        }
        gap if gap > MAX_RADIUS * WIDE_SLACK => Err(Error::Refused("r is past the limit of 1e120")),
        _ => Ok(()),
    }
}

pub(crate) fn check_time(t: &Wide) -> Result<(), Error> {
    if t.to_f64().abs() > MAX_RADIUS * WIDE_SLACK {
        Err(Error::Refused("|t| is past the limit of 1e120"))
    } else {
        Ok(())
    }
}
