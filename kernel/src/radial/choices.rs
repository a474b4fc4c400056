//! The equations, and the ways to solve them.

/// How homogeneous solutions are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The cheapest of the others that does not cancel badly.
    #[default]
    Auto,
    /// The paper's MST sums of ₂F₁ and Ψ. They give single radii without spin; all else takes their rearranged form.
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
    /// At ω = 0 the second tends to r⁻ˡ.
    #[default]
    ReggeWheeler,
    /// Even parity, normalised in the same way.
    Zerilli,
    /// Spin −2 (`eqn:radial`). The solutions tend to Δ² e^(−iκr*) and r³ e^(iωr*), where κ = ω − ma/(2r₊).
    /// At ω = 0 the second tends to r^(1 − l).
    Teukolsky,
}
