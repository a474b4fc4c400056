//! A short list without allocation.

use core::ops::{Deref, DerefMut};

/// The most quantities that one sum can have.
const CAPACITY: usize = 8;

/// One `T` for each quantity of a sum. The physics names the quantities and fixes their order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PerQuantity<T> {
    values: [T; CAPACITY],
    count: usize,
}

impl<T: Copy> PerQuantity<T> {
    /// The list of `first` and then `rest`.
    pub fn new(first: T, rest: impl IntoIterator<Item = T>) -> Self {
        let mut list = Self { values: [first; CAPACITY], count: 1 };
        for value in rest {
            list.push(value);
        }
        list
    }

    /// Starts again with no values, for [`PerQuantity::push`] to give new ones.
    pub fn clear(&mut self) {
        self.count = 0;
    }

    #[inline]
    pub fn push(&mut self, value: T) {
        self.values[self.count] = value;
        self.count += 1;
    }

    /// `value(quantity)` for each quantity of this list.
    pub fn each<U: Copy>(&self, mut value: impl FnMut(usize) -> U) -> PerQuantity<U> {
        PerQuantity::new(value(0), (1..self.count).map(value))
    }

    pub fn map<U: Copy>(&self, mut value: impl FnMut(&T) -> U) -> PerQuantity<U> {
        self.each(|quantity| value(&self[quantity]))
    }
}

impl<T: Copy> FromIterator<T> for PerQuantity<T> {
    /// Every sum has from one to [`CAPACITY`] quantities, whatever the input.
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut values = values.into_iter();
        Self::new(values.next().expect("a sum has a quantity"), values)
    }
}

impl<T> Deref for PerQuantity<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.values[..self.count]
    }
}

impl<T> DerefMut for PerQuantity<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.values[..self.count]
    }
}
