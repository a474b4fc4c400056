//! One orbit of a grid.

use super::element::{Element, PerElement};
use crate::kerr::{self, Elements};
use crate::{Error, Flux, Number, Options};
use std::sync::Arc;

/// The most orbits that ranges or a file may give.
pub(super) const MOST_ORBITS: usize = 1_000_000;

/// The elements that an orbit or a record names.
pub(super) type Named<'a> = PerElement<Option<&'a Number>>;

/// An orbit to compute. A number takes nearly a kilobyte, so the orbits of a grid share theirs.
///
/// One that names `a` or `x` gets the results of [`kerr::flux`], and any other those of [`crate::flux`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Orbit {
    /// The spin, in units of M; `None` is 0.
    pub a: Option<Arc<Number>>,
    /// The semi-latus rectum, in units of M.
    pub p: Arc<Number>,
    /// The eccentricity.
    pub e: Arc<Number>,
    /// The cosine of the inclination; `None` is 1.
    pub x: Option<Arc<Number>>,
    /// The line of the orbit file that it came from, counted from 1.
    pub line: Option<usize>,
}

impl Orbit {
    /// The orbit with semi-latus rectum `p` and eccentricity `e`. `Orbit::from` takes [`Elements`].
    pub fn new(p: Number, e: Number) -> Self {
        Self { a: None, p: Arc::new(p), e: Arc::new(e), x: None, line: None }
    }

    /// Whether it names a spin or an inclination, even if they are a = 0 and x = 1.
    pub fn is_kerr(&self) -> bool {
        self.a.is_some() || self.x.is_some()
    }

    /// All four elements, with a = 0 and x = 1 unless it names others.
    pub fn elements(&self) -> Elements {
        let named = self.named();
        let [a, p, e, x] = Element::ALL.map(|of| named[of].cloned().unwrap_or_else(|| of.default_value().into()));
        Elements::new(a, p, e, x)
    }

    /// The results that a store keeps of this orbit.
    pub fn flux(&self, options: &Options) -> Result<Flux, Error> {
        if self.is_kerr() { kerr::flux(&self.elements(), options) } else { crate::flux(&self.p, &self.e, options) }
    }

    pub(super) fn estimate_seconds(&self, options: &Options) -> Result<f64, Error> {
        if self.is_kerr() {
            kerr::estimate_seconds(&self.elements(), options)
        } else {
            crate::estimate_seconds(&self.p, &self.e, options)
        }
    }

    pub(super) fn named(&self) -> Named<'_> {
        PerElement([self.a.as_deref(), Some(&self.p), Some(&self.e), self.x.as_deref()])
    }

    pub(super) fn rounded(&self) -> PerElement<f64> {
        let named = self.named();
        PerElement::from_fn(|element| named[element].map_or(element.default_value().into(), nearest))
    }

    /// The same error, with this orbit named in front of it.
    pub(super) fn blame(&self, error: &Error) -> Error {
        let line = self.line.map(|line| format!("line {line}: ")).unwrap_or_default();
        let values: Vec<_> = self.named().present().map(|(element, value)| format!("{element} = {value}")).collect();
        error.at(format_args!("{line}{}", values.join(", ")))
    }
}

/// The nearest double, with no negative zero. That of a plain decimal or a small fraction needs no long arithmetic.
pub(super) fn nearest(number: &Number) -> f64 {
    let text = number.to_string();
    let whole = |part: &str| part.parse::<i32>().ok().map(f64::from);
    let quick = match text.split_once('/') {
        Some((above, below)) => whole(above).zip(whole(below)).map(|(above, below)| above / below),
        None => text.parse().ok(),
    };
    quick.unwrap_or_else(|| number.to_f64()) + 0.0
}

impl From<Elements> for Orbit {
    fn from(Elements { a, p, e, x }: Elements) -> Self {
        Self { a: Some(Arc::new(a)), x: Some(Arc::new(x)), ..Self::new(p, e) }
    }
}
