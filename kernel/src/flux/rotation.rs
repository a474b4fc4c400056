//! Without spin, an inclined orbit's fluxes are those in its own plane, rotated.

use crate::accuracy::Tolerance;
use crate::number::Wide;
use crate::orbit::Orbit;
use crate::spectrum::Carried;

/// The plane does not move, so L = xJ and Q = (1 − x²)J² follow the angular momentum J in it.
pub(super) struct Rotation {
    x: Wide,
    /// dQ/dJ.
    carter: Wide,
}

impl Rotation {
    /// `None` for an orbit with spin, and for one that is the paper's as it stands.
    pub fn new(orbit: &Orbit, tolerance: Tolerance) -> Option<Self> {
        let (plane, elements) = (orbit.in_its_plane()?, &orbit.with_spin()?.elements);
        let carter = || plane.frequencies(tolerance).angular_momentum * elements.tilt() * 2;
        orbit.of_the_paper().is_err().then(|| Self { x: elements.x, carter: carter() })
    }

    pub fn apply(&self, plane: &Carried<Wide>) -> Carried<Wide> {
        let total = plane.angular_momentum;
        Carried { angular_momentum: total * self.x, carter: Some(total * self.carter), ..*plane }
    }

    /// The factors that give the same combination from the fluxes in the plane.
    pub fn factors_in_the_plane(&self, factors: &Carried<Wide>) -> Carried<Wide> {
        Carried {
            angular_momentum: factors.angular_momentum * self.x + factors.carter_flux() * self.carter,
            ..*factors
        }
    }
}
