//! The `inspiral` command, and the flags that `waveform` shares with it.

use super::table;
use crate::cli::common::{FewDigits, Orbit, Run, Spin, print_record, spinner, with_progress};
use crate::inspiral::{End, Inspiral, Plan};
use crate::kerr::Elements;
use crate::{Binary, Error, Number, Real, output_file, plot};
use serde_json::{Map, Value};
use std::io;
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
It ends 0.05 outside the separatrix unless it is told otherwise. --digits holds for the end, and the rows of the path
have those digits that are right. With the masses, times are in seconds and frequencies in hertz.

Examples:
  emri-flux inspiral --p 12 --e 0.4 --to-p 8 --mass-ratio 1e-5 --digits 8
  emri-flux inspiral --a 0.9 --p 10 --e 0.4 --mass 1e6 --small-mass 10 --out path.csv --plot path.svg
  emri-flux inspiral --a 0.9 --p 10 --e 0.4 --x 0.6 --mass-ratio 1e-5 --store fluxes.jsonl";

const DEFAULT_ROWS: u32 = 1000;
/// More rows than this are a slip in the unit of time.
const MOST_ROWS: f64 = 1e7;
/// The digits of a spacing that is chosen for the users, which keep its multiples short.
const SPACING_DIGITS: usize = 4;

/// The masses, and where an inspiral ends.
#[derive(clap::Args)]
pub struct Course {
    /// The small mass over that of the black hole, above 0 and at most 1
    #[arg(long, value_name = "Q", allow_hyphen_values = true, conflicts_with_all = ["mass", "small_mass"])]
    mass_ratio: Option<Number>,
    /// The mass of the black hole in solar masses, as the detector sees it
    #[arg(long, value_name = "M", allow_hyphen_values = true, requires = "small_mass")]
    mass: Option<Number>,
    /// That of the small body
    #[arg(long, value_name = "MU", allow_hyphen_values = true, requires = "mass")]
    small_mass: Option<Number>,
    /// End at this p
    #[arg(long, value_name = "P", allow_hyphen_values = true, conflicts_with = "time")]
    to_p: Option<Number>,
    /// End after this time, or at the margin if that comes first
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    time: Option<Number>,
    /// The least distance in p from the separatrix [default: 0.05, or 0.001 with --to-p]
    #[arg(long, allow_hyphen_values = true)]
    margin: Option<Number>,
    /// Keep each flux in this file, so that the same path resumes after a kill, and is free for other masses
    #[arg(long, value_name = "FILE")]
    store: Option<PathBuf>,
}

impl Course {
    pub fn binary(&self) -> Option<Binary> {
        let masses =
            self.mass.clone().zip(self.small_mass.clone()).map(|(large, small)| Binary::Masses { large, small });
        self.mass_ratio.clone().map(Binary::MassRatio).or(masses)
    }

    /// The masses as they follow the orbit in the title of a plot.
    pub fn in_title(&self) -> String {
        match self.binary() {
            Some(Binary::MassRatio(ratio)) => format!("; μ/M = {ratio}"),
            Some(Binary::Masses { large, small }) => format!("; M = {large} M☉, μ = {small} M☉"),
            None => String::new(),
        }
    }

    /// Whether a flag is given that only an inspiral has a use for.
    pub fn evolves(&self) -> bool {
        self.to_p.is_some() || self.time.is_some() || self.margin.is_some() || self.store.is_some()
    }

    /// `outputs` are the files that will be written, none of which may be the store.
    pub fn plan(&self, start: Elements, outputs: [Option<&Path>; 2]) -> Result<Plan, Error> {
        let binary = self
            .binary()
            .ok_or_else(|| Error::refused("an inspiral needs --mass-ratio, or --mass and --small-mass"))?;
        if self.store.is_some() && outputs.contains(&self.store.as_deref()) {
            return Err(Error::refused("the store cannot be an output file too"));
        }
        let mut plan = Plan::new(start, binary);
        plan.end = self.to_p.clone().map(End::P).or(self.time.clone().map(End::Time)).unwrap_or_default();
        (plan.margin, plan.store) = (self.margin.clone(), self.store.clone());
        Ok(plan)
    }
}

