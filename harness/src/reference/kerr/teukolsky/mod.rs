//! The homogeneous solutions of Teukolsky's radial equation at one working precision, by series at the horizon and at
//! infinity and Taylor steps between them.

mod equation;
mod horizon;
mod infinity;
mod monodromy;

pub use equation::{Envelope, Teukolsky, Wave};
pub use horizon::ingoing_envelope;
pub use infinity::{far_envelope, far_radius};
pub use monodromy::cos_2pi_nu;

/// The bits that the solutions are expected to lose. The steps cancel, and on its way in from the far radius R⁺ ~ r³
/// shrinks beside the other solution, ~ 1/r.
pub const GUARD_BITS: u32 = 64;
