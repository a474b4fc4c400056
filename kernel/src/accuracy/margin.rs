//! Every safety margin, with its reason.
//!
//! Those under "Bounds" are part of an error estimate, so a smaller one can make a digit wrong. Those under "Shares" and
//! "Guesses" decide only how much work is done: the result is judged afterward by its bounds.

use super::size::Size;
use super::tolerance::Tolerance;
use crate::number::Field;

// Bounds: the result

/// An error of 0.4 units in the last place, and half a unit from rounding, stay within one unit.
pub(super) const DECIMAL_ROUNDING: Size = Size::two_to(1.33);
/// The better of two runs is taken, and they must agree to half the tolerance.
pub(super) const TWO_WIDTHS: Size = Size::of(2.0);
/// The size that is read off a real number's leading bits is up to 7% too small.
pub const ROUGH_SIZE: Size = Size::two_to(0.1);
/// A radius that agrees with the particle's this much better than was asked is the particle's.
pub const AT_THE_PARTICLE: Size = Size::of(256.0);

// Bounds: what a sum leaves out

/// A block of terms within this factor of its error may be all error, and is bounded as if it were this much larger.
pub const LOST_BLOCK: Size = Size::of(4.0);
/// Blocks that fall more slowly than this give no bound on their tail.
pub const SLOWEST_FALL: Size = Size::of(0.9);
/// The ratio of blocks is measured once, and may still be creeping up.
pub const SWEEP_TAIL: Size = Size::of(2.0);
/// The ratio of multipoles creeps up to its limit, more slowly than that of blocks.
pub const MULTIPOLE_TAIL: Size = Size::of(3.0);
/// A ratio of multipoles below this may be an accident of one of them, and is not extrapolated.
pub const STEEPEST_MULTIPOLES: Size = Size::of(1.0 / 256.0);
/// Multipoles that do not fall are lost in rounding, or go on. This covers every l up to the limit, twice over.
pub const RISING_MULTIPOLES: Size = Size::of(4096.0);
/// No mode's envelope is nearly this many times the total flux.
pub const LARGEST_ENVELOPE: Size = Size::two_to(300.0);

// Bounds: one mode

/// The size off the real axis is a WKB model, taken at a few points of each line.
pub const STRIP_MODEL: Size = Size::of(32.0);
/// Between those points the radius changes by less than this factor.
pub const STRIP_RADII: f64 = 2.0;
/// The last term that is watched has another behind it, and the derivative weighs them more.
pub const SERIES_TAIL: Size = Size::of(4.0);
/// Each term of a Taylor series has the rounding of a few operations, and neighbours of about its size.
pub const SERIES_ROUNDING: Size = Size::of(8.0);
/// A combination of two solutions adds two products, of complex numbers whose sizes are rough.
pub const COMBINATION: Size = Size::of(4.0);
/// The terms of the Teukolsky-Starobinsky identity add up to about this many fourth powers of the wavenumber.
pub const STAROBINSKY: Size = Size::of(16.0);
/// A sine or cosine is right to a few roundings even when its angle is small.
pub const UNIT_PHASE: Size = Size::of(4.0);
/// The roundings in G and F at one sample.
pub const SOURCE_ROUNDING: Size = Size::of(16.0);
/// The roundings in ω and in r, each of which a radial solution magnifies.
pub const RADIAL_SENSITIVITY: Size = Size::of(8.0);
/// The rounding in r⁻ˡ grows with l, though the power is formed by squaring.
pub const STATIC_POWER: Size = Size::of(256.0);
/// Each term of the series in powers of r has about this many roundings behind it, in ν, aₙ, Γ and its own recurrence.
pub const POWERS_ROUNDING: Size = Size::of(128.0);
/// Those series are cut at both ends, in two solutions and in their slopes.
pub const POWERS_TAILS: Size = Size::of(8.0);
/// The falling solution's weight is judged without the drift r^(ν − l), and from the leading terms alone.
pub const WEAKER_SOLUTION: Size = Size::of(16.0);
/// A standing wave has two parts, each of whose coefficients is a difference of two products.
pub const STANDING_WAVE: Size = Size::of(4.0);
/// The map to the Zerilli function mixes X with its slope, and sizes of complex numbers are rough.
pub const ZERILLI_MAP: Size = Size::of(4.0);
/// A frequency that is right to fewer bits than this is too wrong for a first-order bound on its effect.
pub const RESOLVED_FREQUENCY: Size = Size::two_to(16.0);
/// The terms of a series add up to at most this many times the largest, which must stay within fixed point.
pub const FIXED_POINT_ROOM: Size = Size::of(32.0);
/// The scale of Newton's differences lies this far above the rough sizes at the nodes, which keeps them in fixed point.
pub const DIFFERENCES_ROOM: Size = Size::of(8.0);
/// The coefficients of 1/Γ are sums of some thousands of rounded terms.
pub const GAMMA_SERIES: Size = Size::two_to(32.0);
/// A complex logarithm and an exponential are right to some hundreds of their roundings.
pub const STIRLING: Size = Size::two_to(14.0);
/// An exponential or a logarithm of up to a few hundred is right to this many of its roundings.
const ELEMENTARY: Size = Size::two_to(12.0);
/// A tabulated sample is cut to fixed point, and so are its phase, whose sum is doubled, and their product.
pub const TABULATED_ROUNDING: Size = Size::of(8.0);
/// An `f64` holds a term to this, with room for the sum of many.
pub const ROUGH_TERM: Size = Size::two_to(-46.0);
/// The roundings in a term that is left to a shorter scalar, and in all the smaller ones after it.
pub const NARROW_TERM: Size = Size::of(256.0);
/// Two terms in a row that are this far below the first show that a Taylor series is past its peak.
pub const FALLING_TERM: Size = Size::of(16.0);
/// The relative error of the ε² term of ν − l is below this times ε².
pub const NU_SEED: Size = Size::of(2.0);
/// That of the slope 2l + 1 of `eqn:nuRoot` is below this times the seed's.
pub const NU_SLOPE: Size = Size::of(8.0);
/// With spin it is below this times ε.
pub const SPINNING_NU_SEED: Size = Size::of(4.0);
/// A secant step within this factor of rounding gives a slope that is noise.
pub const LOST_STEP: Size = Size::two_to(20.0);
/// ν − l must stand this far above the rounding of the larger terms that cancel in it, or its search goes astray.
pub const RESOLVED_NU: Size = Size::two_to(40.0);
/// The roundings in the factor that turns a squared amplitude into a flux, each relative to the largest term.
pub const FLUX_WEIGHT: Size = Size::of(16.0);

