//! The commands that fill, export and merge stores.

mod export;
mod list;
mod report;
mod request;

pub use report::GridReport;
pub use request::GridRequest;

use crate::cli::common;
use crate::options::cores;
use crate::{Error, grid};
use std::path::PathBuf;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Compute many orbits into a store; the same command resumes a run that was stopped
    #[command(after_help = GridRequest::examples("emri-flux grid"))]
    Grid(Box<GridRequest>),
    /// Write stores as CSV or JSON, sorted by a, p, e and x
    #[command(after_help = export::EXAMPLES)]
    Export(export::Export),
    /// Join stores, such as the shards of a job array, keeping each orbit once
    #[command(after_help = "Example:\n  emri-flux merge shard-*.jsonl --store all.jsonl")]
    Merge(Merge),
}

#[derive(clap::Args)]
pub struct Merge {
    /// The stores to read; they are not changed
    #[arg(required = true, value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    /// The store to add to; it is created if need be
    #[arg(long, visible_alias = "out", value_name = "FILE")]
    store: PathBuf,
    /// Print the summary as one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(command: Command) -> Result<(), Error> {
    match command {
        Command::Grid(request) => {
            let options = request.options();
            let threads = options.thread_count().min(cores());
            request.carry_out(&options, threads, |job, report| job.run(|progress| report.show(progress)))
        }
        Command::Export(export) => export.run(),
        Command::Merge(Merge { sources, store, json }) => {
            let merged = common::spinner(|| grid::merge(&sources, &store))?;
            report::warn_of_damage(merged.damaged_lines.iter().map(|(source, line)| (source.as_path(), *line)));
            merged.warnings.iter().for_each(|warning| common::warn(&format!("warning: {warning}")));
            let summary = serde_json::json!({ "added": merged.added, "already_stored": merged.already_stored });
            common::print_record(&summary, json)
        }
    }
}
