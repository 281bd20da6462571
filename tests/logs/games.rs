//! Games to write down.

use haipai::{
    game::{Action, GameSeed, Rules, Scene, Waiting, play_game},
    logs::Transcript,
    players::Roster,
};

use serde_json::{Value, json};

use crate::mjlog;

/// Shift_JIS can hold these names too.
pub const NAMES: [&str; 4] = ["東家", "\"type\": <b>", "[{ 100%", "D"];

/// A game with wins, calls and kans of every kind.
pub fn played(rules: Rules, seed: u64) -> Transcript {
    let roster = Roster::standard();
    let lineups = [["ukeire", "nakano-b", "random:among=all", "closed"], ["random:among=all"; 4]];
    let mut players = lineups[seed as usize % 2].map(|player| roster.entrant(player).unwrap().player());
    let mut events = Vec::new();
    let seats = players.each_mut().map(|player| &mut **player as _);
    play_game(rules, GameSeed::new(seed, 0), seats, |event| events.push(*event)).unwrap();
    Transcript::new(NAMES.map(String::from), events)
}

/// Plays a scene's hand. Each seat wins if it can, else takes one of the `wanted` actions, else lets its tile go.
pub fn acted(scene: Scene, wanted: &[&str]) -> Transcript {
    let mut table = scene.table().unwrap();
    while let Waiting::Seat(seat) = table.waiting() {
        let legal = table.legal(seat);
        let chosen = legal.iter().find(|action| wanted.contains(&format!("{seat} {action}").as_str()));
        let otherwise = table.view(seat).drawn().map_or(Action::Pass, Action::Discard);
        table.act(seat, legal.win().or(chosen).unwrap_or(otherwise)).unwrap();
    }
    Transcript::new(NAMES.map(String::from), table.events().to_vec())
}

/// The dealer discards 9s and seat 1 East; at move 6 seat 2 deals 3p in to seat 1, which has pinfu and tanyao
/// for 2,000.
pub fn short_scene(rules: Rules) -> Scene {
    Scene::new(rules).hand(0, "1119m1199p12467z").hand(1, "234678m45p23488s").draws("9s1z3p").indicators("3z")
}

/// The hand of [`short_scene`] under Tenhou's rules.
pub fn short() -> Transcript {
    acted(short_scene(Rules::TENHOU), &[])
}

/// The game as tenhou6 from elsewhere, with this for its `rule`.
pub fn with_rule(game: &Transcript, rule: Value) -> String {
    let mut object: Value = game.to_tenhou6().parse().unwrap();
    object["rule"] = rule;
    object.to_string()
}

/// The game as MJAI lines from elsewhere, which say nothing of rules or length, with each event edited.
pub fn bare_mjai(game: &Transcript, mut edit: impl FnMut(&mut Value)) -> String {
    let line = |text: &str| {
        let mut event: Value = text.parse().unwrap();
        if event["type"] == "start_game" {
            event = json!({ "type": "start_game", "names": event["names"] });
        }
        edit(&mut event);
        format!("{event}\n")
    };
    game.to_mjai().lines().map(line).collect()
}

/// The game as mjlog, tenhou6 and MJAI.
pub fn in_each_format(game: &Transcript) -> [String; 3] {
    [mjlog::write(game), game.to_tenhou6(), game.to_mjai()]
}
