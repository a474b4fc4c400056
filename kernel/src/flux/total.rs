//! The result of a sum over all modes.

use crate::number::{Decimal, Wide};
use crate::orbit::Rates;
use crate::spectrum::Fluxes;

/// The flux of an orbit.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Total {
    /// The flux at infinity.
    pub infinity: Fluxes,
    /// The flux into the black hole, if it was asked for.
    pub horizon: Option<Fluxes>,
    /// The flux of Carter's constant at infinity.
    pub carter_infinity: Wide,
    /// The same into the black hole, if that was asked for.
    pub carter_horizon: Option<Wide>,
    /// dp/dt, de/dt and dx/dt over the mass ratio, if they were the aim.
    pub rates: Option<Rates>,
    /// How large the waves are, if the strain was the aim.
    pub strain: Option<Strain>,
    /// How many modes were summed, counting each and its mirror image once.
    pub modes: u64,
    /// The mean number of samples round the orbit that a mode took.
    pub mean_samples: f64,
    /// The root mean square, over all those samples, of the bits of their numbers.
    pub mean_bits: f64,
    /// The highest multipole.
    pub l_max: u32,
    /// The estimated relative error of the least accurate result.
    pub relative_error: Wide,
}

/// What is known of the amplitudes H of an orbit's strain together.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Strain {
    /// The most that |h| r/μ can be in any direction. Its error there is within [`Total::relative_error`] of this.
    pub bound: f64,
    /// The most by which one amplitude is out, or that one has which is left out up to the highest multipole, relative
    /// to that bound.
    pub of_one_mode: Wide,
}

impl Total {
    /// The estimated relative error once each flux, each sum of the two sides and each rate is rounded to `digits` digits.
    pub fn rounded_error(&self, digits: u32) -> Decimal {
        let all = [Some(self.infinity), self.horizon, self.horizon.map(|horizon| horizon + self.infinity)];
        let values = all.into_iter().flatten().flat_map(|fluxes| [fluxes.energy, fluxes.angular_momentum]);
        let carter = [
            Some(self.carter_infinity),
            self.carter_horizon,
            self.carter_horizon.map(|horizon| horizon + self.carter_infinity),
        ];
        let rounding = values
            .chain(carter.into_iter().flatten())
            .chain(self.rates.iter().flat_map(Rates::iter).copied())
            .filter(|value| !value.is_zero())
            .map(|value| Decimal::rounding_error(&value, digits))
            .max_by(|a, b| a.log2_size().total_cmp(&b.log2_size()));
        // Two digits can round down by a twentieth, and the factor keeps that from lowering the estimate.
        Decimal::new(&((self.relative_error + rounding.unwrap_or(Wide::ZERO)) * 53 / 50), 2)
    }
}
