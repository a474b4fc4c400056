//! The Bessel/Airy analysis, run against MPFR.
