//! Where the particle is at a given time or anomaly.

use super::geodesic::{Geodesic, Path, Phases};
use super::geometry::Schwarzschild;
use crate::Error;
use crate::accuracy::{Tolerance, margin};
use crate::number::{Arithmetic, Job, Lanes, Wide, run_coarse};
use crate::special::{cis, complex_ln};
use crate::watch::Meter;
use crate::workspace::Workspace;

/// These bring Newton's method within reach of the root, however sharply the orbit turns.
const BISECTIONS: u32 = 16;

/// A point of the orbit.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Position {
    /// Schwarzschild time, zero at periastron.
    pub t: Wide,
    /// The radius.
    pub r: Wide,
    /// The azimuth, zero at periastron.
    pub phi: Wide,
}

/// What names a point of the orbit.
#[derive(Clone, Copy)]
pub(crate) enum Moment<'a> {
    Time(&'a Wide),
    /// The paper's χ.
    Anomaly(&'a Wide),
}

/// The position, with ψ within the tolerance of itself.
pub(crate) fn locate(
    orbit: &Schwarzschild,
    moment: Moment,
    tolerance: Tolerance,
    workspace: &mut Workspace,
    meter: &dyn Meter,
) -> Result<Position, Error> {
    // These numbers may not be the back end's, so their tables stay apart from its tables.
    workspace.evicting(|workspace| {
        run_coarse(limbs(tolerance), Locate { orbit, moment, workspace: &mut Workspace::new(workspace.spare()), meter })
    })
}

/// The time that [`locate`] takes.
pub(crate) fn locate_seconds(orbit: &Schwarzschild, tolerance: Tolerance) -> f64 {
    let Arithmetic { bits, seconds, .. } = Arithmetic::of_coarse(limbs(tolerance));
    orbit.table_load(bits, passes(bits) as usize).operations * seconds
}

fn limbs(tolerance: Tolerance) -> usize {
    (tolerance / margin::POSITION).limbs()
}

/// Each of Newton's steps doubles the bits.
fn passes(bits: u32) -> u32 {
    BISECTIONS + bits.ilog2()
}

struct Locate<'a, 'w> {
    orbit: &'a Schwarzschild,
    moment: Moment<'a>,
    workspace: &'a mut Workspace<'w>,
    meter: &'a dyn Meter,
}

impl Job for Locate<'_, '_> {
    type Output = Result<Position, Error>;

    fn run<T: Lanes>(self) -> Self::Output {
        let stored = Geodesic::<T>::store(self.orbit, self.workspace, self.meter)?;
        let path = Path::<T>::load(self.workspace.split().0, stored)?;
        let &Geodesic { rate, advance, .. } = path.geodesic;
        // Ω_r t or χ, either of which is within π of ψ.
        let target = match self.moment {
            Moment::Time(t) => T::from_wide(t) * rate,
            Moment::Anomaly(chi) => T::from_wide(chi),
        };
        let (mut psi, mut step) = (target, T::pi());
        for pass in 0..passes(T::BITS) {
            let Phases { point, lag, .. } = path.at(cis(psi / 2));
            let (excess, slope) = match self.moment {
                Moment::Time(_) => (psi + lag - target, point.time_rate * rate),
                Moment::Anomaly(_) => {
                    (psi + complex_ln(point.half_chi * cis(psi / -2)).im * 2 - target, point.chi_rate)
                }
            };
            step = step / 2;
            psi = match (pass < BISECTIONS, excess.to_wide(0).is_negative()) {
                (true, false) => psi - step,
                (true, true) => psi + step,
                (false, _) => psi - excess / slope,
            };
            self.meter.count::<T>(self.orbit.phase_operations(T::BITS))?;
        }
        let Phases { point, lag, swing } = path.at(cis(psi / 2));
        let (t, phi) = ((psi + lag) / rate, (psi + lag) * (advance + 1) - swing);
        Ok(Position { t: t.to_wide(0), r: point.r.to_wide(0), phi: phi.to_wide(0) })
    }
}
