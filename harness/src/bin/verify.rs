//! Checks the kernel against the MPFR reference, or against itself at more digits.

use clap::Parser;
use emri_flux_harness::compare::{self, EXTRA_DIGITS, EXTRA_TOTAL_DIGITS, Row, kerr};
use emri_flux_harness::kernel::NamedOrbit;
use emri_flux_harness::sweep::{Family, mode_trial, orbit_trial};
use emri_flux_kernel::flux::Indices;
use emri_flux_kernel::number::Backend;
use emri_flux_kernel::radial::Equation;
use std::error::Error;
use std::io::Write;
use std::process::ExitCode;

/// Shows how many of the kernel's digits are right. Exit 1 means that some are not, and exit 2 that the check could not run.
#[derive(Parser)]
#[command(after_help = "Examples:
  verify mode --p 10 --e 0.5 --l 2 --m 2 --n 1 --digits 40
  verify mode --a 0.9 --p 6 --e 0.5 --x 0.5 --l 3 --m 1 --k 2 --n 3")]
struct Args {
    #[command(subcommand)]
    check: Check,
    /// The digits to ask of the kernel
    #[arg(long, global = true, default_value_t = 16)]
    digits: u32,
    /// The arithmetic: portable, neon, avx2, avx512 or avx512-ifma [default: the fastest here]
    #[arg(long, global = true, value_name = "NAME", value_parser = backend)]
    backend: Option<Backend>,
    /// The same as --backend portable
    #[arg(long, global = true)]
    portable: bool,
}

#[derive(clap::Args)]
struct Elements {
    /// The spin; with it or --x, the check is of Teukolsky's equation
    #[arg(long, allow_hyphen_values = true)]
    a: Option<String>,
    #[arg(long)]
    p: String,
    #[arg(long)]
    e: String,
    #[arg(long, allow_hyphen_values = true)]
    x: Option<String>,
}

impl Elements {
    fn has_spin(&self) -> bool {
        self.a.is_some() || self.x.is_some()
    }

    fn named(&self) -> NamedOrbit {
        NamedOrbit::new(self.a.as_deref().unwrap_or("0"), &self.p, &self.e, self.x.as_deref().unwrap_or("1"))
    }
}

#[derive(clap::Subcommand)]
enum Check {
    /// The constants, the frequencies and the separatrix of an orbit against MPFR
    Orbit(Elements),
    /// The four total fluxes of an equatorial orbit against MPFR, which is slow: ask for few digits unless it is wide
    Flux(Elements),
    /// One mode against MPFR
    #[command(allow_negative_numbers = true)]
    Mode {
        #[command(flatten)]
        orbit: Elements,
        #[arg(long)]
        l: u32,
        #[arg(long)]
        m: i32,
        #[arg(long)]
        k: Option<i32>,
        #[arg(long)]
        n: i32,
    },
    /// The Regge-Wheeler solutions at one radius against MPFR, or with --a those of Teukolsky's equation
    Radial {
        #[arg(long, allow_hyphen_values = true)]
        a: Option<String>,
        #[arg(long)]
        l: u32,
        #[arg(long, allow_hyphen_values = true, default_value_t = 0)]
        m: i32,
        #[arg(long, allow_hyphen_values = true)]
        omega: String,
        #[arg(long)]
        r: String,
    },
    /// A spheroidal harmonic against MPFR
    Harmonic {
        #[arg(long)]
        l: u32,
        #[arg(long, allow_hyphen_values = true)]
        m: i32,
        #[arg(long, allow_hyphen_values = true)]
        spheroidicity: String,
        #[arg(long)]
        theta: String,
    },
    /// Random orbits and modes at D and D + 10 digits
    Sweep {
        #[arg(long, value_enum, default_value_t = Family::Schwarzschild)]
        family: Family,
        /// The first seed; each case has its own
        #[arg(long, default_value_t = 0)]
        seed: u64,
        /// How many orbits, and how many modes
        #[arg(long, default_value_t = 100)]
        cases: u32,
        /// The longest forecast for one case
        #[arg(long, default_value_t = 1.0)]
        seconds: f64,
    },
}

