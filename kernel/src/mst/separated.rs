//! The radial equation of one l, m and ω, whose λ is found anew for each width.

use crate::accuracy::{Rung, Size};
use crate::equation::Teukolsky;
use crate::number::Wide;
use crate::spheroidal::Harmonic;
use crate::watch::Meter;
use crate::{Error, limits};

/// Of (m, ω) and (−m, −ω), whose solutions are conjugate, the one with ω ≥ 0.
#[derive(Clone, Copy)]
pub(crate) struct Separated {
    pub harmonic: Harmonic,
    /// The equation with the λ of aω = 0.
    spherical: Teukolsky<Wide>,
}

/// The equation for one run.
pub(crate) struct Exact {
    pub equation: Teukolsky<Wide>,
    /// λ − (l − 1)(l + 2), to its own digits.
    pub excess: Wide,
}

impl Separated {
    /// The equation, or why it is refused.
    pub fn new(a: &Wide, (l, m): (u32, i32), omega: &Wide) -> Result<Self, Error> {
        limits::check_spin(a)?;
        limits::check_multipole(l, m)?;
        limits::check_frequency(omega)?;
        let m = if omega.is_negative() { -m } else { m };
        let harmonic = Harmonic::new(l, m, &(*a * omega.abs()))?;
        Ok(Self { harmonic, spherical: Teukolsky::spherical(a, (l.into(), m.into()), &omega.abs()) })
    }

    pub fn l(&self) -> i64 {
        self.harmonic.l.into()
    }

    pub fn has_spin(&self) -> bool {
        !self.spherical.a.is_zero()
    }

    pub fn rough(&self) -> Teukolsky<f64> {
        Teukolsky::rough(self.spherical.a.to_f64(), (self.l(), self.spherical.m), self.spherical.omega.to_f64())
    }

    /// The factor on rounding in λ.
    pub fn loss(&self) -> Size {
        self.harmonic.loss()
    }

    /// The equation to the width of a run. Without spin it needs no workspace.
    pub fn exact(&self, rung: Rung, workspace: &mut [u64], meter: &dyn Meter) -> Result<Exact, Error> {
        let excess = if self.harmonic.spheroidicity.is_zero() {
            Wide::ZERO
        } else {
            self.harmonic.excess(rung, workspace, meter)?
        };
        Ok(Exact { equation: Teukolsky { lambda: self.spherical.lambda + excess, ..self.spherical }, excess })
    }

    /// The time of [`Separated::exact`].
    pub fn seconds(&self, rung: Rung) -> f64 {
        if self.has_spin() { self.harmonic.rung_seconds(rung) } else { 0.0 }
    }
}
