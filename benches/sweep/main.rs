//! Precision against speed, on each back end and beside MPFR. `cargo bench -- mode` runs the work of that name alone.
//!
//! `cargo run --release --example performance` turns the results into the table and plot of `docs/performance.md`.

mod arithmetic;
mod physics;
mod row;
mod timing;

use emri_flux_kernel::number::Backend;
use row::{FORMAT_VERSION, Results, results_path};
use timing::Sweep;

const MPFR: &str = "MPFR";

/// The back ends that differ. Plain AVX-512 has the doubles of IFMA and the longer numbers of AVX2.
fn backends() -> Vec<Backend> {
    Backend::available().filter(|&backend| backend == Backend::best() || backend.name() != "avx512").collect()
}

fn main() -> std::io::Result<()> {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let run = move || {
        let mut sweep = Sweep { criterion: criterion::Criterion::default().without_plots(), filter, rows: Vec::new() };
        arithmetic::run(&mut sweep);
        physics::run(&mut sweep);
        sweep.rows
    };
    let rows = std::thread::Builder::new().stack_size(16 << 20).spawn(run)?.join();
    let mut rows = rows.map_err(|_| std::io::Error::other("the sweep failed"))?;
    // Work that was filtered out keeps its last results, and its place in the table.
    if let Some(Results { format_version: FORMAT_VERSION, rows: earlier }) =
        std::fs::read(results_path()?).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok())
    {
        let order: Vec<_> = earlier.iter().map(|row| row.work.clone()).collect();
        let kept: Vec<_> = earlier.into_iter().filter(|old| rows.iter().all(|new| new.work != old.work)).collect();
        rows.extend(kept);
        rows.sort_by_key(|row| order.iter().position(|work| *work == row.work).unwrap_or(usize::MAX));
    }
    std::fs::write(results_path()?, serde_json::to_string(&Results { format_version: FORMAT_VERSION, rows })?)
}
