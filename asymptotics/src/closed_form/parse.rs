//! Reads closed forms written for SymPy or Mathematica, by recursive descent.

use super::ClosedForm;
use crate::{Integer, Rational};
use dashu_base::{BitTest, UnsignedAbs};
use std::{fmt, str::FromStr};

// Limits that keep nested powers and products from growing without bound.
const DEEPEST: usize = 32;
const HIGHEST_POWER: u32 = 64;
const MOST_TERMS: usize = 300;
const MOST_BITS: usize = 1 << 14;

/// Why a text is not a closed form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(String);

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ParseError {}

/// Takes integers, `pi`, `EulerGamma` or `gamma`, `zeta(N)`, `log(N)`, `sqrt(N)`, `+ - * / ^ **` and brackets.
impl FromStr for ClosedForm {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let mut reader = Reader { rest: text.trim(), depth: 0 };
        let whole =
            reader.sum().and_then(|form| if reader.rest.is_empty() { Ok(form) } else { Err("expected an operator") });
        whole.map_err(|cause| {
            let place = if reader.rest.is_empty() { "the end".to_owned() } else { format!("{:?}", reader.rest) };
            ParseError(format!("cannot read {text:?}: {cause} at {place}"))
        })
    }
}

type Parsed<T> = Result<T, &'static str>;

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn take(&mut self, wanted: fn(&char) -> bool) -> &'a str {
        let (token, rest) = self.rest.split_at(self.rest.find(|c| !wanted(&c)).unwrap_or(self.rest.len()));
        self.rest = rest.trim_start();
        token
    }

    fn sum(&mut self) -> Parsed<ClosedForm> {
        let mut sum = if self.rest.starts_with(['+', '-']) { ClosedForm::default() } else { self.product()? };
        while self.rest.starts_with(['+', '-']) {
            let negative = !self.eat("+") && self.eat("-");
            sum = if negative { sum - self.product()? } else { sum + self.product()? };
        }
        Ok(sum)
    }

    fn product(&mut self) -> Parsed<ClosedForm> {
        let mut product = self.power()?;
        while self.rest.starts_with(['*', '/']) {
            let divide = !self.eat("*") && self.eat("/");
            let factor = self.power()?;
            product = multiply(product, if divide { invert(&factor)? } else { factor })?;
        }
        Ok(product)
    }

    fn power(&mut self) -> Parsed<ClosedForm> {
        let base = self.atom()?;
        if !self.eat("**") && !self.eat("^") {
            return Ok(base);
        }
        let base = if self.eat("-") { invert(&base)? } else { base };
        let power = self.take(char::is_ascii_digit).parse().ok().filter(|&power| power <= HIGHEST_POWER);
        (0..power.ok_or("expected a whole power up to 64")?)
            .try_fold(Rational::ONE.into(), |result, _| multiply(result, base.clone()))
    }

    fn atom(&mut self) -> Parsed<ClosedForm> {
        if self.eat("(") {
            self.depth += 1;
            let inner = if self.depth > DEEPEST { Err("too many brackets") } else { self.sum() }?;
            self.depth -= 1;
            return if self.eat(")") { Ok(inner) } else { Err("expected )") };
        }
        if let Ok(integer) = self.take(char::is_ascii_digit).parse::<Integer>() {
            return Ok(Rational::from(integer).into());
        }
        let start = self.rest;
        match self.take(char::is_ascii_alphabetic).to_ascii_lowercase().as_str() {
            "pi" => Ok(ClosedForm::pi()),
            "eulergamma" | "gamma" => Ok(ClosedForm::euler_gamma()),
            "log" | "ln" => self.argument().map(ClosedForm::log),
            "sqrt" => self.argument().map(ClosedForm::sqrt),
            "zeta" => match self.argument()? {
                s @ 2..=HIGHEST_POWER => Ok(ClosedForm::zeta(s)),
                _ => Err("zeta takes an integer from 2 to 64"),
            },
            _ => {
                self.rest = start;
                Err("expected an integer, pi, EulerGamma, zeta(N), log(N) or sqrt(N)")
            }
        }
    }

    fn argument(&mut self) -> Parsed<u32> {
        let opened = self.eat("(") || self.eat("[");
        let value = self.take(char::is_ascii_digit).parse().ok().filter(|&n| n > 0);
        value.filter(|_| opened && (self.eat(")") || self.eat("]"))).ok_or("expected a positive integer in brackets")
    }
}

fn invert(divisor: &ClosedForm) -> Parsed<ClosedForm> {
    divisor.inverse().ok_or("division by zero or by a sum")
}

fn multiply(left: ClosedForm, right: ClosedForm) -> Parsed<ClosedForm> {
    let too_large = |form: &ClosedForm| {
        form.0.len() > MOST_TERMS
            || form.0.keys().flat_map(|product| product.values()).any(|power| power.unsigned_abs() > HIGHEST_POWER)
            || form.0.values().any(|c| c.numerator().unsigned_abs().bit_len() + c.denominator().bit_len() > MOST_BITS)
    };
    if too_large(&left) || too_large(&right) { Err("the expression is too large") } else { Ok(left * right) }
}
