//! Unit-normalised homogeneous solutions at any radius.

use rug::{Complex, Float};

use super::{
    Error, Exact,
    error::require,
    maps::{Side, regge_wheeler_to_teukolsky, regge_wheeler_to_zerilli, teukolsky_to_regge_wheeler},
    mst::Mst,
    numerics::{
        Jet, Real,
        confirm::{Numbers, bits_for, confirm, lost_bits},
        taylor::Stepper,
    },
    taylor::ReggeWheeler,
};

pub(super) const MAX_L: i32 = 500;
pub(super) const MAX_OMEGA: i32 = 100;
/// The Ψ series converges like (2/r)ⁿ, so it is not summed inside this radius.
const INNERMOST_UP: i32 = 16;

/// A radial equation, and with it the normalisation of the solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Equation {
    /// X_in → exp(−iωr*) at the horizon and X_up → exp(iωr*) at infinity.
    ReggeWheeler,
    /// The same limits as Regge-Wheeler.
    Zerilli,
    /// s = −2, with R_in → r⁴f² exp(−iωr*) at the horizon and R_up → r³ exp(iωr*) at infinity.
    Teukolsky,
}

/// The renormalised angular momentum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nu {
    /// ν, on the branch l − 1/2 ≤ Re ν ≤ l, Im ν ≥ 0.
    pub value: Complex,
    /// ν − l, to its own digits.
    pub minus_l: Complex,
    /// cos 2πν.
    pub cos_2pi_nu: Float,
}

/// Both homogeneous solutions and their r derivatives at one radius.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Radial {
    /// The ν of the series.
    pub nu: Nu,
    /// The solution that is ingoing at the horizon.
    pub x_in: Complex,
    /// Its r derivative.
    pub dx_in: Complex,
    /// The solution that is outgoing at infinity.
    pub x_up: Complex,
    /// Its r derivative.
    pub dx_up: Complex,
}

/// ν to `digits` digits, for 2 ≤ l ≤ 500 and 0 < |ω| ≤ 100.
pub fn nu(l: i32, omega: &Exact, digits: u32) -> Result<Nu, Error> {
    confirm(bits_for(digits)?, 0, |bits| Ok(Solutions::new(l, omega.real(bits))?.nu()))
}

/// The solutions of `equation` at `r` > 2 to `digits` digits, for 2 ≤ l ≤ 500 and 0 < |ω| ≤ 100.
pub fn radial(equation: Equation, l: i32, omega: &Exact, r: &Exact, digits: u32) -> Result<Radial, Error> {
    require(r.rational() > 2, "r must lie outside the horizon, r = 2")?;
    let guard = lost_bits(-Real::new(53, r.rational() - 2).log2());
    confirm(bits_for(digits)?, guard, |bits| {
        let (omega, r) = (omega.real(bits), r.real(bits));
        let solutions = Solutions::new(l, omega.clone())?;
        let solution = |side| {
            let x = solutions.at(side, &r)?;
            Ok(match equation {
                Equation::ReggeWheeler => x,
                Equation::Zerilli => regge_wheeler_to_zerilli(l, &omega, &r, &x, side),
                Equation::Teukolsky => regge_wheeler_to_teukolsky(l, &omega, &r, &x, side),
            })
        };
        let (inner, outer) = (solution(Side::In)?, solution(Side::Up)?);
        let [x_in, dx_in, x_up, dx_up] = [inner.value.0, inner.slope.0, outer.value.0, outer.slope.0];
        Ok(Radial { nu: solutions.nu(), x_in, dx_in, x_up, dx_up })
    })
}

pub(super) fn check_l(l: i32) -> Result<(), Error> {
    require((2..=MAX_L).contains(&l), &format!("l must be between 2 and {MAX_L}"))
}

/// The Regge-Wheeler solutions of one (l, ω), at the precision of ω.
pub(super) struct Solutions {
    pub equation: ReggeWheeler,
    mst: Mst,
}

impl Solutions {
    pub fn new(l: i32, omega: Real) -> Result<Self, Error> {
        check_l(l)?;
        require(!omega.0.is_zero(), "ω = 0 has no MST solution")?;
        require(omega.abs().0 <= MAX_OMEGA, &format!("|ω| must be at most {MAX_OMEGA}"))?;
        Ok(Self { mst: Mst::new(l, &omega)?, equation: ReggeWheeler { l, omega } })
    }

    /// Sums the MST series at `r`, or where they are slow there, at the nearest good radius and carries the result.
    pub fn at(&self, side: Side, r: &Real) -> Result<Jet, Error> {
        let (l, omega) = (self.equation.l, self.mst.omega());
        // Both series cancel by about exp(2ωr). Past the potential barrier, Taylor steps lose nothing.
        let past_barrier = ((l + 8) / &omega).0.max(&Float::with_val(53, 4));
        let anchor = r.0.clone().min(&past_barrier);
        let anchor = Real(match side {
            Side::In => anchor,
            Side::Up => anchor.max(&Float::with_val(53, INNERMOST_UP)),
        });
        let wide = anchor.with_bits(omega.bits());
        let teukolsky = match side {
            Side::In => self.mst.r_in(&wide)?,
            Side::Up => self.mst.r_up(&wide)?,
        };
        let x = teukolsky_to_regge_wheeler(l, &omega, &wide, &teukolsky).with_bits(r.bits());
        // The equation is real, so reversing ω conjugates both solutions.
        self.equation.carry(if self.equation.omega.0 < 0 { x.conj() } else { x }, &anchor, r)
    }

    fn nu(&self) -> Nu {
        let minus_l = &self.mst.nu - self.equation.l;
        let angle = 2 * &minus_l * Real::pi(minus_l.bits());
        let cos_2pi_nu = angle.re().0.cos() * angle.im().0.cosh();
        Nu { value: self.mst.nu.0.clone(), minus_l: minus_l.0, cos_2pi_nu }
    }
}

impl Numbers for Nu {
    fn numbers(&self) -> Vec<Complex> {
        vec![self.value.clone(), self.minus_l.clone(), self.cos_2pi_nu.clone().into()]
    }
}

impl Numbers for Radial {
    fn numbers(&self) -> Vec<Complex> {
        [&self.x_in, &self.dx_in, &self.x_up, &self.dx_up].into_iter().cloned().chain(self.nu.numbers()).collect()
    }
}
