//! The whole road: orbits, fits, exact forms, figures and the report.

mod comparison;
mod design;
mod figures;
mod mathml;
mod report;

pub use comparison::{OtherFlux, Summary};
pub use design::Scope;

use super::grids::Work;
use super::stored::samples;
use super::table::{Table, TableFiles};
use crate::{Error, Options, output_file};
use design::Design;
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
    let table_files: Vec<TableFiles> = design.quantities.iter().map(|&of| TableFiles::new(folder, of)).collect();
    let figure_file = |name: &str| folder.join(format!("{name}.svg"));
    let report_file = folder.join("report.html");
    figures::names(&design)
        .map(figure_file)
        .chain([report_file.clone()])
        .try_for_each(|path| output_file::check(&path))?;
    table_files.iter().try_for_each(TableFiles::check)?;
    Work::new(&design.grids(), &stores, options)?.run(|fraction| on_progress(ORBITS_SHARE * fraction, "orbits"))?;

    let (mut fits, mut tables) = (Vec::new(), Vec::new());
    for (&quantity, files) in design.quantities.iter().zip(&table_files) {
        let done = tables.len() as f64 / table_files.len() as f64;
        on_progress(ORBITS_SHARE + (1.0 - ORBITS_SHARE) * done, "fit and PSLQ");
        let (own_fits, table) = solve(&design, quantity, &stores, options)?;
        files.write(&table)?;
        fits.push(own_fits);
        tables.push(table);
    }

    on_progress(1.0, "report");
    let figures = figures::draw(&design, &tables, &stores, options)?;
    for figure in &figures {
        write(&figure_file(figure.name), &figure.svg)?;
    }
    let comparisons = comparison::compare(&design, &tables[0]);
    let summary = Summary::of(&tables, &comparisons);
    write(&report_file, &report::html(&design, &fits[0], &tables, &comparisons, &summary, &figures))?;
    Ok(summary)
}

/// The fit of one flux to each grid, and the best coefficients of them all.
fn solve(design: &Design, quantity: Quantity, stores: &Path, options: &Options) -> Result<(Vec<Fit>, Table), Error> {
    let stop = || options.cancel.is_cancelled();
    let mut fits = Vec::new();
    for part in &design.parts {
        let samples = samples(&part.grid.read(stores)?, quantity, part.subtract_known)?;
        fits.push(Fit::new(&samples, &part.model(quantity)?, &stop)?);
    }
    let mut search = Search::default();
    search.identify = true;
    let table = Table::new(quantity, search.run(&fits, &stop)?);
    Ok((fits, table))
}

fn write(path: &Path, text: &str) -> Result<(), Error> {
    output_file::write(path, |file| file.write_all(text.as_bytes()))
}
