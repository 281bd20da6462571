use std::collections::BTreeSet;

use haipai::{
    game::{Action, Rules, Scene, Table},
    model::{ACTIONS, ActionMask, action_at, action_index, action_name},
};
use proptest::prelude::*;

use super::{each_decision, rule_sets, seeded};

/// Checks that indices and legal actions match one to one, and returns the indices.
fn round_trip(table: &Table, seat: usize) -> Vec<usize> {
    let (view, legal) = (table.view(seat), table.legal(seat));
    let mut flags = [true; ACTIONS];
    ActionMask::of(&view, legal).write(&mut flags);
    for action in legal.iter() {
        assert_eq!(action_at(&view, legal, action_index(&view, action)), Some(action));
    }
    let indices: Vec<_> = (0..=ACTIONS).filter(|&index| action_at(&view, legal, index).is_some()).collect();
    assert_eq!(indices.len(), legal.len());
    assert_eq!(indices, (0..ACTIONS).filter(|&index| flags[index]).collect::<Vec<_>>());
    indices
}

fn names(table: &Table, seat: usize) -> Vec<String> {
    round_trip(table, seat).into_iter().filter_map(action_name).collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_legal_action_has_one_index_which_leads_back_to_it(seed: u64, rules in 0..3usize) {
        each_decision(rule_sets()[rules], seed, |table, seat| drop(round_trip(table, seat)));
    }
}

#[test]
fn every_index_is_legal_at_some_time() {
    let mut met = BTreeSet::new();
    for seed in 0..1500 {
        each_decision(rule_sets()[1], seed, |table, seat| {
            met.extend(ActionMask::of(&table.view(seat), table.legal(seat)).iter());
        });
    }
    let missing: Vec<_> = (0..ACTIONS).filter(|index| !met.contains(index)).filter_map(action_name).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn calls_differ_by_their_place_in_the_run_and_by_their_red_fives() {
    let offered = |rules, hand, tile: &str| {
        let mut table = Scene::new(rules).hand(1, hand).draws(tile).table().unwrap();
        table.act(0, Action::Discard(tile.parse().unwrap())).unwrap();
        names(&table, 1)
    };
    assert_eq!(
        offered(Rules::TENHOU, "23056m1234567z9s", "4m"),
        ["chi-lowest", "chi-middle", "chi-highest", "chi-lowest-red", "chi-middle-red", "pass"]
    );
    assert_eq!(
        offered(rule_sets()[1], "005m1234567z19s1p", "5m"),
        ["pon-red", "pon-two-reds", "kan:5m", "pass"]
    );
}
