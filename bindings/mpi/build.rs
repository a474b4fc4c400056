//! Compiles the C shim with the MPI compiler wrapper, and links the libraries that the wrapper would.

use std::process::Command;

fn main() -> Result<(), String> {
    println!("cargo::rerun-if-changed=src/shim.c");
    println!("cargo::rerun-if-env-changed=MPICC");
    let mpicc = std::env::var("MPICC").unwrap_or_else(|_| "mpicc".to_owned());
    let advice = "install Open MPI (libopenmpi-dev), load its module, or set MPICC";
    let shown = Command::new(&mpicc).arg("-show").output().map_err(|cause| format!("{mpicc}: {cause}; {advice}"))?;
    if !shown.status.success() {
        return Err(format!("`{mpicc} -show` failed; {advice}"));
    }
    cc::Build::new().compiler(&mpicc).file("src/shim.c").compile("shim");
    for flag in String::from_utf8_lossy(&shown.stdout).split_whitespace() {
        if let Some(folder) = flag.strip_prefix("-L") {
            println!("cargo::rustc-link-search=native={folder}");
        } else if let Some(library) = flag.strip_prefix("-l") {
            println!("cargo::rustc-link-lib={library}");
        } else if flag.starts_with("-Wl,") {
            println!("cargo::rustc-link-arg={flag}");
        }
    }
    Ok(())
}
