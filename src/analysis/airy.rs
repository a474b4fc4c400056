//! How the enhancement functions and the Bessel sums H grow as e → 1.

use super::convert::{check_digits, error, half, rounded};
use crate::{Error, Real};
use emri_flux_asymptotics::Error as Cause;
use emri_flux_asymptotics::airy::{BesselSum, Product, Singularity, Treatment, singularity};
use emri_flux_asymptotics::enhancement::Function;
use emri_flux_asymptotics::real::bits_for;
use serde::Serialize;

/// The two most singular powers of x = 1 − e² in a function or a sum.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Growth {
    /// The function, or `H0(α,β)` and so on.
    pub name: String,
    /// The terms, from the most singular.
    pub terms: Vec<GrowthTerm>,
}

/// The coefficient of x^`x_power` log(x)^`log_power`, two ways.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct GrowthTerm {
    /// The power of x, such as `-13/2`.
    pub x_power: String,
    /// The power of log x.
    pub log_power: usize,
    /// The paper's estimate, from the Airy functions at large argument.
    pub estimate: Real,
    /// The estimate as SymPy input.
    pub estimate_exact: String,
    /// The true coefficient, from the Airy functions themselves.
    pub limit: Real,
    /// The true coefficient as SymPy input.
    pub limit_exact: String,
}

/// The growth of `f`, `F`, `phi`, `chi` or `gK`.
pub fn function_growth(name: &str, digits: u32) -> Result<Growth, Error> {
    let function: Function = name.parse().map_err(error)?;
    growth(function.to_string(), digits, &|treatment| singularity(function, treatment))
}

/// The growth of H₀, H₁ and H₂ = Σ n^α logᵝ(n/2) times Jₙ(ne)², Jₙ′(ne)² and Jₙ(ne) Jₙ′(ne).
pub fn sum_growth(alpha: u32, beta: u32, digits: u32) -> Result<Vec<Growth>, Error> {
    Product::ALL.into_iter().map(|product| one_sum(BesselSum { product, alpha, beta }, digits)).collect()
}

/// The growth of the 18 sums that the paper needs.
pub fn paper_growth(digits: u32) -> Result<Vec<Growth>, Error> {
    BesselSum::of_the_paper().into_iter().map(|sum| one_sum(sum, digits)).collect()
}

fn one_sum(sum: BesselSum, digits: u32) -> Result<Growth, Error> {
    growth(sum.to_string(), digits, &|treatment| sum.singularity(treatment))
}

fn growth(name: String, digits: u32, find: &dyn Fn(Treatment) -> Result<Singularity, Cause>) -> Result<Growth, Error> {
    check_digits(digits)?;
    let (estimate, limit) = (find(Treatment::LargeArgument).map_err(error)?, find(Treatment::Exact).map_err(error)?);
    let (first, bits) = (-i64::from(limit.twice_power), bits_for(digits) + 16);
    let mut terms = Vec::new();
    for (twice_power, estimates, limits) in
        [(first, estimate.leading, limit.leading), (first + 2, estimate.next, limit.next)]
    {
        terms.extend(estimates.iter().zip(&limits).enumerate().rev().map(|(log_power, (estimate, limit))| {
            GrowthTerm {
                x_power: half(twice_power),
                log_power,
                estimate: rounded(&estimate.value(bits), digits),
                estimate_exact: estimate.to_string(),
                limit: rounded(&limit.value(bits), digits),
                limit_exact: limit.to_string(),
            }
        }));
    }
    Ok(Growth { name, terms })
}
