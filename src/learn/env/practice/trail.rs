//! Follows one hand, and notes what each action could have paid and how lucky each draw was.

use std::array::from_fn;

use super::{
    critic::{Overview, in_wall, stakes},
    experience::{BySeat, Experience},
};
use crate::{
    base::cpu,
    game::{Action, Table, Waiting},
    hand::shanten_and_ukeire,
    learn::env::watcher::Watcher,
    model::{
        policy::{Appraiser, Choices, Prospect, Utility},
        value::network::add_scaled,
    },
    score::{Score, Scorer, Yaku},
    tiles::{Hand, Kind, KindSet, Tile},
};

pub(super) struct Trail<'a> {
    out: &'a mut Experience,
    utilities: [Utility; 4],
    stakes: [[f32; 5]; 4],
    /// Each seat's hand, unless it has changed since it was appraised.
    prospects: [Option<Prospect>; 4],
    /// The seat of the last decision.
    decider: usize,
    /// How many seats have won, and what the last of them could expect if its ura dora were hidden.
    wins: (usize, Option<BySeat>),
    has_ended: bool,
}

impl<'a> Trail<'a> {
    pub(super) fn new(table: &Table, out: &'a mut Experience) -> Self {
        let utilities = from_fn(|seat| Utility::new(&table.position(), table.rules(), seat));
        let stakes = stakes(table, &utilities);
        Self { out, utilities, stakes, prospects: [None; 4], decider: 0, wins: (0, None), has_ended: false }
    }

    pub(super) fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// `tried` gives candidates by their place in `choices`, each with its value.
    pub(super) fn record(
        &mut self,
        table: &Table,
        seat: usize,
        choices: &Choices,
        tried: impl Iterator<Item = (usize, f32)> + Clone,
        taken: usize,
    ) {
        self.decider = seat;
        let prospects = &from_fn(|other| match &mut self.prospects[other] {
            _ if other == seat => Prospect::default(),
            known => *known.get_or_insert_with(|| {
                Appraiser::new(table.view(other), &self.utilities[other]).as_it_stands()
            }),
        });
        cpu::dispatch(
            #[inline(always)]
            || {
                let overview = Overview { table, seat, prospects, wall: in_wall(table).layers() };
                self.out.tables.push(overview.table_row(&self.stakes));
                for (at, _) in tried.clone() {
                    let own = &choices.candidates[at];
                    self.out.hands.push(overview.hand_row(own.action, &own.prospect));
                    let payoff = match own.action {
                        Action::Tsumo | Action::Ron => self.win_now(table, seat),
                        action => action.discarded().and_then(|tile| self.deal_in(table, seat, tile)),
                    };
                    self.out.ends.push(payoff.is_some());
                    self.out.payoffs.push(payoff.unwrap_or_default());
                }
            },
        );
        let out = &mut *self.out;
        out.add_decision(seat, choices, tried, taken);
        out.endings.push(Default::default());
        out.threats.push(Default::default());
        out.gains.push(Default::default());
        out.is_last.push(false);
        out.rewards.push(Default::default());
    }

    fn by_seat(&self, worth: impl Fn(&Utility) -> f32) -> BySeat {
        from_fn(|step| worth(&self.utilities[(self.decider + step) % 4]))
    }

    fn payoff(&self, table: &Table, winner: usize, from: usize, score: &Score) -> BySeat {
        let view = table.view(winner);
        let ura = if view.in_riichi(winner) { view.indicators().len() } else { 0 };
        self.by_seat(|own| own.before_ura(score, ura, |base| own.win(view.position(), winner, from, base)))
    }

    fn win_now(&self, table: &Table, seat: usize) -> Option<BySeat> {
        let view = table.view(seat);
        Some(self.payoff(table, seat, view.offered().map_or(seat, |(from, _)| from), &view.win_now()?))
    }

