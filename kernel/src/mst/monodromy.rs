//! cos 2πν as half the trace of the monodromy round r = 0 and r = 2, which needs no search.

use crate::Error;
use crate::number::{Complex, Field, Float, PerLane, Real, ScalarJob, Wide};
use crate::radial::Expansion;
use crate::special::cis;

/// Gives 1 − cos 2πν and 1 + cos 2πν.
pub(super) struct Monodromy<'a> {
    pub l: i64,
    pub omega: &'a Wide,
}

impl ScalarJob for Monodromy<'_> {
    type Output = Result<[Complex<Wide>; 2], Error>;

    fn run<const N: usize>(self) -> Self::Output {
        let (omega, bits) = (Complex::real(Float::<N>::from_wide(self.omega)), f64::from(Float::<N>::BITS));
        // Half of the circle |r − 1| = 3, in steps along which the solutions grow by at most 2^(bits/4).
        let wavenumber = 2.0 * self.omega.to_f64() + self.l as f64 / 2.0;
        let steps = 14 + (54.0 * wavenumber / bits) as i64;
        let turn = cis(Float::<N>::pi() / steps);
        let (one, zero) = (Complex::int(1), Complex::int(0));
        let mut solutions = [(one, zero), (zero, one)];
        let mut arm = Complex::<Float<N>>::int(3);
        for _ in 0..steps {
            let (r, next) = (arm + 1, arm * turn);
            let expansion = Expansion::new(self.l, omega, arm - 1, next - arm, PerLane::splat(wavenumber));
            for (x, slope) in &mut solutions {
                let end = expansion.sum(*x, *slope * r, bits, |_, _, _| Ok(()))?;
                (*x, *slope) = (end.x, end.slope / r);
            }
            arm = next;
        }
        // The equation is real, so the lower half of the circle undoes the conjugate of the upper half.
        let [(a, c), (b, d)] = solutions;
        let cosine = a.real_product(d.conj()) - c.real_product(b.conj());
        Ok([-cosine + 1, cosine + 1].map(|x| Complex::real(x.resized())))
    }
}
