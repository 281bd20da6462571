//! A user's program, which offers the command with players of its own. It runs itself to be that program.

use std::{
    env, fs,
    process::{Command, ExitCode},
};

use haipai::{
    game::{Action, Decision, Player},
    players::{Method, Roster},
};

const AS_COMMAND: &str = "HAIPAI_TEST_METHOD";

/// Of the discards that keep shanten lowest, it takes the first or the last, by its weight.
#[derive(Clone)]
struct Weighted(f64);

impl Player for Weighted {
    fn act(&mut self, decision: &mut Decision) -> Action {
        decision.obvious().unwrap_or_else(|| {
            let hand = decision.view.hand().counts();
            Action::Discard(decision.best_discard(|tile| {
                self.0 * tile.kind().index() as f64
                    - 99.0 * f64::from(haipai::hand::shanten(hand - tile.kind()))
            }))
        })
    }
}

fn main() -> ExitCode {
    if let Ok(name) = env::var(AS_COMMAND) {
        let load = |path: &str| Weighted(fs::read_to_string(path).unwrap().parse().unwrap());
        let named = Method::new(&name, "", move |options| Ok(load(options.text("weights")?)))
            .option("weights", "weights", "");
        let unnamed = Method::new("unnamed", "", move |_| Ok(load("weights")));
        return haipai::cli::main_with(Roster::standard().with(named).with(unnamed));
    }
    let folder = tempfile::tempdir().unwrap();
    let run = |method: &str, line: &str| {
        let mut command = Command::new(env::current_exe().unwrap());
        let line = format!("solitaire {line} --games 60 --adjusted-games 0 --json");
        let output =
            command.env(AS_COMMAND, method).current_dir(&folder).args(line.split(' ')).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let weigh = |weight: &str| fs::write(folder.path().join("weights"), weight).unwrap();

    // Edited weights are noticed where an option names them, and else not reused unasked.
    for (player, kept) in [("mine", "mine --out a --reuse-games"), ("unnamed", "unnamed --out b")] {
        weigh("1");
        let before = run("mine", kept);
        weigh("-1");
        assert_ne!(run("mine", player), before);
        assert_eq!(run("mine", kept), run("mine", player));
    }

    // A player that replaces one of ours never gets our games.
    let ours = run("mine", "ukeire --out c");
    assert_ne!(run("ukeire", "ukeire"), ours);
    assert_eq!(run("ukeire", "ukeire --out c --reuse-games"), run("ukeire", "ukeire"));
    assert_eq!(run("mine", "ukeire --out c"), ours);
    ExitCode::SUCCESS
}