fn table(rows: &[Row], digits: u32, extra_digits: u32) -> Result<bool, Box<dyn Error>> {
    let (mut out, reference_digits) = (std::io::stdout().lock(), digits + extra_digits);
    writeln!(out, "{:26} {:>12}  MPFR value", "quantity", "digits agree")?;
    for row in rows {
        let (re, im) = (row.reference.real(), row.reference.imag());
        let value = if im.is_zero() { format!("{re:.12e}") } else { format!("({re:.12e}, {im:.12e})") };
        writeln!(out, "{:26} {:12.1}  {value}", row.name, row.digits().min(f64::from(reference_digits)))?;
    }
    writeln!(out, "{digits} digits were asked, and the reference has {reference_digits}")?;
    Ok(rows.iter().all(|row| row.holds(digits)))
}

fn sweep(
    family: Family,
    seeds: impl Iterator<Item = u64>,
    seconds: f64,
    backend: Backend,
) -> Result<bool, Box<dyn Error>> {
    let (mut out, mut passed, mut failed) = (std::io::stdout().lock(), 0, 0);
    for seed in seeds {
        for trial in [orbit_trial(family, seed, seconds, backend)?, mode_trial(family, seed, seconds, backend)?] {
            let agreed = trial.agreed.map_or_else(|error| error.to_string(), |agreed| format!("{agreed:.2}"));
            *(if trial.holds() { &mut passed } else { &mut failed }) += 1;
            let verdict = if trial.holds() { "ok  " } else { "FAIL" };
            writeln!(out, "{verdict} seed {seed}  claimed {:.2}  agreed {agreed}  {}", trial.claimed, trial.command)?;
        }
    }
    writeln!(out, "{passed} passed, {failed} failed")?;
    Ok(failed == 0)
}

fn backend(name: &str) -> Result<Backend, &'static str> {
    Backend::available().find(|backend| backend.name() == name).ok_or("this processor has no such back end")
}

fn run(Args { check, digits, backend, portable }: Args) -> Result<bool, Box<dyn Error>> {
    let backend = if portable { Backend::PORTABLE } else { backend.unwrap_or_else(Backend::best) };
    let rows = match check {
        Check::Sweep { family, seed, cases, seconds } => {
            return sweep(family, (0..cases).map(|case| seed.wrapping_add(case.into())), seconds, backend);
        }
        Check::Flux(orbit) => {
            let rows = match orbit.has_spin() {
                true => kerr::flux(&orbit.named(), digits, &[backend])?,
                false => compare::flux((&orbit.p, &orbit.e), digits, &[backend])?,
            };
            return table(&rows, digits, EXTRA_TOTAL_DIGITS);
        }
        Check::Orbit(orbit) => kerr::orbit(&orbit.named(), digits)?,
        Check::Mode { orbit, l, m, k: None, n } if !orbit.has_spin() => {
            compare::mode((&orbit.p, &orbit.e), (l, m, n), digits, &[backend])?
        }
        Check::Mode { orbit, l, m, k, n } => {
            kerr::mode(&orbit.named(), Indices { l, m, k: k.unwrap_or(0), n }, digits, &[backend])?
        }
        Check::Radial { a: None, l, omega, r, .. } => compare::radial(Equation::ReggeWheeler, l, &omega, &r, digits)?,
        Check::Radial { a: Some(a), l, m, omega, r } => kerr::radial(&a, (l, m), &omega, &r, digits)?,
        Check::Harmonic { l, m, spheroidicity, theta } => kerr::harmonic((l, m), &spheroidicity, &theta, digits)?,
    };
    table(&rows, digits, EXTRA_DIGITS)
}

fn main() -> ExitCode {
    match run(Args::parse()) {
        Ok(holds) => ExitCode::from(u8::from(!holds)),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
