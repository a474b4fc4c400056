//! One amplitude of the strain in the spherical basis, to its own digits.

use super::kerr_mode::{from_positive_frequency, kerr_mode_seconds};
use super::solver::{Request, Solver};
use crate::Error;
use crate::accuracy::Size;
use crate::amplitude::kerr::{KerrRoad, Multiplet, ProjectedTerms};
use crate::number::{Backend, Complex, Wide};
use crate::orbit::Orbit;
use crate::spectrum::{Band, Indices, PerQuantity};
use crate::summation::{Census, sum_band_near};
use crate::watch::{Observer, Watch};

/// The CPU seconds and the workspace words of [`Solver::spherical_strain`], roughly, or why it would be refused.
pub fn spherical_strain_seconds(
    orbit: &Orbit,
    request: &Request,
    backend: Backend,
    mode: Indices,
) -> Result<(f64, usize), Error> {
    let request = &Request { horizon: false, ..*request };
    let ((seconds, words), road) =
        (kerr_mode_seconds(orbit, request, backend, mode)?, &request.kerr_road(orbit, backend)?);
    // A row needs half the digits on average, and the highest has longer series.
    Ok((seconds * (1.0 + Multiplet { road, mode }.rows_within(request.tolerance()?) / 2.0), 2 * words))
}

impl Solver<'_> {
    /// The coefficient of ₋₂Y_lm e^(−iω(t − r*)) in (h₊ − ih×) r/μ, to the digits asked; `None` for a static mode.
    pub fn spherical_strain(
        &mut self,
        request: &Request,
        mode: Indices,
        observer: &mut dyn Observer,
    ) -> Result<Option<Complex<Wide>>, Error> {
        let request = &Request { horizon: false, ..*request };
        let (tolerance, road) =
            (request.tolerance()?, &KerrRoad { carter: false, ..request.kerr_road(self.orbit, self.backend)? });
        let has_spin = !road.orbit.elements.a.is_zero();
        let digits = if has_spin { 1 } else { request.digits };
        let own = self.kerr_mode(&Request { digits, ..*request }, mode, observer)?;
        let Some(guess) =
            own.strain.map(|strain| Size::of_modulus(&strain)).filter(|&size| has_spin && size > Size::VANISHING)
        else {
            return Ok(own.strain);
        };
        let multiplet = Multiplet { road, mode: if own.omega.is_negative() { mode.mirrored() } else { mode } };
        let (meter, rows) = (&Watch::new(observer), multiplet.rows_within(tolerance));
        let terms = &mut ProjectedTerms::new(self.radiator(road, meter), multiplet);
        let (band, guesses) = (Band { l: mode.l, m: mode.m }, PerQuantity::new(guess, []));
        let tally = sum_band_near(&multiplet, terms, band, &guesses, (tolerance, Census::of_one_band(rows)))?;
        Ok(Some(from_positive_frequency(tally.sums[0], mode, &own.omega)))
    }
}
