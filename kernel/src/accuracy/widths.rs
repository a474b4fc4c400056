//! Confirming a result that has no error bound, by computing it in ever wider numbers until two agree.

use super::margin;
use super::size::Size;
use super::tolerance::Tolerance;
use crate::Error;
use crate::number::{Arithmetic, Complex, SCALAR_LIMBS, Wide};

/// A run on fewer limbs than this saves less than it costs.
const FIRST_PRELUDE: usize = 8;

/// The runs that confirm a result.
#[derive(Clone, Copy)]
pub(crate) struct Widening {
    /// How well two runs must agree.
    pub tolerance: Tolerance,
    /// The factor by which all errors are expected to grow. Too small a guess only costs more runs.
    pub loss: Size,
    /// The further factor on rounding alone, as in a large phase.
    pub rounding_loss: Size,
}

/// One of those runs.
#[derive(Clone, Copy)]
pub(crate) struct Rung {
    pub limbs: usize,
    /// Where its series are cut.
    pub tolerance: Tolerance,
}

impl Rung {
    pub fn arithmetic(self) -> Arithmetic {
        Arithmetic::of_scalar(self.limbs)
    }
}

impl Widening {
    pub fn rungs(self) -> impl Iterator<Item = Rung> {
        let needed = self.tolerance / self.loss;
        // The two widest numbers get their turn whatever the guess.
        let fewest =
            (needed / self.rounding_loss / margin::FIRST_WIDTH).limbs().min(SCALAR_LIMBS[SCALAR_LIMBS.len() - 2]);
        // A width can be twice the one before. Its series need only be longer, unless the two then disagree.
        let mut cut = needed / margin::FIRST_SERIES;
        SCALAR_LIMBS.into_iter().filter(move |&limbs| limbs >= fewest).enumerate().map(move |(run, limbs)| {
            let held = margin::held_by(Arithmetic::of_scalar(limbs).bits);
            let tolerance = if run < 2 { held.loosest(cut) } else { held };
            cut = tolerance / margin::SECOND_SERIES;
            Rung { limbs, tolerance }
        })
    }

    /// The runs that are narrower than all of those, which can find a seed for them cheaply.
    pub fn preludes(self) -> impl Iterator<Item = Rung> {
        let first = self.rungs().next().map_or(0, |rung| rung.limbs);
        let held = |limbs| Rung { limbs, tolerance: margin::held_by(Arithmetic::of_scalar(limbs).bits) };
        SCALAR_LIMBS.into_iter().filter(move |limbs| (FIRST_PRELUDE..first).contains(limbs)).map(held)
    }

    /// The sum of `seconds` over the runs that are expected.
    pub fn seconds(self, seconds: impl Fn(Rung) -> f64) -> f64 {
        self.rungs().take(2).map(seconds).sum()
    }

    /// The first result of `run` whose every value agrees with that of the run before.
    pub fn converge<const K: usize>(
        self,
        mut run: impl FnMut(Rung) -> Result<[Complex<Wide>; K], Error>,
    ) -> Result<[Complex<Wide>; K], Error> {
        let agree = |(&narrow, wide): (&Complex<Wide>, &Complex<Wide>)| {
            let difference = narrow - *wide;
            (difference.re.is_zero() && difference.im.is_zero())
                || Size::of_modulus(&difference) < (self.tolerance / margin::TWO_WIDTHS).of(Size::of_modulus(wide))
        };
        let mut previous: Result<[Complex<Wide>; K], Error> = Err(Error::TOO_WIDE);
        for rung in self.rungs() {
            let current = run(rung);
            match (&previous, &current) {
                (Ok(narrow), Ok(wide)) if narrow.iter().zip(wide).all(agree) => return current,
                (_, Ok(_) | Err(Error::Failed(_))) => previous = current,
                _ => return current,
            }
        }
        previous.and(Err(Error::TOO_WIDE))
    }
}
