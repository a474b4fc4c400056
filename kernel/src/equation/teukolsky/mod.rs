//! Teukolsky's radial equation of spin weight −2. With K = (r² + a²)ω − am it is
//!
//! Δ² R″ − Δ Δ′ R′ + [K² + 4i(r − 1)K − Δ(8iωr + λ)] R = 0.
//!
//! R⁻ → Δ² e^(−iκr*) at the horizon, where κ = ω − ma/(2r₊), and R⁺ → r³ e^(iωr*) at infinity. Taking out the phase
//! Φ = ∫ K dr/Δ = ωr* − mφ♯ leaves equations whose series have short recurrences:
//!
//! R = e^(iΦ) y gives Δ y″ + (2iK − Δ′) y′ − (λ + 6iωr) y = 0, and
//! R = Δ² e^(−iΦ) w gives Δ w″ + (3Δ′ − 2iK) w′ + (4 − λ − 10iωr) w = 0.

mod boundary;
mod forms;
mod landscape;
mod series;
mod starobinsky;

pub(crate) use forms::{Form, Heun, Teukolsky};
pub(crate) use landscape::Landscape;
pub(crate) use series::HeunSeries;
