//! Random orbits and modes at D and at D + 10 digits: the digits must agree, and the error estimate must cover the change.

use crate::bridge::{agreeing_digits, to_complex, to_float};
use crate::compare::kernel_mode;
use emri_flux_kernel::Error;
use emri_flux_kernel::flux::{Estimate, Request, Solver, Total, mode_seconds};
use emri_flux_kernel::number::{Backend, Wide, parse};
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

fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

/// p and e as text: circular or not, next to the separatrix, in the strong field or wide.
pub fn random_orbit(rng: &mut Rng) -> (String, String) {
    let e = match rng.u8(..10) {
        0 => 0.0,
        1 => 10f64.powf(between(rng, -8.0, -1.0)),
        2 => between(rng, 0.8, 0.95),
        _ => between(rng, 0.01, 0.8),
    };
    let e = format!("{e:.7e}").parse().unwrap_or(e);
    let edge = if e == 0.0 { 3.5 } else { 6.0 + 2.0 * e };
    let (low, high) = [(-11.5, -3.0), (-3.0, 0.0), (0.0, 1.7), (0.0, 1.7), (1.7, 6.0), (6.0, 59.9)][rng.usize(..6)];
    (format!("{:.14e}", edge + 10f64.powf(between(rng, low, high))), format!("{e:.7e}"))
}

fn real_digits(value: &Wide, truth: &Wide) -> f64 {
    agreeing_digits(&to_float(value).into(), &to_float(truth).into())
}

fn total(orbit: &Orbit, request: &Request, backend: Backend) -> Result<Total, Error> {
    let words = Estimate::new(orbit, request, backend)?.workspace_words;
    Solver::new(orbit, backend, &mut vec![0; words]).total(request)
}

/// A random orbit and a number of digits whose run at ten more is forecast to take at most `seconds`.
fn affordable(
    rng: &mut Rng,
    seconds: f64,
    forecast: impl Fn(&Orbit, &Request) -> Result<f64, Error>,
) -> Result<(String, Orbit, u32), Error> {
    for _ in 0..1000 {
        let (p, e) = random_orbit(rng);
        let orbit = Orbit::new(&parse(&p)?, &parse(&e)?)?;
        let most = 2f64.powf(between(rng, 2.0, 8.0)) as u32;
        let fits = |&digits: &u32| {
            let mut request = Request::digits(digits + 10);
            request.horizon = true;
            forecast(&orbit, &request).is_ok_and(|forecast| forecast <= seconds)
        };
        if let Some(digits) =
            std::iter::successors(Some(most), |&digits| (digits > 1).then_some(digits * 2 / 3)).find(fits)
        {
            return Ok((format!("--p {p} --e {e} --digits {digits}"), orbit, digits));
        }
    }
    Err(Error::Refused("no orbit is that quick"))
}

/// The total flux of the random orbit that `seed` names. The run at more digits is on the same back end.
pub fn orbit_trial(seed: u64, seconds: f64, backend: Backend) -> Result<Trial, Error> {
    let mut rng = Rng::with_seed(seed);
    let (arguments, orbit, digits) =
        affordable(&mut rng, seconds, |orbit, request| Ok(Estimate::new(orbit, request, backend)?.seconds))?;
    let horizon = rng.u8(..3) > 0;
    let [asked, better] = [digits, digits + 10].map(|digits| {
        let mut request = Request::digits(digits);
        request.horizon = horizon;
        total(&orbit, &request, backend)
    });
    let agreed = asked.and_then(|asked| {
        let values = |total: Total| {
            [Some(total.infinity), total.horizon]
                .into_iter()
                .flatten()
                .flat_map(|side| [side.energy, side.angular_momentum])
        };
        Ok(values(asked)
            .zip(values(better?))
            .map(|(value, truth)| real_digits(&value, &truth))
            .fold(f64::INFINITY, f64::min))
    });
    let claimed = asked.map_or(0.0, |asked| -to_float(&asked.relative_error).log10().to_f64());
    Ok(Trial {
        command: format!("flux {arguments}{}", if horizon { " --horizon" } else { "" }),
        digits,
        agreed,
        claimed,
    })
}

/// The random mode that `seed` names. The run at more digits is on the best back end.
pub fn mode_trial(seed: u64, seconds: f64, backend: Backend) -> Result<Trial, Error> {
    let mut rng = Rng::with_seed(!seed);
    let l = 2f64.powf(between(&mut rng, 1.0, 6.7)) as u32;
    let reach = 2f64.powf(between(&mut rng, 1.0, 8.0)) as i32;
    let (m, n) = (rng.i32(-(l as i32)..=l as i32), rng.i32(-reach..=reach));
    let harmonic = |orbit: &Orbit| (l, m, if orbit.is_circular() { 0 } else { n });
    let (arguments, orbit, digits) =
        affordable(&mut rng, seconds, |orbit, request| Ok(mode_seconds(orbit, request, backend, harmonic(orbit))?.0))?;
    let (l, m, n) = harmonic(&orbit);
    let agreed = kernel_mode(&orbit, (l, m, n), digits, Method::Auto, backend).and_then(|asked| {
        let better = kernel_mode(&orbit, (l, m, n), digits + 10, Method::Auto, Backend::best())?;
        let amplitudes = asked.c_plus.zip(better.c_plus).into_iter().chain(asked.c_minus.zip(better.c_minus));
        let amplitudes = amplitudes.map(|(value, truth)| agreeing_digits(&to_complex(&value), &to_complex(&truth)));
        let horizon = asked.horizon.zip(better.horizon).map(|(value, truth)| (value.energy, truth.energy));
        let reals =
            [(asked.omega, better.omega), (asked.infinity.energy, better.infinity.energy)].into_iter().chain(horizon);
        Ok(amplitudes.chain(reals.map(|(value, truth)| real_digits(&value, &truth))).fold(f64::INFINITY, f64::min))
    });
    let command = format!("mode {arguments} --l {l} --m {m} --n {n} --horizon");
    Ok(Trial { command, digits, agreed, claimed: f64::from(digits) + 0.31 })
}
