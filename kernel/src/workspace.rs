//! The caller's memory: tables that later modes reuse at the bottom, scratch space above them.
#![allow(unsafe_code)]

use crate::Error;

/// A type that can live in borrowed words.
///
/// # Safety
///
/// It has no padding, every pattern of bits is a value, and its alignment is at most 64 bytes.
pub unsafe trait Plain: Copy + 'static {
    /// A type for which this is false has padding after all, and no workspace takes it.
    const IS_PACKED: bool = true;
}

// SAFETY: an array adds no padding and no invalid pattern.
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {
    const IS_PACKED: bool = T::IS_PACKED;
}

/// Declares a struct of numbers `T` that can live in a workspace. With `mapped` it can also change its type of number.
macro_rules! plain_struct {
    (mapped $(#[$about:meta])* $visibility:vis struct $name:ident<T> {
        $($(#[$note:meta])* $access:vis $field:ident: T,)*
    }) => {
        plain_struct! { $(#[$about])* $visibility struct $name<T> { $($(#[$note])* $access $field: T,)* } }

        impl<T> $name<T> {
            #[inline(always)]
            pub fn map<U>(&self, convert: impl Fn(&T) -> U) -> $name<U> {
                $name { $($field: convert(&self.$field),)* }
            }
        }
    };
    ($(#[$about:meta])* $visibility:vis struct $name:ident<T> {
        $($(#[$note:meta])* $access:vis $field:ident: $type:ty,)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Copy)]
        #[repr(C)]
        $visibility struct $name<T> {
            $($(#[$note])* $access $field: $type,)*
        }

        // SAFETY: every field is `Plain`, and `IS_PACKED` sees to the padding.
        #[allow(unsafe_code)]
        unsafe impl<T: $crate::workspace::Plain> $crate::workspace::Plain for $name<T> {
            const IS_PACKED: bool = size_of::<Self>() == 0 $(+ size_of::<$type>())*
                $(&& <$type as $crate::workspace::Plain>::IS_PACKED)*;
        }
    };
}
pub(crate) use plain_struct;

/// Words in a cache line. Every piece that is handed out starts on one.
const LINE: usize = 8;
const DIRECTORY: usize = 256;

fn words_for<T>(count: usize) -> usize {
    size_of::<T>().saturating_mul(count).div_ceil(8 * LINE) * LINE
}

/// Scratch space that is handed out piece by piece.
pub(crate) struct Scratch<'a>(&'a mut [u64]);

impl<'a> Scratch<'a> {
    pub fn new(words: &'a mut [u64]) -> Self {
        let misalignment = words.as_ptr().align_offset(8 * LINE).min(words.len());
        Self(&mut words[misalignment..])
    }

    /// `count` values of no particular content.
    #[inline(always)]
    pub fn take<T: Plain>(&mut self, count: usize) -> Result<&'a mut [T], Error> {
        const { assert!(T::IS_PACKED && align_of::<T>() <= 8 * LINE) };
        let words = self.take_words(words_for::<T>(count))?;
        // SAFETY: the words start on a cache line and have room for `count` values, and `T` is `Plain`.
        Ok(unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), count) })
    }

    /// Whole cache lines.
    fn take_words(&mut self, count: usize) -> Result<&'a mut [u64], Error> {
        let is_aligned = self.0.as_ptr().addr().is_multiple_of(8 * LINE);
        let split = core::mem::take(&mut self.0).split_at_mut_checked(count).filter(|_| is_aligned);
        let (taken, rest) = split.ok_or(Error::Workspace)?;
        self.0 = rest;
        Ok(taken)
    }

    /// How many values would fit, less a cache line or two.
    pub fn room<T: Plain>(&self) -> usize {
        self.0.len().saturating_sub(2 * LINE) * 8 / size_of::<T>()
    }

    /// The space that is left, which comes back when the result is dropped.
    pub fn rest(&mut self) -> Scratch<'_> {
        Scratch(self.0)
    }
}

/// Which table: its contents must follow from this alone, so that results do not depend on what ran before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Table {
    Geodesic,
    Sines,
    Samples { chunks: usize },
    InverseGamma { terms: usize },
    Stirling,
    KerrGeodesic,
    RadialSines,
    PolarSines,
    RadialSamples { chunks: usize, for_powers: bool },
    PolarSamples { chunks: usize },
    Multipole { l: u32, chunks: usize, horizon: bool },
}

impl Table {
    /// Its name among [`SharedTables`]. That of a multipole is too large to pass round, and soon dropped.
    fn key(self, bits: u32) -> Option<u64> {
        let (kind, size) = match self {
            Self::Geodesic => (0, 0),
            Self::Samples { chunks } => (1, chunks),
            Self::InverseGamma { terms } => (2, terms),
            Self::Sines => (3, 0),
            Self::Stirling => (4, 0),
            Self::KerrGeodesic => (5, 0),
            Self::RadialSines => (6, 0),
            Self::PolarSines => (7, 0),
            Self::RadialSamples { chunks, for_powers } => (8 + u64::from(for_powers), chunks),
            Self::PolarSamples { chunks } => (10, chunks),
            Self::Multipole { .. } => return None,
        };
        Some((size as u64) << 24 | u64::from(bits) << 4 | kind)
    }
}

/// Lets the solvers of one orbit on one back end copy each other's tables, where each would otherwise make its own.
pub trait SharedTables: Sync {
    /// Copies the words that were published under `key` and gives `true`, or gives `false` if there are none.
    fn fetch(&self, key: u64, words: &mut [u64]) -> bool;

    /// Offers a table, which need not be kept.
    fn publish(&self, key: u64, words: &[u64]);
}

#[derive(Clone, Copy)]
pub(crate) struct Slot {
    start: usize,
    words: usize,
    count: usize,
}

/// The tables that are stored so far.
#[derive(Clone, Copy)]
pub(crate) struct Tables<'a>(&'a [u64]);

