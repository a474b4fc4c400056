//! What a mode of amplitude Z carries away.
//!
//! It carries the action 𝒜 = |Z⁺|²/(4πω³) to infinity and 𝒜 = α|Z⁻|²/(4πω³) into the black hole, and with it
//! Ė = ω𝒜, L̇ = m𝒜 and Q̇ = 2𝒜 (mL⟨cot²θ⟩ − a²ωE⟨z²⟩ + kΥ_θ) (Sago and others 2006). The factor α is that of
//! Teukolsky and Press (1974), and has the sign of κ = ω − ma/(2r₊):
//!
//! α = 256 (2r₊)⁵ κ (κ² + 4ε²)(κ² + 16ε²) ω³/C², with ε = √(1 − a²)/(4r₊) and
//! C² = [(λ + 2)² + 4maω − 4a²ω²](λ² + 36maω − 36a²ω²) + (2λ + 3)(96a²ω² − 48maω) + 144ω²(1 − a²).

use crate::accuracy::{Measure, Size, Sizes, margin};
use crate::amplitude::emission::Weight;
use crate::equation::Teukolsky;
use crate::number::Lanes;
use crate::orbit::kerr::Geodesic;
use crate::spectrum::{Carried, Side};

/// What the fluxes of a batch need beside its amplitudes.
pub(super) struct Charges<'a, T> {
    pub equation: &'a Teukolsky<T>,
    pub geodesic: &'a Geodesic<T>,
    /// Each mode's k, if the flux of Carter's constant is wanted.
    pub k: Option<T>,
    /// Its n, if that of the radial action is.
    pub n: Option<T>,
    /// The error of each ω, and of each λ.
    pub omega_error: Sizes,
    pub lambda_error: Sizes,
    /// How many modes each stands for.
    pub copies: i64,
    /// Whether κ is exactly zero.
    pub is_corotating: bool,
}

impl<T: Lanes> Charges<'_, T> {
    /// Each flux over |Z|².
    #[inline(never)]
    pub fn weights(&self, side: Side) -> Carried<Weight<T>> {
        let Teukolsky { m, omega, .. } = *self.equation;
        let Weight { value, error } = match side {
            Side::Infinity => Weight::plain((omega.square() * omega).recip()),
            Side::Horizon if self.is_corotating => Weight::plain(T::int(0)),
            Side::Horizon => self.absorption(),
        };
        let unit = T::int(self.copies) / (T::pi() * 4);
        let (action, error) = (value * unit, error * unit.size());
        let carrying = |charge: T| Weight { value: action * charge, error: error * charge.size() };
        let carter = self.k.map(|k| {
            let polar = &self.geodesic.numbers.polar;
            let terms = [polar.cotangent * (2 * m), polar.height * omega * -2, polar.upsilon * k * 2];
            let largest = terms.iter().fold(Sizes::ZERO, |most, term| most.max(term.size()));
            let weight = carrying(terms[0] + terms[1] + terms[2]);
            Weight {
                error: weight.error + action.size() * largest * (Size::rounding::<T>() * margin::FLUX_WEIGHT),
                ..weight
            }
        });
        Carried {
            energy: carrying(omega),
            angular_momentum: carrying(T::int(m)),
            carter,
            radial_action: self.n.map(carrying),
        }
    }

    /// α/ω³. With K = 2r₊κ and d = r₊ − r₋ it is 256 K (K² + d²/4)(K² + d²)/C².
    #[inline(never)]
    fn absorption(&self) -> Weight<T> {
        let Teukolsky { a, width, m, omega, lambda, .. } = *self.equation;
        let (k, c) = (self.equation.horizon_k(), a * omega);
        let (mixed, far) = (c * m - c.square(), (omega * width * 6).square());
        let starobinsky = ((lambda + 2).square() + mixed * 4) * (lambda.square() + mixed * 36)
            + (lambda * 2 + 3) * (c.square() * 96 - c * (48 * m))
            + far;
        let rest = (k.square() + width.square() / 4) * (k.square() + width.square()) * 256 / starobinsky;
        // κ cancels on the threshold of superradiance, and C² at large aω.
        let rounding = Size::rounding::<T>() * margin::FLUX_WEIGHT;
        let k_error = (self.omega_error + (a * m).size() * rounding) * margin::FLUX_WEIGHT;
        let order = (lambda.size() + (mixed.size() * 36.0).sqrt() + 2.0) * margin::ROUGH_SIZE;
        let starobinsky_error = order.power(3.0) * (self.lambda_error * 4.0 + order * rounding) / starobinsky.size();
        Weight { value: k * rest, error: rest.size() * (k_error + k.size() * starobinsky_error) }
    }
}
