//! The renormalised angular momentum ν, as the root of `eqn:nuRoot`.

use super::SMALL_EPSILON;
use super::monodromy::{Monodromy, Path};
use super::secant::{depth, refine, refine_operations, small_root};
use crate::accuracy::{Rung, Size, Tolerance, Widening, margin};
use crate::number::{Complex, Field, Float, Real, ScalarJob, Wide, run_scalar};
use crate::special::{complex_exp, complex_ln};
use crate::watch::{Meter, Watch};
use crate::{Error, limits};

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

/// ν to `digits` digits.
///
/// ```
/// use emri_flux_kernel::{mst, number::parse};
/// let nu = mst::nu(2, &parse("0.5").unwrap(), 20).unwrap();
/// assert_eq!(nu.minus_l.re.to_f64(), -0.5);
/// ```
pub fn nu(l: u32, omega: &Wide, digits: u32) -> Result<Nu, Error> {
    Search::new(l, omega, Tolerance::of_digits(digits)?)?.run(&Watch::new(&mut ()))
}

/// The search for one ν.
pub(crate) struct Search {
    path: Path,
    /// |ω|.
    omega: Wide,
    /// The runs of the monodromy, which gives the seed unless ε is small.
    seed: Option<Widening>,
    root: Widening,
}

impl Search {
    pub fn new(l: u32, omega: &Wide, tolerance: Tolerance) -> Result<Self, Error> {
        limits::check_multipole(l, 0)?;
        limits::check_frequency(omega)?;
        let path = Path { l: l.into(), omega: omega.to_f64().abs() };
        let runs = |tolerance, loss| Widening { tolerance, loss, rounding_loss: Size::ONE };
        let seed = (2.0 * path.omega > SMALL_EPSILON).then(|| runs(SEED, path.loss()));
        Ok(Self { path, omega: omega.abs(), seed, root: runs(tolerance, Size::ONE) })
    }

    pub fn seconds(&self) -> f64 {
        let Path { l, omega } = self.path;
        let seed = self.seed.map_or(0.0, |runs| runs.seconds(|rung| self.path.seconds(rung)));
        let root = self.root.seconds(|rung| {
            4.0 * refine_operations(l, 2.0 * omega, rung.arithmetic().bits) * rung.arithmetic().seconds
        });
        seed + root
    }

    pub fn run(&self, meter: &dyn Meter) -> Result<Nu, Error> {
        let Self { path, omega, .. } = self;
        // Next to a change of branch ν hangs on 1 ± cos 2πν, so those are what must agree.
        let monodromy = |rung: Rung| run_scalar(rung.limbs, Monodromy { path: *path, omega, rung, meter });
        let seed = self.seed.map(|runs| runs.converge(monodromy)).transpose()?;
        let root = |rung: Rung| run_scalar(rung.limbs, Root { l: path.l, omega, seed: seed.as_ref(), meter });
        let [minus_l, cosine] = self.root.converge(root)?;
        Ok(Nu { minus_l, cos_2pi_nu: cosine.re })
    }
}

struct Root<'a> {
    l: i64,
    omega: &'a Wide,
    /// 1 − cos 2πν and 1 + cos 2πν.
    seed: Option<&'a [Complex<Wide>; 2]>,
    meter: &'a dyn Meter,
}

impl ScalarJob for Root<'_> {
    type Output = Result<[Complex<Wide>; 2], Error>;

    fn run<const N: usize>(self) -> Self::Output {
        let epsilon = Float::<N>::from_wide(self.omega) * 2;
        let rounding = Tolerance::new(Size::rounding::<Float<N>>());
        let delta = match self.seed {
            None => {
                let depth = depth(self.l, epsilon.to_f64(), rounding);
                Complex::real(small_root(self.l, epsilon.square(), depth, rounding * margin::NU_ROUNDING)?)
            }
            Some([below, above]) => {
                let (below, above) = (below.re.resized::<N>(), above.re.resized::<N>());
                // e^(2πiδ) = c ± √(c² − 1), where 2c = above − below.
                let (cosine, root) = ((above - below) / 2, (below * above).abs().sqrt());
                let is_real = !(below * above).is_negative();
                let phase =
                    complex_ln(if is_real { Complex::new(cosine, root) } else { Complex::real(cosine.abs() + root) });
                let on_branch = |re: Float<N>, im: Float<N>| match (is_real, above.is_negative()) {
                    (true, _) => Complex::real(re),
                    (false, half) => Complex::new(Float::int(-i64::from(half)) / 2, im),
                };
                let turn = (Float::pi() * 2).recip();
                let delta = refine(self.l, epsilon, on_branch(-phase.im * turn, phase.re * turn), self.meter)?;
                on_branch(delta.re, delta.im)
            }
        };
        let phase = complex_exp((delta * Float::pi()).times_i() * 2);
        Ok([delta, Complex::real((phase + phase.recip()).re / 2)].map(|z| z.map(Float::resized)))
    }
}
