//! Where a pass takes its fluxes: as few as the series of the pass before show to be enough.

use super::motion::Motion;
use super::probes::Scales;
use crate::chebyshev::{Piece, Precise, Scalar, Series, tail};

/// Over this much of s the phase's slope falls by up to e¹², and its series is still about as short as the others.
const LONGEST: f64 = 5.0;
const FEWEST_NODES: usize = 3;
/// The integral of a term is smaller than the term, so the last may be this far above the accuracy.
const LAST_TERM: f64 = 2.0;
/// The singularities are weak, so the first terms fall about this much faster than their distance says.
const FALL_OVER_BOUND: f64 = 1.5;
/// A piece may grow this far past [`LONGEST`] as the end moves, and keep its layout.
const STRETCHED: f64 = 1.2;
/// Any part between a half and the whole cuts a piece in two, and this one is safe from rounding.
const OVER_HALF: f64 = 0.6;

/// About how many nodes a piece needs for some accuracy, if nothing else is known.
pub(super) fn typical_nodes(piece: &Piece, accuracy: f64) -> usize {
    // The nearest singularities are about π/2 off the axis.
    let gain = (std::f64::consts::PI / piece.length()).asinh() * FALL_OVER_BOUND;
    ((-accuracy.ln() / gain) as usize + 2).max(FEWEST_NODES)
}

pub(super) fn first(end: f64, accuracy: f64) -> Vec<Piece> {
    Piece { start: 0.0, end, nodes: 0 }
        .split(LONGEST)
        .map(|piece| Piece { nodes: typical_nodes(&piece, accuracy), ..piece })
        .collect()
}

/// The coefficients of the slopes on each piece, as parts of the accuracy that they spoil.
pub(super) struct Decay(Vec<(Piece, Vec<f64>)>);

impl Decay {
    pub fn new(motion: &Motion, scales: Scales) -> Self {
        let slopes = &motion.slopes;
        let of_piece = |((log_e, tilt), phi_r): ((&Series<Precise>, &Series<Precise>), &Series<Precise>)| {
            let size = |series: &Series<Precise>, order: usize| series.coefficients[order].rough().abs();
            let largest: f64 = (0..phi_r.piece.nodes).map(|order| size(phi_r, order)).sum();
            let worst = |order| {
                (size(log_e, order) / scales.log_e)
                    .max(size(tilt, order) / scales.tilt)
                    .max(size(phi_r, order) / largest)
            };
            (phi_r.piece, (0..phi_r.piece.nodes).map(worst).collect())
        };
        Self(slopes.log_e.0.iter().zip(&slopes.tilt.0).zip(&slopes.phi_r.0).map(of_piece).collect())
    }

    /// What the series leave out of the integrals.
    pub fn truncation(&self) -> f64 {
        self.0.iter().map(|(piece, sizes)| tail(sizes) * 2.0 / piece.nodes as f64).fold(0.0, f64::max)
    }

    /// The pieces up to a new `end` for the accuracy `next`, given that of the fluxes so far.
    pub fn refined(&self, end: f64, (accuracy, next): (f64, f64)) -> Vec<Piece> {
        let needed = |(piece, sizes): &(Piece, Vec<f64>)| {
            // The terms fall geometrically until the errors of the fluxes hide them.
            let (order, size) = match tail(sizes) {
                size if size > accuracy => (piece.nodes - 1, size.min(0.5)),
                _ => (sizes.iter().rposition(|&size| size > accuracy).unwrap_or(0) + 1, accuracy),
            };
            let nodes = (order as f64 * (next * LAST_TERM).ln() / size.ln()).ceil() as usize + 1;
            let least = if tail(sizes) > accuracy * LAST_TERM { piece.nodes + 1 } else { FEWEST_NODES };
            Piece { nodes: nodes.clamp(least, 3 * piece.nodes), ..*piece }
        };
        let mut pieces: Vec<Piece> = self.0.iter().map(needed).take_while(|piece| piece.start < end).collect();
        if let Some(last) = pieces.last_mut() {
            let stretch = (end - last.start) / last.length();
            (last.end, last.nodes) = (end, (last.nodes as f64 * stretch.sqrt().clamp(1.0, 2.0)).round() as usize);
        }
        // Halves converge so much faster that they are no dearer than one long series.
        let most = 16 + 2 * -next.log10() as usize;
        let split = |piece: Piece| match piece.nodes > most || piece.length() > STRETCHED * LONGEST {
            true => Piece { nodes: piece.nodes * 3 / 4 + 1, ..piece }.split(piece.length() * OVER_HALF),
            false => piece.split(f64::INFINITY),
        };
        pieces.into_iter().flat_map(split).collect()
    }
}
