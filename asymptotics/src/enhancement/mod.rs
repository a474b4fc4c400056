//! The enhancement functions of eccentricity, as exact series and as values (the paper's `sec:preparePN`).
//!
//! ```
//! use emri_flux_asymptotics::enhancement::Function;
//! let series = Function::PHI.series(3)?;
//! assert_eq!(series.coefficients[1].to_string(), "1375/192");
//! # Ok::<(), emri_flux_asymptotics::Error>(())
//! ```

mod bessel_sum;
mod estimate;
mod exact;
mod near_one;
mod point;
mod quadrupole_series;
mod tail;
mod tail_series;
mod value;

pub(crate) use bessel_sum::torque_tail;
pub use exact::Expansion;
pub(crate) use point::{check_eccentricity, one_minus_square};
pub use value::{Method, Value};

use crate::Error;
use std::{fmt, str::FromStr};

const HIGHEST_MOMENT: u32 = 30;

/// An enhancement function. g(n, e) is the power of a Kepler ellipse in its harmonic n (`eqn:gfunc`).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Function {
    /// Σ (n/2)ᵏ g(n, e), named `g0`, `g1`, … The first three are f, φ and F.
    Moment(u32),
    /// χ = Σ (n/2)² log(n/2) g(n, e), in the 3PN tail.
    Chi,
    /// ψ(e_t): the 2.5PN tail is −(8191/672) π ψ.
    Psi,
    /// ψ with the flux written in Darwin's e, as in `eqn:tiK52`.
    PsiDarwin,
    /// α(e_t): the mass quadrupole's part of the 2.5PN tail is −(428/21) π α.
    Alpha,
}

const NAMES: [(&str, Function); 7] = [
    ("f", Function::PETERS_MATHEWS),
    ("F", Function::CAPITAL_F),
    ("phi", Function::PHI),
    ("chi", Function::Chi),
    ("psi", Function::Psi),
    ("psi-darwin", Function::PsiDarwin),
    ("alpha", Function::Alpha),
];

impl Function {
    /// f, the Newtonian flux.
    pub const PETERS_MATHEWS: Self = Self::Moment(0);
    /// φ, the 1.5PN tail.
    pub const PHI: Self = Self::Moment(1);
    /// F, which multiplies the 3PN logarithm.
    pub const CAPITAL_F: Self = Self::Moment(2);

    /// The function grows as (1 − e²) to minus half this power, times a logarithm for χ.
    pub fn twice_singular_power(self) -> u32 {
        match self {
            Self::Moment(k) => k.saturating_mul(3).saturating_add(7),
            Self::Chi => 13,
            Self::Psi | Self::PsiDarwin | Self::Alpha => 12,
        }
    }

    fn is_tail(self) -> bool {
        matches!(self, Self::Psi | Self::PsiDarwin | Self::Alpha)
    }

    /// The length of a series that terminates. An even moment is the time average of a polynomial in 1/r, so it does.
    fn closed_form_terms(self) -> Option<usize> {
        match self {
            Self::Moment(k) if k % 2 == 0 => Some(k as usize + 3),
            _ => None,
        }
    }

    pub(crate) fn check(self) -> Result<(), Error> {
        match self {
            Self::Moment(k) if k > HIGHEST_MOMENT => {
                Err(Error::Refused(format!("the moments end at g{HIGHEST_MOMENT}, so there is no g{k}")))
            }
            _ => Ok(()),
        }
    }
}

impl FromStr for Function {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let named = NAMES.iter().find(|known| known.0 == name).map(|known| known.1);
        let function = named.or_else(|| name.strip_prefix('g')?.parse().ok().map(Self::Moment)).ok_or_else(|| {
            let names = NAMES.map(|known| known.0).join(", ");
            Error::Refused(format!(
                "{name:?} is not the name of a function; there are {names} and g0 to g{HIGHEST_MOMENT}"
            ))
        })?;
        function.check().map(|()| function)
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (NAMES.iter().find(|known| known.1 == *self), self) {
            (None, Self::Moment(k)) => write!(f, "g{k}"),
            (named, _) => f.write_str(named.map_or("", |known| known.0)),
        }
    }
}
