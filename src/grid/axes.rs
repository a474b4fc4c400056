//! The grid that lists of values span.

use super::element::{Element, PerElement};
use super::orbit::{MOST_ORBITS, Orbit};
use super::range::check_size;
use crate::{Error, Number};
use std::sync::Arc;

/// The values of each element. Start from [`Axes::default`], in which every list is empty, and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Axes {
    /// The spins. With none, the orbits name none.
    pub a: Vec<Number>,
    /// The semi-latus recta.
    pub p: Vec<Number>,
    /// The eccentricities.
    pub e: Vec<Number>,
    /// The cosines of the inclination. With none, the orbits name none.
    pub x: Vec<Number>,
}

/// What a line of an orbit file gives of an orbit.
#[derive(Default)]
pub(super) struct Partial {
    pub values: PerElement<Option<Arc<Number>>>,
    pub line: Option<usize>,
}

impl Axes {
    /// Every a with every p, e and x. The last changes fastest.
    pub fn orbits(&self) -> Result<Vec<Orbit>, Error> {
        self.complete(&[Partial::default()])
    }

    pub(super) fn lists(&self) -> PerElement<&[Number]> {
        PerElement([&self.a, &self.p, &self.e, &self.x])
    }

    /// Each of `partials` with every value of the elements that have a list here.
    pub(super) fn complete(&self, partials: &[Partial]) -> Result<Vec<Orbit>, Error> {
        let lists = self.lists().map(|list| list.iter().cloned().map(Arc::new).collect::<Vec<_>>());
        let count = lists.0.iter().fold(partials.len(), |count, list| count.saturating_mul(list.len().max(1)));
        check_size(count, MOST_ORBITS, "orbits")?;
        let mut orbits = Vec::with_capacity(count);
        for Partial { values, line } in partials {
            let [spins, recta, eccentricities, cosines] = Element::ALL.map(|element| match &lists[element][..] {
                [] => values[element].as_slice(),
                list => list,
            });
            for a in each_or_none(spins) {
                for (p, e) in recta.iter().flat_map(|p| eccentricities.iter().map(move |e| (p, e))) {
                    let orbit = |x| Orbit { a: a.clone(), p: p.clone(), e: e.clone(), x, line: *line };
                    orbits.extend(each_or_none(cosines).map(orbit));
                }
            }
        }
        Ok(orbits)
    }
}

/// Every p with every e. [`Axes`] takes spins and inclinations too.
pub fn product(p: &[Number], e: &[Number]) -> Result<Vec<Orbit>, Error> {
    Axes { p: p.to_vec(), e: e.to_vec(), ..Axes::default() }.orbits()
}

fn each_or_none(values: &[Arc<Number>]) -> impl Iterator<Item = Option<Arc<Number>>> {
    (0..values.len().max(1)).map(|at| values.get(at).cloned())
}
