//! The Bessel/Airy analysis of the paper's `sec:asymptotic`, run against MPFR's Bessel and Airy functions.

use emri_flux_asymptotics::Error;
use emri_flux_asymptotics::airy::{BesselSum, Product, UniformExpansion};
use emri_flux_asymptotics::real::BigReal;
use rug::Float;
use rug::ops::Pow;

const BITS: u32 = 160;
/// The direct sum passes from MPFR's Jₙ to an integral over n in a window with this centre and width.
const WINDOW: (u32, u32) = (300, 40);
/// Steps to a unit of log n. They resolve the window to about 30 digits.
const STEPS: u32 = 32;
/// Harmonics end where they have fallen by exp(−2ξ) with this ξ.
const LAST_XI: u32 = 50;

fn float(value: &BigReal) -> Float {
    Float::with_val(BITS, Float::parse(value.to_decimal(BITS / 3)).expect("a decimal"))
}

fn big(value: &Float) -> BigReal {
    BigReal::parse(&value.to_string(), BITS as usize).expect("a finite number")
}

/// Ai(t) from MPFR, and Ai′(t), which MPFR lacks, by a central difference at twice the precision.
pub fn airy(t: &BigReal) -> [BigReal; 2] {
    let (t, step) = (Float::with_val(2 * BITS, float(t)), Float::with_val(BITS, 1) >> (BITS / 2 + 8));
    let (above, below) = ((t.clone() + &step).ai(), (t - &step).ai());
    [big(&((above.clone() + &below) / 2)), big(&((above - below) / step / 2))]
}

/// Jₙ(ne) and Jₙ′(ne) from MPFR.
pub fn bessel(n: u32, e: &BigReal) -> [BigReal; 2] {
    let argument = float(e) * n;
    let value = argument.clone().jn(n as i32);
    [big(&value), big(&(argument.jn(n as i32 - 1) - value / float(e)))]
}

/// A quadrature for sums over n, with Jₙ(ne) and Jₙ′(ne) at each node.
pub struct Harmonics(Vec<Node>);

struct Node {
    n: Float,
    weight: Float,
    j: Float,
    slope: Float,
}

impl Harmonics {
    /// Every harmonic at the eccentricity 0 < `e` < 1, of which there are 10⁷ at e = 0.9999.
    ///
    /// A smooth window splits the sum. Its low side is summed with MPFR's Jₙ. Its high side varies slowly, so it equals
    /// its integral, which is taken with MPFR's Ai in the uniform expansion.
    pub fn at(e: &BigReal) -> Result<Self, Error> {
        let expansion = UniformExpansion::new(&e.with_bits(BITS as usize), 5)?;
        let root = (1u32 - float(e).square()).sqrt();
        let last = LAST_XI / (root.clone().atanh() - root) + 10u32;
        let (centre, width) = WINDOW;
        let low_side = |n: &Float| ((n.clone() - centre) / width).erfc() / 2u32;
        let node =
            |n: Float, weight: Float, [j, slope]: [BigReal; 2]| Node { n, weight, j: float(&j), slope: float(&slope) };
        let whole = (1..=2 * centre).map(|n| (n, Float::with_val(BITS, n))).take_while(|(_, n)| *n < last);
        let mut nodes: Vec<Node> = whole.map(|(order, n)| node(n.clone(), low_side(&n), bessel(order, e))).collect();
        for n in (2 * STEPS..).map(|step| (Float::with_val(BITS, step) / STEPS).exp()).take_while(|n| *n < last) {
            let weight = (1u32 - low_side(&n)) * &n / STEPS;
            nodes.push(node(n.clone(), weight, expansion.bessel(&big(&n), airy)));
        }
        Ok(Self(nodes))
    }

    /// The harmonics in the limit e → 1, scaled to 1 − e² = 1: J = (2/n)^(1/3) Ai(t) and J′ = −(2/n)^(2/3) Ai′(t), with
    /// n = 2t^(3/2). Their sums are the coefficients of the singular factors, apart from those of log(1 − e²).
    pub fn in_the_limit() -> Self {
        let node = |step: i32| {
            let t = (Float::with_val(BITS, step) / 16u32).exp();
            let ([ai, slope], root) = (airy(&big(&t)).each_ref().map(float), t.clone().sqrt());
            let n = root.clone() * &t * 2u32;
            Node { weight: n.clone() * 3u32 / 32u32, n, j: ai / root, slope: -slope / t }
        };
        Self((-640..52).map(node).collect())
    }

    /// One of the sums H.
    pub fn sum(&self, sum: BesselSum) -> BigReal {
        self.add_up(sum.alpha, sum.beta, |node| match sum.product {
            Product::Squared => node.j.clone() * &node.j,
            Product::SlopeSquared => node.slope.clone() * &node.slope,
            Product::Mixed => node.j.clone() * &node.slope,
        })
    }

    /// Σ (n/2)ᵏ logᵝ(n/2) g(n, e), with g as in `eqn:gxfunc`.
    pub fn moment(&self, k: u32, beta: u32, e: &BigReal) -> BigReal {
        let (e, x) = (float(e), 1u32 - float(e).square());
        let total = self.add_up(k + 2, beta, |Node { n, j, slope, .. }| {
            let n_squared_x = n.clone().square() * &x;
            let first =
                ((n_squared_x.clone() * 3u32 + 1u32) * &x * &x + &x + 1u32) * j * j / e.clone().pow(4u32) / 3u32;
            let second = (n_squared_x + 1u32) * &x * slope * slope / e.clone().square();
            first + second - (x.clone() * 3u32 + 1u32) * &x * n * j * slope / e.clone().pow(3u32)
        });
        total.times_power_of_two(-1 - k as isize)
    }

    fn add_up(&self, alpha: u32, beta: u32, term: impl Fn(&Node) -> Float) -> BigReal {
        let weighted = |node: &Node| {
            term(node) * &node.weight * node.n.clone().pow(alpha) * (node.n.clone() / 2u32).ln().pow(beta)
        };
        big(&self.0.iter().map(weighted).fold(Float::new(BITS), |sum, term| sum + term))
    }
}
