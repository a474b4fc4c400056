//! The harmonics C X(r) e^(−iωt) of the master function and of its r derivative (`eqn:TD_EHS`), as a sum's quantities.

use super::plan::PaperRoad;
use super::wave::{Solution, Wanted};
use crate::Error;
use crate::accuracy::{Bounds, Size, Sizes, Tolerance, margin};
use crate::amplitude::emission::{ModeValues, Places};
use crate::amplitude::road::{Order, Radiator};
use crate::equation::{Barrier, maps};
use crate::number::{Complex, Field, Float, Jet, LANES, ScalarJob, Wide, run_scalar};
use crate::orbit::schwarzschild::Frequencies;
use crate::series::Terrain;
use crate::special::cis;
use crate::spectrum::{
    Axis, Band, Batch, Cost, Effort, Lattice, Law, Modes, Outcome, Outlook, PerQuantity, Row, Side, Terms, Value,
};

/// The rows of a field's band are the signs of ω, since no batch may straddle zero.
const BACKWARD: i32 = -1;
const STATIC: i32 = 0;
const FORWARD: i32 = 1;

/// Ψ and ∂Ψ/∂r, in the order of a sum's list.
pub(crate) struct FieldValues {
    pub psi: Value,
    pub dpsi_dr: Value,
}

/// Where and when a field is wanted.
#[derive(Clone, Copy)]
pub(crate) struct Point<'a> {
    pub t: &'a Wide,
    pub r: &'a Wide,
    /// Where the extended solution leaves.
    pub side: Side,
}

/// All the harmonics of one l and m.
#[derive(Clone, Copy)]
pub(crate) struct FieldLattice<'a> {
    pub road: PaperRoad<'a>,
    pub point: Point<'a>,
}

pub(crate) struct FieldTerms<'a, 'w> {
    radiator: Radiator<'a, 'w>,
    lattice: FieldLattice<'a>,
    /// The orbit's frequencies, with the tolerance to which they are known.
    frequencies: Option<(Frequencies, Tolerance)>,
    /// Ψ and ∂Ψ/∂r of the last attempt.
    sums: [Value; 2],
}

impl FieldValues {
    pub fn blank() -> PerQuantity<()> {
        PerQuantity::new((), [()])
    }

    pub fn named(list: &[Value]) -> Self {
        Self { psi: list[0], dpsi_dr: list[1] }
    }
}

impl Point<'_> {
    /// The factor on the error of ω in the phase ω(t − r*). The constant is the most that −r* can be.
    pub fn phase_loss(&self, omega: f64) -> Size {
        (Size::of_wide(&(self.t.abs() + *self.r + 300)) * omega).max(Size::ONE)
    }

    fn wanted(&self, batch: &Batch, effort: Effort) -> Wanted<'_> {
        Wanted { l: batch.row.band.l.into(), side: self.side, r: self.r, tolerance: effort.tolerance }
    }
}

impl Lattice for FieldLattice<'_> {
    fn rows(&self, _: Band) -> Option<Axis> {
        Some(Axis::whole(if self.road.orbit.is_circular() { STATIC..=STATIC } else { BACKWARD..=FORWARD }))
    }

    fn harmonics(&self, row: Row) -> Option<Axis> {
        let mirror = Row { band: Band { m: -row.band.m, ..row.band }, ..row };
        match row.index {
            FORWARD => Some(self.road.positive_harmonics(row)),
            BACKWARD => Some(self.road.positive_harmonics(mirror).mirrored()),
            // A circular orbit's one harmonic stands here too.
            _ => (row.band.m == 0 || self.road.orbit.is_circular()).then(|| Axis::whole(0..=0)),
        }
    }
}

impl Outlook for FieldLattice<'_> {
    fn strength(&self, row: Row, harmonic: i32) -> Size {
        self.road.strength(row, harmonic)
    }

    fn cost(&self, batch: &Batch, effort: Effort) -> Result<Cost, Error> {
        let cost = self.road.cost(batch, effort)?;
        let solutions =
            self.road.solution_seconds(&self.point.wanted(batch, effort), self.road.frequencies(batch).1)?;
        Ok(Cost { seconds: cost.seconds + solutions, ..cost })
    }
}

impl<'a, 'w> FieldTerms<'a, 'w> {
    /// The radiator must have the lattice's road.
    pub fn new(radiator: Radiator<'a, 'w>, lattice: FieldLattice<'a>) -> Self {
        Self { radiator, lattice, frequencies: None, sums: [Complex::int(0); 2] }
    }

