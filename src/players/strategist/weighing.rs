//! Discards, riichi and calls: what the search expects of each, less its risk.

use std::cmp::Reverse;

use arrayvec::ArrayVec;

use super::{attack::Attack, style::Style};
use crate::{
    game::{Action, Decision, View},
    hand::{shanten, shanten_and_ukeire},
    model::{
        threats::Threats,
        value::{Laid, Node},
    },
    search::expectation::Search,
    tiles::{Tile, TileSet},
};

// These were set by hand.

/// The most discards that are searched.
const SHORTLIST: usize = 4;
/// A discard is searched if the network gives it this share of what it gives the best.
const CLOSE: f64 = 0.7;
/// Up to this shanten, the discard that leaves the most ukeire is always searched.
const WIDEST_SHANTEN: i8 = 1;
/// A call is searched if the network gives it this share of what it gives passing.
const CONTENDER: f32 = 0.7;
/// The share of a random tile's risk by which a discard may trail and still be searched.
const RISK_SLACK: f64 = 0.3;
/// The share of a random tile's risk that a call costs, since it spends a safe tile and shortens the hand.
const CALL_RISK: f64 = 0.3;
/// The share of a fold's risk that stays with the tile, and the share that is spread over its copies.
const FOLD_RISK: (f64, f64) = (0.6, 0.4);
/// A dangerous tile is let go early only by a hand of at most this shanten.
const FORESIGHT_SHANTEN: i8 = 2;
/// Fractions of a point that order equal discards: for each seat's wind, and for the drawn tile.
const TIE_BREAKS: (f64, f64) = (0.02, 0.01);

/// One decision's search, with what it is weighed against.
pub(super) struct Weighing<'a> {
    pub(super) view: View<'a>,
    pub(super) style: Style,
    pub(super) threats: &'a Threats,
    pub(super) search: Search<'a, Attack<'a>>,
}

struct Candidate {
    tile: Tile,
    /// The network's value of the hand that stays.
    guess: f64,
    risk: f64,
}

/// A fraction of a point that orders equal discards. The next seat's wind goes first, before it is paired, since
/// a later seat's pon at least brings the next draw sooner. Then the drawn tile, which shows nothing of the hand.
fn tie_break(view: &View, tile: Tile) -> f64 {
    let owner = view.opponents().position(|seat| view.position().wind_of(seat).kind() == tile.kind());
    owner.map_or(0.0, |step| TIE_BREAKS.0 * (3 - step) as f64)
        + TIE_BREAKS.1 * f64::from(view.drawn() == Some(tile))
}

