//! The analysis commands.

mod airy;
mod enhancement;
mod pn;
mod residuals;
mod series;
mod table;

use crate::Error;

#[derive(clap::Subcommand)]
pub enum Command {
    /// The exact series in e^2 of an enhancement function
    Series(series::Args),
    /// The value of an enhancement function at any 0 <= e < 1
    Enhancement(enhancement::Args),
    /// How the enhancement functions and their Bessel sums grow as e -> 1
    Airy(airy::Args),
    /// The post-Newtonian energy flux at infinity, through 7PN
    Pn(pn::Args),
    /// The computed flux less the post-Newtonian model, order after order
    Residuals(residuals::Args),
}

pub fn run(command: Command) -> Result<(), Error> {
    match command {
        Command::Series(args) => series::run(args),
        Command::Enhancement(args) => enhancement::run(args),
        Command::Airy(args) => airy::run(args),
        Command::Pn(args) => pn::run(args),
        Command::Residuals(args) => residuals::run(args),
    }
}
