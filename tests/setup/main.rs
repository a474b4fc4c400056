//! `./run-tests` on a made-up Debian system, whose commands only note what they are asked.
#![cfg(target_os = "linux")]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

const COMMANDS: [(&str, &str); 5] = [
    ("cc", r#"! grep -qE "<($LACKING)\.h>""#),
    ("dpkg-query", r#"case "$3" in gcc | libc6-dev | libgmp-dev) echo installed ;; *) exit 1 ;; esac"#),
    ("apt-get", r#"case "$*" in *--simulate) echo "$PLAN" ;; install*) echo "$*" ;; esac"#),
    ("id", "echo 0"),
    ("cargo", "echo tested"),
];

/// The installations and the runs of cargo, when these headers are lacking and apt has this plan.
fn run_tests(lacking: &str, plan: &str) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, script) in COMMANDS {
        let path = folder.path().join(name);
        fs::write(&path, format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    }
    let path = format!("{}:/usr/bin:/bin", folder.path().display());
    let mut command = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/run-tests"));
    let output = command.env_clear().envs([("PATH", &*path), ("LACKING", lacking), ("PLAN", plan)]).output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() { Ok(out) } else { Err(out + &errors) }
}

#[test]
fn only_what_is_missing_is_installed_and_the_c_library_stays() {
    assert_eq!(run_tests("none", "").unwrap(), "tested\n");
    let done = run_tests("gmp|mpc", "Inst libmpc-dev (1.3.1-1 Debian:12 [amd64])").unwrap();
    assert!(done.ends_with(" --no-upgrade --no-remove libmpc-dev -qq\ntested\n"), "{done}");
    let refusal = run_tests("mpc", "Inst libc6 [2.36-9] (2.36-10 Debian:12 [amd64])").unwrap_err();
    assert!(refusal.contains("would upgrade the C library") && !refusal.contains("-qq"), "{refusal}");
}
