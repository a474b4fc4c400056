//! The commands that run the kernel: `flux`, `mode`, `radial` and `field`.

use super::common::{BasisName, Multipole, Orbit, Output, Run, Spin, cancel_on_interrupt, print_record, with_progress};
use super::spectrum::SpectrumFiles;
use crate::kerr::{self, Indices};
use crate::{Equation, Error, Method, Number, Options, Region};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Energy and angular momentum flux of an orbit, summed over all modes
    #[command(after_help = "Examples:
  emri-flux flux --p 1e20 --e 0.1 --digits 200
  emri-flux flux --p 10 --e 0.5 --horizon --spectrum modes.csv --plot modes.svg
  emri-flux flux --a 0.9 --p 6 --e 0.3 --x 0.5 --digits 8 --horizon

Energy flux is in (mu/M)^2, angular momentum flux in mu^2/M, and frequencies in 1/M.
--a or --x also gives omega_theta and the flux of Carter's constant.")]
    Flux {
        #[command(flatten)]
        spin: Spin,
        #[command(flatten)]
        orbit: Orbit,
        /// Also give the flux into the black hole, to its own digits, and the totals
        #[arg(long)]
        horizon: bool,
        /// Also give dp/dt, de/dt and dx/dt over the mass ratio, each to its own digits; it implies --horizon
        #[arg(long)]
        rates: bool,
        #[command(flatten)]
        files: SpectrumFiles,
        #[command(flatten)]
        settings: Settings,
    },
    /// Amplitude and flux of one mode (l, m, k, n), without its mirror image (l, -m, -k, -n)
    #[command(after_help = "Examples:
  emri-flux mode --p 10 --e 0.5 --l 2 --m 2 --n -5 --digits 30 --horizon
  emri-flux mode --a 0.9 --p 6 --e 0.5 --x 0.5 --l 3 --m 1 --k 2 --n 3

Energy flux is in (mu/M)^2, angular momentum flux in mu^2/M, omega in 1/M, and amplitudes in mu.
--a, --x, --k or --basis gives the amplitudes of Teukolsky's equation.")]
    Mode {
        #[command(flatten)]
        spin: Spin,
        #[command(flatten)]
        orbit: Orbit,
        #[command(flatten)]
        multipole: Multipole,
        /// Polar harmonic [default: 0]
        #[arg(long, allow_hyphen_values = true)]
        k: Option<i32>,
        /// Radial harmonic: the frequency is m omega_phi + k omega_theta + n omega_r [default on a circular orbit: 0]
        #[arg(long, allow_hyphen_values = true)]
        n: Option<i32>,
        /// The harmonics to which the strain belongs [default: spheroidal]
        #[arg(long, value_enum)]
        basis: Option<BasisName>,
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
  emri-flux radial --a 0.9 --l 2 --m 2 --omega 0.3 --r 4

Regge-Wheeler and Zerilli solutions tend to exp(-i omega r*) at the horizon (in) and exp(i omega r*) at infinity (up),
with r* = r + 2 log(r/2 - 1) if there is no spin. Teukolsky solutions, of spin -2, tend to Delta^2 exp(-i kappa r*) and
r^3 exp(i omega r*), with kappa = omega - m a/(2 r+).")]
    Radial {
        /// Spin of the black hole in M [default: 0]
        #[arg(long, allow_hyphen_values = true)]
        a: Option<Number>,
        /// Multipole, from 2
        #[arg(long, allow_hyphen_values = true)]
        l: u32,
        /// Azimuthal number, from -l to l [default: 0]
        #[arg(long, allow_hyphen_values = true)]
        m: Option<i32>,
        /// Frequency in 1/M, of either sign or 0
        #[arg(long, value_name = "W", allow_hyphen_values = true)]
        omega: Number,
        /// Boyer-Lindquist radius in M, outside the horizon
        #[arg(long, allow_hyphen_values = true)]
        r: Number,
        /// The equation to solve [default: teukolsky with --a, otherwise regge-wheeler]
        #[arg(long, value_enum)]
        equation: Option<EquationName>,
        /// Also give lambda and the incidence and reflection amplitudes, as --a and --m do
        #[arg(long)]
        amplitudes: bool,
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
        Command::Flux { spin, orbit: Orbit { p, e }, horizon, rates, files, settings } => {
            let (mut options, elements) = (settings.options(horizon), spin.is_given().then(|| spin.elements(&p, &e)));
            (options.rates, options.spectrum) = (rates, files.check()?);
            options.cancel = cancel_on_interrupt();
            let flux = with_progress(options, |options| match &elements {
                Some(elements) => kerr::flux(elements, options),
                None => crate::flux(&p, &e, options),
            })?;
            // The result is printed first, so that a file that cannot be written does not lose it.
            print_record(&flux, settings.output.json)?;
            files.write(&flux.spectrum, &elements.map_or(format!("p = {p}, e = {e}"), |elements| elements.to_string()))
        }
        Command::Mode {
            spin,
            orbit: Orbit { p, e },
            multipole: Multipole { l, m },
            k,
            n,
            basis,
            horizon,
            settings,
        } => {
            let (mut options, json) = (settings.options(horizon), settings.output.json);
            options.basis = basis.map(Into::into).unwrap_or_default();
            let n = n
                .or(e.value().is_zero().then_some(0))
                .ok_or_else(|| Error::refused("an eccentric orbit needs the radial harmonic --n"))?;
            if !spin.is_given() && k.is_none() && basis.is_none() {
                return print_record(&with_progress(options, |options| crate::mode(&p, &e, l, m, n, options))?, json);
            }
            let (elements, indices) = (spin.elements(&p, &e), Indices { l, m, k: k.unwrap_or(0), n });
            print_record(&with_progress(options, |options| kerr::mode(&elements, indices, options))?, json)
        }
        Command::Radial { a, l, m, omega, r, equation, amplitudes, settings } => {
            let (options, json) = (settings.options(false), settings.output.json);
            let equation = match (equation, &a) {
                (Some(EquationName::ReggeWheeler), _) | (None, None) => Equation::ReggeWheeler,
                (Some(EquationName::Zerilli), _) => Equation::Zerilli,
                (Some(EquationName::Teukolsky), _) | (None, Some(_)) => Equation::Teukolsky,
            };
            if a.is_none() && m.is_none() && !amplitudes {
                return print_record(
                    &with_progress(options, |options| crate::radial(equation, l, &omega, &r, options))?,
                    json,
                );
            }
            let (a, multipole) = (a.unwrap_or(0.into()), (l, m.unwrap_or(0)));
            print_record(
                &with_progress(options, |options| kerr::radial(equation, &a, multipole, &omega, &r, options))?,
                json,
            )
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
