//! A solved inspiral, in the users' units and digits.

use super::goal::{Goal, Target};
use super::passes::{self, ALLOWED_ERROR, Solved};
use super::path::Timeline;
use super::plan::{MAX_DIGITS, Plan};
use super::start::{Start, precise, wide};
use super::state::State;
use super::store::RateStore;
use crate::binary::Units;
use crate::chebyshev::{Precise, Scalar};
use crate::run::on_large_stack;
use crate::{Binary, Error, Number, Options, Real};
use emri_flux_kernel::number::{Field, Real as _};
use emri_flux_kernel::orbit::Elements;
use std::sync::Arc;

/// The path of an inspiral. Clones share it.
#[derive(Clone)]
pub struct Inspiral {
    solved: Arc<Solved>,
    pub(crate) units: Box<Units>,
    digits: u32,
}

impl Inspiral {
    /// Solves an inspiral until each number of its end has [`Options::digits`] digits, with the fluxes' errors counted in.
    pub fn solve(plan: &Plan, options: &Options) -> Result<Self, Error> {
        on_large_stack(|| {
            if !(1..=MAX_DIGITS).contains(&options.digits) {
                return Err(Error::refused("the digits of an inspiral must be from 1 to 40"));
            }
            let (units, start) = (Box::new(Units::new(&plan.binary)?), Start::new(&plan.start)?);
            let goal = Goal::new(plan, &start, &units)?;
            let store = plan.store.as_deref().map(RateStore::open).transpose()?.unwrap_or_default();
            Ok(Self { solved: Arc::new(passes::solve(&start, &goal, &store, options)?), units, digits: options.digits })
        })
    }

    /// The same path, to the same last orbit, for other masses. It needs no new fluxes.
    pub fn for_binary(&self, binary: &Binary) -> Result<Self, Error> {
        Ok(Self { units: Box::new(Units::new(binary)?), ..self.clone() })
    }

    /// The name of each quantity in JSON and CSV.
    pub fn keys(&self) -> State<&'static str> {
        let [frequency_r, frequency_theta, frequency_phi] = match self.units.seconds {
            Some(_) => ["f_r", "f_theta", "f_phi"],
            None => ["omega_r", "omega_theta", "omega_phi"],
        };
        State {
            t: "t",
            p: "p",
            e: "e",
            x: "x",
            phi_r: "phi_r",
            phi_theta: "phi_theta",
            phi_phi: "phi_phi",
            frequency_r,
            frequency_theta,
            frequency_phi,
        }
    }

    /// The state at the end.
    pub fn end(&self) -> State<Real> {
        self.in_units(&self.solved.path.state(self.solved.end)).map(|&value| Real::new(&wide(value), self.digits))
    }

    /// Whether it ends at the margin outside the separatrix, and not at a given p or time.
    pub fn ends_at_the_margin(&self) -> bool {
        self.solved.is_at_the_margin
    }

    /// The estimated relative error of the least accurate number of the end, before it is rounded.
    pub fn relative_error(&self) -> f64 {
        self.solved.relative_error
    }

    /// How many orbits' fluxes were computed, and how many were found in the store.
    pub fn fluxes(&self) -> (usize, usize) {
        (self.solved.computed, self.solved.stored)
    }

    /// The time of the end, unrounded.
    pub fn duration(&self) -> f64 {
        self.in_units(&self.solved.path.state(self.solved.end)).t.rough()
    }

    /// The state at a time from 0 to the end. Each number has only its right digits, and is `None` if it has none: toward
    /// the plunge a small error in the time is a large one in p.
    pub fn at(&self, t: &Number) -> Result<State<Option<Real>>, Error> {
        let s = self.s_at(precise(t.value()))?;
        let state = self.solved.path.state(s);
        let (values, errors) = (self.in_units(&state), self.in_units(&self.solved.rows.at(s, &state)));
        let rounded = values.zip(&errors, |&value, &error| {
            let digits =
                if error.is_zero() { f64::INFINITY } else { (ALLOWED_ERROR * (value / error).rough().abs()).log10() };
            (digits >= 1.0).then(|| Real::new(&wide(value), self.digits.min(digits as u32)))
        });
        Ok(State { t: Some(t.to_real(self.digits.max(f64::DIGITS)).short()), ..rounded })
    }

    /// The same without any rounding, so that it is smooth in the time.
    pub fn unrounded_at(&self, t: f64) -> Result<State<f64>, Error> {
        Ok(self.unrounded(self.s_at(Precise::of(t))?))
    }

    /// So many unrounded states from the start to the end. They are closer in time toward the plunge, as a picture needs.
    pub fn outline(&self, count: usize) -> Vec<State<f64>> {
        let place = |index: usize| self.solved.end * index as i64 / count.saturating_sub(1).max(1) as i64;
        (0..count).map(|index| self.unrounded(place(index))).collect()
    }

    fn unrounded(&self, s: Precise) -> State<f64> {
        self.in_units(&self.solved.path.state(s)).map(|value| value.rough())
    }

    /// The factor from the time of the path, which has the mass ratio in it, to that of the users.
    pub(crate) fn time_unit(&self) -> Precise {
        precise(&self.units.time()) / precise(&self.units.mass_ratio)
    }

    fn in_units(&self, state: &State<Precise>) -> State<Precise> {
        let turns = precise(&self.units.mass_ratio).recip();
        let hertz =
            self.units.seconds.map_or(Precise::int(1), |seconds| (precise(&seconds) * Precise::pi() * 2).recip());
        State {
            t: state.t * self.time_unit(),
            phi_r: state.phi_r * turns,
            phi_theta: state.phi_theta * turns,
            phi_phi: state.phi_phi * turns,
            frequency_r: state.frequency_r * hertz,
            frequency_theta: state.frequency_theta * hertz,
            frequency_phi: state.frequency_phi * hertz,
            ..*state
        }
    }

    /// The s of a time. One that is the end's as that is printed counts as the end's.
    pub(crate) fn s_at(&self, t: Precise) -> Result<Precise, Error> {
        let (Solved { path, end, .. }, time) = (&*self.solved, t / self.time_unit());
        let part = (time / path.timeline.time.at(*end)).rough();
        if !(0.0..=1.0 + 10f64.powi(1 - self.digits.min(f64::DIGITS) as i32)).contains(&part) {
            return Err(Error::refused(format!("t must be from 0 to {}, where the inspiral ends", self.end().t)));
        }
        let s = path.reach(Target::Time(time));
        Ok(if (s - *end).is_negative() { s } else { *end })
    }

    pub(crate) fn timeline(&self) -> Timeline<f64> {
        self.solved.path.timeline.rough()
    }

    pub(crate) fn elements(&self, s: f64) -> Result<Elements, Error> {
        self.solved.path.elements(Precise::of(s))
    }

    /// The most that any of the three phases is out by up to some s, in radians.
    pub(crate) fn phase_error(&self, s: Precise) -> f64 {
        let state = self.solved.path.state(s);
        let errors = self.in_units(&self.solved.rows.at(s, &state));
        // The phases of a waveform are summed in `f64`.
        let rounding = 8.0 * f64::EPSILON * self.in_units(&state).phi_theta.rough();
        [errors.phi_r, errors.phi_theta, errors.phi_phi].map(Scalar::rough).into_iter().fold(rounding, f64::max)
    }
}