// Bounds: spheroidal harmonics

/// Each row of the five-band matrix and of its factors has a few roundings, relative to the matrix near its diagonal.
pub const EIGEN_ROUNDING: Size = Size::of(8.0);
/// An eigenvector is within √2 residuals over the gap, and the residual is a rough size.
pub const EIGENVECTOR: Size = Size::of(2.0);
/// A residual that is this far below the gap falls cubically unless it is rounding.
pub const STALLED_EIGENVECTOR: Size = Size::two_to(-20.0);
/// A spherical harmonic is at most about j^(1/4) on an orbit, and the errors of a few coefficients add up.
pub const SPHERICAL_HARMONIC: Size = Size::of(2.0);
/// Where aω is below l, a spheroidal harmonic peaks at less than this times √((2l + 1)/4π), the most of a spherical one.
pub const SPHEROID_PEAK: Size = Size::of(2.0);
/// A frequency in `f64` can be a little below the true one.
pub const ROUGH_FREQUENCY: f64 = 1.0 + 1e-9;

// Bounds: the orbit, which is computed so far beyond the tolerance that its error is not counted

/// The rates have double poles, so their Fourier coefficients fall a little more slowly than e^(−jσ).
pub const ORBIT_POLES: Size = Size::two_to(14.0);
/// The frequencies pass through powers and differences before they are printed.
pub const ORBIT_MEANS: Size = Size::two_to(16.0);
/// This covers p − 3 next to the light ring, and the rounding in a long sum.
pub const ORBIT_ROUNDING: Size = Size::two_to(100.0);
/// Next to the separatrix, t changes by up to this many periods in a radian of ψ, and its series is long.
pub const POSITION: Size = Size::two_to(70.0);
/// The frequency of a field's harmonic can be a small difference, and its phase is used twice.
pub const FIELD_FREQUENCY: Size = Size::two_to(40.0);
/// Plans are made in `f64`.
pub const PLANNING: Tolerance = Tolerance::of_bits(60.0);
/// The widest numbers give a frequency to this, with room for the margins above.
pub const WIDEST_FREQUENCIES: Tolerance = Tolerance::of_bits(5000.0);
/// Terms that cancel to this, in those numbers, are taken to cancel exactly.
pub const EXACT_RESONANCE: Size = Size::two_to(-4950.0);
/// λ and the strain follow from ω, whose error is not counted in them once it is this far below theirs.
pub const DERIVED_FROM_FREQUENCY: Size = Size::two_to(16.0);

