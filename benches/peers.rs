//! Races haipai against `xiangting` and `riichienv-core` on the same inputs, and writes `target/peers.json`.

#[allow(dead_code)]
#[path = "../tests/engine/generate.rs"]
mod generate;
#[path = "../tests/engine/peer.rs"]
mod peer;

use std::{collections::HashMap, fs, hint::black_box, io, path::Path, time::Instant};

use generate::{Mix, Playouts, Won};
use haipai::{
    game::{Rules, Solitaire, SolitaireRules, Table, Waiting},
    hand::{shanten, shanten_of_each, useful},
    players::Roster,
    tiles::{Rng, TileCounts, Wall},
};
use peer::PeerWin;
use riichienv_core::{
    rule::GameRule,
    shanten::calc_shanten_from_counts,
    state::{GameState, legal_actions::GameStateLegalActions},
};
use xiangting::{PlayerCount, calculate_necessary_tiles, calculate_replacement_number};

const ROUNDS: usize = 5;
const SLICES: usize = 16;
const HANDS_PER_SLICE: usize = 1 << 16;
const WINS_PER_SLICE: usize = 1 << 13;
const PLAYOUT_HANDS_PER_SLICE: usize = 128;
const PLAYOUTS_PER_HAND: usize = 200;
const SOLITAIRE_GAMES_PER_SLICE: usize = 16;
const PLAYOUTS_PER_DECISION: usize = 400;
const OUR_GAMES_PER_SLICE: usize = 100;
const PEER_GAMES_PER_SLICE: usize = 2;

/// Works through one slice of the inputs, and returns the nanoseconds per item.
type Runner<'a> = &'a dyn Fn(usize) -> f64;

/// Each runner's nanoseconds per item. They take turns slice by slice and each slice's best round counts,
/// so that a busy machine favours nobody.
fn race<const N: usize>(runners: [Runner; N]) -> [f64; N] {
    let mut best = [[f64::INFINITY; SLICES]; N];
    for slice in (0..ROUNDS).flat_map(|_| 0..SLICES) {
        for (times, run) in best.iter_mut().zip(runners) {
            times[slice] = times[slice].min(run(slice));
        }
    }
    best.map(|times| times.iter().sum::<f64>() / SLICES as f64)
}

fn time_each<T, R>(
    items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    mut work: impl FnMut(T) -> R,
) -> f64 {
    let items = items.into_iter();
    let (count, started) = (items.len(), Instant::now());
    for item in items {
        black_box(work(item));
    }
    started.elapsed().as_nanos() as f64 / count as f64
}

fn slices<T>(length: usize, mut item: impl FnMut() -> T) -> Vec<Vec<T>> {
    (0..SLICES).map(|_| (0..length).map(|_| item()).collect()).collect()
}

fn converted<T, U>(slices: &[Vec<T>], convert: impl Fn(&T) -> U) -> Vec<Vec<U>> {
    slices.iter().map(|slice| slice.iter().map(&convert).collect()).collect()
}

/// Each side gets the hands in its own form, made before the clock starts.
struct Hands {
    packed: Vec<Vec<TileCounts>>,
    arrays: Vec<Vec<[u8; 34]>>,
}

impl Hands {
    fn new(mix: Mix, size: usize) -> Self {
        let mut rng = Rng::new(&[mix as u64, size as u64]);
        let packed = slices(HANDS_PER_SLICE, || generate::hand(mix, size, &mut rng));
        Self { arrays: converted(&packed, |hand| hand.to_array()), packed }
    }

    fn time_xiangting_shanten(&self, slice: usize) -> f64 {
        time_each(&self.arrays[slice], |hand| calculate_replacement_number(hand, PlayerCount::Four).unwrap())
    }
}

fn report(work: &str, mix: Mix, ours: f64, peer: &str, theirs: f64) -> f64 {
    println!("{work:<9}{:<11}{ours:>9.1}  {peer:<18}{theirs:>9.1}{:>8.1}", format!("{mix:?}"), theirs / ours);
    theirs / ours
}

