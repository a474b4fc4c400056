//! The amplitudes on one stretch of an inspiral, as Chebyshev series in its variable s.
//!
//! They are kept times p/p₀, which takes out most of their growth.

use super::synthesis::{Moments, Sample, WIDTH};
use super::table::{self, Amplitude, Rows, power};
use super::view::{Tone, View};
use crate::chebyshev::{Piece, polynomials, tail};
use crate::flux::{Pace, Task, in_parallel, run_all};
use crate::inspiral::{Inspiral, Phases, Timeline};
use crate::strain::{self, Strain};
use crate::{Basis, Error, Options};
use emri_flux_kernel::orbit::{Elements, Orbit};
use std::f64::consts::PI;

/// The shares of the tolerance for the amplitudes at the nodes, for the cut of their series, and for those that are
/// left out of a cell. They add in squares, and interpolation can double the first.
const OF_NODES: f64 = 0.3;
const OF_SERIES: f64 = 0.6;
const OF_CELLS: f64 = 0.4;
/// The nodes double, with the old ones among the new, from the fewest to the most.
const FEWEST_NODES: usize = 3;
const MOST_NODES: usize = 129;
/// How often a node is summed again with a digit more.
const MOST_ROUNDS: u32 = 4;

/// Where amplitudes come from.
pub(super) struct Source<'a> {
    inspiral: &'a Inspiral,
    view: &'a View,
    tolerance: f64,
}

pub(super) struct Forecast {
    pub seconds: f64,
    /// Those of the first node.
    pub modes: f64,
}

/// The amplitudes of one orbit. Their k counts turns of the polar phase, and their m those of the nodal one.
struct Node {
    tones: Vec<(Tone, Amplitude)>,
    /// The root mean square of |h|, and its relative error.
    size: f64,
    error: f64,
}

pub(super) struct Stretch {
    piece: Piece,
    rows: Rows,
    /// The list of amplitudes for each term of the series.
    terms: Vec<Vec<Amplitude>>,
    /// The power that a cell may leave out.
    negligible: f64,
    /// The estimated error, relative to the least size on the stretch.
    pub error: f64,
}

/// A short part of a stretch, with series of its own.
pub(super) struct Cell {
    piece: Piece,
    terms: Vec<(Rows, Vec<Amplitude>)>,
}

impl<'a> Source<'a> {
    pub fn new(inspiral: &'a Inspiral, view: &'a View, tolerance: f64) -> Self {
        Self { inspiral, view, tolerance }
    }

    fn digits(&self) -> u32 {
        (-self.tolerance.log10() - 1e-9).ceil() as u32
    }

    fn task(&self, elements: &Elements, digits: u32, options: &Options) -> Result<Task, Error> {
        strain::task(Orbit::kerr(elements)?, digits, &Options { force: true, ..options.clone() })
    }

    pub fn forecast(&self, piece: &Piece, options: &Options) -> Result<Forecast, Error> {
        let [first, last] = [piece.start, piece.end]
            .map(|s| Ok::<_, Error>(self.task(&self.inspiral.elements(s)?, self.digits(), options)?.estimate));
        let ((first, last), nodes) =
            ((first?, last?), FEWEST_NODES as f64 + 1.5 * f64::from(self.digits()) * piece.length());
        Ok(Forecast { seconds: (first.seconds + last.seconds) / 2.0 * nodes, modes: first.modes })
    }

    fn nodes(&self, places: &[f64], pace: &Pace) -> Result<Vec<Node>, Error> {
        let orbits = in_parallel(places.len(), pace.options, |node| self.inspiral.elements(places[node]))?;
        let tasks =
            in_parallel(places.len(), pace.options, |node| self.task(&orbits[node], self.digits(), pace.options))?;
        run_all(&tasks, pace, |index, options| {
            let mut node = self.node(&orbits[index], (&tasks[index], self.digits()), options)?;
            for digits in (self.digits() + 1..).take(MOST_ROUNDS as usize) {
                if node.error <= OF_NODES * self.tolerance {
                    return Ok(node);
                }
                node = self.node(&orbits[index], (&self.task(&orbits[index], digits, options)?, digits), options)?;
            }
            Err(Error::failed("the error of the amplitudes stays above the tolerance"))
        })
    }

    fn node(&self, elements: &Elements, (task, digits): (&Task, u32), options: &Options) -> Result<Node, Error> {
        let (strain, first) = (Strain::<2>::new(task, Basis::Spherical, options)?, self.inspiral.elements(0.0)?);
        let (sense, size) = (if elements.x.is_negative() { -1 } else { 1 }, (elements.p / first.p).to_f64());
        let renamed = |(Tone { m, k, n }, amplitude)| {
            // An orbit that has tilted through the pole passes it on the other side, which is half a turn round the axis.
            let is_turned = elements.x.is_negative() != first.x.is_negative() && m % 2 != 0;
            (Tone { m, k: sense * m + k, n }, Amplitude::new(&amplitude).times(if is_turned { -size } else { size }))
        };
        let mut tones: Vec<_> = self.view.tones(&strain, digits)?.into_iter().map(renamed).collect();
        tones.retain(|(_, amplitude)| power(amplitude) > 0.0);
        let mean_square: f64 = tones.iter().map(|(_, amplitude)| power(amplitude)).sum();
        // A sum of squares is at most the sum times the largest, and a harmonic is at most √((2l + 1)/4π).
        let largest = strain.error_of_each.to_f64() * (f64::from(2 * strain.l_max + 1) / (4.0 * PI)).sqrt();
        let error = (strain.error.to_f64() * largest).sqrt() * size;
        Ok(Node { tones, size: mean_square.sqrt(), error: error / mean_square.sqrt() })
    }
}

