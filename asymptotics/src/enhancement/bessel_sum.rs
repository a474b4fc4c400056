//! Values by summing harmonics, which fall as exp(−2nρ).

use super::Function;
use super::estimate::Estimate;
use super::point::Point;
use super::tail::{Ellipse, Tail};
use crate::Error;
use crate::real::{BigReal, bits_for};
use std::f64::consts::{LN_2, LN_10};

const MOST_HARMONICS: usize = 100_000;
/// About a minute's work.
const MOST_TORQUE_HARMONICS: usize = 8000;
/// The count of harmonics is for φ, which is larger than φ̃ by (1 − e²)^(−3/2).
const SPARE_DIGITS: u32 = 8;

/// −log Jₛ(sz) / s at large s: ρ = artanh √(1 − z²) − √(1 − z²). It takes log z, since z may be too small for an `f64`.
fn decay_rate(log_z: f64) -> f64 {
    let root = (-(2.0 * log_z).exp_m1()).sqrt();
    root.ln_1p() - log_z - root
}

/// How many harmonics give `digits` digits, if that is within reason.
pub(super) fn harmonics_for(function: Function, point: &Point, digits: f64) -> Option<usize> {
    let rho = decay_rate(point.e.log2_abs() * LN_2);
    // Far out, the terms are a power of n times the exponential. The octupole's lag three harmonics behind.
    let power = f64::from(function.twice_singular_power()) / 3.0 + 2.0;
    let enough = |n: f64| 2.0 * rho * (n - 3.0) - power * (1.0 + n * rho.min(1.0)).ln() > digits * LN_10;
    let mut counts = std::iter::successors(Some(6), |n| Some(n + 1 + n / 200)).take_while(|&n| n < MOST_HARMONICS);
    counts.find(|&n| rho.is_finite() && enough(n as f64))
}

/// The function from its first `harmonics` harmonics.
pub(super) fn sum(function: Function, point: &Point, harmonics: usize) -> Estimate {
    let (e, bits) = (&point.e, point.e.bits());
    let tail = function.is_tail().then(|| {
        let (one, q) = (BigReal::one(bits), point.x.sqrt());
        let beta = e / (&q + 1);
        let orders = (bits as f64 / -beta.log2_abs()) as usize + 4;
        Tail::new(
            function,
            &Ellipse { e: e.clone(), q, over_x: &one / &point.x, beta, scale: one.clone(), one },
            orders,
        )
    });
    let terms: Vec<BigReal> = (1..=harmonics)
        .map(|n| {
            let bessel = bessel_table(n, e);
            let half_n = BigReal::integer(n, bits) / 2;
            match (&tail, function) {
                (Some(tail), _) => tail.harmonic(n, &bessel),
                (_, Function::Moment(k)) => half_n.powi(k.into()) * quadrupole_power(n, point, &bessel),
                _ => half_n.powi(2) * half_n.ln() * quadrupole_power(n, point, &bessel),
            }
        })
        .collect();
    let largest = |terms: &[BigReal]| terms.iter().map(BigReal::log10_abs).fold(f64::NEG_INFINITY, f64::max);
    let left_out = largest(&terms[harmonics - 2..]) + (1.0 + 1.0 / decay_rate(e.log2_abs() * LN_2)).log10();
    Estimate::new(terms.iter().fold(BigReal::zero(bits), |sum, term| sum + term), left_out, largest(&terms))
}

/// φ̃, which is to the angular momentum flux what φ is to the energy flux: its 1.5PN tail is 4πφ̃.
pub(crate) fn torque_tail(e: &BigReal, digits: u32) -> Result<BigReal, Error> {
    let point = Point::new(e, bits_for(digits + SPARE_DIGITS) + 64);
    if e.is_zero() {
        return Ok(BigReal::one(point.e.bits()));
    }
    // Each harmonic is at most its part of φ.
    let harmonics = harmonics_for(Function::PHI, &point, f64::from(digits + SPARE_DIGITS));
    let harmonics = harmonics.filter(|&count| count <= MOST_TORQUE_HARMONICS).ok_or_else(|| {
        Error::Unreached(format!("the tail of the angular momentum flux cannot be summed to {digits} digits at this e"))
    })?;
    // The parts m = ±2 have the amplitudes along ± across, and carry angular momentum of opposite signs.
    let harmonic = |n: usize| {
        let Quadrupole { along, across } = Quadrupole::new(n, &point, &bessel_table(n, &point.e));
        along * across * (n * n) as i64 * (n * n) as i64
    };
    Ok((1..=harmonics).map(harmonic).fold(BigReal::zero(point.e.bits()), |sum, part| sum + part) / 16)
}

/// The harmonic n of the quadrupole's parts xx − yy and xy, in Peters and Mathews's units.
struct Quadrupole {
    along: BigReal,
    across: BigReal,
}

impl Quadrupole {
    fn new(n: usize, point: &Point, bessel: &[BigReal]) -> Self {
        let two_below = if n == 1 { -&bessel[1] } else { bessel[n - 2].clone() };
        let [below, here, above, two_above] = [n - 1, n, n + 1, n + 2].map(|order| &bessel[order]);
        Self {
            along: &two_below - two_above + (above - below) * &point.e * 2 + here * 2 / n as i64,
            across: (two_below + two_above - here * 2) * point.x.sqrt(),
        }
    }
}

/// g(n, e) as Peters and Mathews's sum of squares, which does not cancel at small e as `eqn:gfunc` does.
fn quadrupole_power(n: usize, point: &Point, bessel: &[BigReal]) -> BigReal {
    let (Quadrupole { along, across }, square) = (Quadrupole::new(n, point, bessel), (n * n) as i64);
    (along.powi(2) + across.powi(2) + bessel[n].powi(2) * 4 / (3 * square)) * square * square / 32
}

/// Jₛ(ne) from s = 0 until it is negligible beside Jₙ₊₂, by Miller's downward recurrence.
fn bessel_table(n: usize, e: &BigReal) -> Vec<BigReal> {
    let bits = e.bits();
    let log_argument = (n as f64).ln() + e.log2_abs() * LN_2;
    let smallness = |s: usize| s as f64 * decay_rate(log_argument - (s as f64).ln());
    let negligible = smallness(n + 2) + bits as f64 * LN_2;
    // The smallness grows faster than s, so the range always holds a start.
    let top = (n + 4..4 * n + bits).find(|&s| smallness(s) > negligible).unwrap_or(4 * n + bits);
    let two_over_argument = BigReal::integer(2, bits) / e / n as i64;
    let mut table = vec![BigReal::zero(bits); top + 2];
    table[top] = BigReal::one(bits);
    for s in (1..=top).rev() {
        table[s - 1] = &table[s] * &two_over_argument * s as i64 - &table[s + 1];
    }
    // J₀ + 2J₂ + 2J₄ + … = 1
    let total = table.iter().step_by(2).fold(BigReal::zero(bits), |sum, value| sum + value) * 2 - &table[0];
    let scale = BigReal::one(bits) / total;
    table.iter().map(|value| value * &scale).collect()
}