impl Weighing<'_> {
    /// The discards by the network's value less their risk, best first.
    fn candidates(&mut self, node: &Node, tiles: TileSet) -> ArrayVec<Candidate, 14> {
        let ranked = self.search.rank(node, tiles.kinds());
        let foresight = if shanten(node.hand) <= FORESIGHT_SHANTEN { self.style.foresight } else { 0.0 };
        let candidate = |(kind, guess): (_, f32)| {
            let (tile, guess) = (tiles.plainest(kind)?, f64::from(guess));
            let cost = self.threats.cost(tile);
            // A fold can follow one tile with its copies, which have then passed.
            let copies =
                if guess > cost { 1.0 } else { FOLD_RISK.0 + FOLD_RISK.1 / f64::from(node.hand.get(kind)) };
            let haste = foresight * self.threats.latent(kind) + tie_break(&self.view, tile);
            Some(Candidate { tile, guess, risk: cost * copies - haste })
        };
        let mut candidates: ArrayVec<_, 14> = ranked.into_iter().filter_map(candidate).collect();
        candidates.sort_by(|a, b| (b.guess - b.risk).total_cmp(&(a.guess - a.risk)));
        candidates
    }

    fn depth(&self, node: &Node) -> u8 {
        if shanten(node.hand) <= 1 { self.style.depth } else { 1 }
    }

    /// The value of a hand of 3n+1 tiles: in dama, and with riichi if it can be.
    fn searched(&mut self, node: &Node, depth: u8) -> (f64, Option<f64>) {
        let (values, left) = (self.search.values(node, depth), self.search.draws());
        (values.free[left].into(), values.committed.map(|curve| curve[left].into()))
    }

    pub(super) fn turn(&mut self, decision: &mut Decision) -> Action {
        let laid = Laid::new(self.view.melds(self.view.seat()));
        let node = Node::of(&self.view, &laid);
        // The search does not know a double riichi's extra han, which is worth more than any change of hand.
        let doubles = self.view.is_first_turn() && !decision.legal.riichi().is_empty();
        let mut candidates =
            self.candidates(&node, if doubles { decision.legal.riichi() } else { decision.legal.discards() });
        let Some(first) = candidates.first() else { return decision.default_action() };
        let bar = CLOSE * first.guess - first.risk - RISK_SLACK * self.threats.usual_cost;
        let close = candidates.iter().take(SHORTLIST).take_while(|own| own.guess - own.risk >= bar).count();
        let first = first.tile;
        // The best discard that keeps shanten is always searched, and first: the others are measured against it.
        let after = |own: &Candidate| shanten(node.hand - own.tile.kind());
        let (least, mut close) = (candidates.iter().map(after).min(), close.max(1));
        let nearest = candidates.iter().position(|own| Some(after(own)) == least).unwrap_or(0);
        // A hand that folds has no use for it.
        if nearest < close || candidates[nearest].guess > candidates[nearest].risk {
            candidates[..=nearest].rotate_right(1);
            close += usize::from(nearest >= close);
        }
        // Near tenpai the search ends in exact values, so the widest shape gets one whatever the network thinks of it.
        if least <= Some(WIDEST_SHANTEN) {
            let width =
                |own: &Candidate| node.unseen.count_of(shanten_and_ukeire(node.hand - own.tile.kind()).1);
            let attacks = candidates
                .iter()
                .enumerate()
                .filter(|(_, own)| Some(after(own)) == least && own.guess > own.risk);
            if let Some((widest, _)) =
                attacks.min_by_key(|(_, own)| Reverse(width(own))).filter(|own| own.0 >= close)
            {
                candidates[close..=widest].rotate_right(1);
                close += 1;
            }
        }
        let (shortlist, rest) = candidates.split_at(close);
        if close == 1 && decision.legal.riichi().is_empty() && !decision.is_explaining() {
            return Action::Discard(first);
        }
        let mut trust = 1.0;
        let (mut best, mut lowest) = ((Action::Discard(first), f64::MIN), f64::MAX);
        for (at, own @ &Candidate { tile, risk, guess }) in shortlist.iter().enumerate() {
            let (mut dama, declared) = self.searched(&node.discarding(tile.kind()), self.depth(&node));
            // The search of a step back ends in the network's guesses at hands as near as this one. So it is marked
            // down by as much as the network overrates this one, here.
            if Some(after(own)) != least {
                dama *= trust;
            } else if at == 0 && guess > 0.0 {
                trust = (declared.map_or(dama, |value| value.max(dama)) / guess).clamp(0.0, 1.0);
            }
            let riichi = declared.filter(|_| decision.legal.riichi().contains(tile));
            lowest = lowest.min(dama - risk);
            for (action, value) in
                [(Action::Discard(tile), Some(dama).filter(|_| !doubles)), (Action::Riichi(tile), riichi)]
            {
                let Some(value) = value.map(|value| value - risk) else { continue };
                decision.note(action, value);
                best = if value > best.1 { (action, value) } else { best };
            }
        }
        // The network's values stand in for the rest, moved below those that were searched.
        let excess = rest.first().map_or(0.0, |next| (next.guess - next.risk - lowest + 1.0).max(0.0));
        rest.iter().for_each(|own| decision.note(Action::Discard(own.tile), own.guess - own.risk - excess));
        best.0
    }

    pub(super) fn claim(&mut self, decision: &mut Decision, offered: Tile) -> Action {
        let laid = Laid::new(self.view.melds(self.view.seat()));
        let node = Node::of(&self.view, &laid);
        let bar = f64::from(CONTENDER * self.search.guess_at(&node, self.search.draws()));
        let (mut passing, mut best) = (None, (Action::Pass, 0.0));
        for meld in decision.legal.calls().filter(|meld| !meld.is_kan()) {
            let Some((rest, discards)) = self.view.after_call(meld) else { continue };
            let laid = laid.with(meld);
            let called = node.taking(offered).laying(meld, &laid);
            let candidates = self.candidates(&called, rest.distinct().of_kinds(discards));
            let Some(&Candidate { tile, guess, risk }) = candidates.first() else { continue };
            if guess < bar && !decision.is_explaining() {
                continue;
            }
            let depth = self.depth(&node);
            let passing = *passing.get_or_insert_with(|| self.searched(&node, depth).0);

            let price = self.threats.cost(tile).max(risk) + CALL_RISK * self.threats.usual_cost;
            let value = self.searched(&called.discarding(tile.kind()), depth).0 - price;
            let gain = if guess < bar { (value - passing).min(0.0) } else { value - passing };
            decision.note(Action::Pass, passing);
            decision.note(Action::Call(meld), passing + gain);
            best = if gain > best.1 { (Action::Call(meld), gain) } else { best };
        }
        best.0
    }
}
