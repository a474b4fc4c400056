use crate::support::Folder;
use emri_flux::grid::{self, Plan};
use emri_flux::{ErrorKind, Options};

const GRID: &str = "grid --p 1e3..1e5:5:log --e 0,0.01,0.1 --digits 12 --json";

fn orbits(p: &str, e: &str) -> Vec<grid::Orbit> {
    grid::product(&grid::values(p).unwrap(), &grid::values(e).unwrap()).unwrap()
}

#[test]
fn records_hold_what_flux_gives_for_any_number_of_threads() {
    let folder = Folder::new();
    for threads in [1, 3, 16] {
        folder.ok(&format!("{GRID} --horizon --threads {threads} --store {threads}"));
        assert_eq!(folder.sorted_lines(&threads.to_string()), folder.sorted_lines("1"));
    }
    let mut options = Options::digits(12);
    options.horizon = true;
    let records = grid::read(&folder.path("1")).unwrap();
    assert_eq!(records.len(), 15);
    for record in records {
        assert_eq!(record.flux, emri_flux::flux(&record.p, &record.e, &options).unwrap());
        assert_eq!((record.digits, record.program_version.as_str()), (12, env!("CARGO_PKG_VERSION")));
    }
}

#[test]
fn only_what_the_store_lacks_is_computed() {
    let folder = Folder::new();
    let counts = |arguments: &str| {
        let summary = folder.ok(&format!("grid --store new/s --json {arguments}")).json();
        ["computed", "already_stored", "repeated", "remaining"].map(|key| summary[key].as_u64().unwrap())
    };
    assert_eq!(counts("--p 1000 --e 0.1 --dry-run"), [0, 0, 0, 1]);
    assert_eq!(counts("--p 10 --e 0 --digits 1000 --dry-run"), [0, 0, 0, 1]);
    assert!(!folder.path("new").exists());
    assert_eq!(counts("--p 1000,1e3 --e 0.1 --digits 12"), [1, 0, 1, 0]);
    assert_eq!(counts("--p 10^3 --e 0 1/10 --digits 10"), [1, 1, 0, 0]);
    assert_eq!(counts("--p 1000 --e 0,0.1 --digits 12"), [1, 1, 0, 0]);
    assert_eq!(counts("--p 1000 --e 0,0.1 --digits 12 --horizon"), [2, 0, 0, 0]);
    assert_eq!(counts("--p 1000 --e 0,0.1 --digits 12"), [0, 2, 0, 0]);
    folder.write("new/s", folder.read("new/s").replace("energy_total", "energy_t0tal"));
    let repaired = folder.run("grid --store new/s --json --p 1000 --e 0 --digits 12 --horizon").expect(0, "damaged");
    assert_eq!(repaired.json()["computed"], 1);
}

#[test]
fn bad_orbits_are_named_by_line_and_stop_no_other() {
    let folder = Folder::new();
    folder.write("orbits", "p,e\n1000,0.1\n6,0.5\n\n1000,oops\n1000,1.5\n2000,0\n");
    let outcome = folder.run("grid --orbits orbits --store s --digits 8 --json").expect(2, "3 orbits were left out");
    for cause in ["line 3: p = 6, e = 0.5: ", "line 5: e = \"oops\"", "line 6: p = 1000, e = 1.5: "] {
        assert_eq!(outcome.stderr.matches(cause).count(), 1, "{outcome:?}");
    }
    assert_eq!([&outcome.json()["computed"], &outcome.json()["failed"]], [2, 3]);
    assert_eq!(grid::read(&folder.path("s")).unwrap().len(), 2);
}

#[test]
fn refused_requests_leave_no_store() {
    let folder = Folder::new();
    for (arguments, cause) in [
        ("--p 10,20 --e 0 --digits 0", "digits"),
        ("--p 10 --e -0.1", "e = -0.1"),
        ("--p 10..20:3", "--e"),
        ("--p 10 --e 0 --shard 0/4", "from 1 to N"),
        ("--orbits absent.csv", "absent.csv"),
        ("--p 10..20:60 --e 0.4..0.6:60 --digits 60 --threads 1", "--force"),
    ] {
        folder.run(&format!("grid --store s {arguments}")).expect(2, cause);
        assert!(!folder.path("s").exists());
    }
}

#[test]
fn a_fit_asks_for_circular_orbits_only_if_it_has_none() {
    let folder = Folder::new();
    folder.ok("grid --p 10..20:11 --e 0.1,0.2 --digits 16 --store s");
    folder.run("fit s --order 0").expect(1, "add e = 0");
    folder.ok("grid --p 10..20:11 --e 0 --digits 16 --store s");
    folder.run("fit s --order 0").expect(1, "wider orbits");
}

#[test]
fn merged_shards_equal_one_run() {
    let folder = Folder::new();
    folder.ok(&format!("{GRID} --store whole"));
    for shard in 1..=3 {
        assert_eq!(folder.ok(&format!("{GRID} --shard {shard}/3 --store {shard}")).json()["computed"], 5);
    }
    folder.ok(&format!("{GRID} --shard 99/99 --store empty"));
    folder.ok("merge 1 2 3 empty --store merged");
    assert_eq!(folder.sorted_lines("merged"), folder.sorted_lines("whole"));
}

#[test]
fn the_dearest_orbit_goes_first_and_a_failure_is_tried_again() {
    let folder = Folder::new();
    let (store, options) = (folder.path("s"), Options::digits(12));
    let plan = || Plan::new(&store, orbits("1e4", "0.1,0,0.6"), &options).unwrap();
    let mut job = plan().start().unwrap();
    for e in ["0.6", "0.1", "0"] {
        let task = job.next_task().unwrap();
        assert_eq!(task.orbit().e.to_string(), e);
        job.complete(task, Err(emri_flux::Error::failed("no digits"))).unwrap();
    }
    assert_eq!(job.finish().unwrap().check().unwrap_err().kind(), ErrorKind::Failed);
    assert_eq!(plan().progress().remaining, 3);
}

#[test]
fn a_plan_leaves_out_what_another_run_stored_before_it_started() {
    let folder = Folder::new();
    let (store, options) = (folder.path("s"), Options::digits(8));
    let plan = Plan::new(&store, orbits("1e4,1e5", "0"), &options).unwrap();
    grid::run(&store, orbits("1e4", "0"), &options, |_| {}).unwrap();
    let progress = plan.start().unwrap().run(|_| {}).unwrap();
    assert_eq!((progress.computed, progress.already_stored), (1, 1));
}

#[test]
fn a_cancelled_run_keeps_its_orbits_and_resumes() {
    let folder = Folder::new();
    let (store, grid) = (folder.path("s"), orbits("1e4..1e5:12", "0.01"));
    let mut options = Options::digits(12);
    options.threads = 2;
    let cancel_after_two = |progress: &grid::Progress| {
        if progress.computed >= 2 {
            options.cancel.cancel();
        }
    };
    assert_eq!(grid::run(&store, grid.clone(), &options, cancel_after_two).unwrap_err().kind(), ErrorKind::Cancelled);
    let kept = grid::read(&store).unwrap().len();
    assert!((2..12).contains(&kept));

    let mut fractions = Vec::new();
    let end = grid::run(&store, grid, &Options::digits(12), |progress| fractions.push(progress.fraction)).unwrap();
    assert_eq!((end.already_stored, end.computed, end.remaining), (kept, 12 - kept, 0));
    assert!(fractions.is_sorted() && fractions[0] == 0.0 && fractions[fractions.len() - 1] > 0.999, "{fractions:?}");
}
