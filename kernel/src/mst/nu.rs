//! The renormalised angular momentum ν, as the root of `eqn:nuRoot`.

use super::connection::SMALL_EPSILON;
use super::monodromy::{Monodromy, Path};
use super::recurrence::Recurrence;
use super::secant::{depth, refine, refine_operations, small_root};
use super::separated::{Exact, Separated};
use crate::Error;
use crate::accuracy::{Rung, Size, Tolerance, Widening};
use crate::equation::Teukolsky;
use crate::number::{Complex, Field, Float, Real, Scalar, ScalarJob, Wide, run_scalar};
use crate::special::{complex_exp, complex_ln};
use crate::watch::{Meter, Watch};

/// A seed that is this good lets the secant method converge.
const SEED: Tolerance = Tolerance::of_bits(64.0);

/// The renormalised angular momentum, on the branch with l − 1/2 ≤ Re ν ≤ l and Im ν ≥ 0.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Nu {
    /// ν − l, to its own digits however small it is.
    pub minus_l: Complex<Wide>,
    /// cos 2πν, which is real and smooth through the changes of branch.
    pub cos_2pi_nu: Wide,
}

/// ν without spin, to `digits` digits. [`Problem::nu`](crate::radial::Problem::nu) takes spin.
///
/// ```
/// use emri_flux_kernel::{mst, number::parse};
/// let nu = mst::nu(2, &parse("0.5").unwrap(), 20).unwrap();
/// assert_eq!(nu.minus_l.re.to_f64(), -0.5);
/// ```
pub fn nu(l: u32, omega: &Wide, digits: u32) -> Result<Nu, Error> {
    let tolerance = Tolerance::of_digits(digits)?;
    Search::new(&Separated::new(&Wide::ZERO, (l, 0), omega)?, tolerance).run(&mut [], &Watch::new(&mut ()))
}

/// The search for one ν.
pub(crate) struct Search<'a> {
    separated: &'a Separated,
    path: Path,
    /// The runs of the monodromy, which gives the seed unless ε is small.
    seed: Option<Widening>,
    root: Widening,
}

impl<'a> Search<'a> {
    pub fn new(separated: &'a Separated, tolerance: Tolerance) -> Self {
        let path = Path(separated.rough());
        let (epsilon, runs) = (2.0 * path.0.omega, |tolerance, loss: Size| Widening {
            tolerance,
            loss: loss * separated.loss(),
            rounding_loss: Size::ONE,
        });
        let seed = (epsilon > SMALL_EPSILON).then(|| runs(SEED, path.loss()));
        // With spin, terms of order ε cancel in ν − l.
        let loss =
            if separated.has_spin() && epsilon > 0.0 { Size::of(epsilon).recip().max(Size::ONE) } else { Size::ONE };
        Self { separated, path, seed, root: runs(tolerance, loss) }
    }

    pub fn seconds(&self) -> f64 {
        let Self { separated, path, .. } = self;
        let seed = self.seed.map_or(0.0, |runs| runs.seconds(|rung| path.seconds(rung) + separated.seconds(rung)));
        let root = self.root.seconds(|rung| {
            let operations = 4.0 * refine_operations(separated.l(), 2.0 * path.0.omega, rung.tolerance);
            operations * rung.arithmetic().seconds + separated.seconds(rung)
        });
        seed + root
    }

    /// Only spin needs a workspace.
    pub fn run(&self, workspace: &mut [u64], meter: &dyn Meter) -> Result<Nu, Error> {
        let (Self { separated, path, .. }, l) = (self, self.separated.l());
        if path.0.omega == 0.0 {
            return Ok(Nu { minus_l: Complex::int(0), cos_2pi_nu: Wide::int(1) });
        }
        // Next to a change of branch ν hangs on 1 ± cos 2πν, so those are what must agree.
        let monodromy = |rung: Rung| {
            let equation = &separated.exact(rung, workspace, meter)?.equation;
            run_scalar(rung.limbs, Monodromy { l, path: *path, equation, rung, meter })
        };
        let seed = self.seed.map(|runs| runs.converge(monodromy)).transpose()?;
        // Each run starts where the last ended, and must find that to be a root by its own deeper fractions.
        let mut latest = None;
        let mut root = |rung: Rung| {
            let (exact, seed, tolerance) = (&separated.exact(rung, workspace, meter)?, seed.as_ref(), rung.tolerance);
            let found = run_scalar(rung.limbs, Root { l, exact, seed, latest: latest.as_ref(), tolerance, meter });
            latest = found.as_ref().ok().map(|&[minus_l, _]| minus_l);
            found
        };
        for rung in self.root.preludes().filter(|_| self.seed.is_some()) {
            // Numbers that are too narrow only fail to give a seed.
            root(rung)
                .map(drop)
                .or_else(|error| if matches!(error, Error::Failed(_)) { Ok(()) } else { Err(error) })?;
        }
        let [minus_l, cosine] = self.root.converge(root)?;
        Ok(Nu { minus_l, cos_2pi_nu: cosine.re })
    }
}

struct Root<'a> {
    l: i64,
    exact: &'a Exact,
    /// 1 − cos 2πν and 1 + cos 2πν.
    seed: Option<&'a [Complex<Wide>; 2]>,
    /// ν − l from a narrower run.
    latest: Option<&'a Complex<Wide>>,
    tolerance: Tolerance,
    meter: &'a dyn Meter,
}

impl Root<'_> {
    fn recurrence<const N: usize, F: Scalar<Float<N>>>(&self) -> Recurrence<F> {
        let (Teukolsky { a, width, m, omega, .. }, number) = (self.exact.equation.resized::<N>(), |x| F::int(0) + x);
        match a.is_zero() {
            true => Recurrence::new(self.l, number(omega.square() * 4)),
            false => Recurrence::with_spin(
                self.l,
                number(omega * 2),
                (number(width / 2), number(a * m)),
                number(self.exact.excess.resized()),
            ),
        }
    }
}

impl ScalarJob for Root<'_> {
    type Output = Result<[Complex<Wide>; 2], Error>;

    fn run<const N: usize>(self) -> Self::Output {
        let tolerance = self.tolerance;
        let delta = match self.seed {
            None => {
                let depth = depth(self.l, 2.0 * self.exact.equation.omega.to_f64(), tolerance);
                Complex::real(small_root(&self.recurrence::<N, Float<N>>(), depth, tolerance)?)
            }
            Some([below, above]) => {
                let (below, above) = (below.re.resized::<N>(), above.re.resized::<N>());
                // e^(2πiδ) = c ± √(c² − 1), where 2c = above − below.
                let (cosine, root) = ((above - below) / 2, (below * above).abs().sqrt());
                let is_real = !(below * above).is_negative();
                let on_branch = |re: Float<N>, im: Float<N>| match (is_real, above.is_negative()) {
                    (true, _) => Complex::real(re),
                    (false, half) => Complex::new(Float::int(-i64::from(half)) / 2, im),
                };
                let start = self.latest.map(|latest| latest.map(Wide::resized)).unwrap_or_else(|| {
                    let turn = if is_real { Complex::new(cosine, root) } else { Complex::real(cosine.abs() + root) };
                    let phase = complex_ln(turn) * (Float::pi() * 2).recip();
                    on_branch(-phase.im, phase.re)
                });
                let delta = refine(&self.recurrence::<N, _>(), (start, tolerance), self.meter)?;
                on_branch(delta.re, delta.im)
            }
        };
        let phase = complex_exp((delta * Float::pi()).times_i() * 2);
        Ok([delta, Complex::real((phase + phase.recip()).re / 2)].map(|z| z.map(Float::resized)))
    }
}
