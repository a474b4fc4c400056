//! The MST sums rearranged in powers of r: what the forms with and without spin have in common.
//!
//! Each radial solution is a sum of two Floquet solutions, one that grows like r^ν and one that falls like r^(−ν−1).

use super::recurrence::Index;
use crate::Error;
use crate::accuracy::{Measure, Size, Sizes, Tolerance, margin};
use crate::number::{Complex, Real, Scalar, Wide};
use crate::series::{Annulus, Laurent, terms_until};
use crate::special::{InverseGamma, Stirling};
use crate::spectrum::Side;
use crate::workspace::Scratch;

/// Up to this ε, ν − l is small enough to start from its ε² term, and the rearranged series apply.
pub(super) const SMALL_EPSILON: f64 = 0.125;

/// The series of a batch of modes with one l, on the values of y in an annulus.
///
/// Without spin y is r/2, and the series are the Regge-Wheeler function's. With spin y is (r − r₊)/2.
#[derive(Clone, Copy)]
pub(crate) struct Powers {
    pub l: i64,
    /// The largest ε = 2ω of the batch, and the smallest.
    pub epsilon: f64,
    pub least_epsilon: f64,
    pub annulus: Annulus,
    pub has_spin: bool,
}

/// How many powers a series has below its leading one, and above.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub below: usize,
    pub above: usize,
}

/// The order in ε to which an overlap with e^(iωr*) is taken, and what it must be right to.
#[derive(Clone, Copy)]
pub(super) struct OverlapCut {
    pub order: usize,
    pub tolerance: Tolerance,
}

/// The multiples of one Floquet solution in the solutions that are ingoing at the horizon and outgoing at infinity.
#[derive(Clone, Copy)]
pub(crate) struct Multiples<T> {
    pub(super) mu: Index<T>,
    pub(super) ingoing: Complex<T>,
    pub(super) outgoing: Complex<T>,
}

/// One Floquet solution, with its multiples.
pub(crate) struct Floquet<'a, T, C> {
    pub series: Laurent<'a, T, C>,
    pub multiples: Multiples<T>,
}

/// The multiples of both Floquet solutions, and the Wronskian of the two radial solutions.
#[derive(Clone, Copy)]
pub(crate) struct Connection<T> {
    pub(super) powers: Powers,
    pub(super) epsilon: T,
    /// For ν, and for −ν − 1.
    pub growing: Multiples<T>,
    pub falling: Multiples<T>,
    pub wronskian: Complex<T>,
}

/// A [`Connection`] with the means to make its Floquet solutions.
pub(crate) trait Connected<T: Real> {
    type Coefficient: Scalar<T>;

    fn connection(&self) -> &Connection<T>;

    /// The Floquet solution that goes with [`Connection::growing`] or [`Connection::falling`].
    fn floquet<'a>(
        &self,
        multiples: &Multiples<T>,
        tolerance: Tolerance,
        scratch: &mut Scratch<'a>,
    ) -> Result<Floquet<'a, T, Self::Coefficient>, Error>;
}

impl Powers {
    /// Why the series do not apply.
    pub fn refusal(&self) -> Error {
        Error::Refused(match self.has_spin {
            true => {
                "with spin the MST series need |omega| <= 1/16, r at least 6 from the horizon, and |omega| r <= 1000"
            }
            false => "the MST series in powers of r need |omega| <= 1/16, r >= 4 and |omega| r <= 1000",
        })
    }

    /// The factor on ωr in the argument of the rising powers, and that on 1/y in the falling ones.
    fn factors(&self) -> (f64, f64) {
        // With spin the series have e^(−iωr) in them, and the inner horizon's exponent makes them reach farther.
        if self.has_spin { (2.0, 1.5) } else { (1.0, 1.0) }
    }

    /// The factor by which the series cancel, if they apply.
    pub fn loss(&self) -> Option<Size> {
        let ((rising, falling), l, epsilon) = (self.factors(), self.l as f64, self.epsilon);
        let (inner, z) = (self.annulus.inner / falling, epsilon * self.annulus.outer);
        let applies = self.least_epsilon > 0.0 && epsilon <= SMALL_EPSILON && inner >= 2.0 && z <= 1000.0;
        // The Bessel function of z = ωr with its phase, the static solution's series in 1/y, and the sums over aₙ.
        let waves = z.min(z * z / (2.0 * l)) + (rising - 1.0) * z;
        applies.then(|| Size::e_to(waves + 1.5 * l / inner + 4.0 * epsilon * libm::sqrt(l)))
    }

