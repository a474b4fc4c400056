//! What the columns of an orbit file mean, and the flags that say what the file does not.

use crate::support::{Folder, Outcome};

fn list(text: &str, flags: &str) -> Outcome {
    let folder = Folder::new();
    folder.write("orbits", text);
    folder.run(&format!("grid --orbits orbits --list {flags}"))
}

#[track_caller]
fn assert_lists(text: &str, flags: &str, expected: &str) {
    let Outcome { code, stdout, stderr } = list(text, flags);
    assert_eq!((code, stdout.as_str(), stderr.as_str()), (Some(0), expected, ""), "{text:?} {flags}");
}

#[track_caller]
fn assert_refused(text: &str, flags: &str, causes: &[&str]) {
    let outcome = list(text, flags);
    let is_named = causes.iter().all(|cause| outcome.stderr.contains(cause));
    assert!(outcome.code == Some(2) && is_named && outcome.stdout.is_empty(), "{text:?} {flags}: {outcome:?}");
}

#[test]
fn spin_and_inclination_are_read_under_their_usual_names() {
    for header in [
        "a,p,e,x",
        "A,P,E,X",
        "Spin,p,ecc,x_I",
        "a/M,p/M,e,cos(I)",
        "a*,p0,e0,x0",
        "chi,p [GM/c^2],e (-),xI0",
        "$\\hat{a}$,p (in units of M),e,$x_{inc}$",
        "# black hole spin (a/M), semi-latus rectum, eccentricity, cos(inclination)",
        "# 1:a 2:p 3:e 4:x",
        "a,p,e,x,inclination (deg),Y,E,L,Q",
    ] {
        assert_lists(&format!("{header}\n0.9,10,0.1,-0.5\n"), "", "a,p,e,x\n0.9,10,0.1,-0.5\n");
    }
    assert_lists("p,e\n10,0.1\na,p,e\n0.9,12,0\n", "", "a,p,e,x\n0,10,0.1,1\n0.9,12,0,1\n");
    assert_lists("     a   p    e\n0  0.9  10  0.1\n", "", "a,p,e,x\n0.9,10,0.1,1\n");
}

#[test]
fn a_column_that_could_change_the_orbit_is_named_with_the_way_out() {
    for name in [
        "inclination",
        "iota",
        "theta_inc",
        "Y",
        "y",
        "i",
        "cos(iota)",
        "x (deg)",
        "1-x",
        "z_max",
        "Q",
        "Lz",
        "prograde",
        "θ",
        "initial x",
        "thetaMin",
    ] {
        let text = format!("a,p,e,{name}\n0.9,10,0.1,0.5\n");
        assert_refused(&text, "", &[&format!("\"{name}\""), "--columns"]);
        assert_lists(&text, "--columns a,p,e", "a,p,e,x\n0.9,10,0.1,1\n");
    }
    for name in ["q", "J", "a (km)", "a_1", "-a", "primary spin", "spinBH", "bh_a", "a value", "Kerr"] {
        assert_refused(&format!("{name},p,e\n0.9,10,0.1\n"), "", &[&format!("\"{name}\""), "spin"]);
    }
    for name in ["p (km)", "p [m]", "p/r_s", "p in AU", "log p", "log10(p)", "1/p", "p-6", "r_p", "semi-major axis"] {
        assert_refused(&format!("{name},e\n10,0.1\n"), "", &[&format!("\"{name}\""), "semi-latus rectum"]);
        assert_refused(&format!("# {name}  e\n10 0.1\n"), "", &[name, "--columns"]);
    }
    for name in ["e (%)", "e%", "e^2", "e²", "1-e", "e_t", "energy"] {
        assert_refused(&format!("p,{name}\n10,0.1\n"), "", &[&format!("\"{name}\""), "eccentricity"]);
        assert_refused(&format!("# p {name}\n10 0.1\n"), "--e 0", &[name]);
    }
    assert_refused("p,e\n10,0.1\np (km),e\n1000,0.1\n", "", &["line 3", "km"]);
}

