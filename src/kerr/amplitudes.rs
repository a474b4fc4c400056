//! The amplitudes of an orbit's strain, as users get them.

use super::{Elements, Indices};
use crate::run::on_large_stack;
use crate::strain::{self, AtWidth, Strain, at_width, larger, mirror_image};
use crate::{Complex, Error, Options, Real};
use emri_flux_kernel::limits::MAX_DIGITS;
use emri_flux_kernel::number::{self, Field, Float, Real as _, Wide};
use emri_flux_kernel::orbit::Constants;
use emri_flux_kernel::special::powi;
use serde::Serialize;

/// The sum is judged as a whole, and so is repeated with a digit more if one amplitude may be too far out.
const MOST_ROUNDS: u32 = 4;
/// The frequencies of a wide orbit cancel by p in that of a mode, and this covers any accident beyond that.
const FREQUENCY_DIGITS: u32 = 30;

/// The amplitudes of an orbit. Far away h₊ − ih× = (μ/r) Σ H S(θ) e^(i(mφ − ω(t − r*))), over all of `modes`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Amplitudes {
    /// The modulus of the largest, at whose last place every amplitude ends.
    pub largest: Real,
    /// In order of l, m, k and n, with both signs of ω. Those that are zero to that place are left out.
    pub modes: Vec<Amplitude>,
}

/// One mode of the strain.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Amplitude {
    /// The multipole, of [`Options::basis`].
    pub l: u32,
    /// The azimuthal number.
    pub m: i32,
    /// The polar harmonic.
    pub k: i32,
    /// The radial harmonic.
    pub n: i32,
    /// The frequency mΩ_φ + kΩ_θ + nΩ_r.
    pub omega: Real,
    /// H.
    pub strain: Complex,
}

/// Every amplitude that matters at the digits asked, in [`Options::basis`].
///
/// ```
/// use emri_flux::{Options, kerr};
/// let orbit = kerr::Elements::new("0.9".parse()?, "20".parse()?, "0.1".parse()?, "1".parse()?);
/// let amplitudes = kerr::amplitudes(&orbit, &Options::digits(3))?;
/// assert!(amplitudes.modes.iter().any(|mode| (mode.l, mode.m, mode.n) == (3, -3, -1)));
/// # Ok::<(), emri_flux::Error>(())
/// ```
pub fn amplitudes(elements: &Elements, options: &Options) -> Result<Amplitudes, Error> {
    on_large_stack(|| at_width(options.digits, Listing { elements, options }))
}

struct Listing<'a> {
    elements: &'a Elements,
    options: &'a Options,
}

impl AtWidth for Listing<'_> {
    type Output = Result<Amplitudes, Error>;

    fn run<const N: usize>(self) -> Self::Output {
        let (orbit, digits) = (self.elements.orbit()?, self.options.digits);
        for more in 0..MOST_ROUNDS {
            let strain = Strain::<N>::new(
                &strain::task(orbit.clone(), digits + more, self.options)?,
                self.options.basis,
                self.options,
            )?;
            let largest =
                strain.modes.iter().map(|(_, strain)| strain.norm()).fold(Float::ZERO, larger).sqrt().to_wide(0);
            let place = Real::new(&largest, digits).last_place();
            // Half a unit is left for the rounding.
            if (strain.error_of_each * 2 - powi(Float::int(10), place)).is_negative() {
                let extra = FREQUENCY_DIGITS + self.elements.p.to_f64().log10() as u32;
                let constants = orbit.constants((digits + extra).min(MAX_DIGITS))?;
                return Ok(Amplitudes {
                    largest: Real::new(&largest, digits),
                    modes: rounded(&strain, &constants, digits, place),
                });
            }
        }
        Err(Error::failed("the error of the amplitudes stays above the digits asked"))
    }
}

/// The modes and their mirror images, down to the decimal `place`.
fn rounded<const N: usize>(strain: &Strain<N>, constants: &Constants, digits: u32, place: i64) -> Vec<Amplitude> {
    // Anything smaller rounds to zero in both parts.
    let least = powi(Float::<N>::int(10), 2 * place) / 4;
    let amplitude = |Indices { l, m, k, n }: Indices, strain: number::Complex<Float<N>>| {
        let omega = constants.omega_phi * i64::from(m)
            + constants.omega_theta * i64::from(k)
            + constants.omega_r.unwrap_or(Wide::ZERO) * i64::from(n);
        let [re, im] = [strain.re, strain.im].map(|part| Real::to_place(&part.to_wide(0), place));
        let is_zero = re.as_str() == "0" && im.as_str() == "0";
        (!is_zero).then(|| Amplitude { l, m, k, n, omega: Real::new(&omega, digits), strain: Complex { re, im } })
    };
    let mut modes = Vec::new();
    for &(mode, strain) in strain.modes.iter().filter(|(_, strain)| !(strain.norm() - least).is_negative()) {
        let image = Indices { l: mode.l, m: -mode.m, k: -mode.k, n: -mode.n };
        modes.extend(amplitude(mode, strain).into_iter().chain(amplitude(image, mirror_image(mode, strain))));
    }
    modes.sort_unstable_by_key(|mode| (mode.l, mode.m, mode.k, mode.n));
    modes
}
