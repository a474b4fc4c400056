//! `identify`: a number's exact form.

use super::order;
use crate::cli::common::{FluxName, cancel_on_interrupt, print, spinner};
use crate::cli::numbers::rounded;
use crate::precision_mark::{Mark, Unmarked};
use crate::{Error, ErrorKind};
use emri_flux_asymptotics::closed_form::{ClosedForm, Notation};
use emri_flux_asymptotics::fitting::{Basis, Estimate, NotFound, Safeguards, Term, identify};
use serde_json::json;

/// Twice what the kernel gives, and still only seconds of PSLQ with a dozen constants.
const MOST_DIGITS: u32 = 2000;

pub const EXAMPLES: &str = "\
Examples:
  emri-flux identify 26.371541950113378684807256235827664
  emri-flux identify -101.50959595974163 --term 3.5
  emri-flux identify 0.09579316106229960730272547613 --basis '1, pi^2, log(2)'
  emri-flux identify NUMBER --term 6:1 --e-power 2 --json

Give only digits that are right, or say how many are with --digits. A form needs about as many digits as its integers
have together over a common denominator, and 10% more. The exit code is 1 if no form is found.";

#[derive(clap::Args)]
pub struct Arguments {
    /// A decimal such as -1.25e3, 1.25D+3 or 1.25`40*^3, right to one unit in its last place
    #[arg(allow_hyphen_values = true)]
    number: String,
    /// Trust only the first D significant digits [default: all]
    #[arg(long, value_name = "D", value_parser = clap::value_parser!(u32).range(1..))]
    digits: Option<u32>,
    /// Constants made of pi, gamma, zeta(3), log(N) and sqrt(N), with commas between [default: 1]
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    basis: Vec<ClosedForm>,
    /// Use the constants expected in this PN term, and any of --basis; 6:2 is 6PN log^2
    #[arg(long, value_name = "ORDER[:LOG]", value_parser = order::term)]
    term: Option<Term>,
    /// The power of e of the coefficient, which sets the logarithms that --term includes
    #[arg(long, value_name = "N", default_value_t = 0, requires = "term")]
    e_power: u32,
    /// The flux that --term refers to
    #[arg(long, value_enum, default_value = "energy-infinity", requires = "term")]
    quantity: FluxName,
    /// The highest chance of a coincidence to accept
    #[arg(long, value_name = "P", default_value = "1e-6", value_parser = rounded)]
    chance: f64,
    /// The largest prime that a denominator may have; 0 allows any
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    largest_prime: u32,
    /// Print one JSON object in place of the table
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments) -> Result<(), Error> {
    let number = read_number(&arguments.number, arguments.digits)?;
    let basis = basis(&arguments)?;
    if !(arguments.chance > 0.0 && arguments.chance <= 1e-3) {
        return Err(Error::refused("--chance must lie above 0 and be at most 1e-3"));
    }
    let mut safeguards = Safeguards::default();
    safeguards.log10_chance = arguments.chance.log10();
    safeguards.largest_prime = Some(arguments.largest_prime).filter(|&limit| limit > 0);
    let names: Vec<String> = basis.constants().iter().map(ToString::to_string).collect();

    let cancel = cancel_on_interrupt();
    let relation = match spinner(|| identify(&number, &basis, &safeguards, &|| cancel.is_cancelled())) {
        Ok(relation) => relation,
        Err(cause @ NotFound::Stopped) => return Err(Error::new(ErrorKind::Cancelled, cause.to_string())),
        Err(cause) => {
            if arguments.json {
                print(&json!({ "exact": null, "reason": cause.to_string(), "basis": names }).to_string())?;
            }
            let rough = matches!(cause, NotFound::RoughDenominator(_));
            let advice = if rough { "--largest-prime raises the limit" } else { "try more digits or other constants" };
            return Err(Error::failed(format!("not found: {cause}; {advice} (basis: {})", names.join(", "))));
        }
    };
    let (form, withheld) = (&relation.form, relation.digits_withheld);
    let chance = format!("1e{}", relation.log10_chance.ceil());
    let [latex, mathematica] = [Notation::Latex, Notation::Mathematica].map(|notation| form.print(notation));
    print(&if arguments.json {
        let exact = form.to_string();
        json!({
            "exact": exact, "latex": latex, "mathematica": mathematica, "chance": chance, "digits_withheld": withheld,
            "basis": names,
        })
        .to_string()
    } else {
        format!(
            "exact        {form}\nlatex        {latex}\nmathematica  {mathematica}\nchance       {chance}\n\
             stability    found again without the last {withheld} digits\nbasis        {}",
            names.join(", ")
        )
    })
}

fn basis(arguments: &Arguments) -> Result<Basis, Error> {
    let mut constants = Vec::new();
    if let Some(term) = arguments.term {
        if arguments.e_power % 2 == 1 {
            return Err(Error::refused("--e-power must be even"));
        }
        constants = Basis::preset(arguments.quantity.into(), term, arguments.e_power)?.constants().to_vec();
    } else if arguments.basis.is_empty() {
        constants.push(emri_flux_asymptotics::Rational::ONE.into());
    }
    let added: Vec<ClosedForm> = arguments.basis.iter().filter(|c| !constants.contains(c)).cloned().collect();
    Ok(Basis::new([constants, added].concat())?)
}

/// Reads a decimal, whose digits are the fewest of those written, those of a precision mark and those `trusted`.
fn read_number(text: &str, trusted: Option<u32>) -> Result<Estimate, Error> {
    let unreadable = || Error::refused(format!("{text:?} is not a decimal number such as -1.25e3"));
    let Unmarked { text: plain, mark } = Unmarked::of(text.trim());
    let plain = plain.replace(['D', 'd', 'E'], "e").replace('−', "-");
    let (mantissa, exponent) = plain.split_once('e').unwrap_or((&plain, "0"));
    let written = mantissa.bytes().filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').count() as u32;
    let number = Estimate::parse(&format!("{mantissa}e{exponent}")).ok_or_else(unreadable)?;
    let marked = mark.map(|mark| match mark {
        Mark::Digits(digits) => digits as u32,
        Mark::Places(places) => (places + number.value().log10_abs()) as u32,
    });
    let digits = [marked, trusted].into_iter().flatten().fold(written, u32::min);
    if number.value().is_zero() {
        Err(Error::refused("the number is zero, which has no significant digits to identify"))
    } else if trusted.is_some_and(|trusted| trusted > written) {
        Err(Error::refused(format!("--digits asks for more than the {written} significant digits written")))
    } else if digits > MOST_DIGITS {
        Err(Error::refused(format!("at most {MOST_DIGITS} digits can be used; give --digits {MOST_DIGITS}")))
    } else {
        Ok(Estimate::with_digits(number.value().clone(), digits))
    }
}
