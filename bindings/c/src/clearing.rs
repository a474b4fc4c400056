//! Lending memory that may never have been written. Rust allows no `&mut [u64]` over it until it is cleared.
//!
//! This file uses `core` alone, so that `rustc --test` runs its tests without compiling the kernel.

use core::mem::MaybeUninit;

/// Each attempt has this many times the words of the one before, so that few are wasted.
const GROWTH: usize = 4;

/// Runs `work` on the `first` words, cleared, and on more while its result `is_short`. The rest is never touched.
pub fn on_cleared_part<R>(
    words: &mut [MaybeUninit<u64>],
    first: usize,
    mut work: impl FnMut(&mut [u64]) -> R,
    is_short: impl Fn(&R) -> bool,
) -> R {
    let mut length = first.max(1);
    while length < words.len() {
        let result = work(cleared(&mut words[..length]));
        if !is_short(&result) {
            return result;
        }
        length = length.saturating_mul(GROWTH);
    }
    work(cleared(words))
}

fn cleared(words: &mut [MaybeUninit<u64>]) -> &mut [u64] {
    words.fill(MaybeUninit::new(0));
    // SAFETY: every word has just been written.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), words.len()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lengths that are offered out of 100 words to work that needs `needed`, and whether it succeeds.
    fn attempts(first: usize, needed: usize) -> (Vec<usize>, bool) {
        let mut lengths = Vec::new();
        let work = |words: &mut [u64]| {
            assert!(words.iter().all(|&word| word == 0));
            lengths.push(words.len());
            words.len() >= needed
        };
        let succeeds = on_cleared_part(&mut [MaybeUninit::new(u64::MAX); 100], first, work, |succeeds| !succeeds);
        (lengths, succeeds)
    }

    #[test]
    fn the_part_grows_until_it_is_enough() {
        assert_eq!(attempts(5, 5), (vec![5], true));
        assert_eq!(attempts(5, 21), (vec![5, 20, 80], true));
        assert_eq!(attempts(0, 2), (vec![1, 4], true));
    }

    #[test]
    fn the_whole_is_the_last_attempt() {
        assert_eq!(attempts(5, 100), (vec![5, 20, 80, 100], true));
        assert_eq!(attempts(25, 101), (vec![25, 100], false));
        assert_eq!(attempts(usize::MAX, 1), (vec![100], true));
    }
}