    fn frequencies(&mut self, tolerance: Tolerance) -> &Frequencies {
        if !self.frequencies.as_ref().is_some_and(|(_, known)| *known <= tolerance) {
            self.frequencies = None;
        }
        // With room for the batches to come.
        let tighter = tolerance / margin::FIELD_FREQUENCY;
        &self.frequencies.get_or_insert_with(|| (self.lattice.road.orbit.frequencies(tighter), tighter)).0
    }
}

impl Modes for FieldTerms<'_, '_> {
    fn attempt(&mut self, batch: &Batch, effort: Effort) -> Result<Option<Outcome>, Error> {
        let (FieldLattice { road, point }, Band { l, m }, count) = (self.lattice, batch.row.band, batch.count);
        let mut modes = self.radiator.blank();
        let order = Order { batch, copies: 1, places: Places::of_modes(&mut modes) };
        let Some(radiated) = self.radiator.radiate(order, effort)? else { return Ok(None) };
        let tolerance = effort.tolerance / point.phase_loss(road.frequencies(batch).1) / margin::FIELD_FREQUENCY;
        let frequencies = self.frequencies(tolerance);
        for (mode, values) in modes.iter_mut().enumerate().take(count) {
            values.omega = frequencies.of_mode(m, batch.harmonic(mode));
        }
        let mut solutions =
            [Solution { jet: Jet { value: Complex::int(0), slope: Complex::int(0) }, error: Size::ZERO }; LANES];
        let sizes = modes.each_ref().map(|values| values.omega.abs());
        let Radiator { workspace, meter, .. } = &mut self.radiator;
        road.solutions(point.wanted(batch, effort), &sizes[..count], &mut solutions, workspace, *meter)?;

        let (modes, solutions) = (&modes[..count], &solutions[..count]);
        let sums = run_scalar(
            tolerance.limbs(),
            Harmonics { l: l.into(), is_even: (l as i32 + m) % 2 == 0, point, modes, solutions },
        );
        self.sums = [sums.value, sums.slope];
        // Each quantity is a product of two numbers with errors. ∂X/∂r is about the wavenumber times X.
        let gap = (*point.r - 2).to_f64();
        let each = |size: &dyn Fn(&Solution, Barrier) -> Size| {
            Sizes::from_fn(|mode| {
                size(&solutions[mode.min(count - 1)], Barrier::new(l.into(), sizes[mode.min(count - 1)].to_f64()))
            })
        };
        let wavenumber = each(&|_, barrier| Size::of(barrier.wavenumber(gap)));
        let radial = each(&|Solution { jet, .. }, barrier| {
            Size::of_modulus(&jet.value).max(Size::of_modulus(&jet.slope) * (gap + 2.0) / barrier.slope_ratio(gap))
        });
        let source = &radiated.sides.at(point.side).amplitude;
        let amplitude = Bounds {
            size: source.size * radial,
            error: source.error * radial + (source.size + source.error) * each(&|solution, _| solution.error),
            envelope: source.envelope * radial,
            survival: source.survival,
        };
        let terms = |weight: Sizes| Terms { amplitude, law: Law::Linear, weight: weight * margin::ZERILLI_MAP };
        Ok(Some(Outcome {
            terms: PerQuantity::new(terms(Sizes::ONE), [terms(wavenumber)]),
            is_aliased: radiated.is_aliased,
            shortage: radiated.shortage,
            work: radiated.work,
        }))
    }

    fn sums(&self) -> &[Value] {
        &self.sums
    }
}

/// Gives the sum over a batch of Ψ and of ∂Ψ/∂r.
struct Harmonics<'a> {
    l: i64,
    is_even: bool,
    point: Point<'a>,
    modes: &'a [ModeValues],
    solutions: &'a [Solution],
}

impl ScalarJob for Harmonics<'_> {
    type Output = Jet<Value>;

    fn run<const N: usize>(self) -> Jet<Value> {
        let Point { t, r, side } = self.point;
        let (t, r, gap) = (t.resized::<N>(), r.resized::<N>(), (*r - 2).resized::<N>());
        let mut sum = Jet { value: Complex::int(0), slope: Complex::int(0) };
        for (mode, solution) in self.modes.iter().zip(self.solutions) {
            let omega = mode.omega.resized::<N>();
            let mut x = solution.jet.map(|number| number.map(Wide::resized));
            if omega.is_negative() {
                x = x.map(|number| number.conj());
            }
            if self.is_even {
                x = maps::zerilli(self.l, omega, r, side, x);
            }
            let factor = mode.sides.at(side).amplitude.map(Wide::resized) * cis(-omega * t);
            sum = sum.zip(&x, |&sum, &x| sum + x * factor);
        }
        Jet { value: sum.value, slope: sum.slope * (r / gap) }.map(|number| number.map(Float::resized))
    }
}
