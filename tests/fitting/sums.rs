//! `pn --coefficients` against the mode sum.

use crate::emri_flux;
use emri_flux::analysis::Separation;
use emri_flux::reproduce::{Expansion, Goal, Spin, Table};
use emri_flux::{Number, Options, kerr};
use emri_flux_asymptotics::fitting::Quantity;
use emri_flux_asymptotics::real::BigReal;

const QUANTITIES: [Quantity; 4] = [
    Quantity::EnergyInfinity,
    Quantity::AngularMomentumInfinity,
    Quantity::EnergyHorizon,
    Quantity::AngularMomentumHorizon,
];

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

#[test]
fn the_error_estimate_covers_the_true_flux_and_falls_with_the_order() {
    for [a, x] in [["0", "1"], ["0.9", "-1"], ["0.001", "1"]] {
        let (folder, spin) = (tempfile::tempdir().unwrap(), Spin::new(number(a), number(x)).unwrap());
        let expand = |quantity| {
            let mut goal = Goal::new(if spin.is_some() { 4 } else { 7 }, 4);
            (goal.quantity, goal.spin, goal.digits) = (quantity, spin.clone(), 8);
            Expansion::new(folder.path(), &goal, &Options::default()).unwrap().run(|_, _| {}).unwrap().table
        };
        let tables = QUANTITIES.map(expand);
        for (p, e, digits) in
            [("1e6", "0", 26), ("1e4", "0.001", 16), ("1000", "0.1", 10), ("20", "0.02", 6), ("100", "0.6", 5)]
        {
            let mut options = Options::digits(digits);
            options.horizon = true;
            let truth = kerr::flux(&kerr::Elements::new(number(a), number(p), number(e), number(x)), &options).unwrap();
            let truth = serde_json::to_value(truth).unwrap();
            for (table, order) in
                tables.iter().flat_map(|table| [Some(0.0), Some(1.5), None].map(|order| (table, order)))
            {
                let sum = table.evaluate(&Separation::P(number(p)), &number(e), order, 30).unwrap();
                let [ours, truth] = [sum.flux.as_str(), truth[sum.key()].as_str().unwrap()]
                    .map(|text| BigReal::parse(text, 200).unwrap());
                let (error, estimate) = (((truth - &ours) / ours).abs().to_f64(), sum.relative_error.to_f64());
                let case = format!(
                    "a = {a}, p = {p}, e = {e}, {} at {}PN: {error:e} against {estimate:e}",
                    sum.key(),
                    sum.order
                );
                assert!(error <= estimate + 10f64.powi(1 - digits as i32), "{case}");
                assert!(p != "1e6" || order.is_some() || estimate < 1e-8, "{case}");
            }
        }
    }
}

#[test]
fn a_file_is_summed_as_the_flux_that_it_belongs_to() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str| emri_flux(folder.path(), arguments);
    let write = |name: &str, bytes: &[u8]| std::fs::write(folder.path().join(name), bytes).unwrap();
    assert_eq!(run("expand --order 2 --e-power 2 --quantity energy-horizon --out .").code, 0);
    let pn = |rest: &str| run(&format!("pn --p 1e4 --e 0 --json --coefficients {rest}"));
    let sum = pn("coefficients-energy-horizon.json").json();
    // (32/5) y⁹ (1 + 4y + 172y²/7), of Tagoshi, Mano and Takasugi (1997).
    assert_eq!(sum["energy_horizon"], "6.402561572571429e-36");
    assert_eq!(sum["terms"][1]["energy_horizon"], "2.560000000000000e-39");
    assert!(run("pn --y 1e-4 --e 0 --coefficients coefficients-energy-horizon.json").stdout.contains("energy_horizon"));

    let text = std::fs::read_to_string(folder.path().join("coefficients-energy-horizon.json")).unwrap();
    write("utf16.json", &format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    // The first release wrote no name of the flux.
    write("unnamed.json", text.replace("\"quantity\"", "\"remark\"").as_bytes());
    assert_eq!((pn("utf16.json").json(), pn("unnamed.json --quantity energy-horizon").json()), (sum.clone(), sum));

    write("mixed.json", text.replacen("energy-horizon", "energy-infinity", 1).as_bytes());
    write("edited.json", text.replacen("\"exact\": \"1\"", "\"exact\": \"2\"", 1).as_bytes());
    write("twice.json", text.replacen("\"e_power\": 2", "\"e_power\": 0", 1).as_bytes());
    write("late.json", br#"[{"pn": 5, "log_power": 0, "e_power": 0, "value": "1.0e0", "digits": 2}]"#);
    write("huge.json", br#"[{"pn": 0, "log_power": 0, "e_power": 0, "value": "1e999999999", "digits": 1}]"#);
    write("empty.json", b"[]");
    for (rest, cause) in [
        ("unnamed.json", "another flux"),
        ("utf16.json --quantity energy-infinity", "not of energy-infinity"),
        ("utf16.json --order 2.5", "only through 2PN"),
        ("utf16.json --order 0.7", "order"),
        ("mixed.json", "different fluxes"),
        ("edited.json", "value and exact differ"),
        ("twice.json", "twice"),
        ("late.json", "lacks its first orders"),
        ("huge.json", "decimal number"),
        ("empty.json", "no coefficients"),
        ("absent.json", "absent.json"),
    ] {
        let outcome = pn(rest);
        assert!(outcome.code == 2 && outcome.stderr.contains(cause), "{rest}: {}", outcome.stderr);
    }
    assert!(Table::quantity_named("energy_horizon").is_ok() && Table::quantity_named("heat").is_err());
}
