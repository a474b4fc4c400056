//! Flags, output and progress that the commands share.

use crate::kerr::Elements;
use crate::{Backend, Basis, Cancel, Error, ErrorKind, Number, Options};
use emri_flux_asymptotics::fitting::Quantity;
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use serde_json::Value;
use std::io::{BufWriter, Write};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// A bar counts estimated work and not orbits, whose costs differ a thousandfold.
const BAR_STEPS: u64 = 1_000_000;
/// Often enough to look alive, and longer than a command that feels instant.
const TICK: Duration = Duration::from_millis(200);

/// How many digits, and in what form.
#[derive(clap::Args)]
pub struct Output {
    /// Significant digits of every result, each right to one unit in its last place
    #[arg(long, value_name = "D", default_value_t = 16, allow_hyphen_values = true)]
    pub digits: u32,
    /// Print one JSON object in place of the table
    #[arg(long)]
    pub json: bool,
}

/// The same for work that is dearer for each digit.
#[derive(clap::Args)]
pub struct FewDigits {
    /// Significant digits, each right to one unit in the last place
    #[arg(long, value_name = "D", default_value_t = 6, allow_hyphen_values = true)]
    pub digits: u32,
    /// Print one JSON object in place of the table
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum BasisName {
    Spheroidal,
    Spherical,
}

impl From<BasisName> for Basis {
    fn from(name: BasisName) -> Self {
        match name {
            BasisName::Spheroidal => Self::Spheroidal,
            BasisName::Spherical => Self::Spherical,
        }
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum FluxName {
    #[value(alias = "energy_infinity")]
    EnergyInfinity,
    #[value(alias = "angular_momentum_infinity")]
    AngularMomentumInfinity,
    #[value(alias = "energy_horizon")]
    EnergyHorizon,
    #[value(alias = "angular_momentum_horizon")]
    AngularMomentumHorizon,
}

impl From<FluxName> for Quantity {
    fn from(name: FluxName) -> Self {
        match name {
            FluxName::EnergyInfinity => Self::EnergyInfinity,
            FluxName::AngularMomentumInfinity => Self::AngularMomentumInfinity,
            FluxName::EnergyHorizon => Self::EnergyHorizon,
            FluxName::AngularMomentumHorizon => Self::AngularMomentumHorizon,
        }
    }
}

#[derive(clap::Args)]
pub struct Orbit {
    /// Semi-latus rectum in M, outside the separatrix. Without spin: above 6 + 2e, or above 3 for a circular orbit
    #[arg(long, allow_hyphen_values = true)]
    pub p: Number,
    /// Eccentricity, from 0 to 0.95
    #[arg(long, allow_hyphen_values = true)]
    pub e: Number,
}

/// The spin and the inclination.
#[derive(clap::Args)]
pub struct Spin {
    /// Spin of the black hole in M, from -0.999999 to 0.999999 [default: 0]
    #[arg(long, allow_hyphen_values = true)]
    a: Option<Number>,
    /// Cosine of the inclination: 1 is prograde, 0 polar and -1 retrograde [default: 1]
    #[arg(long, allow_hyphen_values = true)]
    x: Option<Number>,
}

impl Spin {
    /// Whether either flag is given, and so the keys that come with them.
    pub fn is_given(&self) -> bool {
        self.a.is_some() || self.x.is_some()
    }

    pub fn a(&self) -> Number {
        self.a.clone().unwrap_or(0.into())
    }

    pub fn x(&self) -> Number {
        self.x.clone().unwrap_or(1.into())
    }

    pub fn elements(&self, p: &Number, e: &Number) -> Elements {
        Elements::new(self.a(), p.clone(), e.clone(), self.x())
    }
}

#[derive(clap::Args)]
pub struct Multipole {
    /// Multipole, from 2
    #[arg(long, allow_hyphen_values = true)]
    pub l: u32,
    /// Azimuthal number, from -l to l
    #[arg(long, allow_hyphen_values = true)]
    pub m: i32,
}

/// How the kernel runs.
#[derive(clap::Args)]
pub struct Run {
    /// Threads to use [default: all cores]; the digits do not depend on it
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Run even if the work is estimated at more than an hour
    #[arg(long)]
    pub force: bool,
    /// Arithmetic: auto, portable, neon, avx2, avx512 or avx512-ifma, if this processor has it [default: auto]
    #[arg(long, value_name = "NAME", value_parser = Backend::named)]
    pub backend: Option<Backend>,
    /// The same as --backend portable
    #[arg(long, conflicts_with = "backend")]
    pub portable: bool,
}

impl Run {
    /// Options for `digits` digits that stop on Ctrl-C.
    pub fn options(&self, digits: u32) -> Options {
        let mut options = self.uninterrupted(digits);
        options.cancel = cancel_on_interrupt();
        options
    }

    /// Options for work that writes no file, which Ctrl-C can simply end.
    pub fn uninterrupted(&self, digits: u32) -> Options {
        let mut options = Options::digits(digits);
        options.threads = self.threads.map_or(0, usize::from);
        options.force = self.force;
        options.backend = if self.portable { Backend::Portable } else { self.backend.unwrap_or_default() };
        options
    }
}

/// The flag that Ctrl-C sets. A second Ctrl-C ends the process at once.
pub fn cancel_on_interrupt() -> Cancel {
    static FLAG: OnceLock<Cancel> = OnceLock::new();
    let install = || {
        let flag = Cancel::default();
        let shared = flag.clone();
        // Without the handler Ctrl-C still ends the process, so a failure to install it is harmless.
        let _ = ctrlc::set_handler(move || {
            if shared.is_cancelled() {
                std::process::exit(ErrorKind::Cancelled.exit_code().into());
            }
            shared.cancel();
        });
        flag
    };
    FLAG.get_or_init(install).clone()
}

/// A bar for [`show_fraction`] with the time remaining, drawn only if standard error is a terminal.
pub fn progress_bar() -> ProgressBar {
    ticking(ProgressBar::new(BAR_STEPS), "{wide_bar} {percent:>3}% {elapsed} so far, {eta} left {msg}")
}

/// Moves a bar to this fraction of the work.
pub fn show_fraction(bar: &ProgressBar, fraction: f64) {
    bar.set_position((fraction * BAR_STEPS as f64) as u64);
}

/// Runs one call of the library under a bar that follows its progress.
pub fn with_progress<R>(mut options: Options, work: impl FnOnce(&Options) -> R) -> R {
    let bar = progress_bar();
    let shown = bar.clone();
    options.progress = Some(Arc::new(move |done| show_fraction(&shown, done)));
    let result = work(&options);
    bar.finish_and_clear();
    result
}

/// Runs work of unknown length under a line that shows the time so far, if standard error is a terminal.
pub fn spinner<R>(work: impl FnOnce() -> R) -> R {
    let bar = ticking(ProgressBar::new_spinner(), "{spinner} {elapsed} so far");
    let result = work();
    bar.finish_and_clear();
    result
}

/// Keeps the clock going between steps. indicatif's own ticker draws at once, and so into the output of quick commands.
fn ticking(bar: ProgressBar, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| bar.style());
    let bar = bar.with_style(style).with_finish(indicatif::ProgressFinish::AndClear);
    if !bar.is_hidden() {
        let shown = bar.downgrade();
        let pause_and_tick = move || {
            std::thread::sleep(TICK);
            shown.upgrade().filter(|bar| !bar.is_finished()).map(|bar| bar.tick())
        };
        // Without the thread the work is done all the same.
        let _ = std::thread::Builder::new().spawn(move || while pause_and_tick().is_some() {});
    }
    bar
}

/// Writes a line to standard output.
pub fn print(text: &str) -> Result<(), Error> {
    print_with(|out| writeln!(out, "{text}"))
}

/// Lets `fill` write to standard output. A reader that has gone away is no error.
pub fn print_with(fill: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<(), Error> {
    let mut out = BufWriter::new(std::io::stdout().lock());
    match fill(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::new(ErrorKind::Io, format!("standard output: {cause}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error, if that is still open.
pub fn warn(text: &str) {
    let _ = writeln!(std::io::stderr().lock(), "{text}");
}

/// Prints a flat record as one JSON object, or as a table of names and values.
pub fn print_record(record: &impl Serialize, json: bool) -> Result<(), Error> {
    let value = serde_json::to_value(record).map_err(|cause| Error::failed(cause.to_string()))?;
    let (false, Value::Object(fields)) = (json, &value) else { return print(&value.to_string()) };
    let width = fields.keys().map(String::len).max().unwrap_or(0);
    let rows: Vec<String> = fields.iter().map(|(name, value)| format!("{name:width$}  {}", cell(value))).collect();
    print(&rows.join("\n"))
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => "none".to_owned(),
        Value::String(text) => text.clone(),
        Value::Array(pair) if pair.len() == 2 => {
            let (re, im) = (cell(&pair[0]), cell(&pair[1]));
            match im.strip_prefix('-') {
                Some(size) => format!("{re} - {size} i"),
                None => format!("{re} + {im} i"),
            }
        }
        other => other.to_string(),
    }
}
