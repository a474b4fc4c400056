//! The first orbit, and every other by how far it lies from that.

use crate::chebyshev::{Precise, Scalar};
use crate::{Error, ErrorKind, Real, kerr};
use emri_flux_kernel::limits::MIN_SPIN;
use emri_flux_kernel::number::{Field, Real as _, Wide};
use emri_flux_kernel::orbit::{Elements, separatrix};
use emri_flux_kernel::special::exp;

/// The step of a difference quotient of the separatrix. It and the rounding each leave 50 digits of the slope.
const STEP: f64 = 1e-50;
const SEPARATRIX_DIGITS: u32 = 105;

#[derive(Clone)]
pub(super) struct Start {
    pub elements: Elements,
    /// δ₀.
    pub gap: Precise,
}

/// How far an orbit lies from the first.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub s: Precise,
    /// log(e/e₀).
    pub log_e: Precise,
    /// tanh(atanh x − atanh x₀), which keeps x within its range, and keeps the digits of 1 − x².
    pub tilt: Precise,
}

/// The slopes of the separatrix in log e and in atanh x.
#[derive(Clone, Copy)]
pub(super) struct Gradient {
    pub of_e: Precise,
    pub of_x: Precise,
}

pub(super) fn precise(value: &Wide) -> Precise {
    Precise::from_wide(value)
}

pub(super) fn wide(value: Precise) -> Wide {
    value.to_wide(0)
}

/// A refusal of an orbit near some p, as one of the inspiral that comes to it.
pub(super) fn on_the_way(error: Error, p: &Wide) -> Error {
    match error.kind() {
        ErrorKind::Refused => {
            error.at(format_args!("the orbit would leave the limits on the way, near p = {}", Real::new(p, 3)))
        }
        ErrorKind::Failed => error.at(format_args!("near p = {}", Real::new(p, 6))),
        _ => error,
    }
}

fn edge(&Elements { a, e, x, .. }: &Elements) -> Result<Wide, Error> {
    Ok(separatrix(&a, &e, &x, SEPARATRIX_DIGITS)?)
}

/// An x that is too small for the limits is as good as zero.
fn within_limits(x: Wide) -> Wide {
    if x.to_f64().abs() < MIN_SPIN { Wide::ZERO } else { x }
}

impl Start {
    pub fn new(elements: &kerr::Elements) -> Result<Self, Error> {
        elements.orbit()?;
        let elements = elements.values();
        Ok(Self { elements, gap: precise(&(elements.p - edge(&elements)?)) })
    }

    /// The separatrix of circular orbits, which the orbit's own stays outside: e only adds to it, and so does any tilting.
    pub fn innermost(&self) -> Result<Wide, Error> {
        edge(&Elements::new(&self.elements.a, &self.elements.p, &Wide::ZERO, &self.elements.x))
    }

    pub fn gap_at(&self, s: Precise) -> Precise {
        self.gap * exp(-s)
    }

    pub fn e_at(&self, log_e: Precise) -> Precise {
        precise(&self.elements.e) * exp(log_e)
    }

    /// x − x₀.
    pub fn x_change(&self, tilt: Precise) -> Precise {
        let x = self.elements.x;
        precise(&(-x + 1)) * precise(&(x + 1)) * tilt / (precise(&x) * tilt + 1)
    }

    pub fn elements_at(&self, Place { s, log_e, tilt }: Place) -> Result<Elements, Error> {
        let (mut elements, gap) = (self.elements, wide(self.gap_at(s)));
        (elements.e, elements.x) = (wide(self.e_at(log_e)), within_limits(elements.x + wide(self.x_change(tilt))));
        elements.p = gap + edge(&elements).map_err(|error| on_the_way(error, &gap))?;
        Ok(elements)
    }
}

impl Gradient {
    pub fn new(at: &Elements) -> Result<Self, Error> {
        let (step, mut rounder, mut tilted) = (Wide::splat(STEP), *at, *at);
        (rounder.e, tilted.x) = (at.e - at.e * step, within_limits(at.x - (-at.x.square() + 1) * step));
        let own = edge(at)?;
        let slope = |moved: &Elements| Ok::<_, Error>(precise(&(own - edge(moved)?)) / Precise::of(STEP));
        Ok(Self { of_e: slope(&rounder)?, of_x: slope(&tilted)? })
    }
}
