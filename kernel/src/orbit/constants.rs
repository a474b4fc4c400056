//! The constants of an orbit.

use crate::number::{Field, Float, ScalarJob, Wide};
use crate::special::pow;

/// The constants of an orbit.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Constants {
    /// The specific energy.
    pub energy: Wide,
    /// The specific angular momentum about the axis of the black hole.
    pub angular_momentum: Wide,
    /// Carter's constant Q.
    pub carter: Wide,
    /// The radial frequency; `None` for an unstable circular orbit.
    pub omega_r: Option<Wide>,
    /// The polar frequency.
    pub omega_theta: Wide,
    /// The azimuthal frequency.
    pub omega_phi: Wide,
    /// |Ω_φ|^(2/3).
    pub y: Wide,
}

/// Gives y from Ω_φ.
pub(super) struct Compactness<'a>(pub &'a Wide);

impl ScalarJob for Compactness<'_> {
    type Output = Wide;

    fn run<const N: usize>(self) -> Wide {
        pow(self.0.resized::<N>().abs(), Float::int(2) / 3).resized()
    }
}
