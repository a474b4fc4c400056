//! Prints the paper's estimate, the true limit and the direct sum side by side as e → 1.

use clap::Parser;
use emri_flux_asymptotics::Error;
use emri_flux_asymptotics::airy::{BesselSum, Singularity, Treatment, UniformExpansion, singularity};
use emri_flux_asymptotics::enhancement::Function;
use emri_flux_asymptotics::real::BigReal;
use emri_flux_harness::airy::{Harmonics, airy, bessel};
use std::io::Write;
use std::process::ExitCode;

const BITS: usize = 160;

/// Runs the Bessel/Airy analysis against MPFR. Every sum is printed times its singular power of x = 1 - e^2.
#[derive(Parser)]
struct Args {
    /// Eccentricities from 0.01 to 1 - 1e-12, with commas between
    #[arg(long, value_delimiter = ',', default_value = "0.9,0.99,0.999,0.9999,0.999999", value_parser = eccentricity)]
    e: Vec<BigReal>,
    /// Also print the 18 sums H
    #[arg(long)]
    sums: bool,
}

fn eccentricity(text: &str) -> Result<BigReal, &'static str> {
    BigReal::parse(text, BITS).filter(|e| (0.01..=1.0 - 1e-12).contains(&e.to_f64())).ok_or("not a decimal in range")
}

fn uniform_expansion_errors(eccentricities: &[BigReal]) -> Result<Vec<String>, Error> {
    let mut lines = vec!["Relative error of the uniform expansion, (J, J') with 1, 2 and 3 orders".to_owned()];
    for (e, n) in eccentricities.iter().flat_map(|e| [(e, 10), (e, 1000)]) {
        let [j, slope] = bessel(n, e);
        let mut line = format!("e = {:<14} n = {n:<5}", e.to_f64());
        for orders in 1..=3 {
            let [near_j, near_slope] = UniformExpansion::new(e, orders)?.bessel(&BigReal::integer(n, BITS), airy);
            line += &format!(
                "{:>10.1e}{:>9.1e}",
                (near_j / &j - 1).abs().to_f64(),
                (near_slope / &slope - 1).abs().to_f64()
            );
        }
        lines.push(line);
    }
    Ok(lines)
}

fn side_by_side(name: &str, e: &BigReal, [estimate, limit]: [Singularity; 2], direct: &BigReal) -> String {
    let x = -e.powi(2) + 1;
    let leading = |growth: &Singularity| {
        growth.leading.iter().rev().fold(BigReal::zero(BITS), |sum, c| sum * x.ln() + c.value(BITS))
    };
    let columns = [leading(&estimate), leading(&limit), direct * x.sqrt().powi(limit.twice_power.into())];
    format!("{name:<9}{:<16}{}", e.to_f64(), columns.map(|value| format!("{:>20}", value.to_decimal(12))).concat())
}

fn report(args: &Args) -> Result<Vec<String>, Error> {
    let mut lines = uniform_expansion_errors(&args.e)?;
    let harmonics = args.e.iter().map(Harmonics::at).collect::<Result<Vec<_>, _>>()?;
    lines.push(format!("\n{:<9}{:<16}{:>20}{:>20}{:>20}", "of", "e", "estimate", "true limit", "direct sum"));
    for (function, k, beta) in
        [(Function::PETERS_MATHEWS, 0, 0), (Function::PHI, 1, 0), (Function::CAPITAL_F, 2, 0), (Function::Chi, 2, 1)]
    {
        for (e, harmonics) in args.e.iter().zip(&harmonics) {
            let growth = [singularity(function, Treatment::LargeArgument)?, singularity(function, Treatment::Exact)?];
            lines.push(side_by_side(&function.to_string(), e, growth, &harmonics.moment(k, beta, e)));
        }
    }
    let (in_the_limit, mut worst) = (Harmonics::in_the_limit(), 0.0f64);
    for sum in BesselSum::of_the_paper() {
        let growth = [sum.singularity(Treatment::LargeArgument)?, sum.singularity(Treatment::Exact)?];
        worst = worst.max((in_the_limit.sum(sum) / growth[1].leading[0].value(BITS) - 1).abs().to_f64());
        for (e, harmonics) in args.e.iter().zip(&harmonics).filter(|_| args.sums) {
            lines.push(side_by_side(&sum.to_string(), e, growth.clone(), &harmonics.sum(sum)));
        }
    }
    lines.push(format!("\nThe true limits of the 18 sums differ from integrals of MPFR's Ai by at most {worst:.1e}."));
    Ok(lines)
}

fn main() -> ExitCode {
    let written = match report(&Args::parse()) {
        Ok(lines) => writeln!(std::io::stdout(), "{}", lines.join("\n")).map_err(|cause| cause.to_string()),
        Err(cause) => Err(cause.to_string()),
    };
    written.map_or_else(
        |cause| {
            eprintln!("error: {cause}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
