//! The anomaly for orbits that whirl next to the separatrix.
//!
//! There the third turning point lies just off the real axis of the eccentric anomaly θ, at tan(θ/2) = ik′, and even
//! samples in θ would number 1/k′. With tan(θ/2) = k′ sc(Kψ/π), for the Jacobi function of complementary modulus k′, it
//! moves to Im ψ = πK′/K, and they number log(1/k′).

use crate::number::{Field, Real};
use core::ops::{Add, Mul};

/// Gauss's transformations, which take k′ = 1e-8 to a modulus below 1e-6. The map is analytic for any number of them.
const LEVELS: usize = 7;

/// One of those transformations.
#[derive(Clone, Copy)]
struct Level<T> {
    /// k.
    modulus: T,
    /// 1 − k, without cancellation.
    shortfall: T,
}

/// sin(θ/2), cos(θ/2) and dθ/dψ from sin(ψ/2) and cos(ψ/2), which may be complex.
pub(super) fn unwind<T: Real, F: Field + Mul<T, Output = F> + Add<T, Output = F>>(
    complement: T,
    (mut sn, mut cn): (F, F),
    root: impl Fn(F) -> F,
) -> [F; 3] {
    let (mut levels, mut lowest) = ([Level { modulus: complement, shortfall: complement }; LEVELS], complement);
    for level in &mut levels {
        let inverse = (lowest + 1).recip();
        *level = Level { modulus: (-lowest + 1) * inverse, shortfall: lowest * inverse * 2 };
        lowest = lowest.sqrt() * inverse * 2;
    }
    let mut dn = root(cn.square() * levels[LEVELS - 1].modulus.square() + lowest.square());
    let mut rate = dn.recip();
    for &Level { modulus, shortfall } in levels.iter().rev() {
        let inverse = (sn.square() * modulus + 1i64).recip();
        (sn, cn, dn) = (sn * inverse * (modulus + 1), cn * dn * inverse, (cn.square() * modulus + shortfall) * inverse);
        rate = rate * (modulus + 1);
    }
    let inverse = dn.recip();
    [sn * inverse * complement, cn * inverse, rate * inverse * complement]
}

/// πK′/K.
pub(super) fn half_width(complement: f64) -> f64 {
    // The arithmetic-geometric mean doubles its digits at each step, once its two numbers are alike.
    let mean = |start: f64| (0..12).fold((1.0, start), |(a, b), _| ((a + b) / 2.0, libm::sqrt(a * b))).0;
    core::f64::consts::PI * mean(complement) / mean(libm::sqrt(1.0 - complement * complement))
}
