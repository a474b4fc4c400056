//! ν, a radial solution, one mode and whole orbits, each from its exact input and on one thread.

use crate::timing::{Sweep, Work};
use crate::{MPFR, backends};
use emri_flux_harness::bridge::{agreeing_digits, to_complex, to_float};
use emri_flux_harness::kernel::{self, NamedOrbit};
use emri_flux_harness::reference;
use emri_flux_harness::rug::Complex;
use emri_flux_kernel::flux::{Request, Total};
use emri_flux_kernel::mst;
use emri_flux_kernel::number::{Backend, Wide, parse};
use emri_flux_kernel::orbit::Orbit;
use emri_flux_kernel::radial::{self, Equation, Method};

/// The digits of the MPFR values that judge the others.
const TRUTH_DIGITS: u32 = 1050;
/// Single values use no lanes, so they are the same on every back end.
const SCALAR: &str = "portable";

fn number(text: &str) -> Wide {
    parse(text).expect("a number")
}

fn orbit(p: &str, e: &str) -> Orbit {
    Orbit::new(&number(p), &number(e)).expect("a bound orbit")
}

/// Times the kernel on each of `codes` and then the reference, and judges them by the reference at more digits.
fn beside_reference(
    sweep: &mut Sweep,
    work: Work,
    codes: &[Backend],
    mut kernel: impl FnMut(Backend, u32) -> Complex,
    mpfr: impl Fn(u32) -> Complex,
) {
    if !sweep.wants(work) {
        return;
    }
    let truth = mpfr(TRUTH_DIGITS);
    let achieved = |_: u32, value: &Complex| agreeing_digits(value, &truth).min(TRUTH_DIGITS.into());
    for &backend in codes {
        sweep.over_digits(
            work,
            if codes.len() > 1 { backend.name() } else { SCALAR },
            |digits| kernel(backend, digits),
            achieved,
        );
    }
    sweep.over_digits(work, MPFR, mpfr, achieved);
}

fn total(orbit: &Orbit, backend: Backend, digits: u32) -> Total {
    kernel::total(orbit, &Request::digits(digits), backend).expect("a flux")
}

/// No reference reaches whole orbits at these digits, so each run is judged by the kernel's at ten digits more.
fn whole_orbit(sweep: &mut Sweep, work: Work, named: &NamedOrbit, codes: &[Backend], with_mpfr: bool) {
    if !sweep.wants(work) {
        return;
    }
    let (p, e) = (&named.p, &named.e);
    let bound = || if named.a == "0" { orbit(p, e) } else { named.orbit().expect("a bound orbit") };
    let energy = |total: Total| Complex::from(to_float(&total.infinity.energy));
    let better = |digits: u32| total(&bound(), Backend::best(), (digits + 10).min(1000));
    let truths: Vec<_> = crate::timing::DIGITS
        .iter()
        .filter(|&&digits| digits <= work.most_digits)
        .map(|&digits| (digits, better(digits)))
        .collect();
    let achieved = |digits: u32, value: &Complex| {
        let (_, truth) = truths.iter().find(|(own, _)| *own == digits).expect("a run at ten digits more");
        agreeing_digits(value, &energy(*truth)).min(-to_float(&truth.relative_error).log10().to_f64())
    };
    for &backend in codes {
        sweep.over_digits(work, backend.name(), |digits| energy(total(&bound(), backend, digits)), achieved);
    }
    let mpfr =
        |digits| reference::total_flux(&reference::Orbit::parse(p, e).expect("an orbit"), digits).expect("a flux");
    if with_mpfr {
        sweep.over_digits(
            Work { growth: work.growth + 1.0, ..work },
            MPFR,
            |digits| mpfr(digits).fluxes.energy_infinity.into(),
            achieved,
        );
    }
}

pub fn run(sweep: &mut Sweep) {
    let work = |name, growth, most_digits| Work { name, growth, most_digits };
    let exact = |text: &str| text.parse::<reference::Exact>().expect("a number");
    let (scalar, all) = ([Backend::PORTABLE], backends());
    beside_reference(
        sweep,
        work("nu: l = 2, omega = 0.5", 2.0, 1000),
        &scalar,
        |_, digits| to_complex(&mst::nu(2, &number("0.5"), digits).expect("a root").minus_l),
        |digits| reference::nu(2, &exact("0.5"), digits).expect("a root").minus_l,
    );
    let mut workspace = vec![0; radial::WORKSPACE_WORDS];
    let how = (Equation::ReggeWheeler, Method::Auto);
    // The first takes the series in powers of r, and the second Taylor steps.
    for (name, l, omega, r) in [
        ("radial: l = 2, omega = 0.01, r = 100", 2, "0.01", "100"),
        ("radial: l = 5, omega = 0.1, r = 6", 5, "0.1", "6"),
    ] {
        let ours = |_, digits| {
            let solved = radial::solve(how, l, &number(omega), &number(r), digits, &mut workspace);
            to_complex(&solved.expect("a solution").x_up)
        };
        let mpfr = |digits| {
            let solved =
                reference::radial(reference::Equation::ReggeWheeler, l as i32, &exact(omega), &exact(r), digits);
            solved.expect("a solution").x_up
        };
        beside_reference(sweep, work(name, 2.5, 1000), &scalar, ours, mpfr);
    }
    let amplitude =
        |backend, digits| kernel::mode(&orbit("1e20", "0.1"), (2, 2, 1), digits, Method::Auto, backend).ok()?.c_plus;
    let mpfr_amplitude =
        |digits| reference::mode(&reference::Orbit::parse("1e20", "0.1").ok()?, 2, 2, 1, digits).ok()?.c_plus;
    beside_reference(
        sweep,
        work("mode: (2, 2, 1), p = 1e20, e = 0.1", 2.5, 1000),
        &all,
        |backend, digits| to_complex(&amplitude(backend, digits).expect("a mode")),
        |digits| mpfr_amplitude(digits).expect("a mode"),
    );
    let without_spin = |p, e| NamedOrbit::new("0", p, e, "1");
    whole_orbit(sweep, work("orbit: p = 1e20, e = 0.1", 4.5, 400), &without_spin("1e20", "0.1"), &all, true);
    whole_orbit(sweep, work("orbit: p = 1e20, e = 0", 3.5, 1000), &without_spin("1e20", "0"), &all, true);
    whole_orbit(sweep, work("orbit: p = 10, e = 0.1", 5.0, 60), &without_spin("10", "0.1"), &all, false);
    let vectors = &all[usize::from(all.len() > 1)..];
    for (work, [p, e, x]) in [
        (work("orbit: a = 0.9, p = 1e20, e = 0.1", 4.5, 200), ["1e20", "0.1", "1"]),
        (work("orbit: a = 0.9, p = 6, e = 0.3", 5.0, 30), ["6", "0.3", "1"]),
        (work("orbit: a = 0.9, p = 1e20, e = 0.1, x = 0.7", 5.5, 100), ["1e20", "0.1", "0.7"]),
    ] {
        whole_orbit(sweep, work, &NamedOrbit::new("0.9", p, e, x), vectors, false);
    }
}
