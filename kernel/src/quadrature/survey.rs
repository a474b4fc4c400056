//! The source integrals of both waves of a real equation, with real weights, from one pass over the samples.

use super::integral::Integral;
use super::integrand::Integrand;
use super::segments::{Crossing, SHORTEST_STEP, Segment};
use crate::Error;
use crate::number::{LANES, Lanes};
use crate::series::{Bridge, Equation, Heading, Propagator, Wave, abutment};
use crate::workspace::{Scratch, plain_struct};

plain_struct! {
    /// The two solutions of a segment, and their integrals as the parts of one.
    struct Surveyed<T> {
        bridge: Bridge<T>,
        integral: Integral<T>,
    }
}

/// All the segments of an orbit, from periastron out.
pub(crate) struct Survey<'a, T> {
    segments: &'a [Surveyed<T>],
    modes: usize,
}

impl<T: Lanes> Crossing<'_, T> {
    #[inline(never)]
    pub fn survey<'a, E: Equation<T>>(
        &mut self,
        integrand: &impl Integrand<T, Weight = T>,
        propagator: &Propagator<T, E>,
        scratch: &mut Scratch<'a>,
    ) -> Result<Survey<'a, T>, Error> {
        let sampling = integrand.sampling();
        let (mut left, mut count, mut edge) = (0..LANES * sampling.chunks, 0, None);
        let segments = scratch.take::<Surveyed<T>>(left.len().min(scratch.room::<Surveyed<T>>()))?;
        while !left.is_empty() {
            // A segment joins the last where it can, and always ends clear of its samples.
            let first = integrand.gap(left.start / LANES).to_lanes().0[left.start % LANES] * (1.0 - SHORTEST_STEP);
            let joint = edge.filter(|&edge| edge < first);
            let Segment { samples, near, far } = Segment::next(integrand, propagator, (&left, Heading::Outward), joint);
            let (inner, outer) = (abutment(near.min(first)), abutment(far * (1.0 + SHORTEST_STEP)));
            let (bridge, expansion) = propagator.bridge((inner, outer), self.terms)?;
            let series = (&expansion, T::splat((inner + outer) / 2.0), T::splat((outer - inner) / 2.0));
            let integral = self.sum(integrand, propagator, series, &samples)?;
            *segments.get_mut(count).ok_or(Error::Workspace)? = Surveyed { bridge, integral };
            (left.start, count, edge) = (samples.end, count + 1, Some(outer));
        }
        Ok(Survey { segments: &segments[..count], modes: sampling.modes })
    }
}

impl<T: Lanes> Survey<'_, T> {
    /// The same as [`Crossing::integrate`].
    #[inline(never)]
    pub fn integrate<E: Equation<T>>(
        &self,
        propagator: &Propagator<T, E>,
        wave: &mut Wave<T>,
        heading: Heading,
    ) -> Result<Integral<T>, Error> {
        let (mut total, count) = (Integral::zero(), self.segments.len());
        for index in 0..count {
            let Surveyed { bridge, integral } =
                &self.segments[if heading == Heading::Outward { index } else { count - 1 - index }];
            if wave.gap.0 != [bridge.entrance(heading); LANES] {
                propagator.carry(wave, bridge.entrance(heading), self.modes)?;
            }
            total = total.plus(&integral.combined(&bridge.cross(wave, heading)));
        }
        Ok(total)
    }
}
