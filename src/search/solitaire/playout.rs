//! One game of solitaire played on from a hand, with the value network choosing each discard.

use arrayvec::ArrayVec;

use super::{Objective, Payoff};
use crate::{
    hand::{closest_discards, shanten_and_ukeire},
    model::value::{Node, ValueNetwork},
    search::expectation::{Memory, Search, Stakes},
    tiles::{Kind, KindSet, Rng, Tile},
};

pub(super) struct Playouts<'a> {
    pub(super) payoff: &'a Payoff,
    pub(super) network: &'a ValueNetwork,
    pub(super) memory: Memory,
}

impl Playouts<'_> {
    /// What one game of so many draws pays a hand of 3n+1 tiles. Its mean is that of real games, but it varies less
    /// in two ways. A draw that would end the game is paid for by its chance, and the game goes on as if it had not come.
    /// And the luck of each other useful draw is taken out.
    ///
    /// The same `seed` gives every hand the same draws, as far as it can.
    pub(super) fn play(&mut self, mut node: Node, draws: usize, seed: u64) -> f64 {
        let (mut rng, mut retries, payoff) = (Rng::new(&[seed, 0]), Rng::new(&[seed, 1]), self.payoff);
        let mut reds = payoff.unseen_reds();
        let mut wall: ArrayVec<Tile, 136> = node
            .draws(KindSet::ALL, reds)
            .flat_map(|(tile, copies)| std::iter::repeat_n(tile, copies.into()))
            .collect();
        let (mut paid, mut unfinished, to_tenpai) = (0.0, 1.0, payoff.objective == Objective::Tenpai);
        for left in (0..draws).rev() {
            let (shanten, ukeire) = shanten_and_ukeire(node.hand);
            let needed = shanten as usize + usize::from(!to_tenpai);
            if needed > left + 1 {
                break;
            }
            let (tiles, mut endings) = (wall.len() as f64, KindSet::EMPTY);
            for (tile, copies) in node.draws(if needed == 1 { ukeire } else { KindSet::EMPTY }, reds) {
                let prize = if to_tenpai {
                    payoff.tenpai_worth()
                } else {
                    payoff.of_win(&node.drawing(tile), tile.kind(), left == 0)
                };
                paid += unfinished * f64::from(copies) / tiles * f64::from(prize);
                endings |= if prize > 0.0 { tile.kind().into() } else { KindSet::EMPTY };
            }
            let others = wall.len() - node.unseen.count_of(endings);
            unfinished *= others as f64 / tiles;
            if others == 0 || left == 0 {
                break;
            }
            let mut at = rng.below(wall.len());
            while endings.contains(wall[at].kind()) {
                at = retries.below(wall.len());
            }
            let tile = wall.swap_remove(at);
            let search = Search::among(payoff, self.network, &mut self.memory, wall.len(), left);
            let useful = node.unseen.count_of(ukeire) as f64 / tiles;
            if needed > 1 && useful > 0.0 {
                paid -= unfinished
                    * search.worth_of_a_draw(&node)
                    * (f64::from(ukeire.contains(tile.kind())) / useful - 1.0);
            }
            let drawn = node.drawing(tile);
            (node, reds) = (
                drawn.discarding(discard(&search, &drawn, to_tenpai).unwrap_or(tile.kind())),
                reds - tile.red_kind(),
            );
        }
        paid
    }
}

/// The network's choice. Only on the way to tenpai is a step back never worth it.
fn discard(search: &Search<Payoff>, node: &Node, to_tenpai: bool) -> Option<Kind> {
    let mut kinds = if to_tenpai { closest_discards(node.hand) } else { node.hand.kinds() };
    if kinds.len() == 1 {
        return kinds.next();
    }
    let guesses = kinds.map(|kind| (kind, search.guess_at(&node.discarding(kind), search.draws())));
    guesses.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(kind, _)| kind)
}
