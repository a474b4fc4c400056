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
    /// Only inclined orbits have it.
    pub carter: Option<T>,
    /// Σ n𝒜, which only the rate of an eccentricity needs.
    pub radial_action: Option<T>,
}

impl<T> Carried<T> {
    /// Takes the values in the order of [`Carried::iter`].
    #[inline(always)]
    pub fn map<U>(&self, mut value: impl FnMut(&T) -> U) -> Carried<U> {
        let (energy, angular_momentum) = (value(&self.energy), value(&self.angular_momentum));
        let carter = self.carter.as_ref().map(&mut value);
        Carried { energy, angular_momentum, carter, radial_action: self.radial_action.as_ref().map(value) }
    }

    /// The same without the fluxes that `other` lacks.
    pub fn like<U>(self, other: &Carried<U>) -> Self {
        let radial_action = self.radial_action.filter(|_| other.radial_action.is_some());
        Self { carter: self.carter.filter(|_| other.carter.is_some()), radial_action, ..self }
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        [&self.energy, &self.angular_momentum].into_iter().chain(&self.carter).chain(&self.radial_action)
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut T> {
        [&mut self.energy, &mut self.angular_momentum]
            .into_iter()
            .chain(&mut self.carter)
            .chain(&mut self.radial_action)
    }
}

impl Carried<Wide> {
    pub fn fluxes(&self) -> Fluxes {
        Fluxes { energy: self.energy, angular_momentum: self.angular_momentum }
    }

    pub fn carter_flux(&self) -> Wide {
        self.carter.unwrap_or(Wide::ZERO)
    }
}
