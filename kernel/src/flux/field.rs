//! The master function Ψ_lm(t, r) by extended homogeneous solutions (`eqn:TD_EHS`).

use super::mode::single;
use super::observer::Observer;
use super::tail::Tail;
use super::{Request, Solver};
use crate::number::{
    Complex, Field as _, Float, Job, Lanes, NOTHING, ScalarJob, Wide, log2_sum, run_coarse, run_scalar,
};
use crate::orbit::{Geodesic, Orbit, Position};
use crate::radial::{self, Equation};
use crate::special::cis;
use crate::workspace::Workspace;
use crate::{Error, limits};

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

/// A point of the orbit, by time or by the anomaly χ.
struct Locate<'a, 'w> {
    orbit: &'a Orbit,
    workspace: &'a mut Workspace<'w>,
    value: &'a Wide,
    by_time: bool,
}

impl Job for Locate<'_, '_> {
    type Output = Result<Position, Error>;

    fn run<T: Lanes>(self) -> Self::Output {
        let slot = Geodesic::<T>::store(self.orbit, self.workspace)?;
        let (geodesic, value) =
            (Geodesic::<T>::load(self.orbit, self.workspace.split().0, slot)?, T::from_wide(self.value));
        Ok(if self.by_time { geodesic.at_time(value) } else { geodesic.at_chi(value) })
    }
}

/// Each of two amplitudes times C e^(−iωt).
struct Terms<'a> {
    radial: [Complex<Wide>; 2],
    amplitude: &'a Complex<Wide>,
    angle: Wide,
}

impl ScalarJob for Terms<'_> {
    type Output = [Complex<Wide>; 2];

    fn run<const N: usize>(self) -> Self::Output {
        let factor = cis(-self.angle.resized::<N>()) * self.amplitude.map(Wide::resized);
        self.radial.map(|value| (value.map(Wide::resized) * factor).map(Float::resized))
    }
}

/// The point at which a field is wanted.
#[derive(Clone, Copy)]
struct Event<'a> {
    l: u32,
    m: i32,
    t: &'a Wide,
    r: &'a Wide,
    region: Region,
}

impl Solver<'_> {
    /// The particle at the anomaly χ: r to `digits` digits, and t and φ to that many digits of a period.
    pub fn position(&mut self, chi: &Wide, digits: u32) -> Result<Position, Error> {
        if chi.size() > 400.0 {
            return Err(Error::Refused("|chi| is past the limit of 1e120"));
        }
        let bits = limits::bits_for(digits)? + chi.size().max(0.0);
        if !self.orbit.is_circular() {
            return self.locate(chi, false, bits);
        }
        let omega_r = self.orbit.constants_to(bits).omega_r.filter(|omega_r| !omega_r.is_zero());
        self.locate(
            &(*chi / omega_r.ok_or(Error::Refused("chi has no meaning on a circular orbit with p <= 6"))?),
            true,
            bits,
        )
    }

    fn locate(&mut self, value: &Wide, by_time: bool, bits: f64) -> Result<Position, Error> {
        let (orbit, limbs) = (self.orbit, (bits + 70.0) as usize / 52 + 1);
        // These numbers may not be the back end's, so their table stays apart from its tables.
        self.workspace.evicting(|workspace| {
            run_coarse(limbs, Locate { orbit, workspace: &mut Workspace::new(workspace.spare()), value, by_time })
        })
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
        let bits = limits::bits_for(request.digits)?;
        limits::check_multipole(l, m)?;
        radial::check_radius(r)?;
        if t.to_f64().abs() > limits::MAX_RADIUS * 1.001 {
            return Err(Error::Refused("|t| is past the limit of 1e120"));
        }
        // ω must be known to the bits of the phase ω(t − r*).
        let turns = ((t.abs() + *r + 300).size() + libm::log2(self.orbit.rate)).max(0.0);
        let particle = self.locate(t, true, bits + turns)?;
        let region = match (region, *r - particle.r) {
            (Some(region), _) => region,
            (None, distance) if distance.size() < r.size() - bits - 8.0 => {
                return Err(Error::Refused("r is the particle's radius, where the field jumps; choose the side"));
            }
            (None, distance) if distance.is_negative() => Region::Inside,
            (None, _) => Region::Outside,
        };
        let (event, mut guard) = (Event { l, m, t, r, region }, 14.0);
        for _ in 0..4 {
            let ([psi, dpsi_dr], cancellation, modes) =
                self.harmonic_sum(request, event, bits + guard, turns, observer)?;
            if cancellation + 4.0 <= guard {
                return Ok(Field { psi, dpsi_dr, region, particle, modes });
            }
            guard = if cancellation < bits + guard - 4.0 { cancellation + 8.0 } else { bits + 2.0 * guard };
        }
        Err(Error::Failed(
            "the harmonics cancel completely: the field is zero here, or has no digits that can be trusted",
        ))
    }

    /// The sums with each term to `bits` bits, the bits by which they cancel, and the number of terms.
    fn harmonic_sum(
        &mut self,
        request: &Request,
        event: Event,
        bits: f64,
        turns: f64,
        observer: &mut dyn Observer,
    ) -> Result<([Complex<Wide>; 2], f64, u64), Error> {
        let (orbit, Event { l, m, t, r, region }) = (self.orbit, event);
        let request = Request { horizon: region == Region::Inside, ..*request };
        let equation = if (l as i32 + m) % 2 == 0 { Equation::Zerilli } else { Equation::ReggeWheeler };
        let constants = orbit.constants_to(bits + turns + 80.0);
        let (mut sums, mut sizes, mut modes) = ([Complex::<Wide>::int(0); 2], [NOTHING; 2], 0);
        let fastest = f64::from(m.abs()) * orbit.shape.angular_velocity(orbit.shape.inner());
        for direction in [1, -1] {
            let mut tails = [Tail::new(orbit), Tail::new(orbit)];
            let mut n: i32 = if direction > 0 { 0 } else { -1 };
            while n == 0 || !orbit.is_circular() {
                if n.abs() > limits::MAX_N {
                    return Err(Error::Failed("the sum over n has not converged at the limit"));
                }
                let amplitudes = self.confirmed(single(orbit, &request, (l, m, n), bits), bits, observer)?.amplitudes;
                let omega = (constants.omega_phi - constants.precession) * i64::from(m + n)
                    + constants.precession * i64::from(m);
                let method = (equation, request.method);
                let solutions = self
                    .workspace
                    .evicting(|workspace| radial::solve_to(method, l, &omega, r, bits, workspace.spare()))?;
                let (amplitude, radial) = match region {
                    Region::Outside => (&amplitudes[0], [solutions.x_up, solutions.dx_up]),
                    Region::Inside => (&amplitudes[1], [solutions.x_in, solutions.dx_in]),
                };
                let terms =
                    run_scalar((bits + turns + 60.0) as usize / 52 + 1, Terms { radial, amplitude, angle: omega * *t });
                for i in 0..2 {
                    let size = terms[i].log2().0[0];
                    (sums[i], sizes[i]) = (sums[i] + terms[i], log2_sum(sizes[i], size + 0.6));
                    tails[i].push(size, NOTHING, true);
                }
                modes += 1;
                let is_past_the_orbit = f64::from(direction) * orbit.frequency(m, n) > fastest;
                if is_past_the_orbit && (0..2).all(|i| tails[i].is_below(sizes[i] - bits)) {
                    break;
                }
                n += direction;
            }
        }
        let cancellation = (0..2).map(|i| sizes[i] - sums[i].log2().0[0]).fold(0.0, f64::max);
        Ok((sums, cancellation, modes))
    }
}
