//! Long work shows progress on a terminal.

use crate::support::{Folder, HEADER, record};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use std::fs::File;
use std::io::{BufReader, Read};
use std::process::Stdio;

/// Runs a command with a terminal for its standard error until that shows the time so far, and then ends it.
#[track_caller]
fn assert_shows_progress(folder: &Folder, arguments: &str) {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let terminal = File::options().write(true).open(ptsname(&screen, []).unwrap().to_str().unwrap()).unwrap();
    let mut child =
        folder.command(arguments).env("TERM", "xterm").stdout(Stdio::null()).stderr(terminal).spawn().unwrap();
    let mut shown = Vec::new();
    let is_shown = BufReader::new(File::from(screen)).bytes().map_while(Result::ok).any(|byte| {
        shown.push(byte);
        shown.ends_with(b"so far")
    });
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(is_shown, "{arguments}: {}", String::from_utf8_lossy(&shown));
}

#[test]
fn long_analyses_show_progress() {
    let digits: String = (1..1000).map(|n| n.to_string()).collect();
    for arguments in [
        "series psi --terms 100",
        "enhancement psi --e 0.7 --digits 100",
        "airy --alpha 100 --beta 8 --digits 1000",
        "pn --p 100 --e 0.7 --digits 100",
        "pn --p 100 --e 0.7 --digits 2 --plot model.svg",
        "residuals --p 20 --e 0.6 --digits 30",
        &format!("identify 0.{} --term 7 --e-power 20", &digits[..2000]),
    ] {
        assert_shows_progress(&Folder::new(), arguments);
    }
}

#[test]
fn work_on_a_large_store_shows_progress() {
    let folder = Folder::new();
    let records: String = (10..200_000).map(|p| record(&p.to_string(), "0", 9, false)).collect();
    folder.write("s", HEADER.to_owned() + &records);
    for arguments in [
        "export s",
        "export s --out s.csv",
        "merge s --store t",
        "fit s --order 1",
        "grid --p 9 --e 0 --store s --dry-run",
    ] {
        assert_shows_progress(&folder, arguments);
    }
}
