//! Cutting a grid into parts of like cost, for job arrays.

use super::Orbit;
use super::element::PerElement;
use crate::Error;
use std::cmp::Ordering;
use std::str::FromStr;

/// Part I of N, written `I/N` with I from 1 to N.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    /// This part of `orbits`. The N parts have no orbit in common and leave none out.
    ///
    /// The choice rests on the values alone, and not on a store or an estimate of time, so that every machine makes
    /// the same one on every attempt.
    pub fn select(self, orbits: Vec<Orbit>) -> Vec<Orbit> {
        // Cost rises with the inclination and with e, and falls with p. Dealing back and forth so evens it out.
        let dearest_first = |PerElement([a, p, e, x]): PerElement<f64>| [x.abs(), -e, p, a, x];
        let mut ranked: Vec<_> = orbits.into_iter().map(|orbit| (dearest_first(orbit.rounded()), orbit)).collect();
        ranked.sort_by(|(a, _), (b, _)| a.partial_cmp(b).unwrap_or(Ordering::Equal));
        let equal_orbits = ranked.chunk_by(|(a, _), (b, _)| a == b).enumerate();
        let ours = equal_orbits.filter(|(rank, _)| {
            let (round, seat) = (rank / self.count, rank % self.count);
            self.index == if round % 2 == 0 { seat + 1 } else { self.count - seat }
        });
        ours.flat_map(|(_, equal)| equal.iter().map(|(_, orbit)| orbit.clone())).collect()
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.split_once('/').map(|(index, count)| (index.trim().parse(), count.trim().parse())) {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => Ok(Self { index, count }),
            _ => Err(Error::refused("a shard is I/N with I from 1 to N, such as 3/8")),
        }
    }
}
