//! Random legal play loses no tile and no point, and always ends.

use haipai::{
    game::{Action, Event, Rules, Table, Waiting},
    hand::shanten,
    logs::{Transcript, parse_log},
    tiles::{Hand, RedFives, Rng, TileCounts, Wall},
};

use crate::{generate::one_in, sample_size};

const MOST_ACTIONS_IN_A_HAND: usize = 400;
const MOST_HANDS_IN_A_GAME: u64 = 200;

/// Pure chance almost never wins, so a `keen` seat mostly wins, declares and keeps its shanten low.
fn choose(table: &Table, seat: usize, keen: bool, rng: &mut Rng) -> Action {
    let (legal, hand) = (table.legal(seat), table.view(seat).hand().counts());
    let position = rng.below(legal.len());
    let random = legal.get(position).unwrap();
    assert_eq!(legal.iter().nth(position), Some(random));
    if !keen || one_in(8, rng) {
        return random;
    }
    let kan = legal.calls().find(|meld| meld.is_kan()).map(Action::Call);
    let lowest = || legal.discards().min_by_key(|tile| shanten(hand - tile.kind())).map(Action::Discard);
    legal.win().or(kan).or(legal.riichi().next().map(Action::Riichi)).or_else(lowest).unwrap_or(Action::Pass)
}

/// Adds the tiles that the latest events took from the wall. `Hand` refuses more than a set holds.
fn take_from_wall(taken: Hand, set: RedFives, events: &[Event]) -> Hand {
    let take = |taken: Hand, event: &Event| match *event {
        Event::StartHand { indicator, .. } => Hand::new([indicator]),
        Event::Deal { hand, .. } => taken.with_from(set, hand.unwrap().tiles()),
        Event::Draw { tile, .. } => taken.with_from(set, tile),
        Event::Indicator(tile) => taken.with_from(set, [tile]),
        _ => Ok(taken),
    };
    events.iter().try_fold(taken, take).unwrap()
}

fn check_totals(table: &Table, taken: Hand) {
    let (view, position) = (table.view(0), table.position());
    let in_play = (0..4).fold(view.visible(), |tiles, seat| tiles + table.view(seat).hand().counts());
    assert_eq!(in_play, taken.counts());
    assert_eq!(in_play.len() + view.wall() + 14 - view.indicators().len(), 136);
    let points = position.scores.iter().sum::<i32>() + 1000 * i32::from(position.sticks);
    assert_eq!(points, 4 * table.rules().start_points);
}

fn check_each_tile(table: &Table, taken: Hand) {
    let set = table.rules().reds();
    let mut found = Hand::default().with_from(set, table.view(0).indicators().iter().copied()).unwrap();
    for seat in 0..4 {
        let view = table.view(seat);
        let river = view.river(seat).iter().filter(|discard| !discard.called).map(|discard| discard.tile);
        let laid = view.melds(seat).iter().flat_map(|meld| meld.tiles());
        found = found.with_from(set, river.chain(laid).chain(view.hand().tiles())).unwrap();
        assert!((13..=14).contains(&(view.hand().len() + 3 * view.melds(seat).len())));
        assert_eq!(view.unseen() + view.visible() + view.hand().counts(), TileCounts::FULL);
    }
    assert_eq!(found, taken);
}

/// Plays the hand that was just dealt, and tells whether it was won.
fn play_hand(table: &mut Table, keen: [bool; 4], rng: &mut Rng, events: &mut Vec<Event>) -> bool {
    let mut taken = Hand::default();
    for _ in 0..MOST_ACTIONS_IN_A_HAND {
        taken = take_from_wall(taken, table.rules().reds(), table.events());
        check_totals(table, taken);
        events.extend(table.events());
        let Waiting::Seat(seat) = table.waiting() else {
            check_each_tile(table, taken);
            let count = |is: fn(&Event) -> bool| table.events().iter().filter(|event| is(event)).count();
            let wins = count(|event| matches!(event, Event::Win(win) if win.score.han() > 0));
            assert_eq!(count(|event| matches!(event, Event::Drawn { .. })), usize::from(wins == 0));
            return wins > 0;
        };
        table.clear_events();
        table.act(seat, choose(table, seat, keen[seat], rng)).unwrap();
    }
    panic!("the hand does not end");
}

/// Plays games until there have been this many hands, and shows each game's events to `check`.
fn play_games(rules_of: impl Fn(usize) -> Rules, wanted: usize, check: impl Fn(Vec<Event>)) {
    let (mut hands, mut wins, mut game) = (0, 0, 0);
    while hands < wanted {
        let rules = rules_of(game as usize);
        let (mut table, mut rng) = (Table::new(rules), Rng::new(&[game]));
        let keen = std::array::from_fn(|_| game % 2 == 1 && !one_in(4, &mut rng));
        let mut events = table.events().to_vec();
        for hand in 0.. {
            assert!(hand < MOST_HANDS_IN_A_GAME, "game {game} does not end");
            table.clear_events();
            table.deal(Wall::seeded_with(9, game, hand, rules.reds())).unwrap();
            wins += usize::from(play_hand(&mut table, keen, &mut rng, &mut events));
            hands += 1;
            if table.waiting() == Waiting::Over {
                break;
            }
        }
        check(events);
        game += 1;
    }
    assert!(wins > hands / 10, "only {wins} of {hands} hands were won");
}

#[test]
fn random_games_keep_every_tile_and_point_and_end() {
    let other = Rules::from_toml("multiple_ron = 'triple'\nbust = false\nextension = false").unwrap();
    play_games(
        |game| [Rules::TENHOU, Rules::CHE_CALLS, other][game % 3],
        sample_size(20_000, 1_000_000),
        drop,
    );
}

#[test]
fn random_games_under_other_rules_replay_clean_through_both_writers() {
    let red = |option| Rules::from_toml(&format!("preset = 'majsoul'\n{option}")).unwrap();
    let sets = [red("red_fives = 4"), red("red_five_counts = [0, 3, 4]")];
    for rules in [Rules::MAJSOUL, Rules::MAJSOUL_EAST, Rules::MLEAGUE].into_iter().chain(sets) {
        play_games(
            |_| rules,
            sample_size(600, 100_000),
            |events| {
                let game = Transcript::new(["A", "B", "C", "D"].map(String::from), events);
                for text in [game.to_mjai(), game.to_tenhou6()] {
                    let again = parse_log(text.as_bytes()).unwrap()[0].replay().clean().unwrap();
                    assert!(again.events() == game.events(), "{text}");
                }
            },
        );
    }
}
