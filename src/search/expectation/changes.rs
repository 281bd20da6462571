//! The draws and calls that can change a hand, each with the discard that the network would make.

use arrayvec::ArrayVec;

use super::{Search, Stakes, stakes::Change};
use crate::{
    base::cpu,
    game::chi_starts,
    hand::{closest_discards, shanten},
    model::value::{Curve, Node},
    tiles::{Kind, KindSet, Meld, MeldKind},
};

/// A draw that does not lower shanten is searched on if the network expects this much more of it. Set by hand.
const PROMISING: f32 = 1.06;
/// A call is given up if its likeliest discard leaves less than this share of the hand's value. Set by hand.
const POINTLESS: f32 = 0.5;

/// Only one of them sits on the left, where a chi can come from.
const OPPONENTS: f32 = 3.0;
/// Every kind and three red fives; a pon and a chi of every kind.
const MOST_DRAWS: usize = Kind::COUNT + 3;
const MOST_CALLS: usize = 2 * Kind::COUNT;

/// What the search knows of the hand that is to change.
struct Before {
    shanten: i8,
    guess: f32,
    /// The kind that it would miss least, and the three.
    spare: [KindSet; 2],
    depth: u8,
}

impl<S: Stakes> Search<'_, S> {
    #[inline(always)]
    pub(super) fn add_changes(
        &mut self,
        node: &Node,
        (shanten, ukeire): (i8, KindSet),
        depth: u8,
        draws: &mut ArrayVec<Change, MOST_DRAWS>,
        calls: &mut ArrayVec<Change, MOST_CALLS>,
    ) {
        let before = Before { shanten, guess: self.guess(node), spare: self.spare(node), depth };
        let held = node.hand.kinds();
        let near = held.widened().widened() | self.stakes.setting().dora() | ukeire;
        let tried = match shanten {
            0 => near - ukeire,
            1 => near,
            _ => KindSet::ALL,
        };
        for (tile, copies) in node.draws(tried, self.stakes.unseen_reds() - node.reds - node.laid.kinds) {
            let (drawn, kind, lowers) =
                (node.drawing(tile), KindSet::from(tile.kind()), ukeire.contains(tile.kind()));
            let discards = match () {
                _ if lowers || shanten <= 1 => closest_discards(drawn.hand) | before.spare[0],
                _ if near.meets(kind) => {
                    closest_discards(drawn.hand) & kind.widened().widened() | before.spare[1]
                }
                _ => before.spare[0],
            };
            let Some((discard, guess)) = self.best_of(&drawn, discards - (kind - tile.red_kind())) else {
                continue;
            };
            if lowers || guess > before.guess {
                let deeper = if lowers || guess > PROMISING * before.guess { depth - 1 } else { 0 };
                draws.push((copies.into(), self.curve(&drawn.discarding(discard), deeper)));
            }
        }
        if !self.stakes.has_calls() || node.laid.melds.is_full() {
            return;
        }
        for kind in tried & node.unseen.kinds() {
            let offers = f32::from(node.unseen.get(kind)) * self.stakes.offers(kind);
            if node.hand.get(kind) >= 2 {
                calls.extend(
                    self.called(node, kind, (MeldKind::Pon, kind.into()), &before)
                        .map(|curve| (offers, curve)),
                );
            }
            let starts = chi_starts(held, kind);
            if !starts.is_empty() && (ukeire.contains(kind) || node.laid.open) {
                calls.extend(
                    self.called(node, kind, (MeldKind::Chi, starts), &before)
                        .map(|curve| (offers / OPPONENTS, curve)),
                );
            }
        }
    }

    /// What the network would discard, had the hand drawn a useless tile and to keep it.
    fn spare(&mut self, node: &Node) -> [KindSet; 2] {
        let (held, mut least) = (node.hand.kinds(), [(f32::MIN, KindSet::EMPTY); 3]);
        let absent = KindSet::ALL - held - node.laid.kinds;
        let plain = self.stakes.setting().plain_honours() & absent;
        let padded = node
            .taking(plain.chain(absent & KindSet::ORPHANS).chain(absent).next().unwrap_or_default().into());
        for kind in held {
            let mut entry = (self.guess(&padded.discarding(kind)), kind.into());
            for slot in &mut least {
                if entry.0 > slot.0 {
                    std::mem::swap(slot, &mut entry);
                }
            }
        }
        [least[0].1, least[0].1 | least[1].1 | least[2].1]
    }

    /// The network's choice among the discards that leave a hand of 3n+2 tiles closest.
    pub(crate) fn best_discard(&mut self, node: &Node) -> Option<Kind> {
        self.best_of(node, closest_discards(node.hand)).map(|(kind, _)| kind)
    }

    #[inline(always)]
    fn best_of(&mut self, node: &Node, discards: KindSet) -> Option<(Kind, f32)> {
        let mut best = None;
        for kind in discards & node.hand.kinds() {
            let guess = self.guess(&node.discarding(kind));
            if best.is_none_or(|(_, highest)| guess > highest) {
                best = Some((kind, guess));
            }
        }
        best
    }

    /// The values after the best call on `kind` for melds with these lowest tiles, if the network would make it.
    fn called(
        &mut self,
        node: &Node,
        kind: Kind,
        (how, starts): (MeldKind, KindSet),
        before: &Before,
    ) -> Option<Curve> {
        cpu::dispatch(
            #[inline(always)]
            || {
                let (taken, mut best, mut bar) = (node.drawing(kind.into()), None, before.guess);
                for lowest in starts {
                    let rest = taken.hand - Meld::of(how, lowest, false).counts();
                    if shanten(rest) > before.shanten {
                        continue;
                    }
                    let meld = Meld::of(how, lowest, !(node.reds - rest.kinds()).is_empty());
                    let laid = node.laid.with(meld);
                    let after = taken.laying(meld, &laid);
                    let discards = (closest_discards(after.hand) | before.spare[0]) - kind;
                    let likeliest = self.best_of(&after, discards & before.spare[1]);
                    if likeliest.is_none_or(|(_, guess)| guess > POINTLESS * before.guess)
                        && let Some((discard, guess)) = self.best_of(&after, discards)
                        && guess > bar
                    {
                        (best, bar) = (Some((meld, laid, discard)), guess);
                    }
                }
                let (meld, laid, discard) = best?;
                Some(self.curve(&taken.laying(meld, &laid).discarding(discard), before.depth - 1))
            },
        )
    }
}