/// Our single calls, and one call for a whole slice, each against the faster peer's single calls.
fn race_shanten(mix: Mix) -> [f64; 2] {
    let hands = Hands::new(mix, 14);
    for &hand in hands.packed.iter().flatten() {
        let missing = calculate_replacement_number(&hand.to_array(), PlayerCount::Four).unwrap();
        assert_eq!(shanten(hand), missing as i8 - 1, "xiangting on {hand}");
        assert_eq!(shanten(hand), calc_shanten_from_counts(&hand.to_array(), 4), "riichienv-core on {hand}");
    }
    for slice in &hands.packed {
        assert!(shanten_of_each(slice).into_iter().eq(slice.iter().map(|&hand| shanten(hand))));
    }
    let [ours, batch, xiangting, riichienv] = race([
        &|slice| time_each(&hands.packed[slice], |&hand| shanten(hand)),
        &|slice| time_each([&hands.packed[slice]], |hands| shanten_of_each(hands)) / HANDS_PER_SLICE as f64,
        &|slice| hands.time_xiangting_shanten(slice),
        &|slice| time_each(&hands.arrays[slice], |hand| calc_shanten_from_counts(hand, 4)),
    ]);
    [("shanten", ours), ("batch", batch)].map(|(work, ours)| {
        report(work, mix, ours, "xiangting", xiangting).min(report(
            work,
            mix,
            ours,
            "riichienv-core",
            riichienv,
        ))
    })
}

fn race_useful(mix: Mix) -> f64 {
    let hands = Hands::new(mix, 13);
    let necessary = |hand: &[u8; 34]| calculate_necessary_tiles(hand, PlayerCount::Four).unwrap();
    for &hand in hands.packed.iter().flatten() {
        let (distance, kinds) = useful(hand);
        assert_eq!(((distance + 1) as u8, kinds.bits()), necessary(&hand.to_array()), "{hand}");
    }
    let [ours, theirs] = race([&|slice| time_each(&hands.packed[slice], |&hand| useful(hand)), &|slice| {
        time_each(&hands.arrays[slice], necessary)
    }]);
    report("useful", mix, ours, "xiangting", theirs)
}

fn race_score(mix: Mix) -> f64 {
    let mut rng = Rng::new(&[mix as u64]);
    let wins: Vec<Vec<Won>> = slices(WINS_PER_SLICE, || generate::win(mix, &mut rng));
    for won in wins.iter().flatten() {
        peer::check_score(won);
    }
    let peer_wins = converted(&wins, PeerWin::new);
    let ours = |slice: usize| time_each(&wins[slice], peer::our_score);
    // The peer's evaluators are built before its clock starts, and freed after it stops.
    let theirs = |slice: usize| {
        let calls: Vec<_> = peer_wins[slice].iter().cloned().map(PeerWin::prepared).collect();
        let mut spent = Vec::with_capacity(calls.len());
        time_each(calls, |call| {
            let (result, evaluator) = call();
            spent.push(evaluator);
            result
        })
    };
    let [ours, theirs] = race([&ours, &theirs]);
    report("score", mix, ours, "riichienv-core", theirs)
}

/// Plays a game of random legal actions, and counts them.
fn our_game(seed: u64, rng: &mut Rng) -> usize {
    let mut table = Table::new(Rules::TENHOU);
    let (mut hands, mut actions) = (0, 0);
    loop {
        match table.waiting() {
            Waiting::Over => return actions,
            Waiting::Deal => {
                table.deal(Wall::seeded(seed, 0, hands, true)).unwrap();
                hands += 1;
            }
            Waiting::Seat(seat) => {
                let legal = table.legal(seat);
                table.act(seat, legal.get(rng.below(legal.len())).unwrap()).unwrap();
                actions += 1;
            }
        }
        black_box(table.events());
        table.clear_events();
    }
}

fn peer_game(seed: u64, rng: &mut Rng) -> usize {
    let mut state = GameState::new(2, true, Some(seed), 0, GameRule::default_tenhou());
    let (mut chosen, mut actions) = (HashMap::new(), 0);
    while !state.is_done {
        chosen.clear();
        for seat in state.active_players.clone() {
            // Its usual way lists them through a whole observation, which ours does not build.
            let mut legal = state._get_legal_actions_internal(seat);
            if !legal.is_empty() {
                chosen.insert(seat, legal.swap_remove(rng.below(legal.len())));
            }
        }
        actions += chosen.len();
        state.step(&chosen);
    }
    assert_eq!(state.last_error, None);
    actions
}

