//! The modes that symmetry silences. No width would confirm their zero, so it is decided from the exact input.

use crate::accuracy::{Size, margin};
use crate::limits::snapped;
use crate::number::{Field, Wide};
use crate::orbit::kerr::Kerr;
use crate::spectrum::Indices;

/// m and m′ = m + k, both counted along the orbit.
fn orders(orbit: &Kerr, mode: Indices) -> (i64, i64) {
    let m = i64::from(orbit.outline.sense * mode.m);
    (m, m + i64::from(mode.k))
}

/// Whether a mode with ω ≠ 0 has an amplitude.
pub(crate) fn radiates(orbit: &Kerr, mode: Indices) -> bool {
    let is_forbidden = (orbit.is_spherical() && mode.n != 0) || (!orbit.is_inclined() && mode.k != 0);
    !is_forbidden && (!orbit.elements.a.is_zero() || !orbit.is_inclined() || has_wigner_weight(orbit, mode))
}

/// Whether a mode has a flux of Carter's constant. Without spin that is in proportion to m′ − m|x|.
pub(crate) fn carries_carter(orbit: &Kerr, mode: Indices) -> bool {
    let (m, own) = orders(orbit, mode);
    orbit.is_inclined() && !(orbit.elements.a.is_zero() && snapped(orbit.elements.x.abs() * m - own).is_zero())
}

/// Without spin an amplitude is an equatorial one times d^l_m′m, which is a multiple of
/// Σ (−1)ˢ binomial(l + m, s) binomial(l − m, m′ − m + s) tan^(2s)(ι/2).
fn has_wigner_weight(orbit: &Kerr, mode: Indices) -> bool {
    let ((m, own), l, x) = (orders(orbit, mode), i64::from(mode.l), orbit.elements.x.abs());
    let (tangent, mut term, mut sum, mut largest) = ((-x + 1) / (x + 1), Wide::int(1), Wide::ZERO, Size::ZERO);
    for s in (m - own).max(0)..=(l + m).min(l - own) {
        (sum, largest) = (sum + term, largest.max(Size::of_wide(&term)));
        term = term * tangent * ((s - l - m) * (l - own - s)) / ((s + 1) * (own - m + s + 1));
    }
    own.abs() <= l && Size::of_wide(&sum) > largest * margin::EXACT_RESONANCE
}
