//! The commands for the waves themselves and the inspiral that they drive: `amplitudes`, `inspiral` and `waveform`.

mod amplitudes;
mod inspiral;
mod table;
mod waveform;

use crate::Error;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Every complex amplitude of an orbit's strain that matters at the digits asked
    #[command(after_help = amplitudes::EXAMPLES)]
    Amplitudes(amplitudes::Amplitudes),
    /// Evolve p, e, x and the three phases at adiabatic order
    #[command(after_help = inspiral::EXAMPLES)]
    Inspiral(Box<inspiral::Evolve>),
    /// h+ and hx in any direction, of a geodesic or along an inspiral
    #[command(after_help = waveform::EXAMPLES)]
    Waveform(Box<waveform::Waves>),
}

pub fn run(command: Command) -> Result<(), Error> {
    match command {
        Command::Amplitudes(command) => command.run(),
        Command::Inspiral(command) => command.run(),
        Command::Waveform(command) => command.run(),
    }
}
