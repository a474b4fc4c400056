//! `residuals`.

use super::table::{row, table};
use crate::analysis::{Residuals, Variable, residual_figure, residual_seconds, residuals};
use crate::cli::common::{Output, Run, print, print_record, progress_bar, show_fraction, spinner};
use crate::{Error, Number, Options, check_work, plot};
use std::path::PathBuf;
use std::sync::Arc;

#[derive(clap::Args)]
#[command(
    after_help = "Each residual is (flux - model through that order) / Newtonian flux, to D digits. The flux is \
computed to as many more digits as cancel.

Examples:
  emri-flux residuals --p 1e20 --e 0.1
  emri-flux residuals --p 1e20 --digits 3 --plot ladder.svg
  emri-flux residuals --p 1000 --e 0,0.2,0.4,0.6 --order 7 --digits 3"
)]
pub struct Args {
    /// The semi-latus rectum in M, or several with commas between
    #[arg(long, required = true, value_delimiter = ',', allow_hyphen_values = true)]
    p: Vec<Number>,
    /// Darwin's eccentricity, or several [default: the paper's 0.005, 0.01, ..., 0.1]
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true)]
    e: Vec<Number>,
    /// The last order to subtract: 0, 0.5, ..., 7
    #[arg(long, value_name = "N", default_value = "3", allow_hyphen_values = true)]
    order: Number,
    /// Subtract the model written in the time eccentricity, which ends at 3PN
    #[arg(long)]
    in_e_t: bool,
    /// Draw the residuals against e, or against p if there are several, as .svg or .png
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    run: Run,
}

pub fn run(mut args: Args) -> Result<(), Error> {
    args.plot.as_deref().map(plot::check_path).transpose()?;
    if args.e.is_empty() {
        args.e = (1..=20).map(|step| format!("0.{:03}", 5 * step).parse()).collect::<Result<_, _>>()?;
    }
    let (order, options) = (args.order.to_f64(), args.run.options(args.output.digits));
    let variable = if args.in_e_t { Variable::Time } else { Variable::Darwin };
    let orbits: Vec<(&Number, &Number)> = args.p.iter().flat_map(|p| args.e.iter().map(move |e| (p, e))).collect();
    let forecast = |(p, e): &(&Number, &Number)| residual_seconds(p, e, order, &options);
    let seconds: Vec<f64> = spinner(|| orbits.iter().map(forecast).collect::<Result<_, _>>())?;
    let total = seconds.iter().sum();
    check_work(total, &options)?;
    let (bar, mut found, mut done) = (progress_bar(), Vec::new(), 0.0);
    let outcome = orbits.iter().zip(seconds).try_for_each(|((p, e), seconds)| {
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
                    .map(|((p, e), orbit)| for_people(p, e, orbit))
                    .collect::<Vec<_>>()
                    .join("\n\n"),
            ),
        }?;
    }
    outcome.and_then(|()| args.plot.map_or(Ok(()), |path| residual_figure(&found).save(&path)))
}

fn for_people(p: &Number, e: &Number, orbit: &Residuals) -> String {
    let heading = [row!["p", p], row!["e", e], row!["y", orbit.y], row!["energy_infinity", orbit.energy_infinity]];
    table(
        heading
            .into_iter()
            .chain(orbit.residuals.iter().map(|rung| row![format!("after {}PN", rung.pn), rung.residual])),
    )
}
