//! Players that are not ours: they can change unseen, and they can panic. `tests/own_command.rs` has more.

use haipai::{
    experiment::Experiment,
    game::{Action, Decision, Player},
    players::{Method, Roster},
};
use serde_json::Value;

use crate::Desk;

const HAIPAI: &str = env!("CARGO_BIN_EXE_haipai");
const LINE: &str = "match 'exec:sh bot.sh' closed closed closed --rules tenhou-east --games 8";

fn bot(player: &str) -> String {
    format!("exec {} bot {player}\n", shlex::try_quote(HAIPAI).unwrap())
}

#[test]
#[cfg(unix)]
fn an_edited_bot_gets_the_numbers_of_a_fresh_run() {
    let (desk, kept) = (Desk::with("bot.sh", bot("nakano-d")), format!("{LINE} --out out"));
    let before = desk.json(&kept);
    desk.write("bot.sh", bot("tsumogiri"));
    let fresh = desk.json(LINE);
    assert_ne!(fresh, before);
    assert_eq!(desk.json(&format!("{kept} --reuse-games")), fresh);
}

#[test]
#[cfg(unix)]
fn a_finished_run_is_reused_only_on_request_and_an_unfinished_one_resumes() {
    let (desk, kept) = (Desk::with("bot.sh", ". ./unnamed.sh\n"), format!("{LINE} --out out"));
    desk.write("unnamed.sh", bot("nakano-d"));
    let before = desk.json(&kept);
    desk.write("unnamed.sh", bot("tsumogiri"));
    assert_eq!(desk.json(&format!("{kept} --reuse-games")), before);
    assert!(desk.run(&kept).1.contains("--reuse-games"));
    let fresh = desk.json(LINE);
    assert!(
        fresh != before && serde_json::from_str::<Value>(&desk.read("out/results.json")).unwrap() == fresh
    );
    assert_eq!(desk.json(&format!("{kept} --reuse-games")), fresh);

    let unfinished: String = desk
        .read("out/checkpoint.jsonl")
        .lines()
        .take_while(|line| !line.contains("finished"))
        .map(|line| format!("{line}\n"))
        .collect();
    desk.write("out/checkpoint.jsonl", unfinished);
    let (_, notes) = desk.run(&kept);
    assert!(
        notes.contains("warning: the unfinished run goes on") && notes.contains("8 of 8 games"),
        "{notes}"
    );
}

#[test]
fn a_panic_stops_every_thread_and_names_the_game() {
    #[derive(Clone)]
    struct Fragile;
    impl Player for Fragile {
        fn act(&mut self, decision: &mut Decision) -> Action {
            static BROKEN: std::sync::Once = std::sync::Once::new();
            let mut first = false;
            BROKEN.call_once(|| first = true);
            assert!(!first, "out of tiles");
            decision.default_action()
        }
    }
    let roster = Roster::standard().with(Method::new("fragile", "", |_| Ok(Fragile)));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    let error =
        pool.install(|| Experiment::solitaire(["fragile"]).games(1_000_000_000).run(&roster)).unwrap_err();
    assert!(
        error.to_string().starts_with("player `fragile`, game ")
            && error.to_string().ends_with("panicked: out of tiles"),
        "{error}"
    );
}
