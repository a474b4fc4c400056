//! Real kills, full files and rival runs. Each must end in the very lines that an undisturbed run writes.

use crate::support::{BINARY, Folder, Outcome};
use emri_flux::Options;
use emri_flux::grid::Plan;
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;
use std::time::Duration;

const GRID: &str = "grid --p 1e6..4e7:40 --e 0.05,0.1 --digits 30 --threads 2 --store s --json";
const ORBITS: usize = 80;

static UNDISTURBED: LazyLock<Vec<String>> = LazyLock::new(|| {
    let folder = Folder::new();
    folder.ok(GRID);
    folder.sorted_lines("s")
});

fn whole_lines(folder: &Folder) -> String {
    let text = std::fs::read_to_string(folder.path("s")).unwrap_or_default();
    text[..text.rfind('\n').map_or(0, |at| at + 1)].to_owned()
}

fn spawn(folder: &Folder) -> Child {
    folder.command(GRID).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// Waits until the store has so many lines, or the run has ended.
fn wait_for_lines(folder: &Folder, child: &mut Child, lines: usize) {
    for _ in 0..1_000_000 {
        if whole_lines(folder).lines().count() >= lines || child.try_wait().unwrap().is_some() {
            return;
        }
        std::thread::sleep(Duration::from_micros(300));
    }
    child.kill().unwrap();
    panic!("the run hangs");
}

#[track_caller]
fn assert_resumes(folder: &Folder) {
    let before = whole_lines(folder);
    let summary = folder.ok(GRID).json();
    assert!(folder.read("s").starts_with(&before));
    assert_eq!(summary["computed"], ORBITS - before.lines().count().saturating_sub(1));
    assert_eq!(folder.sorted_lines("s"), *UNDISTURBED);
}

#[test]
fn a_run_that_is_killed_again_and_again_loses_and_repeats_nothing() {
    let folder = Folder::new();
    let mut killed_at_work = 0;
    for more_lines in [0, 1, 1, 2, 1, 3, 5, 1, 8] {
        let before = whole_lines(&folder);
        let mut child = spawn(&folder);
        wait_for_lines(&folder, &mut child, before.lines().count() + more_lines);
        child.kill().unwrap();
        child.wait().unwrap();
        let after = whole_lines(&folder);
        assert!(after.starts_with(&before));
        killed_at_work += usize::from((1..=ORBITS).contains(&after.lines().count()));
    }
    assert!(killed_at_work > 0);
    assert_resumes(&folder);
}

#[test]
fn an_interrupt_stops_cleanly() {
    let folder = Folder::new();
    // Far more work than can end before the signal arrives.
    let long = "grid --p 1e6..2e6:4000 --e 0.1 --digits 30 --threads 1 --store s --force";
    let mut child = folder.command(long).stderr(Stdio::piped()).spawn().unwrap();
    wait_for_lines(&folder, &mut child, 2);
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    let stored = emri_flux::grid::read(&folder.path("s")).unwrap().len();
    assert_eq!(output.status.code(), Some(130));
    assert!(String::from_utf8_lossy(&output.stderr).contains(&format!("stopped with {stored} computed")));
    assert_eq!(folder.read("s").lines().count(), 1 + stored);
}

/// A limit on the size of files makes a write stop short and then fail, just as a full disk does.
fn run_with_little_room(folder: &Folder, preparation: &str) -> Outcome {
    let script = format!("{preparation}; ulimit -f 8; exec \"$0\" {GRID}");
    Outcome::of(Command::new("sh").args(["-c", &script, BINARY]).current_dir(folder.path("")))
}

#[test]
fn a_full_disk_is_reported_and_leaves_whole_lines() {
    let folder = Folder::new();
    run_with_little_room(&folder, "trap '' XFSZ").expect(1, "the same command resumes");
    assert!(folder.read("s").ends_with("}\n") && folder.read("s").lines().count() > 2);
    assert_resumes(&folder);
}

#[test]
fn a_run_that_dies_in_the_middle_of_a_line_resumes() {
    let folder = Folder::new();
    assert_eq!(run_with_little_room(&folder, "ulimit -c 0").code, None, "the limit's signal kills the run");
    assert!(folder.read("s").len().is_multiple_of(512), "the last line stops at the limit");
    assert_resumes(&folder);
}

#[test]
fn a_locked_store_refuses_writers_and_serves_readers() {
    let folder = Folder::new();
    let job = Plan::new(&folder.path("s"), [], &Options::default()).unwrap().start().unwrap();
    let before = folder.read("s");
    folder.run(GRID).expect(1, "another run is writing");
    folder.run("merge s --store s").expect(1, "another run is writing");
    folder.ok("export s");
    assert_eq!(folder.ok(&format!("{GRID} --dry-run")).json()["remaining"], ORBITS);
    assert_eq!(folder.read("s"), before);
    drop(job);
    folder.ok("merge s --store s");
}

#[test]
fn runs_that_start_together_cannot_damage_the_store() {
    let folder = Folder::new();
    for child in [spawn(&folder), spawn(&folder), spawn(&folder)] {
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() || String::from_utf8_lossy(&output.stderr).contains("another run is writing"));
    }
    assert_eq!(folder.sorted_lines("s"), *UNDISTURBED);
}
