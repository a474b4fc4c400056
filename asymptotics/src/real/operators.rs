//! Arithmetic operators for every mix of owned, borrowed and exact operands.

use super::BigReal;
use crate::Rational;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

macro_rules! operator {
    ($Op:ident $op:ident $OpAssign:ident $op_assign:ident) => {
        operator!($Op $op $OpAssign $op_assign, &BigReal, |_left, right| right);
        operator!($Op $op $OpAssign $op_assign, BigReal, |_left, right| right);
        operator!($Op $op $OpAssign $op_assign, i64, |left, right| BigReal::integer(right, left.bits()));
        operator!($Op $op $OpAssign $op_assign, &Rational, |left, right| BigReal::rational(right, left.bits()));
    };
    ($Op:ident $op:ident $OpAssign:ident $op_assign:ident, $Right:ty, |$left:ident, $right:ident| $real:expr) => {
        impl $Op<$Right> for &BigReal {
            type Output = BigReal;
            fn $op(self, $right: $Right) -> BigReal {
                let $left = self;
                BigReal((&self.0).$op(&$real.0))
            }
        }
        impl $Op<$Right> for BigReal {
            type Output = BigReal;
            fn $op(self, right: $Right) -> BigReal {
                (&self).$op(right)
            }
        }
        impl $OpAssign<$Right> for BigReal {
            fn $op_assign(&mut self, right: $Right) {
                *self = (&*self).$op(right);
            }
        }
    };
}

operator!(Add add AddAssign add_assign);
operator!(Sub sub SubAssign sub_assign);
operator!(Mul mul MulAssign mul_assign);
operator!(Div div DivAssign div_assign);

impl Neg for BigReal {
    type Output = BigReal;
    fn neg(self) -> BigReal {
        BigReal(-self.0)
    }
}

impl Neg for &BigReal {
    type Output = BigReal;
    fn neg(self) -> BigReal {
        -self.clone()
    }
}
