//! Which orbits are known, by value: `0.1`, `1e-1` and `1/10` are one eccentricity.

use crate::{Number, Options};
use std::collections::{BTreeMap, HashMap};

/// Numbers that agree to this many digits, more than any result has, count as equal.
const DIGITS_COMPARED: u32 = 1100;

/// How much a result tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Quality {
    pub digits: u32,
    pub horizon: bool,
}

impl Quality {
    const LEAST: Self = Self { digits: 0, horizon: false };
    const MOST: Self = Self { digits: u32::MAX, horizon: true };

    pub fn of(options: &Options) -> Self {
        Self { digits: options.digits, horizon: options.horizon }
    }

    fn covers(self, other: Self) -> bool {
        self.digits >= other.digits && (self.horizon || !other.horizon)
    }
}

/// Gives each distinct value a small number. Only values that share their nearest `f64` are compared in full.
#[derive(Default)]
struct Values {
    by_text: HashMap<String, usize>,
    /// The text of the first value met with these bits, until a second one moves it to `by_digits`.
    by_f64: HashMap<u64, Option<(String, usize)>>,
    by_digits: HashMap<String, usize>,
    nearest: Vec<f64>,
}

impl Values {
    fn identify(&mut self, number: &Number) -> usize {
        let text = number.to_string();
        if let Some(&id) = self.by_text.get(&text) {
            return id;
        }
        // Adding zero turns −0 into 0.
        let nearest = number.to_f64() + 0.0;
        let fresh = self.nearest.len();
        let id = match self.by_f64.get_mut(&nearest.to_bits()) {
            None => {
                self.by_f64.insert(nearest.to_bits(), Some((text.clone(), fresh)));
                fresh
            }
            Some(first) => {
                let digits = |number: &Number| number.to_real(DIGITS_COMPARED).to_string();
                self.by_digits.extend(first.take().and_then(|(first, id)| Some((digits(&first.parse().ok()?), id))));
                *self.by_digits.entry(digits(number)).or_insert(fresh)
            }
        };
        if id == fresh {
            self.nearest.push(nearest);
        }
        self.by_text.insert(text, id);
        id
    }
}

/// The best results known for each orbit, each with a `T` such as its place in a file.
#[derive(Default)]
pub struct Index<T> {
    values: Values,
    entries: BTreeMap<(usize, usize, Quality), T>,
}

impl<T: Copy> Index<T> {
    /// Whether the orbit is known at least as well as `wanted`.
    pub fn holds(&mut self, p: &Number, e: &Number, wanted: Quality) -> bool {
        let (p, e) = (self.values.identify(p), self.values.identify(e));
        self.of_orbit(p, e).any(|known| known.covers(wanted))
    }

    /// Adds a result and forgets those that it supersedes. Returns false, and does nothing, if it tells nothing new.
    pub fn insert(&mut self, p: &Number, e: &Number, quality: Quality, item: T) -> bool {
        let (p, e) = (self.values.identify(p), self.values.identify(e));
        let known: Vec<Quality> = self.of_orbit(p, e).collect();
        if known.iter().any(|known| known.covers(quality)) {
            return false;
        }
        for superseded in known.into_iter().filter(|&known| quality.covers(known)) {
            self.entries.remove(&(p, e, superseded));
        }
        self.entries.insert((p, e, quality), item);
        true
    }

    /// Every entry, by rising p and then e.
    pub fn sorted(&self) -> Vec<T> {
        let value = |id: usize| self.values.nearest[id];
        let mut entries: Vec<_> = self.entries.iter().collect();
        entries.sort_by(|(a, _), (b, _)| value(a.0).total_cmp(&value(b.0)).then(value(a.1).total_cmp(&value(b.1))));
        entries.into_iter().map(|(_, &item)| item).collect()
    }

    fn of_orbit(&self, p: usize, e: usize) -> impl Iterator<Item = Quality> {
        self.entries.range((p, e, Quality::LEAST)..=(p, e, Quality::MOST)).map(|(key, _)| key.2)
    }
}
