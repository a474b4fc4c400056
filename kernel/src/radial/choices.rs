//! The equations, and the ways to solve them.

/// How homogeneous solutions are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The cheapest of the others that does not cancel badly.
    #[default]
    Auto,
    /// The paper's MST sums of ₂F₁ and Ψ. They give single radii; a mode or a field takes their rearranged form.
    Mst,
    /// The MST sums rearranged in powers of r, for |ω| ≤ 1/16 and r ≥ 4.
    MstPowers,
    /// Series at the horizon and at infinity, carried to the radius by Taylor steps.
    Taylor,
}

/// Which equation is solved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Equation {
    /// Odd parity. The solutions tend to e^(−iωr*) at the horizon and e^(iωr*) at infinity.
    #[default]
    ReggeWheeler,
    /// Even parity, normalised in the same way.
    Zerilli,
    /// Spin −2 (`eqn:radial`). The solutions tend to r⁴f² e^(−iωr*) and r³ e^(iωr*).
    Teukolsky,
}
