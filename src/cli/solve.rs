//! The commands that run the kernel: `flux`, `mode`, `radial` and `field`.

use super::common::{Output, Run, cancel_on_interrupt, print_record, with_progress};
use super::spectrum::SpectrumFiles;
use crate::{Equation, Error, Method, Number, Options, Region};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Energy and angular momentum flux of an orbit, summed over all modes
    #[command(after_help = "Examples:
  emri-flux flux --p 1e20 --e 0.1 --digits 200
  emri-flux flux --p 10 --e 0.5 --horizon --spectrum modes.csv --plot modes.svg

Energy flux is in (mu/M)^2, angular momentum flux in mu^2/M, and frequencies in 1/M.")]
    Flux {
        #[command(flatten)]
        orbit: Orbit,
        /// Also give the flux into the black hole, to its own digits, and the totals
        #[arg(long)]
        horizon: bool,
        #[command(flatten)]
        files: SpectrumFiles,
        #[command(flatten)]
        settings: Settings,
    },
    /// Amplitude and flux of one mode (l, m, n), without its mirror image (l, -m, -n)
    #[command(after_help = "Example:
  emri-flux mode --p 10 --e 0.5 --l 2 --m 2 --n -5 --digits 30 --horizon

Energy flux is in (mu/M)^2, angular momentum flux in mu^2/M, omega in 1/M, and amplitudes in mu.")]
    Mode {
        #[command(flatten)]
        orbit: Orbit,
        #[command(flatten)]
        multipole: Multipole,
        /// Radial harmonic: the frequency is m omega_phi + n omega_r
        #[arg(long, allow_hyphen_values = true)]
        n: i32,
        /// Also give the amplitude and flux at the horizon
        #[arg(long)]
        horizon: bool,
        #[command(flatten)]
        settings: Settings,
    },
    /// The renormalised angular momentum and both homogeneous solutions at one radius
    #[command(after_help = "Examples:
  emri-flux radial --l 2 --omega 0.1 --r 10 --digits 60
  emri-flux radial --l 25 --omega -6 --r 10 --equation teukolsky

Regge-Wheeler and Zerilli solutions tend to exp(-i omega r*) at the horizon (in) and exp(i omega r*) at infinity (up),
with r* = r + 2 log(r/2 - 1). Teukolsky solutions, of spin -2, tend to r^4 f^2 and r^3 times those.")]
    Radial {
        /// Multipole, from 2
        #[arg(long, allow_hyphen_values = true)]
        l: u32,
        /// Frequency in 1/M, of either sign
        #[arg(long, value_name = "W", allow_hyphen_values = true)]
        omega: Number,
        /// Schwarzschild radius in M, above 2
        #[arg(long, allow_hyphen_values = true)]
        r: Number,
        /// The equation to solve
        #[arg(long, value_enum, default_value = "regge-wheeler")]
        equation: EquationName,
        #[command(flatten)]
        settings: Settings,
    },
    /// The master function Psi_lm(t, r) and its r derivative, by extended homogeneous solutions
    #[command(after_help = "Example:
  emri-flux field --p 10 --e 0.2 --l 2 --m 2 --t 50 --r 30

Psi is the Zerilli-Moncrief function for even l + m and the Cunningham-Price-Moncrief function for odd, in units of mu.")]
    Field {
        #[command(flatten)]
        orbit: Orbit,
        #[command(flatten)]
        multipole: Multipole,
        /// Schwarzschild time in M, from periastron
        #[arg(long, allow_hyphen_values = true)]
        t: Number,
        /// Schwarzschild radius in M, above 2
        #[arg(long, allow_hyphen_values = true)]
        r: Number,
        /// Sum the solution of this side of the particle, wherever r is [default: the side that r is on]
        #[arg(long, value_enum)]
        side: Option<Side>,
        #[command(flatten)]
        settings: Settings,
    },
}

#[derive(clap::Args)]
pub struct Orbit {
    /// Semi-latus rectum in M: above 6 + 2e, or above 3 for a circular orbit
    #[arg(long, allow_hyphen_values = true)]
    p: Number,
    /// Eccentricity, from 0 to 0.95
    #[arg(long, allow_hyphen_values = true)]
    e: Number,
}

#[derive(clap::Args)]
pub struct Multipole {
    /// Multipole, from 2
    #[arg(long, allow_hyphen_values = true)]
    l: u32,
    /// Azimuthal number, from -l to l
    #[arg(long, allow_hyphen_values = true)]
    m: i32,
}

#[derive(clap::Args)]
pub struct Settings {
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    run: Run,
    /// How radial solutions are found
    #[arg(long, value_enum, default_value = "auto")]
    method: MethodName,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum EquationName {
    ReggeWheeler,
    Zerilli,
    Teukolsky,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodName {
    Auto,
    Mst,
    MstPowers,
    Taylor,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Side {
    Outside,
    Inside,
}

impl Settings {
    fn options(&self, horizon: bool) -> Options {
        let mut options = self.run.uninterrupted(self.output.digits);
        options.horizon = horizon;
        options.method = match self.method {
            MethodName::Auto => Method::Auto,
            MethodName::Mst => Method::Mst,
            MethodName::MstPowers => Method::MstPowers,
            MethodName::Taylor => Method::Taylor,
        };
        options
    }
}

pub fn run(command: Command) -> Result<(), Error> {
    match command {
        Command::Flux { orbit, horizon, files, settings } => {
            let mut options = settings.options(horizon);
            options.spectrum = files.check()?;
            options.cancel = cancel_on_interrupt();
            let flux = with_progress(options, |options| crate::flux(&orbit.p, &orbit.e, options))?;
            // The result is printed first, so that a file that cannot be written does not lose it.
            print_record(&flux, settings.output.json)?;
            files.write(&flux.spectrum, &format!("p = {}, e = {}", orbit.p, orbit.e))
        }
        Command::Mode { orbit, multipole: Multipole { l, m }, n, horizon, settings } => {
            let mode =
                with_progress(settings.options(horizon), |options| crate::mode(&orbit.p, &orbit.e, l, m, n, options))?;
            print_record(&mode, settings.output.json)
        }
        Command::Radial { l, omega, r, equation, settings } => {
            let equation = match equation {
                EquationName::ReggeWheeler => Equation::ReggeWheeler,
                EquationName::Zerilli => Equation::Zerilli,
                EquationName::Teukolsky => Equation::Teukolsky,
            };
            let radial =
                with_progress(settings.options(false), |options| crate::radial(equation, l, &omega, &r, options))?;
            print_record(&radial, settings.output.json)
        }
        Command::Field { orbit, multipole: Multipole { l, m }, t, r, side, settings } => {
            let side = side.map(|side| match side {
                Side::Outside => Region::Outside,
                Side::Inside => Region::Inside,
            });
            let field = with_progress(settings.options(false), |options| {
                crate::field((&orbit.p, &orbit.e), (l, m), (&t, &r), side, options)
            })?;
            print_record(&field, settings.output.json)
        }
    }
}
