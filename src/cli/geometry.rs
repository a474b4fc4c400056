//! The commands that need no wave: `orbit` and `harmonic`.

use super::common::{Multipole, Output, Run, Spin, print, print_record, with_progress};
use crate::kerr::{self, Coefficient, Conserved, Harmonic};
use crate::{Error, Number};
use serde::Serialize;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Constants, frequencies and separatrix of an orbit; or p, e and x from E, L and Q
    #[command(after_help = "Examples:
  emri-flux orbit --a 0.9 --p 6 --e 0.5 --x 0.5 --digits 30
  emri-flux orbit --a 0.9 --energy 0.95 --angular-momentum 1.6 --carter 7.3
  emri-flux orbit --a 0.9 --e 0.5 --x 0.5

Without --p it gives the separatrix alone. Frequencies are in Boyer-Lindquist time, in 1/M.")]
    Orbit {
        #[command(flatten)]
        spin: Spin,
        /// Semi-latus rectum in M
        #[arg(long, allow_hyphen_values = true)]
        p: Option<Number>,
        /// Eccentricity, from 0 to 0.95
        #[arg(long, allow_hyphen_values = true, required_unless_present = "energy")]
        e: Option<Number>,
        /// Specific energy, in place of --p, --e and --x
        #[arg(long, value_name = "E", allow_hyphen_values = true, requires = "angular_momentum", conflicts_with_all = ["p", "e", "x"])]
        energy: Option<Number>,
        /// Specific angular momentum about the axis, in M
        #[arg(long, value_name = "L", allow_hyphen_values = true, requires = "energy", conflicts_with = "e")]
        angular_momentum: Option<Number>,
        /// Carter's constant, in M^2 [default: 0]
        #[arg(long, value_name = "Q", allow_hyphen_values = true, requires = "energy", conflicts_with = "e")]
        carter: Option<Number>,
        #[command(flatten)]
        output: Output,
    },
    /// A spheroidal harmonic of spin weight -2: its eigenvalue, its value and its spherical coefficients
    #[command(after_help = "Examples:
  emri-flux harmonic --l 2 --m 2 --spheroidicity 0.45 --theta 1.2 --digits 30
  emri-flux harmonic --l 5 --m -3 --spheroidicity 20 --coefficients

S is the sum of b_j times the spherical harmonic (j, m) at phi = 0, with Goldberg's signs. The b_j have unit length, and
b_l > 0. lambda is (l - 1)(l + 2) where a omega = 0.")]
    Harmonic {
        #[command(flatten)]
        multipole: Multipole,
        /// The spin times the frequency, from -100 to 100
        #[arg(long, visible_alias = "a-omega", value_name = "C", allow_hyphen_values = true)]
        spheroidicity: Number,
        /// Also give S and its derivative at this angle, from 0 to pi
        #[arg(long, allow_hyphen_values = true)]
        theta: Option<Number>,
        /// Also give the coefficients b_j, each to the last place of 1
        #[arg(long)]
        coefficients: bool,
        #[command(flatten)]
        output: Output,
        #[command(flatten)]
        run: Run,
    },
}

#[derive(Serialize)]
struct Expanded<'a> {
    #[serde(flatten)]
    harmonic: &'a Harmonic,
    coefficients: &'a [Coefficient],
}

pub fn run(command: Command) -> Result<(), Error> {
    match command {
        Command::Orbit { spin, p, e, energy, angular_momentum, carter, output: Output { digits, json } } => {
            match (p, e, energy.zip(angular_momentum)) {
                (Some(p), Some(e), _) => print_record(&kerr::orbit(&spin.elements(&p, &e), digits)?, json),
                (None, Some(e), _) => {
                    let separatrix = kerr::separatrix(&spin.a(), &e, &spin.x(), digits)?;
                    print_record(&serde_json::json!({ "separatrix": separatrix }), json)
                }
                (_, None, Some((energy, angular_momentum))) => {
                    let conserved = Conserved::new(spin.a(), energy, angular_momentum, carter.unwrap_or(0.into()));
                    print_record(&kerr::orbit_of(&conserved, digits)?, json)
                }
                (_, None, None) => Err(Error::refused("give --p and --e, or --energy and --angular-momentum")),
            }
        }
        Command::Harmonic { multipole: Multipole { l, m }, spheroidicity, theta, coefficients, output, run } => {
            let options = run.uninterrupted(output.digits);
            let harmonic = &with_progress(options.clone(), |options| {
                kerr::harmonic((l, m), &spheroidicity, theta.as_ref(), options)
            })?;
            if !coefficients {
                return print_record(harmonic, output.json);
            }
            let coefficients = &with_progress(options, |options| kerr::coefficients((l, m), &spheroidicity, options))?;
            if output.json {
                return print_record(&Expanded { harmonic, coefficients }, true);
            }
            print_record(harmonic, false)?;
            coefficients.iter().try_for_each(|Coefficient { j, b }| print(&format!("b_{j:<4}  {b}")))
        }
    }
}
