//! The cheapest grids that reach a goal.
//!
//! With p from 10^P, e up to 10^−E and D digits, the coefficient of y^k eⁿ gets P/2 digits for each half order that is
//! fitted past k, 2E for each power of e² that is fitted past n, and at most D − kP − nE. Each is less some digits that
//! the fit loses, which were measured on goals from 1PN to 12PN.

use super::goal::Goal;
use crate::Error;
use crate::reproduce::grids::Grid;
use emri_flux_kernel::limits::{MAX_DIGITS, MAX_P};

/// For a coefficient that happens to be small among its neighbours.
const SPARE_DIGITS: u32 = 3;
/// The decades of p in a grid. Fewer would not tell the powers of log y apart, and more cost digits.
const DECADES: u32 = 3;
/// The closest orbit that is fitted has at least this P, so that the unseen ones are still wide.
const LEAST_P_EXPONENT: u32 = 12;
const LEAST_E_EXPONENT: u32 = 2;
/// The unseen orbits lie so many decades inside the grids, where an error in a coefficient cannot hide.
const UNSEEN_DECADES: [u32; 2] = [4, 1];

/// Two grids that share no orbit, and orbits that neither has.
pub(super) struct Design {
    pub fitted: [Grid; 2],
    /// It has the eccentricities of the first.
    pub unseen: Grid,
    /// log₁₀ of its two values of p, rising.
    pub unseen_exponents: [u32; 2],
}

/// The sizes of a grid.
#[derive(Clone, Copy)]
struct Shape {
    separations: u32,
    eccentricities: u32,
    p_exponent: u32,
    e_exponent: u32,
    digits: u32,
}

impl Shape {
    /// The shape that fits so many half orders and powers of e² more than it reports.
    fn new(goal: &Goal, half_orders: u32, e_powers: u32) -> Option<Self> {
        let separations = goal.model(goal.twice_pn + half_orders).ok()?.terms().len() as u32;
        let (order, e_power) = (f64::from(goal.twice_pn) / 2.0, f64::from(goal.e_power));
        // With little spin, the first orders at the horizon are that much smaller than the later ones.
        let spin = goal.spin.as_ref().filter(|_| goal.quantity.at_horizon());
        let wanted = f64::from(goal.digits + SPARE_DIGITS) - spin.map_or(0.0, |spin| spin.a().to_f64().abs().log10());
        // Close values of p magnify what is left out, and rounding too, the more so the more terms there are.
        let (of_truncation, of_rounding) = (5.0 + 0.16 * f64::from(separations), 5.0 + 0.8 * f64::from(separations));
        let p_exponent = ((wanted + of_truncation) * 2.0 / f64::from(half_orders)).ceil() as u32;
        let e_exponent = ((wanted + 3.0) / f64::from(2 * e_powers)).ceil() as u32;
        let (p_exponent, e_exponent) = (p_exponent.max(LEAST_P_EXPONENT), e_exponent.max(LEAST_E_EXPONENT));
        let eccentricities = if goal.e_power == 0 { 1 } else { goal.e_power / 2 + e_powers + 1 };
        let cancelled =
            order * (f64::from(p_exponent) + f64::from(DECADES) + 0.5) + e_power * (f64::from(e_exponent) + 0.7);
        let digits = (wanted + cancelled + of_rounding).ceil() as u32;
        let is_within_limits = digits <= MAX_DIGITS && f64::from(p_exponent) + f64::from(DECADES + 1) <= MAX_P.log10();
        is_within_limits.then_some(Self { separations, eccentricities, p_exponent, e_exponent, digits })
    }

    /// In proportion to the time. It does not use the kernel's forecast, so that a stopped run finds the same grids
    /// on another machine.
    fn cost(&self) -> f64 {
        let digits = f64::from(self.digits);
        let bands = (digits / f64::from(self.p_exponent)).powi(2);
        let harmonics = if self.eccentricities == 1 { 0.0 } else { digits / f64::from(self.e_exponent) };
        // A batch has eight harmonics, and its set-up costs as much as some dozens of samples.
        f64::from(self.separations * self.eccentricities)
            * bands
            * (harmonics + 16.0)
            * (harmonics + 60.0)
            * digits.powi(2)
    }
}

impl Design {
    pub fn new(goal: &Goal) -> Result<Self, Error> {
        goal.check()?;
        let shapes = (2..=16)
            .flat_map(|half_orders| (1..=16).filter_map(move |e_powers| Shape::new(goal, half_orders, e_powers)));
        let Shape { separations, eccentricities, p_exponent, e_exponent, digits } =
            shapes.min_by(|a, b| a.cost().total_cmp(&b.cost())).ok_or_else(|| {
                Error::refused(format!("this needs fluxes of more than {MAX_DIGITS} digits; ask for less"))
            })?;
        let grid = |name, p: String, highest_e: &str| {
            let e = if eccentricities == 1 {
                "0".to_owned()
            } else {
                format!("0..{highest_e}e-{e_exponent}:{eccentricities}")
            };
            Grid { spin: goal.spin.clone(), horizon: goal.quantity.at_horizon(), ..Grid::new(name, &p, &e, digits) }
        };
        let range = |factor: u32| format!("{factor}e{p_exponent}..{factor}e{}:{separations}:log", p_exponent + DECADES);
        let unseen_exponents = UNSEEN_DECADES.map(|decades| p_exponent - decades);
        let unseen = unseen_exponents.map(|exponent| format!("1e{exponent}")).join(",");
        // No power of ten times 3 is a rational power of ten, so the two grids have no p in common.
        Ok(Self {
            fitted: [grid("first", range(1), "1"), grid("second", range(3), "0.83")],
            unseen: grid("unseen", unseen, "1"),
            unseen_exponents,
        })
    }

    pub fn grids(&self) -> [&Grid; 3] {
        [&self.fitted[0], &self.fitted[1], &self.unseen]
    }
}
