//! R⁺ from the incident wave, by the identity of Teukolsky and Starobinsky.
//!
//! On the way in through the wave zone y of R⁺ shrinks, and its errors grow like r⁻⁴. The w that is smooth at infinity
//! leads all the way. Its conjugate v is a multiple of the fourth derivative of y, and 16ω⁴ y = Δ² (∂ + 2iK/Δ)⁴ Δ² v.
//! With s = Δv′ + 2(Δ′ + iK) v, B = λ + 6iωr and G = 2K − iΔ′ that is
//!
//! 16ω⁴ y = Δ M̄ v + 2i [2Δ (K(λ + 2) + Δ′ωr) − 4Δ²ω − K|G|²] s,    16ω⁴ y′ = 2iΔ (K|B|² − 6Δλω) v + M s,
//!
//! M = Δ [λ(λ + 2) + 12Kω + 12ω²r² + 2iω (2r(λ + 3) − 3Δ′)] − 2KGB.

use super::forms::{Heun, Teukolsky};
use crate::accuracy::{Measure, Sizes, margin};
use crate::number::{Complex, Jet, Real};
use crate::series::{Propagator, Wave};

impl<T: Real> Propagator<'_, T, Heun<T>> {
    /// y of R⁺, given the wave that `of_w` has carried in from infinity.
    #[inline(never)]
    pub fn raised(&self, of_w: &Self, incident: &Wave<T>) -> Wave<T> {
        let (equation, gap) = (&self.equation.equation, T::from_lanes(incident.gap));
        let &Teukolsky { omega, lambda, horizon, .. } = equation;
        let (delta, steepness) = equation.at(gap);
        // The powers of ω stay apart, as they could leave the range of an `f64`.
        let unit = (omega * 2).size().scale();
        let jet = fast!(T, {
            let (k, delta_slope, phase) = (-steepness.im, steepness.re, omega * (gap + horizon));
            let (b, g) = (Complex::new(lambda, phase * 6), Complex::new(k * 2, -delta_slope));
            let re = lambda * (lambda + 2) + (k * omega + phase.square()) * 12;
            let m = Complex::new(re, phase * (lambda + 3) * 4 - omega * delta_slope * 6) * delta - g * b * (k * 2);
            let of_s = delta * (k * (lambda + 2) + delta_slope * phase - delta * omega * 2) * 2 - k * g.norm();
            let of_v = delta * (k * b.norm() - delta * lambda * omega * 6);
            let v = incident.jet.value.conj();
            let s = (incident.jet.slope * delta + incident.jet.value * steepness * 2).conj();
            let inverse = unit.remove(omega * 2).square().square().recip();
            Jet {
                value: (m.conj() * v * delta + (s * (of_s * 2)).times_i()) * inverse,
                slope: ((v * (of_v * 2)).times_i() + m * s) * inverse,
            }
        });
        let mut wave = Wave::new(incident.gap, jet, Sizes::ONE);
        wave.scale = wave.scale * incident.scale / (unit * unit * unit * unit);
        // Each derivative multiplies by at most about the wavenumber, and each Δ cancels one over Δ.
        let order = self.slope_ratios(&incident.gap) * (gap + equation.width).size() / (omega * 2).size();
        let terms = order.power(4.0) * of_w.amplitude(incident) * margin::STAROBINSKY;
        wave.inherited = of_w.error(incident) * terms / self.amplitude(&wave);
        wave
    }
}
