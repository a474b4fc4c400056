//! The source integrals of all the modes of one l, from one table: the weak field.
//!
//! Apart from its phase θ, the integrand with either Floquet solution is a series in ε² that falls like (ωr)², and its
//! factors are quadratic in m. With μ = m/l it is (level + μ² quadratic) cos θ − μ twist sin θ. Those three functions are
//! found at a few frequencies, and tabulated with the connection as Newton's series.
//!
//! A table has, in turn: the error at its nodes, the connection, the squares of the angular and of the radial phase,
//! and for each solution its [`Functions`](layout::Functions) and their peaks.

mod integrate;
mod layout;
mod tabulate;

pub(crate) use layout::Multipole;
