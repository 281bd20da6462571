//! A player behind `haipai bot` and a pipe plays as it does when seated directly.

use std::collections::BTreeSet;

use super::*;

fn forms(player: &str) -> [String; 5] {
    let bot = format!("{} bot {player}", quoted(HAIPAI));
    [
        format!("exec:{bot}"),
        format!("exec:{bot} {{seat}}"),
        format!("exec-batch:{bot}"),
        format!("exec-quiet:{bot}"),
        format!("exec-quiet:{bot} {{seat}} --quiet"),
    ]
}

#[test]
fn each_framing_gives_the_moves_of_the_player_seated_directly() {
    for name in ["nakano-d", "hidaka"] {
        let direct: Vec<_> = (0..5).map(|game| play(&mut *player(name), game % 4, game as u64)).collect();
        for form in forms(name) {
            let mut piped = player(&form);
            for (game, expected) in direct.iter().enumerate() {
                let events = play(&mut *piped, game % 4, game as u64);
                assert_eq!(piped.take_faults(), [""; 0], "{form}");
                assert!(events == *expected, "{form} plays game {game} differently");
            }
        }
    }
}

#[test]
fn every_kind_of_move_survives_the_pipe() {
    let mut made = BTreeSet::new();
    for (name, games) in [(WILD, 60), ("ukeire", 6)] {
        let mut piped = player(&format!("exec-batch:{} bot {name}", quoted(HAIPAI)));
        for game in 0..games {
            let seat = game as usize % 4;
            let events = play_among(WILD, &mut *piped, seat, game);
            assert_eq!(piped.take_faults(), [""; 0]);
            assert!(events == play_among(WILD, &mut *player(name), seat, game), "game {game} differs");
            let own = messages(&log_of(&events)).into_iter().filter(|event| event["actor"] == seat);
            made.extend(own.map(|event| event["type"].as_str().unwrap().to_owned()));
        }
    }
    let all =
        ["ankan", "chi", "dahai", "daiminkan", "hora", "kakan", "pon", "reach", "reach_accepted", "tsumo"];
    assert_eq!(made, all.map(String::from).into());
}

#[test]
fn a_quiet_bot_is_told_when_it_can_act() {
    let mock = Mock::new("tee heard | haipai bot nakano-d | tee said");
    play(&mut *player(&mock.named("exec-quiet")), 1, 0);
    let heard = messages(&mock.read("heard"));
    assert!(heard.iter().all(|event| event["can_act"].is_boolean()));
    let asked = heard.iter().filter(|event| event["can_act"] == true).count();
    assert_eq!(asked, mock.read("said").lines().count());
    assert!(asked > 20 && asked < heard.len() / 3);
}

#[test]
fn a_bot_is_told_its_seat_and_what_it_may_do() {
    let mock = Mock::new("tee heard | haipai bot nakano-d | tee said");
    let mut bot = player(&mock.named("exec"));
    (0..4).for_each(|game| drop(play(&mut *bot, 2, game)));
    drop(bot);
    let (heard, said) = (messages(&mock.read("heard")), messages(&mock.read("said")));
    assert_eq!((&heard[0]["id"], heard.len()), (&2.into(), said.len()));
    let (mut listed, mut limited) = (0, 0);
    for (event, answer) in heard.iter().zip(&said).filter(|(_, answer)| answer["type"] != "none") {
        if answer["type"] != "dahai" {
            assert!(event["possible_actions"].as_array().unwrap().contains(answer), "{event} lacks {answer}");
            listed += 1;
        } else if event["type"] != "tsumo" {
            let forbidden = event["cannot_dahai"].as_array().unwrap();
            assert!(!forbidden.contains(&answer["pai"]));
            limited += forbidden.len();
        }
    }
    assert!(listed > 0 && limited > 0);
}

#[test]
fn players_lists_the_forms() {
    let output = assert_cmd::Command::new(HAIPAI).arg("players").unwrap();
    let forms = ["exec:COMMAND", "exec-quiet:COMMAND", "exec-batch:COMMAND", "tcp:[HOST:]PORT"];
    assert_says(&String::from_utf8_lossy(&output.stdout), &forms);
}
