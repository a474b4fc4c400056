//! The source integrals of a batch, from the table of its multipole.

use super::layout::{Functions, Multipole, Peaks, Share};
use crate::Error;
use crate::accuracy::{Sizes, margin};
use crate::mst::Interpolated;
use crate::number::Lanes;
use crate::quadrature::{Integral, Phases, Squares, Tabulated};
use crate::series::Newton;
use crate::source::regge_wheeler::Harmonics;
use crate::source::{Projections, Wanted};
use crate::watch::Meter;
use crate::workspace::{Pieces, Scratch};

impl Multipole {
    #[inline(never)]
    pub fn integrate<T: Lanes>(
        &self,
        mut table: Pieces,
        &Harmonics { source, first, count, omega, .. }: &Harmonics<T>,
        Wanted { tolerance, horizon, survival }: Wanted,
        meter: &dyn Meter,
        mut scratch: Scratch,
    ) -> Result<Projections<T>, Error> {
        let (at_nodes, tolerance, epsilon) = (self.node_tolerance(T::BITS), tolerance / margin::ONE_TABLE, omega * 2);
        let newton = &Newton::new(self.nodes(at_nodes), epsilon, &mut scratch)?;
        let noise = newton.magnification() * table.take::<Sizes>(1)?[0].largest();
        let connection = Interpolated::read(self.connection_nodes(at_nodes), &mut table)?;
        let (regular, of_connection) = connection.at((epsilon, newton), (noise, tolerance), scratch.rest())?;
        let (angular, radial) = (Squares::read(self.angular(), &mut table)?, Squares::read(self.radial(), &mut table)?);
        let phases = Phases::<T>::new((&angular, source.m), (&radial, first), count, &mut scratch)?;

        let (mu, mut error) = (T::int(source.m) / source.l, of_connection + noise + tolerance.size());
        let mut integrals = [Integral::zero(); 2];
        for (integral, Share { extent, .. }) in integrals.iter_mut().zip(self.shares(at_nodes)) {
            let functions = Functions::in_turn(|| Tabulated::<T>::read(extent, &mut table))?;
            let peaks = &table.take::<Peaks>(1)?[0];
            let (level, twist, peak) = match source.is_even() {
                true => (&functions.even_level, &functions.even_twist, peaks.even),
                false => (&functions.odd_level, &functions.odd_twist, peaks.odd),
            };
            let mut sums = |function: &Tabulated<T>, phases| function.sums(phases, newton, tolerance, &mut error);
            let mut total = sums(level, phases.cosines).plus(&sums(twist, phases.sines), mu * -phases.sense);
            if source.is_even() {
                total = total.plus(&sums(&functions.quadratic, phases.cosines), mu.square());
            }
            *integral = Integral::real(&total, extent.scale(peak) * Phases::<T>::HALVED, peak);
        }
        meter.count::<T>(self.batch_load(T::BITS).operations)?;

        // The powers of ε are factors of a whole amplitude, so they need only the digits that it has.
        let (own, [growing, falling]) = (tolerance / survival, &integrals);
        let connection = regular.connection(self.powers, epsilon, (own, horizon));
        let falling = self.shares(at_nodes).nth(1).map(|_| (falling, &connection.falling));
        let mut projections =
            Projections::of_floquet((growing, &connection.growing), falling, connection.wronskian, horizon, error);
        projections.of_wronskian = (own.size() * 2.0).into();
        Ok(projections)
    }
}
