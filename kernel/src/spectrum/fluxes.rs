//! What waves carry away.

use crate::number::Wide;

/// Energy flux in (μ/M)² and angular momentum flux in μ²/M.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fluxes {
    /// dE/dt.
    pub energy: Wide,
    /// dL/dt.
    pub angular_momentum: Wide,
}

impl core::ops::Add for Fluxes {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { energy: self.energy + other.energy, angular_momentum: self.angular_momentum + other.angular_momentum }
    }
}

/// Something for each quantity that waves carry away. A new flux is a new field here.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Carried<T> {
    pub energy: T,
    pub angular_momentum: T,
}

impl<T> Carried<T> {
    /// Takes the values in the order of [`Carried::iter`].
    pub fn from_fn(mut next: impl FnMut() -> T) -> Self {
        Self { energy: next(), angular_momentum: next() }
    }

    #[inline(always)]
    pub fn map<U>(&self, mut value: impl FnMut(&T) -> U) -> Carried<U> {
        Carried { energy: value(&self.energy), angular_momentum: value(&self.angular_momentum) }
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        [&self.energy, &self.angular_momentum].into_iter()
    }
}

impl From<Carried<Wide>> for Fluxes {
    fn from(Carried { energy, angular_momentum }: Carried<Wide>) -> Self {
        Self { energy, angular_momentum }
    }
}
