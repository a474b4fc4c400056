//! The masses of a binary, and the units that follow from them.

use crate::{Error, Number};
use emri_flux_kernel::number::{Field, Real, Wide, parse};

/// GM of the Sun in m³/s², the nominal value of IAU 2015 Resolution B3. It is exact by convention, like the next two.
const SOLAR_PARAMETER: &str = "1.3271244e20";
/// In m/s.
const LIGHT_SPEED: i64 = 299_792_458;
/// In metres. A parsec is 648000/π of them.
const ASTRONOMICAL_UNIT: i64 = 149_597_870_700;
/// Masses, mass ratios and distances within this factor of 1 keep every time and strain in the range of an `f64`.
const RANGE: f64 = 1e30;

/// How heavy the two bodies are.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Binary {
    /// μ/M. Times are in M, and frequencies are angular and in 1/M.
    MassRatio(Number),
    /// M and μ in solar masses, as the detector sees them. Times are in seconds, and frequencies in hertz.
    Masses {
        /// The black hole.
        large: Number,
        /// The small body.
        small: Number,
    },
}

/// A binary that has passed its checks.
#[derive(Clone)]
pub(crate) struct Units {
    pub mass_ratio: Wide,
    /// GM/c³ in seconds, if the masses are known.
    pub seconds: Option<Wide>,
}

fn check_size(number: &Number, name: &str) -> Result<Wide, Error> {
    match (1.0 / RANGE..=RANGE).contains(&number.to_f64()) {
        true => Ok(*number.value()),
        false => Err(Error::refused(format!("{name} must be from 1e-30 to 1e30"))),
    }
}

impl Units {
    pub fn new(binary: &Binary) -> Result<Self, Error> {
        let (mass_ratio, excess, seconds) = match binary {
            Binary::MassRatio(ratio) => (*ratio.value(), *ratio.value() - 1, None),
            Binary::Masses { large, small } => {
                let (large, small) =
                    (check_size(large, "the mass of the black hole")?, check_size(small, "the small mass")?);
                (
                    small / large,
                    small - large,
                    Some(large * parse(SOLAR_PARAMETER)? / LIGHT_SPEED / LIGHT_SPEED / LIGHT_SPEED),
                )
            }
        };
        if mass_ratio.is_negative() || mass_ratio.is_zero() || !(excess.is_negative() || excess.is_zero()) {
            return Err(Error::refused("the mass ratio must be above 0 and at most 1"));
        } else if mass_ratio.to_f64() < 1.0 / RANGE {
            return Err(Error::refused("the mass ratio is past the limit of 1e-30"));
        }
        Ok(Self { mass_ratio, seconds })
    }

    /// M in the unit of time.
    pub fn time(&self) -> Wide {
        self.seconds.unwrap_or(Wide::int(1))
    }

    /// μ/r at a distance in gigaparsecs.
    pub fn strain_at(units: Option<&Self>, distance: &Number) -> Result<Wide, Error> {
        let Some(Self { mass_ratio, seconds: Some(seconds) }) = units else {
            return Err(Error::refused("a distance needs both masses"));
        };
        let metres = check_size(distance, "the distance")? * ASTRONOMICAL_UNIT * 648_000 * 1_000_000_000 / Wide::pi();
        Ok(*mass_ratio * *seconds * LIGHT_SPEED / metres)
    }
}
