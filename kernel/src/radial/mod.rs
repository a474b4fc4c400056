//! Homogeneous solutions of the Regge-Wheeler, Zerilli and Teukolsky equations at one radius.

mod boundary;
mod maps;
mod point;
mod taylor;
mod wave;

pub(crate) use maps::{potential, zerilli_divisor, zerilli_factor};
pub(crate) use taylor::Expansion;
pub(crate) use wave::{Propagator, Wave};

use crate::limits::{self, MAX_OMEGA, MAX_RADIUS, MIN_GAP, MIN_OMEGA};
use crate::mst::{self, SMALL_EPSILON};
use crate::number::{Complex, Field, SCALAR_LIMBS, Wide, run_scalar};
use crate::{Error, mst::Annulus};
use point::AtRadius;

/// How homogeneous solutions are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The cheapest of the others that does not cancel badly.
    #[default]
    Auto,
    /// The paper's MST sums of ₂F₁ and Ψ. They give single radii; a mode takes their rearranged form.
    Mst,
    /// The MST sums rearranged in powers of r, for |ω| ≤ 1/16 and r ≥ 4.
    MstPowers,
    /// Series at the horizon and at infinity, carried to the radius by Taylor steps.
    Taylor,
}

/// Which equation is solved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Equation {
    /// Odd parity. The solutions tend to e^(−iωr*) at the horizon and e^(iωr*) at infinity.
    #[default]
    ReggeWheeler,
    /// Even parity, normalised in the same way.
    Zerilli,
    /// Spin −2 (`eqn:radial`). The solutions tend to r⁴f² e^(−iωr*) and r³ e^(iωr*).
    Teukolsky,
}

/// The solution that is ingoing at the horizon, the one that is outgoing at infinity, and their r derivatives.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Solutions {
    /// X⁻.
    pub x_in: Complex<Wide>,
    /// dX⁻/dr.
    pub dx_in: Complex<Wide>,
    /// X⁺.
    pub x_up: Complex<Wide>,
    /// dX⁺/dr.
    pub dx_up: Complex<Wide>,
}

/// A workspace of this many words serves [`solve`] for any input.
pub const WORKSPACE_WORDS: usize = 1 << 23;

/// The solutions at the radius `r`, each to `digits` digits of its modulus.
///
/// The work is done at two widths, and at wider ones until the results agree. [`Method::Taylor`] needs no workspace.
pub fn solve(
    (equation, method): (Equation, Method),
    l: u32,
    omega: &Wide,
    r: &Wide,
    digits: u32,
    workspace: &mut [u64],
) -> Result<Solutions, Error> {
    solve_to((equation, method), l, omega, r, checked(l, omega, r, digits)?, workspace)
}

/// [`solve`] for any ω. At ω = 0 the solutions tend to 1 at the horizon and r⁻ˡ at infinity.
pub(crate) fn solve_to(
    (equation, method): (Equation, Method),
    l: u32,
    omega: &Wide,
    r: &Wide,
    bits: f64,
    workspace: &mut [u64],
) -> Result<Solutions, Error> {
    let (size, method) = (omega.abs(), choose(method, l, omega, r, bits)?);
    let nu = if method == Method::Mst { Some(mst::nu(l, omega, 30)?.minus_l) } else { None };
    // The second width can be twice the first. Its series need only be longer, unless the two then disagree.
    let mut spares = [190.0, 254.0].into_iter();
    let values = converge(bits, |limbs| {
        let most_bits = spares.next().map_or(f64::MAX, |spare| bits + spare);
        run_scalar(
            limbs,
            AtRadius { equation, method, l, omega: &size, r, nu: nu.as_ref(), most_bits, workspace: &mut *workspace },
        )
    })?;
    // The Teukolsky equation is not real, but its conjugate is that of −ω.
    let [x_in, dx_in, x_up, dx_up] = values.map(|value| if omega.is_negative() { value.conj() } else { value });
    Ok(Solutions { x_in, dx_in, x_up, dx_up })
}

/// The method that [`Method::Auto`] stands for, or why the one asked for does not apply.
fn choose(method: Method, l: u32, omega: &Wide, r: &Wide, bits: f64) -> Result<Method, Error> {
    let (size, y) = (omega.to_f64().abs(), r.to_f64() / 2.0);
    match (method, powers_loss(l, size, Annulus { inner: y, outer: y })) {
        _ if omega.is_zero() => Ok(Method::Taylor),
        (Method::Auto, Some(loss)) if y >= 8.0 && loss < 24.0 + bits / 4.0 => Ok(Method::MstPowers),
        (Method::Auto, _) => Ok(Method::Taylor),
        (Method::MstPowers, None) => Err(OUTSIDE_POWERS),
        // The sums cancel by e^(2ωr).
        (Method::Mst, _) if size * y > 250.0 => Err(Error::Refused("the MST sums need |omega| r <= 500")),
        _ => Ok(method),
    }
}

