//! Forecasts against the work that the solvers count as they run. No clock is read.

use crate::support::{Counted, on_large_stack, orbit, wide};
use emri_flux::{Equation, ErrorKind, Options};
use emri_flux_harness::kernel::NamedOrbit;
use emri_flux_kernel::flux::{
    Band, Estimate, Event, Indices, Region, Request, Solver, kerr_mode_seconds, mode_seconds,
};
use emri_flux_kernel::number::Backend;
use emri_flux_kernel::radial::{Method, Problem, WORKSPACE_WORDS};
use std::sync::{Arc, Mutex};

fn request(digits: u32, horizon: bool) -> Request {
    let mut request = Request::digits(digits);
    request.horizon = horizon;
    request
}

/// The docs promise a factor of about three.
fn assert_foreseen(cases: Vec<(String, f64, Counted)>) {
    let table: Vec<_> =
        cases.iter().map(|(name, forecast, done)| format!("{name}: {forecast:.2e} for {:.2e}", done.0)).collect();
    eprintln!("{}", table.join("\n"));
    assert!(cases.iter().all(|(_, forecast, done)| (1.0 / 3.0..3.0).contains(&(forecast / done.0))));
}

#[test]
fn totals_are_foreseen() {
    on_large_stack(|| {
        let cases = [
            ("10", "0.5", 10, true),
            ("7.001", "0.5", 5, false),
            ("3.5", "0", 8, true),
            ("30", "0.8", 6, false),
            ("1e4", "0.2", 30, true),
            ("1e20", "0.1", 100, false),
        ];
        let run = |(p, e, digits, horizon)| {
            let (orbit, request, mut done) = (orbit(p, e), request(digits, horizon), Counted::default());
            let Estimate { seconds, workspace_words, .. } = Estimate::new(&orbit, &request, Backend::best()).unwrap();
            Solver::new(&orbit, Backend::best(), &mut vec![0; workspace_words])
                .observed_total(&request, &mut done)
                .unwrap();
            (format!("p = {p}, e = {e}"), seconds, done)
        };
        assert_foreseen(cases.map(run).into());
    });
}

#[test]
fn totals_and_modes_with_spin_are_foreseen() {
    on_large_stack(|| {
        let cases = [
            (["0.9", "6", "0.3", "1"], 8),
            (["0.99", "1.8", "0.1", "1"], 4),
            (["0.7", "12", "0.7", "-1"], 6),
            (["0.9", "1e20", "0.1", "1"], 80),
            (["0.9", "10", "0.2", "0.7"], 6),
            (["0.9", "7", "0", "0"], 10),
            (["0.5", "12", "0.5", "-0.3"], 3),
            (["0.9", "1e10", "0.1", "0.5"], 40),
        ];
        let run = |([a, p, e, x], digits): ([&str; 4], u32)| {
            let (named, request, backend) = (NamedOrbit::new(a, p, e, x), request(digits, true), Backend::best());
            let (orbit, mode) = (named.orbit().unwrap(), Indices { l: 5, m: 3, k: 0, n: if e == "0" { 0 } else { 9 } });
            let Estimate { seconds, workspace_words, .. } = Estimate::new(&orbit, &request, backend).unwrap();
            let (mut of_total, mut of_mode) = (Counted::default(), Counted::default());
            Solver::new(&orbit, backend, &mut vec![0; workspace_words])
                .observed_total(&request, &mut of_total)
                .unwrap();
            let (mode_seconds, words) = kerr_mode_seconds(&orbit, &request, backend, mode).unwrap();
            Solver::new(&orbit, backend, &mut vec![0; words]).kerr_mode(&request, mode, &mut of_mode).unwrap();
            [(format!("flux {named}"), seconds, of_total), (format!("mode {named}"), mode_seconds, of_mode)]
        };
        assert_foreseen(cases.into_iter().flat_map(run).collect());
    });
}

