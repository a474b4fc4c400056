//! The source integrand off the real ψ axis, whose size there bounds the error of its sum over samples.
//!
//! That size comes from the exact phase ωt − mφ and a WKB form of the radial solution, at eight values of Re ψ.

use super::shape::Shape;
use super::whirl;
use crate::accuracy::{Size, Tolerance};
use crate::number::{Complex, Field, LANES, PerLane, Real, Rough};
use crate::quadrature::{Growth, HEIGHTS};
use crate::spectrum::Side;
use core::f64::consts::PI;

/// Keeps cosh σ within range. A narrower strip only makes the bounds safer.
const WIDEST: f64 = 60.0;
/// The distance of the third turning point in the eccentric anomaly below which the elliptic map is used.
const WHIRLING: f64 = 0.15;
/// The tolerance at which anomalies are compared.
const TYPICAL: Tolerance = Tolerance::of_bits(100.0);

#[derive(Clone, Copy)]
struct Line {
    time: PerLane,
    angle: PerLane,
    /// |Im r*|.
    tortoise: PerLane,
    /// |r − 1 + √(r(r − 2))|/2, whose l-th power is the size of the static solution, and its logarithm.
    radius: PerLane,
    log_radius: PerLane,
    /// log |dt/dψ/(r f)²|, up to a constant.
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
    pub omega: f64,
}

fn modulus(z: Complex<Rough>) -> PerLane {
    z.norm().sqrt().to_lanes()
}

/// The principal square root, for z off the negative axis.
fn root(z: Complex<Rough>) -> Complex<Rough> {
    let sum = z + z.norm().sqrt();
    sum * (sum.re * 2).sqrt().recip()
}

impl Shape {
    /// p/r, f, dφ/dψ and (dt/dψ)/p^(3/2) on the line Im ψ = σ.
    fn off_axis(&self, sigma: f64, half: Complex<Rough>) -> [Complex<Rough>; 4] {
        let number = Rough::splat;
        let (cosh, sinh) = (number(libm::cosh(sigma / 2.0)), number(libm::sinh(sigma / 2.0)));
        let (sine, cosine) =
            (Complex::new(half.im * cosh, half.re * sinh), Complex::new(half.re * cosh, -half.im * sinh));
        let [sine, _, unwinding] = match self.whirl {
            Some(complement) => whirl::unwind(number(complement), (sine, cosine), root),
            None => [sine, cosine, Complex::int(1)],
        };
        let versine = sine.square() * 2;
        let inverse = (-versine * number(self.beta) + number(1.0 + self.beta)).recip();
        let rise = versine * inverse * number(self.e * (1.0 - self.beta));
        let closeness = -rise + number(1.0 + self.e);
        let f = closeness * number(-2.0 / self.p) + 1;
        let room = rise * number(2.0 / self.p) + number(self.separation / self.p);
        let angle_rate = inverse * unwinding * number(libm::sqrt(1.0 - self.beta * self.beta)) / root(room);
        let scale = libm::sqrt((1.0 - (2.0 + 2.0 * self.e) / self.p) * (1.0 - (2.0 - 2.0 * self.e) / self.p));
        [closeness, f, angle_rate, angle_rate * number(scale) / (closeness.square() * f)]
    }

    /// Im ψ where |cos χ| = 1 + `excess`/e, without the elliptic map. `beta` is β, or −β on the side of apastron.
    fn distance(&self, excess: f64, beta: f64) -> f64 {
        let divisor = self.e * (1.0 - beta) - beta * excess;
        let cosine = (excess + self.e * (1.0 - beta)) / divisor;
        // cosh σ − 1.
        let lift = if cosine > 0.0 { excess * (1.0 + beta) / divisor } else { -cosine - 1.0 };
        2.0 * libm::asinh(libm::sqrt(lift.abs() / 2.0))
    }

