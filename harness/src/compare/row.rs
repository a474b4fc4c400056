//! One quantity from both codes.

use crate::bridge::{agreeing_digits, to_complex, to_float};
use crate::reference;
use emri_flux_kernel::flux::Fluxes;
use emri_flux_kernel::number::{self, Wide};
use rug::{Complex, Float};
use std::error::Error;

/// The reference computes this many more digits than the kernel is asked for.
pub const EXTRA_DIGITS: u32 = 8;
/// The same for a total. It is fewer, since each digit there costs the reference many more modes.
pub const EXTRA_TOTAL_DIGITS: u32 = 2;

/// One quantity from both codes, unrounded.
#[derive(Clone, Debug)]
pub struct Row {
    /// Its JSON key.
    pub name: &'static str,
    /// The kernel's value.
    pub kernel: Complex,
    /// The reference's value.
    pub reference: Complex,
}

impl Row {
    pub(super) fn real(name: &'static str, kernel: &Wide, reference: Float) -> Self {
        Self { name, kernel: to_float(kernel).into(), reference: reference.into() }
    }

    pub(super) fn complex(
        name: &'static str,
        kernel: Option<number::Complex<Wide>>,
        reference: Option<Complex>,
    ) -> Self {
        let zero = || Complex::new(64);
        Self { name, kernel: kernel.as_ref().map_or_else(zero, to_complex), reference: reference.unwrap_or_else(zero) }
    }

    /// How many digits agree.
    pub fn digits(&self) -> f64 {
        agreeing_digits(&self.kernel, &self.reference)
    }

    /// Whether rounding the kernel's value to `digits` digits is sure to be right to one unit of the last place.
    pub fn holds(&self, digits: u32) -> bool {
        self.digits() >= f64::from(digits) + 2f64.log10()
    }
}

/// The energy and angular momentum fluxes at infinity and at the horizon.
pub(super) fn flux_rows(
    infinity: Fluxes,
    horizon: Option<Fluxes>,
    truth: reference::Fluxes,
) -> Result<[Row; 4], Box<dyn Error>> {
    let horizon = horizon.ok_or("the kernel gave no flux at the horizon")?;
    Ok([
        Row::real("energy_infinity", &infinity.energy, truth.energy_infinity),
        Row::real("angular_momentum_infinity", &infinity.angular_momentum, truth.angular_momentum_infinity),
        Row::real("energy_horizon", &horizon.energy, truth.energy_horizon),
        Row::real("angular_momentum_horizon", &horizon.angular_momentum, truth.angular_momentum_horizon),
    ])
}