fn race_table() -> f64 {
    let time_games = |slice: usize, games: usize, play: fn(u64, &mut Rng) -> usize| {
        // Random seeds lie far apart, which keeps the peer from repeating walls.
        let (mut rng, started) = (Rng::new(&[slice as u64]), Instant::now());
        let actions: usize = (0..games).map(|_| play(rng.next_u64() >> 1, &mut rng)).sum();
        started.elapsed().as_nanos() as f64 / actions as f64
    };
    let ours = |slice| time_games(slice, OUR_GAMES_PER_SLICE, our_game);
    let theirs = |slice| time_games(slice, PEER_GAMES_PER_SLICE, peer_game);
    let [ours, theirs] = race([&ours, &theirs]);
    report("table", Mix::Ordinary, ours, "riichienv-core", theirs)
}

fn race_playout() -> f64 {
    let hands = Hands::new(Mix::Ordinary, 14);
    let mut rng = Rng::new(&[17]);
    let starts = slices(PLAYOUT_HANDS_PER_SLICE, || Playouts::new(&mut rng));
    let playouts = |slice: usize| {
        let mut rng = Rng::new(&[slice as u64]);
        let play_all = |mut start: Playouts| start.play(PLAYOUTS_PER_HAND, 17, &mut rng);
        time_each(starts[slice].clone(), play_all) / PLAYOUTS_PER_HAND as f64
    };
    let [ours, theirs] = race([&playouts, &|slice| hands.time_xiangting_shanten(slice)]);
    println!(
        "\nA playout at K=17 takes {ours:.0} ns: {:.1} xiangting shanten calls of {theirs:.1} ns.",
        ours / theirs
    );
    ours / theirs
}

/// As [`race_playout`], over whole games of solitaire, with all that the player and the game do besides.
fn race_game_playout() -> f64 {
    let hands = Hands::new(Mix::Ordinary, 14);
    let entrant = Roster::standard().entrant(&format!("pi-draw:playouts={PLAYOUTS_PER_DECISION}")).unwrap();
    let games = |slice: usize| {
        let (mut player, mut decisions) = (entrant.player(), 0);
        let each =
            time_each(slice * SOLITAIRE_GAMES_PER_SLICE..(slice + 1) * SOLITAIRE_GAMES_PER_SLICE, |game| {
                let played =
                    Solitaire::play(SolitaireRules::default(), 1, game as u64, player.as_mut()).unwrap();
                decisions += played.draws - usize::from(played.win.is_some());
            });
        each * SOLITAIRE_GAMES_PER_SLICE as f64 / (decisions * PLAYOUTS_PER_DECISION) as f64
    };
    let [ours, theirs] = race([&games, &|slice| hands.time_xiangting_shanten(slice)]);
    println!("Over whole games a playout takes {ours:.0} ns: {:.1} calls of {theirs:.1} ns.", ours / theirs);
    ours / theirs
}

fn main() -> io::Result<()> {
    println!("{:<9}{:<11}{:>9}  {:<18}{:>9}{:>8}", "work", "hands", "ours, ns", "peer", "peer, ns", "ratio");
    const MIXES: [Mix; 3] = [Mix::Ordinary, Mix::HalfFlush, Mix::FullFlush];
    let worst = |ratios: [f64; 3]| ratios.into_iter().fold(f64::INFINITY, f64::min);
    let of_shanten = MIXES.map(race_shanten);
    let ratios = serde_json::json!({
        "shanten": worst(of_shanten.map(|[single, _]| single)),
        "shanten_batch": worst(of_shanten.map(|[_, batch]| batch)),
        "useful": worst(MIXES.map(race_useful)),
        "score": worst(MIXES.map(race_score)),
        "table": race_table(),
        "playout": race_playout(),
        "game_playout": race_game_playout(),
    });
    println!("{ratios:#}");
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target");
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("peers.json"), format!("{ratios:#}\n"))
}
