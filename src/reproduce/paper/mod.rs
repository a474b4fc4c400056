//! The whole road: orbits, fits, exact forms, figures and the report.

mod comparison;
mod design;
mod figures;
mod report;

pub use comparison::Summary;
pub use design::Scope;

use crate::reproduce::{Table, samples};
use crate::{Error, Options, grid};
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
    write(&folder.join("coefficients.json"), &format!("{:#}\n", table.to_json()))?;
    write(&folder.join("coefficients.tex"), &table.to_latex())?;
    write(&folder.join("coefficients.wl"), &table.to_mathematica())?;

    on_progress(1.0, "report");
    let figures = figures::draw(&design, &table, &stores, options)?;
    for figure in &figures {
        write(&folder.join(format!("{}.svg", figure.name)), &figure.svg)?;
    }
    let comparisons = comparison::compare(&table);
    let summary = Summary::of(&table, &comparisons);
    write(&folder.join("report.html"), &report::html(&design, &fits, &table, &comparisons, &summary, &figures))?;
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

/// Replaces a file whole, so that a kill or a full disk leaves the old one.
fn write(path: &Path, text: &str) -> Result<(), Error> {
    let partial = path.with_extension(format!("partial-{}", std::process::id()));
    std::fs::write(&partial, text).and_then(|()| std::fs::rename(&partial, path)).map_err(|cause| {
        let _ = std::fs::remove_file(&partial);
        Error::io(path, cause)
    })
}
