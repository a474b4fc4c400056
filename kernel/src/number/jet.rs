//! A function's value together with its slope.

use crate::workspace::plain_struct;

plain_struct! {
    /// A value and its derivative. Each equation says in which variable.
    pub(crate) struct Jet<T> {
        pub value: T,
        pub slope: T,
    }
}

impl<V> Jet<V> {
    /// Both through `f`.
    #[inline(always)]
    pub fn map<U>(&self, f: impl Fn(&V) -> U) -> Jet<U> {
        Jet { value: f(&self.value), slope: f(&self.slope) }
    }

    /// The two values through `f`, and the two slopes.
    #[inline(always)]
    pub fn zip<W, U>(&self, other: &Jet<W>, f: impl Fn(&V, &W) -> U) -> Jet<U> {
        Jet { value: f(&self.value, &other.value), slope: f(&self.slope, &other.slope) }
    }
}
