//! The legal actions, each with the hand that it leaves.

use super::{
    dangers::Dangers,
    next_step::NextStep,
    prospect::{Appraiser, Prospect},
};
use crate::{
    game::{Action, Legal},
    hand::shanten,
    model::value::{Laid, Node},
    tiles::{Hand, Meld, MeldKind, Tile},
};

/// At one and at two shanten, a discard's next step is worked out if its hand has this share of the best one's worth.
const CONTENDER: [f32; 2] = [0.6, 0.85];

#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    pub(crate) action: Action,
    /// It is blank after a win or an abort.
    pub(crate) prospect: Prospect,
    /// The discard; for a chi or pon, the likeliest one.
    pub(super) tile: Option<Tile>,
    pub(super) next_step: Option<NextStep>,
}

pub(super) struct Lister<'a> {
    pub(super) appraiser: Appraiser<'a>,
    pub(super) dangers: &'a Dangers,
}

impl Lister<'_> {
    /// Lists them in the order of [`Legal::iter`].
    pub(super) fn list(&self, legal: &Legal, candidates: &mut Vec<Candidate>) {
        let view = &self.appraiser.view;
        let (laid, draws) = (Laid::new(view.melds(view.seat())), view.draws_left());
        candidates.clear();
        for tile in legal.discards() {
            let prospect = self.appraiser.prospect(&self.discarding(view.hand(), &laid, tile), draws);
            candidates.push(Candidate {
                action: Action::Discard(tile),
                prospect,
                tile: Some(tile),
                next_step: None,
            });
        }
        let best = candidates.iter().fold(0.0, |best, own| own.prospect.worth.max(best));
        for (own, tile) in candidates.iter_mut().zip(legal.discards()) {
            own.next_step = self.next_step(&self.discarding(view.hand(), &laid, tile), &own.prospect, best);
        }
        for (at, tile) in legal.discards().enumerate().filter(|&(_, tile)| legal.riichi().contains(tile)) {
            candidates.push(Candidate { action: Action::Riichi(tile), ..candidates[at] });
        }
        for &action in legal.besides_discards() {
            let blank = Candidate { action, prospect: Prospect::default(), tile: None, next_step: None };
            candidates.push(match action {
                Action::Pass => self.leaving(blank, &Node::of(view, &laid), draws),
                Action::Call(meld) if meld.is_kan() => self.kan(blank, meld),
                Action::Call(meld) => self.call(blank, meld, &laid.with(meld)).unwrap_or(blank),
                _ => blank,
            });
        }
    }

    #[inline(always)]
    fn holding<'b>(&self, hand: &Hand, laid: &'b Laid) -> Node<'b> {
        Node { hand: hand.counts(), reds: hand.reds(), ..Node::of(&self.appraiser.view, laid) }
    }

    #[inline(always)]
    fn discarding<'b>(&self, hand: &Hand, laid: &'b Laid, tile: Tile) -> Node<'b> {
        let mut rest = *hand;
        rest.remove(tile);
        let node = self.holding(&rest, laid);
        Node { discarded: node.discarded | tile.kind(), ..node }
    }

    #[inline(always)]
    fn next_step(&self, node: &Node, prospect: &Prospect, best: f32) -> Option<NextStep> {
        let share = CONTENDER.get(prospect.shanten.wrapping_sub(1))?;
        (prospect.worth >= share * best)
            .then(|| NextStep::new(&self.appraiser.view, self.dangers, node, prospect))
    }

    fn leaving(&self, blank: Candidate, node: &Node, draws: usize) -> Candidate {
        let prospect = self.appraiser.prospect(node, draws);
        let next_step = if prospect.shanten == 1 { self.next_step(node, &prospect, 0.0) } else { None };
        Candidate { prospect, next_step, ..blank }
    }

    fn kan(&self, blank: Candidate, kan: Meld) -> Candidate {
        let view = &self.appraiser.view;
        let mut rest = *view.hand();
        view.hand().tiles_of(kan.lowest()).for_each(|tile| rest.remove(tile));
        let is_replaced = |meld: &Meld| meld.kind() == MeldKind::Pon && meld.lowest() == kan.lowest();
        let others = view.melds(view.seat()).iter().filter(|meld| !is_replaced(meld));
        let laid = others.fold(Laid::new(&[]), |laid, &meld| laid.with(meld)).with(kan);
        self.leaving(blank, &self.holding(&rest, &laid), view.wall().div_ceil(4))
    }

    /// A chi or pon, with the best of the discards that keep the hand nearest.
    fn call(&self, blank: Candidate, meld: Meld, laid: &Laid) -> Option<Candidate> {
        let view = &self.appraiser.view;
        let ((rest, kinds), draws) = (view.after_call(meld)?, view.wall() / 4);
        let after = |kind| shanten(rest.counts() - kind);
        let least = kinds.map(after).min()?;
        let tiles =
            kinds.filter(|&kind| after(kind) == least).filter_map(|kind| rest.distinct().plainest(kind));
        let net = |tile: Tile| {
            self.appraiser.prospect(&self.discarding(&rest, laid, tile), draws).worth
                - 1000.0 * self.dangers.cost(tile)
        };
        let (tile, _) = tiles.map(|tile| (tile, net(tile))).max_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(self.leaving(
            Candidate { tile: Some(tile), ..blank },
            &self.discarding(&rest, laid, tile),
            draws,
        ))
    }
}
