//! The MPFR reference against outside values and against identities that it does not use.

mod inputs;
mod kerr_harmonics;
mod kerr_inputs;
mod kerr_modes;
mod kerr_orbits;
mod kerr_radial;
mod modes;
mod orbits;
mod radial;

use emri_flux_harness::{
    reference::{Exact, kerr},
    rug::{Assign, Complex, Float, float::Constant},
};

const BITS: u32 = 1024;

fn exact(text: &str) -> Exact {
    text.parse().unwrap()
}

fn real(text: &str) -> Float {
    exact(text).to_float(BITS)
}

fn pi() -> Float {
    Float::with_val(BITS, Constant::Pi)
}

fn complex<T>(value: T) -> Complex
where
    Complex: Assign<T>,
{
    Complex::with_val(BITS, value)
}

/// From a, p, e and x.
fn kerr_orbit([a, p, e, x]: [&str; 4]) -> kerr::Orbit {
    kerr::Orbit::parse(a, p, e, x).unwrap()
}

#[track_caller]
fn assert_digits<A, B>(found: A, expected: B, digits: u32)
where
    Complex: Assign<A> + Assign<B>,
{
    let (found, expected) = (complex(found), complex(expected));
    let error = (found.clone() / &expected - 1u32).abs().into_real_imag().0;
    assert!(error < real(&format!("1e-{digits}")), "{found:.40} is not {expected:.40} to {digits} digits");
}
