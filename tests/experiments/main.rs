//! Experiments through the command line: their numbers, files, checkpoints and shards.
#![cfg(feature = "cli")]

mod checkpoints;
mod copies;
mod dealing;
mod determinism;
mod files;
mod luck;
mod matches;
mod outside;
mod paper;
mod readings;
mod refusals;
mod rows;
mod shards;
#[cfg(unix)]
mod slurm;
mod solitaire;
mod stored;
mod studies;

use std::{
    fs,
    path::PathBuf,
    process::{Command, Output},
};

use serde_json::Value;

const MATCH: &str = r#"kind = "match"
games = 120
rules = "tenhou-east"
players = ["ukeire", "nakano-d", "betaori", "random:among=all"]
"#;

/// An empty folder to run commands in.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let desk = Self::new();
        desk.write(name, content);
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    #[track_caller]
    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// A line of arguments, split as a shell would.
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_haipai"));
        command.args(shlex::split(line).unwrap()).current_dir(self.0.path()).env_remove("COLUMNS");
        command
    }

    /// What a command that must succeed prints to stdout and to stderr.
    #[track_caller]
    fn run(&self, line: &str) -> (String, String) {
        let Output { status, stdout, stderr } = self.command(line).output().unwrap();
        let (stdout, stderr) = (String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap());
        assert!(status.success(), "{line}: {stderr}");
        (stdout, stderr)
    }

    #[track_caller]
    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --json")).0).unwrap()
    }

    #[track_caller]
    fn assert_refused(&self, line: &str, code: i32, causes: &[&str]) {
        let output = self.command(line).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        causes
            .iter()
            .for_each(|cause| assert!(message.contains(cause), "{line}: `{message}` does not say `{cause}`"));
        assert_eq!(output.status.code(), Some(code), "{line}: {message}");
    }
}

#[track_caller]
fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

#[track_caller]
fn number(value: &Value) -> f64 {
    value.as_f64().or(value["mean"].as_f64()).unwrap_or_else(|| panic!("{value} is no number or estimate"))
}

#[track_caller]
fn assert_close(value: f64, expected: f64) {
    assert!((value - expected).abs() <= 1e-7 * expected.abs().max(1.0), "{value} is not {expected}");
}
