//! The commands, as a user runs them.

use serde_json::Value;
use std::process::{Command, Output};

fn run(arguments: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_emri-flux")).args(arguments.split(' ')).output().unwrap()
}

fn text(arguments: &str) -> String {
    let output = run(arguments);
    assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn json(arguments: &str) -> Value {
    serde_json::from_str(&text(&format!("{arguments} --json"))).unwrap()
}

#[test]
fn json_has_the_documented_keys() {
    // The paper's `eqn:chiExp`, the Bessel sum in MPFR of `values.rs`, and the paper's `eqn:capFe` at e = 1.
    assert_eq!(json("series chi --terms 2")["coefficients"][1], "-3/2 - 77/3*log(2) + 6561/256*log(3)");
    assert_eq!(json("enhancement phi --e 9/10 --digits 8")["value"], "4.1628424e4");
    assert_eq!(json("airy F")["growth"][0]["terms"][0]["limit_exact"], "52745/1024");
    assert_eq!(json("airy --sums")["growth"].as_array().unwrap().len(), 18);
    // Tagoshi and Sasaki's circular flux through 1PN, (32/5) y⁵ (1 − 1247/336 y), with y = 1/p.
    let model = json("pn --p 10 --e 0 --order 1 --digits 6");
    assert_eq!(
        (&model["energy_infinity"], &model["terms"][1]["coefficient"]),
        (&"4.02476e-5".into(), &"-3.71131e0".into())
    );
    let orbits = &json("residuals --p 1e10,1e20 --e 0 --order 0 --digits 6")["orbits"];
    assert_eq!(orbits[1]["residuals"][0]["residual"], "-3.71131e-20");
}

#[test]
fn series_print_for_latex_and_mathematica() {
    // The paper's `eqn:psiExpand`.
    assert!(text("series psi --terms 2 --format latex").contains(r"&- \frac{72134}{8191} e^{2} + \cdots"));
    let mathematica = text("series psi --terms 2 --format mathematica --digits 5");
    assert!(mathematica.contains("- 72134/8191*e^2") && mathematica.contains("- 8.8065`5*^0*e^2"), "{mathematica}");
    assert!(text("series chi --terms 2 --format mathematica").starts_with("F[e_] := "));
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    for (arguments, cause) in [
        ("series Phi", "not the name"),
        ("series g31", "g30"),
        ("series phi --terms 0", "terms"),
        ("series psi --terms 99999", "terms"),
        ("series phi --plot phi.eps", ".pdf, .svg or .png"),
        ("enhancement phi --e 1", "less than 1"),
        ("enhancement phi --e -0.1", "at least 0"),
        ("enhancement phi --e 0.1 --digits 0", "digits"),
        ("enhancement phi --e 0.1 --digits 1001", "digits"),
        ("airy psi", "Airy"),
        ("airy --alpha 0", "alpha"),
        ("pn --p 20/3 --e 1/3", "separatrix"),
        ("pn --p -5 --e 0", "separatrix"),
        ("pn --y 1/3 --e 0", "y must"),
        ("pn --y 0 --e 0.1", "y must"),
        ("pn --p 100 --y 0.01 --e 0", "--y"),
        ("pn --p 100 --e 0.1 --order 7.5", "order"),
        ("pn --p 100 --e-t 0.1 --order 4", "order"),
        ("pn --y 0.001 --e-t 0.9999", "e_t"),
        ("residuals --p 10..20", "FROM..TO:COUNT"),
        ("residuals --p 100..200:9999 --e 0..0.1:9999", "orbits are more than"),
        ("pn --p 10`x --e 0", "not a number"),
        ("pn --p 10`2`3 --e 0", "not a number"),
        ("pn --p 1.*^ --e 0", "not a number"),
        ("residuals --p 100,6.1 --e 0.1", "separatrix"),
        ("residuals --p 100 --e 0.1 --order 4 --in-e-t", "order"),
        ("residuals --p 1e60 --e 0.1 --digits 900", "digits"),
    ] {
        let output = run(arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && message.contains(cause) && output.stdout.is_empty(),
            "{arguments}: {message}"
        );
    }
}

#[test]
fn residuals_take_ranges() {
    let listed = json("residuals --p 1e10,1e15 --p 1e20 --e 0,0.01,0.02 --order 0 --digits 2");
    assert_eq!(json("residuals --p 1e10..1e20:3:log --e 0..0.02:3 --order 0 --digits 2"), listed);
}

#[test]
fn precision_marks_are_read_wherever_a_number_is() {
    for (marked, plain) in [
        ("pn --p 1.5`30.*^3 --e 0.1``25.5 --order 2.`", "pn --p 1500 --e 0.1 --order 2"),
        ("mode --p 10.`20 --e 1.*^-1 --l 2 --m 2 --n 0", "mode --p 10 --e 0.1 --l 2 --m 2 --n 0"),
        ("grid --p 1.`9*^1..20.`9:3 --e 0.1`,2.`9*^-1 --list", "grid --p 1e1..20:3 --e 0.1,2e-1 --list"),
        (
            "identify 0.3333333333333333333333999``23 --chance 1.`9*^-6 --term 0.`9",
            "identify 0.3333333333333333333333 --chance 1e-6 --term 0",
        ),
    ] {
        assert_eq!(json(marked), json(plain), "{marked}");
    }
}
