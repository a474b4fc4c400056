//! rug's numbers with operators on values and references alike, so that formulas read as in the paper.
//!
//! A result has the precision of its left operand.

use std::ops::{AddAssign, DivAssign, MulAssign, SubAssign};

use rug::{Assign, Complex, Float, float::Constant, ops::Pow};

/// The `log2` of zero, and minus that of a NaN or an infinity. Sums of a few of these do not overflow.
const LOG2_OF_ZERO: i64 = -(1 << 40);

#[derive(Clone, Debug)]
pub struct Real(pub Float);

#[derive(Clone, Debug)]
pub struct Cplx(pub Complex);

fn log2(value: &Float) -> i64 {
    value.get_exp().map_or(if value.is_zero() { LOG2_OF_ZERO } else { -LOG2_OF_ZERO }, i64::from)
}

impl Real {
    pub fn new<T>(bits: u32, value: T) -> Self
    where
        Float: Assign<T>,
    {
        Self(Float::with_val(bits, value))
    }

    pub fn pi(bits: u32) -> Self {
        Self::new(bits, Constant::Pi)
    }

    pub fn bits(&self) -> u32 {
        self.0.prec()
    }

    pub fn with_bits(&self, bits: u32) -> Self {
        Self::new(bits, &self.0)
    }

    /// The binary exponent: log₂|x| rounded up.
    pub fn log2(&self) -> i64 {
        log2(&self.0)
    }

    pub fn abs(&self) -> Self {
        Self(self.0.clone().abs())
    }

    pub fn square(&self) -> Self {
        Self(self.0.clone().square())
    }

    pub fn sqrt(&self) -> Self {
        Self(self.0.clone().sqrt())
    }

    pub fn ln(&self) -> Self {
        Self(self.0.clone().ln())
    }

    pub fn powi(&self, exponent: i32) -> Self {
        Self(self.0.clone().pow(exponent))
    }

    pub fn complex(&self) -> Cplx {
        Cplx::new(self.bits(), &self.0)
    }

    pub fn times_i(&self) -> Cplx {
        Cplx::new(self.bits(), (0, &self.0))
    }

    /// exp(ix).
    pub fn cis(&self) -> Cplx {
        let (sin, cos) = self.0.clone().sin_cos(Float::new(self.bits()));
        Cplx(Complex::from((cos, sin)))
    }
}

impl Cplx {
    pub fn new<T>(bits: u32, value: T) -> Self
    where
        Complex: Assign<T>,
    {
        Self(Complex::with_val(bits, value))
    }

    pub fn bits(&self) -> u32 {
        self.0.prec().0
    }

    pub fn with_bits(&self, bits: u32) -> Self {
        Self::new(bits, &self.0)
    }

    /// log₂|z|, to within one.
    pub fn log2(&self) -> i64 {
        log2(self.0.real()).max(log2(self.0.imag()))
    }

    pub fn re(&self) -> Real {
        Real(self.0.real().clone())
    }

    pub fn im(&self) -> Real {
        Real(self.0.imag().clone())
    }

    /// |z|².
    pub fn norm(&self) -> Real {
        self.re().square() + self.im().square()
    }

    pub fn times_i(&self) -> Self {
        Self(self.0.clone().mul_i(false))
    }

    pub fn conj(&self) -> Self {
        Self(self.0.clone().conj())
    }

    pub fn exp(&self) -> Self {
        self.im().cis() * Real(self.re().0.exp())
    }

    /// The principal logarithm.
    pub fn ln(&self) -> Self {
        Self(Complex::from((self.norm().0.ln() / 2, self.im().0.atan2(self.0.real()))))
    }

    /// The principal power.
    pub fn pow(&self, exponent: &Self) -> Self {
        (self.ln() * exponent).exp()
    }
}

/// `+=`, `-=`, `*=` and `/=` by a reference, handed on to rug.
macro_rules! assignments {
    ($left:ty, $right:ty, |$value:ident| $inner:expr) => {
        assignments!($left, $right, $value, $inner, AddAssign add_assign, SubAssign sub_assign);
        assignments!($left, $right, $value, $inner, MulAssign mul_assign, DivAssign div_assign);
    };
    ($left:ty, $right:ty, $value:ident, $inner:expr, $($trait:ident $method:ident),*) => {$(
        impl $trait<&$right> for $left {
            fn $method(&mut self, $value: &$right) {
                self.0.$method($inner);
            }
        }
    )*};
}

assignments!(Real, Real, |value| &value.0);
assignments!(Real, i32, |value| *value);
assignments!(Cplx, Cplx, |value| &value.0);
assignments!(Cplx, Real, |value| &value.0);
assignments!(Cplx, i32, |value| *value);

/// Negation, and the four operators with each listed right operand, from the assignments.
macro_rules! operators {
    ($left:ty: $($right:ty),*) => {
        $(
            operators!($left, $right, Add add add_assign, Sub sub sub_assign);
            operators!($left, $right, Mul mul mul_assign, Div div div_assign);
        )*
        operators!(unary $left, $left);
        operators!(unary $left, &$left);
    };
    (unary $output:ty, $operand:ty) => {
        impl std::ops::Neg for $operand {
            type Output = $output;
            fn neg(self) -> $output {
                self * -1
            }
        }
        impl std::ops::Mul<$operand> for i32 {
            type Output = $output;
            fn mul(self, right: $operand) -> $output {
                right * self
            }
        }
        impl std::ops::Sub<$operand> for i32 {
            type Output = $output;
            fn sub(self, right: $operand) -> $output {
                -(right - self)
            }
        }
    };
    ($left:ty, $right:ty, $($trait:ident $method:ident $assign:ident),*) => {$(
        impl std::ops::$trait<&$right> for $left {
            type Output = $left;
            fn $method(mut self, right: &$right) -> $left {
                self.$assign(right);
                self
            }
        }
        impl std::ops::$trait<$right> for $left {
            type Output = $left;
            fn $method(self, right: $right) -> $left {
                std::ops::$trait::$method(self, &right)
            }
        }
        impl std::ops::$trait<&$right> for &$left {
            type Output = $left;
            fn $method(self, right: &$right) -> $left {
                std::ops::$trait::$method(self.clone(), right)
            }
        }
        impl std::ops::$trait<$right> for &$left {
            type Output = $left;
            fn $method(self, right: $right) -> $left {
                std::ops::$trait::$method(self.clone(), &right)
            }
        }
    )*};
}
pub(super) use operators;

operators!(Real: Real, i32);
operators!(Cplx: Cplx, Real, i32);

impl std::ops::Div<&Real> for i32 {
    type Output = Real;

    fn div(self, right: &Real) -> Real {
        Real::new(right.bits(), self / &right.0)
    }
}
