//! The `export` command.

use super::report;
use crate::cli::common::{print_with, spinner};
use crate::grid::{Record, Records};
use crate::{Error, output_file};
use serde_json::Value;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
p and e are decimals, and p_exact and e_exact are the inputs as they were written.
Units: G = c = M = 1; energy flux in (mu/M)^2 and angular momentum flux in mu^2/M.

Examples:
  emri-flux export paper.jsonl --out paper.csv
  emri-flux export paper.jsonl --json | jq '.[].energy_infinity'";

/// The same for every store, so that scripts can count on them.
const COLUMNS: [&str; 18] = [
    "p",
    "e",
    "omega_r",
    "omega_phi",
    "y",
    "energy_infinity",
    "angular_momentum_infinity",
    "energy_horizon",
    "angular_momentum_horizon",
    "energy_total",
    "angular_momentum_total",
    "modes",
    "l_max",
    "relative_error",
    "digits",
    "p_exact",
    "e_exact",
    "program_version",
];
/// Enough to give the nearest double, so that few digits of flux do not blur the orbit.
const LEAST_INPUT_DIGITS: u32 = 17;

#[derive(clap::Args)]
pub struct Export {
    /// The store to read; a run may be writing to it
    store: PathBuf,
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
        let records = spinner(|| Records::open(&self.store))?;
        report::warn_of_damage(&self.store, records.damaged_lines());
        let named_json = self.out.as_deref().and_then(Path::extension).is_some_and(|x| x.eq_ignore_ascii_case("json"));
        let rows = records.map(|record| row(&record.map_err(io::Error::other)?));
        let write =
            |to: &mut dyn Write| if self.json || named_json { write_json(rows, to) } else { write_csv(rows, to) };
        match &self.out {
            Some(path) => spinner(|| output_file::write(path, write)),
            // Rows on a terminal are progress enough, and a spinner would cut into them.
            None if io::stdout().is_terminal() => print_with(write),
            None => spinner(|| print_with(write)),
        }
    }
}

/// A record's value in each column; null where it has none.
fn row(record: &Record) -> io::Result<[Value; COLUMNS.len()]> {
    let mut fields = serde_json::to_value(record)?;
    for (name, exact_name, number) in [("p", "p_exact", &record.p), ("e", "e_exact", &record.e)] {
        fields[exact_name] = number.to_string().into();
        fields[name] = number.to_real(record.digits.max(LEAST_INPUT_DIGITS)).as_str().into();
    }
    Ok(COLUMNS.map(|name| fields[name].take()))
}

fn write_csv(rows: impl Iterator<Item = io::Result<[Value; COLUMNS.len()]>>, to: impl Write) -> io::Result<()> {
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
    csv.write_record(COLUMNS).map_err(unwrap_io)?;
    for row in rows {
        csv.write_record(row?.map(cell)).map_err(unwrap_io)?;
    }
    csv.flush()
}

fn write_json(rows: impl Iterator<Item = io::Result<[Value; COLUMNS.len()]>>, mut to: impl Write) -> io::Result<()> {
    write!(to, "[")?;
    for (index, row) in rows.enumerate() {
        let object: Value = COLUMNS.into_iter().zip(row?).collect();
        write!(to, "{}\n{object}", if index == 0 { "" } else { "," })?;
    }
    writeln!(to, "\n]")
}
