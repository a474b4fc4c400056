//! Γ and the hypergeometric functions.

use crate::support::{between, check, digits_shared, wide};
use emri_flux_harness::bridge::{agreeing_digits, to_complex};
use emri_flux_harness::{reference, rug};
use emri_flux_kernel::number::{Complex, Field, Float, Real, Wide};
use emri_flux_kernel::special::{gamma, hypergeometric_2f1, tricomi_psi};
use quickcheck::{Arbitrary, Gen};

#[derive(Clone, Copy, Debug)]
struct Argument(f64, f64);

impl Arbitrary for Argument {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(between(g, -12.0, 12.0), between(g, 0.05, 4.0) * if bool::arbitrary(g) { 1.0 } else { -1.0 })
    }
}

impl Argument {
    fn value<T: Real>(self) -> Complex<T> {
        Complex::new(T::splat(self.0), T::splat(self.1))
    }
}

fn widened<T: Real>(z: Complex<T>) -> Complex<Wide> {
    z.map(|part| part.to_wide(0))
}

fn gamma_within_budget<T: Real>(z: Argument) {
    let bits = f64::from(T::BITS);
    let truth = reference::gamma(&rug::Complex::with_val(64, (z.0, z.1)), T::BITS / 3 + 5).unwrap();
    let budget = 64.0 * (bits + z.0.hypot(z.1) * bits.ln()) * (std::f64::consts::FRAC_PI_2 * z.1.abs()).exp();
    let digits = agreeing_digits(&to_complex(&widened(gamma(z.value::<T>()).unwrap())), &truth);
    assert!(digits >= bits * 2f64.log10() - budget.log10(), "{digits} digits of Γ({z:?}) at {bits} bits");
}

#[test]
fn gamma_is_within_budget() {
    fn narrow(z: Argument) {
        gamma_within_budget::<Float<3>>(z);
        gamma_within_budget::<Float<5>>(z);
        gamma_within_budget::<Float<8>>(z);
        gamma_within_budget::<Float<16>>(z);
    }
    fn wide(z: Argument) {
        gamma_within_budget::<Float<36>>(z);
        gamma_within_budget::<Float<68>>(z);
        gamma_within_budget::<Float<100>>(z);
    }
    check(30, narrow as fn(Argument));
    check(1, wide as fn(Argument));
}

type Number = Complex<Float<8>>;

#[test]
fn hypergeometric_functions_obey_contiguous_relations() {
    // DLMF 15.5.11 and 13.3.7, on both sides of x = −2.
    fn property(a: Argument, b: Argument, c: Argument, z: Argument) {
        let (x, [a, b, c, z]) = (Float::splat(-z.1.abs() * 1.5), [a, b, c, z].map(Argument::value::<Float<8>>));
        let f = |a: Number| hypergeometric_2f1(a, b, c, x).unwrap();
        let others = (c - a) * f(a - 1) + a * f(a + 1) * (x - 1);
        assert!(digits_shared(&widened(-(a * 2 - c + (b - a) * x) * f(a)), &widened(others)) > 85.0);
        let u = |a: Number| tricomi_psi(a, c, z).unwrap();
        let others = u(a - 1) + a * (a - c + 1) * u(a + 1);
        assert!(digits_shared(&widened((a * 2 - c + z) * u(a)), &widened(others)) > 85.0);
    }
    check(20, property as fn(Argument, Argument, Argument, Argument));
}

#[test]
fn hypergeometric_functions_match_mpmath() {
    // From `hyp2f1` and `hyperu` of mpmath 1.4.1.
    let number = |re: &str, im: &str| Complex::new(wide(re), wide(im));
    let narrow = |z: Complex<Wide>| z.map(Float::<8>::from_wide);
    let [a, b, c, z] =
        [("1.5", "-0.25"), ("-2.3", "0.5"), ("3.1", "-1"), ("0", "-3")].map(|(re, im)| narrow(number(re, im)));
    for (value, truth) in [
        (
            hypergeometric_2f1(a, b, c, Float::int(-1)),
            number("2.5473699557693930562874627107", "-0.257920121375363183508878400944"),
        ),
        (
            hypergeometric_2f1(a, b, c, Float::int(-40)),
            number("312.66359438011941031803357949", "-1323.54460999852789615290770722"),
        ),
        (tricomi_psi(a, c, z), number("-0.409013673159295827255759744532", "0.182971794390918766598937686244")),
    ] {
        assert!(digits_shared(&widened(value.unwrap()), &truth) > 28.0);
    }
}
