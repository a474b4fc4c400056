use super::{ClosedForm, Notation};

fn form(text: &str) -> ClosedForm {
    text.parse().unwrap()
}

#[test]
fn each_notation_prints_and_reads_back() {
    // A made-up form. The order and layout of its terms are this project's own choice.
    let x = form("2*pi^2*log(2)/3 - 3/2 - gamma*log(9)**2 + zeta(3) + 664/(9*sqrt(3)*pi)");
    assert_eq!(x.to_string(), "-3/2 + 664/27*sqrt(3)/pi - 4*EulerGamma*log(3)**2 + 2/3*pi**2*log(2) + zeta(3)");
    assert_eq!(
        x.print(Notation::Latex),
        r"-\frac{3}{2} + \frac{664}{27 \pi} \sqrt{3} - 4 \gamma_E \log^{2}(3) + \frac{2}{3} \pi^{2} \log(2) + \zeta(3)"
    );
    assert!(x.print(Notation::Mathematica).ends_with("4*EulerGamma*Log[3]^2 + 2/3*Pi^2*Log[2] + Zeta[3]"));
    assert_eq!(form(&x.to_string()), x);
    assert_eq!(form(&x.print(Notation::Mathematica)), x);
    assert_eq!(form("log(6) - log(2) - log(3)").to_string(), "0");
}

#[test]
fn cancellation_costs_no_digits() {
    // The decimals of π, as mpmath gives them.
    let rest = form("pi - 314159265358979323846264338327950288419716939937510/10^50");
    assert_eq!(rest.value(40).to_decimal(10), "5.820974945e-51");
}

#[test]
fn malformed_and_explosive_input_is_refused() {
    let deep = "(".repeat(1000);
    for text in ["", "1/0", "1/(1+pi)", "log(0)", "zeta(1)", "2 3", "π", "(1", "((9^64)^64)^64", "(pi^64)^64", &deep] {
        assert!(text.parse::<ClosedForm>().is_err(), "{text}");
    }
}

#[test]
fn even_zeta_values_are_powers_of_pi() {
    // Euler's value.
    assert_eq!(form("zeta(6)"), form("pi^6/945"));
    assert!((form("zeta(8)").value(300) - crate::real::BigReal::zeta(8, 300)).log2_abs() < -295.0);
}
