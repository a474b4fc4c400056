//! The whole road: orbits, fits, exact forms, figures and the report.

mod comparison;
mod design;
mod figures;
mod mathml;
mod report;

pub use comparison::Summary;
pub use design::Scope;

use crate::reproduce::{Table, samples};
use crate::{Error, Options, grid, output_file};
use design::{Design, Grid};
use emri_flux_asymptotics::fitting::{Fit, Quantity, Search};
use std::path::Path;

/// The part of the progress bar that the orbits take.
const ORBITS_SHARE: f64 = 0.9;

/// Computes the orbits that `folder` lacks, fits them, identifies what it can, and writes the results there.
///
/// The design sets the digits; `options` gives the threads, the back end and the cancel flag. `on_progress` gets the
/// fraction done and the name of the stage.
pub fn run(
    folder: &Path,
    scope: Scope,
    options: &Options,
    mut on_progress: impl FnMut(f64, &str),
) -> Result<Summary, Error> {
    let design = Design::of(scope);
    let stores = folder.join("orbits");
    std::fs::create_dir_all(&stores).map_err(|cause| Error::io(&stores, cause))?;
    let tables = ["json", "tex", "wl"].map(|extension| folder.join("coefficients").with_extension(extension));
    let figure_file = |name: &str| folder.join(format!("{name}.svg"));
    let report_file = folder.join("report.html");
    let mut outputs = figures::names(&design).map(figure_file).chain(tables.clone()).chain([report_file.clone()]);
    outputs.try_for_each(|path| output_file::check(&path))?;
    compute(&design.grids(), &stores, options, |fraction| on_progress(ORBITS_SHARE * fraction, "orbits"))?;

    let stop = || options.cancel.is_cancelled();
    let mut fits = Vec::new();
    on_progress(ORBITS_SHARE, "fit");
    for part in design.parts {
        let samples = samples(&part.grid.read(&stores)?, Quantity::EnergyInfinity, part.subtract_known)?;
        fits.push(Fit::new(&samples, &part.model()?, &stop)?);
    }
    on_progress((1.0 + ORBITS_SHARE) / 2.0, "PSLQ");
    let mut search = Search::default();
    search.identify = true;
    let table = Table::new(Quantity::EnergyInfinity, search.run(&fits, &stop)?);
    let [json, latex, mathematica] = &tables;
    write(json, &format!("{:#}\n", table.to_json()))?;
    write(latex, &table.to_latex())?;
    write(mathematica, &table.to_mathematica())?;

    on_progress(1.0, "report");
    let figures = figures::draw(&design, &table, &stores, options)?;
    for figure in &figures {
        write(&figure_file(figure.name), &figure.svg)?;
    }
    let comparisons = comparison::compare(&design, &table);
    let summary = Summary::of(&table, &comparisons);
    write(&report_file, &report::html(&design, &fits, &table, &comparisons, &summary, &figures))?;
    Ok(summary)
}

fn compute(grids: &[&Grid], stores: &Path, options: &Options, mut on_progress: impl FnMut(f64)) -> Result<(), Error> {
    let plan = |grid: &&Grid| {
        let options = Options { digits: grid.digits, horizon: false, spectrum: false, ..options.clone() };
        grid::Plan::new(&grid.store(stores), grid.orbits()?, &options)
    };
    let plans = grids.iter().map(plan).collect::<Result<Vec<_>, _>>()?;
    let total = plans.iter().map(grid::Plan::seconds).sum::<f64>().max(f64::MIN_POSITIVE);
    let mut done = 0.0;
    for plan in plans {
        let seconds = plan.seconds();
        plan.start()?.run(|progress| on_progress((done + seconds * progress.fraction) / total))?.check()?;
        done += seconds;
    }
    Ok(())
}

fn write(path: &Path, text: &str) -> Result<(), Error> {
    output_file::write(path, |file| file.write_all(text.as_bytes()))
}
