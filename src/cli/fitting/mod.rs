//! The fitting commands.

mod expand;
mod fit;
mod identify;
mod order;
mod reproduce;

use crate::Error;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Fit post-Newtonian coefficients to the orbits of a store
    #[command(after_help = fit::EXAMPLES)]
    Fit(fit::Arguments),
    /// Find a number's exact form by PSLQ, or say that none is found
    #[command(after_help = identify::EXAMPLES)]
    Identify(identify::Arguments),
    /// Compute, fit and identify the paper's coefficients, and go on to 10PN
    #[command(after_help = reproduce::EXAMPLES)]
    Reproduce(reproduce::Arguments),
    /// Compute a flux's series to any order and power of e, with or without spin, and confirm each coefficient
    #[command(after_help = expand::EXAMPLES)]
    Expand(expand::Arguments),
}

pub fn run(command: Command) -> Result<(), Error> {
    match command {
        Command::Fit(arguments) => fit::run(arguments),
        Command::Identify(arguments) => identify::run(arguments),
        Command::Reproduce(arguments) => reproduce::run(arguments),
        Command::Expand(arguments) => expand::run(arguments),
    }
}
