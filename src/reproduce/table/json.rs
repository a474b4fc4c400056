//! The format of `coefficients.json`.

use super::{Table, digits};
use crate::Error;
use emri_flux_asymptotics::closed_form::ClosedForm;
use emri_flux_asymptotics::fitting::{Coefficient, Term};
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::path::Path;

/// What is read back of an entry.
#[derive(Deserialize)]
struct Entry {
    pn: f64,
    log_power: u32,
    e_power: u32,
    exact: Option<String>,
}

/// The bare list that `reproduce` writes, or the object that `fit --json` prints.
#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a list of {pn, log_power, e_power, exact}")]
enum File {
    List(Vec<Entry>),
    Object { coefficients: Vec<Entry> },
}

impl Table {
    /// A list of `{pn, log_power, e_power, value, digits, exact}`. A coefficient that vanishes also has `bound`, and
    /// one that PSLQ identified has `chance`.
    pub fn to_json(&self) -> Value {
        self.coefficients.iter().map(entry).collect()
    }

    /// The exact forms in a JSON file of coefficients, by term and power of e.
    pub fn read_exact_forms(path: &Path) -> Result<BTreeMap<(Term, u32), ClosedForm>, Error> {
        let refused = |cause: String| Error::refused(format!("{}: {cause}", path.display()));
        let file = std::fs::File::open(path).map_err(|cause| refused(cause.to_string()))?;
        let read = serde_json::from_reader(std::io::BufReader::new(file));
        let (File::List(entries) | File::Object { coefficients: entries }) =
            read.map_err(|cause| refused(cause.to_string()))?;
        let mut forms = BTreeMap::new();
        for (Entry { pn, log_power, e_power, exact }, place) in entries.into_iter().zip(1..) {
            let term = Term { twice_pn: (2.0 * pn) as u32, log_power };
            if term.pn() != pn || e_power % 2 == 1 {
                return Err(refused(format!("entry {place}: pn must be a multiple of 0.5 and e_power even")));
            }
            if let Some(text) = exact {
                forms
                    .insert((term, e_power), text.parse().map_err(|cause| refused(format!("entry {place}: {cause}")))?);
            }
        }
        Ok(forms)
    }
}

fn entry(coefficient: &Coefficient) -> Value {
    let (term, digits) = (coefficient.term, digits(coefficient));
    let vanishes = coefficient.log10_bound.is_some();
    let mut entry = json!({
        "pn": term.pn(),
        "log_power": term.log_power,
        "e_power": coefficient.e_power,
        "value": if vanishes { "0".to_owned() } else { coefficient.estimate.value().to_decimal(digits) },
        "digits": digits,
        "exact": coefficient.exact.as_ref().map(ToString::to_string),
    });
    if vanishes {
        entry["bound"] = format!("1e-{digits}").into();
    }
    if let Some(chance) = coefficient.log10_chance {
        entry["chance"] = format!("1e{}", chance.ceil()).into();
    }
    entry
}
