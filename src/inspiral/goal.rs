//! The end of an inspiral, once it has passed its checks.

use super::plan::{DEFAULT_MARGIN, End, Plan};
use super::start::{Start, precise};
use crate::binary::Units;
use crate::chebyshev::{Precise, Scalar};
use crate::{Error, Number, Real};
use emri_flux_kernel::special::ln;

/// The margin where the end is a given p, and the least that users can give.
const MARGIN_FOR_P: &str = "0.001";
const LEAST_MARGIN: f64 = 1e-9;
/// A time or a fall in p that is a smaller part of the whole would leave too few digits of the difference.
const LEAST_PART: f64 = 1e-15;
/// Below this part of the way, the first rate of fall is a fair guess at how far the orbit gets.
const LINEAR_PART: f64 = 0.2;
/// −p³ dp/dt of a wide circular orbit, over the mass ratio (Peters 1964).
pub(super) const PETERS: f64 = 64.0 / 5.0;

#[derive(Clone, Copy)]
pub(super) enum Target {
    Separatrix,
    /// log(p₀/p).
    Shrinkage(Precise),
    /// t times the mass ratio.
    Time(Precise),
}

#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub target: Target,
    /// The s of the margin.
    pub limit: Precise,
    /// A first guess at the s of the end.
    pub guess: f64,
}

fn not_ahead(why: impl std::fmt::Display) -> Error {
    Error::refused(format!("the end does not lie ahead: {why}"))
}

impl Goal {
    pub fn new(plan: &Plan, start: &Start, units: &Units) -> Result<Self, Error> {
        let default: Number = if matches!(plan.end, End::P(_)) { MARGIN_FOR_P } else { DEFAULT_MARGIN }.parse()?;
        let margin = plan.margin.as_ref().unwrap_or(&default);
        if margin.to_f64() < LEAST_MARGIN {
            return Err(Error::refused("the margin must be at least 1e-9"));
        }
        let limit = ln(start.gap / precise(margin.value()));
        if limit.rough() < LEAST_PART {
            return Err(not_ahead(format_args!("the orbit starts within the margin of {margin} from the separatrix")));
        }
        let (p, gap) = (start.elements.p, start.gap.rough());
        let (target, guess) = match &plan.end {
            End::Separatrix => (Target::Separatrix, f64::INFINITY),
            End::P(end) => {
                let (fall, innermost) = ((p - *end.value()).to_f64(), start.innermost()?);
                if fall < LEAST_PART * p.to_f64() {
                    return Err(not_ahead(format_args!(
                        "p only falls, so it must end below {}, by a part in 1e15 or more",
                        plan.start.p
                    )));
                }
                let room = (*end.value() - innermost).to_f64();
                if room < margin.to_f64() {
                    return Err(Error::refused(format!(
                        "the orbit would reach the separatrix on the way: that is at p = {} or beyond, and the margin is {margin}",
                        Real::new(&innermost, 6)
                    )));
                }
                let guess = if fall < gap / 2.0 { -(-fall / gap).ln_1p() } else { (gap / room.min(gap / 2.0)).ln() };
                (Target::Shrinkage(ln(precise(&(p / *end.value())))), guess)
            }
            End::Time(time) if time.value().is_negative() || time.value().is_zero() => {
                return Err(not_ahead("the time must be above 0"));
            }
            End::Time(time) => {
                let (time, p, e) =
                    (precise(&(*time.value() * units.mass_ratio / units.time())), p.to_f64(), plan.start.e.to_f64());
                let part = PETERS * (1.0 - e * e).powf(1.5) * time.rough() / p.powi(3) / gap;
                // Nothing changes in so short a time, and the path need not be as short.
                (Target::Time(time), if part < LINEAR_PART { part.max(LEAST_PART) } else { 1.0 })
            }
        };
        Ok(Self { target, limit, guess: guess.min(limit.rough()) })
    }
}
