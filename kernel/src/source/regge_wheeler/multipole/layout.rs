//! What the table of a multipole holds, and what it costs.

use crate::Error;
use crate::accuracy::{Size, Sizes, Tolerance, margin};
use crate::mst::Powers;
use crate::number::LANES;
use crate::quadrature::fourier::sample_count;
use crate::quadrature::{Exponents, Extent};
use crate::series::{Nodes, terms_until};
use crate::watch::Load;
use crate::workspace::plain_struct;

/// What a table is for.
#[derive(Clone, Copy)]
pub(crate) struct Multipole {
    /// The series at the highest frequency that it serves.
    pub powers: Powers,
    pub chunks: usize,
    pub horizon: bool,
}

/// What a table has of one Floquet solution.
#[derive(Clone, Copy)]
pub(super) struct Share {
    pub is_growing: bool,
    /// How much it counts beside the other.
    pub weight: Size,
    pub extent: Extent,
}

/// Something of each function. Odd parity has no quadratic part.
pub(super) struct Functions<F> {
    pub even_level: F,
    pub quadratic: F,
    pub even_twist: F,
    pub odd_level: F,
    pub odd_twist: F,
}

plain_struct! {
    /// Something of each parity.
    pub(super) struct Parities<T> {
        pub even: T,
        pub odd: T,
    }
}

/// The largest term of each parity's functions, over the solution's weight.
pub(super) type Peaks = Parities<Sizes>;

impl<F> Functions<F> {
    /// Each in the order in which it is stored.
    pub fn in_turn(mut next: impl FnMut() -> Result<F, Error>) -> Result<Self, Error> {
        Ok(Self {
            even_level: next()?,
            quadratic: next()?,
            even_twist: next()?,
            odd_level: next()?,
            odd_twist: next()?,
        })
    }
}

impl Multipole {
    /// The factor on rounding in the integrals of a batch whose frequencies go up to some ε.
    pub fn loss(&self, tolerance: Tolerance, epsilon: f64) -> Size {
        // The errors at the nodes count in the solutions, and again in the connection.
        let at_nodes = self.powers.rounding_loss(tolerance) * self.cancellation() * 2.0;
        at_nodes * self.nodes(tolerance / at_nodes).magnification(epsilon)
    }

    /// The factor by which the series at the nodes cancel.
    pub(super) fn cancellation(&self) -> Size {
        self.powers.loss().unwrap_or(Size::UNBOUNDED)
    }

    /// The tolerance at the nodes in numbers of so many bits, where it adds as much error as rounding does.
    pub(super) fn node_tolerance(&self, bits: u32) -> Tolerance {
        let rounding = Tolerance::of_bits(bits.into());
        rounding * self.powers.rounding_loss(rounding) / margin::POWERS_TAILS
    }

    /// The nodes that the longest series needs.
    pub(super) fn nodes(&self, tolerance: Tolerance) -> Nodes {
        let counts = self.shares(tolerance).map(|share| share.extent.differences);
        Nodes { count: counts.fold(self.connection_nodes(tolerance), usize::max), reach: self.powers.epsilon }
    }

    /// As many of those as the connection needs.
    pub(super) fn connection_nodes(&self, tolerance: Tolerance) -> usize {
        // Its first terms can fall less than the later ones.
        terms_until(tolerance, |_| self.connection_fall()) + 2
    }

    /// The ratio of the terms of the connection, whose nearest singularities are the poles of Γ(1 ± 2iε).
    fn connection_fall(&self) -> f64 {
        4.0 * self.powers.epsilon * self.powers.epsilon
    }

    /// The solutions that count.
    pub(super) fn shares(&self, tolerance: Tolerance) -> impl Iterator<Item = Share> {
        let Powers { l, epsilon, annulus, .. } = self.powers;
        let share = move |is_growing: bool, weight: Size| {
            // A solution is nearly a spherical Bessel function of ωr.
            let (phase, order) = (epsilon * annulus.outer, (2 * l + 1) as f64 * if is_growing { 1.0 } else { -1.0 });
            let fall = |k: f64| (phase * phase / (2.0 * k * (2.0 * k + order).abs())).max(self.connection_fall());
            // The last difference shows that the series has ended.
            let differences = terms_until(tolerance / weight, fall) + 1;
            Share { is_growing, weight, extent: Extent { differences, chunks: self.chunks } }
        };
        let falling = if self.horizon { Size::ONE } else { self.powers.fall().min(Size::ONE) };
        [share(true, Size::ONE)].into_iter().chain((falling > tolerance.size()).then(|| share(false, falling)))
    }

    /// The powers that are taken of the angular phase.
    pub(super) fn angular(&self) -> Exponents {
        Exponents { chunks: self.chunks, highest: self.powers.l as usize }
    }

    /// Those of the radial phase. A batch needs more samples than its first n.
    pub(super) fn radial(&self) -> Exponents {
        Exponents { chunks: self.chunks, highest: sample_count(self.chunks) + LANES }
    }

    /// What it takes to make the table, in numbers of so many bits.
    pub fn load(&self, bits: u32) -> Load {
        let (tolerance, chunks) = (self.node_tolerance(bits), self.chunks as f64);
        let terms = self.powers.terms(tolerance) as f64;
        let kept = self.angular().numbers() + self.radial().numbers() + 4 * self.connection_nodes(tolerance);
        let shared = Load { operations: 150.0 * chunks, numbers: 6.0 * terms + 11.0 * chunks + kept as f64 };
        self.shares(tolerance).fold(shared, |sum, Share { extent, .. }| {
            let nodes = extent.differences as f64;
            let solutions = (nodes / LANES as f64 + 0.5) * 0.5 * self.powers.operations(tolerance, 1.0);
            let operations = solutions + chunks * nodes * (15.0 + 0.3 * terms + 0.5 * nodes);
            // The solution and its slope wait beside the functions.
            sum + Load { operations, numbers: ((size_of::<Functions<u8>>() + 2) * extent.numbers()) as f64 }
        })
    }

    /// What a batch then takes.
    pub fn batch_load(&self, bits: u32) -> Load {
        let differences: usize = self.shares(self.node_tolerance(bits)).map(|share| share.extent.differences).sum();
        let (chunks, differences) = (self.chunks as f64, differences as f64);
        Load {
            operations: 250.0 + chunks * (20.0 + 2.0 * differences),
            numbers: 2.0 * LANES as f64 * chunks + 3.0 * differences + 80.0,
        }
    }
}
