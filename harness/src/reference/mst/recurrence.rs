//! The three-term recurrence for aₙ (`eqn:recurrence`), its continued fractions and its minimal solution.

use std::ops::RangeInclusive;

use super::Mst;
use crate::reference::numerics::Cplx;

struct Row {
    alpha: Cplx,
    beta: Cplx,
    gamma: Cplx,
}

impl Mst {
    /// The n that are kept. aₙ peaks near n + ν = l and n + ν = −l − 1, and `reach` terms lie beyond each peak.
    pub(super) fn window(&self, reach: i32) -> RangeInclusive<i32> {
        -2 * self.l - 1 - reach..=reach
    }

    /// A reach at which the continued fractions have converged: past n = 2ε, level n gains a factor of (n/ε)² or more.
    pub(super) fn depth(&self) -> i32 {
        let log2_epsilon = self.epsilon.with_bits(53).0.log2().to_f64();
        let (mut n, mut gained) = (2 * self.epsilon.0.to_f64() as i32 + 2, 0.0);
        while gained < f64::from(self.epsilon.bits()) {
            gained += 2.0 * (f64::from(n).log2() - log2_epsilon);
            n += 1;
        }
        n + 2
    }

    /// βₙ + αₙRₙ₊₁ + γₙLₙ₋₁ at the pivot, which vanishes at the true ν.
    pub(super) fn residual(&self) -> Cplx {
        let (below, row, above) = self.split_at_pivot(self.depth());
        &row.beta + &row.alpha * &right_ratios(&above)[0] + &row.gamma * &left_ratios(&below)[below.len() - 1]
    }

    /// The n whose residual is least, which is where aₙ peaks. The paper takes n = 0, but wherever aₙ is small the
    /// root has a pole right beside it.
    pub(super) fn best_pivot(&self) -> i32 {
        let window = self.window(self.depth());
        let rows: Vec<Row> = window.clone().map(|n| self.row(n)).collect();
        let (left, right) = (left_ratios(&rows), right_ratios(&rows));
        let residual = |i: usize| &rows[i].beta + &rows[i].alpha * &right[i + 1] + &rows[i].gamma * &left[i - 1];
        window.start() + (1..rows.len() - 1).min_by_key(|&i| residual(i).log2()).unwrap_or(1) as i32
    }

    /// aₙ over the window.
    pub(super) fn minimal_solution(&self, reach: i32) -> Vec<Cplx> {
        let (below, _, above) = self.split_at_pivot(reach);
        let one = Cplx::new(self.epsilon.bits(), 1);
        let product = |a: &mut Cplx, ratio: &Cplx| {
            *a *= ratio;
            Some(a.clone())
        };
        let mut a: Vec<Cplx> = left_ratios(&below).iter().rev().scan(one.clone(), product).collect();
        a.reverse();
        a.push(one.clone());
        a.extend(right_ratios(&above).iter().scan(one, product));
        a
    }

    fn split_at_pivot(&self, reach: i32) -> (Vec<Row>, Row, Vec<Row>) {
        let rows = |keep: fn(&i32, &i32) -> bool| {
            self.window(reach).filter(|n| keep(n, &self.pivot)).map(|n| self.row(n)).collect()
        };
        (rows(i32::lt), self.row(self.pivot), rows(i32::gt))
    }

    /// The appendix's α, β and γ with s = −2, q = 0, κ = 1 and τ = ε.
    fn row(&self, n: i32) -> Row {
        let (k, ie, e2) = (&self.nu + n, self.epsilon.times_i(), self.epsilon.square());
        let casimir = &k * (&k + 1);
        Row {
            alpha: &ie * ((&k - 1) * (&k - 1) + &e2) * (&k + 1 + &ie) / ((&k + 1) * (2 * &k + 3)),
            beta: &casimir - self.l * (self.l + 1) + 2 * &e2 + (&e2 * (&e2 + 4)).complex() / &casimir,
            gamma: -&ie * ((&k + 2) * (&k + 2) + &e2) * (&k - &ie) / (&k * (2 * &k - 1)),
        }
    }
}

/// Rₙ = aₙ/aₙ₋₁ for each row (`eqn:RL`), with a = 0 beyond the last.
fn right_ratios(rows: &[Row]) -> Vec<Cplx> {
    let mut ratios = continued_fraction(rows.iter().rev().map(|row| (&row.gamma, &row.beta, &row.alpha)));
    ratios.reverse();
    ratios
}

/// Lₙ = aₙ/aₙ₊₁ for each row, with a = 0 before the first.
fn left_ratios(rows: &[Row]) -> Vec<Cplx> {
    continued_fraction(rows.iter().map(|row| (&row.alpha, &row.beta, &row.gamma)))
}

fn continued_fraction<'a>(levels: impl Iterator<Item = (&'a Cplx, &'a Cplx, &'a Cplx)>) -> Vec<Cplx> {
    let mut ratios: Vec<Cplx> = Vec::new();
    for (inward, diagonal, outward) in levels {
        ratios.push(-inward / ratios.last().map_or_else(|| diagonal.clone(), |deeper| diagonal + outward * deeper));
    }
    ratios
}
