//! From the amplitudes C± (`eqn:EHSC`) to their fluxes (`eqn:fluxNumeric`).

use crate::accuracy::{Bounds, Measure, Scale, Sizes, margin};
use crate::number::{Complex, LANES, Lanes, Wide};
use crate::spectrum::{Carried, Law, Side, Sides, Terms, Work};

/// One attempt at a batch.
pub(crate) struct Radiated {
    pub sides: Sides<Emission>,
    /// Whether the samples contradict the bound on aliasing.
    pub is_aliased: bool,
    pub work: Work,
}

/// What a batch sends through one side.
pub(crate) struct Emission {
    pub amplitude: Bounds,
    /// Each flux over the squared amplitude.
    pub weights: Carried<Sizes>,
    /// The sum over the batch.
    pub fluxes: Carried<Wide>,
}

/// The numbers of one mode.
#[derive(Clone, Copy)]
pub(crate) struct ModeValues {
    pub omega: Wide,
    pub sides: Sides<Wave>,
}

/// What one mode sends through one side.
#[derive(Clone, Copy)]
pub(crate) struct Wave {
    pub amplitude: Complex<Wide>,
    pub fluxes: Carried<Wide>,
}

/// The amplitudes of a batch on one side, over `scale`, with what turns their squares into fluxes.
pub(super) struct Amplitudes<T> {
    pub value: Complex<T>,
    pub scale: Scale,
    pub bounds: Bounds,
    pub weights: Carried<T>,
}

impl Emission {
    /// The terms of each flux.
    pub fn terms(&self) -> Carried<Terms> {
        self.weights.map(|&weight| Terms { amplitude: self.amplitude, law: Law::Quadratic, weight })
    }
}

impl ModeValues {
    pub fn zero(horizon: bool) -> Self {
        let wave =
            Wave { amplitude: Complex { re: Wide::ZERO, im: Wide::ZERO }, fluxes: Carried::from_fn(|| Wide::ZERO) };
        Self { omega: Wide::ZERO, sides: Sides::from_fn(horizon, |_| wave) }
    }
}

impl<T: Lanes> Amplitudes<T> {
    /// The fluxes of the first `count` modes. Each mode's own numbers go to `values`, if there is such a place.
    #[inline(never)]
    pub fn emission(&self, side: Side, count: usize, values: Option<&mut [ModeValues; LANES]>) -> Emission {
        let (square, square_scale) = (self.value.norm(), self.scale * self.scale);
        let fluxes = self.weights.map(|&weight| square * weight);
        for (mode, values) in values.into_iter().flatten().enumerate().take(count) {
            *values.sides.at_mut(side) = Wave {
                amplitude: self.value.map(|part| self.scale.to_wide(part, mode)),
                fluxes: fluxes.map(|flux| square_scale.to_wide(flux, mode)),
            };
        }
        Emission {
            amplitude: self.bounds,
            weights: self.weights.map(|weight| weight.size() * margin::ROUGH_SIZE),
            fluxes: fluxes.map(|&flux| square_scale.total(flux, count)),
        }
    }
}
