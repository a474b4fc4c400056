//! Prints how the cost of an orbit grows with the digits, e, the spin and the inclination, beside the work that it needs.
//!
//! Each orbit runs in a process of its own, on one thread, so that its peak memory is its own.

use emri_flux_kernel::flux::{Estimate, Request, Solver};
use emri_flux_kernel::number::{Backend, parse};
use emri_flux_kernel::orbit::{Elements, Orbit};
use std::error::Error;
use std::process::Command;

/// The peak resident memory, where the system tells it.
fn peak_megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    Some(status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse::<u64>().ok()? / 1024)
}

fn measure([a, p, e, x, digits]: [&str; 5]) -> Result<(), Box<dyn Error>> {
    let start = std::time::Instant::now();
    let elements = Elements::new(&parse(a)?, &parse(p)?, &parse(e)?, &parse(x)?);
    let (orbit, request) = (Orbit::kerr(&elements)?, Request::digits(digits.parse()?));
    let estimate = Estimate::new(&orbit, &request, Backend::best())?;
    let total = Solver::new(&orbit, Backend::best(), &mut vec![0; estimate.workspace_words]).total(&request)?;
    let (seconds, limbs) = (start.elapsed().as_secs_f64(), total.mean_bits / 52.0);
    let unit_cost = 1e9 * seconds / (total.modes as f64 * total.mean_samples * limbs * limbs);
    let memory = peak_megabytes().map_or(String::new(), |megabytes| megabytes.to_string());
    let (modes, samples, forecast) = (total.modes, total.mean_samples, estimate.seconds);
    println!(
        "| {a} | {p} | {e} | {x} | {digits} | {modes} | {samples:.0} | {limbs:.1} | {seconds:.3} | {forecast:.3} | {unit_cost:.1} | {memory} |"
    );
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    if let [_, a, p, e, x, digits] = &std::env::args().collect::<Vec<_>>()[..] {
        return measure([a, p, e, x, digits]);
    }
    println!(
        "| a | p | e | x | digits | modes | samples | limbs | seconds | forecast | ns per mode × sample × limb² | MB |"
    );
    println!("|{}", " ---: |".repeat(12));
    let by_digits = ["20", "50", "100", "200", "500", "1000"].map(|digits| ["0", "1e35", "1e-5", "1", digits]);
    let by_e = |[a, p, digits]: [&'static str; 3]| ["0.1", "0.5", "0.8", "0.9", "0.95"].map(|e| [a, p, e, "1", digits]);
    let by_e = [["0", "1e20", "50"], ["0", "12", "8"], ["0.9", "12", "8"]].map(by_e);
    let by_spin = ["-0.999999", "-0.5", "1e-6", "0.5", "0.99", "0.999999"].map(|a| [a, "12", "0.3", "1", "8"]);
    let by_inclination = ["0.999999", "0.9", "0.5", "0", "-0.5"].map(|x| ["0.9", "12", "0.3", x, "8"]);
    for case in by_digits.iter().chain(by_e.as_flattened()).chain(&by_spin).chain(&by_inclination) {
        if !Command::new(std::env::current_exe()?).args(case).status()?.success() {
            return Err(format!("{case:?} failed").into());
        }
    }
    Ok(())
}
