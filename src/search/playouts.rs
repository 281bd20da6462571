//! Playouts that discard at random.

use arrayvec::ArrayVec;

use crate::{
    base::cpu,
    game::View,
    hand::shanten,
    score::Scorer,
    tiles::{Kind, KindSet, Rng, TileCounts, take_below},
};

/// Each turn takes two small numbers, a draw and a discard, and one random word holds six.
const TURNS_A_WORD: usize = 3;

/// Random play from one position to the end of its draws.
pub(crate) struct RandomPlayouts {
    hand: TileCounts,
    tiles: ArrayVec<Kind, 14>,
    reds: KindSet,
    stock: ArrayVec<Kind, 136>,
    draws: usize,
    scorer: Scorer,
}

impl RandomPlayouts {
    pub(crate) fn new(view: &View) -> Self {
        let (hand, stock): (_, ArrayVec<_, 136>) = (view.hand().counts(), view.unseen().iter().collect());
        let scorer = Scorer::new(view.melds(view.seat()), &view.situation_with_riichi(true));
        Self {
            hand,
            tiles: hand.iter().collect(),
            reds: view.hand().reds(),
            draws: view.draws_left().min(stock.len()),
            stock,
            scorer,
        }
    }

    /// Deals the playouts round the tiles in sorted order. Returns each tile's points, and how many won.
    pub(crate) fn run(&mut self, playouts: u64, rng: &mut Rng) -> ([u64; 14], u64) {
        cpu::dispatch(
            #[inline(always)]
            || {
                let (mut totals, mut scoring) = ([0; 14], 0);
                // A hand too far from a win for its draws loses every playout.
                if shanten(self.hand).max(0) as usize + 1 > self.draws {
                    return (totals, scoring);
                }
                for first in (0..self.tiles.len()).cycle().take(playouts as usize) {
                    let points = self.playout(first, rng);
                    totals[first] += u64::from(points);
                    scoring += u64::from(points > 0);
                }
                (totals, scoring)
            },
        )
    }

    #[inline(always)]
    fn playout(&mut self, mut gone: usize, rng: &mut Rng) -> u32 {
        let mut tiles = [Kind::default(); 16];
        tiles[..self.tiles.len()].copy_from_slice(&self.tiles);
        let (mut hand, mut word) = (self.hand, 0);
        for turn in 0..self.draws {
            if turn % TURNS_A_WORD == 0 {
                word = rng.next_u64();
            }
            let pick = turn + take_below(&mut word, self.stock.len() - turn);
            self.stock.swap(turn, pick);
            let drawn = self.stock[turn];
            hand = hand - std::mem::replace(&mut tiles[gone % 16], drawn) + drawn;
            gone = take_below(&mut word, self.tiles.len());
            let missing = (shanten(hand) + 1) as usize;
            if missing == 0 {
                let reds = (self.reds & hand.kinds()).len() as u32;
                return self.scorer.score(hand, reds, drawn).map_or(0, |score| score.ron_points());
            }
            if turn + missing >= self.draws {
                break;
            }
        }
        0
    }
}
