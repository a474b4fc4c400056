//! The source integrand off the real ψ axis, whose size there bounds the error of its sum over samples.
//!
//! That size comes from the exact phase ωt − mφ − kθ̃ and a WKB form of the radial solution, at eight values of Re ψ.
//! θ̃ is the mean polar phase, which only inclined orbits have.

use super::shape::{OffAxis, Shape, WHIRLING};
use crate::accuracy::{Size, Tolerance};
use crate::number::{Complex, LANES, PerLane, Real, Rough};
use crate::quadrature::{Growth, HEIGHTS, fourier};
use crate::spectrum::Side;
use core::f64::consts::PI;

/// The tolerance at which anomalies are compared.
const TYPICAL: Tolerance = Tolerance::of_bits(100.0);

/// What the strip needs to know of the spacetime.
pub(super) trait Spacetime {
    fn rates(&self, at: &OffAxis) -> Rates<Complex<Rough>>;

    /// What the waves meet at a point where t has the given rate.
    fn surroundings(&self, at: &OffAxis, rates: &Rates<Complex<Rough>>) -> Surroundings;

    /// The highest angular velocity of the orbit.
    fn fastest(&self) -> f64;

    /// 1, or −1 if φ falls along the orbit.
    fn sense(&self) -> i32 {
        1
    }
}

/// The rates of t/p^(3/2), φ and θ̃ in ψ, or the imaginary parts of t, φ and θ̃ themselves.
#[derive(Clone, Copy)]
pub(super) struct Rates<V> {
    pub time: V,
    pub angle: V,
    pub polar: V,
}

#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    /// The imaginary parts of r* and of ∫ a dr/Δ.
    pub tortoise: PerLane,
    pub twist: PerLane,
    /// |r − 1 + √Δ|/2, whose l-th power is the size of the static solution.
    pub radius: PerLane,
    /// The rest of the integrand's size, up to a constant.
    pub source: PerLane,
}

#[derive(Clone, Copy)]
struct Line {
    phases: Rates<PerLane>,
    waves: Surroundings,
    log_radius: PerLane,
    log_source: PerLane,
}

#[derive(Clone)]
pub(crate) struct Strip {
    /// The distance from the real axis to the nearest singularity.
    pub half_width: f64,
    lines: [Line; HEIGHTS.len()],
}

/// A mode, as the bounds see it.
#[derive(Clone, Copy)]
pub(crate) struct Harmonic {
    pub l: u32,
    pub m: i32,
    pub k: i32,
    pub omega: f64,
}

impl Strip {
    fn new(shape: &Shape, spacetime: &dyn Spacetime) -> Self {
        let half_width = shape.half_width();
        // A whirling orbit changes only on its short excursion to apastron.
        let place = |fraction: f64| if shape.whirl.is_some() { fraction * (2.0 - fraction) } else { fraction };
        let half_angle = PerLane::from_fn(|lane| PI / 2.0 * place(lane as f64 / (LANES - 1) as f64));
        let half =
            Complex::new(Rough::from_lanes(half_angle.map(libm::cos)), Rough::from_lanes(half_angle.map(libm::sin)));
        let zero = PerLane::splat(0.0);
        let (mut phases, mut below) = (Rates { time: zero, angle: zero, polar: zero }, 0.0);
        let lines = HEIGHTS.map(|height| {
            // Their imaginary parts by two-point Gauss rules on the way up.
            let (sigma, step) = (height * half_width, (height - below) * half_width);
            for node in [0.211_324_865_405_187_1, 0.788_675_134_594_812_9] {
                let rates = spacetime.rates(&shape.off_axis(sigma - node * step, half));
                let gain = |rate: Complex<Rough>| rate.re.to_lanes() * (step / 2.0);
                phases = Rates {
                    time: phases.time + gain(rates.time) * (shape.p * libm::sqrt(shape.p)),
                    angle: phases.angle + gain(rates.angle),
                    polar: phases.polar + gain(rates.polar),
                };
            }
            below = height;
            let at = shape.off_axis(sigma, half);
            let waves = spacetime.surroundings(&at, &spacetime.rates(&at));
            Line { phases, waves, log_radius: waves.radius.map(libm::log), log_source: waves.source.map(libm::log) }
        });
        Self { half_width, lines }
    }

