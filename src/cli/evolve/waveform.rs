//! The `waveform` command.

use super::inspiral::{Course, estimate, summary};
use super::table;
use crate::cli::common::{FewDigits, Orbit, Run, Spin, print_record, spinner, with_progress};
use crate::inspiral::{End, Inspiral};
use crate::kerr::Elements;
use crate::waveform::{self, Accuracy, DEFAULT_TOLERANCE, Times, View, Waveform};
use crate::{Error, Number, output_file, plot};
use serde_json::{Map, json};
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Without masses it is that of a geodesic: at one time, or with --duration at many, where --digits holds for the largest
sample. With masses it is that of an inspiral: --digits holds for its path, and --tolerance for its amplitudes.
h is in units of mu/r unless --distance is given. Times are retarded, and in M unless both masses are given.

Examples:
  emri-flux waveform --a 0.9 --p 200 --e 0.1 --x 0.5 --theta 1 --phi 0.4 --t 5000
  emri-flux waveform --a 0.9 --p 8 --e 0.5 --theta 1 --duration 2000 --digits 3 --plot waves.svg
  emri-flux waveform --a 0.9 --p 8 --e 0.3 --theta 1 --mass 1e6 --small-mass 10 --distance 1 --dt 10 --out waves.npy";

#[derive(clap::Args)]
pub struct Waves {
    #[command(flatten)]
    spin: Spin,
    #[command(flatten)]
    orbit: Orbit,
    /// The observer's angle from the axis of the black hole, from 0 to pi
    #[arg(long, allow_hyphen_values = true)]
    theta: Number,
    /// The observer's azimuth from the first periastron
    #[arg(long, allow_hyphen_values = true, default_value = "0")]
    phi: Number,
    /// The luminosity distance in gigaparsecs, which makes h the strain
    #[arg(long, value_name = "GPC", allow_hyphen_values = true)]
    distance: Option<Number>,
    /// The time, or the first of many. Along an inspiral a negative one counts back from the end
    #[arg(long, allow_hyphen_values = true, default_value = "0")]
    t: Number,
    /// How long the samples go on [default along an inspiral: to its end]
    #[arg(long, allow_hyphen_values = true)]
    duration: Option<Number>,
    /// The time between samples [default: about 30 to a turn at periastron]
    #[arg(long, allow_hyphen_values = true)]
    dt: Option<Number>,
    #[command(flatten)]
    course: Course,
    /// Keep the orbit as it is, and take only the units from the masses
    #[arg(long)]
    geodesic: bool,
    /// The relative error of the amplitudes along an inspiral, as a root mean square [default: 1e-3]
    #[arg(long, allow_hyphen_values = true, value_parser = crate::cli::numbers::rounded)]
    tolerance: Option<f64>,
    /// Write the samples, as a NumPy array if the name ends in .npy [default: CSV on standard output, unless drawn]
    #[arg(long, value_name = "FILE.csv|npy")]
    out: Option<PathBuf>,
    /// Draw the samples
    #[arg(long, value_name = "FILE.pdf|svg|png")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    output: FewDigits,
    #[command(flatten)]
    run: Run,
}

/// A round step that gives about 30 samples to a turn at periastron, for an orbit whose mean turn takes `period`.
fn natural_step(period: f64, e: f64) -> Result<Number, Error> {
    format!("{:.0e}", period * (1.0 - e * e).powf(1.5) / (1.0 + e).powi(2) / 30.0).parse()
}

/// A sample as text: down to the place that is right, or with a digit more than the tolerance.
fn cell(h: f64, accuracy: Accuracy) -> String {
    let (h, digits) = match accuracy {
        Accuracy::Place(place) => {
            let units = (h / 10f64.powi(place)).round();
            (units * 10f64.powi(place), (units.abs() as u64).checked_ilog10())
        }
        Accuracy::Tolerance { amplitudes, .. } => (h, Some(-amplitudes.log10().floor() as u32)),
    };
    digits.map_or("0".to_owned(), |digits| format!("{h:.*e}", digits as usize))
}

