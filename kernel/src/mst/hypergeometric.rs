//! The paper's own sums: R_in in ₂F₁ (`eqn:Down1`), R_up in Ψ (`eqn:RMinus`), and the amplitudes that normalise them.

use super::recurrence::{Index, Recurrence};
use crate::Error;
use crate::number::{Complex, Field, Real};
use crate::special::{complex_exp, hypergeometric_2f1, ln, powi, tricomi_psi};
use crate::workspace::Scratch;

/// The minimal solution aₙ for one l and ω > 0, with a₀ = 1, in a multiword type.
///
/// The sums lose digits at high frequency, and a few times log(1/ε) digits at low frequency, where ν is next to an
/// integer. [`crate::radial::solve`] widens the numbers until that no longer shows.
pub struct Series<'a, T> {
    l: i64,
    epsilon: T,
    nu: Complex<T>,
    /// a₋ₖ to aₖ.
    coefficients: &'a [Complex<T>],
}

/// A function and its derivative.
type Jet<T> = [Complex<T>; 2];

impl<'a, T: Real> Series<'a, T> {
    /// aₙ for |n| ≤ `terms`, given ν − l. The workspace must hold 3 `terms` + 16 complex numbers.
    #[inline(never)]
    pub fn new(
        l: u32,
        omega: T,
        nu_minus_l: Complex<T>,
        terms: usize,
        workspace: &'a mut [u64],
    ) -> Result<Self, Error> {
        let (l, epsilon, mut scratch) = (i64::from(l), omega * 2, Scratch::new(workspace));
        let terms = terms.max(l as usize + 2);
        let coefficients = scratch.take::<Complex<T>>(terms.saturating_mul(2).saturating_add(1))?;
        let sigma = scratch.take(terms)?;
        let recurrence = Recurrence::new(l, Complex::real(epsilon.square()));
        let i_epsilon = Complex::imaginary(epsilon);
        coefficients[terms] = Complex::int(1);
        for (mu, direction) in Index::both(l, nu_minus_l).iter().zip([1, -1]) {
            recurrence.ratios(mu, sigma);
            let mut a = Complex::int(1);
            for (n, &sigma) in (1..).zip(sigma.iter()) {
                a = a * i_epsilon * sigma * (mu.plus(n + 2).square() + epsilon.square()) * (mu.plus(n) - i_epsilon);
                coefficients[(terms as i64 + direction * n) as usize] = a;
            }
        }
        Ok(Self { l, epsilon, nu: nu_minus_l + l, coefficients })
    }

    /// How many terms on each side give `bits` bits at the radius r, or `None` if that is too many.
    pub fn terms(l: u32, omega: f64, r: f64, bits: f64) -> Option<usize> {
        // Far out the ₂F₁ sum has the ratio 2ωr/n and the Ψ sum the ratio 2/r.
        let (mut inner, mut outer) = (0.0, 0.0);
        let last = (1..20_000).find(|&n| {
            inner += libm::log2(2.0 * omega * r / f64::from(n));
            outer += libm::log2(2.0 / r * (1.0 + 4.0 * omega / f64::from(n)));
            inner.max(outer) < -bits
        })?;
        Some(last as usize + 2 * l as usize + 8)
    }

    /// aₙ; zero beyond the terms that were asked for.
    pub fn coefficient(&self, n: i64) -> Complex<T> {
        let index = usize::try_from(n.saturating_add(self.reach()));
        index.ok().and_then(|index| self.coefficients.get(index)).copied().unwrap_or(Complex::int(0))
    }

    fn reach(&self) -> i64 {
        self.coefficients.len() as i64 / 2
    }

    /// Σ weightₙ uₙ for a family with uₙ = forward uₙ₋₁ + back uₙ₋₂, where `forward` comes with its derivative.
    ///
    /// Both families are least near n + ν = −1/2, so the recurrence starts there and runs outward.
    fn sum(
        &self,
        seed: impl Fn(Complex<T>) -> Result<Jet<T>, Error>,
        recurrence: impl Fn(Complex<T>) -> (Jet<T>, Jet<T>),
        weight_ratio: impl Fn(i64) -> Complex<T>,
    ) -> Result<Jet<T>, Error> {
        let middle = -self.l;
        let start_weight = (middle + 1..=0).fold(Complex::int(1), |weight, n| weight / weight_ratio(n));
        let (lower, upper) = (seed(self.nu + (middle - 1))?, seed(self.nu + middle)?);
        let times = |a: Jet<T>, b: Jet<T>| [a[0] * b[0], a[0] * b[1] + a[1] * b[0]];
        let mut total = [Complex::int(0); 2];
        let mut add = |n: i64, weight: Complex<T>, u: Jet<T>| {
            total = [0, 1].map(|i| total[i] + self.coefficient(n) * weight * u[i])
        };
        let (mut weight, mut before, mut now) = (start_weight, lower, upper);
        for n in middle..=self.reach() {
            add(n, weight, now);
            let (forward, back) = recurrence(self.nu + (n + 1));
            let (first, second) = (times(forward, now), times(back, before));
            (weight, before, now) = (weight * weight_ratio(n + 1), now, [first[0] + second[0], first[1] + second[1]]);
        }
        let (mut weight, mut after, mut now) = (start_weight, upper, lower);
        for n in (-self.reach()..middle).rev() {
            weight = weight / weight_ratio(n + 1);
            add(n, weight, now);
            let (forward, back) = recurrence(self.nu + (n + 1));
            let (first, inverse) = (times(forward, now), back[0].recip());
            let value = (after[0] - first[0]) * inverse;
            (after, now) = (now, [value, (after[1] - first[1] - back[1] * value) * inverse]);
        }
        Ok(total)
    }

