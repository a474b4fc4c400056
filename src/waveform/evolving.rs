//! The waveform along an inspiral: the phases of its path, and amplitudes that are interpolated along it.
//!
//! Errors here are root mean squares over the phases, as a mismatch is.

use super::geodesic::SHARE;
use super::samples::{Accuracy, Clock, Times, Waveform};
use super::stretch::{Cell, Source, Stretch};
use super::synthesis::{self, Sample};
use super::view::View;
use crate::binary::Units;
use crate::chebyshev::{Piece, Precise, Scalar};
use crate::flux::{Pace, in_parallel};
use crate::inspiral::{Inspiral, Timeline};
use crate::run::on_large_stack;
use crate::{Binary, Error, Options};
use std::ops::RangeInclusive;

/// The tolerance of the amplitudes that users get by default. It makes a mismatch of 5e-7.
pub const DEFAULT_TOLERANCE: f64 = 1e-3;
const TOLERANCES: RangeInclusive<f64> = 1e-10..=0.1;
/// The longest stretch of s with one series. On longer ones the strongest harmonics move by too many n.
const LONGEST: f64 = 2.5;
/// A stretch is summed in cells no longer than this, in which a few terms of the series and few harmonics count.
const LONGEST_CELL: f64 = 0.1;
/// A stretch that is shorter would have nodes that an `f64` cannot tell apart.
const SHORTEST: f64 = 1e-12;
/// About how many of a node's modes a sample takes, over all terms of a cell's series.
const TYPICAL_TERMS: f64 = 0.05;

fn check_tolerance(tolerance: f64) -> Result<(), Error> {
    if TOLERANCES.contains(&tolerance) {
        Ok(())
    } else {
        Err(Error::refused("the tolerance must be from 1e-10 to 0.1"))
    }
}

/// Refuses what [`of_inspiral`] would, as far as that is known before the inspiral is solved.
pub fn check(binary: &Binary, view: &View, tolerance: f64) -> Result<(), Error> {
    view.check(Some(&Units::new(binary)?)).and(check_tolerance(tolerance))
}

/// The waveform along an inspiral at times from its start to its end, with amplitudes to a relative `tolerance`.
pub fn of_inspiral(
    inspiral: &Inspiral,
    view: &View,
    times: &Times,
    tolerance: f64,
    options: &Options,
) -> Result<Waveform, Error> {
    on_large_stack(|| {
        check_tolerance(tolerance)?;
        let (clock, scale) = (Clock::new(times)?, view.check(Some(&inspiral.units))?.to_f64());
        let [first, last] = clock.span().map(|t| inspiral.s_at(Precise::of(t)));
        let (first, last) = (first?.rough(), last?);
        let whole =
            Piece { start: first.min(last.rough() - SHORTEST).max(0.0), end: last.rough().max(SHORTEST), nodes: 0 };
        let (pieces, source) = (whole.split(LONGEST).collect::<Vec<_>>(), Source::new(inspiral, view, tolerance));
        let forecasts = pieces.iter().map(|piece| source.forecast(piece, options)).collect::<Result<Vec<_>, _>>()?;
        let terms = forecasts[0].modes * TYPICAL_TERMS;
        let pace = &Pace::new(
            forecasts.iter().map(|forecast| forecast.seconds).sum::<f64>() + synthesis::seconds(clock.len(), terms),
            options,
        )?;

        let (t, timeline, unit) = (clock.rough(), &inspiral.timeline(), inspiral.time_unit().rough());
        let places = in_parallel(t.len().div_ceil(SHARE), options, |share| {
            let place = |t: &f64| timeline.time.reach(t / unit).clamp(whole.start, whole.end);
            Ok(t[share * SHARE..].iter().take(SHARE).map(place).collect::<Vec<_>>())
        })?
        .concat();
        let mut order: Vec<usize> = (0..t.len()).collect();
        order.sort_by(|&a, &b| places[a].total_cmp(&places[b]));
        let (mut h_plus, mut h_cross, mut harmonics, mut error) = (vec![0.0; t.len()], vec![0.0; t.len()], 0, 0.0);
        let mut left = &order[..];
        for piece in pieces {
            // A stretch between two samples needs no amplitudes.
            if left.first().is_none_or(|&index| places[index] > piece.end) {
                continue;
            }
            let stretch = Stretch::new(&source, piece, pace)?;
            error = stretch.error.max(error);
            for cell in piece.split(LONGEST_CELL) {
                let (own, rest) = left.split_at(left.partition_point(|&index| places[index] <= cell.end));
                if !own.is_empty() {
                    let cell = stretch.cell(cell);
                    let samples = sum(
                        &cell,
                        (inspiral, timeline),
                        &own.iter().map(|&index| places[index]).collect::<Vec<_>>(),
                        (pace, terms),
                    )?;
                    own.iter().zip(samples).for_each(|(&index, sample)| {
                        (h_plus[index], h_cross[index]) = (sample.plus * scale, sample.cross * scale)
                    });
                    harmonics = cell.harmonics().max(harmonics);
                }
                left = rest;
            }
        }
        let accuracy = Accuracy::Tolerance { amplitudes: error, phases: inspiral.phase_error(last) };
        Ok(Waveform {
            t,
            h_plus,
            h_cross,
            harmonics,
            accuracy,
            in_seconds: inspiral.units.seconds.is_some(),
            has_distance: view.distance.is_some(),
        })
    })
}

/// h r/μ at some places in a cell. Each counts in the progress for so many terms.
fn sum(
    cell: &Cell,
    (inspiral, timeline): (&Inspiral, &Timeline<f64>),
    places: &[f64],
    (pace, terms): (&Pace, f64),
) -> Result<Vec<Sample>, Error> {
    let mass_ratio = inspiral.units.mass_ratio.to_f64();
    let shares = in_parallel(places.len().div_ceil(SHARE), pace.options, |share| {
        let places = &places[share * SHARE..places.len().min((share + 1) * SHARE)];
        pace.add(synthesis::seconds(places.len(), terms));
        Ok(cell.samples(places, timeline, mass_ratio))
    })?;
    Ok(shares.concat())
}