#[derive(clap::Args)]
pub struct Evolve {
    #[command(flatten)]
    spin: Spin,
    #[command(flatten)]
    orbit: Orbit,
    #[command(flatten)]
    course: Course,
    /// Write the path, as a NumPy array if the name ends in .npy
    #[arg(long, value_name = "FILE.csv|npy")]
    out: Option<PathBuf>,
    /// The time between its rows. The end is always the last
    #[arg(long, allow_hyphen_values = true, requires = "out")]
    dt: Option<Number>,
    /// Or how many steps it has [default: 1000]
    #[arg(long, value_name = "N", requires = "out", conflicts_with = "dt", value_parser = clap::value_parser!(u32).range(1..=MOST_ROWS as i64))]
    steps: Option<u32>,
    /// Draw the path
    #[arg(long, value_name = "FILE.pdf|svg|png")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    output: FewDigits,
    #[command(flatten)]
    run: Run,
}

/// An estimated error, to two digits and never rounded down.
pub fn estimate(error: f64) -> Value {
    format!("{:.1e}", error * 1.05).into()
}

/// The state at the end, and what it took.
pub fn summary(inspiral: &Inspiral) -> Map<String, Value> {
    let state = inspiral.keys().zip(&inspiral.end(), |&key, value| (key.to_owned(), Value::from(value.as_str())));
    let (computed, stored) = inspiral.fluxes();
    let rest = [
        ("at_margin", inspiral.ends_at_the_margin().into()),
        ("fluxes", (computed + stored).into()),
        ("fluxes_from_store", stored.into()),
        ("relative_error", estimate(inspiral.relative_error())),
    ];
    state.iter().cloned().chain(rest.map(|(key, value)| (key.to_owned(), value))).collect()
}

impl Evolve {
    pub fn run(&self) -> Result<(), Error> {
        self.plot.as_deref().map(plot::check_path).transpose()?;
        self.out.as_deref().map(output_file::check).transpose()?;
        if self.dt.as_ref().is_some_and(|dt| dt.to_f64() <= 0.0) {
            return Err(Error::refused("the step dt between rows must be above 0"));
        }
        let plan = self
            .course
            .plan(self.spin.elements(&self.orbit.p, &self.orbit.e), [self.out.as_deref(), self.plot.as_deref()])?;
        let inspiral = with_progress(self.run.options(self.output.digits), |options| Inspiral::solve(&plan, options))?;
        // The result is printed first, so that a file that cannot be written does not lose it.
        print_record(&summary(&inspiral), self.output.json)?;
        let title = format!("from {}{}", plan.start, self.course.in_title());
        self.plot.as_deref().map(|path| inspiral.figure(&title).save(path)).transpose()?;
        self.out.as_deref().map_or(Ok(()), |path| spinner(|| self.write(&inspiral, path)))
    }

    fn write(&self, inspiral: &Inspiral, path: &Path) -> Result<(), Error> {
        let (duration, steps) = (inspiral.duration(), self.steps.unwrap_or(DEFAULT_ROWS));
        let dt = match &self.dt {
            Some(dt) => dt.clone(),
            None => format!("{:.*e}", SPACING_DIGITS + steps.ilog10() as usize, duration / f64::from(steps)).parse()?,
        };
        // A row that falls on the end is the end's.
        let rows = if self.dt.is_some() { (duration / dt.to_f64() * (1.0 - 1e-12)).ceil() } else { steps.into() };
        if rows > MOST_ROWS {
            return Err(Error::refused(format!(
                "a step dt of {dt} would give {rows:.1e} rows, which is past the limit of 1e7"
            )));
        }
        let (rows, keys) = (rows as usize, inspiral.keys());
        let cells = |row: usize| match row < rows {
            true => inspiral
                .at(&dt.times(row as i64))
                .map(|state| state.iter().map(|value| value.as_ref().map_or(String::new(), Real::to_string)).collect()),
            false => Ok(inspiral.end().iter().map(Real::to_string).collect()),
        };
        let bytes = |row: usize| match row < rows {
            true => inspiral.unrounded_at(dt.to_f64() * row as f64).map(|state| table::doubles(state.iter().copied())),
            false => Ok(table::doubles(inspiral.outline(2)[1].iter().copied())),
        };
        let fields: Vec<table::Field> = keys.iter().map(|&key| (key, "<f8")).collect();
        output_file::write(path, |to| match table::is_npy(path) {
            true => table::npy(to, &fields, (0..rows + 1).map(|row| bytes(row).map_err(io::Error::other))),
            false => table::csv(to, keys.iter().copied(), (0..=rows).map(|row| cells(row).map_err(io::Error::other))),
        })
    }
}
