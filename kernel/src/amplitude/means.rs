//! Choosing how a batch's radial solutions are found, in which numbers, and on how many samples.

use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::mst::Powers;
use crate::number::{Backend, Lanes, Width};
use crate::quadrature::{Growth, fourier};
use crate::radial::Method;
use crate::series::Annulus;
use crate::source::Wanted;
use crate::special::inverse_gamma_series;
use crate::spectrum::{Effort, Sides};
use crate::workspace::{Slot, Table, Workspace};

const MOST_SAMPLES: f64 = 4e6;
/// Beyond this r/2 the powers of r in a source leave the range of an `f64`.
const FARTHEST_ON_DOUBLES: f64 = 1e15;

/// How modes are to be computed.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub backend: Backend,
    pub method: Method,
    /// Whether the waves into the black hole are wanted too.
    pub horizon: bool,
    /// Whether the flux of the radial action is.
    pub radial_action: bool,
    /// The tolerance of the total, if all the bands of a multipole will be wanted and so can share its work.
    pub total: Option<Tolerance>,
}

/// What the numbers of a batch must bear.
#[derive(Clone, Copy)]
pub(super) struct Needs {
    pub tolerance: Tolerance,
    /// See [`Effort::hope`].
    pub hope: Size,
    /// The factor on rounding in the phases.
    pub phase_loss: Size,
    /// Whether there are sizes beyond the range of an `f64`.
    pub has_extremes: bool,
}

/// How radial solutions are found, and in which numbers.
#[derive(Clone, Copy)]
pub(super) struct Means {
    pub width: Width,
    /// The MST series in powers of r; `None` stands for Taylor steps.
    pub powers: Option<Powers>,
    /// The factor by which those numbers fall short of what the tolerance asks.
    pub shortage: Size,
}

impl Settings {
    /// The means for radial solutions on the annulus of `powers`.
    pub(super) fn means(
        &self,
        powers: Powers,
        Needs { tolerance, hope, phase_loss, has_extremes }: Needs,
    ) -> Result<Means, Error> {
        let finer = |loss: Size| tolerance / loss.max(phase_loss * margin::PART_OF_AN_ERROR);
        let is_static = powers.least_epsilon == 0.0;
        let needs_exponent = has_extremes || powers.epsilon == 0.0 || powers.annulus.outer > FARTHEST_ON_DOUBLES;
        let stepping = Width::at_least(finer(margin::STEP_ROUNDING).bits(), needs_exponent);
        // Taylor steps grow in number with log r, but they can run on the floating-point unit.
        let break_even = if self.backend.has_vectors() { 1e3 } else { 1e8 };
        let steps_are_cheap = powers.annulus.inner < break_even && stepping.is_some_and(|width| !width.is_multiword());
        let takes_powers = match self.method {
            _ if is_static => false,
            Method::Auto => !steps_are_cheap && powers.is_worthwhile(tolerance),
            Method::Taylor => false,
            Method::Mst | Method::MstPowers => powers.loss().ok_or(powers.refusal()).map(|_| true)?,
        };
        if takes_powers {
            let width = Width::at_least(finer(powers.rounding_loss(tolerance) * margin::POWERS_WIDTH).bits(), true);
            return Ok(Means { width: width.ok_or(Error::TOO_WIDE)?, powers: Some(powers), shortage: Size::ONE });
        }
        let wanted = finer(margin::STEP_ROUNDING);
        let width = Width::at_least((wanted * hope).bits(), needs_exponent).ok_or(Error::TOO_WIDE)?;
        Ok(Means {
            width,
            powers: None,
            shortage: (Tolerance::of_bits(width.bits().into()).size() / wanted.size()).max(Size::ONE),
        })
    }

    /// The means for a batch's source integrals, and what is wanted of those. `off_axis` holds the radii of the strip.
    ///
    /// A series in powers of r that holds all over the strip is out by a smooth function, whose integral cancels as
    /// the mode's own does. So it can be cut sooner, though its samples need all their bits.
    pub(super) fn for_source(
        &self,
        powers: Powers,
        needs: Needs,
        (growth, off_axis): (&Sides<Growth>, Annulus),
    ) -> Result<(Means, Wanted), Error> {
        let (tolerance, means) = (needs.tolerance / margin::PART_OF_AN_ERROR, self.means(powers, needs)?);
        let wanted = Wanted { tolerance, horizon: self.horizon, survival: Size::ONE };
        if means.powers.is_none() {
            return Ok((means, wanted));
        }
        let least = needs.tolerance.size() / margin::LOOSEST_BATCH.size();
        let survival = growth.iter().map(|growth| growth.survival() * margin::STRIP_MODEL).fold(least, Size::max);
        let wider = Powers { annulus: off_axis, ..powers };
        match survival < margin::USEFUL_CANCELLATION && wider.is_worthwhile(tolerance / survival) {
            true => Ok((self.means(wider, needs)?, Wanted { survival, ..wanted })),
            false => Ok((means, wanted)),
        }
    }
}

/// The chunks of samples that keep aliasing within its part of an effort's tolerance, for each of some integrands.
pub(super) fn chunks_for<'a>(growths: impl Iterator<Item = &'a Growth>, effort: Effort) -> Result<usize, Error> {
    let samples = growths.map(|growth| growth.samples(effort.tolerance / margin::PART_OF_AN_ERROR)).fold(0.0, f64::max);
    match samples * effort.oversampling {
        samples if samples < MOST_SAMPLES => Ok(fourier::chunks_for(samples)),
        _ => Err(Error::Failed("the source integral needs more than 4 million samples")),
    }
}

/// Finds or stores as much of the series for 1/Γ as the numbers `T` can use.
pub(super) fn store_gamma_series<T: Lanes>(powers: &Powers, workspace: &mut Workspace) -> Result<Slot, Error> {
    // Rounding up lets batches share the table.
    let terms = powers.gamma_terms(Tolerance::new(Size::rounding::<T>())).next_power_of_two();
    workspace.table((Table::InverseGamma { terms }, T::BITS), terms, |series: &mut [T], _, scratch| {
        inverse_gamma_series(series, T::BITS.into(), scratch)
    })
}
