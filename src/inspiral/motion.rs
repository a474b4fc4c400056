//! What the fluxes give of a path: the changes of e and x, and the radial phase.
//!
//! An orbit loses its constants by a smooth amount in each radial period, even as e nears 1. So these need few fluxes,
//! while the time itself is left to the geodesic's period.

use super::goal::PETERS;
use super::start::{Place, Start, wide};
use crate::chebyshev::{Curve, Piece, Precise, Scalar};

/// d log e/d log p of a wide orbit with small e (Peters 1964), and −dι/d log p over a sin ι/p^(3/2) (Ryan 1996).
const ROUNDING: f64 = 19.0 / 12.0;
const TILTING: f64 = 61.0 / 192.0;
/// The separatrix lies between p = 1 and this, for any spin, eccentricity and inclination.
const FARTHEST_SEPARATRIX: f64 = 12.0;

/// Derivatives in s. Times and phases are multiplied by the mass ratio, which leaves it out of everything.
#[derive(Clone, Copy)]
pub(super) struct Slopes<V> {
    pub log_e: V,
    pub tilt: V,
    pub phi_r: V,
    /// log(ds/dt), which only guides the next pass.
    pub log_speed: V,
}

#[derive(Clone)]
pub(super) struct Motion {
    pub slopes: Slopes<Curve<Precise>>,
    pub log_e: Curve<Precise>,
    pub tilt: Curve<Precise>,
    pub phi_r: Curve<Precise>,
}

impl Motion {
    /// The motion with some slopes at each node of the pieces.
    pub fn new(pieces: &[Piece], nodes: &[Slopes<Precise>]) -> Self {
        let curve = |which: fn(&Slopes<Precise>) -> Precise| Curve::through(pieces, nodes.iter().map(which));
        let slopes = Slopes {
            log_e: curve(|at| at.log_e),
            tilt: curve(|at| at.tilt),
            phi_r: curve(|at| at.phi_r),
            log_speed: curve(|at| at.log_speed),
        };
        Self { log_e: slopes.log_e.integral(), tilt: slopes.tilt.integral(), phi_r: slopes.phi_r.integral(), slopes }
    }

    /// The motion at leading post-Newtonian order, roughly.
    pub fn guessed(start: &Start, pieces: &[Piece]) -> Self {
        let [a, first_p, first_e] = [start.elements.a, start.elements.p, start.elements.e].map(|value| value.to_f64());
        let edge = (start.elements.p - wide(start.gap)).to_f64().clamp(1.0, FARTHEST_SEPARATRIX);
        let slopes = |s: f64| {
            let gap = start.gap.rough() * (-s).exp();
            let (p, narrowing) = (gap + edge, 1.0 - (first_e * ((gap + edge) / first_p).powf(ROUNDING)).powi(2));
            let (log_e, tilt) = (-ROUNDING * gap / p, -TILTING * a / p.powf(1.5) * gap / p);
            let (phi_r, log_speed) =
                (p.powf(1.5) * gap / PETERS, (PETERS * narrowing.powf(1.5) / p.powi(3) / gap).ln());
            Slopes {
                log_e: Precise::of(log_e),
                tilt: Precise::of(tilt),
                phi_r: Precise::of(phi_r),
                log_speed: Precise::of(log_speed),
            }
        };
        Self::new(pieces, &pieces.iter().flat_map(|piece| piece.points()).map(slopes).collect::<Vec<_>>())
    }

    pub fn place(&self, s: Precise) -> Place {
        match s.is_zero() {
            true => Place { s, log_e: s, tilt: s },
            false => Place { s, log_e: self.log_e.at(s), tilt: self.tilt.at(s) },
        }
    }
}
