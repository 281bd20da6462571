//! The features of one action. Stored weights depend on the order and the scale of every one.

use super::{
    candidates::Candidate,
    dangers::Dangers,
    prospect::Prospect,
    row::{Row, ratio},
    utility::Utility,
};
use crate::{
    game::{Action, View},
    hand::{Form, shanten_of_form},
    model::{danger::is_suji, dora_of, value::network::FURTHEST_SHANTEN},
    tiles::{Kind, KindSet, Layers, MeldKind, Tile},
};

pub(crate) const ACTION_FEATURES: usize = 147;

/// The best that any action of the decision reaches, which each is measured against.
pub(super) struct Best<'a> {
    pub(super) candidate: &'a Candidate,
    pub(super) shanten: usize,
    /// For each shanten, the most ukeire and the best next step.
    tiles: [u32; FURTHEST_SHANTEN + 1],
    steps: [f32; FURTHEST_SHANTEN + 1],
    /// The least cost of a discard.
    pub(super) cost: f32,
}

impl<'a> Best<'a> {
    #[inline(always)]
    pub(super) fn of(candidates: &'a [Candidate], dangers: &Dangers) -> Option<Self> {
        let candidate = candidates.iter().max_by(|a, b| a.prospect.worth.total_cmp(&b.prospect.worth))?;
        let mut best =
            Self { candidate, shanten: FURTHEST_SHANTEN, tiles: [0; _], steps: [0.0; _], cost: f32::MAX };
        for own in candidates.iter().filter(|own| !own.prospect.hand.is_empty()) {
            let Prospect { shanten, tiles, .. } = own.prospect;
            best.shanten = best.shanten.min(shanten);
            best.tiles[shanten] = best.tiles[shanten].max(tiles);
            best.steps[shanten] = best.steps[shanten].max(own.step_total());
            best.cost = best.cost.min(own.tile.map_or(0.0, |tile| dangers.cost(tile)));
        }
        Some(best)
    }
}

impl Candidate {
    #[inline(always)]
    fn step_total(&self) -> f32 {
        self.next_step.map_or(0.0, |step| step.worth * self.prospect.tiles as f32)
    }
}

/// What the rows of one decision share.
pub(super) struct Describer<'a> {
    pub(super) view: &'a View<'a>,
    pub(super) utility: &'a Utility,
    pub(super) dangers: &'a Dangers,
    pub(super) best: Best<'a>,
    pub(super) unseen: Layers,
    pub(super) values: KindSet,
}

