//! `residuals`.

use super::table::{row, table};
use crate::analysis::{Residuals, Variable, residual_figure, residual_seconds, residuals};
use crate::cli::common::{Output, Run, print, print_record, progress_bar, show_fraction, spinner};
use crate::cli::numbers::values;
use crate::grid::{self, Orbit};
use crate::{Error, Number, Options, check_work, plot};
use std::path::PathBuf;
use std::sync::Arc;

const DIGITS_DRAWN: u32 = 10;

#[derive(clap::Args)]
#[command(
    after_help = "Each residual is (flux - model through that order) / Newtonian flux, to D digits. The flux is \
computed to as many more digits as cancel. A LIST has numbers and ranges, parted by commas, as for `grid`: FROM..TO:COUNT \
or FROM..TO:COUNT:log.

Examples:
  emri-flux residuals --p 1e20 --e 0.1
  emri-flux residuals --p 1e20 --digits 3 --plot ladder.svg
  emri-flux residuals --p 1000 --e 0,0.2,0.4,0.6 --order 7 --digits 3
  emri-flux residuals --p 1e3..1e9:7:log --e 0.1 --digits 3 --plot ladder.pdf"
)]
pub struct Args {
    /// Semi-latus recta, in units of M
    #[arg(long, value_name = "LIST", required = true, allow_hyphen_values = true)]
    p: Vec<String>,
    /// Darwin's eccentricities; the default is the paper's
    #[arg(long, value_name = "LIST", default_value = "0.005..0.1:20", allow_hyphen_values = true)]
    e: Vec<String>,
    /// The last order to subtract: 0, 0.5, ..., 7
    #[arg(long, value_name = "N", default_value = "3", allow_hyphen_values = true)]
    order: Number,
    /// Subtract the model written in the time eccentricity, which ends at 3PN
    #[arg(long)]
    in_e_t: bool,
    /// Draw the residuals against e, or against p if there are several
    #[arg(long, value_name = "FILE.pdf|svg|png")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    run: Run,
}

pub fn run(args: Args) -> Result<(), Error> {
    args.plot.as_deref().map(plot::check_path).transpose()?;
    let orbits = grid::product(&values("--p", &args.p)?, &values("--e", &args.e)?)?;
    let (order, options) = (args.order.to_f64(), args.run.options(args.output.digits));
    let variable = if args.in_e_t { Variable::Time } else { Variable::Darwin };
    let forecast = |orbit: &Orbit| residual_seconds(&orbit.p, &orbit.e, order, &options);
    let seconds: Vec<f64> = spinner(|| orbits.iter().map(forecast).collect::<Result<_, _>>())?;
    let total = seconds.iter().sum();
    check_work(total, &options)?;
    let (bar, mut found, mut done) = (progress_bar(), Vec::new(), 0.0);
    let outcome: Result<(), Error> = orbits.iter().zip(seconds).try_for_each(|(Orbit { p, e, .. }, seconds)| {
        let shown = bar.clone();
        let report = move |fraction| show_fraction(&shown, (done + fraction * seconds) / total);
        let options = Options { progress: Some(Arc::new(report)), ..options.clone() };
        found.push(residuals(p, e, order, variable, &options)?);
        done += seconds;
        Ok(())
    });
    bar.finish_and_clear();
    // The orbits before a failure or a Ctrl-C are still worth having.
    if !found.is_empty() {
        match args.output.json {
            true => print_record(&serde_json::json!({ "orbits": found }), true),
            false => print(
                &orbits
                    .iter()
                    .zip(&found)
                    .map(|(Orbit { p, e, .. }, found)| for_people(p, e, found))
                    .collect::<Vec<_>>()
                    .join("\n\n"),
            ),
        }?;
    }
    outcome?;
    // With few --digits, neighbouring orbits would be drawn in one place.
    for (Orbit { p, e, .. }, found) in orbits.iter().zip(&mut found) {
        (found.p, found.e) = (p.to_real(DIGITS_DRAWN), e.to_real(DIGITS_DRAWN));
    }
    args.plot.map_or(Ok(()), |path| residual_figure(&found).save(&path))
}

fn for_people(p: &Number, e: &Number, orbit: &Residuals) -> String {
    let heading = [row!["p", p], row!["e", e], row!["y", orbit.y], row!["energy_infinity", orbit.energy_infinity]];
    table(
        heading
            .into_iter()
            .chain(orbit.residuals.iter().map(|rung| row![format!("after {}PN", rung.pn), rung.residual])),
    )
}
