//! `emri-flux-mpi`: the `grid` command, with its orbits spread over the ranks of an MPI job.

mod coordinator;
mod message;
mod worker;
mod world;

use clap::Parser;
use coordinator::Coordinator;
use emri_flux::cli::{self, GridRequest};
use std::process::ExitCode;
use world::{COORDINATOR, World};

/// Compute many orbits into an emri-flux store on the ranks of an MPI job; the same command resumes a stopped run.
#[derive(Parser)]
#[command(name = "emri-flux-mpi", version, after_help = GridRequest::examples("mpirun -n 64 emri-flux-mpi"))]
#[command(mut_arg("threads", |threads| threads.help("Threads of each rank [default: 1]")))]
struct Cli {
    #[command(flatten)]
    request: GridRequest,
}

/// Whether the launcher says, before MPI has started, that another rank is the coordinator.
fn is_launched_as_worker() -> bool {
    let rank = ["OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"].into_iter().find_map(std::env::var_os);
    rank.is_some_and(|rank| rank != "0")
}

// Only the coordinator speaks and sets the exit code: a launcher kills it as soon as another rank fails.
fn main() -> ExitCode {
    let request = match Cli::try_parse_from(GridRequest::command_line()) {
        Ok(cli) => cli.request,
        Err(_) if is_launched_as_worker() => return ExitCode::SUCCESS,
        Err(error) => error.exit(),
    };
    let world = World::join();
    let mut options = request.options();
    options.threads = options.threads.max(1);
    if world.rank != COORDINATOR {
        worker::serve(&world, &options);
        return ExitCode::SUCCESS;
    }
    let mut coordinator = Coordinator::new(&world, &options);
    let outcome = request.carry_out(&options, world.size * options.threads, |job, report| coordinator.run(job, report));
    coordinator.close();
    cli::conclude(outcome)
}
