//! Where the observer is, and the harmonics that arrive there.

use crate::binary::Units;
use crate::run::with_workspace;
use crate::strain::{Strain, mirror_image};
use crate::{Error, Number};
use emri_flux_kernel::flux::Indices;
use emri_flux_kernel::limits::MAX_DIGITS;
use emri_flux_kernel::number::{Complex, Field, Float, Real, Wide};
use emri_flux_kernel::special::{cis, powi};
use emri_flux_kernel::spheroidal::Harmonic;
use std::collections::{BTreeMap, HashMap};

/// A larger azimuth is a slip.
const MOST_AZIMUTH: f64 = 1e6;
/// The digits of the spherical harmonics beyond those of the amplitudes.
const HARMONIC_DIGITS: u32 = 3;

/// Where the observer is, in the frame of the black hole.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct View {
    /// The angle from the axis of a positive spin, from 0 to π.
    pub theta: Number,
    /// The azimuth from the body's first periastron.
    pub phi: Number,
    /// The luminosity distance in gigaparsecs, which makes h the strain. It needs both masses.
    pub distance: Option<Number>,
}

/// The name of a frequency mΩ_φ + kΩ_θ + nΩ_r.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tone {
    pub m: i32,
    pub k: i32,
    pub n: i32,
}

/// What a frequency with the phase ψ and its mirror image add: h₊ = Re(`plus` e^(−iψ)) and h× = −Im(`cross` e^(−iψ)).
#[derive(Clone, Copy)]
pub(super) struct Polarised<const N: usize> {
    pub plus: Complex<Float<N>>,
    pub cross: Complex<Float<N>>,
}

impl View {
    /// A direction, without a distance.
    pub fn new(theta: Number, phi: Number) -> Self {
        Self { theta, phi, distance: None }
    }

    /// The factor from h r/μ to what is wanted, unless the view is refused.
    pub(super) fn check(&self, units: Option<&Units>) -> Result<Wide, Error> {
        if self.theta.value().is_negative() || (Wide::pi() - *self.theta.value()).is_negative() {
            return Err(Error::refused("theta must be from 0 to pi"));
        } else if self.phi.to_f64().abs() > MOST_AZIMUTH {
            return Err(Error::refused("|phi| is past the limit of 1e6"));
        }
        self.distance.as_ref().map_or(Ok(Wide::int(1)), |distance| Units::strain_at(units, distance))
    }

    /// ₋₂Y_lm in this direction, for each l and m of some spherical amplitudes and of their mirror images.
    fn harmonics<const N: usize>(
        &self,
        strain: &Strain<N>,
        digits: u32,
    ) -> Result<HashMap<(u32, i32), Complex<Float<N>>>, Error> {
        let (digits, turn) = ((digits + HARMONIC_DIGITS).min(MAX_DIGITS), cis(*self.phi.value()).map(Float::from_wide));
        with_workspace(0, |workspace| {
            let mut harmonics = HashMap::new();
            for (l, m) in strain.modes.iter().flat_map(|(mode, _)| [(mode.l, mode.m), (mode.l, -mode.m)]) {
                if let std::collections::hash_map::Entry::Vacant(place) = harmonics.entry((l, m)) {
                    let value = Harmonic::new(l, m, &Wide::ZERO)?.at(self.theta.value(), digits, workspace, &mut ())?.s;
                    place.insert(powi(turn, m.into()) * Float::from_wide(&value));
                }
            }
            Ok(harmonics)
        })
    }

    /// The sum over l of some spherical amplitudes that have so many digits.
    pub(super) fn tones<const N: usize>(
        &self,
        strain: &Strain<N>,
        digits: u32,
    ) -> Result<BTreeMap<Tone, Polarised<N>>, Error> {
        let (harmonics, mut tones) = (self.harmonics(strain, digits)?, BTreeMap::new());
        for &(mode @ Indices { l, m, k, n }, amplitude) in &strain.modes {
            let (own, image) =
                (amplitude * harmonics[&(l, m)], (mirror_image(mode, amplitude) * harmonics[&(l, -m)]).conj());
            let sum =
                tones.entry(Tone { m, k, n }).or_insert(Polarised { plus: Complex::int(0), cross: Complex::int(0) });
            *sum = Polarised { plus: sum.plus + own + image, cross: sum.cross + own - image };
        }
        Ok(tones)
    }
}
