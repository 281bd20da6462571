//! A hand of 3n+1 tiles: how near it is to a win, and what it is worth.

use super::{tenpai::Wins, utility::Utility};
use crate::{
    base::cpu,
    game::View,
    hand::shanten_and_ukeire,
    model::value::{
        FOR_TABLE, LANES, Laid, Node, Setting,
        features::{Features, describe},
        network::{FURTHEST_SHANTEN, NARROW},
    },
    tiles::{KindSet, TileCounts},
};

#[derive(Clone, Copy, Default)]
pub(crate) struct Prospect {
    pub(crate) hand: TileCounts,
    pub(crate) shanten: usize,
    pub(crate) ukeire: KindSet,
    /// The unseen tiles of those kinds.
    pub(super) tiles: u32,
    /// The kinds of its ukeire that are in its river.
    pub(crate) furiten: KindSet,
    /// Points by the value network of `strategist`: with its draws, and with half of them.
    pub(crate) worth: f32,
    pub(super) late_worth: f32,
    /// That network's last hidden layer, which sums up the hand's shapes and yaku.
    pub(super) shape: [f32; NARROW],
    pub(crate) dora: u32,
    pub(crate) open: bool,
    pub(super) melds: u32,
    pub(super) laid_kinds: KindSet,
    pub(super) triplets: KindSet,
    /// If it is tenpai: as it stands, and with a riichi that it has yet to declare.
    pub(crate) wins: [Wins; 2],
}

/// Appraises the hands that one seat may come to.
pub(crate) struct Appraiser<'a> {
    pub(super) view: View<'a>,
    pub(super) utility: &'a Utility,
    setting: Setting,
}

impl<'a> Appraiser<'a> {
    pub(crate) fn new(view: View<'a>, utility: &'a Utility) -> Self {
        Self { view, utility, setting: Setting::new(&view, true, view.is_dealer()) }
    }

    /// The seat's hand between its turns.
    pub(crate) fn as_it_stands(&self) -> Prospect {
        let laid = Laid::new(self.view.melds(self.view.seat()));
        self.prospect(&Node::of(&self.view, &laid), self.view.draws_left())
    }

    pub(super) fn prospect(&self, node: &Node, draws: usize) -> Prospect {
        cpu::dispatch(
            #[inline(always)]
            || {
                let (view, laid, draws) = (&self.view, node.laid, draws.min(LANES - 1));
                let (shanten, ukeire) = shanten_and_ukeire(node.hand);
                let shanten = (shanten.max(0) as usize).min(FURTHEST_SHANTEN);
                let (mut wins, mut waiting) = ([Wins::default(); 2], [0.0f32; 2]);
                if shanten == 0 {
                    let in_riichi = view.in_riichi(view.seat());
                    let may_declare = !(laid.open || in_riichi || view.is_solitaire()) && draws > 0;
                    for (way, wins) in wins.iter_mut().enumerate().take(1 + usize::from(may_declare)) {
                        *wins = Wins::new(view, self.utility, node, ukeire, way == 1);
                        for (best, left) in waiting.iter_mut().zip([draws, draws / 2]) {
                            *best = best.max(wins.waiting(node.unseen.len(), left, way == 1 || in_riichi));
                        }
                    }
                }
                let (network, mut features) = (&*FOR_TABLE, Features::NONE);
                describe(node, &self.setting, waiting[0], &mut features);
                let (_, shape) = network.layers(&features);
                Prospect {
                    hand: node.hand,
                    shanten,
                    ukeire,
                    tiles: node.unseen.layers().count_of(ukeire),
                    furiten: ukeire & node.discarded,
                    worth: waiting[0] + network.output(&shape, shanten, draws),
                    late_worth: waiting[1] + network.output(&shape, shanten, draws / 2),
                    shape,
                    dora: view.dora().han_of(node.hand + laid.counts) + node.reds.len() as u32 + laid.reds,
                    open: laid.open,
                    melds: laid.melds.len() as u32,
                    laid_kinds: laid.kinds,
                    triplets: node.hand.at_least(3) | laid.triplets,
                    wins,
                }
            },
        )
    }
}
