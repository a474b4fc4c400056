//! A function's value with its r derivative. Arithmetic on the pair applies the chain rule.

use std::ops::{AddAssign, DivAssign, MulAssign, SubAssign};

use super::{Cplx, Real, arithmetic::operators};

#[derive(Clone, Debug)]
pub struct Jet {
    pub value: Cplx,
    pub slope: Cplx,
}

impl Jet {
    /// The independent variable itself.
    pub fn variable(r: &Real) -> Self {
        Self { value: r.complex(), slope: Cplx::new(r.bits(), 1) }
    }

    pub fn constant(value: Cplx) -> Self {
        Self { slope: Cplx::new(value.bits(), 0), value }
    }

    pub fn with_bits(&self, bits: u32) -> Self {
        Self { value: self.value.with_bits(bits), slope: self.slope.with_bits(bits) }
    }

    pub fn conj(&self) -> Self {
        Self { value: self.value.conj(), slope: self.slope.conj() }
    }

    pub fn recip(&self) -> Self {
        Self::constant(Cplx::new(self.value.bits(), 1)) / self
    }

    pub fn exp(&self) -> Self {
        let value = self.value.exp();
        Self { slope: &value * &self.slope, value }
    }

    /// The principal power.
    pub fn pow(&self, exponent: &Cplx) -> Self {
        let value = self.value.pow(exponent);
        Self { slope: &value * exponent * &self.slope / &self.value, value }
    }
}

impl AddAssign<&Jet> for Jet {
    fn add_assign(&mut self, other: &Jet) {
        self.value += &other.value;
        self.slope += &other.slope;
    }
}

impl SubAssign<&Jet> for Jet {
    fn sub_assign(&mut self, other: &Jet) {
        self.value -= &other.value;
        self.slope -= &other.slope;
    }
}

impl MulAssign<&Jet> for Jet {
    fn mul_assign(&mut self, other: &Jet) {
        self.slope = &self.slope * &other.value + &self.value * &other.slope;
        self.value *= &other.value;
    }
}

impl DivAssign<&Jet> for Jet {
    fn div_assign(&mut self, other: &Jet) {
        self.value /= &other.value;
        self.slope = (&self.slope - &self.value * &other.slope) / &other.value;
    }
}

macro_rules! assignments_by_constant {
    ($($constant:ty),*) => {$(
        impl AddAssign<&$constant> for Jet {
            fn add_assign(&mut self, constant: &$constant) {
                self.value += constant;
            }
        }
        impl SubAssign<&$constant> for Jet {
            fn sub_assign(&mut self, constant: &$constant) {
                self.value -= constant;
            }
        }
        impl MulAssign<&$constant> for Jet {
            fn mul_assign(&mut self, constant: &$constant) {
                self.value *= constant;
                self.slope *= constant;
            }
        }
        impl DivAssign<&$constant> for Jet {
            fn div_assign(&mut self, constant: &$constant) {
                self.value /= constant;
                self.slope /= constant;
            }
        }
    )*};
}

assignments_by_constant!(Cplx, Real, i32);
operators!(Jet: Jet, Cplx, Real, i32);