/// The rough CPU time of [`solve`] and [`mst::nu`] together in seconds, or the reason why they would be refused.
pub fn seconds(method: Method, l: u32, omega: &Wide, r: &Wide, digits: u32) -> Result<f64, Error> {
    let bits = checked(l, omega, r, digits)?;
    Ok(seconds_to(choose(method, l, omega, r, bits)?, l, omega.to_f64().abs(), (*r - 2).to_f64(), bits))
}

fn seconds_to(method: Method, l: u32, omega: f64, gap: f64, bits: f64) -> f64 {
    // The wider of the two runs takes most of the time.
    let (l, width) = (f64::from(l), 1.5 * bits + 150.0);
    let operation = 2e-8 + 2.5e-13 * width * width;
    let reach = 4.0 + width / 100.0;
    let far = (0.35 * width).max(l * l / (2.0 * reach));
    let steps = libm::log(far / omega / gap.min(1.0)).max(1.0) * (0.5 * l / reach).max(2.5) + far / reach;
    operation * if method == Method::Taylor { 30.0 * width * steps } else { 2000.0 * (width + l) }
}

fn checked(l: u32, omega: &Wide, r: &Wide, digits: u32) -> Result<f64, Error> {
    let bits = limits::bits_for(digits)?;
    limits::check_multipole(l, 0)?;
    check_frequency(omega)?;
    check_radius(r)?;
    Ok(bits)
}

pub(crate) const OUTSIDE_POWERS: Error =
    Error::Refused("the MST series in powers of r need |omega| <= 1/16, r >= 4 and |omega| r <= 1000");

/// The bits that the MST series in powers of r lose to cancellation, if they apply.
pub(crate) fn powers_loss(l: u32, omega: f64, annulus: Annulus) -> Option<f64> {
    let (l, z) = (f64::from(l), 2.0 * omega * annulus.outer);
    let applies = omega > 0.0 && 2.0 * omega <= SMALL_EPSILON && annulus.inner >= 2.0 && z <= 1000.0;
    applies.then(|| 1.45 * (z.min(z * z / (2.0 * l)) + 1.5 * l / annulus.inner + 8.0 * omega * libm::sqrt(l)))
}

pub(crate) fn check_frequency(omega: &Wide) -> Result<(), Error> {
    match (MIN_OMEGA * 0.999..=MAX_OMEGA * (1.0 + 1e-15)).contains(&omega.to_f64().abs()) {
        true => Ok(()),
        false => {
            Err(Error::Refused("|omega| must be from 1e-160 to 100; a static mode has no ingoing or outgoing wave"))
        }
    }
}

pub(crate) fn check_radius(r: &Wide) -> Result<(), Error> {
    match (*r - 2).to_f64() {
        gap if gap < MIN_GAP * 0.999 => {
            Err(Error::Refused("r must be outside the horizon at r = 2, by at least 1e-60"))
        }
        gap if gap > MAX_RADIUS * 1.001 => Err(Error::Refused("r is past the limit of 1e120")),
        _ => Ok(()),
    }
}

/// Runs `attempt` on ever more limbs, until two widths in a row agree to `bits` bits of each value.
pub(crate) fn converge<const K: usize>(
    bits: f64,
    mut attempt: impl FnMut(usize) -> Result<[Complex<Wide>; K], Error>,
) -> Result<[Complex<Wide>; K], Error> {
    let mut previous: Result<[Complex<Wide>; K], Error> = Err(Error::TOO_WIDE);
    for &limbs in SCALAR_LIMBS.iter().filter(|&&limbs| 52.0 * limbs as f64 >= bits + 48.0) {
        let current = attempt(limbs);
        match (&previous, &current) {
            (Ok(narrow), Ok(wide))
                if narrow.iter().zip(wide).all(|(&a, &b)| (a - b).log2().all_below(b.log2() - (bits + 1.0))) =>
            {
                return current;
            }
            (_, Ok(_) | Err(Error::Failed(_))) => previous = current,
            _ => return current,
        }
    }
    previous.and(Err(Error::TOO_WIDE))
}
