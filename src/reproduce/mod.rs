//! The paper from orbits to exact coefficients.
