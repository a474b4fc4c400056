//! The hard limits. A request past one of them is refused.

use crate::Error;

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

/// The bits that make `digits` digits right to 0.4 units of the last place, which leaves room for rounding.
pub(crate) fn bits_for(digits: u32) -> Result<f64, Error> {
    match digits {
        1..=MAX_DIGITS => Ok(f64::from(digits) * core::f64::consts::LOG2_10 + 1.33),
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
