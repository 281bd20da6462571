//! `haipai play`, through its server. What a browser makes of the page is tested in `tests/browser`.
#![cfg(feature = "cli")]

mod games;
mod guards;
mod secrecy;

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    path::PathBuf,
    process::{Child, Command, Stdio},
};

use serde_json::{Value, json};
use tempfile::TempDir;

const HAIPAI: &str = env!("CARGO_BIN_EXE_haipai");

/// A running `haipai play` in a folder of its own.
struct Host {
    process: Child,
    folder: TempDir,
    /// As `127.0.0.1:PORT`.
    host: String,
    token: String,
}

impl Drop for Host {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

impl Host {
    fn start(arguments: &str) -> Self {
        Self::start_in(TempDir::new().unwrap(), arguments)
    }

    fn start_in(folder: TempDir, arguments: &str) -> Self {
        let line = format!("play --no-open --rules tenhou-east --advisor nakano-d {arguments}");
        let mut command = Command::new(HAIPAI);
        command.args(shlex::split(&line).unwrap()).current_dir(&folder);
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let address = BufReader::new(process.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        let (host, token) =
            address.strip_prefix("http://").unwrap().trim_end_matches('/').split_once('/').unwrap();
        Self { process, folder, host: host.into(), token: token.into() }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Stops it, and gives what it told the terminal.
    fn stop(&mut self) -> String {
        self.process.kill().unwrap();
        std::io::read_to_string(self.process.stderr.take().unwrap()).unwrap()
    }

    /// The status and the body of the answer to a request with this head, less its last line end.
    fn exchange(&self, head: &str, body: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let request = format!("{head}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{body}", body.len());
        // A server that refuses a request early may hang up before all of it is written or read.
        _ = stream.write_all(request.as_bytes());
        let mut answer = Vec::new();
        _ = stream.read_to_end(&mut answer);
        let answer = String::from_utf8(answer).unwrap();
        let (head, body) = answer.split_once("\r\n\r\n").unwrap();
        (head.split(' ').nth(1).unwrap().parse().unwrap(), body.into())
    }

    fn head(&self, method: &str, resource: &str) -> String {
        format!("{method} /{}/{resource} HTTP/1.1\r\nHost: {}", self.token, self.host)
    }

    fn get(&self, resource: &str) -> (u16, String) {
        self.exchange(&self.head("GET", resource), "")
    }

    fn post(&self, step: &Value, action: &str) -> (u16, String) {
        self.exchange(&self.head("POST", "move"), &json!({ "step": step, "action": action }).to_string())
    }

    fn state(&self) -> Value {
        parsed(self.get("state"))
    }

    /// The advisor's move, or the last one on offer where there is no hint.
    fn advice(&self, state: &Value) -> (String, Option<Value>) {
        let hint = Some(self.get("hint")).filter(|answer| answer.0 == 200).map(parsed);
        let choice = hint.as_ref().map(|hint| &hint["choice"]);
        let pick = choice.map(|choice| &choice["options"][index(&choice["judgements"][0]["pick"])]);
        let is_it =
            |own: &&Value| pick.is_none_or(|pick| ["verb", "tiles"].iter().all(|key| own[key] == pick[key]));
        (list(&state["options"]).iter().rfind(is_it).unwrap()["action"].as_str().unwrap().into(), hint)
    }

    /// Follows the advice to the end of the game. `watch` sees each state, with its hint and the move then made.
    fn play_game(&self, mut watch: impl FnMut(&Value, Option<Value>, &str)) -> Value {
        let mut state = self.state();
        loop {
            let (action, hint) = self.advice(&state);
            watch(&state, hint, &action);
            if action == "next-game" {
                return state;
            }
            state = parsed(self.post(&state["step"], &action));
        }
    }
}

#[track_caller]
fn parsed((status, body): (u16, String)) -> Value {
    assert_eq!(status, 200, "{body}");
    serde_json::from_str(&body).unwrap()
}

#[track_caller]
fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

#[track_caller]
fn index(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}
