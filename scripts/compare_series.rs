//! Compares fitted coefficients with a table of published ones, which no fit ever reads.
//!
//! ```sh
//! cargo run --release --example compare_series -- published.tsv paper/coefficients.json
//! ```
//!
//! Each line of the table has the order, the power of log y, the power of e, the digits that the source claims, and
//! the coefficient. A header and lines that start with `#` are passed over. The exit code is 1 if anything differs.

use emri_flux::Error;
use emri_flux::reproduce::Table;
use emri_flux_asymptotics::fitting::{Coefficient, Estimate, Term};
use emri_flux_asymptotics::real::BigReal;
use std::collections::BTreeMap;
use std::path::Path;
use std::process::ExitCode;

/// Tables end their decimals by cutting as well as by rounding, and their stated digits can be one too many.
const DOUBTFUL_DIGITS: u32 = 1;
/// More than any fit has.
const MOST_DIGITS: u32 = 1200;

type Published = BTreeMap<(Term, u32), Estimate>;

fn read_line(line: &str) -> Option<((Term, u32), Estimate)> {
    let [pn, log_power, e_power, digits, value] = line.split_whitespace().collect::<Vec<_>>().try_into().ok()?;
    let (pn, digits) = (pn.parse::<f64>().ok()?, digits.parse::<f64>().ok()?);
    let term = Some(Term { twice_pn: (2.0 * pn) as u32, log_power: log_power.parse().ok()? })
        .filter(|term| term.pn() == pn)?;
    let digits = (digits as u32).min(MOST_DIGITS);
    let value = BigReal::parse(value, 4 * digits as usize + 64)?;
    Some(((term, e_power.parse().ok()?), Estimate::with_digits(value, digits.saturating_sub(DOUBTFUL_DIGITS))))
}

fn read_published(path: &Path) -> Result<Published, Error> {
    let text = std::fs::read_to_string(path).map_err(|cause| Error::io(path, cause))?;
    let lines = text.trim_start_matches('\u{feff}').lines().map(str::trim).zip(1..);
    let rows = lines.filter(|(line, _)| !line.is_empty() && !line.starts_with('#'));
    let unreadable =
        |place| Error::refused(format!("{}, line {place}: expected pn, k, j, digits and c", path.display()));
    let rows = rows.skip_while(|(line, _)| line.starts_with(char::is_alphabetic));
    rows.map(|(line, place)| read_line(line).ok_or_else(|| unreadable(place))).collect()
}

/// Whether our digits, and our exact form, lie within the errors of both.
fn agrees(ours: &Coefficient, theirs: &Estimate) -> bool {
    let distance = (ours.estimate.value() - theirs.value()).log10_abs();
    let (small, large) = (ours.estimate.log10_error(), theirs.log10_error());
    let both = small.max(large) + (1.0 + 10f64.powf(-(small - large).abs())).log10();
    distance <= both && ours.exact.as_ref().is_none_or(|form| theirs.admits(&form.value(theirs.value().bits())))
}

/// Whether all agree.
fn compare(published: &Published, path: &Path) -> Result<bool, Error> {
    let table = Table::read(path, None)?;
    let pairs: Vec<(&Coefficient, &Estimate)> = table
        .coefficients()
        .iter()
        .filter_map(|ours| Some((ours, published.get(&(ours.term, ours.e_power))?)))
        .collect();
    let different: Vec<_> = pairs.iter().filter(|(ours, theirs)| !agrees(ours, theirs)).collect();
    for (ours, theirs) in &different {
        let [our_value, their_value] = [&ours.estimate, theirs].map(|c| c.value().to_decimal(c.digits().clamp(1, 40)));
        println!("{} e^{}: ours is {our_value}, and the table's {their_value}", ours.term, ours.e_power);
    }
    println!(
        "{}: the table has {} of its {} coefficients, {} of them with an exact form here; {} differ",
        path.display(),
        pairs.len(),
        table.coefficients().len(),
        pairs.iter().filter(|(ours, _)| ours.exact.is_some()).count(),
        different.len()
    );
    Ok(!pairs.is_empty() && different.is_empty())
}

fn run(arguments: &[String]) -> Result<bool, Error> {
    let [table, files @ ..] = arguments else { return Err(usage()) };
    let published = read_published(Path::new(table))?;
    let verdicts = files.iter().map(|file| compare(&published, Path::new(file))).collect::<Result<Vec<_>, _>>()?;
    verdicts.into_iter().reduce(|all, one| all && one).ok_or_else(usage)
}

fn usage() -> Error {
    Error::refused("give the published table, and then one or more JSON files of coefficients")
}

fn main() -> ExitCode {
    match run(&std::env::args().skip(1).collect::<Vec<_>>()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            error.kind().exit_code().into()
        }
    }
}

#[test]
fn a_wrong_digit_or_form_is_found() {
    let (key, theirs) = read_line("1.5\t0\t0\t20\t12.566370614359172954").unwrap();
    let ours = |text, form: &str| {
        let mut ours = Coefficient::new(key.0, key.1, Estimate::parse(text).unwrap());
        ours.exact = form.parse().ok();
        agrees(&ours, &theirs)
    };
    assert!(ours("12.566371", "4*pi") && ours("12.566370614359172953850573533118", ""));
    assert!(!ours("12.566372", "") && !ours("12.57", "88/7"));
    assert!(read_line("1.25 0 0 20 1").is_none());
}
