//! Sampled tables, rollouts on them, and the player that makes them.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
};

use haipai::{
    game::{Rules, Table, TableGame, Waiting},
    players::Roster,
    search::TableSampler,
    tiles::Rng,
};

use crate::{
    choice,
    sampled::check_sampling,
    stage::{READY, play, scene},
    turn,
};

thread_local!(static ALLOCATIONS: Cell<u64> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes on to the system's allocator as it came.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are the ones that this needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the pointer came from `System.alloc` with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Every choice of some games in which players call, declare kans and riichi, and let wins go.
fn each_choice(games: u64, mut visit: impl FnMut(&Table, usize)) {
    let names = ["ukeire", "random:among=all", "nakano-b", "ukeire"];
    let mut players = names.map(|name| Roster::standard().entrant(name).unwrap().player());
    for number in 0..games {
        let rules = [Rules::TENHOU_EAST, Rules::from_toml("red_fives = 4").unwrap()][number as usize % 2];
        let (mut game, mut rng) = (TableGame::new(rules, 9, number).unwrap(), Rng::new(&[number]));
        while let Waiting::Seat(seat) = game.table().waiting() {
            visit(game.table(), seat);
            game.act(seat, game.table().ask(seat, players[seat].as_mut(), &mut rng)).unwrap();
        }
    }
}

#[test]
fn every_sampled_table_is_legal_and_gives_back_the_view() {
    let (mut rng, mut against_riichi) = (Rng::new(&[1]), [0; 4]);
    each_choice(24, |table, seat| against_riichi[check_sampling(table, seat, &mut rng)] += 1);
    assert!(against_riichi[..3].iter().all(|&count| count > 100), "{against_riichi:?}");
}

#[test]
fn sampling_does_not_depend_on_the_hidden_tiles() {
    let (mut rng, mut choices) = (Rng::new(&[2]), 0);
    each_choice(2, |real, seat| {
        let sample = |from: &Table| {
            TableSampler::modelled(&from.view(seat)).unwrap().sample(&mut Rng::new(&[3])).unwrap()
        };
        let other = TableSampler::uniform(&real.view(seat)).unwrap().sample(&mut rng).unwrap();
        let (one, two) = (sample(real), sample(&other));
        assert!((0..4).all(|seat| one.view(seat) == two.view(seat)));
        choices += 1;
    });
    assert!(choices > 500);
}

#[test]
fn own_weights_multiply_each_tables_chance() {
    let real = play(&scene().hand(0, READY), "").0;
    let (sampler, rng) = (TableSampler::uniform(&real.view(0)).unwrap(), &mut Rng::new(&[4]));
    let east = "1z".parse::<haipai::tiles::Tile>().unwrap().kind();
    let holds = |table: &Table| table.view(1).hand().counts().get(east) > 0;
    let mut odds = |weight: f64| {
        let mut sample =
            || sampler.sample_weighted(rng, |table| if holds(table) { 1.0 } else { weight }).unwrap();
        let holding = (0..20_000).filter(|_| holds(&sample())).count() as f64;
        holding / (20_000.0 - holding)
    };
    let ratio = odds(0.25) / odds(1.0);
    assert!((ratio - 4.0).abs() < 0.3, "{ratio}");
    assert!(sampler.sample_weighted(rng, |_| 1.5).unwrap_err().to_string().contains("from 0 to 1"));
}

#[test]
fn modelled_hands_are_about_as_near_to_a_win_as_real_ones() {
    let (mut rng, mut sums) = (Rng::new(&[5]), [[0.0; 3]; 3]);
    let mut player = Roster::standard().entrant("strategist").unwrap().player();
    for number in 0..12 {
        let mut game = TableGame::new(Rules::TENHOU_EAST, 5, number).unwrap();
        while let Waiting::Seat(seat) = game.table().waiting() {
            let (real, next) = (game.table(), (seat + 1) % 4);
            let sampled = TableSampler::modelled(&real.view(seat)).unwrap().sample(&mut rng).unwrap();
            let [real, sampled] =
                [real, &sampled].map(|own| f64::from(haipai::hand::shanten(own.view(next).hand().counts())));
            let sum = &mut sums[(game.table().view(seat).river(next).len() / 5).min(2)];
            *sum = [sum[0] + real, sum[1] + sampled, sum[2] + 1.0];
            game.act(seat, game.table().ask(seat, player.as_mut(), &mut rng)).unwrap();
        }
    }
    assert!(sums.iter().all(|[real, sampled, count]| (real - sampled).abs() < 0.35 * count), "{sums:?}");
}

#[test]
fn sampling_cloning_and_playing_out_allocate_nothing() {
    let spot = turn(&scene().hand(0, READY).draws("4s"), "0 riichi:4s", 1);
    let mut players = ["ukeire", "nakano-d", "betaori", "ukeire"]
        .map(|name| Roster::standard().entrant(name).unwrap().player());
    let (sampler, rng) = (TableSampler::modelled(&spot.view()).unwrap(), &mut Rng::new(&[6]));
    let before = ALLOCATIONS.get();
    for _ in 0..200 {
        let sampled = sampler.sample(rng).unwrap();
        let mut table = sampled.clone();
        table.play_hand(&mut players.each_mut().map(|own| own.as_mut() as _), rng).unwrap();
        assert_ne!(table.waiting(), sampled.waiting());
    }
    assert_eq!(ALLOCATIONS.get(), before);
}

#[test]
fn rollout_leaves_its_policy_only_for_a_clear_gain() {
    // The dealer is in riichi, and a hand with no hope holds one safe tile.
    let spot = turn(
        &scene().hand(0, READY).hand(1, "1469m2589p3459s1z").draws("4s5m").indicators("4z"),
        "0 riichi:4s",
        1,
    );
    assert_eq!(choice("tsumogiri", &spot), "5m");
    assert_eq!(choice("rollout:policy=tsumogiri,samples=2000", &spot), "4s");
    assert_eq!(choice("rollout:policy=tsumogiri,samples=50,confidence=10", &spot), "5m");
}
