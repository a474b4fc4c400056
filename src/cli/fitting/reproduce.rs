//! `reproduce`: the paper from orbits to report.

use crate::Error;
use crate::cli::common::{Run, print, progress_bar, show_fraction};
use crate::reproduce::{self, Scope};
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  emri-flux reproduce --out paper           through 10PN, in minutes
  emri-flux reproduce --quick --out try     through 4PN, in seconds
  emri-flux reproduce --all --out paper     also the angular momentum, and both fluxes into the black hole

Open report.html in the folder. A run that was stopped goes on from its last orbit when the command is repeated.";

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder for the orbits, the coefficients, the figures and the report
    #[arg(long, value_name = "DIR", default_value = "reproduction")]
    out: PathBuf,
    /// Go only through 4PN and the first powers of e
    #[arg(long)]
    quick: bool,
    /// Also fit the angular momentum at infinity and both fluxes into the black hole
    #[arg(long)]
    all: bool,
    /// Print the summary as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    run: Run,
}

pub fn run(arguments: Arguments) -> Result<(), Error> {
    let scope = match (arguments.quick, arguments.all) {
        (true, false) => Scope::Quick,
        (true, true) => Scope::QuickAllFluxes,
        (false, false) => Scope::Full,
        (false, true) => Scope::FullAllFluxes,
    };
    let bar = progress_bar();
    let summary = reproduce::run(&arguments.out, scope, &arguments.run.options(16), |fraction, stage| {
        show_fraction(&bar, fraction);
        bar.set_message(stage.to_owned());
    });
    bar.finish_and_clear();
    let summary = summary?;
    print(&if arguments.json {
        serde_json::to_string(&summary).map_err(|cause| Error::failed(cause.to_string()))?
    } else {
        format!("{}\nReport: {}", summary.lines().join("\n"), arguments.out.join("report.html").display())
    })
}
