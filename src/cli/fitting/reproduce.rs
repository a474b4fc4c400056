//! `reproduce`: the paper from orbits to report.

use crate::Error;
use crate::cli::common::{Run, print, progress_bar, show_fraction};
use crate::reproduce::{self, Scope};
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  emri-flux reproduce --out paper           through 10PN, in minutes
  emri-flux reproduce --quick --out try     through 4PN, in seconds

Open report.html in the folder. A run that was stopped goes on from its last orbit when the command is repeated.";

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder for the orbits, the coefficients, the figures and the report
    #[arg(long, value_name = "DIR", default_value = "reproduction")]
    out: PathBuf,
    /// Go only through 4PN and the first powers of e
    #[arg(long)]
    quick: bool,
    /// Print the summary as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    run: Run,
}

pub fn run(arguments: Arguments) -> Result<(), Error> {
    let scope = if arguments.quick { Scope::Quick } else { Scope::Full };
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
