//! Closed forms as SymPy, LaTeX or Mathematica input.

use super::{ClosedForm, Constant, Product};
use crate::Rational;
use dashu_base::Abs;
use std::fmt;

/// The language that an expression is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `-3/2 + 2/3*pi**2*log(2)`
    SymPy,
    /// `-\frac{3}{2} + \frac{2}{3} \pi^{2} \log(2)`
    Latex,
    /// `-3/2 + 2/3*Pi^2*Log[2]`
    Mathematica,
}

impl ClosedForm {
    /// The expression in `notation`, with the rational term first.
    pub fn print(&self, notation: Notation) -> String {
        let mut text = String::new();
        for (product, coefficient) in &self.0 {
            text += match (text.is_empty(), *coefficient < Rational::ZERO) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            text += &term(&coefficient.clone().abs(), product, notation);
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}

fn term(size: &Rational, product: &Product, notation: Notation) -> String {
    let powers = |sign: i32| {
        let chosen = product.iter().filter(move |(_, power)| power.signum() == sign);
        chosen.map(move |(&constant, power)| factor(constant, power.abs(), notation))
    };
    let (mut above, below): (Vec<String>, Vec<String>) = (powers(1).collect(), powers(-1).collect());
    let (numerator, denominator) = (size.numerator(), size.denominator());
    let latex = notation == Notation::Latex;
    if latex && !(denominator.is_one() && below.is_empty()) {
        let divisors: Vec<String> =
            (!denominator.is_one()).then(|| denominator.to_string()).into_iter().chain(below).collect();
        above.insert(0, format!("\\frac{{{numerator}}}{{{}}}", divisors.join(" ")));
        return above.join(" ");
    }
    if !size.is_one() || above.is_empty() {
        above.insert(0, size.to_string());
    }
    below.iter().fold(above.join(if latex { " " } else { "*" }), |text, divisor| format!("{text}/{divisor}"))
}

fn factor(constant: Constant, power: i32, notation: Notation) -> String {
    use {Constant::*, Notation::*};
    let raised = match notation {
        _ if power == 1 => String::new(),
        SymPy => format!("**{power}"),
        Latex => format!("^{{{power}}}"),
        Mathematica => format!("^{power}"),
    };
    match (constant, notation) {
        (Sqrt(n), SymPy) => format!("sqrt({n})"),
        (Sqrt(n), Latex) => format!("\\sqrt{{{n}}}"),
        (Sqrt(n), Mathematica) => format!("Sqrt[{n}]"),
        (EulerGamma, Latex) => format!("\\gamma_E{raised}"),
        (EulerGamma, _) => format!("EulerGamma{raised}"),
        (Pi, SymPy) => format!("pi{raised}"),
        (Pi, Latex) => format!("\\pi{raised}"),
        (Pi, Mathematica) => format!("Pi{raised}"),
        (Zeta(n), SymPy) => format!("zeta({n}){raised}"),
        (Zeta(n), Latex) => format!("\\zeta({n}){raised}"),
        (Zeta(n), Mathematica) => format!("Zeta[{n}]{raised}"),
        (Log(n), SymPy) => format!("log({n}){raised}"),
        (Log(n), Latex) => format!("\\log{raised}({n})"),
        (Log(n), Mathematica) => format!("Log[{n}]{raised}"),
    }
}

impl fmt::Display for ClosedForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.print(Notation::SymPy))
    }
}
