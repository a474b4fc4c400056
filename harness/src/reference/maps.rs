//! The maps between solutions of the Teukolsky, Regge-Wheeler and Zerilli equations.

use super::numerics::{Cplx, Jet, Real};

/// Which of the two homogeneous solutions.
#[derive(Clone, Copy)]
pub(super) enum Side {
    /// X⁻, which tends to exp(−iωr*) at the horizon.
    In,
    /// X⁺, which tends to exp(iωr*) at infinity.
    Up,
}

/// λ = (l−1)(l+2)/2.
pub(super) fn lambda(l: i32, bits: u32) -> Real {
    Real::new(bits, (l - 1) * (l + 2) / 2)
}

/// (l−1)l(l+1)(l+2) − 12iω, the factor gained by mapping from Teukolsky to Regge-Wheeler and back.
pub(super) fn starobinsky(l: i32, omega: &Real) -> Cplx {
    let lambda = lambda(l, omega.bits());
    -12 * omega.times_i() + 4 * &lambda * (lambda + 1)
}

/// X = r³ (d/dr − iω/f)² R/r² (`eqn:RWtrans1`).
pub(super) fn teukolsky_to_regge_wheeler(l: i32, omega: &Real, r: &Real, teukolsky: &Jet) -> Jet {
    let (r, iw) = (Jet::variable(r), omega.times_i());
    let f = (&r - 2) / &r;
    // eqn:radial gives R″, and its derivative R‴.
    let potential = (&r * &r * omega.square() - 4 * (&r - 3) * &iw) / &f - (l - 1) * (l + 2);
    let second = |first: &Jet| (2 * (&r - 1) * first - &potential * teukolsky) / (&r * &r * &f);
    let first = derivative(teukolsky, second);
    let g = f.recip() * &iw;
    let g_slope = -2 * &g / (&r * &r * &f);
    let coefficient = 6 * r.recip() + 4 * &g + &r * (&g * &g - g_slope);
    &r * second(&first) - (2 * &g * &r + 4) * first + coefficient * teukolsky
}

/// The inverse map, R ∝ r²f² (d/dr + iω/f)² rX, scaled so that a unit X gives R → r⁴f² exp(−iωr*) at the horizon
/// or R → r³ exp(iωr*) at infinity.
pub(super) fn regge_wheeler_to_teukolsky(l: i32, omega: &Real, r: &Real, x: &Jet, side: Side) -> Jet {
    let (r, iw) = (Jet::variable(r), omega.times_i());
    let f = (&r - 2) / &r;
    let potential = &f * (l * (l + 1) * &r - 6) / (&r * &r * &r);
    let second = |first: &Jet| ((&potential - omega.square()) * x - 2 * &f / (&r * &r) * first) / (&f * &f);
    let outgoing = &f * derivative(x, second) + x * &iw;
    let teukolsky = &r * &r * (&r * &potential * x + 2 * (&r * &iw + (&r - 3) / &r) * outgoing);
    match side {
        Side::In => teukolsky * (16 * (1 - 2 * &iw) * (1 - 4 * &iw) / starobinsky(l, omega)),
        Side::Up => teukolsky / (-4 * omega.square()),
    }
}

/// `eqn:RWtrans2`, which keeps the unit normalisation.
pub(super) fn regge_wheeler_to_zerilli(l: i32, omega: &Real, r: &Real, x: &Jet, side: Side) -> Jet {
    let (lambda, f) = (lambda(l, r.bits()), 1 - 2 / r);
    let (constant, quadratic) = (&lambda * (&lambda + 1), r * (&lambda * r + 3));
    let h = &constant + 9 * &f / &quadratic;
    let h_slope = 9 * (2 / &r.square() - &f * (2 * &lambda * r + 3) / &quadratic) / &quadratic;
    // (fX′)′ = (V − ω²) X / f
    let curvature = (l * (l + 1) - 6 / r) / r.square() - omega.square() / &f;
    let value = &x.slope * (3 * f) + &x.value * &h;
    let slope = &x.value * (3 * curvature + h_slope) + &x.slope * h;
    let sign = match side {
        Side::In => -1,
        Side::Up => 1,
    };
    Jet { value, slope } / (3 * sign * omega.times_i() + constant)
}

/// The pair (y′, y″) of a solution y, where `second` gives y″ from y′.
fn derivative(y: &Jet, second: impl Fn(&Jet) -> Jet) -> Jet {
    Jet { value: y.slope.clone(), slope: second(&Jet::constant(y.slope.clone())).value }
}
