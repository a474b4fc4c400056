//! The passes that find a path, each with more digits than the last.

use super::errors::{EndErrors, Neighbours, RowErrors};
use super::goal::{Goal, Target};
use super::layout::{self, Decay};
use super::motion::Motion;
use super::path::Path;
use super::probes::{Probe, Scales};
use super::start::{Start, wide};
use super::store::{Key, RateStore};
use crate::chebyshev::{Piece, Precise, Scalar};
use crate::flux::{Pace, in_parallel, run_all};
use crate::{Error, Options, Real};
use emri_flux_kernel::orbit::Rates;
use std::collections::HashSet;

/// Each pass gains a digit or more.
const MOST_PASSES: u32 = 80;
const FIRST_ACCURACY: f64 = 1e-2;
/// The slopes of the separatrix have this.
const FINEST_ACCURACY: f64 = 1e-48;
/// The least and the most that one pass gains on the last.
const LEAST_GAIN: f64 = 8.0;
const MOST_GAIN: f64 = 1e4;
/// The usual error of the end over the accuracy of the rates.
const TYPICAL_LOSS: f64 = 4.0;
/// All the passes together cost about this many times the last.
const TYPICAL_PASSES: f64 = 2.5;
/// The part of the way beyond the end, up to one unit of s, that the series cover besides what the end may still move.
const OVERSHOOT: f64 = 0.004;
/// The same in the first pass, whose end is only a post-Newtonian guess.
const FIRST_OVERSHOOT: f64 = 0.1;
/// The nodes in each piece of that guess, which cost no fluxes.
const GUESSED_NODES: usize = 12;
/// Each pass is expected to shrink the change of the path at least this much, since the first two are too rough to tell.
const WEAKEST_CONTRACTION: f64 = 0.3;
/// An accuracy within this factor of one that the last pass can follow is not worth a pass in between.
const NEARLY: f64 = 1.5;
/// The next series will be cut where their fluxes' errors begin, which adds about half to those errors.
const FORESEEN_TRUNCATION: f64 = 1.5;
/// The error allowed, in units of the last place. Rounding takes half a unit, and a tenth is spare.
pub(super) const ALLOWED_ERROR: f64 = 0.4;

/// A path whose end has its digits.
pub(super) struct Solved {
    pub path: Path,
    pub end: Precise,
    pub is_at_the_margin: bool,
    pub relative_error: f64,
    pub rows: RowErrors,
    /// How many orbits' fluxes were computed, and how many were found in the store.
    pub computed: usize,
    pub stored: usize,
}

struct Passes<'a> {
    start: &'a Start,
    pace: Pace<'a>,
    store: &'a RateStore,
    /// The rates that this run has counted.
    taken: HashSet<Key>,
    computed: usize,
    stored: usize,
}

/// One pass's path, and those with each rate in turn at the edge of its error.
struct Pass {
    path: Path,
    moved: Vec<Path>,
}

fn tolerance(digits: u32) -> f64 {
    ALLOWED_ERROR * 10f64.powi(-(digits as i32))
}

fn probes(
    start: &Start,
    guide: (&Motion, Scales),
    pieces: &[Piece],
    accuracy: f64,
    options: &Options,
) -> Result<Vec<Probe>, Error> {
    let points: Vec<Precise> = pieces.iter().flat_map(|piece| piece.points()).collect();
    in_parallel(points.len(), options, |node| Probe::new(start, guide, points[node], accuracy))
}

/// The CPU time of the passes, from the forecasts of a few fluxes on the guessed path.
fn forecast(start: &Start, guide: (&Motion, Scales), pieces: &[Piece], options: &Options) -> Result<f64, Error> {
    let (accuracy, forced) =
        (tolerance(options.digits) / (2.0 * TYPICAL_LOSS), &Options { force: true, ..options.clone() });
    let of_piece = |piece: &Piece| {
        let sampled = probes(start, guide, &[Piece { nodes: 3, ..*piece }], accuracy, options)?;
        let seconds = in_parallel(sampled.len(), options, |node| Ok(sampled[node].task(forced)?.estimate.seconds))?;
        Ok((seconds[0] + 2.0 * seconds[1] + seconds[2]) / 4.0
            * layout::typical_nodes(piece, accuracy) as f64
            * TYPICAL_PASSES)
    };
    pieces.iter().map(of_piece).sum()
}

impl Passes<'_> {
    fn rates(&mut self, probes: &[Probe]) -> Result<Vec<Rates>, Error> {
        let options = &self.pace.of_a_part();
        // Neighbouring pieces share a node, and so can two passes.
        let distinct: Vec<&Probe> = probes.iter().filter(|probe| self.taken.insert(RateStore::key(probe))).collect();
        let missing: Vec<&Probe> = distinct.iter().copied().filter(|probe| self.store.get(probe).is_none()).collect();
        let tasks = in_parallel(missing.len(), options, |index| missing[index].task(options))?;
        run_all(&tasks, &self.pace, |index, options| {
            let (total, ()) = tasks[index].sum(&(), options).map_err(|error| missing[index].blame(error))?;
            total.rates.map_or(Ok(()), |rates| self.store.put(missing[index], &rates))
        })?;
        (self.computed, self.stored) = (self.computed + missing.len(), self.stored + distinct.len() - missing.len());
        probes.iter().map(|probe| self.store.get(probe).ok_or_else(|| Error::failed("the sum gave no rates"))).collect()
    }

    fn pass(&mut self, guide: (&Motion, Scales), pieces: &[Piece], accuracy: f64) -> Result<Pass, Error> {
        let options = self.pace.options;
        let probes = probes(self.start, guide, pieces, accuracy, options)?;
        let rates = self.rates(&probes)?;
        let geometries = in_parallel(probes.len(), options, |node| probes[node].geometry(accuracy))?;
        let motion = |moved_by: Rates<f64>| {
            let slopes = geometries.iter().zip(&rates).map(|(geometry, rates)| geometry.slopes(rates, moved_by));
            Ok::<_, Error>(Motion::new(pieces, &slopes.collect::<Result<Vec<_>, _>>()?))
        };
        let still = Rates { p: 0.0, e: 0.0, x: 0.0 };
        let path = Path::new(self.start, motion(still)?, accuracy, options)?;
        // Each is moved toward a rounder and less tilted orbit, which cannot leave the limits.
        let moves = [Rates { p: -1.0, ..still }, Rates { e: -1.0, ..still }, Rates { x: -1.0, ..still }];
        let is_live = [true, !rates[0].e.is_zero(), !rates[0].x.is_zero()];
        let moved = moves
            .into_iter()
            .zip(is_live)
            .filter(|&(_, is_live)| is_live)
            .map(|(by, _)| path.beside(motion(by)?, accuracy, options));
        Ok(Pass { moved: moved.collect::<Result<_, _>>()?, path })
    }
}

