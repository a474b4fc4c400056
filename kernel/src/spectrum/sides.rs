//! The two boundaries through which waves leave.

/// Where a wave leaves. Its amplitude is the source integral of the solution that leaves at the opposite side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Infinity,
    Horizon,
}

/// Something at infinity, and at the horizon if that was asked for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sides<T> {
    pub infinity: T,
    pub horizon: Option<T>,
}

impl<T> Sides<T> {
    #[inline(always)]
    pub fn from_fn(horizon: bool, mut value: impl FnMut(Side) -> T) -> Self {
        Self { infinity: value(Side::Infinity), horizon: if horizon { Some(value(Side::Horizon)) } else { None } }
    }

    #[inline(always)]
    pub fn map<U>(&self, mut value: impl FnMut(Side, &T) -> U) -> Sides<U> {
        let infinity = value(Side::Infinity, &self.infinity);
        Sides { infinity, horizon: self.horizon.as_ref().map(|own| value(Side::Horizon, own)) }
    }

    /// What belongs to a side. A horizon that was not asked for has that of infinity.
    pub fn at(&self, side: Side) -> &T {
        self.horizon.as_ref().filter(|_| side == Side::Horizon).unwrap_or(&self.infinity)
    }

    pub fn at_mut(&mut self, side: Side) -> &mut T {
        self.horizon.as_mut().filter(|_| side == Side::Horizon).unwrap_or(&mut self.infinity)
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        [&self.infinity].into_iter().chain(&self.horizon)
    }
}

impl Side {
    pub fn opposite(self) -> Self {
        if self == Self::Infinity { Self::Horizon } else { Self::Infinity }
    }
}
