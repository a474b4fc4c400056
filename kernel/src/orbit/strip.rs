//! The source integrand off the real ψ axis, whose size there bounds the error of its sum over samples.
//!
//! That size comes from the exact phase ωt − mφ − kθ̃ and a WKB form of the radial solution, at eight values of Re ψ.
//! θ̃ is the mean polar phase, which only inclined orbits have.

use super::shape::{OffAxis, Shape, WHIRLING};
use crate::accuracy::{Size, Tolerance, margin};
use crate::number::{Backend, Complex, LANES, PerLane, Real, Rough, greater};
use crate::quadrature::{Growth, HEIGHTS, fourier};
use crate::series::Annulus;
use crate::spectrum::Side;
use core::f64::consts::{LN_2, PI};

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

/// Something at one Re ψ, on each line.
type Column = [f64; HEIGHTS.len()];

/// What a mode meets at one Re ψ.
#[derive(Clone, Copy)]
struct Station {
    phases: Rates<Column>,
    tortoise: Column,
    twist: Column,
    radius: Column,
    log_radius: Column,
    /// log of the rest of the integrand's size.
    log_rest: Column,
}

#[derive(Clone)]
pub(crate) struct Strip {
    /// The distance from the real axis to the nearest singularity.
    pub half_width: f64,
    /// Half the least gap to the horizon anywhere on the lines, and half the greatest radius.
    pub annulus: Annulus,
    stations: [Station; LANES],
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
            (phases, spacetime.surroundings(&at, &spacetime.rates(&at)))
        });
        let stations = core::array::from_fn(|station| {
            let phase = |part: fn(&Rates<PerLane>) -> PerLane| lines.map(|(phases, _)| part(&phases).0[station]);
            let wave = |part: fn(&Surroundings) -> PerLane| lines.map(|(_, waves)| part(&waves).0[station]);
            Station {
                phases: Rates { time: phase(|of| of.time), angle: phase(|of| of.angle), polar: phase(|of| of.polar) },
                tortoise: wave(|of| of.tortoise),
                twist: wave(|of| of.twist),
                radius: wave(|of| of.radius),
                log_radius: wave(|of| of.radius.map(libm::log)),
                log_rest: wave(|of| of.source.map(libm::log) + of.radius.map(libm::log) * 0.5),
            }
        });
        let radii = lines.map(|(_, waves)| waves.radius);
        let least = radii.iter().map(|radii| radii.lowest()).fold(f64::MAX, f64::min);
        let greatest = radii.iter().map(|radii| radii.highest()).fold(0.0, f64::max);
        let annulus = Annulus {
            inner: least / margin::STRIP_RADII / 2.0 - 1.0,
            outer: greatest * margin::STRIP_RADII / 2.0 + 1.0,
        };
        Self { half_width, annulus, stations }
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

    /// The log of a mode's radial solution at a station, on a line; zero in the wave zone.
    #[inline(always)]
    fn barrier(mode: Harmonic) -> impl Fn(&Station, usize) -> f64 {
        let order = f64::from(mode.l) + 0.5;
        let wavenumber = mode.omega.abs().max(1e-300) / order;
        let log_wavenumber = Size::of(wavenumber).bits() * LN_2;
        #[inline(always)]
        move |at, line| {
            let speed = at.radius[line] * wavenumber;
            // log v + 0.307 (1 − v²) follows Debye's √(1 − v²) − acosh(1/v).
            let depth = at.log_radius[line] + log_wavenumber + 0.307 * (1.0 - speed * speed);
            // A branch here would keep the lines from being vectorised.
            f64::from_bits((depth * order).to_bits() & u64::from(speed < 1.0).wrapping_neg())
        }
    }

    /// The integrand of the wave that leaves at `side`, which has X⁻ for infinity and X⁺ for the horizon.
    #[inline(never)]
    pub fn growth(&self, mode: Harmonic, side: Side) -> Growth {
        let (sign, barrier) = (if side == Side::Infinity { 1.0 } else { -1.0 }, Self::barrier(mode));
        let (m, k) = (f64::from(mode.m), f64::from(mode.k));
        Backend::vectorised(
            #[inline(always)]
            || {
                let mut growth = Growth {
                    half_width: self.half_width,
                    above: [Size::ONE; HEIGHTS.len()],
                    below: [Size::ONE; HEIGHTS.len()],
                };
                let [mut above, mut below] = [[f64::MIN; HEIGHTS.len()]; 2];
                // Plain loops over the lines, with no branch in them, are what the compiler vectorises.
                for at in &self.stations {
                    for line in 0..HEIGHTS.len() {
                        let waves = (at.tortoise[line] * mode.omega - at.twist[line] * m).abs();
                        let size = barrier(at, line) * sign + waves + at.log_rest[line];
                        let phase =
                            at.phases.time[line] * mode.omega - at.phases.angle[line] * m - at.phases.polar[line] * k;
                        (above[line], below[line]) =
                            (greater(above[line], size - phase), greater(below[line], size + phase));
                    }
                }
                // The first line is the axis, where the phase is real.
                for line in 0..HEIGHTS.len() {
                    growth.above[line] = Size::e_to(above[line] - above[0]);
                    growth.below[line] = Size::e_to(below[line] - below[0]);
                }
                growth
            },
        )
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
        let barrier = Self::barrier(mode);
        let tunnelling = Size::e_to(PerLane::from_fn(|station| barrier(&self.stations[station], 0)).highest());
        tunnelling * self.growth(mode, Side::Infinity).survival()
    }
}
