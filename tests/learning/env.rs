use haipai::{
    Error,
    game::{Dealing, GameSeed, Player, Rules, Solitaire, SolitaireRules, play_game},
    learn::{EnvOptions, Reward, Setting},
    model::{ACTIONS, Encoder, action_index},
    players::Roster,
    tiles::Rng,
};

use super::Stepper;

fn player(name: &str) -> Box<dyn Player> {
    Roster::standard().entrant(name).unwrap().player()
}

fn against(names: [&str; 3]) -> EnvOptions {
    let opponents = names.map(|name| Roster::standard().entrant(name).unwrap());
    EnvOptions::new(Setting::Against(Rules::TENHOU_EAST, opponents.into()))
}

/// Plays one table's first games as this player, and returns the summed rewards and last scores of each.
fn play_as(name: &str, options: EnvOptions, games: usize) -> Vec<([f32; 4], [i32; 4])> {
    let (mut stepper, mut learner) = (Stepper::new(1, options), player(name));
    let (mut ends, mut paid) = (Vec::new(), [0.0; 4]);
    while ends.len() < games {
        let spot = stepper.env.spot(0).unwrap();
        let mut afresh = vec![0; Encoder::PLAIN.size()];
        Encoder::PLAIN.encode(&spot.view(), spot.legal(), &mut afresh);
        assert_eq!(stepper.seen.observations, afresh);
        let action = spot.as_decision(&mut Rng::new(&[]), |decision| learner.act(decision));
        stepper.step(&[action_index(&spot.view(), action) as i64]).unwrap();
        let moved = stepper.seen.transitions[0];
        paid = std::array::from_fn(|seat| paid[seat] + moved.reward[seat]);
        if moved.done {
            ends.push((std::mem::take(&mut paid), moved.scores));
        }
    }
    ends
}

#[test]
fn a_game_against_opponents_is_the_paired_game_of_its_number() {
    let names = ["nakano-d", "nakano-b", "random:among=all", "ukeire"];
    let mut options = against([names[1], names[2], names[3]]);
    options.seed = 9;
    for (game, (paid, scores)) in play_as(names[0], options, 12).into_iter().enumerate() {
        let mut seated = [0, 1, 2, 3].map(|seat| player(names[(seat + 4 - game % 4) % 4]));
        let players = seated.each_mut().map(|own| own.as_mut() as &mut dyn Player);
        let seed = GameSeed::new(9, game as u64).dealt(Dealing::Paired);
        assert_eq!(scores, play_game(Rules::TENHOU_EAST, seed, players, |_| {}).unwrap());
        assert_eq!(paid.map(|own| 25_000 + 100 * (10.0 * own).round() as i32), scores);
    }
}

#[test]
fn the_rewards_of_a_whole_game_are_its_placements_or_results() {
    let mut options = EnvOptions::new(Setting::SelfPlay(Rules::TENHOU_EAST));
    options.reward = Reward::Result;
    let (paid, scores) = play_as("ukeire", options.clone(), 1)[0];
    assert_eq!(paid, Rules::TENHOU_EAST.results(scores).map(|result| result as f32));
    options.reward = Reward::Placement;
    let (mut paid, mut seats) = (play_as("ukeire", options, 1)[0].0.to_vec(), [0, 1, 2, 3]);
    seats.sort_by_key(|&seat| -scores[seat]);
    paid = seats.map(|seat| paid[seat]).to_vec();
    assert_eq!(paid, [1.5, 0.5, -0.5, -1.5]);
}

#[test]
fn solitaire_is_the_game_of_its_number() {
    let rules = SolitaireRules::default();
    let ends = play_as("ukeire", EnvOptions::new(Setting::Solitaire(rules)), 200);
    for (game, &(paid, scores)) in ends.iter().enumerate() {
        let points = Solitaire::play(rules, 0, game as u64, player("ukeire").as_mut()).unwrap().points();
        assert_eq!((paid[0], scores[0]), (points as f32 / 1000.0, points as i32));
    }
    assert!(ends.iter().any(|(_, scores)| scores[0] > 0));
}

#[test]
fn threads_change_nothing_and_a_seed_starts_over() {
    let mut options = against(["random", "ukeire", "random:among=all"]);
    options.hidden = true;
    let mut one = Stepper::new(101, options.clone());
    options.threads = 3;
    let (mut three, start) = (Stepper::new(101, options), one.seen.clone());
    for _ in 0..200 {
        let actions = one.env.random_actions().unwrap();
        one.step(&actions).unwrap();
        three.step(&actions).unwrap();
        assert!(one.seen == three.seen);
    }
    assert!(one.env.game_number(7) > 101 && one.env.game_number(7) % 101 == 7);
    three.env.reset(Some(0), three.seen.buffers()).unwrap();
    assert!(three.seen == start);
    three.env.reset(None, three.seen.buffers()).unwrap();
    assert_eq!(three.env.game_number(7), 108);
}

#[test]
fn an_illegal_action_names_its_table_and_changes_nothing() {
    let options = EnvOptions::new(Setting::SelfPlay(Rules::TENHOU));
    let (mut tried, mut untouched) = (Stepper::new(4, options.clone()), Stepper::new(4, options));
    let legal = tried.env.random_actions().unwrap();
    for (wrong, cause) in
        [(118, "action 118 (ron) is not legal"), (121, "no action 121"), (-1, "no action -1")]
    {
        let refusal = tried.step(&[legal[0], legal[1], wrong, legal[3]]).unwrap_err();
        assert!(
            matches!(&refusal, Error::Illegal(text) if text.starts_with("table 2: ") && text.contains(cause))
        );
    }
    assert!(tried.step(&legal[..3]).unwrap_err().to_string().contains("3 actions for 4 tables"));
    tried.step(&legal).unwrap();
    untouched.step(&legal).unwrap();
    assert!(tried.seen == untouched.seen);
}

#[test]
fn random_actions_are_spread_evenly_over_the_legal_ones() {
    let mut stepper = Stepper::new(1, EnvOptions::new(Setting::SelfPlay(Rules::TENHOU)));
    let (legal, mut drawn) = (stepper.seen.masks.iter().filter(|&&flag| flag).count(), [0; ACTIONS]);
    (0..1000 * legal).for_each(|_| drawn[stepper.env.random_actions().unwrap()[0] as usize] += 1);
    for (&flag, times) in stepper.seen.masks.iter().zip(drawn) {
        assert!(if flag { (880..1120).contains(&times) } else { times == 0 }, "{drawn:?}");
    }
}
