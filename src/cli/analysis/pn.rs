//! `pn`.

use super::table::{row, table};
use crate::analysis::{Eccentricity, Pn, Separation, pn, strong_field_figure};
use crate::cli::common::{FluxName, Output, Run, print, print_record, spinner, warn};
use crate::reproduce::{Evaluation, Table};
use crate::{Error, Number, plot};
use clap::ArgGroup;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(
    group(ArgGroup::new("separation").required(true)),
    group(ArgGroup::new("eccentricity").required(true)),
    after_help = "G = c = 1, and the flux is in (mu/M)^2. The model is evaluated to D digits; accurate_digits says how \
many of them describe the true flux. --threads, --force and --backend apply to the fluxes that --plot computes.

Examples:
  emri-flux pn --p 100 --e 0.3
  emri-flux pn --y 0.001 --e-t 0.5 --order 2.5
  emri-flux pn --p 30 --e 0.1 --plot model.svg
  emri-flux pn --p 100 --e 0.3 --coefficients paper/coefficients-energy-horizon.json"
)]
pub struct Args {
    /// The semi-latus rectum, in M
    #[arg(long, group = "separation", allow_hyphen_values = true)]
    p: Option<Number>,
    /// The post-Newtonian parameter (M Omega_phi)^(2/3), in place of p
    #[arg(long, group = "separation", allow_hyphen_values = true)]
    y: Option<Number>,
    /// Darwin's eccentricity, 0 <= E < 1
    #[arg(long, group = "eccentricity", allow_hyphen_values = true)]
    e: Option<Number>,
    /// The time eccentricity in modified harmonic coordinates, in place of e; the flux is then written in it
    #[arg(long, group = "eccentricity", allow_hyphen_values = true, conflicts_with = "plot")]
    e_t: Option<Number>,
    /// The last order to include: 0, 0.5, 1 and so on [default: all there is, which for the model is 7, or 3 with --e-t]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    order: Option<Number>,
    /// Sum this series from `reproduce`, `expand` or `fit --json`, in place of the paper's model
    #[arg(long, value_name = "FILE", conflicts_with_all = ["e_t", "plot"])]
    coefficients: Option<PathBuf>,
    /// The flux of those coefficients, if their file does not name it [default: energy-infinity]
    #[arg(long, value_enum, requires = "coefficients")]
    quantity: Option<FluxName>,
    /// Draw the model against the computed flux from p = 9 to 100 at this e
    #[arg(long, value_name = "FILE.pdf|svg|png")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    run: Run,
}

pub fn run(args: Args) -> Result<(), Error> {
    args.plot.as_deref().map(plot::check_path).transpose()?;
    let separation = args.p.map(Separation::P).or(args.y.map(Separation::Y));
    let shape = args.e.clone().map(Eccentricity::Darwin).or(args.e_t.map(Eccentricity::Time));
    let (separation, shape) =
        separation.zip(shape).ok_or_else(|| Error::refused("give --p or --y, and --e or --e-t"))?;
    let (order, digits) = (args.order.as_ref().map(Number::to_f64), args.output.digits);
    if let Some((path, e)) = args.coefficients.zip(args.e.as_ref()) {
        let sum =
            spinner(|| Table::read(&path, args.quantity.map(Into::into))?.evaluate(&separation, e, order, digits))?;
        if args.output.json { print_record(&sum, true) } else { print(&fitted_for_people(&sum)) }?;
        sum.warnings.iter().for_each(|warning| warn(&format!("warning: {warning}")));
        return Ok(());
    }
    let model = spinner(|| pn(&separation, &shape, order, digits))?;
    if args.output.json { print_record(&model, true) } else { print(&for_people(&model)) }?;
    model.warnings.iter().for_each(|warning| warn(&format!("warning: {warning}")));
    match args.plot.zip(args.e) {
        Some((path, e)) => {
            spinner(|| strong_field_figure(&e, model.order, &args.run.options(args.output.digits))?.save(&path))
        }
        None => Ok(()),
    }
}

fn fitted_for_people(sum: &Evaluation) -> String {
    let summary = table([
        row!["order", sum.order],
        row!["y", sum.y],
        row!["e", sum.e],
        row![sum.key(), sum.flux],
        row!["relative_error", sum.relative_error],
        row!["accurate_digits", sum.accurate_digits],
    ]);
    let terms = sum.terms.iter().map(|term| row![term.pn, term.log_power, term.coefficient, term.flux]);
    format!("{summary}\n\n{}", table([row!["pn", "log_power", "coefficient", sum.key()]].into_iter().chain(terms)))
}

fn for_people(model: &Pn) -> String {
    let summary = table([
        row!["order", model.order],
        row!["y", model.y],
        row!["e", model.e],
        row!["e_t", model.e_t.as_ref().map_or("none", |e_t| e_t.as_str())],
        row!["energy_infinity", model.energy_infinity],
        row!["relative_error", model.relative_error],
        row!["accurate_digits", model.accurate_digits],
    ]);
    let terms = model.terms.iter().map(|term| row![term.pn, term.log_power, term.coefficient, term.energy_infinity]);
    format!(
        "{summary}\n\n{}",
        table([row!["pn", "log_power", "coefficient", "energy_infinity"]].into_iter().chain(terms))
    )
}
