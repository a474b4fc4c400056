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
    /// h₊ above h×, against the time. In one panel, many cycles of one would hide the other.
    pub fn figure(&self, title: &str) -> Figure {
        let time = if self.in_seconds { "retarded time, in seconds" } else { "retarded time, in M" };
        let panel = |name: &str, h: &[f64]| {
            let strain = if self.has_distance { name.to_owned() } else { format!("{name} r/μ") };
            Panel::new(time, &strain).wide().with(Series::line("", thinned(&self.t, h)))
        };
        Figure::new([panel("h₊", &self.h_plus), panel("h×", &self.h_cross)]).title(title)
    }
}
