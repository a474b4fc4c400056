use crate::support::Folder;
use emri_flux::grid::{self, Shard};
use emri_flux::{ErrorKind, Number};
use std::collections::BTreeSet;

fn texts(list: &str) -> String {
    grid::values(list).unwrap().iter().map(Number::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn even_ranges_are_exact() {
    assert_eq!(texts("0..0.4:5"), "0 0.1 0.2 0.3 0.4");
    assert_eq!(texts("20..10:5"), "20 17.5 15 12.5 10");
    assert_eq!(texts("7, 0..1/2:4"), "7 0 1/6 1/3 1/2");
    assert_eq!(texts("1e20..2e20:3,0..2e-9:3"), "1e20 1.5e20 2e20 0 1e-9 2e-9");
    assert_eq!(texts("6..6.00000000000000000000000002:3").split(' ').nth(1), Some("6.00000000000000000000000001"));
}

#[test]
fn logarithmic_ranges_between_powers_of_ten_are_exact() {
    assert_eq!(texts("1e10..1e12:5:log"), "1e10 10^10.5 1e11 10^11.5 1e12");
    assert_eq!(texts("1e-5..0.1:5:LOG"), "1e-5 1e-4 0.001 0.01 0.1");
    assert_eq!(texts("10^(-39/8)..10^-4.625:3:log"), "10^(-39/8) 10^(-19/4) 10^-4.625");
    assert_eq!(texts("10..100:4:log"), "10 10^(4/3) 10^(5/3) 100");
}

#[test]
fn other_logarithmic_ranges_have_twelve_digits() {
    assert_eq!(texts("8..64:4:log"), "8 16 32 64");
    // √200 = 10 √2.
    assert_eq!(texts("10..20:3:log"), "10 14.1421356237 20");
}

#[test]
fn bad_ranges_name_their_fault() {
    for (list, cause) in [
        ("10..20", "FROM..TO:COUNT"),
        ("10:1:20", "FROM..TO:COUNT"),
        ("0...5:3", "FROM..TO:COUNT"),
        ("10..20:3:cubic", "FROM..TO:COUNT"),
        ("10..20:0.5", "whole number"),
        ("10..20:1", "from 2 up"),
        ("10..20:99999999999", "more than"),
        ("0..0.1:5:log", "positive"),
        ("7..7.00000000001:9:log", "too close"),
        ("ten..20:3", "ten"),
    ] {
        let error = grid::values(list).unwrap_err();
        assert!(error.kind() == ErrorKind::Refused && error.to_string().contains(cause), "{list}: {error}");
    }
    let many = grid::values("10..20:1001").unwrap();
    assert!(grid::product(&many, &many).is_err());
}

#[test]
fn the_papers_grid_is_one_command() {
    let listed = Folder::new().ok("grid --p 1e10..1e35:51:log --e 0,1e-5..0.1:32:log --list").stdout;
    let lines: Vec<&str> = listed.lines().collect();
    // 51 values of p times 33 of e, as in the paper's `sec:newPN`. The exponent of e steps by 4/31 from −5.
    assert_eq!(lines.len(), 1 + 1683);
    assert_eq!(lines[..4], ["p,e", "1e10,0", "1e10,1e-5", "1e10,10^(-151/31)"]);
    assert_eq!([lines[34], lines[1683]], ["10^10.5,0", "1e35,0.1"]);
}

#[test]
fn shards_part_a_grid_evenly_whatever_its_order() {
    let orbits = grid::product(&grid::values("10..20:8").unwrap(), &grid::values("0..0.3:4").unwrap()).unwrap();
    let names = |orbits: Vec<grid::Orbit>| orbits.iter().map(|x| format!("{} {}", x.p, x.e)).collect::<BTreeSet<_>>();
    let mut all = BTreeSet::new();
    for index in 1..=4 {
        let shard: Shard = format!("{index}/4").parse().unwrap();
        let part = shard.select(orbits.clone());
        assert_eq!(part.iter().filter(|orbit| orbit.e.to_string() == "0.3").count(), 2, "the dear orbits are shared");
        assert_eq!(part.len(), 8);
        assert_eq!(names(part.clone()), names(shard.select(orbits.iter().rev().chain(&orbits).cloned().collect())));
        all.extend(names(part));
    }
    assert_eq!(all, names(orbits));
    for bad in ["0/4", "5/4", "1/0", "3", "-1/4"] {
        assert!(bad.parse::<Shard>().is_err(), "{bad}");
    }
}
