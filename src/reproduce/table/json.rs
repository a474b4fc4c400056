//! The format of `coefficients.json`.

use super::{Table, digits, name};
use crate::reproduce::spin::Spin;
use crate::{Error, Number, encoding};
use emri_flux_asymptotics::closed_form::ClosedForm;
use emri_flux_asymptotics::fitting::{Coefficient, Estimate, Quantity, Term};
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;

/// A hundred times the largest table that a fit gives.
const MOST_BYTES: u64 = 64 << 20;
/// More digits than any flux has. A longer value would only be slow.
const LONGEST_VALUE: usize = 1500;
/// No coefficient is nearly this many powers of ten from 1.
const FARTHEST_PLACE: f64 = 1e5;

/// What is read back of an entry.
#[derive(Deserialize)]
struct Entry {
    pn: f64,
    log_power: u32,
    e_power: u32,
    value: Option<Value>,
    digits: Option<Value>,
    exact: Option<String>,
    #[serde(flatten)]
    label: Label,
}

/// Which series an entry belongs to. The energy flux at infinity without spin has none of these keys.
#[derive(Deserialize, PartialEq)]
struct Label {
    quantity: Option<String>,
    a: Option<String>,
    x: Option<String>,
}

impl Table {
    /// A list of `{pn, log_power, e_power, value, digits, exact}`. A coefficient that vanishes also has `bound`, and
    /// one that PSLQ identified has `chance`. Any flux but the energy at infinity is named as `quantity`, and a spin
    /// as `a` and `x`.
    pub fn to_json(&self) -> Value {
        self.coefficients.iter().map(|coefficient| self.entry(coefficient)).collect()
    }

    /// The table in a JSON file of coefficients. `quantity` names the flux of a file that does not.
    pub fn read(path: &Path, quantity: Option<Quantity>) -> Result<Self, Error> {
        let table = entries(path).and_then(|entries| {
            let label = &entries.first().ok_or("it has no coefficients")?.label;
            if entries.iter().any(|entry| entry.label != *label) {
                return Err("its entries are of different fluxes or spins".to_owned());
            }
            let table = Self::new(label.quantity(quantity)?, each(&entries, Entry::coefficient)?);
            match table
                .coefficients
                .windows(2)
                .find(|pair| (pair[0].term, pair[0].e_power) == (pair[1].term, pair[1].e_power))
            {
                Some(pair) => Err(format!("it has {} e^{} twice", pair[0].term, pair[0].e_power)),
                None => Ok(table.with_spin(label.spin().map_err(|cause| cause.to_string())?)),
            }
        });
        table.map_err(|cause| Error::refused(cause).at(path.display()))
    }

    /// The exact forms in a JSON file of coefficients, by term and power of e.
    pub fn read_exact_forms(path: &Path) -> Result<BTreeMap<(Term, u32), ClosedForm>, Error> {
        let form = |entry: &Entry| Ok(((entry.term()?, entry.e_power), entry.exact()?));
        let forms = entries(path).and_then(|entries| each(&entries, form));
        let forms = forms.map_err(|cause| Error::refused(cause).at(path.display()))?;
        Ok(forms.into_iter().filter_map(|(key, form)| Some((key, form?))).collect())
    }

    fn entry(&self, coefficient: &Coefficient) -> Value {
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
        if self.quantity != Quantity::EnergyInfinity {
            entry["quantity"] = name(self.quantity).into();
        }
        if let Some(spin) = &self.spin {
            (entry["a"], entry["x"]) = (spin.a().to_string().into(), spin.x().to_string().into());
        }
        entry
    }
}

fn entries(path: &Path) -> Result<Vec<Entry>, String> {
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes));
    if read.map_err(|cause| cause.to_string())? as u64 == MOST_BYTES {
        return Err(format!("a table of coefficients has less than {} MB", MOST_BYTES >> 20));
    }
    // PowerShell's `>` writes UTF-16, and editors add a byte-order mark.
    let text = encoding::decode(&bytes).map_err(|cause| cause.to_string())?;
    let file: Value = serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|cause| cause.to_string())?;
    // `reproduce` writes a bare list, and `fit --json` prints an object.
    let list = file.get("coefficients").unwrap_or(&file).as_array();
    let list = list.ok_or("expected a list of {pn, log_power, e_power, value, digits, exact}")?;
    each(list, |entry| Entry::deserialize(entry).map_err(|cause| cause.to_string()))
}

fn each<E, T>(entries: &[E], read: impl Fn(&E) -> Result<T, String>) -> Result<Vec<T>, String> {
    entries
        .iter()
        .zip(1..)
        .map(|(entry, place)| read(entry).map_err(|cause| format!("entry {place}: {cause}")))
        .collect()
}

impl Entry {
    fn term(&self) -> Result<Term, String> {
        let term = Term { twice_pn: (2.0 * self.pn) as u32, log_power: self.log_power };
        let is_sound = term.pn() == self.pn && self.e_power.is_multiple_of(2);
        if is_sound { Ok(term) } else { Err("pn must be a multiple of 0.5 and e_power even".to_owned()) }
    }

    fn exact(&self) -> Result<Option<ClosedForm>, String> {
        self.exact.as_deref().map(str::parse::<ClosedForm>).transpose().map_err(|cause| cause.to_string())
    }

    fn coefficient(&self) -> Result<Coefficient, String> {
        let (term, digits) =
            (self.term()?, self.digits.as_ref().and_then(Value::as_u64).ok_or("digits must be a count")?);
        if term.log_power > term.twice_pn {
            return Err(format!("no series has a {term} term"));
        }
        let text = self.value.as_ref().and_then(Value::as_str).filter(|text| text.len() <= LONGEST_VALUE);
        let written = text
            .and_then(Estimate::parse)
            .filter(|read| read.value().is_zero() || read.value().log10_abs().abs() < FARTHEST_PLACE);
        let written = written.ok_or("value must be a decimal number in quotes")?;
        let digits = digits.min(LONGEST_VALUE as u64) as u32;
        let claimed = Estimate::with_digits(written.value().clone(), digits);
        let mut coefficient = match written.value().is_zero() {
            true => Coefficient::vanishing(term, self.e_power, -f64::from(digits)),
            false if claimed.log10_error() > written.log10_error() => Coefficient::new(term, self.e_power, claimed),
            false => Coefficient::new(term, self.e_power, written),
        };
        coefficient.exact = self.exact()?;
        let bits = coefficient.estimate.value().bits();
        match &coefficient.exact {
            Some(form) if !coefficient.estimate.admits(&form.value(bits)) => Err("value and exact differ".to_owned()),
            _ => Ok(coefficient),
        }
    }
}

impl Label {
    fn quantity(&self, given: Option<Quantity>) -> Result<Quantity, String> {
        let Some(own) = &self.quantity else { return Ok(given.unwrap_or(Quantity::EnergyInfinity)) };
        match (Table::quantity_named(own).map_err(|cause| cause.to_string())?, given) {
            (named, Some(given)) if named != given => Err(format!("it is the series of {own}, not of {}", name(given))),
            (named, _) => Ok(named),
        }
    }

    fn spin(&self) -> Result<Option<Spin>, Error> {
        let read = |text: &Option<String>, default: i32| text.as_deref().map_or(Ok(Number::from(default)), str::parse);
        Spin::new(read(&self.a, 0)?, read(&self.x, 1)?)
    }
}
