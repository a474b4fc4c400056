//! What the source integration gives.

use crate::accuracy::Sizes;
use crate::quadrature::Integral;
use crate::spectrum::Sides;

/// ∫ X∓ S dt/(W T_r) for each side, with Regge-Wheeler functions of |ω|, and without the source's constant factor.
pub(crate) struct Projections<T> {
    pub sides: Sides<Integral<T>>,
    /// The radial solutions' error, relative to each integral's envelope.
    pub error: Sizes,
}
