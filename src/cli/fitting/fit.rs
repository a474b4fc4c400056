//! `fit`: post-Newtonian coefficients from stores.

use super::order;
use crate::Error;
use crate::cli::common::{self, FluxName, cancel_on_interrupt, print, spinner, warn};
use crate::grid::{self, Record};
use crate::reproduce::{Source, Spin, Table};
use emri_flux_asymptotics::fitting::{Fit, Model, Search, Term};
use emri_flux_asymptotics::theory::Known;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
Examples:
  emri-flux grid --p 1e20..1e30:16:log --e 0..0.0007:8 --digits 200 --horizon --store wide.jsonl
  emri-flux fit wide.jsonl --order 4 --identify
  emri-flux fit wide.jsonl --order 5 --subtract-known --latex
  emri-flux fit wide.jsonl --order 3 --quantity angular-momentum-horizon --json

The coefficients c are those of
  flux = (32/5) sum of c y^(a + k) log(y)^j (1 - e^2)^-(a - 3/2 + k) e^n
with a = 5 for energy and 7/2 for angular momentum at infinity, and 9 and 15/2 at the horizon, or there 15/2
and 6 with spin. Energy flux is in (mu/M)^2 and angular momentum flux in mu^2/M. The fit does best when every
eccentricity has the same values of p. It takes equatorial orbits of one spin; of several, --a and --x choose.";

#[derive(clap::Args)]
pub struct Arguments {
    /// Stores written by `grid`. Each is fitted alone, and each coefficient comes from the one that gives it best
    #[arg(required = true, value_name = "STORE")]
    stores: Vec<PathBuf>,
    /// The highest PN order to report, such as 4 or 6.5; the fit itself goes as far as the orbits allow
    #[arg(long, value_name = "N", value_parser = order::twice_pn, allow_hyphen_values = true)]
    order: u32,
    /// The flux to fit
    #[arg(long, value_enum, default_value = "energy-infinity")]
    quantity: FluxName,
    #[command(flatten)]
    spin: common::Spin,
    /// Subtract the known orders, which saves values of p: through 3PN, or 2PN for the angular momentum at infinity and 2.5PN at the horizon
    #[arg(long)]
    subtract_known: bool,
    /// Check and subtract the exact forms in this JSON file, such as an earlier result of `fit --json`
    #[arg(long, value_name = "FILE")]
    known: Option<PathBuf>,
    /// Also fit a term that should vanish; 9.5:3 is 9.5PN log^3
    #[arg(long, value_name = "ORDER[:LOG]", value_parser = order::term)]
    extra_term: Vec<Term>,
    /// Look for exact forms by PSLQ, and feed each one found back into the fit
    #[arg(long)]
    identify: bool,
    /// Stop after the fit in y, and give each term's function of e, without its singular factor, at each eccentricity
    #[arg(long, conflicts_with_all = ["identify", "known", "latex", "mathematica"])]
    per_eccentricity: bool,
    /// Print one JSON object, with all the digits
    #[arg(long, group = "format")]
    json: bool,
    /// Print LaTeX
    #[arg(long, group = "format")]
    latex: bool,
    /// Print Mathematica input with precision marks
    #[arg(long, group = "format")]
    mathematica: bool,
}

pub fn run(arguments: Arguments) -> Result<(), Error> {
    let quantity = arguments.quantity.into();
    let mut model = Model::new(quantity, arguments.order)?;
    if arguments.subtract_known {
        model = model.starting_at(Known::twice_first_unknown(quantity))?;
    }
    let model = arguments.extra_term.iter().try_fold(model, |model, &term| model.with_term(term))?;
    let mut search = Search::default();
    search.identify = arguments.identify;
    search.known = arguments.known.as_deref().map(Table::read_exact_forms).transpose()?.unwrap_or_default();

    let stores = arguments.stores.iter().map(|store| spinner(|| read(store))).collect::<Result<Vec<_>, _>>()?;
    let spin = match arguments.spin.is_given() {
        true => Spin::new(arguments.spin.a(), arguments.spin.x())?,
        false => only_spin(stores.iter().flatten())?,
    };
    let model = if spin.is_some() { model.with_spin() } else { model };
    let source = Source { quantity, spin: spin.as_ref(), subtract_known: arguments.subtract_known };

    let cancel = cancel_on_interrupt();
    let stop = || cancel.is_cancelled();
    let fit = |(store, records): (&PathBuf, Vec<Record>)| fit_store(store, &records, (source, &model), &stop);
    let fits = arguments.stores.iter().zip(stores).map(fit).collect::<Result<Vec<_>, _>>()?;
    if arguments.per_eccentricity {
        return print_functions(&fits, arguments.json);
    }
    let table = Table::new(quantity, spinner(|| search.run(&fits, &stop))?).with_spin(spin);
    let missing = model.terms().into_iter().find(|&term| table.coefficients().iter().all(|c| c.term != term));
    if !table.coefficients().is_empty() {
        print(&match &arguments {
            Arguments { json: true, .. } => json!({ "coefficients": table.to_json() }).to_string(),
            Arguments { latex: true, .. } => table.to_latex(),
            Arguments { mathematica: true, .. } => table.to_mathematica(),
            _ => table.to_text(),
        })?;
    }
    missing.map_or(Ok(()), |term| Err(what_is_missing(&fits, term)))
}

