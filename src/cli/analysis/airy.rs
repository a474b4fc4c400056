//! `airy`.

use super::table::{row, table};
use crate::Error;
use crate::analysis::{Growth, function_growth, paper_growth, sum_growth};
use crate::cli::common::{Output, print, print_record, spinner};

#[derive(clap::Args)]
#[command(
    after_help = "Prints the two most singular powers of x = 1 - e^2. The estimate is the paper's, from the Airy \
functions at large argument; the limit is the true coefficient. H0, H1 and H2 are the sums over n of \
n^alpha log(n/2)^beta times J^2, J'^2 and J J', all of order n and argument n e.

Examples:
  emri-flux airy
  emri-flux airy chi --digits 30
  emri-flux airy --sums
  emri-flux airy --alpha 7 --beta 2"
)]
pub struct Args {
    /// f, F, phi, chi or gK
    #[arg(default_values = ["f", "F", "phi", "chi"], conflicts_with_all = ["sums", "alpha"])]
    names: Vec<String>,
    /// The paper's 18 sums H
    #[arg(long, conflicts_with = "alpha")]
    sums: bool,
    /// The three sums H with this power of n, from 1 to 100
    #[arg(long, allow_hyphen_values = true)]
    alpha: Option<u32>,
    /// Their power of log(n/2), from 0 to 8
    #[arg(long, default_value_t = 0, requires = "alpha", allow_hyphen_values = true)]
    beta: u32,
    #[command(flatten)]
    output: Output,
}

pub fn run(args: Args) -> Result<(), Error> {
    let digits = args.output.digits;
    let found = spinner(|| match args.alpha {
        Some(alpha) => sum_growth(alpha, args.beta, digits),
        None if args.sums => paper_growth(digits),
        None => args.names.iter().map(|name| function_growth(name, digits)).collect(),
    })?;
    if args.output.json {
        return print_record(&serde_json::json!({ "growth": found }), true);
    }
    print(&table([row!["of", "term", "kind", "decimal", "exact"]].into_iter().chain(found.iter().flat_map(rows))))
}

fn rows(growth: &Growth) -> impl Iterator<Item = Vec<String>> {
    growth.terms.iter().flat_map(|term| {
        let power = match term.log_power {
            0 => format!("x^({})", term.x_power),
            1 => format!("x^({}) log(x)", term.x_power),
            more => format!("x^({}) log(x)^{more}", term.x_power),
        };
        [
            row![growth.name, power, "estimate", term.estimate, term.estimate_exact],
            row!["", "", "limit", term.limit, term.limit_exact],
        ]
    })
}