    /// Whether the series apply, converge fast, and cancel by only a small part of the bits that are wanted.
    pub fn is_worthwhile(&self, tolerance: Tolerance) -> bool {
        let acceptable = Size::two_to(16.0) / tolerance.size().power(1.0 / 6.0);
        self.annulus.inner >= 8.0 && self.loss().is_some_and(|loss| loss < acceptable)
    }

    /// The terms of the series for 1/Γ that a connection reads. Its arguments are below 3ε.
    pub fn gamma_terms(&self, tolerance: Tolerance) -> usize {
        InverseGamma::<Wide>::terms(Size::of(3.0 * self.epsilon).bits(), tolerance.bits())
    }

    /// The tolerance of what R⁻ has from the horizon, if only the waves at infinity are wanted. That reaches them through
    /// the falling solution, which is weaker by (m/y)^(2l+1), and stronger by at most the small divisor ε².
    pub(super) fn tolerance_at_the_horizon(&self, tolerance: Tolerance, m: i64) -> Tolerance {
        let ratio = (2 + 2 * m.abs()) as f64 * f64::max(1.0 / self.annulus.inner, 2.0 * self.epsilon);
        let weakness = Size::of(ratio).power((2 * self.l + 1) as f64) / Size::of(self.least_epsilon).square();
        (tolerance / (weakness * margin::WEAKER_SOLUTION)).tightest(margin::LOOSEST_BATCH).loosest(tolerance)
    }

    /// The terms of the longer Floquet solution.
    pub fn terms(&self, tolerance: Tolerance) -> usize {
        let terms = |Extent { below, above }| below + above + 1;
        terms(self.extent(true, tolerance)).max(terms(self.extent(false, tolerance)))
    }

    /// The multiply-adds of a connection and of so many Floquet solutions.
    pub fn operations(&self, tolerance: Tolerance, solutions: f64) -> f64 {
        let (order, terms) = (self.order(tolerance) as f64, self.terms(tolerance) as f64);
        let gammas = if self.has_spin { 3.0 * Stirling::<Wide>::operations(tolerance.bits()) } else { 0.0 };
        250.0 * order + 20.0 * self.l as f64 + gammas + solutions * (60.0 * terms + order * order)
    }

    /// The factor on the rounding of one operation in a solution, for a large ε.
    fn plain_loss(&self, tolerance: Tolerance) -> Size {
        margin::POWERS_ROUNDING * (tolerance.bits() + self.l as f64)
    }

    /// The further factor for a small ε. Rounding in one Floquet solution reaches the other's leading power through a
    /// pivot of order ε². Without spin only the static part of the growing solution does so.
    fn resonance(&self, epsilon: Sizes) -> Sizes {
        let order = (2 * self.l + 1) as f64;
        let static_part = Size::of(2.0 * self.factors().1 / self.annulus.inner).power(order) / 2.0;
        let rising = (epsilon * (2.0 * self.annulus.outer)).min(Size::ONE).power(order);
        let reach = if self.has_spin { rising.max(static_part) } else { static_part.into() };
        (reach / epsilon.square()).max(Sizes::ONE)
    }

    /// The error of a solution whose series were cut at `tolerance`, relative to its largest term.
    pub fn error<T: Real>(&self, epsilon: T, tolerance: Tolerance) -> Sizes {
        let rounding = self.plain_loss(tolerance) * Size::rounding::<T>();
        self.resonance(epsilon.size()) * rounding + tolerance.size() * margin::POWERS_TAILS
    }

    /// The most that the falling solution is of the growing one, for equal multiples: about y^−(2l+1).
    pub fn fall(&self) -> Size {
        Size::of(self.annulus.inner).power(-(2 * self.l + 1) as f64) * margin::WEAKER_SOLUTION
    }

    /// The same for some multiples.
    pub(super) fn weakness<T: Real>(&self, growing: Complex<T>, falling: Complex<T>) -> Sizes {
        falling.size() / growing.size() * self.fall()
    }