// Shares of a total's error. With the two ends of each sweep they add up to less than 1.

/// For the errors of all the modes.
pub const SHARE_OF_MODES: Size = Size::of(0.25);
/// For one end of all the sweeps. Fewer bands are computed than a census counts.
pub const SHARE_OF_SWEEPS: Size = Size::two_to(-3.5);
/// For the multipoles that are left out.
pub const SHARE_OF_MULTIPOLES: Size = Size::of(0.5);

/// How many even shares a mode that counts may have, in a sum of so many. That keeps many on narrower numbers.
///
/// With even shares the modes together use about a thousandth of theirs, and less the more there are, since few are as
/// far out as they may be. No mode gets more than 1/64 of the whole.
pub fn leniency(modes: f64) -> Size {
    Size::of((libm::sqrt(modes) / 3.0).max(128.0).min(modes / 64.0).max(1.0))
}

/// A mode that does not count may have this many even shares. With more, its error would keep a sweep from ending.
pub const NEGLIGIBLE_TERM: Size = Size::of(8.0);

/// The part of a rate's error that its fluxes share evenly, so that a small one need not have digits of its own.
pub const EVEN_SHARE_OF_A_RATE: f64 = 0.2;

// Shares of one mode's error

/// Aliasing, the radial solutions and the rounding of phases each get this much less than the whole.
pub const PART_OF_AN_ERROR: Size = Size::of(8.0);
/// A walk has some dozens of Taylor steps.
pub const ONE_STEP: Size = Size::of(64.0);
/// A solution in powers of r is made of several series.
pub const ONE_SERIES: Size = Size::of(64.0);
/// An integral from a table has up to six functions, and their connection.
pub const ONE_TABLE: Size = Size::of(32.0);
/// What rounding takes from a walk even when no series cancels.
pub const STEP_ROUNDING: Size = Size::two_to(13.0);
/// Numbers for the series in powers of r leave this much beyond their rounding.
pub const POWERS_WIDTH: Size = Size::of(4.0);
/// The least term of an asymptotic series is known only to its exponential factor.
pub const LEAST_TERM: Size = Size::two_to(12.0);

// Guesses: the effort of a batch

/// The loosest tolerance of any batch. It shows where the spectrum rises and falls even where it does not count.
pub const LOOSEST_BATCH: Tolerance = Tolerance::of_bits(20.0);
/// The tolerance of a batch of which nothing is known: about the most that an `f64` gives.
pub const FIRST_BATCH: Tolerance = Tolerance::of_bits(30.0);
/// Numbers that are this much too coarse by the plan still meet most bounds, and a retry in the next costs only a third
/// more than going straight there.
pub const HOPE: Size = Size::two_to(5.0);
/// Taylor steps whose errors count for little are not loosened beyond this, or their Wronskian may have no digits.
pub const LOOSEST_WALK: Tolerance = Tolerance::of_bits(28.0);
/// A Wronskian's terms cancel by about this, and its error counts twice.
pub const WRONSKIAN: Size = Size::of(8.0);
/// The strongest mode of a multipole needs about this much more than its part of the total does.
pub const STRONGEST_MODE: Size = Size::two_to(8.0);
/// The next amplitudes may lie this far above the trend of the last.
pub const TREND: Size = Size::of(4.0);
/// A bit more than the trend asks for is cheaper than a retry.
pub const NEXT_BATCH: Size = Size::of(2.0);
/// A row's strongest batch can need this much more than that of the row before.
pub const NEXT_ROW: Size = Size::of(4.0);
/// The tightening of a sweep that its own errors keep from ending, at each further block.
pub const STUCK_SWEEP: Size = Size::of(16.0);
/// A series that holds on the whole strip is longer, which a source integral that keeps more than this does not repay.
pub const USEFUL_CANCELLATION: Size = Size::two_to(-24.0);
/// A single mode's envelope is about this far above its amplitude, beyond what is sure to cancel.
pub const SINGLE_MODE: Size = Size::two_to(12.0);
/// A spheroidal harmonic that counts is seldom this far below its peak all along the orbit.
pub const SMALL_SPHEROID: Size = Size::of(256.0);
/// An amplitude may lie this far above what its bound on cancellation foresees.
pub const FORESEEN_AMPLITUDE: Size = Size::of(16.0);
/// An amplitude within this factor of its error says nothing of its true size.
pub const LOST_AMPLITUDE: Size = Size::of(16.0);
/// An error comes out at most about this far below its tolerance, unless the method gave more than was asked.
pub const USUAL_SLACK: Size = Size::of(16.0);
/// The least tightening that is worth a retry.
pub const RETRY: Size = Size::of(2.0);
/// The tightening, beyond twice the bits, after an attempt that gave no bound at all.
pub const BLIND_ATTEMPT: Size = Size::two_to(30.0);
/// The factor on the samples after they have contradicted the bound on aliasing.
pub const ALIASED_SAMPLES: f64 = 1.5;
/// A confirming run is this much more accurate, so that the difference shows the error of the first.
pub const CONFIRMING_RUN: Size = Size::two_to(16.0);
/// It has this many times the samples, so that it aliases other harmonics.
pub const CONFIRMING_SAMPLES: f64 = 1.3;

