//! One orbit or one mode, computed twice.

use super::orbits::{Family, between, random_orbit};
use crate::bridge::{agreeing_digits, to_complex, to_float};
use crate::kernel::{self, NamedOrbit, request};
use emri_flux_kernel::Error;
use emri_flux_kernel::flux::{Estimate, Fluxes, Indices, Request, Total, kerr_mode_seconds, mode_seconds};
use emri_flux_kernel::number::{Backend, Complex, Wide};
use emri_flux_kernel::orbit::Orbit;
use emri_flux_kernel::radial::Method;
use fastrand::Rng;

/// One case and how it went.
#[derive(Clone, Debug)]
pub struct Trial {
    /// The arguments that make `emri-flux` repeat it.
    pub command: String,
    /// The digits asked.
    pub digits: u32,
    /// The fewest digits that any quantity shares with the run at ten more, or the error of either run.
    pub agreed: Result<f64, Error>,
    /// The digits that the error estimate claims. A mode has no estimate, and claims the digits asked.
    pub claimed: f64,
}

impl Trial {
    /// Whether the claim covers the digits asked, and the true error is within the claim.
    pub fn holds(&self) -> bool {
        self.claimed >= f64::from(self.digits) + 0.3 && self.agreed.is_ok_and(|agreed| agreed >= self.claimed)
    }
}

/// A random orbit, and the digits to ask of it.
struct Case {
    named: NamedOrbit,
    orbit: Orbit,
    digits: u32,
}

impl Case {
    /// A case whose run at ten more digits is forecast to take at most `seconds`.
    fn affordable(
        family: Family,
        rng: &mut Rng,
        seconds: f64,
        forecast: impl Fn(&NamedOrbit, &Orbit, &Request) -> Result<f64, Error>,
    ) -> Result<Self, Error> {
        for _ in 0..1000 {
            let named = random_orbit(family, rng)?;
            let (orbit, most) = (named.orbit()?, 2f64.powf(between(rng, 2.0, 8.0)) as u32);
            let fits =
                |&digits: &u32| forecast(&named, &orbit, &request(digits + 10)).is_ok_and(|time| time <= seconds);
            let mut choices = std::iter::successors(Some(most), |&digits| (digits > 1).then_some(digits * 2 / 3));
            if let Some(digits) = choices.find(fits) {
                return Ok(Self { named, orbit, digits });
            }
        }
        Err(Error::Refused("no orbit is that quick"))
    }

    fn arguments(&self, family: Family) -> String {
        match family {
            Family::Schwarzschild => format!("--p {} --e {} --digits {}", self.named.p, self.named.e, self.digits),
            _ => format!("{} --digits {}", self.named, self.digits),
        }
    }
}

/// The numbers of a result, in a fixed order.
type Numbers = Vec<Complex<Wide>>;

fn fewest_shared(asked: &Numbers, better: &Numbers) -> f64 {
    let shared = |(value, truth)| agreeing_digits(&to_complex(value), &to_complex(truth));
    asked.iter().zip(better).map(shared).fold(f64::INFINITY, f64::min)
}

/// The fluxes of each side that is there, and of both together.
fn fluxes(infinity: (Fluxes, Wide), horizon: Option<(Fluxes, Wide)>, with_sum: bool) -> Numbers {
    let both = horizon.filter(|_| with_sum).map(|(fluxes, carter)| (fluxes + infinity.0, carter + infinity.1));
    let sides = [Some(infinity), horizon, both].into_iter().flatten();
    sides.flat_map(|(fluxes, carter)| [fluxes.energy, fluxes.angular_momentum, carter]).map(Complex::real).collect()
}