#[test]
fn modes_are_foreseen() {
    on_large_stack(|| {
        let cases = [
            ("10", "0.5", (2, 2, 1), 100),
            ("8", "0.9", (9, -3, 400), 16),
            ("1e10", "0.05", (2, 2, 1), 200),
            ("3.01", "0", (500, 500, 0), 30),
        ];
        let run = |(p, e, mode, digits)| {
            let (orbit, request, mut done) = (orbit(p, e), request(digits, true), Counted::default());
            let (seconds, words) = mode_seconds(&orbit, &request, Backend::best(), mode).unwrap();
            Solver::new(&orbit, Backend::best(), &mut vec![0; words]).observed_mode(&request, mode, &mut done).unwrap();
            (format!("p = {p}, e = {e}"), seconds, done)
        };
        assert_foreseen(cases.map(run).into());
    });
}

#[test]
fn fields_are_foreseen_at_any_radius() {
    on_large_stack(|| {
        let cases = [
            ("10", "0.2", (2, 2), "1e120", Region::Outside, 16),
            ("10", "0.2", (2, 2), "1e120", Region::Inside, 16),
            ("10", "0.7", (8, 8), "100", Region::Outside, 16),
            ("1e20", "0.1", (2, 1), "3", Region::Inside, 40),
            ("1e6", "0.3", (3, 0), "1e7", Region::Outside, 40),
        ];
        let run = |(p, e, (l, m), r, region, digits)| {
            let (orbit, request, mut done) = (orbit(p, e), request(digits, false), Counted::default());
            let mut event = Event::new(Band { l, m }, &wide("50"), &wide(r));
            event.region = Some(region);
            let (seconds, words) = event.seconds(&orbit, &request, Backend::best()).unwrap();
            let mut workspace = vec![0; words];
            let mut solver = Solver::new(&orbit, Backend::best(), &mut workspace);
            solver.field(&request, (l, m), (&event.t, &event.r), event.region, &mut done).unwrap();
            (format!("p = {p}, r = {r}, {region:?}"), seconds, done)
        };
        assert_foreseen(cases.map(run).into());
    });
}

#[test]
fn radial_solutions_are_foreseen() {
    on_large_stack(|| {
        let cases = [
            (2, "0.5", "10", 200, Method::Auto),
            (200, "10", "1e120", 16, Method::Auto),
            (2, "30", "2.001", 30, Method::Auto),
            (300, "0.1", "5", 16, Method::Auto),
            (3, "1e-30", "1e20", 60, Method::Taylor),
            (2, "0.01", "100", 300, Method::Auto),
            (4, "0.3", "10", 60, Method::Mst),
        ];
        let run = |(l, omega, r, digits, method)| {
            let (mut problem, mut done) = (Problem::new(l, &wide(omega), &wide(r)), Counted::default());
            problem.method = method;
            problem.solve(digits, &mut vec![0; WORKSPACE_WORDS], &mut done).unwrap();
            problem.nu(digits, &mut [], &mut done).unwrap();
            (format!("l = {l}, omega = {omega}, r = {r}"), problem.seconds(digits).unwrap(), done)
        };
        assert_foreseen(cases.map(run).into());
    });
}

#[test]
fn a_mode_a_field_and_a_radial_solution_show_progress_and_stop_on_request() {
    let [p, e, omega, r] = ["10", "0.5", "100", "1e120"].map(|text| text.parse().unwrap());
    type Call<'a> = &'a dyn Fn(&Options) -> Option<emri_flux::Error>;
    let calls: [Call; 3] = [
        &|options| emri_flux::mode(&p, &e, 2, 2, 1, options).err(),
        &|options| emri_flux::field((&p, &e), (2, 2), (&p, &r), None, options).err(),
        &|options| emri_flux::radial(Equation::Zerilli, 2000, &omega, &r, options).err(),
    ];
    for call in calls {
        let (mut options, heard) = (Options::digits(300), Arc::new(Mutex::new(Vec::new())));
        let (cancel, shared) = (options.cancel.clone(), heard.clone());
        options.force = true;
        options.progress = Some(Arc::new(move |done| {
            let mut heard = shared.lock().unwrap();
            heard.push(done);
            if heard.len() == 5 {
                cancel.cancel();
            }
        }));
        assert_eq!(call(&options).unwrap().kind(), ErrorKind::Cancelled);
        let heard = heard.lock().unwrap();
        assert!(heard.len() == 5 && heard.is_sorted_by(|a, b| a < b) && heard[4] < 0.5, "{heard:?}");
    }
}
