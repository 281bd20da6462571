//! The luck of a solitaire draw: the value after it, less that value's mean over all possible draws.
//!
//! Whatever the value function, luck has mean zero, so points less luck estimate the same mean as points.
//! The better the function, the less they vary.

use super::{Objective, Payoff};
use crate::{
    game::View,
    hand::shanten_and_ukeire,
    model::value::{Laid, Node},
    search::expectation::{Memory, Search},
    tiles::Tile,
};

#[derive(Default)]
pub(crate) struct Luck(Memory);

impl Luck {
    /// The luck of drawing `tile` in the position before the draw.
    pub(crate) fn of_draw(&mut self, view: &View, tile: Tile) -> f64 {
        let (laid, left) = (Laid::new(view.melds(view.seat())), view.draws_left().saturating_sub(1));
        let node = Node::of(view, &laid);
        let (shanten, ukeire) = shanten_and_ukeire(node.hand);
        if shanten as usize > left {
            return 0.0;
        }
        let payoff = Payoff::new(view, Objective::Points);
        let mut search = Search::new(&payoff, Objective::Points.network(), &mut self.0, view, left);
        let kept = search.guess_at(&node, search.draws());
        // Only a draw that lowers shanten counts: every player takes those, and few take the rest.
        let mut luck = 0.0;
        for (drawn, copies) in node.draws(ukeire, view.unseen_reds()) {
            let next = node.drawing(drawn);
            let after = match shanten {
                0 => payoff.of_win(&next, drawn.kind(), left == 0),
                _ => search
                    .best_discard(&next)
                    .map_or(kept, |kind| search.guess_at(&next.discarding(kind), search.draws())),
            };
            let chance = f64::from(copies) / node.unseen.len() as f64;
            luck += f64::from(after - kept) * (f64::from(drawn == tile) - chance);
        }
        luck
    }
}

#[test]
fn luck_has_mean_zero_over_the_wall() {
    use crate::{
        game::{Action, Decision, Player, Seated, Solitaire, SolitaireRules},
        model::Efficiency,
    };
    struct Greedy;
    impl Player for Greedy {
        fn act(&mut self, decision: &mut Decision) -> Action {
            let (efficiency, hand) = (Efficiency::new(decision.view.unseen()), decision.view.hand().counts());
            Action::Discard(decision.best_discard(|tile| efficiency.of(hand - tile.kind())))
        }
    }

    let (mut luck, mut largest) = (Luck::default(), 0.0_f64);
    for game in 0..6 {
        let rules = SolitaireRules { red_fives: game % 2 == 0, ..SolitaireRules::default() };
        let check = |view: View, _| {
            let (laid, mut sum) = (Laid::new(&[]), 0.0);
            for (tile, copies) in Node::of(&view, &laid).draws(crate::tiles::KindSet::ALL, view.unseen_reds())
            {
                let lucky = luck.of_draw(&view, tile);
                sum += f64::from(copies) * lucky;
                largest = largest.max(lucky);
            }
            assert!(sum.abs() < 1e-6, "{}: {sum}", view.hand());
        };
        Solitaire::play_seated(rules, 1, game, &mut Seated::new(&mut Greedy, false), check).unwrap();
    }
    assert!(largest > 1000.0);
}