impl<'a> Tables<'a> {
    pub fn get<T: Plain>(self, slot: Slot) -> &'a [T] {
        self.pieces(slot).take(slot.count).unwrap_or_default()
    }

    pub fn pieces(self, slot: Slot) -> Pieces<'a> {
        Pieces(self.0.get(slot.start..slot.start + slot.words).unwrap_or_default())
    }

    /// The value of a table that has only one.
    pub fn single<T: Plain>(self, slot: Slot) -> Result<&'a T, Error> {
        self.get(slot).first().ok_or(Error::Workspace)
    }
}

/// A table that is read in the pieces in which it was taken from a [`Scratch`].
pub(crate) struct Pieces<'a>(&'a [u64]);

impl<'a> Pieces<'a> {
    pub fn take<T: Plain>(&mut self, count: usize) -> Result<&'a [T], Error> {
        let (taken, rest) = self.0.split_at_checked(words_for::<T>(count)).ok_or(Error::Workspace)?;
        self.0 = rest;
        // SAFETY: `T` is `Plain`.
        unsafe { taken.align_to::<T>() }.1.get(..count).ok_or(Error::Workspace)
    }
}

/// The tables of one orbit on one back end, by name and by the bits of their numbers.
pub(crate) struct Workspace<'a> {
    words: &'a mut [u64],
    size: usize,
    used: usize,
    pub shared: Option<&'a dyn SharedTables>,
    directory: [Option<(Table, u32, Slot)>; DIRECTORY],
}

impl<'a> Workspace<'a> {
    pub fn new(words: &'a mut [u64]) -> Self {
        Self { size: words.len(), words: Scratch::new(words).0, used: 0, shared: None, directory: [None; DIRECTORY] }
    }

    /// Its size before it was aligned.
    pub fn words(&self) -> usize {
        self.size
    }

    /// Finds a table, or stores it through `fill`.
    #[inline(always)]
    pub fn table<T: Plain>(
        &mut self,
        key: (Table, u32),
        count: usize,
        mut fill: impl FnMut(&mut [T], Tables, Scratch) -> Result<(), Error>,
    ) -> Result<Slot, Error> {
        let words = words_for::<T>(count);
        let slot =
            self.table_in_pieces(key, words, &mut |tables, kept| fill(kept.take(count)?, tables, kept.rest()))?;
        Ok(Slot { count, ..slot })
    }

    /// The same for a table of all that `fill` takes. One that is shared must have so many `words`.
    pub fn table_in_pieces(
        &mut self,
        (name, bits): (Table, u32),
        mut words: usize,
        fill: &mut dyn FnMut(Tables, &mut Scratch) -> Result<(), Error>,
    ) -> Result<Slot, Error> {
        if let Some(&(.., slot)) = self.directory.iter().map_while(Option::as_ref).find(|e| (e.0, e.1) == (name, bits))
        {
            return Ok(slot);
        }
        let (start, shared) = (self.used, self.shared.zip(name.key(bits)));
        let target = self.words.get_mut(start..start.saturating_add(words)).ok_or(Error::Workspace)?;
        if !shared.is_some_and(|(shared, key)| shared.fetch(key, target)) {
            let (tables, mut scratch) = self.split();
            let room = scratch.0.len();
            fill(tables, &mut scratch)?;
            words = room - scratch.0.len();
            shared.inspect(|(shared, key)| shared.publish(*key, &self.words[start..start + words]));
        }
        let slot = Slot { start, words, count: 0 };
        *self.directory.iter_mut().find(|entry| entry.is_none()).ok_or(Error::Workspace)? = Some((name, bits, slot));
        self.used += words;
        Ok(slot)
    }

    /// Drops the tables of other multipoles. Slots from before then no longer hold.
    pub fn turn_to(&mut self, multipole: u32) {
        let is_stale = |name: &Table| matches!(name, Table::Multipole { l, .. } if *l != multipole);
        let Some(first) = self.directory.iter().map_while(Option::as_ref).position(|(name, ..)| is_stale(name)) else {
            return;
        };
        let mut kept = first;
        self.used = self.directory[first].map_or(self.used, |(.., slot)| slot.start);
        for entry in first..DIRECTORY {
            if let Some((name, bits, slot)) = self.directory[entry].take().filter(|(name, ..)| !is_stale(name)) {
                self.words.copy_within(slot.start..slot.start + slot.words, self.used);
                self.directory[kept] = Some((name, bits, Slot { start: self.used, ..slot }));
                (kept, self.used) = (kept + 1, self.used + slot.words);
            }
        }
    }

    pub fn split(&mut self) -> (Tables<'_>, Scratch<'_>) {
        let (tables, scratch) = self.words.split_at_mut(self.used);
        (Tables(tables), Scratch(scratch))
    }

    /// The words above the tables.
    pub fn spare(&mut self) -> &mut [u64] {
        self.split().1.0
    }

    /// Runs `work`, and once more without the stored tables if they left it too little room.
    pub fn evicting<R>(&mut self, mut work: impl FnMut(&mut Self) -> Result<R, Error>) -> Result<R, Error> {
        let result = work(self);
        if !matches!(result, Err(Error::Workspace)) {
            return result;
        }
        (self.used, self.directory) = (0, [None; DIRECTORY]);
        work(self)
    }
}
