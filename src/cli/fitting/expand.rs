//! `expand`: a series to any order, on grids that are chosen for it.

use super::order;
use crate::Error;
use crate::cli::common::{self, FluxName, Run, print, print_record, progress_bar, show_fraction, spinner};
use crate::reproduce::{Expanded, Expansion, Goal, Spin};
use serde_json::json;
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  emri-flux expand --order 4 --e-power 4 --a 0.5 --out try       in seconds
  emri-flux expand --order 11 --e-power 14 --out beyond          past the published series
  emri-flux expand --order 9 --e-power 10 --a 0.9 --out spin

Each coefficient is fitted on two grids that share no orbit, and has only the digits on which they agree. It must also
lower the residual of orbits that neither has. A run that was stopped goes on from its last orbit when the command is
repeated. `pn --coefficients` sums the result.";

#[derive(clap::Args)]
pub struct Arguments {
    /// The highest PN order, such as 4 or 10.5
    #[arg(long, value_name = "N", value_parser = order::twice_pn, allow_hyphen_values = true)]
    order: u32,
    /// The highest power of e, which is even
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    e_power: u32,
    /// The flux
    #[arg(long, value_enum, default_value = "energy-infinity")]
    quantity: FluxName,
    #[command(flatten)]
    spin: common::Spin,
    /// The fewest significant digits of any coefficient
    #[arg(long, value_name = "D", default_value_t = 10, allow_hyphen_values = true)]
    digits: u32,
    /// The folder for the orbits and the coefficients
    #[arg(long, value_name = "DIR", default_value = "expansion")]
    out: PathBuf,
    /// Show the grids and the CPU time that they still need, and compute nothing
    #[arg(long)]
    dry_run: bool,
    /// Print the summary as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    run: Run,
}

pub fn run(arguments: Arguments) -> Result<(), Error> {
    let mut goal = Goal::new(arguments.order, arguments.e_power);
    (goal.quantity, goal.digits) = (arguments.quantity.into(), arguments.digits);
    goal.spin = Spin::new(arguments.spin.a(), arguments.spin.x())?;
    let expansion = spinner(|| Expansion::new(&arguments.out, &goal, &arguments.run.options(goal.digits)))?;
    if arguments.dry_run {
        return print_plan(&expansion, arguments.json);
    }
    let bar = progress_bar();
    let found = expansion.run(|fraction, stage| {
        show_fraction(&bar, fraction);
        bar.set_message(stage.to_owned());
    });
    bar.finish_and_clear();
    let found @ Expanded { coefficients, exact, least_digits, least_fall, .. } = &found?;
    if arguments.json {
        return print_record(found, true);
    }
    print(&format!(
        "{}\n\n{coefficients} coefficients, {exact} of them exact, are in {}. Two grids agree on {least_digits} digits \
         or more of each, and each lowers the residual of unseen orbits by {least_fall} digits or more.",
        found.table.to_text(),
        arguments.out.display()
    ))
}

fn print_plan(expansion: &Expansion, json: bool) -> Result<(), Error> {
    let (grids, seconds) = (expansion.grids(), expansion.seconds().ceil() as u64);
    let lines = grids.map(|grid| format!("{:7} --p {} --e {} --digits {}", grid.name, grid.p, grid.e, grid.digits));
    print(&match json {
        true => json!({ "grids": grids, "cpu_seconds": seconds }).to_string(),
        false => format!("{}\nAbout {seconds} CPU seconds remain.", lines.join("\n")),
    })
}
