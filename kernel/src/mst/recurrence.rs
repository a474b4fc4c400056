//! The three-term recurrence for aₙ (`eqn:recurrence`) and its continued fractions (`eqn:RL`).
//!
//! a₋ₙ for ν is aₙ for −ν − 1, so one continued fraction, toward n = +∞, serves both halves of the sum.

use crate::accuracy::Scale;
use crate::number::Field;

/// A number this many bits below its rounding is less than its last place, so that no rounding error can cancel it.
const BELOW_THE_LAST_PLACE: i32 = 12;

/// μ = `whole` + `offset`, which is ν or −ν − 1. The parts stay apart because ν − l can be 1e-100.
#[derive(Clone, Copy)]
pub(crate) struct Index<F> {
    pub whole: i64,
    pub offset: F,
}

impl<F: Field> Index<F> {
    /// ν = l + δ and −ν − 1.
    pub fn both(l: i64, delta: F) -> [Self; 2] {
        [Self { whole: l, offset: delta }, Self { whole: -l - 1, offset: -delta }]
    }

    /// μ + n.
    #[inline(always)]
    pub fn plus(&self, n: i64) -> F {
        self.offset + (self.whole + n)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Recurrence<F> {
    pub(super) l: i64,
    pub(super) epsilon_squared: F,
    /// βₙ is N(N + 1) − l(l + 1) + `shift` + `coupling`/(N(N + 1)).
    shift: F,
    coupling: F,
    /// κ² and (ε − am)², if there is spin.
    spin: Option<(F, F)>,
}

impl<F: Field> Recurrence<F> {
    pub fn new(l: i64, epsilon_squared: F) -> Self {
        Self {
            l,
            epsilon_squared,
            shift: epsilon_squared * 2,
            coupling: epsilon_squared * (epsilon_squared + 4),
            spin: None,
        }
    }

    /// The recurrence of Sasaki and Tagoshi (2003), given κ = √(1 − a²), am, and λ − (l − 1)(l + 2).
    pub fn with_spin(l: i64, epsilon: F, (kappa, spin): (F, F), excess: F) -> Self {
        let (epsilon_squared, turning) = (epsilon.square(), epsilon - spin);
        let (shift, coupling) =
            (epsilon_squared + epsilon * turning - excess, epsilon * turning * (epsilon_squared + 4));
        Self { l, epsilon_squared, shift, coupling, spin: Some((kappa.square(), turning.square())) }
    }

    pub(super) fn has_spin(&self) -> bool {
        self.spin.is_some()
    }

    /// N(N + 1) βₙ and N(N + 1), where N = μ + n.
    fn beta(&self, mu: &Index<F>, n: i64) -> (F, F) {
        let k = mu.whole + n;
        let excess = mu.offset * (mu.offset + (2 * k + 1));
        let product = excess + k * (k + 1);
        let detuning = excess + (k * (k + 1) - self.l * (self.l + 1));
        ((detuning + self.shift) * product + self.coupling, product)
    }

    /// The fraction α₀γ₁/(β₁ − α₁γ₂/(β₂ − …)) to `depth` levels, as numerator and denominator.
    ///
    /// `level(n, σₙ)` hears each σₙ as a fraction too, where 1/σₙ is N(2N − 1) times the pivot βₙ − αₙγₙ₊₁/(…). Without
    /// spin aₙ/aₙ₋₁ = iε σₙ ((N + 2)² + ε²)(N − iε).
    pub fn fraction(&self, mu: &Index<F>, depth: usize, mut level: impl FnMut(usize, [F; 3])) -> (F, F) {
        let (mut numerator, mut denominator) = (F::int(0), F::int(1));
        for n in (1..=depth).rev() {
            let (order, (beta, product)) = (mu.plus(n as i64), self.beta(mu, n as i64));
            let (level_part, outer_part) = (beta * denominator, product * numerator);
            let mut pivot = level_part - outer_part;
            // Next to N = −1 the pivot cancels by ε², and rounding can leave exactly zero. The terms that it divides
            // cancel among themselves, so any value of about the size of its rounding will do.
            if mu.whole + n as i64 == -1 {
                pivot = pivot + Scale::two_to(-(F::BITS as i32 + BELOW_THE_LAST_PLACE)).apply(level_part);
            }
            let (weight, odd) = (mu.plus(n as i64 + 1) * denominator, order * 2 - 1);
            level(n, [weight, odd, pivot]);
            let size = |shift: i64| mu.plus(n as i64 + shift).square() + self.epsilon_squared;
            let middle =
                self.spin.as_ref().map_or_else(|| size(0), |&(kappa, turning)| kappa * order.square() + turning);
            numerator = self.epsilon_squared * size(-2) * middle * size(2) * weight;
            denominator = order * odd * (odd + 2) * pivot;
        }
        (numerator, denominator)
    }

    /// Fills in σ₁, σ₂, … as [`Recurrence::fraction`] defines them.
    #[inline(never)]
    pub fn ratios(&self, mu: &Index<F>, sigma: &mut [F]) {
        self.fraction(mu, sigma.len(), |n, [weight, odd, pivot]| sigma[n - 1] = weight / (odd * pivot));
    }

    /// The left side of `eqn:nuRoot` at ν = l + δ, as numerator and denominator.
    #[inline(never)]
    pub fn residual(&self, delta: F, depth: usize) -> (F, F) {
        let [mu, mirror] = Index::both(self.l, delta);
        let [(up, up_denominator), (down, down_denominator)] =
            [mu, mirror].map(|mu| self.fraction(&mu, depth, |_, _| {}));
        let ((beta, product), denominator) = (self.beta(&mu, 0), up_denominator * down_denominator);
        (beta * denominator - product * (up * down_denominator + down * up_denominator), product * denominator)
    }
}
