//! Large grids, and large wrong files.

use crate::support::{Folder, HEADER};
use emri_flux::Options;
use emri_flux::grid::{Axes, OrbitFile, Plan, values};
use emri_flux::kerr;
use std::io::{self, Read};

#[test]
fn messages_are_capped_and_the_rest_counted() {
    let folder = Folder::new();
    folder.write("orbits", format!("p,e\n1000,0\n{}", "10,oops\n".repeat(5000)));
    folder.write("damaged", format!("{HEADER}{}", "junk\n".repeat(5000)));
    for (command, code, count) in [
        ("grid --orbits orbits --list", 2, "4950 more lines"),
        ("grid --p 1..2:5000 --e 0.1 --list", 0, "4950 more orbits"),
        ("grid --p 1..2:5000 --e 0.1 --store s", 2, "5000 orbits were left out"),
        ("export damaged", 0, "4950 more lines"),
        ("merge damaged --store s", 0, "4950 more lines"),
    ] {
        assert!(folder.run(command).expect(code, count).stderr.lines().count() <= 52, "{command}");
    }
}

#[test]
fn an_overlong_line_is_refused_before_its_end() {
    let mut line = io::repeat(b'1').take(200 << 20);
    assert!(OrbitFile::read(&mut line).unwrap_err().to_string().contains("one orbit a line"));
    assert!(line.limit() > 100 << 20);
    let row = "10,0.1,".repeat(100_000);
    assert!(OrbitFile::read(row.as_bytes()).unwrap_err().to_string().contains("one orbit a line"));
    assert_eq!(OrbitFile::read("{10,0.1},".repeat(100_000).as_bytes()).unwrap().orbits.len(), 100_000);
}

#[test]
fn shared_forecasts_refuse_the_same_orbits_and_give_about_the_same_time() {
    let mut axes = Axes::default();
    axes.a = values("0,0.9,1,1e-101").unwrap();
    axes.p = values("2..14:25,6.2000000000001,1e3,1e61").unwrap();
    axes.e = values("0,1e-400,0.1..0.13:4,0.96").unwrap();
    axes.x = values("-1,0,1,1.00000000000000000001").unwrap();
    let (orbits, mut options) = (axes.orbits().unwrap(), Options::digits(6));
    options.force = true;
    let single: Vec<f64> =
        orbits.iter().flat_map(|orbit| kerr::estimate_seconds(&orbit.elements(), &options)).collect();
    let plan = Plan::new(&Folder::new().path("s"), orbits, &options).unwrap();
    assert_eq!(plan.progress().remaining, single.len());
    let ratio = plan.seconds() / single.iter().sum::<f64>();
    assert!(ratio != 1.0 && (0.8..1.25).contains(&ratio), "{ratio}");
}
