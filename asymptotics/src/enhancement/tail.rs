//! The 2.5PN tail, harmonic by harmonic, after the paper's appendix `sec:massQuad`.
//!
//! A multipole's harmonic of frequency ω = mΩ_φ + (n − m)Ω_r carries the flux c ω^(2d) |Qₙ|², and 2π|ω| times as much
//! in its tail. The mass quadrupole enters at 1PN, the mass octupole and current quadrupole at leading order.
//!
//! Lengths are in the semi-major axis a = p/x, with x = 1 − e² = q². In the eccentric anomaly u a Kepler ellipse has the
//! radius Δ = 1 − e cos u, the position Z = cos u − e + iq sin u and the mean anomaly ℓ = u − e sin u. To 1PN
//!
//! ```text
//! harmonic radius = Δ − y,    φ = χ + (y/x)(3χ + e sin χ),    e_t = e (1 − 3y),
//! a = (1 + 2ye²/x) / y,       ω = y^(3/2) [n + 3(m − n) y/x].
//! ```
//!
//! Each moment times dℓ/du = Δ is a Fourier series Σ cⱼ exp(iju) with real cⱼ, so Qₙ = Σ cⱼ J_{n−j}(ne). Only χ − u
//! has infinitely many terms. The same code runs on numbers and on exact series.

use super::Function;
use crate::algebra::{Laurent, Ring};
use crate::{Integer, Rational, ratio};

/// Functions of the eccentricity, as numbers or as series.
pub(super) struct Ellipse<R> {
    pub one: R,
    pub e: R,
    /// √(1 − e²)
    pub q: R,
    /// 1 / (1 − e²)
    pub over_x: R,
    /// e / (1 + q)
    pub beta: R,
    /// A factor of every amplitude, which the caller chooses for speed and divides out.
    pub scale: R,
}

/// The Fourier series in u of one (l, m) part of a moment.
struct Moment<R> {
    m: i64,
    /// c, doubled where the harmonics n and −n are equal and only one is summed.
    weight: Rational,
    derivatives: usize,
    newtonian: Laurent<R>,
    /// The coefficient of y, for a moment whose tail starts at 1.5PN.
    correction: Option<Laurent<R>>,
}

/// The harmonics of ψ, of its form in Darwin's e, or of α.
pub(super) struct Tail<R> {
    moments: Vec<Moment<R>>,
    over_x: R,
    one: R,
    normalisation: Rational,
}

impl<R: Ring> Tail<R> {
    /// Keeps `orders` Fourier terms of χ − u, whose sizes fall as βʲ.
    pub fn new(function: Function, ellipse: &Ellipse<R>, orders: usize) -> Self {
        let [one, e, q, over_x, scale] =
            &[&ellipse.one, &ellipse.e, &ellipse.q, &ellipse.over_x, &ellipse.scale].map(Laurent::constant);
        let half = |sign| ellipse.one.scaled(&ratio(sign, 2));
        let (cos, i_sin) =
            (&Laurent::new([(1, half(1)), (-1, half(1))]), &Laurent::new([(1, half(1)), (-1, half(-1))]));
        let (delta, z) = (&(one - e * cos), &(cos - e + q * i_sin));
        // dZ/du = iV, and the radial velocity is e sin u / Δ.
        let (v, z2, radial) = (&(i_sin + q * cos), &(z * z), &(e * i_sin));

        // Δ times the shifts in Z and Δ that make up for the difference between e and e_t. In terms of e_t the shape
        // of the ellipse changes; in terms of e, Kepler's equation does.
        let (z_shift, delta_shift) = match function {
            Function::PsiDarwin => (radial * v * (-3, 1), radial * radial * (3, 1)),
            _ => (delta * e * (one + radial * q * over_x) * (-3, 1), delta * e * cos * (-3, 1)),
        };
        // Δ (29v²/42 − 5/(7r)) with v² = 2/Δ − 1, and −2 from the harmonic radius.
        let potential = &(one * one * (-4, 3) - delta * one * (29, 42));
        let precession =
            (delta * (anomaly_difference(&ellipse.beta, orders) + radial) * (6, 1) + radial * q * (2, 1)) * over_x;
        let rotating =
            z2 * (potential + precession) + z * z_shift * (2, 1) - delta * v * v * (11, 21) - radial * z * v * (4, 7);
        let breathing = delta
            * (delta * potential
                + delta_shift * (2, 1)
                + delta * (one + e * cos) * (11, 21)
                + radial * radial * (4, 7));

        let moment =
            |m, weight: (i64, i64), derivatives, newtonian: Laurent<R>, correction: Option<Laurent<R>>| Moment {
                m,
                weight: ratio(weight.0, weight.1),
                derivatives,
                newtonian: newtonian * delta * scale,
                correction: correction.map(|series| series * scale),
            };
        let mut moments = vec![
            moment(2, (1, 10), 3, z2.clone(), Some(rotating)),
            moment(0, (2, 30), 3, delta * delta, Some(breathing)),
        ];
        // The flux is (32/5) y^(15/2) π times −(428/21) α, or −(8191/672) ψ.
        let mut circular = ratio(-428, 21);
        if function != Function::Alpha {
            circular = ratio(-8191, 672);
            moments.push(moment(3, (1, 756), 4, z2 * z, None));
            moments.push(moment(1, (1, 1260), 4, delta * delta * z, None));
            moments.push(moment(1, (8, 45), 3, q * z, None));
        }
        Self {
            moments,
            over_x: ellipse.over_x.clone(),
            one: ellipse.one.clone(),
            normalisation: ratio(5, 16) / circular,
        }
    }

