//! Amplitudes by their modes, in borrowed words. A spherical amplitude has a term from each l, so no order of the sum
//! would let it be finished before the end.

use emri_flux_kernel::Error;
use emri_flux_kernel::flux::Indices;
use emri_flux_kernel::number::{Complex, Field, Float};

/// 2⁶⁴ over the golden ratio, which spreads neighbouring indices evenly (Knuth).
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

/// A mode and its H. A slot that is free has l = 0.
#[derive(Clone, Copy)]
pub struct Entry<const N: usize> {
    pub mode: Indices,
    pub strain: Complex<Float<N>>,
}

impl<const N: usize> Entry<N> {
    fn is_free(&self) -> bool {
        self.mode.l == 0
    }

    /// The mode (l, −m, −k, −n), whose amplitude is (−1)^(l + k) H̄ in either basis.
    fn mirror_image(&self) -> Self {
        let (Indices { l, m, k, n }, strain) = (self.mode, self.strain.conj());
        let is_even = (i64::from(l) + i64::from(k)) % 2 == 0;
        Self { mode: Indices { l, m: -m, k: -k, n: -n }, strain: if is_even { strain } else { -strain } }
    }
}

/// A hash table with linear probing. It is at most half full, which leaves room for the mirror images.
pub struct Table<'a, const N: usize> {
    slots: &'a mut [Entry<N>],
    count: usize,
}

impl<'a, const N: usize> Table<'a, N> {
    /// The words that each amplitude takes.
    pub const WORDS_PER_ENTRY: usize = 2 * size_of::<Entry<N>>().div_ceil(size_of::<u64>());

    pub fn new(words: &'a mut [u64]) -> Self {
        // SAFETY: an entry is integers alone, without padding, so its bits and those of words are valid as each other.
        let mut table = Self { slots: unsafe { words.align_to_mut() }.1, count: 0 };
        const { assert!(size_of::<Entry<N>>() == 4 * size_of::<i32>() + 2 * (N + 2) * size_of::<u64>()) };
        table.clear();
        table
    }

    pub fn clear(&mut self) {
        self.slots.iter_mut().for_each(|slot| slot.mode.l = 0);
        self.count = 0;
    }

    /// Adds a term to the amplitude of its mode.
    pub fn add(&mut self, term: Entry<N>) -> Result<(), Error> {
        let (Indices { l, m, k, n }, length) = (term.mode, self.slots.len());
        let hash = [m, k, n].iter().fold(u64::from(l), |hash, &index| hash.wrapping_mul(SPREAD) ^ index as u64);
        let first = ((u128::from(hash.wrapping_mul(SPREAD)) * length as u128) >> u64::BITS) as usize;
        let mut places = (first..length).chain(0..first);
        let place = places.find(|&place| self.slots[place].is_free() || self.slots[place].mode == term.mode);
        let slot = &mut self.slots[place.ok_or(Error::Workspace)?];
        if slot.is_free() {
            if self.count == length / 2 {
                return Err(Error::Workspace);
            }
            (*slot, self.count) = (Entry { mode: term.mode, strain: Complex::int(0) }, self.count + 1);
        }
        slot.strain = slot.strain + term.strain;
        Ok(())
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry<N>> {
        self.slots.iter().filter(|slot| !slot.is_free())
    }

    /// The entries that matter and their mirror images, in order of l, m, k and n.
    pub fn into_sorted(self, matters: impl Fn(&Entry<N>) -> bool) -> &'a [Entry<N>] {
        let mut count = 0;
        for place in 0..self.slots.len() {
            if !self.slots[place].is_free() && matters(&self.slots[place]) {
                self.slots[count] = self.slots[place];
                count += 1;
            }
        }
        let all = &mut self.slots[..2 * count];
        let (own, images) = all.split_at_mut(count);
        images.iter_mut().zip(own).for_each(|(image, entry)| *image = entry.mirror_image());
        all.sort_unstable_by_key(|&Entry { mode: Indices { l, m, k, n }, .. }| (l, m, k, n));
        all
    }
}
