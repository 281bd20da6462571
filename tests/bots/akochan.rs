//! akochan's framing: an answer only to its own draw or another's discard, as an array.

use std::time::Duration;

use haipai::{
    game::{Action, Scene, Table, Waiting},
    tiles::Rng,
};

use super::*;

/// It asks `haipai bot` with the whole hand so far, as akochan thinks afresh each time. A riichi, chi or pon
/// comes with its discard, and it is silent when that move comes back.
const AKOCHAN: &str = r#"
think() { printf '[%s]\n' "$hand$1" | haipai bot nakano-d "$seat" --rules tenhou-east; }
seat=$1
while read -r line; do
  event=${line%,\"can_act\":*}'}'
  case $line in *'"start_kyoku"'*) hand=$event ;; *) hand=$hand,$event ;; esac
  case $line in
    *'"can_act":false'*) continue ;;
    '{"type":"tsumo"'* | '{"type":"dahai"'*) ;;
    *) continue ;;
  esac
  move=$(think)
  case $move in
    *'"reach"'* | *'"chi"'* | *'"pon"'*) move=$move,$(think ",$move") && echo "$move" >>pairs ;;
  esac
  echo "[$move]"
done
"#;

#[test]
fn its_arrays_are_played_as_the_moves_of_the_player_behind_them() {
    let mock = Mock::new(AKOCHAN);
    let mut bot = player(&format!("{} {{seat}}", mock.named("exec-quiet")));
    for game in 0..20 {
        let events = play(&mut *bot, game % 4, game as u64);
        assert_eq!(bot.take_faults(), [""; 0]);
        assert!(events == play(&mut *player("nakano-d"), game % 4, game as u64), "game {game} differs");
    }
    assert_says(&mock.read("pairs"), &["reach", "chi", "pon"]);
}

#[test]
fn its_silence_about_a_kan_that_it_could_rob_is_a_pass() {
    let scene = Scene::new(Rules::MAJSOUL).hand(0, "19m19p1s12345677z").hand(1, "999s");
    let mut table = scene.draws("5m9s").table().unwrap();
    let mock = Mock::new(
        r#"while read -r line; do case $line in *'"tsumo"'*'"can_act":true'*) echo '[{"type":"dahai","pai":"5m"}]' ;; esac; done"#,
    );
    let roster = Roster::standard().with_bot_timeout(Duration::from_millis(700));
    let mut bot = roster.entrant(&mock.named("exec-quiet")).unwrap().player();
    bot.sit(0, [0, 1, 2, 3]).unwrap();
    let mut ask = |table: &mut Table| {
        table.events().iter().for_each(|event| bot.observe(0, &event.seen_by(0)));
        table.clear_events();
        let action = table.spot(0).ask(&mut *bot, &mut Rng::new(&[])).unwrap().action;
        table.act(0, action).unwrap();
        action
    };
    ask(&mut table);
    while let Waiting::Seat(seat) = table.waiting()
        && table.view(seat).drawn().is_none()
    {
        table.act(seat, Action::Pass).unwrap();
    }
    table.act(1, Action::Call("ankan:9999s".parse().unwrap())).unwrap();
    assert_eq!(ask(&mut table), Action::Pass);
    assert_eq!(bot.take_faults(), [""; 0]);
}
