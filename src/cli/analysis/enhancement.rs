//! `enhancement`.

use crate::analysis::{Method, enhancement, enhancement_figure};
use crate::cli::common::{Output, print_record, spinner};
use crate::{Error, Number, plot};
use std::path::PathBuf;

pub const NAMES: &str = "f, F, phi, chi, psi, psi-darwin, alpha, or gK for the sum of (n/2)^K g(n,e)";

#[derive(clap::Args)]
#[command(after_help = "The value includes the singular factor. For psi and alpha, E is the time eccentricity e_t.

Examples:
  emri-flux enhancement phi --e 0.1 --digits 200
  emri-flux enhancement chi --e 0.9999
  emri-flux enhancement psi --plot psi.svg")]
pub struct Args {
    #[arg(help = NAMES)]
    name: String,
    /// The eccentricity, 0 <= E < 1
    #[arg(long, allow_hyphen_values = true, required_unless_present = "plot")]
    e: Option<Number>,
    /// series, bessel or near-one [default: the cheapest that reaches the digits]
    #[arg(long, value_parser = method)]
    method: Option<Method>,
    /// Draw the function with and without its singular factor
    #[arg(long, value_name = "FILE.pdf|svg|png")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

fn method(name: &str) -> Result<Method, &'static str> {
    Method::ALL.iter().copied().find(|method| method.to_string() == name).ok_or("use series, bessel or near-one")
}

pub fn run(args: Args) -> Result<(), Error> {
    args.plot.as_deref().map(plot::check_path).transpose()?;
    if let Some(e) = &args.e {
        let found = spinner(|| enhancement(&args.name, e, args.output.digits, args.method))?;
        print_record(&found, args.output.json)?;
    }
    args.plot.map_or(Ok(()), |path| spinner(|| enhancement_figure(&args.name)?.save(&path)))
}
