//! Exact series of the enhancement functions, and their LaTeX and Mathematica forms.

use super::convert::{check_digits, error, half, rounded};
use crate::{Error, Real};
use emri_flux_asymptotics::closed_form::{ClosedForm, Notation};
use emri_flux_asymptotics::enhancement::Function;
use emri_flux_asymptotics::real::bits_for;
use serde::Serialize;

/// The series in e² of an enhancement function, with its singular factor removed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Series {
    /// The function.
    pub name: String,
    /// The function is the series divided by (1 − e²) to this power, such as `13/2`.
    pub singular_power: String,
    /// What must be added to that: χ's logarithmic part.
    pub added: Option<String>,
    /// The coefficients of e⁰, e², …, as SymPy input.
    pub coefficients: Vec<String>,
    /// The same in decimal.
    pub decimals: Vec<Real>,
    /// The whole function as SymPy input, if its series terminates.
    pub closed_form: Option<String>,
    #[serde(skip)]
    function: Function,
    /// The whole of a series that terminates, else the terms asked for.
    #[serde(skip)]
    exact: Vec<ClosedForm>,
    #[serde(skip)]
    digits: u32,
}

/// The first `terms` coefficients of `f`, `F`, `phi`, `chi`, `psi`, `psi-darwin`, `alpha`, or `gK` = Σ (n/2)ᴷ g(n, e):
/// exactly, and to `digits` digits.
pub fn series(name: &str, terms: usize, digits: u32) -> Result<Series, Error> {
    check_digits(digits)?;
    let function: Function = name.parse().map_err(error)?;
    let expansion = function.series(terms).map_err(error)?;
    let singular_power = half(function.twice_singular_power().into());
    let polynomial = expansion.polynomial.map(|all| all.into_iter().map(ClosedForm::from).collect::<Vec<_>>());
    let closed_form = polynomial.as_ref().map(|all| {
        format!("({})/(1 - e**2)**({singular_power})", sum(exact_terms(all, Notation::SymPy), Notation::SymPy, " "))
    });
    Ok(Series {
        name: function.to_string(),
        singular_power,
        added: (function == Function::Chi).then(|| "-3/2*F(e)*log(1 - e**2)".to_owned()),
        coefficients: expansion.coefficients.iter().map(ClosedForm::to_string).collect(),
        decimals: expansion.coefficients.iter().map(|c| decimal(c, digits)).collect(),
        closed_form,
        function,
        exact: polynomial.unwrap_or(expansion.coefficients),
        digits,
    })
}

impl Series {
    /// An `align*` environment of amsmath, with a term on each line.
    pub fn to_latex(&self) -> String {
        let symbol = match self.function {
            Function::PHI => r"\varphi".to_owned(),
            Function::PsiDarwin => r"\tilde\psi".to_owned(),
            Function::Moment(k @ 3..) => format!("g_{{{k}}}"),
            Function::Moment(_) => self.name.clone(),
            _ => format!("\\{}", self.name),
        };
        let added = if self.added.is_some() { r"-\frac{3}{2} F(e) \log(1-e^2) + " } else { "" };
        let terms = sum(exact_terms(&self.exact, Notation::Latex), Notation::Latex, " \\\\\n  &");
        let rest = if self.closed_form.is_some() { "" } else { r" + \cdots" };
        let power = &self.singular_power;
        format!(
            "\\begin{{align*}}\n{symbol}(e) = {added}\\frac{{1}}{{(1-e^2)^{{{power}}}}} \\biggl[\n  &{terms}{rest} \\biggr]\n\\end{{align*}}"
        )
    }

    /// Two definitions: `phi[e_]` is exact, and `phiN[e_]` has decimals with precision marks. χ's are preceded by F's.
    pub fn to_mathematica(&self) -> String {
        let name = self.name.replace("-d", "D");
        let marked = self.exact.iter().map(|c| decimal(c, self.digits).0.replace('e', &format!("`{}*^", self.digits)));
        let (before, added) = match series("F", 1, self.digits) {
            Ok(f) if self.added.is_some() => (f.to_mathematica() + "\n", "-3/2*F[e]*Log[1 - e^2] + "),
            _ => (String::new(), ""),
        };
        let define = |suffix: &str, terms: Vec<String>| {
            let terms = sum(terms, Notation::Mathematica, "\n  ");
            format!("{name}{suffix}[e_] := {added}(\n  {terms}\n)/(1 - e^2)^({});", self.singular_power)
        };
        let exact = define("", exact_terms(&self.exact, Notation::Mathematica));
        format!("{before}{exact}\n{}", define("N", marked.collect()))
    }
}

fn decimal(coefficient: &ClosedForm, digits: u32) -> Real {
    rounded(&coefficient.value(bits_for(digits) + 16), digits)
}

/// Each coefficient, in brackets if it is a sum.
fn exact_terms(coefficients: &[ClosedForm], notation: Notation) -> Vec<String> {
    let (open, close) = if notation == Notation::Latex { (r"\left(", r"\right)") } else { ("(", ")") };
    let print = |c: &ClosedForm| match c.terms().count() {
        0 | 1 => c.print(notation),
        _ => format!("{open}{}{close}", c.print(notation)),
    };
    coefficients.iter().map(print).collect()
}

/// Σ coefficients[k] e²ᵏ, with `gap` before each sign.
fn sum(coefficients: Vec<String>, notation: Notation, gap: &str) -> String {
    let mut text = String::new();
    for (coefficient, power) in coefficients.iter().zip((0..).step_by(2)).filter(|term| term.0 != "0") {
        text += &match coefficient.strip_prefix('-') {
            _ if text.is_empty() => coefficient.clone(),
            Some(size) => format!("{gap}- {size}"),
            None => format!("{gap}+ {coefficient}"),
        };
        text += &match notation {
            _ if power == 0 => String::new(),
            Notation::Latex => format!(" e^{{{power}}}"),
            Notation::Mathematica => format!("*e^{power}"),
            _ => format!("*e**{power}"),
        };
    }
    if text.is_empty() { "0".to_owned() } else { text }
}