    /// How much finer than the tolerance the numbers should be.
    pub fn rounding_loss(&self, tolerance: Tolerance) -> Size {
        if !self.has_spin {
            return self.plain_loss(tolerance);
        }
        // With spin, ν − l is what is left of terms that are 1/ε times larger, and it must not be lost in their rounding.
        let resolving = tolerance.size() * margin::RESOLVED_NU / self.least_epsilon;
        let resonance =
            self.resonance(Sizes::from_fn(|mode| Size::of(if mode == 0 { self.least_epsilon } else { self.epsilon })));
        (self.plain_loss(tolerance) * resonance.largest()).max(resolving)
    }

    /// The order in ε to which sums over aₙ are taken.
    pub(super) fn order(&self, tolerance: Tolerance) -> usize {
        // Well past the small divisors, the ratio of terms falls like 2ε/n.
        let l = self.l as f64;
        terms_until(tolerance, |n| self.epsilon * (1.0 + l / (n * n)) * ((4.0 * l + 8.0) / n).min(1.0)) - 1
    }

    /// The same for an overlap with e^(iωr*), whose terms are (2ε)ⁿ/n! times the growth of the cⱼ.
    pub(super) fn overlap_cut(&self, tolerance: Tolerance) -> OverlapCut {
        let ratio = |n: f64| 2.0 * self.epsilon / n * (1.0 + (self.l + 2) as f64 / n);
        OverlapCut { order: (terms_until(tolerance, ratio) + 3).min(self.order(tolerance) + 1), tolerance }
    }

    /// So many levels of a sum, and more if they come near the small divisors from n + ν = 2 down to −l − 1, which
    /// cost the ratios up to three powers of ε.
    pub(super) fn padded(&self, levels: usize) -> usize {
        if levels as i64 + 3 >= self.l { levels + 3 } else { levels + 1 }
    }

    /// The powers that the solution which grows with r, or the one which falls, needs on the annulus.
    pub(super) fn extent(&self, is_growing: bool, tolerance: Tolerance) -> Extent {
        let (order, resonance, (rising, falling)) = (self.l as f64, 2 * self.l as usize + 1, self.factors());
        let z = rising * self.epsilon * self.annulus.outer;
        // Without spin the overlap with the MST sums weighs cⱼ by |j| powers of ε, much as a radius 1/ε would.
        let inward = self.epsilon.max(falling / self.annulus.inner);
        let below = |tolerance| terms_until(tolerance, |j| (order + j + 2.0) / j * inward);
        // The rising powers follow a spherical Bessel function of ωr, and with spin also its phase.
        let shift = if is_growing { 2.0 * order + 1.0 } else { -2.0 * order - 1.0 };
        let above = |tolerance| match self.has_spin {
            true => terms_until(tolerance, |j| z / j) + 1,
            false => 2 * terms_until(tolerance, |k| z * z / (2.0 * k * (2.0 * k + shift).abs())),
        };
        // Where a power meets the other solution's the pivot is of order ε², and the rows next to it all count.
        let (falling_reach, rising_reach) = match self.has_spin {
            true => (below(tolerance * self.least_epsilon), above(tolerance * self.least_epsilon)),
            false => (below(tolerance), above(tolerance / self.annulus.outer)),
        };
        match is_growing {
            true if falling_reach + 2 >= resonance => {
                Extent { below: falling_reach.max(resonance) + 3, above: above(tolerance) }
            }
            false if rising_reach + 2 >= resonance => {
                Extent { below: below(tolerance), above: rising_reach.max(resonance) + 4 }
            }
            _ => Extent { below: below(tolerance), above: above(tolerance) },
        }
    }
}

impl<T: Copy> Multiples<T> {
    /// The multiple in the solution that leaves at a side.
    pub fn leaving_at(&self, side: Side) -> Complex<T> {
        if side == Side::Infinity { self.outgoing } else { self.ingoing }
    }
}

impl<T: Real> Connection<T> {
    /// [`Powers::error`] of these modes.
    pub fn error(&self, tolerance: Tolerance) -> Sizes {
        self.powers.error(self.epsilon, tolerance)
    }

    /// The tolerance that the falling solution needs in the solution which is ingoing at the horizon.
    pub fn weak_tolerance(&self, tolerance: Tolerance) -> Tolerance {
        tolerance.loosest(tolerance / self.powers.weakness(self.growing.ingoing, self.falling.ingoing).largest())
    }

    pub fn powers(&self) -> &Powers {
        &self.powers
    }
}
