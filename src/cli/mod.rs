//! The `emri-flux` program, and the parts of it that a driver with its own workers, such as the MPI one, builds on.

mod analysis;
mod common;
mod evolve;
mod fitting;
mod geometry;
mod grid;
mod numbers;
mod solve;
mod spectrum;

pub use grid::{GridReport, GridRequest};

use crate::Error;
use clap::{Parser, Subcommand};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  emri-flux flux --p 1e20 --e 0.1 --digits 200
  emri-flux flux --p 10 --e 0.5 --horizon --json
  emri-flux flux --a 0.9 --p 6 --e 0.3 --x 0.5 --digits 8
  emri-flux inspiral --a 0.9 --p 10 --e 0.4 --mass-ratio 1e-5 --plot path.svg
  emri-flux mode --p 10 --e 0.5 --l 2 --m 2 --n 1 --digits 30

Units are G = c = M = 1: energy flux in (mu/M)^2, angular momentum flux in mu^2/M.
Numbers are exact, and may be written 0.1, 1e20, 1.0D+20, 1/3 or 10^10.5.
Exit 2 is refused input; exit 1 is a result that could not reach its digits, or a file error.";

/// Gravitational-wave flux from bound orbits round a black hole, to any number of digits.
#[derive(Parser)]
#[command(name = "emri-flux", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Solve(solve::Command),
    #[command(flatten)]
    Geometry(geometry::Command),
    #[command(flatten)]
    Evolve(evolve::Command),
    #[command(flatten)]
    Analysis(analysis::Command),
    #[command(flatten)]
    Grid(grid::Command),
    #[command(flatten)]
    Fitting(fitting::Command),
}

fn run(command: Command) -> Result<(), Error> {
    match command {
        Command::Solve(command) => solve::run(command),
        Command::Geometry(command) => geometry::run(command),
        Command::Evolve(command) => evolve::run(command),
        Command::Analysis(command) => analysis::run(command),
        Command::Grid(command) => grid::run(command),
        Command::Fitting(command) => fitting::run(command),
    }
}

/// Runs the command that the arguments of this process name.
pub fn main() -> ExitCode {
    conclude(run(Cli::parse_from(GridRequest::command_line()).command))
}

/// Writes the error, if there is one, to standard error, and gives the exit code.
pub fn conclude(outcome: Result<(), Error>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    common::warn(&format!("error: {error}"));
    error.kind().exit_code().into()
}
