//! The `emri-flux` command.

fn main() -> std::process::ExitCode {
    emri_flux::cli::main()
}
