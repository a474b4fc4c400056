//! Complex Γ by Stirling's series (DLMF 5.11.1), after a shift to the right.

use std::cell::RefCell;

use rug::{Complex, Integer};

use super::{
    Cplx, Real,
    confirm::{bits_for, confirm},
};
use crate::reference::{Error, error::require};

const MAX_ARGUMENT: u32 = 100_000;

thread_local! {
    static TANGENT_NUMBERS: RefCell<Vec<Integer>> = const { RefCell::new(Vec::new()) };
}

/// Γ(z) to `digits` digits. `z` is taken as exact, and each of its parts must be within ±100,000.
pub fn gamma(z: &Complex, digits: u32) -> Result<Complex, Error> {
    let in_range = [z.real(), z.imag()].iter().all(|part| *part.as_abs() <= MAX_ARGUMENT);
    require(in_range, &format!("each part of Γ's argument must be within ±{MAX_ARGUMENT}"))?;
    require(!(z.imag().is_zero() && z.real().is_integer() && *z.real() <= 0), "Γ has a pole there")?;
    let wanted = bits_for(digits)?;
    let whole_argument = z.prec().0.max(z.prec().1).saturating_sub(wanted);
    confirm(wanted, whole_argument, |bits| Ok(Cplx::new(bits, z).gamma().0))
}

impl Cplx {
    /// Γ(z), less the few bits that exponentiating log Γ costs.
    pub fn gamma(&self) -> Cplx {
        let bits = self.bits();
        // Beyond Re z = bits/2, the first bits/8 terms of the series reach the last place.
        let shift = (f64::from(bits / 2) - self.0.real().to_f64()).max(0.0) as i32;
        let rising = (0..shift).fold(Cplx::new(bits, 1), |product, k| product * (self + k));
        log_gamma_far_right(&(self + shift), bits as usize / 8).exp() / rising
    }
}

fn log_gamma_far_right(z: &Cplx, terms: usize) -> Cplx {
    let bits = z.bits();
    let mut sum = (2 * z - 1) / 2 * z.ln() - z + Real((2 * Real::pi(bits)).0.ln()) / 2;
    let mut power = Cplx::new(bits, 1) / z;
    let ratio = -(&power * &power);
    TANGENT_NUMBERS.with_borrow_mut(|tangents| {
        if tangents.len() < terms {
            *tangents = tangent_numbers(terms + terms / 4);
        }
        for (k, tangent) in (1..).zip(&tangents[..terms]) {
            // |B₂ₖ| / (2k(2k−1)) = Tₖ / ((2k−1) 4ᵏ (4ᵏ−1))
            let four_to_k = Real(Real::new(bits, 1).0 << (2 * k));
            sum += &(&power * (Real::new(bits, tangent) / ((&four_to_k - 1) * four_to_k * (2 * k - 1))));
            power *= &ratio;
        }
    });
    sum
}

/// 1, 2, 16, 272, …, by the recurrence of Knuth and Buckholtz.
fn tangent_numbers(count: usize) -> Vec<Integer> {
    let mut numbers: Vec<Integer> = (0..count as u32).map(|k| Integer::factorial(k).into()).collect();
    for k in 1..count {
        for j in k..count {
            let gap = (j - k) as u32;
            numbers[j] = numbers[j - 1].clone() * gap + numbers[j].clone() * (gap + 2);
        }
    }
    numbers
}
