//! Spheroidal harmonics.

use emri_flux_harness::{
    reference::{
        Exact,
        kerr::{HarmonicValue, harmonic, harmonic_at},
    },
    rug::Float,
};

use crate::{assert_digits, exact, pi, real};

fn at(l: i32, m: i32, a_omega: &str, theta: &Float, digits: u32) -> HarmonicValue {
    harmonic_at(l, m, &exact(a_omega), &Exact::try_from(theta).unwrap(), digits).unwrap()
}

/// ₋₂Y₂₂ = √(5/64π) (1 + cos θ)² and ₋₂Y₂₁ = √(5/16π) sin θ (1 + cos θ).
#[test]
fn without_spin_they_are_spherical() {
    let (sin, cos) = real("1").sin_cos(real("0"));
    let size = (real("5/16") / pi()).sqrt();
    assert_digits(at(2, 2, "0", &real("1"), 31).s, (cos.clone() + 1u32).square() * &size / 2u32, 30);
    assert_digits(at(2, 1, "0", &real("1"), 31).s, (cos + 1u32) * sin * &size, 30);
    assert_digits(at(2, 1, "0", &real("0"), 31).ds, size * 2u32, 30);
    let spherical = harmonic(5, -1, &exact("0"), 30).unwrap();
    assert_digits(spherical.lambda, 28, 30);
    assert_eq!(Vec::from_iter(spherical.coefficients), [(5, real("1"))]);
}

/// S″ + cot θ S′ = [c² sin²θ − 4c cos θ + (m − 2 cos θ)²/sin²θ + 2 − 2mc − λ] S, with c = aω.
#[test]
fn they_satisfy_their_equation() {
    for (l, m, a_omega) in [(2, 2, "0.7"), (3, -1, "-4"), (7, 0, "15"), (40, -33, "30")] {
        let (theta, step, c) = (real("1.1"), real("1e-18"), real(a_omega));
        let [before, here, after] = [-1, 0, 1].map(|side| at(l, m, a_omega, &(step.clone() * side + &theta), 50));
        let (sin, cos) = theta.sin_cos(real("0"));
        let lambda = harmonic(l, m, &exact(a_omega), 32).unwrap().lambda;
        let barrier = ((m - cos.clone() * 2u32) / &sin).square() + (c.clone() * &sin).square();
        let potential = barrier - c * (cos.clone() * 4u32 + 2 * m) + 2u32 - lambda;
        assert_digits((after.s - before.s) / &step / 2u32, &here.ds, 30);
        assert_digits((after.ds - before.ds) / step / 2u32 + cos / sin * here.ds, potential * here.s, 30);
    }
}

/// By Fejér's first rule in cos θ. Sturm's theorem fixes the label: the harmonic has l − max(2, |m|) nodes.
#[test]
fn they_are_normalised_and_have_the_nodes_of_their_label() {
    const SAMPLES: u32 = 48;
    for (l, m, a_omega) in [(4, 1, "3"), (6, -3, "2")] {
        let angles: Vec<Float> = (0..SAMPLES).map(|k| pi() * (2 * k + 1) / (2 * SAMPLES)).collect();
        let values: Vec<Float> = angles.iter().map(|theta| at(l, m, a_omega, theta, 17).s).collect();
        let weight = |theta: &Float| {
            let terms = (1..=SAMPLES / 2).map(|j| (theta.clone() * (2 * j)).cos() * 2u32 / (4 * j * j - 1));
            terms.fold(real("1"), |sum, term| sum - term) * 2u32 / SAMPLES
        };
        let norm = angles.iter().zip(&values).fold(real("0"), |sum, (theta, s)| sum + weight(theta) * s * s);
        assert_digits(norm * pi() * 2u32, 1, 16);
        let nodes = values.windows(2).filter(|pair| (pair[0] < 0) != (pair[1] < 0)).count();
        assert_eq!(nodes as i32, l - m.abs().max(2));
    }
}

/// At large c = aω a harmonic gathers at the poles, with λ = 2(q − m)c − (q² − m² − 3)/2 + O(1/c). For m = 2 one pole
/// has q = −1, 1, 3, … and the other q = 7, 9, …, so l = 6 and l = 7 are the first close pair.
#[test]
fn close_pairs_keep_their_labels() {
    let [_, lower, upper] = [(5, 5), (6, 7), (7, 7)].map(|(l, q)| {
        let found = harmonic(l, 2, &exact("100"), 70).unwrap();
        assert_digits(&found.lambda, 200 * (q - 2) - (q * q - 7) / 2, 3);
        assert!(found.coefficients[&l] > 0);
        found
    });
    assert!(lower.lambda < upper.lambda);
    assert_digits(&lower.lambda, &upper.lambda, 50);
    let products = lower.coefficients.iter().filter_map(|(j, b)| Some(real("1") * b * upper.coefficients.get(j)?));
    assert!(products.fold(real("0"), |sum, product| sum + product).abs() < real("1e-70"));
}
