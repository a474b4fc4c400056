//! A picture of a waveform.

use super::Waveform;
use crate::plot::{Figure, Panel, Series};

/// A picture is not wider than this many columns of pixels.
const COLUMNS: usize = 1500;

/// The lowest and the highest sample of each column, in their order, which draw the same picture as all of them.
fn thinned(t: &[f64], h: &[f64]) -> Vec<(f64, f64)> {
    let length = t.len().div_ceil(COLUMNS);
    let extremes = |first: usize| {
        let (places, by_height) = (first..t.len().min(first + length), |a: &usize, b: &usize| h[*a].total_cmp(&h[*b]));
        let mut both: Vec<usize> =
            places.clone().min_by(by_height).into_iter().chain(places.max_by(by_height)).collect();
        both.sort_unstable();
        both.dedup();
        both
    };
    (0..t.len()).step_by(length.max(1)).flat_map(extremes).map(|place| (t[place], h[place])).collect()
}

impl Waveform {
    /// h₊ and h× against the time.
    pub fn figure(&self, title: &str) -> Figure {
        let time = if self.in_seconds { "retarded time in seconds" } else { "retarded time in M" };
        let axes = Panel::new(time, if self.has_distance { "strain" } else { "strain times r/μ" }).title(title);
        Figure::new([axes
            .with(Series::line("h₊", thinned(&self.t, &self.h_plus)))
            .with(Series::line("h×", thinned(&self.t, &self.h_cross)))])
    }
}