/// The total flux of the random orbit that `seed` names. The run at more digits is on the same back end.
pub fn orbit_trial(family: Family, seed: u64, seconds: f64, backend: Backend) -> Result<Trial, Error> {
    let rng = &mut Rng::with_seed(seed);
    let case =
        Case::affordable(
            family,
            rng,
            seconds,
            |_, orbit, request| Ok(Estimate::new(orbit, request, backend)?.seconds),
        )?;
    let (digits, horizon) = (case.digits, rng.u8(..3) > 0);
    let [asked, better] = [digits, digits + 10].map(|digits| {
        let mut request = Request::digits(digits);
        request.horizon = horizon;
        kernel::total(&case.orbit, &request, backend)
    });
    let numbers =
        |total: Total| fluxes((total.infinity, total.carter_infinity), total.horizon.zip(total.carter_horizon), true);
    Ok(Trial {
        command: format!("flux {}{}", case.arguments(family), if horizon { " --horizon" } else { "" }),
        digits,
        agreed: asked.and_then(|asked| Ok(fewest_shared(&numbers(asked), &numbers(better?)))),
        claimed: asked.map_or(0.0, |asked| -to_float(&asked.relative_error).log10().to_f64()),
    })
}

fn mode_numbers(family: Family, orbit: &Orbit, mode: Indices, digits: u32, backend: Backend) -> Result<Numbers, Error> {
    if family == Family::Schwarzschild {
        let mode = kernel::mode(orbit, (mode.l, mode.m, mode.n), digits, Method::Auto, backend)?;
        let fluxes = fluxes((mode.infinity, Wide::ZERO), mode.horizon.zip(Some(Wide::ZERO)), false);
        return Ok([Complex::real(mode.omega)]
            .into_iter()
            .chain(mode.c_plus)
            .chain(mode.c_minus)
            .chain(fluxes)
            .collect());
    }
    let mode = kernel::kerr_mode(orbit, mode, &request(digits), backend)?;
    let fluxes = fluxes((mode.infinity, mode.carter_infinity), mode.horizon.zip(mode.carter_horizon), false);
    let reals = [mode.omega, mode.lambda].map(Complex::real);
    Ok(reals.into_iter().chain(mode.z_plus).chain(mode.z_minus).chain(mode.strain).chain(fluxes).collect())
}

/// The random mode that `seed` names. The run at more digits is on the best back end.
pub fn mode_trial(family: Family, seed: u64, seconds: f64, backend: Backend) -> Result<Trial, Error> {
    let rng = &mut Rng::with_seed(!seed);
    let (l, reach) = (2f64.powf(between(rng, 1.0, 6.7)) as i32, 2f64.powf(between(rng, 1.0, 8.0)) as i32);
    let (m, n) = (rng.i32(-l..=l), rng.i32(-reach..=reach));
    // Without spin only |m + k| ≤ l radiates, and with it a few more matter.
    let own = if family == Family::Inclined { Some(rng.i32(-l - 3..=l + 3)) } else { None };
    let indices = |named: &NamedOrbit, orbit: &Orbit| Indices {
        l: l as u32,
        m,
        k: own.map_or(0, |own| if named.x.starts_with('-') { own + m } else { own - m }),
        n: if orbit.is_circular() { 0 } else { n },
    };
    let case = Case::affordable(family, rng, seconds, |named, orbit, request| {
        let mode = indices(named, orbit);
        match family {
            Family::Schwarzschild => Ok(mode_seconds(orbit, request, backend, (mode.l, m, mode.n))?.0),
            _ => Ok(kerr_mode_seconds(orbit, request, backend, mode)?.0),
        }
    })?;
    let (mode, digits) = (indices(&case.named, &case.orbit), case.digits);
    let agreed = mode_numbers(family, &case.orbit, mode, digits, backend).and_then(|asked| {
        Ok(fewest_shared(&asked, &mode_numbers(family, &case.orbit, mode, digits + 10, Backend::best())?))
    });
    let polar = own.map_or(String::new(), |_| format!(" --k {}", mode.k));
    let command = format!("mode {} --l {l} --m {m}{polar} --n {} --horizon", case.arguments(family), mode.n);
    Ok(Trial { command, digits, agreed, claimed: f64::from(digits) + 0.31 })
}
