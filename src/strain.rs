//! Every amplitude of an orbit's strain, before any rounding.

use crate::flux::{Gather, Task};
use crate::{Basis, Error, Options};
use emri_flux_kernel::flux::{Aim, Harmonic, Indices, Request};
use emri_flux_kernel::number::{Complex, Float, Real, Wide};
use emri_flux_kernel::orbit::Orbit;
use std::collections::HashMap;

/// Work on amplitudes that is written once for numbers of `N` limbs.
pub(crate) trait AtWidth {
    type Output;

    fn run<const N: usize>(self) -> Self::Output;
}

/// Runs work in numbers that hold `digits` digits, and the eight more that sums of millions of terms take.
pub(crate) fn at_width<W: AtWidth>(digits: u32, work: W) -> W::Output {
    match digits {
        ..=22 => work.run::<2>(),
        23..=114 => work.run::<8>(),
        _ => work.run::<68>(),
    }
}

/// The modes with ω > 0.
pub(crate) struct Strain<const N: usize> {
    /// In order of l, m, k and n.
    pub modes: Vec<(Indices, Complex<Float<N>>)>,
    /// The most that |h| can be, and the most that it can be out by, in any direction.
    pub bound: f64,
    pub error: Float<N>,
    /// The most that any one amplitude is out by, whether it is there or not.
    pub error_of_each: Float<N>,
    pub l_max: u32,
}

struct Amplitudes<const N: usize>(Basis);

#[derive(Default)]
struct Heard<const N: usize> {
    terms: Vec<(Indices, Complex<Float<N>>)>,
    /// The spheroidal mode whose coefficients come next.
    latest: Option<(Indices, Complex<Float<N>>)>,
    strongest: Option<Strongest<N>>,
}

#[derive(Default)]
struct Sums<const N: usize> {
    modes: HashMap<Indices, Complex<Float<N>>>,
    /// That of the latest l.
    strongest: Option<Strongest<N>>,
}

pub(crate) fn larger<const N: usize>(a: Float<N>, b: Float<N>) -> Float<N> {
    if (a - b).is_negative() { b } else { a }
}

/// The largest squared amplitude of one multipole.
#[derive(Clone, Copy)]
struct Strongest<const N: usize> {
    l: u32,
    square: Float<N>,
}

impl<const N: usize> Strongest<N> {
    /// The larger of the two if they have one l, and otherwise this one.
    fn after(self, earlier: Option<Self>) -> Self {
        let rival = earlier.filter(|earlier| earlier.l == self.l);
        Self { square: rival.map_or(self.square, |rival| larger(rival.square, self.square)), ..self }
    }
}

impl<const N: usize> Gather for Amplitudes<N> {
    type Part = Heard<N>;
    type Whole = Sums<N>;

    fn harmonic(&self, part: &mut Heard<N>, harmonic: &Harmonic) {
        let (indices, strain) = (harmonic.indices, harmonic.strain.map(Float::from_wide));
        part.latest = Some((indices, strain));
        part.strongest = Some(Strongest { l: indices.l, square: strain.norm() }.after(part.strongest));
        if !self.wants_coefficients() {
            part.terms.push((indices, strain));
        }
    }

    fn wants_coefficients(&self) -> bool {
        self.0 == Basis::Spherical
    }

    fn coefficient(&self, part: &mut Heard<N>, l: u32, b: &Wide) {
        part.terms.extend(part.latest.map(|(mode, strain)| (Indices { l, ..mode }, strain * Float::from_wide(b))));
    }

    fn add(&self, whole: &mut Sums<N>, part: Heard<N>) {
        whole.strongest = part.strongest.map(|latest| latest.after(whole.strongest)).or(whole.strongest);
        for (mode, term) in part.terms {
            whole.modes.entry(mode).and_modify(|sum| *sum = *sum + term).or_insert(term);
        }
    }
}

/// The sum that gives the amplitudes to `digits` digits of [`Strain::bound`].
pub(crate) fn task(orbit: Orbit, digits: u32, options: &Options) -> Result<Task, Error> {
    let mut request = Request::digits(digits);
    (request.aim, request.method) = (Aim::Strain, options.method);
    Task::new(orbit, request, options)
}

/// The amplitude of the mirror image (l, −m, −k, −n) of a mode, in either basis.
pub(crate) fn mirror_image<T: Real>(Indices { l, k, .. }: Indices, strain: Complex<T>) -> Complex<T> {
    if (i64::from(l) + i64::from(k)) % 2 == 0 { strain.conj() } else { -strain.conj() }
}

impl<const N: usize> Strain<N> {
    /// Runs a sum from [`task`].
    pub fn new(task: &Task, basis: Basis, options: &Options) -> Result<Self, Error> {
        let (total, Sums { modes, strongest }) = task.sum(&Amplitudes::<N>(basis), options)?;
        let strain = total.strain.ok_or_else(|| Error::failed("the sum gave no strain"))?;
        let mut modes: Vec<_> = modes.into_iter().collect();
        modes.sort_unstable_by_key(|&(Indices { l, m, k, n }, _)| (l, m, k, n));
        // The multipoles fall, so the last has an amplitude above any that follow. A spherical amplitude has the errors
        // of a few neighbours in l.
        let [error, of_one_mode] =
            [total.relative_error, strain.of_one_mode].map(|part| Float::from_wide(&part) * Float::splat(strain.bound));
        let error_of_each = larger(strongest.map_or(Float::ZERO, |last| last.square.sqrt()), of_one_mode * 2);
        Ok(Self { modes, bound: strain.bound, error, error_of_each, l_max: total.l_max })
    }
}