/// The accuracy of the next pass. Its fluxes need be no better than the path on which they are taken.
fn next_accuracy(accuracy: f64, errors: EndErrors, earlier_change: f64, tolerance: f64) -> f64 {
    // The last pass leaves half of the tolerance for its change from the one before, whose true errors are below their bounds.
    let last = (accuracy * tolerance / (2.0 * errors.own)).min(tolerance / 2.0);
    let contraction = (errors.change / earlier_change).min(WEAKEST_CONTRACTION);
    match accuracy {
        _ if accuracy <= last => accuracy / 2.0,
        _ if accuracy <= NEARLY * LEAST_GAIN * last => last,
        _ => (errors.change * contraction * contraction)
            .clamp(accuracy / MOST_GAIN, accuracy / LEAST_GAIN)
            .max(LEAST_GAIN * last),
    }
}

pub(super) fn solve(start: &Start, goal: &Goal, store: &RateStore, options: &Options) -> Result<Solved, Error> {
    let (tolerance, limit) = (tolerance(options.digits), goal.limit.rough().next_up());
    let (mut accuracy, mut end) = (FIRST_ACCURACY, Precise::of(goal.guess));
    let mut pieces = layout::first((goal.guess + FIRST_OVERSHOOT * goal.guess.min(1.0)).min(limit), accuracy);
    let guessed = Motion::guessed(
        start,
        &pieces.iter().map(|&piece| Piece { nodes: GUESSED_NODES, ..piece }).collect::<Vec<_>>(),
    );
    let seconds = forecast(start, (&guessed, Scales::new(start, &guessed, end)), &pieces, options)?;
    let mut passes =
        Passes { start, pace: Pace::new(seconds, options)?, store, taken: HashSet::new(), computed: 0, stored: 0 };
    let (mut earlier, mut earlier_change): (Option<Path>, f64) = (None, 1.0);
    for _ in 0..MOST_PASSES {
        let guide = earlier.as_ref().map_or(&guessed, |path| &path.motion);
        let scales = Scales::new(start, guide, end);
        let Pass { path, moved } = passes.pass((guide, scales), &pieces, accuracy)?;
        let ((found, is_at_the_margin), decay) = (path.end(goal), Decay::new(&path.motion, scales));
        let (is_covered, drift) = (found.rough() <= path.domain(), (found - end).rough().abs());
        let mut next = if is_covered { accuracy / LEAST_GAIN } else { accuracy };
        if let (Some(earlier), true) = (&earlier, is_covered) {
            let with_truncation = 1.0 + decay.truncation() / accuracy;
            let neighbours = Neighbours { earlier, moved: &moved, with_truncation };
            let errors = neighbours.of_the_end(&path, goal);
            let relative_error = errors.change + errors.own;
            check_target(&path, goal, is_at_the_margin, relative_error.max(tolerance), relative_error <= tolerance)?;
            if relative_error <= tolerance {
                let (rows, Passes { computed, stored, .. }) = (neighbours.of_the_rows(&path), passes);
                return Ok(Solved { path, end: found, is_at_the_margin, relative_error, rows, computed, stored });
            }
            let foreseen = EndErrors { own: errors.own / with_truncation * FORESEEN_TRUNCATION, ..errors };
            (next, earlier_change) = (next_accuracy(accuracy, foreseen, earlier_change, tolerance), errors.change);
        }
        if next < FINEST_ACCURACY {
            break;
        }
        let domain =
            found.rough() + (drift * if is_covered { 0.5 } else { 1.0 }).min(1.0) + OVERSHOOT * found.rough().min(1.0);
        (pieces, accuracy, end, earlier) =
            (decay.refined(domain.min(limit), (accuracy, next)), next, found, Some(path));
    }
    Err(Error::failed("the passes over the path did not settle to the digits asked"))
}

/// Refuses a p that the path is seen not to reach.
fn check_target(path: &Path, goal: &Goal, is_at_the_margin: bool, error: f64, is_final: bool) -> Result<(), Error> {
    let (Target::Shrinkage(wanted), true) = (goal.target, is_at_the_margin) else { return Ok(()) };
    if !is_final && (wanted - path.timeline.shrinkage.at(goal.limit)).rough() <= error {
        return Ok(());
    }
    let p = Real::new(&wide(path.state(goal.limit).p), (-error.log10() as u32).max(1));
    Err(Error::refused(format!("the orbit would reach the separatrix on the way: it comes to the margin at p = {p}")))
}
