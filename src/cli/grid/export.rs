//! The `export` command.

use super::report;
use crate::cli::common::{print_with, spinner};
use crate::grid::{Groups, Record, Records};
use crate::{Error, Number, Real, output_file};
use serde_json::Value;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
p and e are decimals, and p_exact and e_exact are the inputs as they were written. A store with spin or
inclination also has a, x, a_exact, x_exact, omega_theta and the carter columns, and one with rates has p_dot,
e_dot and x_dot.
Units: G = c = M = 1; energy flux in (mu/M)^2 and angular momentum flux in mu^2/M.

Examples:
  emri-flux export paper.jsonl --out paper.csv
  emri-flux export shard-*.jsonl --out all.csv
  emri-flux export paper.jsonl --json | jq '.[].energy_infinity'";

/// The columns of every store, which scripts can count on, have this in [`COLUMNS`].
const ALWAYS: Groups = Groups { horizon: false, kerr: false, rates: false };
const KERR: Groups = Groups { kerr: true, ..ALWAYS };
const RATES: Groups = Groups { rates: true, ..ALWAYS };

/// Each column, and the groups that some record must have for it to be written.
const COLUMNS: &[(&str, Groups)] = &[
    ("a", KERR),
    ("p", ALWAYS),
    ("e", ALWAYS),
    ("x", KERR),
    ("omega_r", ALWAYS),
    ("omega_theta", KERR),
    ("omega_phi", ALWAYS),
    ("y", ALWAYS),
    ("energy_infinity", ALWAYS),
    ("angular_momentum_infinity", ALWAYS),
    ("carter_infinity", KERR),
    ("energy_horizon", ALWAYS),
    ("angular_momentum_horizon", ALWAYS),
    ("carter_horizon", KERR),
    ("energy_total", ALWAYS),
    ("angular_momentum_total", ALWAYS),
    ("carter_total", KERR),
    ("p_dot", RATES),
    ("e_dot", RATES),
    ("x_dot", RATES),
    ("modes", ALWAYS),
    ("l_max", ALWAYS),
    ("relative_error", ALWAYS),
    ("digits", ALWAYS),
    ("a_exact", KERR),
    ("p_exact", ALWAYS),
    ("e_exact", ALWAYS),
    ("x_exact", KERR),
    ("program_version", ALWAYS),
];
/// Enough to give the nearest double, so that few digits of flux do not blur the orbit.
const LEAST_INPUT_DIGITS: u32 = 17;

#[derive(clap::Args)]
pub struct Export {
    /// The stores to read, as if they were merged; a run may be writing to them
    #[arg(required = true, value_name = "STORE")]
    stores: Vec<PathBuf>,
    /// The file to write, as JSON if its name ends in .json [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Write a JSON array in place of CSV
    #[arg(long)]
    json: bool,
}

impl Export {
    pub fn run(&self) -> Result<(), Error> {
        self.out.as_deref().map(output_file::check).transpose()?;
        let records = spinner(|| Records::open_all(&self.stores))?;
        report::warn_of_damage(records.damage());
        let named_json = self.out.as_deref().and_then(Path::extension).is_some_and(|x| x.eq_ignore_ascii_case("json"));
        let present = COLUMNS.iter().filter(|(_, needed)| records.groups.covers(*needed));
        let columns: &[&str] = &present.map(|&(name, _)| name).collect::<Vec<_>>();
        let rows = records.map(|record| row(&record.map_err(io::Error::other)?, columns));
        let write = |to: &mut dyn Write| {
            if self.json || named_json { write_json(columns, rows, to) } else { write_csv(columns, rows, to) }
        };
        match &self.out {
            Some(path) => spinner(|| output_file::write(path, write)),
            // Rows on a terminal are progress enough, and a spinner would cut into them.
            None if io::stdout().is_terminal() => print_with(write),
            None => spinner(|| print_with(write)),
        }
    }
}

pub fn rounded_input(number: &Number, digits: u32) -> Real {
    number.to_real(digits.max(LEAST_INPUT_DIGITS))
}

/// A record's value in each column; null where it has none.
fn row(record: &Record, columns: &[&str]) -> io::Result<Vec<Value>> {
    let mut fields = serde_json::to_value(record)?;
    let (a, x) = (record.a.clone().unwrap_or(0.into()), record.x.clone().unwrap_or(1.into()));
    for (name, number) in [("a", &a), ("p", &record.p), ("e", &record.e), ("x", &x)] {
        fields[format!("{name}_exact")] = number.to_string().into();
        fields[name] = rounded_input(number, record.digits).as_str().into();
    }
    Ok(columns.iter().map(|name| fields[name].take()).collect())
}

fn write_csv(columns: &[&str], rows: impl Iterator<Item = io::Result<Vec<Value>>>, to: impl Write) -> io::Result<()> {
    // The csv crate's own conversion would hide that a pipe was closed.
    let unwrap_io = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(cause) => cause,
        other => io::Error::other(format!("{other:?}")),
    };
    let cell = |value: Value| match value {
        Value::Null => String::new(),
        Value::String(text) => text,
        count => count.to_string(),
    };
    let mut csv = csv::Writer::from_writer(to);
    csv.write_record(columns).map_err(unwrap_io)?;
    for row in rows {
        csv.write_record(row?.into_iter().map(cell)).map_err(unwrap_io)?;
    }
    csv.flush()
}

fn write_json(
    columns: &[&str],
    rows: impl Iterator<Item = io::Result<Vec<Value>>>,
    mut to: impl Write,
) -> io::Result<()> {
    write!(to, "[")?;
    for (index, row) in rows.enumerate() {
        let object: Value = columns.iter().copied().zip(row?).collect();
        write!(to, "{}\n{object}", if index == 0 { "" } else { "," })?;
    }
    writeln!(to, "\n]")
}