impl Describer<'_> {
    #[inline(always)]
    pub(super) fn action_row(&self, own: &Candidate) -> [f32; ACTION_FEATURES] {
        Row::of(
            #[inline(always)]
            |row| {
                self.sort(own.action, row);
                self.speed(own, row);
                self.value(&own.prospect, row);
                self.waits(own, row);
                self.defence(&own.prospect, row);
                match own.tile {
                    Some(tile) => {
                        self.tile(tile, row);
                        self.risk(tile, row);
                    }
                    None => row.numbers([0.0; 45]),
                }
            },
        )
    }

    #[inline(always)]
    fn sort(&self, action: Action, row: &mut Row) {
        let (view, meld) = (self.view, if let Action::Call(meld) = action { Some(meld) } else { None });
        let sort = match action {
            Action::Discard(_) => 0,
            Action::Riichi(_) => 1,
            Action::Pass => 2,
            Action::Tsumo | Action::Ron => 3,
            Action::NineTerminals => 4,
            Action::Call(meld) => 5 + meld.kind() as usize,
        };
        row.one_of(sort, 10);
        let laid = meld.map_or(KindSet::EMPTY, |meld| meld.counts().kinds());
        let offered = view.offered().map(|(_, tile)| tile);
        let at_an_end = offered.is_some_and(|tile| (laid - tile.kind()).0 & (laid - tile.kind()).0 >> 1 != 0);
        row.flags([
            laid.meets(self.values),
            laid.meets(KindSet::ORPHANS),
            meld.is_some() && offered.is_some_and(|tile| dora_of(view, tile) > 0),
            at_an_end && !(laid - offered.unwrap_or_default().kind()).meets(KindSet::TERMINALS),
            meld.is_some_and(|meld| meld.kind() != MeldKind::ClosedKan) && !view.is_open(view.seat()),
        ]);
    }

    #[inline(always)]
    fn speed(&self, own: &Candidate, row: &mut Row) {
        let (&Prospect { hand, shanten, ukeire, tiles, furiten, .. }, best) = (&own.prospect, &self.best);
        row.one_of(shanten, 5);
        row.one_of(shanten.saturating_sub(best.shanten), 3);
        let behind = |form| (shanten_of_form(hand, form) - shanten as i8).clamp(0, 3) as u32;
        row.counts(
            [behind(Form::Regular), 3 - behind(Form::SevenPairs), 3 - behind(Form::ThirteenOrphans)],
            2.0,
        );
        let widest = best.tiles[shanten] as f32;
        row.numbers([
            0.5 * ratio(tiles as f32, 16.0, 1.0),
            (3.0 * ratio(tiles as f32, widest, 1.0)).max(-3.0),
        ]);
        row.counts([ukeire.len() as u32, self.unseen.count_of(ukeire & hand.at_least(2))], 6.0);
        row.counts([self.unseen.count_of(furiten).min(8)], 4.0);
        row.flags([tiles == best.tiles[shanten], own.next_step.is_some()]);
        let (step, total) = (own.next_step.unwrap_or_default(), own.step_total());
        let (size, lag) = match own.next_step {
            Some(_) => (
                ratio(total, if shanten == 1 { 30.0 } else { 500.0 }, 1.0),
                ratio(total, best.steps[shanten], 1.0),
            ),
            None => (0.0, 0.0),
        };
        row.numbers([
            0.5 * size,
            (4.0 * lag).max(-3.0),
            step.tiles / 5.0,
            step.points / 4.0,
            step.wide,
            step.flawed,
        ]);
        row.numbers([3.0 * step.cost, 10.0 * step.later]);
    }

    #[inline(always)]
    fn value(&self, own: &Prospect, row: &mut Row) {
        let best = &self.best.candidate.prospect;
        let (lag, late_lag) =
            (ratio(own.worth, best.worth, 20.0), ratio(own.late_worth, best.late_worth, 20.0));
        row.numbers([
            0.5 * ratio(own.worth, 1000.0, 20.0),
            own.worth / 3000.0,
            (own.worth - best.worth) / 1000.0,
        ]);
        row.numbers([(3.0 * lag).max(-3.0), (20.0 * lag).max(-3.0), (3.0 * late_lag).clamp(-3.0, 3.0)]);
        row.numbers([((own.worth - best.worth) / 100.0).max(-3.0)]);
        row.numbers(own.shape);
        row.one_of(own.dora as usize, 4);
        let (held, live) = (own.hand.layers(), KindSet(self.unseen.0[0]));
        let (pairs, singles) = (KindSet(held.0[1]) - own.triplets, KindSet(held.0[0] & !held.0[1]));
        let value_kinds = |kinds: KindSet| (kinds & self.values).len() as u32;
        row.counts(
            [
                own.open.into(),
                value_kinds(own.triplets),
                value_kinds(pairs & live),
                value_kinds(singles & live),
            ],
            1.0,
        );
        // How near the hand is to using only these kinds: tanyao, then a flush.
        let nearness = |kinds: KindSet| {
            let strays = held.count_of(KindSet::ALL - kinds);
            6u32.saturating_sub(strays) * u32::from((own.laid_kinds - kinds).is_empty())
        };
        let flush = (0..3).fold(0, |most, suit| nearness(KindSet::suit(suit) | KindSet::HONOURS).max(most));
        row.counts(
            [own.melds, pairs.len() as u32, own.triplets.len() as u32, nearness(KindSet::SIMPLES), flush],
            3.0,
        );
    }

    #[inline(always)]
    fn waits(&self, own: &Candidate, row: &mut Row) {
        let (view, prospect) = (self.view, &own.prospect);
        let declares = usize::from(matches!(own.action, Action::Riichi(_)));
        let ([dama, riichi], played) = (&prospect.wins, &prospect.wins[declares]);
        row.numbers([
            played.tiles[0] / 5.0,
            played.tiles[1] / 5.0,
            played.chances / 12.0,
            dama.tiles[0] / 5.0,
        ]);
        row.numbers(
            [dama.utility[0], dama.utility[1], riichi.utility[0], riichi.utility[1]]
                .map(|utility| utility / 5.0),
        );
        row.numbers([
            played.chances / (played.chances + 12.0) * (played.utility[0] + played.utility[1]) / 5.0
        ]);
        let (rons, river) = (
            played.ron_kinds,
            view.discarded(view.seat()) | own.tile.map_or(KindSet::EMPTY, |tile| tile.kind().into()),
        );
        let traps = rons.filter(|&kind| is_suji(kind, river)).collect();
        let likely = [
            traps,
            rons & KindSet::HONOURS,
            rons & KindSet::TERMINALS,
            rons & self.dangers.opponents[0].safe,
        ];
        row.counts(likely.map(|kinds| self.unseen.count_of(kinds)), 3.0);
        row.flags([prospect.shanten == 0 && !prospect.furiten.is_empty()]);
    }

    /// The safe tiles that stay in the hand.
    #[inline(always)]
    fn defence(&self, own: &Prospect, row: &mut Row) {
        let (held, [first, second, third]) = (own.hand.layers(), &self.dangers.opponents);
        for kinds in self.dangers.refuges {
            let tiles = held.count_of(kinds);
            row.counts([tiles.min(1) * 3, tiles.min(6)], 3.0);
        }
        let safe = [held.count_of(first.safe), held.count_of(second.safe), held.count_of(third.safe)];
        row.counts([safe[0].min(4), safe[1].min(2), safe[2].min(2)], 2.0);
    }

    #[inline(always)]
    fn tile(&self, tile: Tile, row: &mut Row) {
        let (view, kind, position) = (self.view, tile.kind(), self.view.position());
        let (held, dora) = (view.hand().counts(), view.dora().kinds());
        let double = position.round() == position.wind_of(view.seat()) && position.round().kind() == kind;
        let honour = 5 + usize::from(self.values.contains(kind)) + usize::from(double);
        row.one_of(if kind.is_honour() { honour } else { (kind.number() - 1).min(9 - kind.number()) }, 8);
        row.one_of(usize::from(held.get(kind)).saturating_sub(1), 3);
        row.one_of(view.unseen().get(kind).into(), 4);
        let outward = if kind.number() > 5 { 1 } else { -1 };
        for steps in [-2, -1, 1, 2] {
            row.counts([kind.step(steps * outward).map_or(0, |other| held.get(other).into())], 2.0);
        }
        let valued_by = |seat: usize| {
            KindSet::DRAGONS.contains(kind)
                | (position.round().kind() == kind)
                | (position.wind_of(seat).kind() == kind)
        };
        row.flags([
            tile.is_red(),
            dora.contains(kind),
            dora.widened().contains(kind),
            dora.widened().widened().contains(kind),
            view.discarded(view.seat()).contains(kind),
            valued_by((view.seat() + 1) % 4),
            valued_by(position.dealer()),
            valued_by(self.dangers.opponents[0].seat),
        ]);
    }

    #[inline(always)]
    fn risk(&self, tile: Tile, row: &mut Row) {
        let (dangers, kind, at) = (self.dangers, tile.kind(), tile.kind().index());
        let cost = dangers.cost(tile);
        row.numbers([3.0 * cost, 0.3 * ratio(cost, 0.0, 0.005), (10.0 * (cost - self.best.cost)).min(3.0)]);
        row.numbers([10.0 * dangers.now[at], 10.0 * dangers.later[at]]);
        for opponent in &dangers.opponents {
            row.numbers([10.0 * opponent.chances[at]]);
        }
        for opponent in &dangers.opponents[..2] {
            let is_safe = |other: Option<Kind>| other.is_some_and(|other| opponent.safe.contains(other));
            row.flags([
                opponent.safe.contains(kind),
                is_suji(kind, opponent.safe),
                is_safe(kind.step(-3)) | is_safe(kind.step(3)),
                self.view.discarded(opponent.seat).widened().contains(kind),
                !opponent.suited.contains(kind),
            ]);
        }
    }
}
