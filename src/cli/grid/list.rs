//! `grid --list`.

use super::export::rounded_input;
use crate::cli::common::{Output, print_with};
use crate::grid::Orbit;
use crate::kerr::Elements;
use crate::{Error, Number};
use serde_json::json;
use std::io::{self, Write};

/// Prints the orbits as they were understood: as an orbit file, or as one JSON object.
pub fn print(orbits: &[Orbit], Output { digits, json }: &Output) -> Result<(), Error> {
    print_with(|out| if *json { write_json(orbits, *digits, out) } else { write_table(orbits, out) })
}

fn write_table(orbits: &[Orbit], out: &mut dyn Write) -> io::Result<()> {
    let kerr = orbits.iter().any(Orbit::is_kerr);
    writeln!(out, "{}", if kerr { "a,p,e,x" } else { "p,e" })?;
    orbits.iter().map(Orbit::elements).try_for_each(|Elements { a, p, e, x }| {
        if kerr { writeln!(out, "{a},{p},{e},{x}") } else { writeln!(out, "{p},{e}") }
    })
}

fn write_json(orbits: &[Orbit], digits: u32, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "{{\"orbits\":[")?;
    for (index, Elements { a, p, e, x }) in orbits.iter().map(Orbit::elements).enumerate() {
        let [a, p, e, x] = [a, p, e, x].map(|number| decimal(&number, digits));
        write!(out, "{}{}", if index == 0 { "" } else { "," }, json!({ "a": a, "p": p, "e": e, "x": x }))?;
    }
    writeln!(out, "]}}")
}

/// A decimal as it was written, and any other number, such as `1/3`, to the digits of an export.
fn decimal(number: &Number, digits: u32) -> String {
    let text = number.to_string();
    if text.parse::<f64>().is_ok() { text } else { rounded_input(number, digits).to_string() }
}
