//! What holds for every method, and the messages for a description that is wrong.

use haipai::{
    Error,
    game::{GameSeed, Rules, Solitaire, SolitaireRules, play_game},
    logs::{Transcript, parse_log},
    players::Roster,
};

/// Every method, those that sample with few samples, and the options that change how one plays.
fn descriptions() -> Vec<String> {
    let roster = Roster::standard();
    let own = roster.methods().iter().filter(|method| !method.name().starts_with("exec"));
    let quick = own.map(|method| {
        let count = method.options().iter().find(|option| ["playouts", "samples"].contains(&&*option.name));
        count.map_or(method.name().to_owned(), |option| format!("{}:{}=30", method.name(), option.name))
    });
    let variants = [
        "random:among=all",
        "ukeire:variant=lookahead",
        "ukeire:variant=score",
        "ukeire:wins=false",
        "che-call:samples=30,threshold=0",
        "rollout:samples=4,policy=neural",
        "mc:playouts=5,budget=per-tile,ties=random",
    ];
    quick.chain(variants.map(String::from)).collect()
}

pub fn game(players: [&str; 4], rules: Rules, seed: u64) -> Transcript {
    let roster = Roster::standard();
    let mut seated = players.map(|player| roster.entrant(player).unwrap().player());
    let mut events = Vec::new();
    let seats = seated.each_mut().map(|player| &mut **player as _);
    play_game(rules, GameSeed::new(seed, 0), seats, |event| events.push(*event))
        .unwrap_or_else(|error| panic!("{players:?}: {error}"));
    Transcript::new(players.map(String::from), events)
}

#[test]
fn every_method_plays_legally_at_the_table_and_its_logs_replay_clean() {
    for (seed, player) in (0..).zip(descriptions()) {
        // The searches take long, so their game ends once somebody pays more than a riichi stick.
        let searches = ["expectimax", "strategist", "rollout"].iter().any(|name| player.starts_with(name));
        let brief = vec![Rules::from_toml("start_points = 1000").unwrap()];
        for rules in if searches { brief } else { vec![Rules::TENHOU, Rules::CHE_CALLS] } {
            let played = game(["nakano-b", &player, "random:among=all", &player], rules, seed);
            let replayed = parse_log(played.to_mjai().as_bytes()).unwrap()[0].replay().clean();
            assert_eq!(replayed.unwrap().events(), played.events(), "{player}");
        }
    }
}

#[test]
fn every_method_plays_solitaire_and_no_earlier_game_changes_its_play() {
    for description in descriptions() {
        let entrant = Roster::standard().entrant(&description).unwrap();
        let mut player = entrant.player();
        for game in 0..2 {
            let played = Solitaire::play(SolitaireRules::default(), 1, game, player.as_mut()).unwrap();
            let fresh = Solitaire::play(SolitaireRules::default(), 1, game, entrant.player().as_mut());
            assert_eq!(fresh, Ok(played), "{description}");
        }
    }
}

#[test]
fn a_wrong_description_names_the_cause() {
    let cases = [
        ("nakano-e", "did you mean `nakano-a`"),
        ("pi-draw:playout=5", "did you mean `playouts`"),
        ("pi-draw:playouts", "must be key=value"),
        ("pi-draw:playouts=0", "from 1 to 1000000000"),
        ("pi-draw:playouts=1000000001", "from 1 to 1000000000"),
        ("pi-draw:playouts=1,playouts=2", "given twice"),
        ("mc:ties=randon", "did you mean `random`"),
        ("che:time=10", "like 10s or 5ms"),
        ("che:extra=21", "from 0 to 20"),
        ("che-call:threshold=NaN", "threshold is `NaN`"),
        ("tsumogiri:fold=true", "none to choose from"),
        ("support:target=4", "from 0 to 3"),
        ("ukeire:wins=maybe", "true, false"),
    ];
    for (description, cause) in cases {
        match Roster::standard().entrant(description).err() {
            Some(Error::Invalid(message)) => assert!(message.contains(cause), "{description}: {message}"),
            other => panic!("{description} gave {other:?}"),
        }
    }
}

#[test]
fn a_supporter_cannot_be_its_own_target() {
    let mut player = Roster::standard().entrant("support:target=1").unwrap().player();
    assert!(player.sit(0, [0, 1, 2, 3]).is_ok());
    assert!(player.sit(2, [0, 2, 1, 3]).unwrap_err().to_string().contains("its own target"));
}
