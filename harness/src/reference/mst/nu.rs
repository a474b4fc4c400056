//! The renormalised angular momentum ν: the root of `eqn:nuRoot`, by the secant method from a close start.

use super::{Mst, guard_bits, monodromy};
use crate::reference::{
    Error,
    numerics::{Cplx, Real},
    taylor::ReggeWheeler,
};

/// Below this ε the leading term of ν − l is right to better than one percent.
const LOW_FREQUENCY: f64 = 0.0625;
const MAX_ITERATIONS: usize = 60;

impl Mst {
    /// Finds ν for |ω|, working at the precision of `omega` plus the bits that the series will lose.
    pub fn new(l: i32, omega: &Real) -> Result<Self, Error> {
        let epsilon = 2 * omega.abs();
        let epsilon = epsilon.with_bits(omega.bits() + guard_bits(l, &epsilon));
        let start = if epsilon.0 < LOW_FREQUENCY { low_frequency_nu(l, &epsilon) } else { monodromy_nu(l, &epsilon)? };
        let mut mst = Self { l, epsilon, nu: start, pivot: 0 };
        mst.pivot = mst.best_pivot();
        mst.refine()?;
        Ok(mst)
    }

    fn refine(&mut self) -> Result<(), Error> {
        let bits = i64::from(self.epsilon.bits());
        let start = self.nu.clone();
        // Integers and half-integers are false roots, so the distance to the nearest sets the scale of the search.
        let scale = &start - Real((2 * start.re()).0.round()) / 2;
        let mut step = &scale / (1 << 30);
        let mut previous = self.residual();
        for iteration in 0..MAX_ITERATIONS {
            self.nu += &step;
            let residual = self.residual();
            let next = &step * &residual / (previous - &residual);
            let only_noise_left = iteration > 2 && next.log2() >= step.log2();
            if only_noise_left || !next.0.real().is_finite() {
                break;
            }
            (step, previous) = (next, residual);
            if step.log2() < self.nu.log2() + 4 - bits {
                break;
            }
        }
        let settled = step.log2() < scale.log2() - bits / 3;
        let stayed = (&self.nu - &start).log2() < scale.log2() - 4;
        if !(settled && stayed) {
            return Err(Error::Precision("the continued fractions for ν have no root near the expected one".into()));
        }
        // cos 2πν is real, so any move off the start's line is rounding.
        self.nu = if start.0.imag().is_zero() { self.nu.re().complex() } else { self.nu.im().times_i() + start.re() };
        Ok(())
    }
}

/// The expansion in the paper's appendix on ν, through ε².
fn low_frequency_nu(l: i32, epsilon: &Real) -> Cplx {
    let degree = Real::new(epsilon.bits(), l);
    let side = |k: &Real| (k.square() - 4).square() / ((2 * k - 1) * (2 * k) * (2 * k + 1));
    let bracket = side(&(&degree + 1)) - side(&degree) - 2 - 4 / &(&degree * (l + 1));
    (bracket / (2 * l + 1) * epsilon.square() + l).complex()
}

fn monodromy_nu(l: i32, epsilon: &Real) -> Result<Cplx, Error> {
    let omega = epsilon.with_bits(epsilon.bits() / 4 + 80) / 2;
    let cosine = monodromy::cos_2pi_nu(&ReggeWheeler { l, omega })?.with_bits(epsilon.bits());
    let turn = 2 * Real::pi(epsilon.bits());
    let real = l - Real(cosine.0.clone().clamp(&-1, &1).acos()) / &turn;
    let imaginary = if cosine.abs().0 > 1 { Real(cosine.abs().0.acosh()) / turn } else { Real::new(turn.bits(), 0) };
    Ok(imaginary.times_i() + real)
}
