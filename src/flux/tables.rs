//! The orbit's tables, kept where every thread can copy them.

use crate::Error;
use crate::words::Words;
use emri_flux_kernel::flux::SharedTables;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::{PoisonError, RwLock};

/// 32 MB. Past that, each thread makes its own tables.
const MOST_WORDS: usize = 1 << 22;

/// A single thread has nobody to share with, so nothing is kept for it.
pub(super) struct Tables(Option<RwLock<Stored>>);

struct Stored {
    words: Words,
    /// Where each table is among the words.
    places: HashMap<u64, Range<usize>>,
    /// How many of the words are taken.
    used: usize,
}

impl Tables {
    pub fn new(threads: usize) -> Result<Self, Error> {
        let words = (threads > 1).then(|| Words::new(MOST_WORDS)).transpose()?;
        Ok(Self(words.map(|words| RwLock::new(Stored { words, places: HashMap::new(), used: 0 }))))
    }
}

impl SharedTables for Tables {
    fn fetch(&self, key: u64, words: &mut [u64]) -> bool {
        let Some(stored) = &self.0 else { return false };
        let stored = stored.read().unwrap_or_else(PoisonError::into_inner);
        let place = stored.places.get(&key).filter(|place| place.len() == words.len());
        place.map(|place| words.copy_from_slice(&stored.words[place.clone()])).is_some()
    }

    fn publish(&self, key: u64, table: &[u64]) {
        let Some(stored) = &self.0 else { return };
        let Stored { words, places, used } = &mut *stored.write().unwrap_or_else(PoisonError::into_inner);
        let place = *used..*used + table.len();
        if let Some(room) = words.get_mut(place.clone()).filter(|_| !places.contains_key(&key)) {
            room.copy_from_slice(table);
            *used = place.end;
            places.insert(key, place);
        }
    }
}
