//! The total flux of an orbit, as users get it.

use super::spectrum::ModeFlux;
use crate::Real;
use serde::{Deserialize, Serialize};

/// The flux of an orbit, summed over modes. Energy is in (μ/M)² and angular momentum in μ²/M.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Flux {
    /// The radial frequency; `None` for a circular orbit inside p = 6.
    pub omega_r: Option<Real>,
    /// The polar frequency, from [`crate::kerr::flux`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub omega_theta: Option<Real>,
    /// The azimuthal frequency.
    pub omega_phi: Real,
    /// The post-Newtonian parameter |Ω_φ|^(2/3).
    pub y: Real,
    /// Energy flux at infinity.
    pub energy_infinity: Real,
    /// Angular momentum flux at infinity.
    pub angular_momentum_infinity: Real,
    /// The flux of Carter's constant at infinity, from [`crate::kerr::flux`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub carter_infinity: Option<Real>,
    /// The flux into the black hole and the totals, if [`crate::Options::horizon`] asked for them.
    #[serde(flatten)]
    pub horizon: Option<Horizon>,
    /// The rates of the elements, if [`crate::Options::rates`] asked for them.
    #[serde(flatten)]
    pub rates: Option<Rates>,
    /// How many modes were summed, counting each and its mirror image once.
    pub modes: u64,
    /// The highest multipole summed.
    pub l_max: u32,
    /// The estimated relative error of the least accurate result as it stands here, rounding included.
    pub relative_error: Real,
    /// Every mode, if [`crate::Options::spectrum`] asked for them.
    #[serde(skip)]
    pub spectrum: Vec<ModeFlux>,
}

/// How fast the elements change in t, over the mass ratio.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rates {
    /// dp/dt.
    pub p_dot: Real,
    /// de/dt.
    pub e_dot: Real,
    /// dx/dt.
    pub x_dot: Real,
}

/// The flux into the black hole, and its sum with the flux at infinity.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Horizon {
    /// Energy flux into the black hole.
    pub energy_horizon: Real,
    /// Angular momentum flux into the black hole.
    pub angular_momentum_horizon: Real,
    /// The flux of Carter's constant into the black hole, from [`crate::kerr::flux`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub carter_horizon: Option<Real>,
    /// Energy flux at infinity and into the black hole.
    pub energy_total: Real,
    /// Angular momentum flux at infinity and into the black hole.
    pub angular_momentum_total: Real,
    /// The flux of Carter's constant at infinity and into the black hole, from [`crate::kerr::flux`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub carter_total: Option<Real>,
}
