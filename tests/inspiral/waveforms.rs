//! h₊ and h×.

use crate::support::{assert_close, elements, number, plan, solve};
use emri_flux::inspiral::End;
use emri_flux::waveform::{self, Accuracy, Times, View, Waveform};
use emri_flux::{Basis, Binary, Number, Options, kerr};
use std::f64::consts::{PI, TAU};

fn view(theta: f64, phi: f64) -> View {
    View::new(Number::from_f64(theta).unwrap(), Number::from_f64(phi).unwrap())
}

fn sampled(orbit: [&str; 4], view: &View, times: Vec<f64>, digits: u32) -> Waveform {
    waveform::of_geodesic(&elements(orbit), None, view, &Times::Listed(times), &Options::digits(digits)).unwrap()
}

/// The root mean square of the difference, relative to that of `truth`.
fn mismatch(own: &Waveform, truth: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (mut miss, mut size) = (0.0, 0.0);
    for ((plus, cross), truth) in own.h_plus.iter().zip(&own.h_cross).zip(truth) {
        (miss, size) =
            (miss + (plus - truth.0).powi(2) + (cross - truth.1).powi(2), size + truth.0.powi(2) + truth.1.powi(2));
    }
    (miss / size).sqrt()
}

fn pairs(waves: &Waveform) -> impl Iterator<Item = (f64, f64)> {
    waves.h_plus.iter().copied().zip(waves.h_cross.iter().copied())
}

#[test]
fn a_wide_orbit_has_the_quadrupole_waveform() {
    let (p, e, theta, phi): (f64, f64, f64, f64) = (1e20, 0.4, 1.1, 0.4);
    for x in [0.6f64, -1.0] {
        // Kepler's orbit, from periastron at its highest point.
        let (height, anomalies) = ((1.0 - x * x).sqrt(), [0.0f64, 0.7, 2.0, 4.5, 40.0]);
        let in_space =
            |[along, across]: [f64; 2]| [x.abs() * along, if x < 0.0 { -across } else { across }, height * along];
        let axes = [[theta.cos() * phi.cos(), theta.cos() * phi.sin(), -theta.sin()], [-phi.sin(), phi.cos(), 0.0]];
        let seen = |vector| axes.map(|axis| axis.iter().zip(in_space(vector)).map(|(a, b)| a * b).sum::<f64>());
        let quadrupole = |anomaly: f64| {
            let closeness = 1.0 - e * anomaly.cos();
            let [cosine, sine] = [(anomaly.cos() - e) / closeness, (1.0 - e * e).sqrt() * anomaly.sin() / closeness];
            let (n, v) = (seen([cosine, sine]), seen([-sine, e + cosine]));
            // h = 2 d²(xᵢxⱼ)/dt² = 4 (vᵢvⱼ − nᵢnⱼ/r).
            let h = |i: usize, j: usize| 4.0 * (v[i] * v[j] - n[i] * n[j] * (1.0 + e * cosine)) / p;
            ((h(1, 1) - h(0, 0)) / 2.0, -h(0, 1))
        };
        let times = anomalies.map(|anomaly| (anomaly - e * anomaly.sin()) * (p / (1.0 - e * e)).powf(1.5));
        let waves = sampled(["0.9", "1e20", "0.4", &x.to_string()], &view(theta, phi), times.into(), 9);
        assert!(mismatch(&waves, anomalies.map(quadrupole).into_iter()) < 1e-8, "x = {x}: {waves:?}");
    }
}

#[test]
fn the_power_in_a_waveform_is_the_flux() {
    // Gauss's rule in cos θ. A long mean over time under a Hann window stands for that over the phases and φ.
    let nodes = [
        (0.238_619_186_083, 0.467_913_934_573),
        (0.661_209_386_466, 0.360_761_573_048),
        (0.932_469_514_203, 0.171_324_492_379),
    ];
    let (orbit, count) = (["0.9", "16", "0.15", "0.6"], 8000);
    let times: Vec<f64> = (0..count).flat_map(|i| [0.0, 0.01].map(|later| 23.0 * f64::from(i) + later)).collect();
    let power = |cosine: f64| {
        let waves = sampled(orbit, &view(cosine.acos(), 0.0), times.clone(), 3);
        let squares = [waves.h_plus, waves.h_cross].map(|h| {
            let window = |i: usize| 1.0 - (TAU * i as f64 / f64::from(count)).cos();
            h.chunks(2).enumerate().map(|(i, pair)| window(i) * ((pair[1] - pair[0]) / 0.01).powi(2)).sum::<f64>()
        });
        (squares[0] + squares[1]) / f64::from(count) / (16.0 * PI)
    };
    // The two hemispheres get the same.
    let total: f64 = nodes.into_iter().map(|(cosine, weight)| 2.0 * TAU * weight * power(cosine)).sum();
    assert_close(total, kerr::flux(&elements(orbit), &Options::digits(6)).unwrap().energy_infinity.to_f64(), 3e-4);
}