    /// The part of the harmonics n and −n, from `bessel[s]` = Jₛ(ne). Orders past the table's end count as zero.
    pub fn harmonic(&self, n: usize, bessel: &[R]) -> R {
        let signs = |moment: &Moment<R>| if moment.m == 0 { &[1][..] } else { &[1, -1] };
        let parts =
            self.moments.iter().flat_map(|moment| signs(moment).iter().map(move |sign| (moment, sign * n as i64)));
        sum(parts.map(|(moment, n)| {
            let newtonian = amplitude(&moment.newtonian, n, bessel);
            let partner = moment.correction.as_ref().map_or(newtonian.clone(), |correction| {
                // The 1PN part of ω⁷a⁴ is 21(m − n)/(nx) + 8/x − 8.
                let growth =
                    self.over_x.scaled(&ratio(21 * moment.m - 13 * n, n)).plus(&self.one.scaled(&ratio(-8, 1)));
                growth.times(&newtonian).plus(&amplitude(correction, n, bessel).scaled(&ratio(2, 1)))
            });
            let frequency_power = Integer::from(n.abs()).pow(2 * moment.derivatives + 1);
            newtonian.times(&partner).scaled(&(&moment.weight * &self.normalisation * frequency_power))
        }))
    }
}

/// i(χ − u) = Σ βʲ (exp(iju) − exp(−iju)) / j.
fn anomaly_difference<R: Ring>(beta: &R, orders: usize) -> Laurent<R> {
    let powers = std::iter::successors(Some(beta.clone()), |power| Some(power.times(beta)));
    Laurent::new(
        (1..=orders as i64).zip(powers).flat_map(|(j, power)| [j, -j].map(|j| (j, power.scaled(&ratio(1, j))))),
    )
}

/// Σ cⱼ J_{n−j}(ne), by J₋ₛ(−z) = Jₛ(z) = (−1)ˢ J₋ₛ(z).
fn amplitude<R: Ring>(fourier: &Laurent<R>, n: i64, bessel: &[R]) -> R {
    sum(fourier.terms().filter_map(|(j, coefficient)| {
        let order = (n - j) * n.signum();
        let term = coefficient.times(bessel.get(order.unsigned_abs() as usize)?);
        Some(if order < 0 && order % 2 != 0 { term.scaled(&Rational::NEG_ONE) } else { term })
    }))
}

fn sum<R: Ring>(terms: impl Iterator<Item = R>) -> R {
    terms.reduce(|sum, term| sum.plus(&term)).expect("every moment has a term of order n")
}
