//! A picture of an inspiral.

use super::{Inspiral, State};
use crate::plot::{Figure, Panel, Series};

const POINTS: usize = 400;
/// A relative change below this is no more than rounding.
const ROUNDING: f64 = 1e-12;
const SIZE: &str = "semi-latus rectum p, in M";

impl Inspiral {
    /// p and the frequencies against the time, and e and x against p unless they stay as they are.
    pub fn figure(&self, title: &str) -> Figure {
        let states = self.outline(POINTS);
        let line = |label: &str, point: fn(&State<f64>) -> (f64, f64)| Series::line(label, states.iter().map(point));
        let changes = |element: fn(&State<f64>) -> f64| {
            states.iter().any(|at| (element(at) - element(&states[0])).abs() > ROUNDING * element(at).abs())
        };
        let (time, frequency) = match self.units.seconds {
            Some(_) => ("time t, in seconds", "frequency, in Hz"),
            None => ("time t, in M", "frequency Ω, in 1/M"),
        };
        let mut panels = vec![Panel::new(time, SIZE).with(line("", |at| (at.t, at.p)))];
        if changes(|at| at.e) {
            panels.push(Panel::new(SIZE, "eccentricity e").with(line("", |at| (at.p, at.e))));
        }
        if changes(|at| at.x) {
            panels.push(Panel::new(SIZE, "cosine of the inclination, x").with(line("", |at| (at.p, at.x))));
        }
        // Without spin the polar frequency lies on the azimuthal one.
        let frequencies = Panel::new(time, frequency)
            .with(line("azimuthal", |at| (at.t, at.frequency_phi.abs())))
            .with(line("polar", |at| (at.t, at.frequency_theta)).dashed())
            .with(line("radial", |at| (at.t, at.frequency_r)));
        panels.push(if panels.len() == 2 { frequencies.wide() } else { frequencies });
        Figure::new(panels).title(title)
    }
}
