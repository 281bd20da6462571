use std::collections::HashMap;

use haipai::{
    game::{Action, Event, Rules, Scene, Table, Waiting},
    model::{ENCODING_FORMAT, Encoder, Field, action_name},
    tiles::{Rng, Tile, Wall},
};
use proptest::prelude::*;

use super::{each_decision, lively, rule_sets, seeded};

fn observe(table: &Table, seat: usize) -> Vec<u8> {
    let mut row = vec![0xff; Encoder::WITH_FEATURES.size()];
    Encoder::WITH_FEATURES.encode(&table.view(seat), table.legal(seat), &mut row);
    row
}

fn hidden(table: &Table, seat: usize) -> Vec<u8> {
    let mut row = vec![0xff; Encoder::HIDDEN_SIZE];
    Encoder::encode_hidden(table, seat, &mut row);
    row
}

fn split(row: &[u8], fields: &[Field]) -> HashMap<&'static str, Vec<u8>> {
    let part = |field: &Field| {
        let bytes = &row[field.start..][..field.shape.iter().product()];
        assert!(bytes.iter().all(|&byte| byte <= field.high), "{}: {bytes:?}", field.name);
        (field.name, bytes.to_vec())
    };
    fields.iter().map(part).collect()
}

fn code(tile: Tile) -> u8 {
    1 + if tile.is_red() { 34 + tile.kind().suit() } else { tile.kind().index() } as u8
}

/// Plays these moves on a wall, if they are legal there. A seat that could not claim a tile before passes.
fn replay(tiles: [Tile; 136], moves: &[(usize, Action)]) -> Option<Table> {
    let mut table = Table::new(Rules::TENHOU);
    table.deal(Wall::new(tiles).ok()?).ok()?;
    for &(seat, action) in moves {
        while let Waiting::Seat(asked) = table.waiting()
            && table.legal(seat).is_empty()
        {
            table.act(asked, Action::Pass).ok()?;
        }
        table.act(seat, action).ok()?;
    }
    Some(table)
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn an_observation_is_the_same_whatever_the_hidden_tiles_are(seed: u64, length in 0..50usize) {
        let (mut tiles, mut rng) = (*Wall::seeded(seed, 0, 0, true).tiles(), Rng::new(&[seed]));
        let (mut table, mut moves) = (replay(tiles, &[]).unwrap(), Vec::new());
        while let Waiting::Seat(seat) = table.waiting() && moves.len() < length {
            let action = lively(table.view(seat).hand().counts(), table.legal(seat), &mut rng);
            table.act(seat, action).unwrap();
            moves.push((seat, action));
        }
        let Waiting::Seat(seat) = table.waiting() else { return Ok(()) };
        let seen = |table: &Table| table.events().iter().map(|own| own.seen_by(seat)).collect::<Vec<Event>>();
        let mut other_hands = 0;
        for _ in 0..300 {
            let mut swapped = tiles;
            swapped.swap(rng.below(136), rng.below(136));
            if let Some(other) = replay(swapped, &moves).filter(|other| seen(other) == seen(&table)) {
                prop_assert_eq!(observe(&other, seat), observe(&table, seat));
                other_hands += usize::from(hidden(&other, seat) != hidden(&table, seat));
                tiles = swapped;
            }
        }
        prop_assert!(other_hands > 0);
    }

    #[test]
    fn an_observation_holds_the_view_within_its_bounds(seed: u64, rules in 0..3usize) {
        let (fields, hidden_fields) = (Encoder::WITH_FEATURES.fields(), Encoder::hidden_fields());
        each_decision(rule_sets()[rules], seed, |table, seat| {
            let (view, seen) = (table.view(seat), split(&observe(table, seat), &fields));
            assert_eq!(seen["hand"], view.hand().counts().to_array());
            assert_eq!(seen["unseen"], view.unseen().to_array());
            let secret = split(&hidden(table, seat), &hidden_fields);
            assert_eq!(secret["hands"][68..], table.view((seat + 3) % 4).hand().counts().to_array());
            let mut discards = vec![0; seen["discards"].len()];
            for (counted, other) in (0..4).map(|counted| (counted, (seat + counted) % 4)) {
                for gone in view.river(other) {
                    let marks = u8::from(gone.riichi) + 2 * u8::from(gone.called);
                    let entry = [code(gone.tile), counted as u8, gone.tsumogiri.into(), marks];
                    discards[4 * usize::from(gone.order)..][..4].copy_from_slice(&entry);
                    assert_eq!(seen["discarded"][34 * counted + gone.tile.kind().index()], 1);
                }
                let laid: usize = view.melds(other).iter().map(|meld| meld.tiles().count()).sum();
                assert_eq!(usize::from(seen["melded"][34 * counted..][..34].iter().sum::<u8>()), laid);
                let lead = 1000 * (i32::from(seen["lead"][counted]) - 128) + 100 * i32::from(seen["hundreds"][counted]);
                assert_eq!(25_000 + lead, view.position().scores[other]);
                assert_eq!(usize::from(seen["places"][counted]), view.position().places()[other]);
            }
            assert_eq!(seen["discards"], discards);
        });
    }
}

#[test]
fn features_describe_the_hand_that_each_action_leaves() {
    let table =
        Scene::new(Rules::TENHOU).hand(0, "234567m234p2355s").draws("1z").indicators("1z").table().unwrap();
    let seen = split(&observe(&table, 0), &Encoder::WITH_FEATURES.fields());
    let after = |name: &str| {
        let index = (0..).find(|&index| action_name(index).unwrap() == name).unwrap();
        ["shanten", "ukeire", "points"].map(|field| seen[field][index])
    };
    // The dealer's pinfu pays 1,500 on 1s, and 11,600 with tanyao and sanshoku on 4s. Riichi makes
    // that 2,900 and 12,000.
    assert_eq!(after("1z"), [1, 8, 33]);
    assert_eq!(after("riichi:1z"), [1, 8, 38]);
    assert_eq!(after("5s")[0], 2);
    assert_eq!(after("9m"), [0, 0, 0]);
}

/// Trained networks depend on every byte. If this fails on purpose, raise `ENCODING_FORMAT`.
#[test]
fn the_encoding_is_that_of_its_format() {
    let mut hash = 0u64;
    let mut add =
        |bytes: &[u8]| bytes.iter().for_each(|&byte| hash = hash.wrapping_mul(1_000_003) ^ u64::from(byte));
    (0..).map_while(action_name).for_each(|name| add(name.as_bytes()));
    for seed in 0..10 {
        each_decision(Rules::TENHOU, seed, |table, seat| {
            add(&[observe(table, seat), hidden(table, seat)].concat())
        });
    }
    assert_eq!((ENCODING_FORMAT, hash), (1, 3_521_020_883_338_444_064));
}
