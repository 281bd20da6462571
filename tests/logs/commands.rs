//! `replay` and `convert` as a script sees them.

use std::fs;

use assert_cmd::{Command, cargo::cargo_bin_cmd};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::games::{in_each_format, short};

pub fn haipai(folder: &TempDir, line: &str) -> Command {
    let mut command = cargo_bin_cmd!("haipai");
    command.current_dir(folder).args(line.split(' '));
    command
}

/// What a command that succeeds prints under `--json`.
#[track_caller]
pub fn answer(command: &mut Command) -> Value {
    serde_json::from_slice(&command.arg("--json").assert().success().get_output().stdout).unwrap()
}

pub fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let [mjlog, tenhou6, mjai] = in_each_format(&short());
    fs::create_dir_all(folder.path().join("good/below")).unwrap();
    let (altered, cut) = (mjai.replace("-2000", "-2100"), mjlog[..300].to_owned());
    for (name, text) in [("altered", altered), ("cut", cut), ("good/a", mjlog), ("good/below/b", tenhou6)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

#[test]
fn replay_names_each_bad_file_and_goes_on() {
    let folder = folder();
    haipai(&folder, "replay good").assert().success();
    let run = haipai(&folder, "replay altered cut missing good --json").assert().code(1);
    let report: Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
    assert_eq!(json!([report["games"], report["hands"], report["wins"]]), json!([3, 3, 3]));
    let (mismatch, unreadable) = (&report["mismatches"][0], &report["unreadable"]);
    assert_eq!(json!([mismatch["file"], mismatch["hand"], mismatch["move"]]), json!(["altered", 1, 7]));
    assert_eq!(json!([unreadable[0]["file"], unreadable[1]["file"]]), json!(["cut", "missing"]));
}

#[test]
fn convert_writes_a_clean_game_and_refuses_another() {
    let folder = folder();
    haipai(&folder, "convert good/a --to mjai").assert().success().stdout(short().to_mjai());
    haipai(&folder, "convert good/a --to tenhou6 --out new/game.json").assert().success();
    haipai(&folder, "convert altered --to tenhou6 --out new/game.json").assert().code(1);
    assert_eq!(fs::read_to_string(folder.path().join("new/game.json")).unwrap(), short().to_tenhou6());
}
