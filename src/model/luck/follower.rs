//! A table with all four hands open, rebuilt from a game's events. No player is ever handed one.

use std::array::from_fn;

use crate::{
    Result,
    game::{Event, Position, Rules, Spot, View},
    hand::waits,
    model::{
        is_suji,
        value::{Laid, Setting},
    },
    score::{Dora, Score, Scorer, Situation, Yaku, YakuSet},
    tiles::{Hand, Kind, KindSet, RedFives, Tile, TileCounts},
};

#[derive(Clone)]
pub(crate) struct OpenTable {
    spots: [Spot; 4],
    /// Whose riichi has been accepted, and whether its ippatsu lasts.
    riichi: [Option<bool>; 4],
}

/// The tiles that are in no hand, river, meld or indicator. Each is equally likely to be the next one shown.
#[derive(Clone, Copy)]
pub(crate) struct Stock {
    pub(crate) counts: TileCounts,
    reds: RedFives,
}

impl Stock {
    /// Each tile with its copies.
    pub(super) fn tiles(self) -> impl Iterator<Item = (Tile, u8)> {
        let plain =
            self.counts.kinds().map(move |kind| (kind.into(), self.counts.get(kind) - self.reds.of(kind)));
        let red = self.reds.kinds().map(move |kind| (Tile::coloured(kind, true), self.reds.of(kind)));
        plain.chain(red).filter(|&(_, copies)| copies > 0)
    }
}

/// What the value function knows of one seat between its turns.
#[derive(Clone)]
pub(crate) struct Seat {
    pub(super) hand: Hand,
    pub(super) laid: Laid,
    /// The tiles that it cannot see.
    pub(super) unseen: TileCounts,
    pub(super) discarded: KindSet,
    /// The kinds that make it furiten if it waits on them.
    pub(super) passed: KindSet,
    pub(super) in_riichi: bool,
    /// Whether its last discard made it tenpai, so that a riichi may be on its way.
    pub(super) is_fresh: bool,
    pub(super) situation: Situation,
    pub(super) setting: Setting,
    pub(super) draws_left: usize,
    /// The opponents in riichi, and the kinds that are safe and that are suji against them all.
    pub(super) threats: usize,
    pub(super) safe: KindSet,
    pub(super) suji: KindSet,
}

impl Seat {
    pub(super) fn with_dora(&self, dora: Dora) -> Self {
        Self {
            situation: Situation { dora, ..self.situation },
            setting: self.setting.with_dora(dora),
            ..self.clone()
        }
    }

    /// What a win on this tile would be worth, if it has a yaku.
    #[inline(always)]
    pub(super) fn win_on(&self, tile: Tile, tsumo: bool, flags: YakuSet) -> Option<Score> {
        let scorer = Scorer::new(&self.laid.melds, &Situation { tsumo, flags, ..self.situation });
        let reds = self.hand.red_count() + u32::from(tile.is_red());
        scorer.score(self.hand.counts() + tile.kind(), reds, tile.kind()).filter(|score| score.han() > 0)
    }

    /// The seat once it has drawn one tile and let another go.
    #[inline(always)]
    pub(crate) fn after(&self, drawn: Tile, discard: Tile) -> Self {
        let mut hand = self.hand;
        hand.add(drawn);
        hand.remove(discard);
        let discarded = self.discarded | discard.kind();
        Self {
            hand,
            unseen: self.unseen - drawn.kind(),
            discarded,
            passed: if self.in_riichi { self.passed | discarded } else { discarded },
            is_fresh: waits(self.hand.counts()).is_empty(),
            draws_left: self.draws_left.saturating_sub(1),
            ..self.clone()
        }
    }
}

impl OpenTable {
    pub(crate) fn new() -> Self {
        let blank = |seat| Spot::at_table(Rules::TENHOU, Position::start(&Rules::TENHOU), seat, 0);
        Self { spots: from_fn(blank), riichi: [None; 4] }
    }

    pub(crate) fn follow(&mut self, event: &Event) -> Result<()> {
        match *event {
            Event::StartHand { .. } => self.riichi = [None; 4],
            Event::RiichiAccepted { seat } => self.riichi[seat] = Some(true),
            Event::Discard { seat, .. } => self.riichi[seat] = self.riichi[seat].and(Some(false)),
            Event::Call { .. } => self.riichi = self.riichi.map(|own| own.and(Some(false))),
            _ => {}
        }
        self.spots.iter_mut().try_for_each(|spot| spot.follow(event))
    }

    pub(crate) fn view(&self, seat: usize) -> View<'_> {
        self.spots[seat].view()
    }

    pub(crate) fn stock(&self) -> Stock {
        let own = self.view(0);
        let less = |stock: Stock, hand: &Hand| Stock {
            counts: stock.counts - hand.counts(),
            reds: stock.reds.less(hand.red_counts()),
        };
        (1..4)
            .map(|seat| self.view(seat).hand())
            .fold(Stock { counts: own.unseen(), reds: own.unseen_red_counts() }, less)
    }

    /// The four seats, with `next` to draw. One that is in the middle of its turn is taken without its draw.
    pub(crate) fn seats(&self, next: usize) -> [Seat; 4] {
        from_fn(|seat| {
            let view = self.view(seat);
            let (mut hand, mut situation) = (*view.hand(), view.situation(false));
            view.drawn().into_iter().for_each(|tile| hand.remove(tile));
            if self.riichi[seat] == Some(true) {
                situation.flags = situation.flags.with(Yaku::Ippatsu);
            }
            let threats = || view.opponents().filter(|&other| self.riichi[other].is_some());
            let gone_by: KindSet = view.offered().iter().map(|(_, tile)| tile.kind()).collect();
            let is_covered = |kind: Kind| {
                threats()
                    .map(|other| view.safe_against(other))
                    .all(|safe| safe.contains(kind) || is_suji(kind, safe))
            };
            Seat {
                hand,
                laid: Laid::new(view.melds(seat)),
                unseen: view.unseen(),
                discarded: view.discarded(seat),
                passed: view.safe_against(seat) | gone_by,
                in_riichi: self.riichi[seat].is_some(),
                is_fresh: false,
                situation,
                setting: Setting::new(&view, true, view.is_dealer()),
                draws_left: (view.wall() + 3 - (seat + 4 - next) % 4) / 4,
                threats: threats().count(),
                safe: threats().fold(KindSet::ALL, |safe, other| safe & (view.safe_against(other) | gone_by)),
                suji: if threats().count() == 0 {
                    KindSet::ALL
                } else {
                    KindSet::ALL.filter(|&kind| is_covered(kind)).collect()
                },
            }
        })
    }
}
