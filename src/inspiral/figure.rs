//! A picture of an inspiral.

use super::{Inspiral, State};
use crate::plot::{Figure, Panel, Series};

const POINTS: usize = 400;

impl Inspiral {
    /// p and the frequencies against the time, and e and x against p.
    pub fn figure(&self, title: &str) -> Figure {
        let states = self.outline(POINTS);
        let line = |label: &str, point: fn(&State<f64>) -> (f64, f64)| Series::line(label, states.iter().map(point));
        let (time, frequency) = match self.units.seconds {
            Some(_) => ("t in seconds", "frequency in hertz"),
            None => ("t in M", "angular frequency in 1/M"),
        };
        let frequencies = Panel::new(time, frequency)
            .with(line("azimuthal", |at| (at.t, at.frequency_phi.abs())))
            .with(line("polar", |at| (at.t, at.frequency_theta)))
            .with(line("radial", |at| (at.t, at.frequency_r)));
        Figure::new([
            Panel::new(time, "p in M").title(title).with(line("", |at| (at.t, at.p))),
            frequencies,
            Panel::new("p in M", "eccentricity e").with(line("", |at| (at.p, at.e))),
            Panel::new("p in M", "x, the cosine of the inclination").with(line("", |at| (at.p, at.x))),
        ])
    }
}
