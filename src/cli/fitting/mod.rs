//! The fitting commands.

use emri_flux::Error;

#[derive(clap::Subcommand)]
pub enum Command {}

pub fn run(command: Command) -> Result<(), Error> {
    match command {}
}
