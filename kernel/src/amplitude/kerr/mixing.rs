//! The spherical harmonics of which the modes of a batch are made.

use super::plan::KerrRoad;
use crate::Error;
use crate::accuracy::{Size, Sizes};
use crate::amplitude::emission::ModeValues;
use crate::number::{Job, LANES, Lanes, Wide, in_lanes};
use crate::spectrum::{Batch, Effort};
use crate::spheroidal::{Spheroid, Window};
use crate::watch::Meter;
use crate::workspace::Scratch;

/// Hears one mode's coefficient bⱼ, given the mode's place in its batch and j. The modes come in order.
pub(super) type Listener<'a> = &'a mut dyn FnMut(usize, u32, &Wide);

struct Mixing<'a, 'l> {
    window: Window,
    spin: &'a Wide,
    frequencies: &'a [Wide],
    listener: Listener<'l>,
    scratch: Scratch<'a>,
    meter: &'a dyn Meter,
}

impl KerrRoad<'_> {
    /// Gives the coefficients of a batch that was solved with some effort, and returns the length of each mode's error.
    pub(super) fn mix(
        &self,
        (batch, effort): (&Batch, Effort),
        values: &[ModeValues; LANES],
        (spare, meter): (&mut [u64], &dyn Meter),
        listener: Listener,
    ) -> Result<Sizes, Error> {
        let (plan, frequencies) = (self.plan(batch, effort)?, values.each_ref().map(|values| values.omega));
        let (spin, frequencies, scratch) = (&self.orbit.elements.a, &frequencies[..batch.count], Scratch::new(spare));
        self.settings
            .backend
            .run_sparse(plan.means.width, Mixing { window: plan.window, spin, frequencies, listener, scratch, meter })
    }
}

impl Job for Mixing<'_, '_> {
    type Output = Result<Sizes, Error>;

    fn run<T: Lanes>(mut self) -> Self::Output {
        let c = T::from_wide(self.spin) * in_lanes::<T>(self.frequencies);
        let spheroid = Spheroid::new(self.window, c, self.meter, &mut self.scratch)?;
        let spheroid = spheroid.ok_or(Error::Failed("the spheroidal eigenvalue cannot be told from its neighbour"))?;
        for mode in 0..self.frequencies.len() {
            for (j, b) in (self.window.lowest as u32..).zip(spheroid.coefficients) {
                (self.listener)(mode, j, &b.to_wide(mode));
            }
        }
        Ok(spheroid.error + Size::rounding::<T>())
    }
}
