//! Every output file is written whole or not at all, and never over a store.

use crate::support::{BINARY, Folder, HEADER, Outcome, record};
use emri_flux::ErrorKind;
use emri_flux::plot::Figure;
use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

const OUTPUT: &str = "out/spectrum.svg";
/// Each writes several kilobytes to `OUTPUT`.
const WRITERS: [&str; 8] = [
    "flux --p 1e4 --e 0.1 --spectrum out/spectrum.svg",
    "flux --p 1e4 --e 0.1 --plot out/spectrum.svg",
    "series f --plot out/spectrum.svg",
    "enhancement f --e 0.1 --plot out/spectrum.svg",
    "pn --p 30 --e 0 --order 1 --plot out/spectrum.svg",
    "residuals --p 1e10 --e 0 --digits 2 --plot out/spectrum.svg",
    "export source --out out/spectrum.svg",
    "export source --json --out out/spectrum.svg",
];
const REPRODUCE: &str = "reproduce --quick --out out";

fn folder() -> Folder {
    let folder = Folder::new();
    let records: String = (10..100).map(|p| record(&p.to_string(), "0", 9, true)).collect();
    folder.write("source", HEADER.to_owned() + &records);
    fs::create_dir(folder.path("out")).unwrap();
    folder
}

fn count_files(folder: &Folder, name: &str) -> usize {
    fs::read_dir(folder.path(name)).unwrap().count()
}

fn in_shell(folder: &Folder, script: &str) -> Outcome {
    Outcome::of(Command::new("sh").args(["-c", script, BINARY]).current_dir(folder.path("")))
}

#[test]
fn every_command_refuses_a_store_before_its_work() {
    for through_link in [false, true] {
        let folder = folder();
        let store = folder.read("source");
        match through_link {
            true => symlink("../source", folder.path(OUTPUT)).unwrap(),
            false => drop(folder.write(OUTPUT, &store)),
        }
        for command in WRITERS.into_iter().chain([REPRODUCE]) {
            assert_eq!(folder.run(command).expect(2, "is a store").stdout, "", "{command}");
            assert_eq!(folder.read(OUTPUT), store, "{command}");
        }
        assert_eq!(count_files(&folder, "out/orbits"), 0);
    }
}

#[test]
fn a_store_is_known_in_any_version_and_state() {
    let folder = folder();
    let line = record("10", "0", 9, false);
    for store in [
        HEADER.into(),
        b"{\"version\":\"2.1\", \"format\":\"emri-flux store\"}\n\xff anything".to_vec(),
        format!("\u{feff}\r\n{HEADER}torn").into_bytes(),
        format!("\u{feff}{HEADER}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        format!("no header\n{line}").into_bytes(),
    ] {
        let path = folder.write(OUTPUT, &store);
        assert_eq!(Figure::new([]).save(&path).unwrap_err().kind(), ErrorKind::Refused);
        assert_eq!(fs::read(path).unwrap(), store);
    }
    for other in ["", "[1]", "{\"format\":\"other\"}", &folder.ok("export source --json").stdout] {
        Figure::new([]).save(&folder.write(OUTPUT, other)).unwrap();
        assert!(folder.read(OUTPUT).starts_with("<svg"));
    }
}

#[test]
fn a_full_disk_leaves_the_old_file_and_no_part_of_the_new() {
    let folder = folder();
    let fail = |command: &str| {
        in_shell(&folder, &format!("trap '' XFSZ; ulimit -f 1; exec \"$0\" {command}")).expect(1, OUTPUT);
    };
    fail(WRITERS[0]);
    assert_eq!(count_files(&folder, "out"), 0);
    folder.write(OUTPUT, "old");
    for command in WRITERS {
        fail(command);
        assert_eq!((folder.read(OUTPUT).as_str(), count_files(&folder, "out")), ("old", 1), "{command}");
    }
    fs::rename(folder.path(OUTPUT), folder.path("target")).unwrap();
    symlink("../target", folder.path(OUTPUT)).unwrap();
    fail("export source --out out/spectrum.svg");
    assert_eq!(folder.read("target"), "old");
}

#[test]
fn links_permissions_and_streams_stay_what_they_are() {
    let folder = folder();
    let table = folder.ok("export source").stdout;
    symlink("../target", folder.path("out/link")).unwrap();
    folder.ok("export source --out out/link");
    assert_eq!(folder.read("target"), table);
    fs::set_permissions(folder.write("target", "old"), Permissions::from_mode(0o640)).unwrap();
    folder.ok("export source --out out/link");
    assert!(folder.path("out/link").is_symlink() && folder.read("target") == table);
    assert_eq!(folder.path("target").metadata().unwrap().permissions().mode() & 0o777, 0o640);

    assert_eq!(folder.ok("export source --out /dev/stdout").stdout, table);
    if cfg!(target_os = "linux") {
        in_shell(&folder, "{ echo first; \"$0\" export source --out /dev/stdout; } >log").expect(0, "");
        assert_eq!(folder.read("log"), format!("first\n{table}"));
    }
}

#[test]
fn a_name_that_cannot_be_written_fails_before_the_work() {
    let folder = folder();
    symlink("loop", folder.path("loop")).unwrap();
    for (name, cause) in [("out", "folder"), ("new/", "folder"), ("absent/x", "does not exist"), ("loop", "links")] {
        assert_eq!(folder.run(&format!("flux --p 1e4 --e 0 --spectrum {name}")).expect(1, cause).stdout, "");
    }
}