/// What a retry adds to its shortfall. It grows, so that a bound that improves slowly is still met in time.
pub fn retry(attempt: u32) -> Size {
    Size::two_to(1.0 + f64::from(attempt * attempt))
}

// Guesses: the budget of a round

/// A leading post-Newtonian flux can be this much above the true one.
pub const GUESSED_TOTAL: Size = Size::two_to(0.4);
/// A rough sum that goes before the real one finds each total to this.
pub const SCOUTING: Tolerance = Tolerance::of_bits(2.0);
/// A line of the spectrum has two digits, however weak it is.
pub const WEAKEST_LINE: Tolerance = Tolerance::of_bits(8.0);
/// The multipoles into the black hole can cancel, and rise for a while above what their limiting ratio gives.
pub const ABSORBED_MULTIPOLES: Size = Size::of(4.0);
/// A sum of oscillating terms is seldom this much below its largest term.
pub const GUESSED_BY_ONE_TERM: Size = Size::of(256.0);
/// A total within this factor of its error says nothing of its true size.
pub const LOST_TOTAL: Size = Size::of(4.0);
/// The next round aims this much beyond the shortfall of the last.
pub const NEXT_ROUND: Size = Size::of(4.0);
/// The tightening, beyond the tolerance itself, after a round whose total was lost.
pub const BLIND_ROUND: Size = Size::two_to(16.0);

// Guesses: runs at two widths

/// The first width has this much to spare.
pub(super) const FIRST_WIDTH: Size = Size::two_to(48.0);
/// Its series are cut this far beyond what is needed, for a loss that was not foreseen.
pub(super) const FIRST_SERIES: Size = Size::two_to(64.0);
/// Those of the second width are cut this much later again.
pub(super) const SECOND_SERIES: Size = Size::two_to(64.0);
/// The left side of `eqn:nuRoot` is seldom more curved than this. Where it is, the next width disagrees and goes on.
pub const NU_CURVATURE: Size = Size::two_to(40.0);

/// The bits to which an exponential or a logarithm in the numbers `F` is summed, to meet a tolerance.
pub fn elementary_bits<F: Field>(tolerance: Tolerance) -> u32 {
    ((tolerance / ELEMENTARY).bits() as u32).min(F::BITS)
}

/// The tightest tolerance for series in numbers of so many bits. The rest pays for rounding, and for long steps.
pub(super) fn held_by(bits: u32) -> Tolerance {
    Tolerance::of_bits(0.99 * f64::from(bits) - 28.0)
}

// Guesses: forecasts

/// One mode's error is about this far below that of its total, and its envelope this far above its amplitude.
pub const TYPICAL_SHARE: Size = Size::two_to(12.0);
/// Rows get shorter and need fewer bits toward the edges of a spectrum, so the average is this part of the strongest.
pub const TYPICAL_ROW: f64 = 0.6;
/// The tables of a multipole, at all its widths and samples, take so many times as long as a typical one.
pub const TABLES_OF_A_MULTIPOLE: f64 = 3.0;
/// The strain's sweeps cross every lobe down to ω = 0 and hand each amplitude over, which takes so many times as long.
pub const SWEEPS_OF_THE_STRAIN: f64 = 3.0;
/// Even a row that does not count is swept this far down from its peak.
pub const SHALLOWEST_ROW: Size = Size::of(64.0);
/// Retries can ask this much more of a batch than is foreseen, and the workspace must hold it.
pub const DEAREST_BATCH: Size = Size::two_to(40.0);
/// A confirmed batch has two runs, and often a retry.
pub const CONFIRMED_RUNS: f64 = 2.5;
/// A workspace holds tables of several widths and sizes beside the dearest batch.
pub const WORKSPACE: f64 = 6.0;
/// The words that small series and the alignment of every piece take.
pub const WORKSPACE_BASE: f64 = 32_768.0;
