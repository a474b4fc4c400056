//! Running the binary in a scratch folder, and writing stores from their documented format alone.

use serde_json::Value;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub const BINARY: &str = env!("CARGO_BIN_EXE_emri-flux");
pub const HEADER: &str = "{\"format\":\"emri-flux store\",\"version\":1}\n";

pub struct Folder(tempfile::TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    #[track_caller]
    pub fn expect(self, code: i32, message: &str) -> Self {
        assert!(self.code == Some(code) && self.stderr.contains(message), "wanted {code}, {message:?}: {self:#?}");
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        std::fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(BINARY);
        command.current_dir(self.0.path()).args(arguments.split_whitespace()).stdin(Stdio::null());
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }

    /// Runs a command that must succeed without a warning.
    #[track_caller]
    pub fn ok(&self, arguments: &str) -> Outcome {
        let outcome = self.run(arguments).expect(0, "");
        assert_eq!(outcome.stderr, "");
        outcome
    }

    /// A store's lines in sorted order, which does not depend on how the run went.
    pub fn sorted_lines(&self, store: &str) -> Vec<String> {
        let mut lines: Vec<String> = self.read(store).split_inclusive('\n').map(str::to_owned).collect();
        lines.sort();
        lines
    }
}

/// A store's line with made-up results.
pub fn record(p: &str, e: &str, digits: u32, horizon: bool) -> String {
    let horizon = match horizon {
        true => {
            r#""energy_horizon":"6","angular_momentum_horizon":"7","energy_total":"8","angular_momentum_total":"9","#
        }
        false => "",
    };
    let inputs = format!(r#""p":"{p}","e":"{e}","digits":{digits}"#);
    let results =
        r#""omega_r":null,"omega_phi":"2","y":"3","energy_infinity":"4e-400","angular_momentum_infinity":"5""#;
    sealed(&format!(
        r#"{{{inputs},{results},{horizon}"modes":10,"l_max":11,"relative_error":"1e-9","program_version":"a,b""#
    ))
}

/// The line with a checksum of all that `line` has before its own, if it has one.
pub fn sealed(line: &str) -> String {
    let covered = line.split(",\"crc32\"").next().unwrap();
    format!("{covered},\"crc32\":\"{:08x}\"}}\n", crc32fast::hash(covered.as_bytes()))
}
