//! The orbit's tables, kept where every thread can copy them.

use emri_flux_kernel::flux::SharedTables;
use std::collections::HashMap;
use std::sync::{PoisonError, RwLock};

/// 32 MB. Past that, each thread makes its own tables.
const MOST_WORDS: usize = 1 << 22;

pub(super) struct Tables(RwLock<Stored>);

struct Stored {
    tables: HashMap<u64, Box<[u64]>>,
    /// How many more words may be kept.
    room: usize,
}

impl Tables {
    /// A single thread has nobody to share with, so nothing is kept for it.
    pub fn new(several_threads: bool) -> Self {
        Self(RwLock::new(Stored { tables: HashMap::new(), room: if several_threads { MOST_WORDS } else { 0 } }))
    }
}

impl SharedTables for Tables {
    fn fetch(&self, key: u64, words: &mut [u64]) -> bool {
        let stored = self.0.read().unwrap_or_else(PoisonError::into_inner);
        stored
            .tables
            .get(&key)
            .filter(|table| table.len() == words.len())
            .map(|table| words.copy_from_slice(table))
            .is_some()
    }

    fn publish(&self, key: u64, words: &[u64]) {
        let Stored { tables, room } = &mut *self.0.write().unwrap_or_else(PoisonError::into_inner);
        if words.len() <= *room && !tables.contains_key(&key) {
            *room -= words.len();
            tables.insert(key, words.into());
        }
    }
}
