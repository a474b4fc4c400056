//! Other programs that change a store during a run, and file systems without locks.

use crate::support::{Folder, HEADER, record};
use emri_flux::grid::{self, Plan, Progress};
use emri_flux::{Error, Options};
use std::fs;

const ORBITS: usize = 6;

/// Runs a grid into the store `s`, and calls `disturb` once so many orbits are computed.
fn run_disturbed(folder: &Folder, after: usize, disturb: impl FnOnce(&Folder)) -> Result<Progress, Error> {
    let (options, mut disturb) = (Options::digits(6), Some(disturb));
    let orbits = grid::product(&grid::values("1e4..6e4:6").unwrap(), &[0.into()]).unwrap();
    let mut job = Plan::new(&folder.path("s"), orbits, &options)?.start()?;
    while let Some(task) = job.next_task() {
        let flux = task.orbit().flux(&options);
        job.complete(task, flux)?;
        if let Some(disturb) = disturb.take_if(|_| job.progress().computed == after) {
            disturb(folder);
        }
    }
    job.finish()
}

fn rename_over(folder: &Folder, text: &str) {
    fs::rename(folder.write("new", text), folder.path("s")).unwrap();
}

#[test]
fn results_outlive_every_way_of_changing_the_store() {
    let ways: [fn(&Folder); 7] = [
        |folder| rename_over(folder, &folder.read("s")),
        |folder| rename_over(folder, HEADER),
        |folder| drop(folder.write("s", HEADER)),
        |folder| drop(folder.write("s", "")),
        |folder| drop(folder.write("s", folder.read("s").trim_end())),
        |folder| drop(folder.write("s", folder.read("s").replace("modes", "m0des"))),
        |folder| fs::remove_file(folder.path("s")).unwrap(),
    ];
    for (way, disturb) in ways.into_iter().enumerate() {
        for after in [2, ORBITS] {
            let folder = Folder::new();
            let progress = run_disturbed(&folder, after, disturb).unwrap();
            assert_eq!(grid::read(&folder.path("s")).unwrap().len(), ORBITS, "way {way}, after {after}");
            assert!(matches!(&progress.warnings[..], [warning] if warning.contains("changed the store")), "way {way}");
        }
    }
}

#[test]
fn what_the_other_program_added_stays() {
    let folder = Folder::new();
    run_disturbed(&folder, 2, |folder| rename_over(folder, &(HEADER.to_owned() + &record("10", "0", 9, false))))
        .unwrap();
    assert_eq!(grid::read(&folder.path("s")).unwrap().len(), ORBITS + 1);
}

#[test]
fn a_grid_that_loses_an_earlier_orbit_does_not_report_success() {
    let folder = Folder::new();
    folder.write("s", HEADER.to_owned() + &record("1e4", "0", 9, false));
    let error = run_disturbed(&folder, 2, |folder| rename_over(folder, HEADER)).unwrap_err();
    assert!(error.to_string().contains("has lost 1 of"), "{error}");
    assert_eq!(grid::read(&folder.path("s")).unwrap().len(), ORBITS - 1);
}

#[test]
fn results_are_saved_beside_a_file_that_is_no_longer_a_store() {
    let folder = Folder::new();
    let error = run_disturbed(&folder, 2, |folder| rename_over(folder, "my notes\n")).unwrap_err();
    assert!(error.to_string().contains("s.rescued"), "{error}");
    assert_eq!((folder.read("s").as_str(), grid::read(&folder.path("s.rescued")).unwrap().len()), ("my notes\n", 3));
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn a_file_system_without_locks_gets_a_warning_and_the_results() {
    use crate::support::Outcome;
    let folder = Folder::new();
    folder.write("flock.c", "#include <errno.h>\nint flock(int file, int how) { errno = ENOSYS; return -1; }\n");
    let mut compiler = std::process::Command::new("cc");
    Outcome::of(compiler.args(["-shared", "-fPIC", "flock.c", "-o", "flock.so"]).current_dir(folder.path("")))
        .expect(0, "");
    for command in ["grid --p 1e4,2e4 --e 0 --store s", "merge s --store merged"] {
        Outcome::of(folder.command(command).env("LD_PRELOAD", folder.path("flock.so"))).expect(0, "has no locks");
    }
    assert_eq!(grid::read(&folder.path("merged")).unwrap().len(), 2);
}
