//! What an expansion is to reach.

use crate::Error;
use crate::reproduce::spin::Spin;
use emri_flux_asymptotics::fitting::{Model, Quantity};
use emri_flux_asymptotics::theory::Known;

/// Beyond these no grid within 1,000 digits reaches even the first order.
const HIGHEST_E_POWER: u32 = 200;
const MOST_DIGITS: u32 = 500;

/// The coefficients that are wanted. Start from [`Goal::new`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Goal {
    /// The flux.
    pub quantity: Quantity,
    /// The spin, if there is one.
    pub spin: Option<Spin>,
    /// Twice the highest order.
    pub twice_pn: u32,
    /// The highest power of e, which is even.
    pub e_power: u32,
    /// The fewest significant digits of any coefficient.
    pub digits: u32,
}

impl Goal {
    /// The energy flux at infinity without spin, through the order `twice_pn`/2 and e to `e_power`, to 10 digits.
    pub fn new(twice_pn: u32, e_power: u32) -> Self {
        Self { quantity: Quantity::EnergyInfinity, spin: None, twice_pn, e_power, digits: 10 }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        if self.e_power % 2 == 1 || self.e_power > HIGHEST_E_POWER {
            let limits = format!("even and at most {HIGHEST_E_POWER}");
            return Err(Error::refused(format!("the power of e must be {limits}, not {}", self.e_power)));
        }
        if !(1..=MOST_DIGITS).contains(&self.digits) {
            return Err(Error::refused(format!("digits must be from 1 to {MOST_DIGITS}, not {}", self.digits)));
        }
        self.model(self.twice_pn).map(drop)
    }

    /// Whether the known orders are subtracted, and not fitted.
    pub(super) fn subtracts_known(&self) -> bool {
        self.spin.is_none() && self.twice_pn >= Known::twice_first_unknown(self.quantity)
    }

    /// The terms to fit, through some order.
    pub(super) fn model(&self, twice_pn: u32) -> Result<Model, Error> {
        let lowest = if self.subtracts_known() { Known::twice_first_unknown(self.quantity) } else { 0 };
        let model = Model::new(self.quantity, twice_pn)?.starting_at(lowest)?;
        Ok(if self.spin.is_some() { model.with_spin() } else { model })
    }
}