    /// What it would pay if this tile of seat `from` completed a hand, unless that has no yaku.
    fn win_on(
        &self,
        table: &Table,
        (winner, hand): (usize, &Hand),
        from: usize,
        tile: Tile,
    ) -> Option<BySeat> {
        let (view, kind) = (table.view(winner), tile.kind());
        let mut situation = view.situation(winner == from);
        if view.has_ippatsu(winner) {
            situation.flags = situation.flags.with(Yaku::Ippatsu);
        }
        let reds = hand.red_count() + u32::from(tile.is_red());
        let score = Scorer::new(view.melds(winner), &situation).score(hand.counts() + kind, reds, kind)?;
        (score.han() > 0).then(|| self.payoff(table, winner, from, &score))
    }

    #[inline(always)]
    fn deal_in(&self, table: &Table, seat: usize, tile: Tile) -> Option<BySeat> {
        let waiting = table.view(seat).opponents().map(|other| table.view(other));
        let mut waiting = waiting.filter(|view| view.waits().contains(tile.kind()) && !view.is_furiten());
        waiting.find_map(|view| self.win_on(table, (view.seat(), view.hand()), seat, tile))
    }

    /// Adds a draw's luck to the last decision.
    fn note_draw(&mut self, table: &Table, seat: usize, drawn: Tile) {
        let (view, mut hand) = (table.view(seat), *table.view(seat).hand());
        hand.remove(drawn);
        let (wall, last) = (in_wall(table) + drawn.kind(), self.out.seats.len() - 1);
        let surprise = |kinds: KindSet| {
            f32::from(kinds.contains(drawn.kind())) - wall.layers().count_of(kinds) as f32 / wall.len() as f32
        };
        let waits = (0..4).fold(KindSet::EMPTY, |waits, seat| waits | table.view(seat).waits());
        let tsumo = |kind: Kind| {
            view.waits().contains(kind).then(|| self.win_on(table, (seat, &hand), seat, kind.into()))
        };
        let [mut endings, mut threats] = [self.out.endings[last], self.out.threats[last]];
        for kind in waits & wall.kinds() {
            let tsumo = tsumo(kind).flatten();
            let Some([a, b, c, d]) = tsumo.or_else(|| self.deal_in(table, seat, kind.into())) else {
                continue;
            };
            let sums = if tsumo.is_some() || view.in_riichi(seat) { &mut endings } else { &mut threats };
            add_scaled(sums, &[a, b, c, d, 1.0], surprise(kind.into()));
        }
        (self.out.endings[last], self.out.threats[last]) = (endings, threats);
        let (shanten, ukeire) = shanten_and_ukeire(hand.counts());
        let (gains, step) = (&mut self.out.gains[last], (seat + 4 - self.decider) % 4);
        if shanten > 0 {
            let held: u32 = view.opponents().map(|other| table.view(other).hand().red_count()).sum();
            let reds = view.unseen_red_counts().total() - held + u32::from(drawn.is_red());
            gains[step] += surprise(ukeire);
            gains[4 + step] +=
                surprise(view.dora().kinds()) + f32::from(drawn.is_red()) - reds as f32 / wall.len() as f32;
        }
    }
}

impl Watcher for Trail<'_> {
    fn before(&mut self, table: &Table, seat: usize, action: Action) {
        if action != Action::Pass {
            self.prospects[seat] = None;
        }
        if matches!(action, Action::Tsumo | Action::Ron) && !self.has_ended {
            self.wins =
                (self.wins.0 + 1, self.win_now(table, seat).filter(|_| table.view(seat).in_riichi(seat)));
        }
    }

    fn after(&mut self, table: &Table, ended_hand: bool) {
        match table.waiting() {
            _ if self.has_ended => {}
            waiting if ended_hand => {
                let paid = self.by_seat(|own| own.at(&table.position(), waiting == Waiting::Over));
                let last = self.out.seats.len() - 1;
                self.out.rewards[last] = self.wins.1.filter(|_| self.wins.0 == 1).unwrap_or(paid);
                (self.out.is_last[last], self.has_ended) = (true, true);
            }
            Waiting::Seat(seat) => {
                table.view(seat).drawn().into_iter().for_each(|tile| self.note_draw(table, seat, tile))
            }
            _ => {}
        }
    }
}
