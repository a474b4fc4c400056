//! The time-domain solution.

use crate::support::{float, modulus};
use emri_flux::{Complex, ErrorKind, Field, Options, Region, field};
use emri_flux_harness::reference::{self, Orbit};
use emri_flux_harness::rug;

fn at(
    (p, e): (&str, &str),
    multipole: (u32, i32),
    (t, r): (&str, &str),
    side: Option<Region>,
    digits: u32,
) -> Result<Field, emri_flux::Error> {
    let [p, e, t, r] = [p, e, t, r].map(|text| text.parse().unwrap());
    field((&p, &e), multipole, (&t, &r), side, &Options::digits(digits))
}

fn value(z: &Complex) -> rug::Complex {
    rug::Complex::from((float(z.re.as_str()), float(z.im.as_str())))
}

#[test]
fn jumps_at_the_particle_converge_exponentially_to_those_of_the_source() {
    // Both parities, with and without a static mode.
    for (orbit, l, m) in
        [(("10", "0.2"), 2, 2), (("8.5", "0.15"), 2, -1), (("12", "0.1"), 2, 0), (("1e4", "0.1"), 3, 0)]
    {
        let truth =
            reference::jumps(&Orbit::parse(orbit.0, orbit.1).unwrap(), l, m, &"1.2".parse().unwrap(), 30).unwrap();
        let (t, r) = (format!("{:.32e}", truth.particle.t), format!("{:.32e}", truth.particle.r));
        let modes = [6, 12, 24].map(|digits| {
            let [outside, inside] = [Region::Outside, Region::Inside]
                .map(|side| at(orbit, (l as u32, m), (&t, &r), Some(side), digits).unwrap());
            for (outside, inside, jump) in
                [(&outside.psi, &inside.psi, &truth.psi), (&outside.dpsi_dr, &inside.dpsi_dr, &truth.dpsi_dr)]
            {
                let allowed = (modulus(&value(outside)) + modulus(&value(inside))) * 10f64.powi(1 - digits as i32);
                assert!(
                    modulus(&(value(outside) - value(inside) - jump)) < allowed,
                    "l = {l}, m = {m}, {digits} digits"
                );
                assert!(modulus(jump) > allowed * 1000);
            }
            outside.modes
        });
        // Four times the digits take at most four times the harmonics.
        assert!(modes[0] < modes[2] && modes[2] <= 4 * modes[0], "{modes:?}");
    }
}

#[test]
fn the_side_follows_the_particle() {
    // The particle starts at periastron, p/(1 + e) = 8, and at t = 160 is near apastron, p/(1 − e) = 40/3.
    let side = |t, r| at(("10", "0.25"), (2, 2), (t, r), None, 4).map(|field| field.side);
    assert_eq!([side("0", "9"), side("160", "9"), side("-1e9", "2.1")], [Ok("outside"), Ok("inside"), Ok("inside")]);
    assert_eq!(side("0", "8").unwrap_err().kind(), ErrorKind::Refused);
}

#[test]
fn far_away_a_circular_orbit_gives_its_one_amplitude() {
    let mode = emri_flux::mode(&"10".parse().unwrap(), &"0".parse().unwrap(), 2, 2, 0, &Options::digits(20)).unwrap();
    let far = at(("10", "0"), (2, 2), ("0", "1e30"), None, 20).unwrap();
    assert!((modulus(&value(&far.psi)) / modulus(&value(&mode.c_plus.unwrap())) - 1u32).abs() < 1e-17);
}
