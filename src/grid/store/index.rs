//! Which orbits are known, by value: `0.1`, `1e-1` and `1/10` are one eccentricity.

use super::Quality;
use crate::Number;
use crate::grid::element::PerElement;
use crate::grid::orbit::{Named, nearest};
use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};

/// Numbers that agree to this many digits, more than any result has, count as equal.
const DIGITS_COMPARED: u32 = 1100;

/// What [`Values`] calls an orbit's elements.
type Key = PerElement<usize>;

/// Gives each distinct value a small number. Only values that share their nearest `f64` are compared in full.
#[derive(Default)]
struct Values {
    by_text: HashMap<String, usize>,
    /// The text of the first value met with these bits, until a second one moves it to `by_digits`.
    by_f64: HashMap<u64, Option<(String, usize)>>,
    by_digits: HashMap<String, usize>,
    nearest: Vec<f64>,
    defaults: PerElement<Option<usize>>,
}

impl Values {
    /// An orbit that names no a or x is the one with a = 0 and x = 1.
    fn key(&mut self, orbit: Named) -> Key {
        PerElement::from_fn(|element| match (orbit[element], self.defaults[element]) {
            (Some(number), _) => self.identify(number),
            (None, Some(id)) => id,
            (None, None) => {
                let id = self.identify(&element.default_value().into());
                *self.defaults[element].insert(id)
            }
        })
    }

    fn identify(&mut self, number: &Number) -> usize {
        let text = number.to_string();
        if let Some(&id) = self.by_text.get(&text) {
            return id;
        }
        let nearest = nearest(number);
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
    entries: BTreeMap<(Key, Quality), T>,
}

impl<T: Copy> Index<T> {
    /// Whether the orbit is known at least as well as `wanted`.
    pub fn holds(&mut self, orbit: Named, wanted: Quality) -> bool {
        let key = self.values.key(orbit);
        self.of_orbit(key).any(|known| known.covers(wanted))
    }

    /// Adds a result and forgets those that it supersedes. Returns false, and does nothing, if it tells nothing new.
    pub fn insert(&mut self, orbit: Named, quality: Quality, item: T) -> bool {
        let key = self.values.key(orbit);
        let known: Vec<Quality> = self.of_orbit(key).collect();
        if known.iter().any(|known| known.covers(quality)) {
            return false;
        }
        for superseded in known.into_iter().filter(|&known| quality.covers(known)) {
            self.entries.remove(&(key, superseded));
        }
        self.entries.insert((key, quality), item);
        true
    }

    /// Every entry, by rising a, then p, then e and then x.
    pub fn sorted(&self) -> Vec<T> {
        let values = |key: Key| key.map(|id| self.values.nearest[id]);
        let mut entries: Vec<_> = self.entries.iter().map(|(&(key, _), &item)| (values(key), item)).collect();
        entries.sort_by(|(a, _), (b, _)| a.partial_cmp(b).unwrap_or(Ordering::Equal));
        entries.into_iter().map(|(_, item)| item).collect()
    }

    fn of_orbit(&self, key: Key) -> impl Iterator<Item = Quality> {
        let from_least = self.entries.range((key, Quality::default())..);
        from_least.map_while(move |(&(found, quality), _)| (found == key).then_some(quality))
    }
}
