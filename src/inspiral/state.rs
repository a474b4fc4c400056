//! An orbit and its phases at one time.

/// The orbit and its phases at one time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct State<V> {
    /// The time since the start.
    pub t: V,
    /// The semi-latus rectum, in M.
    pub p: V,
    /// The eccentricity.
    pub e: V,
    /// The cosine of the inclination.
    pub x: V,
    /// The integral of Ω_r over t.
    pub phi_r: V,
    /// That of Ω_θ.
    pub phi_theta: V,
    /// That of Ω_φ.
    pub phi_phi: V,
    /// Ω_r in 1/M or, if the masses are known, Ω_r/2π in hertz.
    pub frequency_r: V,
    /// The same for Ω_θ.
    pub frequency_theta: V,
    /// The same for Ω_φ.
    pub frequency_phi: V,
}

impl<V> State<V> {
    /// Each value with the one of the same name in `other`.
    pub fn zip<W, U>(&self, other: &State<W>, mut both: impl FnMut(&V, &W) -> U) -> State<U> {
        State {
            t: both(&self.t, &other.t),
            p: both(&self.p, &other.p),
            e: both(&self.e, &other.e),
            x: both(&self.x, &other.x),
            phi_r: both(&self.phi_r, &other.phi_r),
            phi_theta: both(&self.phi_theta, &other.phi_theta),
            phi_phi: both(&self.phi_phi, &other.phi_phi),
            frequency_r: both(&self.frequency_r, &other.frequency_r),
            frequency_theta: both(&self.frequency_theta, &other.frequency_theta),
            frequency_phi: both(&self.frequency_phi, &other.frequency_phi),
        }
    }

    /// Each value through `convert`.
    pub fn map<U>(&self, mut convert: impl FnMut(&V) -> U) -> State<U> {
        self.zip(self, |value, _| convert(value))
    }

    /// The values in the order of the fields.
    pub fn iter(&self) -> impl Iterator<Item = &V> {
        let Self { t, p, e, x, phi_r, phi_theta, phi_phi, frequency_r, frequency_theta, frequency_phi } = self;
        [t, p, e, x, phi_r, phi_theta, phi_phi, frequency_r, frequency_theta, frequency_phi].into_iter()
    }
}