    /// The singularities nearest to the axis are the third turning point and r = ∞.
    fn half_width(&self) -> f64 {
        match self.whirl {
            // Singularities line the edge of this strip, between the values of Re ψ that are looked at, so keep clear of it.
            Some(complement) => 0.7 * whirl::half_width(complement),
            None if self.e == 0.0 => WIDEST,
            None => {
                self.distance(self.separation / 2.0, self.beta).min(self.distance(1.0 - self.e, -self.beta)).min(WIDEST)
            }
        }
    }
}

impl Strip {
    fn new(shape: &Shape) -> Self {
        let half_width = shape.half_width();
        // A whirling orbit changes only on its short excursion to apastron.
        let place = |fraction: f64| if shape.whirl.is_some() { fraction * (2.0 - fraction) } else { fraction };
        let half_angle = PerLane::from_fn(|lane| PI / 2.0 * place(lane as f64 / (LANES - 1) as f64));
        let half =
            Complex::new(Rough::from_lanes(half_angle.map(libm::cos)), Rough::from_lanes(half_angle.map(libm::sin)));
        let (mut time, mut angle, mut below) = (PerLane::splat(0.0), PerLane::splat(0.0), 0.0);
        let lines = HEIGHTS.map(|height| {
            // Im t and Im φ by two-point Gauss rules on the way up.
            let (sigma, step) = (height * half_width, (height - below) * half_width);
            for node in [0.211_324_865_405_187_1, 0.788_675_134_594_812_9] {
                let [.., angle_rate, time_rate] = shape.off_axis(sigma - node * step, half);
                time = time + time_rate.re.to_lanes() * (step / 2.0 * shape.p * libm::sqrt(shape.p));
                angle = angle + angle_rate.re.to_lanes() * (step / 2.0);
            }
            below = height;
            let [closeness, f, _, time_rate] = shape.off_axis(sigma, half);
            let r = closeness.recip() * Rough::splat(shape.p);
            let tortoise = r.im.to_lanes().zip((r.re - 2).to_lanes(), |im, re| (im + 2.0 * libm::atan2(im, re)).abs());
            let radius = modulus(r * (root(f) + 1) - 1) * 0.5;
            let log_source = modulus(time_rate * (closeness / f).square()).map(libm::log);
            Line { time, angle, tortoise, radius, log_radius: radius.map(libm::log), log_source }
        });
        Self { half_width, lines }
    }

    /// The anomaly that needs the fewest samples for a few typical modes, with its strip.
    pub fn best(shape: Shape) -> (Shape, Self) {
        let periastron = shape.angular_velocity(shape.inner());
        let candidate = |beta: f64, whirl: Option<f64>| {
            let shape = Shape { beta, whirl, ..shape };
            let strip = Self::new(&shape);
            let typical = [(2, 2, 2.0), (3, 1, 12.0), (8, 8, 20.0)].map(|(l, m, pace)| Harmonic {
                l,
                m,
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
        let speed = line.radius * (mode.omega.abs() / order);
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
        let mut on_axis = 0.0;
        for (index, line) in self.lines.iter().enumerate() {
            let size = Self::barrier(line, mode, log_wavenumber) * sign
                + line.log_radius * 0.5
                + line.tortoise * mode.omega.abs()
                + line.log_source;
            let phase = line.time * mode.omega - line.angle * f64::from(mode.m);
            if index == 0 {
                on_axis = size.highest();
            }
            above[index] = Size::e_to((size - phase).highest() - on_axis);
            below[index] = Size::e_to((size + phase).highest() - on_axis);
        }
        Growth { half_width: self.half_width, above, below }
    }

    /// A mode's amplitude at infinity, up to a factor that depends on l alone.
    pub fn amplitude(&self, mode: Harmonic) -> Size {
        let tunnelling = Size::e_to(Self::barrier(&self.lines[0], mode, Self::log_wavenumber(mode)).highest());
        tunnelling * self.growth(mode, Side::Infinity).survival()
    }
}
