//! `analyze`, `score` and `review`, through the command line.
#![cfg(feature = "cli")]

mod analyze;
mod cases;
mod forecasts;
mod games;
mod logged;
mod refusals;
mod review;

use std::process::{Command, Output};

use serde_json::Value;

/// Runs a line of arguments, split as a shell would.
fn haipai(line: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_haipai")).args(shlex::split(line).unwrap()).output().unwrap()
}

#[track_caller]
fn text(line: &str) -> String {
    let output = haipai(line);
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn answer(line: &str) -> Value {
    serde_json::from_str(&text(&format!("{line} --json"))).unwrap()
}

#[track_caller]
fn assert_refused(line: &str, code: i32, cause: &str) {
    let output = haipai(line);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(message.contains(cause), "{line}: `{message}` does not say `{cause}`");
    assert_eq!((output.status.code(), output.stdout.len()), (Some(code), 0), "{line}");
}

#[track_caller]
fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// The entry of a list whose `key` is `name`.
#[track_caller]
fn entry<'a>(entries: &'a Value, key: &str, name: &str) -> &'a Value {
    list(entries).iter().find(|own| own[key] == name).unwrap_or_else(|| panic!("no {name} in {entries}"))
}
