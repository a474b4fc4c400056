//! Prints how the cost of an orbit grows with the digits and with e, beside the work that it needs.
//!
//! Each orbit runs in a process of its own, on one thread, so that its peak memory is its own.

use emri_flux_kernel::flux::{Estimate, Request, Solver};
use emri_flux_kernel::number::{Backend, parse};
use emri_flux_kernel::orbit::Orbit;
use std::error::Error;
use std::process::Command;

/// The peak resident memory, where the system tells it.
fn peak_megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    Some(status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse::<u64>().ok()? / 1024)
}

fn measure(p: &str, e: &str, digits: &str) -> Result<(), Box<dyn Error>> {
    let start = std::time::Instant::now();
    let (orbit, request) = (Orbit::new(&parse(p)?, &parse(e)?)?, Request::digits(digits.parse()?));
    let estimate = Estimate::new(&orbit, &request, Backend::best())?;
    let total = Solver::new(&orbit, Backend::best(), &mut vec![0; estimate.workspace_words]).total(&request)?;
    let (seconds, limbs) = (start.elapsed().as_secs_f64(), total.mean_bits / 52.0);
    let unit_cost = 1e9 * seconds / (total.modes as f64 * total.mean_samples * limbs * limbs);
    let memory = peak_megabytes().map_or(String::new(), |megabytes| megabytes.to_string());
    let (modes, samples, forecast) = (total.modes, total.mean_samples, estimate.seconds);
    println!(
        "| {p} | {e} | {digits} | {modes} | {samples:.0} | {limbs:.1} | {seconds:.3} | {forecast:.3} | {unit_cost:.1} | {memory} |"
    );
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    if let [_, p, e, digits] = &std::env::args().collect::<Vec<_>>()[..] {
        return measure(p, e, digits);
    }
    println!("| p | e | digits | modes | samples | limbs | seconds | forecast | ns per mode × sample × limb² | MB |");
    println!("|{}", " ---: |".repeat(10));
    let by_digits = ["20", "50", "100", "200", "300", "500", "700", "1000"].map(|digits| ["1e35", "1e-5", digits]);
    let by_e = ["0.1", "0.3", "0.5", "0.7", "0.8", "0.9", "0.95"];
    for case in by_digits.into_iter().chain(by_e.map(|e| ["1e20", e, "50"])).chain(by_e.map(|e| ["12", e, "8"])) {
        if !Command::new(std::env::current_exe()?).args(case).status()?.success() {
            return Err(format!("{case:?} failed").into());
        }
    }
    Ok(())
}