fn read(store: &Path) -> Result<Vec<Record>, Error> {
    let records = grid::Records::open(store)?;
    if let lines @ [first, ..] = records.damaged_lines() {
        warn(&format!("warning: {}: {} damaged lines are left out, from line {first}", store.display(), lines.len()));
    }
    records.collect()
}

/// The spin to fit when none is named: none if any orbit has none, and otherwise that of all the equatorial orbits.
fn only_spin<'a>(records: impl Iterator<Item = &'a Record> + Clone) -> Result<Option<Spin>, Error> {
    if records.clone().all(|record| record.a.is_none()) || records.clone().any(Record::is_schwarzschild) {
        return Ok(None);
    }
    let mut spins = records.filter_map(|record| Spin::new(record.a.clone()?, record.x.clone()?).ok()?);
    let first = spins.next().ok_or_else(|| Error::refused("a fit takes equatorial orbits, and there are none"))?;
    match spins.find(|other| *other != first) {
        Some(other) => {
            Err(Error::refused(format!("there are orbits of {first} and of {other}; choose with --a and --x")))
        }
        None => Ok(Some(first)),
    }
}

fn fit_store(
    store: &Path,
    records: &[Record],
    (source, model): (Source, &Model),
    stop: &dyn Fn() -> bool,
) -> Result<Fit, Error> {
    let named = |error: Error| error.at(store.display());
    let orbits = records.iter().filter(|record| Spin::selects(source.spin, record)).count();
    if (1..records.len()).contains(&orbits) {
        let others = records.len() - orbits;
        warn(&format!("warning: {}: {others} orbits of another spin or inclination are left out", store.display()));
    }
    let fit = spinner(|| {
        let samples = source.samples(records).map_err(named)?;
        Fit::new(&samples, model, stop).map_err(|error| named(error.into()))
    })?;
    let (rows, columns) = (fit.eccentricities().len(), fit.separations());
    warn(&format!(
        "{}: fitted through {} with {} of {orbits} orbits, {columns} at each of {rows} eccentricities",
        store.display(),
        fit.last_term(),
        rows * columns
    ));
    Ok(fit)
}

/// Says which stage left a term without a digit.
fn what_is_missing(fits: &[Fit], term: Term) -> Error {
    let resolved = fits.iter().flat_map(|fit| fit.function(term)).any(|estimate| estimate.digits() > 0);
    // A circular orbit gives a term's first coefficient by itself, so with one the fault is in the fit in y.
    let has_circular = fits.iter().flat_map(Fit::eccentricities).any(|e| e.is_zero());
    Error::failed(if resolved && !has_circular {
        format!(
            "{term} cannot be expanded in e: add e = 0 at the same values of p as the other eccentricities, or more \
             and smaller eccentricities (at least 2 more than the highest power of e^2 wanted), or use \
             --per-eccentricity"
        )
    } else {
        format!(
            "no digit of {term} can be trusted: it needs more values of p, wider orbits, or more digits (at least \
             {} log10(p), and as many again as are wanted)",
            term.pn()
        )
    })
}

fn print_functions(fits: &[Fit], json: bool) -> Result<(), Error> {
    let mut entries: Vec<Value> = Vec::new();
    let mut lines = vec![format!("{:12} {:22} {:>6}  value", "term", "e", "digits")];
    let terms = fits.iter().take(1).flat_map(|fit| fit.model().terms());
    let mut missing = None;
    for term in terms {
        let points = fits.iter().flat_map(|fit| fit.eccentricities().iter().zip(fit.function(term)).rev());
        let before = entries.len();
        for (e, estimate) in points {
            let (digits, value) = (estimate.digits(), estimate.value());
            let (digits, shown, value) = match estimate.vanishes_beside(0.0).map(|bound| -bound.ceil() as u32) {
                Some(places) => (places, format!("0 ± 1e-{places}"), "0".to_owned()),
                None if digits == 0 => continue,
                None => (digits, value.to_decimal(digits.min(20)), value.to_decimal(digits)),
            };
            lines.push(format!("{term:12} {:22} {digits:6}  {shown}", e.to_decimal(16)));
            let (pn, log_power, e) = (term.pn(), term.log_power, e.to_decimal(digits.max(16)));
            entries.push(json!({ "pn": pn, "log_power": log_power, "e": e, "value": value, "digits": digits }));
        }
        missing = missing.or((entries.len() == before).then_some(term));
    }
    print(&if json { json!({ "functions": entries }).to_string() } else { lines.join("\n") })?;
    missing.map_or(Ok(()), |term| Err(what_is_missing(fits, term)))
}