/// The combinations of some lists of amplitudes, one for each row of factors.
fn combined(factors: &[Vec<f64>], lists: &[Vec<Amplitude>]) -> Vec<Vec<Amplitude>> {
    let combine = |factors: &Vec<f64>| {
        let mut sums = vec![Amplitude::default(); lists[0].len()];
        for (factor, list) in factors.iter().zip(lists) {
            sums.iter_mut().zip(list).for_each(|(sum, term)| *sum = sum.plus_multiple(*factor, term));
        }
        sums
    };
    factors.iter().map(combine).collect()
}

impl Stretch {
    pub fn new(source: &Source, mut piece: Piece, pace: &Pace) -> Result<Self, Error> {
        piece.nodes = FEWEST_NODES;
        let mut nodes = source.nodes(&piece.points().collect::<Vec<_>>(), pace)?;
        while piece.nodes <= MOST_NODES {
            let rows = Rows::new(nodes.iter().flat_map(|node| node.tones.iter().map(|&(tone, _)| tone)));
            let terms =
                combined(&piece.transform(), &nodes.iter().map(|node| rows.list(&node.tones)).collect::<Vec<_>>());
            let size = nodes.iter().map(|node| node.size).fold(f64::MAX, f64::min);
            let cut =
                tail(&terms.iter().map(|list| list.iter().map(power).sum::<f64>().sqrt() / size).collect::<Vec<_>>());
            if cut <= OF_SERIES * source.tolerance {
                let (of_nodes, of_cells) =
                    (2.0 * nodes.iter().map(|node| node.error).fold(0.0, f64::max), OF_CELLS * source.tolerance);
                return Ok(Self {
                    piece,
                    rows,
                    terms,
                    negligible: (of_cells * size).powi(2),
                    error: libm::hypot(libm::hypot(cut, of_nodes), of_cells),
                });
            }
            piece.nodes = 2 * piece.nodes - 1;
            let between = source.nodes(&piece.points().skip(1).step_by(2).collect::<Vec<_>>(), pace)?;
            let mut between = between.into_iter();
            nodes = nodes.into_iter().flat_map(|node| [Some(node), between.next()]).flatten().collect();
        }
        Err(Error::failed("the amplitudes along the inspiral are not smooth enough for this tolerance"))
    }

    pub fn cell(&self, piece: Piece) -> Cell {
        let piece = Piece { nodes: self.piece.nodes, ..piece };
        let at_nodes: Vec<Vec<f64>> =
            piece.points().map(|s| polynomials(self.piece.argument(s)).take(piece.nodes).collect()).collect();
        let factors = |row: &Vec<f64>| {
            (0..piece.nodes)
                .map(|order| row.iter().zip(&at_nodes).map(|(factor, values)| factor * values[order]).sum())
                .collect()
        };
        let lists = combined(&piece.transform().iter().map(factors).collect::<Vec<_>>(), &self.terms);
        let floor = table::floor(lists.iter().flatten(), |power| power, self.negligible);
        let mut terms: Vec<_> = lists.into_iter().map(|list| (self.rows.trimmed(&list, floor), list)).collect();
        terms.truncate(terms.iter().rposition(|(rows, _)| !rows.0.is_empty()).map_or(0, |last| last + 1));
        Cell { piece, terms }
    }
}

impl Cell {
    pub fn harmonics(&self) -> usize {
        self.terms.first().map_or(0, |(rows, _)| rows.0.iter().map(|row| row.places.len()).sum())
    }

    /// h r/μ at some places.
    pub fn samples(&self, places: &[f64], timeline: &Timeline<f64>, mass_ratio: f64) -> Vec<Sample> {
        let Phases { radial, polar, nodal } = &timeline.phases;
        let phases = |&s: &f64| Phases {
            radial: radial.at(s) / mass_ratio,
            polar: polar.at(s) / mass_ratio,
            nodal: nodal.at(s) / mass_ratio,
        };
        let mut samples = vec![Sample::default(); places.len()];
        for (places, samples) in places.chunks(WIDTH).zip(samples.chunks_mut(WIDTH)) {
            let mut moments = Moments::new(&places.iter().map(phases).collect::<Vec<_>>());
            let sums: Vec<_> = self.terms.iter().map(|(rows, list)| moments.sum(rows, list)).collect();
            for (i, (&s, sample)) in places.iter().zip(samples).enumerate() {
                let growth = timeline.shrinkage.at(s).exp();
                for (sum, factor) in sums.iter().zip(polynomials(self.piece.argument(s))) {
                    *sample = Sample {
                        plus: sample.plus + sum[i].plus * factor * growth,
                        cross: sample.cross + sum[i].cross * factor * growth,
                    };
                }
            }
        }
        samples
    }
}