    /// The anomaly that needs the fewest samples for a few typical modes, with its strip.
    pub(super) fn best(shape: Shape, spacetime: &dyn Spacetime) -> (Shape, Self) {
        let periastron = spacetime.fastest();
        let candidate = |beta: f64, whirl: Option<f64>| {
            let shape = Shape { beta, whirl, ..shape };
            let strip = Self::new(&shape, spacetime);
            let typical = [(2, 2, 2.0), (3, 1, 12.0), (8, 8, 20.0)].map(|(l, m, pace)| Harmonic {
                l,
                m: m * spacetime.sense(),
                k: 0,
                omega: pace * periastron,
            });
            let cost: f64 = typical.iter().map(|&mode| strip.growth(mode, Side::Infinity).samples(TYPICAL)).sum();
            (cost, shape, strip)
        };
        // atanh β steps from the eccentric anomaly toward anomalies that linger at periastron, while that gains.
        let eccentric = -libm::atanh(shape.e);
        let mut best = candidate(-shape.e, None);
        let nearest = shape.distance(shape.separation / 2.0, -shape.e);
        if nearest < WHIRLING {
            best = candidate(-shape.e, Some(libm::tanh(nearest / 2.0)));
        }
        for step in (1..20).take_while(|_| shape.e > 0.0 && nearest >= WHIRLING) {
            let next = candidate(libm::tanh(eccentric + f64::from(step) * shape.e / 4.0), None);
            if !(next.0 < best.0) {
                break;
            }
            best = next;
        }
        (best.1, best.2)
    }

    /// log of the radial solution's size on a line; zero in the wave zone.
    #[inline(always)]
    fn barrier(line: &Line, mode: Harmonic, log_wavenumber: f64) -> PerLane {
        let order = f64::from(mode.l) + 0.5;
        let speed = line.waves.radius * (mode.omega.abs() / order);
        // log v + 0.307 (1 − v²) follows Debye's √(1 − v²) − acosh(1/v).
        let depth = line.log_radius + log_wavenumber + (speed * speed - 1.0) * -0.307;
        depth.zip(speed, |depth, speed| if speed < 1.0 { depth * order } else { 0.0 })
    }

    fn log_wavenumber(mode: Harmonic) -> f64 {
        libm::log(mode.omega.abs().max(1e-300) / (f64::from(mode.l) + 0.5))
    }

    /// The integrand of the wave that leaves at `side`, which has X⁻ for infinity and X⁺ for the horizon.
    pub fn growth(&self, mode: Harmonic, side: Side) -> Growth {
        let (sign, log_wavenumber) = (if side == Side::Infinity { 1.0 } else { -1.0 }, Self::log_wavenumber(mode));
        let [mut above, mut below] = [[Size::ONE; HEIGHTS.len()]; 2];
        let (mut on_axis, m, k) = (0.0, f64::from(mode.m), f64::from(mode.k));
        for (index, line) in self.lines.iter().enumerate() {
            let size = Self::barrier(line, mode, log_wavenumber) * sign
                + line.log_radius * 0.5
                + (line.waves.tortoise * mode.omega - line.waves.twist * m).map(f64::abs)
                + line.log_source;
            let phase = line.phases.time * mode.omega - line.phases.angle * m - line.phases.polar * k;
            if index == 0 {
                on_axis = size.highest();
            }
            above[index] = Size::e_to((size - phase).highest() - on_axis);
            below[index] = Size::e_to((size + phase).highest() - on_axis);
        }
        Growth { half_width: self.half_width, above, below }
    }

    /// How many terms the Fourier series of the orbit's rates need.
    pub(super) fn fourier_terms(&self, tolerance: Tolerance) -> usize {
        fourier::terms(self.half_width, tolerance)
    }

    /// How much the rounding of a phase grows for each turn: sine series are long where the strip is narrow.
    pub fn sharpness(&self) -> f64 {
        1.0 + 0.5 / (self.half_width * self.half_width)
    }

    /// A mode's amplitude at infinity, up to a factor that depends on l alone.
    pub fn amplitude(&self, mode: Harmonic) -> Size {
        let tunnelling = Size::e_to(Self::barrier(&self.lines[0], mode, Self::log_wavenumber(mode)).highest());
        tunnelling * self.growth(mode, Side::Infinity).survival()
    }
}