#[test]
fn a_capital_e_is_the_eccentricity_only_without_e_and_angular_momentum() {
    assert_lists("p,E\n8,0.3\n", "", "p,e\n8,0.3\n");
    assert_lists("p,E,e\n8,0.95,0.3\n", "", "p,e\n8,0.3\n");
    for name in ["L", "L_z", "J", "angular momentum"] {
        assert_refused(&format!("p,E,{name}\n8,0.95,3.6\n"), "", &["\"E\""]);
    }
}

#[test]
fn titles_comments_and_units_cannot_contradict_what_is_read() {
    for (text, cause) in [
        ("p,e\nkm,-\n1000,0.1\n", "p in km"),
        ("p e\n(M) (%)\n1000 0.5\n", "e in %"),
        ("# p is in km\np e\n1000 0.1\n", "p in km"),
        ("# column 1: semi-major axis\n# column 2: e\n10 0.1\n", "semi-major axis"),
        ("# radius Edot\n10 6e-5\n", "radius Edot"),
        ("# p flux\n10 6e-5\n", "--e"),
        ("# a = 0.9\np e\n10 0.1\n", "--a"),
        ("Fluxes for spin 0.9\np e\n10 0.1\n", "--a"),
        ("10 0.1\n# a/M=0.5\n10 0.1\n", "--a"),
        ("# inclination: 30\n10 0.1\n", "--x"),
        ("# retrograde orbits\na p e\n0.9 10 0.1\n", "--x"),
    ] {
        assert_refused(text, "", &[cause]);
    }
    assert_lists("# a = 0.9\np e\n10 0.1\n", "--a 0.9", "a,p,e,x\n0.9,10,0.1,1\n");
}

#[test]
fn flags_name_the_columns_and_supply_the_elements_that_a_file_lacks() {
    assert_refused("0.9 10 0.1 1 6e-5\n", "", &["--columns"]);
    for (text, flags) in [
        ("0.9 10 0.1 -1 6e-5 1e-7\n", "--columns a,p,e,x"),
        ("7\t0.1\t\t10\tnan\n", "--columns _,e,_,p --a 0.9 --x -1"),
        ("Table 1\nn;r;flux\n7;10;6,5e-5\nn;r;flux\n", "--columns -,p --a 0.9 --e 0.1 --x -1"),
        ("10,6.5e-5\n", "--columns p --a 0.9 --e 0.1 --x -1"),
        ("10\n", "--a 0.9 --e 0.1 --x -1"),
        ("a p Edot\n0.9 10 6e-5\n", "--e 0.1 --x -1"),
        ("[(0.9, 10, 0.1, -1)]", "--columns a,p,e,x"),
    ] {
        assert_lists(text, flags, "a,p,e,x\n0.9,10,0.1,-1\n");
    }
    assert_lists("p\n10\n12\n", "--e 0,0.1", "p,e\n10,0\n10,0.1\n12,0\n12,0.1\n");
    list("10\t0\t1e-5\n11\t0\t1e-5\n12\t\t1e-5\n", "--columns p,e").expect(2, "line 3: e is missing");
}

#[test]
fn flags_that_leave_doubt_are_refused() {
    for (text, flags, cause) in [
        ("a,p,e\n0.9,10,0.1\n", "--a 0.5", "both give a"),
        ("10 0.1\n", "--columns p,e --e 0", "both give e"),
        ("10 0.1\n", "--e 0", "not just one number"),
        ("10 0.1\n", "--columns p", "--e"),
        ("10 0.1\n", "--columns a,e", "must be p"),
        ("10 0.1\n", "--columns p,p", "twice"),
        ("10 0.1\n", "--columns p,iota", "\"iota\""),
        ("10,5\n", "--columns p --e 0", "decimal mark"),
        ("10 0.1\n", "--columns p,e,x", "expected 3 columns"),
    ] {
        assert_refused(text, flags, &[cause]);
    }
}

#[test]
fn a_list_warns_of_impossible_orbits() {
    let outcome = list("a,p,e\n0.9,4,0.1\n0,4,0.1\n1.5,20,0\n0,4,0\n", "--json").expect(0, "");
    assert_eq!(outcome.json()["orbits"].as_array().unwrap().len(), 4);
    let warned: Vec<_> = outcome.stderr.lines().map(|line| line.split_once(": a =").unwrap().0).collect();
    assert_eq!(warned, ["warning: line 3", "warning: line 4"]);
}
