use crate::support::{Folder, HEADER, record, sealed};
use emri_flux::grid::{self, Records};
use std::path::Path;

fn contents(store: &Path) -> Vec<String> {
    let describe = |x: &grid::Record| format!("{} {} {} {}", x.p, x.e, x.digits, x.flux.horizon.is_some());
    grid::read(store).unwrap().iter().map(describe).collect()
}

#[test]
fn reading_sorts_by_value_and_keeps_the_best_of_each_orbit() {
    let lines = [
        record("10^2", "0.1", 10, false),
        record("20", "0", 10, true),
        record("100", "1/10", 30, false),
        record("1e2", "1e-1", 20, false),
        record("20", "0", 50, false),
        record("100", "0.1000000000000000000000000000001", 10, false),
    ];
    let folder = Folder::new();
    let store = folder.write("s", HEADER.to_owned() + &lines.concat());
    let nearby = "100 0.1000000000000000000000000000001 10 false";
    assert_eq!(contents(&store), ["20 0 10 true", "20 0 50 false", "100 1/10 30 false", nearby]);
}

#[test]
fn a_store_cut_at_any_byte_keeps_its_whole_records_and_is_repaired() {
    let folder = Folder::new();
    let lines = [HEADER.to_owned(), record("10", "0", 9, false), record("11", "0", 9, true)];
    let whole = lines.concat();
    let source = folder.write("source", &whole);
    grid::merge(&[&source], &folder.path("expected")).unwrap();
    let first_end = lines[0].len() + lines[1].len();
    for cut in 0..=whole.len() {
        let store = folder.write("cut", &whole[..cut]);
        let kept = usize::from(cut + 1 >= first_end) + usize::from(cut + 1 >= whole.len());
        assert_eq!(contents(&store).len(), kept, "cut at {cut}");
        assert_eq!(grid::merge(&[&source], &store).unwrap().added, 2 - kept);
        assert_eq!(folder.read("cut"), folder.read("expected"), "cut at {cut}");
    }
}

#[test]
fn a_change_to_any_byte_of_a_record_is_noticed() {
    let folder = Folder::new();
    let first = record("10", "0.1", 9, false);
    let whole = format!("{HEADER}{first}{}", record("11", "0", 9, false));
    for at in HEADER.len()..HEADER.len() + first.len() - 1 {
        let mut bytes = whole.clone().into_bytes();
        bytes[at] ^= 1;
        let store = folder.write("s", bytes);
        assert_eq!(Records::open(&store).unwrap().damaged_lines(), [2], "byte {at}");
        assert_eq!(contents(&store), ["11 0 9 false"]);
    }
}

#[test]
fn what_editors_cat_and_power_cuts_leave_is_read() {
    let folder = Folder::new();
    let [first, second] = ["10", "11"].map(|p| format!("{HEADER}{}", record(p, "0", 9, false)));
    for text in [
        format!("{first}{second}"),
        format!("\u{feff}{first}\n{second}\n").replace('\n', "\r\n"),
        format!("{first}{second}{}", "\0".repeat(3 << 20)),
        format!("{first}{}\n{second}", "x".repeat(3 << 20)),
    ] {
        assert_eq!(contents(&folder.write("s", text)), ["10 0 9 false", "11 0 9 false"]);
    }
}

#[test]
fn an_edited_last_line_without_a_newline_is_named_and_kept() {
    let folder = Folder::new();
    folder.write("source", HEADER.to_owned() + &record("11", "0", 9, false));
    let line = record("10", "0", 9, false);
    for edited in [&line.replace("4e-400", "5e-400"), &line.replace("\"}", "}"), &line[1..], "a note"] {
        let before = format!("{HEADER}{}", edited.trim_end());
        folder.write("s", &before);
        folder.run("export s").expect(0, "s: line 2 is damaged or was edited");
        folder.run("merge source --store s").expect(0, "s: line 2 is damaged or was edited");
        assert_eq!(folder.read("s"), format!("{before}\n{}", record("11", "0", 9, false)));
    }
}

#[test]
fn a_valid_checksum_does_not_admit_impossible_values() {
    let folder = Folder::new();
    let line = record("10", "0", 9, true);
    for (good, bad) in [
        ("\"4e-400\"", "\"=cmd()\""),
        ("\"4e-400\"", "\"-1+cmd()\""),
        ("\"4e-400\"", "\"nan\""),
        ("\"4e-400\"", "\"4e99999999999\""),
        ("\"8\"", "\"@SUM(1)\""),
        ("null", "\"\""),
        ("\"1e-9\"", "\"1e-9\\n=1\""),
        ("\"10\"", "\"=10\""),
        ("a,b", "=cmd()"),
        ("a,b", "1;=cmd()"),
        ("\"digits\":9", "\"digits\":4000000000"),
        ("\"p\"", "\"a\":\"0.9\",\"p\""),
    ] {
        let store = folder.write("s", HEADER.to_owned() + &sealed(&line.replace(good, bad)));
        assert_eq!(Records::open(&store).unwrap().damaged_lines(), [2], "{bad}");
        assert_eq!(contents(&store), [""; 0]);
    }
}

#[test]
fn other_files_are_refused_and_left_alone() {
    let folder = Folder::new();
    folder.write("good", format!("{HEADER}{}", record("10", "0", 9, false)));
    for (text, cause) in [
        ("p,e\n10,0.1\n", "not an emri-flux store"),
        ("my only notes", "not an emri-flux store"),
        ("{\"format\":\"emri-flux store\",\"version\":3}\nnew", "store format 3"),
    ] {
        folder.write("other", text);
        folder.run("merge good --store other").expect(2, cause);
        folder.run("merge good other --store new").expect(2, cause);
        folder.run("export other").expect(2, cause);
        assert_eq!(folder.read("other"), text);
        assert!(!folder.path("new").exists());
    }
    folder.run("merge good --store .").expect(2, "not a plain file");
    folder.run("merge absent --store new").expect(2, "no such store");
}

#[test]
fn merging_keeps_each_orbit_once_and_names_damage() {
    let folder = Folder::new();
    folder.write("a", [HEADER, &record("10", "0", 9, false), &record("11", "0", 9, false)].concat());
    folder.write("b", [HEADER, &record("1e1", "0", 9, false), "junk\n", &record("11", "0", 20, false)].concat());
    let merged = folder.run("merge a b --store all --json").expect(0, "b: line 3 is damaged");
    assert_eq!(merged.json(), serde_json::json!({ "added": 3, "already_stored": 1 }));
    assert_eq!(contents(&folder.path("all")), ["10 0 9 false", "11 0 20 false"]);
    let before = folder.read("all");
    folder.ok("merge a all --store all");
    assert_eq!(folder.read("all"), before);
}
