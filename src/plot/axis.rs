//! The range of an axis, and the labels of its ticks.

use super::text::superscript;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;
use std::ops::Range;

/// Ticks of these sizes are written out. Others leave their power of ten to the axis's label.
const PLAIN_SIZES: Range<f64> = 1e-2..1e5;

pub(super) struct Axis {
    /// In units of `unit`, since plotters finds no ticks in a range as small as a strain's.
    pub range: Range<f64>,
    pub most_ticks: usize,
    pub label: String,
    pub unit: f64,
    decimals: usize,
}

impl Axis {
    /// An axis round `values`. If they are all whole, so are its ticks.
    pub fn new(label: &str, values: impl Iterator<Item = f64> + Clone, most_ticks: usize) -> Self {
        let range = padded_range(values.clone());
        let whole_numbers = (range.end.floor() - range.start.ceil() + 1.0) as usize;
        let are_whole = { values }.all(|value| value.fract() == 0.0);
        let most_ticks = if are_whole { most_ticks.min(whole_numbers.max(1)) } else { most_ticks };
        let size = range.start.abs().max(range.end.abs());
        let power = if PLAIN_SIZES.contains(&size) { 0 } else { size.log10().floor() as i32 };
        let label = match power {
            0 => label.to_owned(),
            _ => format!("{label} (× 10{})", superscript(&power.to_string())),
        };
        let unit = 10f64.powi(power);
        let mut axis = Self { range: range.start / unit..range.end / unit, most_ticks, label, unit, decimals: 0 };
        let ticks = axis.ticks();
        let step = if let [first, second, ..] = ticks[..] { second - first } else { axis.range.end - axis.range.start };
        // Steps are 1, 2 or 5 times a power of ten, give or take rounding.
        axis.decimals = (-(1.01 * step).log10().floor()) as usize;
        axis
    }

    pub fn ticks(&self) -> Vec<f64> {
        RangedCoordf64::from(self.range.clone()).key_points(self.most_ticks)
    }

    pub fn tick_label(&self, value: f64) -> String {
        let is_zero = value.abs() < 1e-6 * (self.range.end - self.range.start);
        format!("{:.*}", self.decimals, if is_zero { 0.0 } else { value }).replace('-', "−")
    }
}

/// A range round the values that is never empty, nor too narrow for `f64` to place ticks in.
fn padded_range(values: impl Iterator<Item = f64>) -> Range<f64> {
    let (low, high) =
        values.fold(None, |ends, v| Some(ends.map_or((v, v), |(a, b)| (v.min(a), v.max(b))))).unwrap_or((0.0, 1.0));
    let size = low.abs().max(high.abs());
    let pad = match high - low {
        _ if size < 1e-290 => 1.0,
        span if span < 1e-9 * size => 0.05 * size,
        span => 0.04 * span,
    };
    low - pad..high + pad
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(values: [f64; 2]) -> String {
        let axis = Axis::new("v", values.into_iter(), 6);
        axis.ticks().iter().fold(axis.label.clone(), |text, &tick| format!("{text} {}", axis.tick_label(tick)))
    }

    #[test]
    fn ticks_share_their_decimals_and_their_power_of_ten() {
        assert_eq!(labels([0.96, 1.04]), "v 0.96 0.98 1.00 1.02 1.04");
        assert_eq!(labels([-2e-21, 2e-21]), "v (× 10⁻²¹) −2 −1 0 1 2");
        assert_eq!(labels([2.0, 4.0]), "v 2 3 4");
    }
}
