//! A whole path: its motion, and what the geodesics along it add to that.

use super::goal::{Goal, Target};
use super::motion::Motion;
use super::probes::frequency_digits;
use super::start::{Start, on_the_way, precise};
use super::state::State;
use crate::chebyshev::{Curve, Piece, Precise, Scalar, Series, tail};
use crate::flux::in_parallel;
use crate::{Error, Options};
use emri_flux_kernel::orbit::{Elements, Orbit};
use emri_flux_kernel::special::{exp, ln};

/// Geodesics are cheap, so their series are taken this far beyond the accuracy of the fluxes.
const FINER: f64 = 0.02;
/// The nodes that a piece has beyond those of the fluxes, and how often it may be halved.
const MORE_NODES: usize = 4;
const MOST_HALVINGS: u32 = 12;
/// A path that is followed straight on for this much of s beyond its end says nothing more.
const FARTHEST_BEYOND: f64 = 2.0;

/// The three phases of an inspiral, times the mass ratio.
#[derive(Clone)]
pub(crate) struct Phases<V> {
    pub radial: V,
    pub polar: V,
    /// That of the nodes, Φ_φ − σΦ_θ for the sign σ of x. Unlike Φ_φ it is smooth where an orbit tilts through the pole.
    pub nodal: V,
}

/// The time and the phases against s.
#[derive(Clone)]
pub(crate) struct Timeline<T> {
    pub time: Curve<T>,
    pub phases: Phases<Curve<T>>,
    /// log(p₀/p).
    pub shrinkage: Curve<T>,
}

/// What the geodesic at a node gives.
struct Geodesic {
    shrinkage: Precise,
    log_omega_r: Precise,
    log_omega_theta: Precise,
    /// (Ω_φ − σΩ_θ)/Ω_θ.
    precession: Precise,
    /// dt/ds and dΦ_θ/ds.
    time: Precise,
    polar: Precise,
}

pub(super) struct Path {
    pub start: Start,
    pub motion: Motion,
    /// Those of the geodesics.
    pub pieces: Vec<Piece>,
    pub timeline: Timeline<Precise>,
    log_omega_r: Curve<Precise>,
    log_omega_theta: Curve<Precise>,
    precession: Curve<Precise>,
    /// The s at which x changes sign, if it does.
    crossing: Option<Precise>,
}

fn sense(x: Precise) -> i64 {
    if x.is_negative() { -1 } else { 1 }
}

impl Geodesic {
    fn new(start: &Start, motion: &Motion, s: Precise, digits: u32) -> Result<Self, Error> {
        let elements = start.elements_at(motion.place(s))?;
        let constants = Orbit::kerr(&elements).and_then(|orbit| orbit.constants(digits));
        let constants = constants.map_err(|error| on_the_way(error.into(), &elements.p))?;
        let omega_r = precise(&constants.omega_r.ok_or_else(|| Error::failed("the orbit has no radial frequency"))?);
        let (omega_theta, time) = (precise(&constants.omega_theta), motion.slopes.phi_r.at(s) / omega_r);
        Ok(Self {
            shrinkage: ln(precise(&start.elements.p) / precise(&elements.p)),
            log_omega_r: ln(omega_r),
            log_omega_theta: ln(omega_theta),
            precession: precise(&constants.omega_phi) / omega_theta - sense(precise(&elements.x)),
            time,
            polar: time * omega_theta,
        })
    }

    fn on(piece: Piece, start: &Start, motion: &Motion, accuracy: f64, options: &Options) -> Result<Vec<Self>, Error> {
        let points: Vec<Precise> = piece.points().collect();
        in_parallel(points.len(), options, |node| Self::new(start, motion, points[node], frequency_digits(accuracy)))
    }

    /// What the series through some nodes leave out.
    fn truncation(piece: Piece, nodes: &[Self]) -> f64 {
        let of = |value: &dyn Fn(&Self) -> Precise| {
            let series = Series::through(piece, &nodes.iter().map(value).collect::<Vec<_>>());
            tail(&series.coefficients.iter().map(|coefficient| coefficient.rough().abs()).collect::<Vec<_>>())
        };
        let (time, polar) = (nodes[0].time, nodes[0].polar);
        let logarithms =
            [of(&|at| at.shrinkage), of(&|at| at.log_omega_r), of(&|at| at.log_omega_theta), of(&|at| at.precession)];
        logarithms.into_iter().chain([of(&|at| at.time / time), of(&|at| at.polar / polar)]).fold(0.0, f64::max)
    }
}

impl Path {
    /// The path of a motion whose fluxes have some accuracy.
    pub fn new(start: &Start, motion: Motion, accuracy: f64, options: &Options) -> Result<Self, Error> {
        let finer = |series: &Series<Precise>| (Piece { nodes: series.piece.nodes + MORE_NODES, ..series.piece }, 0);
        let (mut pending, mut pieces, mut nodes): (Vec<_>, _, _) =
            (motion.slopes.phi_r.0.iter().rev().map(finer).collect(), Vec::new(), Vec::new());
        while let Some((piece, halvings)) = pending.pop() {
            let found = Geodesic::on(piece, start, &motion, accuracy, options)?;
            if Geodesic::truncation(piece, &found) <= accuracy * FINER {
                pieces.push(piece);
                nodes.extend(found);
            } else if halvings < MOST_HALVINGS {
                let halves: Vec<_> = Piece { nodes: piece.nodes + 1, ..piece }.split(piece.length() * 0.6).collect();
                pending.extend(halves.into_iter().rev().map(|half| (half, halvings + 1)));
            } else {
                return Err(Error::failed("the frequencies along the path are not smooth enough for the digits asked"));
            }
        }
        Ok(Self::through(start, motion, pieces, &nodes))
    }

