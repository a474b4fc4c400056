//! Jacobi's elliptic functions, by the descending Landen transformation (DLMF 22.7.1 and 22.7.2).

use super::Real;
use crate::reference::Error;

/// Each stage squares the modulus or roots its complement, so this many cover any precision.
const MAX_STAGES: usize = 64;

/// The functions of one modulus k.
pub struct Jacobi {
    /// 2K/π, the period in units of that of the sine.
    pub stretch: Real,
    /// k′ = √(1 − k²).
    complement: Real,
    /// Ever smaller moduli, down to one whose functions are the sine and cosine.
    stages: Vec<Stage>,
}

struct Stage {
    modulus: Real,
    complement: Real,
}

/// The three functions at one argument.
pub struct Elliptic {
    pub sn: Real,
    pub cn: Real,
    pub dn: Real,
}

impl Jacobi {
    /// From 1 − k², which keeps its digits as k → 1.
    pub fn new(complement_squared: &Real) -> Result<Self, Error> {
        let bits = complement_squared.bits();
        let mut jacobi = Self { stretch: Real::new(bits, 1), complement: complement_squared.sqrt(), stages: vec![] };
        let mut complement = jacobi.complement.clone();
        for _ in 0..MAX_STAGES {
            let modulus = (1 - &complement) / (&complement + 1);
            complement = 2 * complement.sqrt() / (complement + 1);
            let is_last = 2 * modulus.log2() < -i64::from(bits);
            jacobi.stretch *= &(&modulus + 1);
            jacobi.stages.push(Stage { modulus, complement: complement.clone() });
            if is_last {
                return Ok(jacobi);
            }
        }
        Err(Error::Precision("an elliptic modulus was rounded to 1".into()))
    }

    /// The functions at 2Kv/π, from sin v and cos v.
    pub fn at(&self, sin: Real, cos: Real) -> Elliptic {
        let dn = |sn: &Real, cn: &Real, complement: &Real| (cn.square() + (complement * sn).square()).sqrt();
        let (mut sn, mut cn) = (sin, cos);
        for Stage { modulus, complement } in self.stages.iter().rev() {
            let denominator = modulus * sn.square() + 1;
            cn = dn(&sn, &cn, complement) * cn / &denominator;
            sn = (modulus + 1) * sn / denominator;
        }
        Elliptic { dn: dn(&sn, &cn, &self.complement), sn, cn }
    }
}
