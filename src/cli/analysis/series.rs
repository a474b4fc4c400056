//! `series`.

use super::table::{row, table};
use crate::analysis::{Series, enhancement_figure, series};
use crate::cli::common::{Output, print, print_record, spinner};
use crate::{Error, plot};
use std::path::PathBuf;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    Latex,
    /// Exact, and in decimal with precision marks
    Mathematica,
}

#[derive(clap::Args)]
#[command(after_help = "The coefficients are those of e^0, e^2, ... with the singular factor (1 - e^2)^-P removed.

Examples:
  emri-flux series phi --terms 30
  emri-flux series chi --terms 5 --format latex
  emri-flux series g4 --format mathematica --digits 30")]
pub struct Args {
    #[arg(help = super::enhancement::NAMES)]
    name: String,
    /// How many coefficients
    #[arg(long, value_name = "K", default_value_t = 11, allow_hyphen_values = true)]
    terms: usize,
    /// How to print them
    #[arg(long, value_enum, default_value_t = Format::Table, conflicts_with = "json")]
    format: Format,
    /// Draw the function with and without its singular factor
    #[arg(long, value_name = "FILE.pdf|svg|png")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

pub fn run(args: Args) -> Result<(), Error> {
    args.plot.as_deref().map(plot::check_path).transpose()?;
    let found = spinner(|| series(&args.name, args.terms, args.output.digits))?;
    match if args.output.json { Format::Json } else { args.format } {
        Format::Table => print(&for_people(&found)),
        Format::Json => print_record(&found, true),
        Format::Latex => print(&found.to_latex()),
        Format::Mathematica => print(&found.to_mathematica()),
    }?;
    args.plot.map_or(Ok(()), |path| spinner(|| enhancement_figure(&args.name)?.save(&path)))
}

fn for_people(found: &Series) -> String {
    let added = found.added.as_ref().map_or(String::new(), |added| format!("{added} + "));
    let series = format!("{added}(series)/(1 - e**2)**({})", found.singular_power);
    let rows = found.decimals.iter().zip(&found.coefficients).enumerate();
    let rows = rows.map(|(k, (decimal, exact))| row![format!("e^{}", 2 * k), decimal, exact]);
    let body = table([row!["term", "decimal", "exact"]].into_iter().chain(rows));
    format!("{}(e) = {}\n\n{body}", found.name, found.closed_form.as_ref().unwrap_or(&series))
}