    /// The path of a motion that differs little from this one's.
    pub fn beside(&self, motion: Motion, accuracy: f64, options: &Options) -> Result<Self, Error> {
        let nodes = self.pieces.iter().map(|&piece| Geodesic::on(piece, &self.start, &motion, accuracy, options));
        let nodes: Vec<_> = nodes.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect();
        Ok(Self::through(&self.start, motion, self.pieces.clone(), &nodes))
    }

    fn through(start: &Start, motion: Motion, pieces: Vec<Piece>, nodes: &[Geodesic]) -> Self {
        let curve = |value: fn(&Geodesic) -> Precise| Curve::through(&pieces, nodes.iter().map(value));
        let phases = Phases {
            radial: motion.phi_r.clone(),
            polar: curve(|at| at.polar).integral(),
            nodal: curve(|at| at.polar * at.precession).integral(),
        };
        let timeline = Timeline { time: curve(|at| at.time).integral(), phases, shrinkage: curve(|at| at.shrinkage) };
        let (x, end) = (precise(&start.elements.x), Precise::of(pieces[pieces.len() - 1].end));
        let has_crossed = sense(x + start.x_change(motion.tilt.at(end))) != sense(x);
        let crossing = has_crossed.then(|| motion.tilt.map(|tilt| tilt * -sense(x)).reach(x.abs()));
        let (log_omega_r, log_omega_theta) = (curve(|at| at.log_omega_r), curve(|at| at.log_omega_theta));
        let precession = curve(|at| at.precession);
        Self { start: start.clone(), motion, pieces, timeline, log_omega_r, log_omega_theta, precession, crossing }
    }

    /// The s up to which the series hold.
    pub fn domain(&self) -> f64 {
        self.pieces[self.pieces.len() - 1].end
    }

    /// The s of a target, whatever the margin.
    pub fn reach(&self, target: Target) -> Precise {
        let farthest = Precise::of(self.domain() + FARTHEST_BEYOND);
        let s = match target {
            Target::Separatrix => farthest,
            Target::Shrinkage(shrinkage) => self.timeline.shrinkage.reach(shrinkage),
            Target::Time(time) if time.is_zero() => time,
            Target::Time(time) => self.timeline.time.reach(time),
        };
        if (s - farthest).is_negative() { s } else { farthest }
    }

    /// The s of the end, and whether that is the margin's.
    pub fn end(&self, goal: &Goal) -> (Precise, bool) {
        match self.reach(goal.target) {
            s if (s - goal.limit).is_negative() => (s, false),
            _ => (goal.limit, true),
        }
    }

    pub fn elements(&self, s: Precise) -> Result<Elements, Error> {
        self.start.elements_at(self.motion.place(s))
    }

    /// The state at some s, with the time and the phases multiplied by the mass ratio.
    pub fn state(&self, s: Precise) -> State<Precise> {
        let (Timeline { time, phases, shrinkage }, place) = (&self.timeline, self.motion.place(s));
        // The series leave rounding where the start has exact zeros.
        let since = |curve: &Curve<Precise>| if s.is_zero() { s } else { curve.at(s) };
        let (first_x, phi_theta) = (precise(&self.start.elements.x), since(&phases.polar));
        let turned = self.crossing.filter(|&crossing| (crossing - s).is_negative() && !s.is_zero());
        let along = turned.map_or(phi_theta, |crossing| phases.polar.at(crossing) * 2 - phi_theta);
        let (omega_theta, turning) =
            (exp(self.log_omega_theta.at(s)), if turned.is_some() { -sense(first_x) } else { sense(first_x) });
        State {
            t: since(time),
            p: precise(&self.start.elements.p) * exp(-since(shrinkage)),
            e: self.start.e_at(place.log_e),
            x: first_x + self.start.x_change(place.tilt),
            phi_r: since(&phases.radial),
            phi_theta,
            phi_phi: along * sense(first_x) + since(&phases.nodal),
            frequency_r: exp(self.log_omega_r.at(s)),
            frequency_theta: omega_theta,
            frequency_phi: omega_theta * (self.precession.at(s) + turning),
        }
    }
}

impl Timeline<Precise> {
    pub fn rough(&self) -> Timeline<f64> {
        let (rough, Phases { radial, polar, nodal }) =
            (|curve: &Curve<Precise>| curve.map(Scalar::rough), &self.phases);
        Timeline {
            time: rough(&self.time),
            phases: Phases { radial: rough(radial), polar: rough(polar), nodal: rough(nodal) },
            shrinkage: rough(&self.shrinkage),
        }
    }
}
