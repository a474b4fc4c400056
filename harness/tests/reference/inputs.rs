//! Exact inputs, refusals, and Γ.

use emri_flux_harness::{
    reference::{Equation, Error, Exact, Orbit, gamma, mode, nu, radial},
    rug::{Float, Rational},
};

use crate::{assert_digits, complex, exact, pi, real};

#[test]
fn text_is_read_exactly() {
    for text in ["0.1", "1e-1", "+.1", "1.0D-1", "1/10", "10^-1", " 0.2/2 "] {
        assert_eq!(exact(text), Rational::from((1, 10)).into(), "{text}");
    }
    assert_eq!(exact("-10^2"), (-100).into());
    assert_eq!(Exact::try_from(0.375), Ok(exact("3/8")));
    assert_digits(real("10^10.5"), real("1e21").sqrt(), 300);
}

#[test]
fn bad_input_is_refused() {
    fn refused<T>(result: Result<T, Error>) -> bool {
        matches!(result, Err(Error::Input(_)))
    }
    for text in ["", ".", "nan", "inf", "1/0", "1e", "--1", "1_0", "1e999999999", "0^0.5", "10^1e9", "½"] {
        assert!(refused(text.parse::<Exact>()), "{text}");
    }
    assert!(refused(Exact::try_from(f64::NAN)));
    for (p, e) in [("6.2", "0.1"), ("10", "1"), ("10", "-0.1"), ("3", "0")] {
        assert!(refused(Orbit::parse(p, e)), "{p} {e}");
    }
    let orbit = Orbit::parse("5", "0").unwrap();
    for (l, m, n, digits) in [(1, 1, 0, 9), (2, i32::MIN, 0, 9), (2, 2, 1, 9), (2, 2, 0, 0), (2, 2, 0, u32::MAX)] {
        assert!(refused(mode(&orbit, l, m, n, digits)), "{l} {m} {n} {digits}");
    }
    assert!(refused(nu(2, &exact("0"), 9)) && refused(nu(2, &exact("1e9"), 9)));
    assert!(refused(radial(Equation::Zerilli, 2, &exact("0.1"), &exact("2"), 9)));
    assert!(refused(gamma(&complex(-3), 9)) && refused(gamma(&complex(f64::NAN), 9)));
}

#[test]
fn gamma_matches_mpfr_on_the_real_axis() {
    for x in ["0.5", "1e-60", "-2.000000000000000000001", "-77.3", "4321.5"].map(real) {
        assert_digits(gamma(&complex(&x), 250).unwrap(), Float::gamma(x), 250);
    }
}

#[test]
fn gamma_obeys_the_reflection_formula() {
    for z in [(0.25, 1e-30), (-7.5, 3.0), (2.0, -400.0)].map(complex) {
        let product = gamma(&z, 101).unwrap() * gamma(&(1 - z.clone()), 101).unwrap();
        assert_digits(product, pi() / (z * pi()).sin(), 100);
    }
}
