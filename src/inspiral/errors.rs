//! The errors of a path, from the paths beside it.

use super::goal::{Goal, Target};
use super::path::Path;
use super::state::State;
use crate::chebyshev::{Precise, Scalar};
use emri_flux_kernel::number::Field;

/// An error in the path moves the later fluxes too, which a path with moved rates alone does not show.
const FEEDBACK: f64 = 1.5;

/// The paths from which the errors of one follow.
pub(super) struct Neighbours<'a> {
    /// That of the pass before, whose errors are larger.
    pub earlier: &'a Path,
    /// Those with each rate in turn at the edge of its error.
    pub moved: &'a [Path],
    /// The factor on their distances that also covers the cut of the series.
    pub with_truncation: f64,
}

/// The relative errors of the end.
#[derive(Clone, Copy)]
pub(super) struct EndErrors {
    /// The most that any quantity has changed since the pass before.
    pub change: f64,
    /// The most that the fluxes and the cut of the series can put one out by.
    pub own: f64,
}

/// The errors of the state at a given time, in stretches of s.
#[derive(Clone)]
pub(super) struct RowErrors(Vec<(f64, State<f64>)>);

fn distance(own: &State<Precise>, other: &State<Precise>, scales: &State<Precise>) -> State<f64> {
    own.zip(other, |&own, &other| own - other)
        .zip(scales, |&gap, &scale| if gap.is_zero() { 0.0 } else { (gap / scale).rough().abs() })
}

/// What errors along the way are measured against. x and Φ_φ can pass through zero.
fn scales(state: &State<Precise>) -> State<Precise> {
    State { x: Precise::int(1), phi_phi: state.phi_theta, ..*state }
}

impl Neighbours<'_> {
    /// The change and the own error of a state, where `state_of` finds the same one on another path.
    fn errors(
        &self,
        own: &State<Precise>,
        scales: &State<Precise>,
        state_of: impl Fn(&Path) -> State<Precise>,
    ) -> [State<f64>; 2] {
        let from = |path: &Path| distance(own, &state_of(path), scales);
        let add =
            |sum: State<f64>, path| sum.zip(&from(path), |sum, part| sum + part * FEEDBACK * self.with_truncation);
        [from(self.earlier), self.moved.iter().fold(own.map(|_| 0.0), add)]
    }

    pub fn of_the_end(&self, path: &Path, goal: &Goal) -> EndErrors {
        let end = |path: &Path| path.state(path.end(goal).0);
        let [change, own] =
            self.errors(&end(path), &end(path), end).map(|errors| errors.iter().copied().fold(0.0, f64::max));
        EndErrors { change, own }
    }

    pub fn of_the_rows(&self, path: &Path) -> RowErrors {
        let mut worst = path.state(Precise::ZERO).map(|_| 0.0);
        let up_to = |s: Precise| {
            let state = path.state(s);
            let [change, own] =
                self.errors(&state, &scales(&state), |other| other.state(other.reach(Target::Time(state.t))));
            // The change passes through zero here and there, and the error need not.
            worst = worst.zip(&change.zip(&own, |change, own| change + own), |&worst, &error| f64::max(worst, error));
            (s.rough(), worst)
        };
        RowErrors(path.pieces.iter().flat_map(|piece| piece.points().skip(1)).map(up_to).collect())
    }
}

impl RowErrors {
    /// The absolute errors of the state at some s, if its time is taken as exact.
    pub fn at(&self, s: Precise, state: &State<Precise>) -> State<Precise> {
        let (_, errors) = &self.0[self.0.partition_point(|&(end, _)| end < s.rough()).min(self.0.len() - 1)];
        let errors =
            scales(state).zip(errors, |scale, &error| if s.is_zero() { s } else { scale.abs() * Precise::of(error) });
        State { t: Precise::ZERO, ..errors }
    }
}