#[test]
fn samples_and_single_times_agree_to_the_last_place() {
    for (orbit, digits) in [(["0.9", "6", "0.4", "1"], 2), (["0.5", "1e4", "0.2", "-0.3"], 8)] {
        let (view, first) = (view(2.0, -1.0), "1e40");
        let times = Times::Even { first: number(first), step: number("1e-1"), count: 21 };
        let waves = waveform::of_geodesic(&elements(orbit), None, &view, &times, &Options::digits(digits)).unwrap();
        let t = number(&format!("1{}2", "0".repeat(39)));
        let truth = waveform::at(&elements(orbit), None, &view, &t, &Options::digits(digits + 3)).unwrap();
        let Accuracy::Place(place) = waves.accuracy else { panic!("{:?}", waves.accuracy) };
        assert!(
            (waves.h_plus[20] - truth.re.to_f64()).hypot(waves.h_cross[20] + truth.im.to_f64())
                < 0.5 * 10f64.powi(place)
        );
    }
}

#[test]
fn masses_and_a_distance_give_the_strain_in_seconds() {
    let (orbit, options, mut far) = (elements(["0.5", "1e6", "0", "1"]), Options::digits(8), view(0.0, 0.0));
    let plain = waveform::at(&orbit, None, &far, &number("1e9"), &options).unwrap();
    far.distance = Some(number("2"));
    let masses = Binary::Masses { large: number("1e6"), small: number("10") };
    let strain = waveform::at(&orbit, Some(&masses), &far, &number("4.925490947641267e9"), &options).unwrap();
    // GM/c² of the Sun is 1476.625038 m, and a parsec is 3.085677581e16 m (IAU 2015 Resolutions B2 and B3).
    assert_close(strain.re.to_f64(), plain.re.to_f64() * 10.0 * 1476.625038 / (2e9 * 3.085677581e16), 1e-6);
}

#[test]
fn along_an_inspiral_it_is_that_of_each_orbit_at_its_phases() {
    let inspiral = solve(&plan(["0.8", "9", "0.3", "1"], "1e-3", End::Separatrix), 4);
    let (theta, phi) = (0.9, 0.3);
    for part in [0.2, 0.97, 0.9999] {
        let t = part * inspiral.duration();
        let times = Times::Listed(vec![t, 0.0, inspiral.duration()]);
        let waves = waveform::of_inspiral(&inspiral, &view(theta, phi), &times, 1e-2, &Options::default()).unwrap();
        let (state, mut options) = (inspiral.unrounded_at(t).unwrap(), Options::digits(5));
        options.basis = Basis::Spherical;
        let listed =
            kerr::amplitudes(&elements(["0.8", &state.p.to_string(), &state.e.to_string(), "1"]), &options).unwrap();
        let (mut plus, mut cross, mut square, mut harmonics) = (0.0, 0.0, 0.0, std::collections::HashMap::new());
        for mode in listed.modes {
            let y = *harmonics.entry((mode.l, mode.m)).or_insert_with(|| {
                kerr::harmonic((mode.l, mode.m), &number("0"), Some(&number("0.9")), &options)
                    .unwrap()
                    .value
                    .unwrap()
                    .s
                    .to_f64()
            });
            let (sine, cosine) =
                (f64::from(mode.m) * (phi - state.phi_phi) - f64::from(mode.n) * state.phi_r).sin_cos();
            let (re, im) = (y * mode.strain.re.to_f64(), y * mode.strain.im.to_f64());
            (plus, cross, square) =
                (plus + re * cosine - im * sine, cross - re * sine - im * cosine, square + re * re + im * im);
        }
        let Accuracy::Tolerance { amplitudes, .. } = waves.accuracy else { panic!("{:?}", waves.accuracy) };
        // One sample can be out by a few times the root mean square.
        assert!(
            amplitudes <= 1e-2
                && (waves.h_plus[0] - plus).hypot(waves.h_cross[0] - cross) < 2.0 * amplitudes * square.sqrt()
        );
    }
}

#[test]
fn a_slow_inspiral_has_the_waveform_of_its_geodesic() {
    for x in ["0.5", "-0.5"] {
        let (orbit, times): (_, Vec<f64>) = (["0.9", "20", "0.2", x], (0..300).map(|i| 31.0 * f64::from(i)).collect());
        let inspiral = solve(&plan(orbit, "1e-12", End::Time(number("1e4"))), 6);
        let waves =
            waveform::of_inspiral(&inspiral, &view(1.0, 2.0), &Times::Listed(times.clone()), 1e-3, &Options::default())
                .unwrap();
        assert!(mismatch(&waves, pairs(&sampled(orbit, &view(1.0, 2.0), times, 4))) < 1e-3);
    }
}

#[test]
fn nothing_jumps_when_an_orbit_tilts_through_the_pole() {
    // Orbits that pass the pole on either side differ by half a turn round the axis. Only the first changes sides.
    let [crossing, staying] = [("1e-9", 0.5), ("-1e-9", 0.5 + PI)].map(|(x, phi)| {
        let inspiral = solve(&plan(["0.9", "40", "0", x], "0.1", End::P(number("30"))), 7);
        let times =
            Times::Even { first: number("0"), step: number("1000"), count: (inspiral.duration() / 1000.0) as usize };
        waveform::of_inspiral(&inspiral, &view(1.0, phi), &times, 1e-4, &Options::default()).unwrap()
    });
    assert!(mismatch(&crossing, pairs(&staying)) < 3e-4);
}
