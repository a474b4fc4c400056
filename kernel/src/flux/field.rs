//! The master function Ψ_lm(t, r) by extended homogeneous solutions (`eqn:TD_EHS`).

use super::solver::{Request, Solver};
use crate::accuracy::{Size, Tolerance, margin};
use crate::amplitude::schwarzschild::{FieldLattice, FieldTerms, FieldValues, PaperRoad, Point};
use crate::forecast::{self, Forecast};
use crate::number::{Backend, Complex, Real, Wide};
use crate::orbit::schwarzschild::{Moment, Schwarzschild, locate, locate_seconds};
use crate::orbit::{Orbit, Position};
use crate::spectrum::{Band, Side};
use crate::summation::{Census, sum_one_band};
use crate::watch::{Observer, Watch};
use crate::{Error, limits};

/// A round power of two above 1e120.
const MOST_ANOMALY: Size = Size::two_to(400.0);

/// Which of the two extended solutions is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Region {
    /// Ψ⁺, the field outside the particle's radius.
    Outside,
    /// Ψ⁻, the field inside it.
    Inside,
}

/// The Zerilli-Moncrief function for even l + m, or the Cunningham-Price-Moncrief function for odd.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Field {
    /// Ψ_lm(t, r).
    pub psi: Complex<Wide>,
    /// ∂Ψ_lm/∂r.
    pub dpsi_dr: Complex<Wide>,
    /// The solution that was summed.
    pub region: Region,
    /// Where the particle is at this time.
    pub particle: Position,
    /// How many harmonics were summed.
    pub modes: u64,
}

/// The multipole of a field, and the time and the radius at which it is wanted.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Event {
    /// The multipole and the azimuthal number.
    pub band: Band,
    /// Schwarzschild time, from periastron.
    pub t: Wide,
    /// The radius.
    pub r: Wide,
    /// `None` gives the physical field; a given region is extended past the particle if need be.
    pub region: Option<Region>,
}

/// [`Event::seconds`] at twice the radius of apastron, for a caller that has no event yet.
pub fn field_seconds(
    orbit: &Orbit,
    request: &Request,
    backend: Backend,
    (l, m): (u32, i32),
) -> Result<(f64, usize), Error> {
    let event = Event::new(Band { l, m }, &Wide::ZERO, &Wide::splat(2.0 * orbit.of_the_paper()?.shape.outer()));
    // The inner solution is the dearer.
    Event { region: Some(Region::Inside), ..event }.seconds(orbit, request, backend)
}

impl Event {
    /// The physical field of a band.
    pub fn new(band: Band, t: &Wide, r: &Wide) -> Self {
        Self { band, t: *t, r: *r, region: None }
    }

    /// The CPU seconds and the workspace words of [`Solver::field`], roughly, or why it would be refused.
    pub fn seconds(&self, orbit: &Orbit, request: &Request, backend: Backend) -> Result<(f64, usize), Error> {
        let (tolerance, orbit) = (self.check(request)?, orbit.of_the_paper()?);
        let likely = if self.r.to_f64() < orbit.shape.outer() { Region::Inside } else { Region::Outside };
        let lattice = self.lattice(orbit, request, backend, self.region.unwrap_or(likely));
        let Forecast { seconds, workspace_words, .. } = forecast::one_band(&lattice, self.band, tolerance)?;
        Ok((seconds + locate_seconds(orbit, self.of_the_particle(orbit, tolerance)), workspace_words))
    }

    fn check(&self, request: &Request) -> Result<Tolerance, Error> {
        let tolerance = request.tolerance()?;
        limits::check_multipole(self.band.l, self.band.m)?;
        limits::check_radius(&self.r, &Wide::ZERO)?;
        limits::check_time(&self.t)?;
        Ok(tolerance)
    }

    /// The tolerance of the particle's anomaly, which has made many turns if t is large.
    fn of_the_particle(&self, orbit: &Schwarzschild, tolerance: Tolerance) -> Tolerance {
        tolerance / (Size::of_wide(&self.t) * orbit.rate).max(Size::ONE)
    }

    fn lattice<'a>(
        &'a self,
        orbit: &'a Schwarzschild,
        request: &Request,
        backend: Backend,
        region: Region,
    ) -> FieldLattice<'a> {
        let side = if region == Region::Inside { Side::Horizon } else { Side::Infinity };
        let road =
            PaperRoad { orbit, settings: Request { horizon: side == Side::Horizon, ..*request }.settings(backend) };
        FieldLattice { road, point: Point { t: &self.t, r: &self.r, side } }
    }
}

impl Solver<'_> {
    /// The particle at the anomaly χ: r to `digits` digits, and t and φ to that many digits of a period.
    pub fn position(&mut self, chi: &Wide, digits: u32) -> Result<Position, Error> {
        if Size::of_wide(chi) > MOST_ANOMALY {
            return Err(Error::Refused("|chi| is past the limit of 1e120"));
        }
        let tolerance = Tolerance::of_digits(digits)? / Size::of_wide(chi).max(Size::ONE);
        let orbit = self.orbit.of_the_paper()?;
        let mut locate = |moment| locate(orbit, moment, tolerance, &mut self.workspace, &Watch::new(&mut ()));
        if !orbit.is_circular() {
            return locate(Moment::Anomaly(chi));
        }
        let omega_r = orbit.frequencies(tolerance).omega_r.filter(|omega_r| !omega_r.is_zero());
        let t = *chi / omega_r.ok_or(Error::Refused("chi has no meaning on a circular orbit with p <= 6"))?;
        locate(Moment::Time(&t))
    }

    /// Ψ_lm and its r derivative at time `t` and radius `r`, each to the digits asked of its modulus.
    ///
    /// `None` for the region gives the physical field; a given region is extended past the particle if need be.
    pub fn field(
        &mut self,
        request: &Request,
        (l, m): (u32, i32),
        (t, r): (&Wide, &Wide),
        region: Option<Region>,
        observer: &mut dyn Observer,
    ) -> Result<Field, Error> {
        let (event, orbit) = (Event { region, ..Event::new(Band { l, m }, t, r) }, self.orbit.of_the_paper()?);
        let (tolerance, meter) = (event.check(request)?, &Watch::new(observer));
        let particle =
            locate(orbit, Moment::Time(t), event.of_the_particle(orbit, tolerance), &mut self.workspace, meter)?;
        let region = match (region, *r - particle.r) {
            (Some(region), _) => region,
            (None, distance)
                if Size::of_wide(&distance) < (tolerance / margin::AT_THE_PARTICLE).of(Size::of_wide(r)) =>
            {
                return Err(Error::Refused("r is the particle's radius, where the field jumps; choose the side"));
            }
            (None, distance) if distance.is_negative() => Region::Inside,
            (None, _) => Region::Outside,
        };
        let lattice = event.lattice(orbit, request, self.backend, region);
        let census = Census::of_one_band(forecast::one_band(&lattice, event.band, tolerance)?.modes);
        let terms = &mut FieldTerms::new(self.radiator(&lattice.road, meter), lattice);
        let tally = sum_one_band(&lattice, terms, event.band, FieldValues::blank(), (tolerance, census))?;
        let FieldValues { psi, dpsi_dr } = FieldValues::named(&tally.sums);
        Ok(Field { psi, dpsi_dr, region, particle, modes: tally.work.modes })
    }
}