    /// R_in and dR_in/dr, as `eqn:Down1` normalises them.
    #[inline(never)]
    pub fn r_in(&self, r: T) -> Result<[Complex<T>; 2], Error> {
        let (x, epsilon, i_epsilon) = ((-r + 2) / 2, self.epsilon, Complex::imaginary(self.epsilon));
        let seed = |order: Complex<T>| {
            let (a, b, c) = (order + 1 - i_epsilon, -order - i_epsilon, i_epsilon * -2 + 3);
            Ok([hypergeometric_2f1(a, b, c, x)?, hypergeometric_2f1(a + 1, b + 1, c + 1, x)? * a * b / c])
        };
        // `eqn:DowngoingRecurrence`
        let recurrence = |order: Complex<T>| {
            let scale = -((order - 1) * (order + 2 - i_epsilon) * (order - i_epsilon)).recip();
            let (product, odd) = (order * (order - 1), (order * 2 - 1) * scale);
            let forward = [odd * (product * (x * 2 - 1) + i_epsilon * 2 + epsilon.square()), odd * product * 2];
            (forward, [order * (order + i_epsilon - 3) * (order + i_epsilon - 1) * scale, Complex::int(0)])
        };
        let [p, slope] = self.sum(seed, recurrence, |_| Complex::int(1))?;
        let power = -i_epsilon + 2;
        let factor = complex_exp(i_epsilon * x + power * ln(-x));
        Ok([factor * p, factor * (slope + p * (i_epsilon + power * x.recip())) / -2])
    }

    /// (ν − 1 − iε)ₙ/(ν + 3 + iε)ₙ over the same for n − 1.
    fn pochhammer_ratio(&self, n: i64) -> Complex<T> {
        let i_epsilon = Complex::imaginary(self.epsilon);
        (self.nu + (n - 2) - i_epsilon) / (self.nu + (n + 2) + i_epsilon)
    }

    /// R_up and dR_up/dr, as `eqn:RMinus` normalises them.
    #[inline(never)]
    pub fn r_up(&self, r: T) -> Result<[Complex<T>; 2], Error> {
        let (epsilon, i_epsilon, omega) = (self.epsilon, Complex::imaginary(self.epsilon), self.epsilon / 2);
        let (z, gap) = (omega * r, omega * (r - 2));
        let (two_i_z, inverse_z) = (Complex::imaginary(z * 2), z.recip());
        let seed = |order: Complex<T>| {
            let (a, c) = (order - 1 - i_epsilon, order * 2 + 2);
            Ok([tricomi_psi(a, c, -two_i_z)?, (tricomi_psi(a + 1, c + 1, -two_i_z)? * a).times_i() * 2])
        };
        // `eqn:OutgoingRecurrence`, with its misprints corrected.
        let recurrence = |order: Complex<T>| {
            let scale = -((order - 1) * (order - 2 - i_epsilon) * (z.square() * 4)).recip();
            let (odd, tilt) = ((order * 4 - 2) * scale, Complex::new(-epsilon, T::int(2)));
            let (forward, back) = (odd * (order * (order - 1) + tilt * z), order * (order + 1 + i_epsilon) * scale);
            ([forward, odd * tilt - forward * inverse_z * 2], [back, back * inverse_z * -2])
        };
        let ratio = |n: i64| self.pochhammer_ratio(n) * two_i_z;
        let [q, slope] = self.sum(seed, recurrence, ratio)?;
        // The weights hold zⁿ, whose derivative is a second sum, with n q in place of q.
        let counted = |n: i64| ratio(n) * (self.nu + n) / (self.nu + (n - 1));
        let [moment, _] = self.sum(seed, recurrence, counted)?;
        let power = -i_epsilon + 2;
        let exponent =
            self.nu * T::ln2() + (i_epsilon - self.nu + 1).times_i() * T::pi() + (self.nu + i_epsilon) * ln(z);
        let factor = complex_exp(exponent + power * ln(gap) + Complex::imaginary(z));
        let logarithmic = Complex::imaginary(T::int(1)) + i_epsilon * inverse_z + power * gap.recip();
        Ok([factor * q, factor * (slope + moment * self.nu * inverse_z + q * logarithmic) * omega])
    }

    /// A⁻ and A⁺: what `eqn:RWtrans1` makes of R_in and R_up tends to these times e^(∓iωr*).
    #[inline(never)]
    pub fn amplitudes(&self) -> [Complex<T>; 2] {
        let (epsilon, i_epsilon, l) = (self.epsilon, Complex::imaginary(self.epsilon), self.l);
        let i = Complex::imaginary(T::int(1));
        let plain = self.coefficients.iter().fold(Complex::int(0), |sum, &a| sum + a);
        let (mut alternating, mut above, mut below) = (Complex::int(1), Complex::int(1), Complex::int(1));
        for n in 1..=self.reach() {
            (above, below) = (-above * self.pochhammer_ratio(n), -below / self.pochhammer_ratio(1 - n));
            alternating = alternating + above * self.coefficient(n) + below * self.coefficient(-n);
        }
        // `eqn:RWasymp3`, and the short form of `eqn:RWasymp1`.
        let inner = -complex_exp(i_epsilon) * (i + epsilon) * (i + epsilon * 2) * plain;
        let phase = complex_exp(i_epsilon * ln(epsilon * 2) - (self.nu.times_i() + epsilon) * T::pi() / 2);
        let starobinsky = -i_epsilon * 6 + powi(T::int(l * (l + 1) - 1), 2) - 1;
        [inner, -i_epsilon / 4 * phase * starobinsky * alternating]
    }
}
