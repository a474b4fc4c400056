//! Spherical harmonics of spin weight −2, by their recurrence in j.
//!
//! ðₛ = ∂_θ − m/sin θ + s cot θ. It takes ₋₂Y to a multiple of ₋₁Y, and that to one of ₀Y. Both follow the recurrence of
//! Y itself with a source, since ð₂(cos θ Y) = cos θ ð₂Y − sin θ Y and ð₁(sin θ Y) = sin θ ð₂Y.

use super::window::Window;
use crate::Error;
use crate::number::Real;
use crate::special::powi;
use crate::workspace::{Scratch, plain_struct};

plain_struct! {
    /// cos θ Yⱼ = `raising` Yⱼ₊₁ + `level` Yⱼ + (`raising` of j − 1) Yⱼ₋₁.
    pub(super) struct Cosine<T> {
        pub level: T,
        pub raising: T,
    }
}

plain_struct! {
    /// An angle θ off the poles.
    pub(crate) struct Colatitude<T> {
        pub sine: T,
        pub cosine: T,
        half_sine: T,
        half_cosine: T,
    }
}

plain_struct! {
    /// Y, ð₂Y and ð₁ð₂Y.
    pub(crate) struct Lowered<T> {
        pub value: T,
        pub once: T,
        pub twice: T,
    }
}

impl<T: Real> Cosine<T> {
    /// From the lowest j that exists to one beyond the window.
    #[inline(never)]
    pub fn table<'a>(window: &Window, scratch: &mut Scratch<'a>) -> Result<&'a [Self], Error> {
        let (table, m) = (scratch.take::<Self>((window.highest - window.floor() + 2) as usize)?, window.m);
        fast!(T, {
            for (entry, j) in table.iter_mut().zip(window.floor()..) {
                let square = (j + 1) * (j + 1);
                let raising = (T::int((square - m * m) * (square - 4)) / (4 * square - 1) / square).sqrt();
                *entry = Self { level: T::int(2 * m) / (j * (j + 1)), raising };
            }
        });
        Ok(table)
    }
}

impl<T: Real> Colatitude<T> {
    /// From sin(θ/2) and cos(θ/2).
    pub fn new(half_sine: T, half_cosine: T) -> Self {
        let cosine = (half_cosine - half_sine) * (half_cosine + half_sine);
        Self { sine: half_sine * half_cosine * 2, cosine, half_sine, half_cosine }
    }
}

impl<T: Real> Lowered<T> {
    /// The harmonic with the lowest j, which is a multiple of sin^|m − 2|(θ/2) cos^|m + 2|(θ/2).
    #[inline(never)]
    fn lowest(window: &Window, theta: &Colatitude<T>) -> Self {
        let (m, j) = (window.m, window.floor());
        let (sines, cosines) = ((m - 2).abs(), (m + 2).abs());
        let binomial = (1..=sines.min(cosines)).fold(T::int(2 * j + 1), |product, k| product * (2 * j + 1 - k) / k);
        let norm = (binomial / (T::pi() * 4)).sqrt();
        let size = norm * powi(theta.half_sine, sines) * powi(theta.half_cosine, cosines);
        let value = if m > 2 && m % 2 == 1 { -size } else { size };
        // ð₂ multiplies it by p cot(θ/2) − q tan(θ/2).
        let (p, q) = ((sines - m + 2) / 2, (cosines + m + 2) / 2);
        let (cotangent, tangent) = (theta.half_cosine / theta.half_sine, theta.half_sine / theta.half_cosine);
        let twice = cotangent.square() * (p * (p - 1)) + tangent.square() * (q * (q - 1)) - 2 * p * q;
        Self { value, once: value * (cotangent * p - tangent * q), twice: value * twice }
    }

    /// Fills in the harmonics of a window.
    #[inline(never)]
    pub(super) fn fill(window: &Window, cosines: &[Cosine<T>], theta: &Colatitude<T>, harmonics: &mut [Self]) {
        let mut now = Self::lowest(window, theta);
        fast!(T, {
            // The harmonic before, times its `raising`.
            let mut behind = Self { value: T::int(0), once: T::int(0), twice: T::int(0) };
            for (j, Cosine { level, raising }) in (window.floor()..=window.highest).zip(cosines) {
                if j >= window.lowest {
                    harmonics[(j - window.lowest) as usize] = now;
                }
                let (offset, inverse) = (theta.cosine - *level, raising.recip());
                let next = Self {
                    value: (offset * now.value - behind.value) * inverse,
                    once: (offset * now.once - theta.sine * now.value - behind.once) * inverse,
                    twice: (offset * now.twice - theta.sine * now.once * 2 - behind.twice) * inverse,
                };
                behind = Self { value: now.value * *raising, once: now.once * *raising, twice: now.twice * *raising };
                now = next;
            }
        });
    }
}
