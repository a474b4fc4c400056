//! From the amplitudes of a batch to their fluxes, and the errors of those.

use crate::accuracy::{Bounds, Measure, Scale, Size, Sizes, Uncertain, margin};
use crate::number::{Complex, LANES, Lanes, Wide};
use crate::spectrum::{Carried, Law, PerQuantity, Side, Sides, Terms, Value, Work};

/// One attempt at a batch.
pub(crate) struct Radiated {
    pub sides: Sides<Emission>,
    /// Whether the samples contradict the bound on aliasing.
    pub is_aliased: bool,
    /// How much of the effort's hope its numbers took.
    pub shortage: Size,
    pub work: Work,
}

/// What a batch sends through one side.
pub(crate) struct Emission {
    pub amplitude: Bounds,
    /// Each flux over the squared amplitude.
    pub weights: Carried<Uncertain<Sizes>>,
}

/// The places for the numbers of a batch, as far as they are wanted.
pub(crate) struct Places<'a> {
    /// The sum of each flux, side after side.
    pub sums: Option<&'a mut PerQuantity<Value>>,
    pub values: Option<&'a mut [ModeValues; LANES]>,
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
    pub weights: Carried<Weight<T>>,
}

/// A flux over the squared amplitude, with a bound on what it has lost by cancellation.
#[derive(Clone, Copy)]
pub(super) struct Weight<T> {
    pub value: T,
    pub error: Sizes,
}

impl Emission {
    /// The terms of each flux. The error of a weight counts as the error of the amplitude that has the same effect.
    pub fn terms(&self) -> Carried<Terms> {
        self.weights.map(|&Uncertain { size, error }| {
            let mut terms = Terms { amplitude: self.amplitude, law: Law::Quadratic, weight: size };
            if !error.all_below(Size::VANISHING) {
                terms.weight = size + error;
                terms.amplitude.error =
                    self.amplitude.error + self.amplitude.size * error / terms.weight.max(Size::VANISHING);
            }
            terms
        })
    }
}

impl<'a> Places<'a> {
    pub fn of_modes(values: &'a mut [ModeValues; LANES]) -> Self {
        Self { sums: None, values: Some(values) }
    }

    /// The same places for one attempt, with no sums yet.
    pub(super) fn emptied(&mut self) -> Places<'_> {
        self.sums.iter_mut().for_each(|sums| sums.clear());
        Places { sums: self.sums.as_deref_mut(), values: self.values.as_deref_mut() }
    }

    /// The places of the first `count` modes, if there are any.
    pub(super) fn modes(&mut self, count: usize) -> impl Iterator<Item = (usize, &mut ModeValues)> {
        self.values.as_deref_mut().into_iter().flatten().enumerate().take(count)
    }
}

impl<T> Weight<T> {
    /// A product, whose rounding the amplitude's own error covers.
    pub fn plain(value: T) -> Self {
        Self { value, error: Sizes::ZERO }
    }
}

impl ModeValues {
    /// Zero for each of some fluxes.
    pub fn zero<T>(fluxes: &Sides<Carried<T>>) -> Self {
        let amplitude = Complex { re: Wide::ZERO, im: Wide::ZERO };
        Self {
            omega: Wide::ZERO,
            sides: fluxes.map(|_, fluxes| Wave { amplitude, fluxes: fluxes.map(|_| Wide::ZERO) }),
        }
    }
}

impl<T: Lanes> Amplitudes<T> {
    /// The fluxes of the first `count` modes. Their numbers go to `places`.
    #[inline(never)]
    pub fn emission(&self, side: Side, count: usize, places: &mut Places) -> Emission {
        let (square, square_scale) = (self.value.norm(), self.scale * self.scale);
        let fluxes = self.weights.map(|weight| square * weight.value);
        for (mode, values) in places.modes(count) {
            // These numbers are long, so each is written in its place.
            let Wave { amplitude, fluxes: places } = values.sides.at_mut(side);
            amplitude.re = self.scale.to_wide(&self.value.re, mode);
            amplitude.im = self.scale.to_wide(&self.value.im, mode);
            for (place, flux) in places.iter_mut().zip(fluxes.iter()) {
                *place = square_scale.to_wide(flux, mode);
            }
        }
        if let Some(sums) = &mut places.sums {
            fluxes.iter().for_each(|&flux| sums.push(Complex { re: square_scale.total(flux, count), im: Wide::ZERO }));
        }
        Emission {
            amplitude: self.bounds,
            weights: self
                .weights
                .map(|weight| Uncertain { size: weight.value.size() * margin::ROUGH_SIZE, error: weight.error }),
        }
    }
}