impl Waves {
    pub fn run(&self) -> Result<(), Error> {
        self.plot.as_deref().map(plot::check_path).transpose()?;
        self.out.as_deref().map(output_file::check).transpose()?;
        for (value, name) in [(&self.dt, "the step dt between samples"), (&self.duration, "the duration")] {
            if value.as_ref().is_some_and(|value| value.to_f64() <= 0.0) {
                return Err(Error::refused(format!("{name} must be above 0")));
            }
        }
        let (elements, mut view) =
            (self.spin.elements(&self.orbit.p, &self.orbit.e), View::new(self.theta.clone(), self.phi.clone()));
        view.distance = self.distance.clone();
        let (binary, options) = (self.course.binary(), self.run.options(self.output.digits));
        let is_geodesic = self.geodesic || (binary.is_none() && !self.course.evolves());
        let has_many = self.duration.is_some() || !is_geodesic;
        if is_geodesic && (self.course.evolves() || self.tolerance.is_some()) {
            return Err(Error::refused(
                "--to-p, --time, --margin, --store and --tolerance are for an inspiral, and not for a geodesic",
            ));
        } else if !has_many && (self.dt.is_some() || self.out.is_some() || self.plot.is_some()) {
            return Err(Error::refused("--dt, --out and --plot are for many times; say how long with --duration"));
        } else if has_many && self.output.json && self.out.is_none() && self.plot.is_none() {
            return Err(Error::refused("--json gives a summary of many times; write the samples with --out"));
        }
        let (waves, mut record) = match &self.duration {
            _ if !is_geodesic => self.along_inspiral(&elements, &view)?,
            Some(duration) => {
                let times = self.times(self.t.clone(), duration.to_f64(), || {
                    waveform::period(&elements, binary.as_ref())
                        .and_then(|period| natural_step(period, elements.e.to_f64()))
                })?;
                (
                    with_progress(options, |options| {
                        waveform::of_geodesic(&elements, binary.as_ref(), &view, &times, options)
                    })?,
                    Map::new(),
                )
            }
            None => {
                let h = with_progress(options, |options| {
                    waveform::at(&elements, binary.as_ref(), &view, &self.t, options)
                })?;
                let cross =
                    h.im.as_str()
                        .strip_prefix('-')
                        .map_or(if h.im.as_str() == "0" { "0".into() } else { format!("-{}", h.im) }, str::to_owned);
                return print_record(&json!({ "h": h, "h_plus": h.re, "h_cross": cross }), self.output.json);
            }
        };
        record.extend([("samples".into(), waves.t.len().into()), ("harmonics".into(), waves.harmonics.into())]);
        if let Accuracy::Tolerance { amplitudes, phases } = waves.accuracy {
            record.extend([("amplitude_error".into(), estimate(amplitudes)), ("phase_error".into(), estimate(phases))]);
        }
        if self.out.is_none() && self.plot.is_none() {
            return self.write(&waves);
        }
        print_record(&record, self.output.json)?;
        self.out.as_ref().map(|_| spinner(|| self.write(&waves))).transpose()?;
        let (from, masses) = (if is_geodesic { "" } else { "from " }, self.course.in_title());
        let distance = self.distance.as_ref().map(|distance| format!(", r = {distance} Gpc")).unwrap_or_default();
        let title = format!("{from}{elements}{masses}; θ = {}, φ = {}{distance}", self.theta, self.phi);
        self.plot.as_deref().map_or(Ok(()), |path| waves.figure(&title).save(path))
    }

    fn times(
        &self,
        first: Number,
        duration: f64,
        natural: impl FnOnce() -> Result<Number, Error>,
    ) -> Result<Times, Error> {
        let step = self.dt.clone().map_or_else(natural, Ok)?;
        // A duration that is a whole number of steps has a sample at its end.
        Ok(Times::Even { first, count: ((duration / step.to_f64() * (1.0 + 1e-12)) as usize).saturating_add(1), step })
    }

    fn along_inspiral(
        &self,
        elements: &Elements,
        view: &View,
    ) -> Result<(Waveform, Map<String, serde_json::Value>), Error> {
        let mut plan = self.course.plan(elements.clone(), [self.out.as_deref(), self.plot.as_deref()])?;
        let (t, tolerance) = (self.t.to_f64(), self.tolerance.unwrap_or(DEFAULT_TOLERANCE));
        waveform::check(&plan.binary, view, tolerance)?;
        if let (End::Separatrix, Some(duration), true) = (&plan.end, &self.duration, t >= 0.0) {
            plan.end = End::Time(Number::from_f64(t + duration.to_f64())?);
        }
        let options = self.run.options(self.output.digits);
        let inspiral = with_progress(options.clone(), |options| Inspiral::solve(&plan, options))?;
        let first = if t < 0.0 { Number::from_f64((inspiral.duration() + t).max(0.0))? } else { self.t.clone() };
        let left = (inspiral.duration() - first.to_f64()).max(0.0);
        let natural = || {
            let end = inspiral.outline(2)[1];
            let turns = if matches!(plan.binary, crate::Binary::Masses { .. }) { 1.0 } else { std::f64::consts::TAU };
            natural_step(turns / end.frequency_theta, end.e)
        };
        let times =
            self.times(first, self.duration.as_ref().map_or(left, |duration| duration.to_f64().min(left)), natural)?;
        Ok((
            with_progress(options, |options| waveform::of_inspiral(&inspiral, view, &times, tolerance, options))?,
            summary(&inspiral),
        ))
    }

    fn write(&self, Waveform { t, h_plus, h_cross, accuracy, .. }: &Waveform) -> Result<(), Error> {
        let names = ["t", "h_plus", "h_cross"];
        let cells = |i: usize| Ok(vec![format!("{:e}", t[i]), cell(h_plus[i], *accuracy), cell(h_cross[i], *accuracy)]);
        table::write(self.out.as_deref(), |to| match self.out.as_deref().is_some_and(table::is_npy) {
            true => table::npy(
                to,
                &names.map(|name| (name, "<f8")),
                (0..t.len()).map(|i| Ok(table::doubles([t[i], h_plus[i], h_cross[i]]))),
            ),
            false => table::csv(to, names, (0..t.len()).map(cells)),
        })
    }
}
