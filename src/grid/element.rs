//! The four elements of an orbit, and one thing of any kind for each of them.

use std::fmt;
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element {
    A,
    P,
    E,
    X,
}

impl Element {
    pub const ALL: [Self; 4] = [Self::A, Self::P, Self::E, Self::X];

    pub fn name(self) -> &'static str {
        ["a", "p", "e", "x"][self as usize]
    }

    /// The value in an orbit that does not name this element. Every orbit names p and e.
    pub fn default_value(self) -> i32 {
        i32::from(self == Self::X)
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// In the order a, p, e, x.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PerElement<T>(pub [T; 4]);

impl<T> PerElement<T> {
    pub fn from_fn(of: impl FnMut(Element) -> T) -> Self {
        Self(Element::ALL.map(of))
    }

    pub fn map<U>(self, change: impl FnMut(T) -> U) -> PerElement<U> {
        PerElement(self.0.map(change))
    }
}

impl<T> PerElement<Option<T>> {
    /// The elements that have something.
    pub fn present(&self) -> impl Iterator<Item = (Element, &T)> {
        Element::ALL.into_iter().filter_map(|element| Some((element, self[element].as_ref()?)))
    }
}

impl<T> Index<Element> for PerElement<T> {
    type Output = T;

    fn index(&self, element: Element) -> &T {
        &self.0[element as usize]
    }
}

impl<T> IndexMut<Element> for PerElement<T> {
    fn index_mut(&mut self, element: Element) -> &mut T {
        &mut self.0[element as usize]
    }
}
