//! The command line: parsing, dispatch and exit codes.

mod analysis;
mod common;
mod fitting;
mod grid;

use clap::{Parser, Subcommand};
use emri_flux::{Error, ErrorKind};
use std::process::ExitCode;

/// Gravitational-wave flux from eccentric orbits round a Schwarzschild black hole, to any number of digits.
#[derive(Parser)]
#[command(name = "emri-flux", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Analysis(analysis::Command),
    #[command(flatten)]
    Grid(grid::Command),
    #[command(flatten)]
    Fitting(fitting::Command),
}

fn run(command: Command) -> Result<(), Error> {
    match command {
        Command::Analysis(command) => analysis::run(command),
        Command::Grid(command) => grid::run(command),
        Command::Fitting(command) => fitting::run(command),
    }
}

pub fn main() -> ExitCode {
    let Err(error) = run(Cli::parse().command) else { return ExitCode::SUCCESS };
    common::warn(&format!("error: {error}"));
    ExitCode::from(match error.kind() {
        ErrorKind::Refused => 2,
        ErrorKind::Cancelled => 130,
        _ => 1,
    })
}
