//! Means over the polar and the radial motion, and the frequencies that follow from them.

use super::integrals::Integrals;
use crate::number::{Field, Float, Real};
use crate::orbit::anomaly::Anomaly;
use crate::orbit::shape::Shape;
use crate::quadrature::fourier;
use crate::spectrum::Indices;
use crate::workspace::plain_struct;
use core::ops::{Add, Mul};

plain_struct! {
    mapped
    /// Means over the polar motion, in Mino time.
    pub(crate) struct PolarMeans<T> {
        /// Υ_θ.
        pub upsilon: T,
        /// The polar part of ⟨ṫ⟩.
        pub time: T,
        /// That of ⟨φ̇⟩, less the ±Υ_θ of the great circle.
        pub drag: T,
        /// L⟨cot²θ⟩ and a²E⟨z²⟩, which enter the flux of Carter's constant.
        pub cotangent: T,
        pub height: T,
    }
}

plain_struct! {
    mapped
    /// The frequencies in t. On wide orbits all three nearly agree, so the differences have digits of their own.
    pub(crate) struct Frequencies<T> {
        /// Γ = ⟨ṫ⟩.
        pub gamma: T,
        /// Ω_r, or its stand-in on a spherical orbit.
        pub radial: T,
        /// Ω_θ − Ω_r.
        pub periastron: T,
        /// Ω_φ − σΩ_θ, where σ is the sign of x.
        pub nodal: T,
    }
}

plain_struct! {
    /// An orbit's numbers at one width.
    pub(crate) struct Orbital<T> {
        pub integrals: Integrals<T>,
        pub polar: PolarMeans<T>,
        pub frequencies: Frequencies<T>,
    }
}

impl<T> Orbital<T> {
    pub fn map<U>(&self, convert: fn(&T) -> U) -> Orbital<U> {
        let (integrals, polar) = (self.integrals.map(convert), self.polar.map(convert));
        Orbital { integrals, polar, frequencies: self.frequencies.map(convert) }
    }
}

impl<const N: usize> PolarMeans<Float<N>> {
    /// `terms` is the length of the Fourier series of the polar rates.
    pub(super) fn new(orbit: &Integrals<Float<N>>, terms: usize) -> Self {
        let [period, time, drag, height] = fourier::means(terms, |half| {
            let at = orbit.polar(half);
            let mino = at.speed.recip();
            [mino, at.time * mino, at.drag * mino, at.z.square() * mino]
        });
        let (upsilon, drag) = (period.recip(), drag / period);
        let great_circle = if orbit.x.is_negative() { -upsilon } else { upsilon };
        Self {
            upsilon,
            time: time * upsilon,
            drag,
            cotangent: great_circle + drag - orbit.angular_momentum,
            height: orbit.a.square() * orbit.energy * height * upsilon,
        }
    }
}

impl<const N: usize> Frequencies<Float<N>> {
    /// `terms` is the length of the Fourier series of the radial rates.
    pub(super) fn new(orbit: &Integrals<Float<N>>, polar: &PolarMeans<Float<N>>, shape: &Shape, terms: usize) -> Self {
        let anomaly = Anomaly::new(orbit.e, shape);
        let [period, time, drag] = fourier::means(terms, |half| {
            let at = orbit.radial(&anomaly.at(half));
            [at.mino, at.time * at.mino, at.drag * at.mino]
        });
        let (upsilon, gamma) = (period.recip(), time / period + polar.time);
        let nodal = (drag * upsilon + polar.drag) / gamma;
        Self { gamma, radial: upsilon / gamma, periastron: (polar.upsilon - upsilon) / gamma, nodal }
    }
}

impl<T: Copy + Add<Output = T> + Mul<Output = T>> Frequencies<T> {
    /// The three terms of ω = (σm + k + n) Ω_r + (σm + k)(Ω_θ − Ω_r) + m (Ω_φ − σΩ_θ). `each` turns a count of turns,
    /// as it follows from the indices, into a number.
    pub fn terms(&self, sense: i32, each: impl Fn(&dyn Fn(Indices) -> i32) -> T) -> [T; 3] {
        [
            each(&|mode| sense * mode.m + mode.k + mode.n) * self.radial,
            each(&|mode| sense * mode.m + mode.k) * self.periastron,
            each(&|mode| mode.m) * self.nodal,
        ]
    }

    pub fn polar(&self) -> T {
        self.radial + self.periastron
    }
}

impl<T: Real> Frequencies<T> {
    pub fn azimuthal(&self, sense: i32) -> T {
        self.polar() * i64::from(sense) + self.nodal
    }
}
