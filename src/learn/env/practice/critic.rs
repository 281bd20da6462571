//! What the critic is told: all four hands, as they stand once an action is taken.

use crate::{
    game::{Action, Table},
    model::policy::{Prospect, Row, Utility, ratio},
    score::MANGAN_BASE,
    tiles::{KindSet, Layers, TileCounts},
};

pub(super) const SEAT_FEATURES: usize = 31;
pub(super) const TABLE_FEATURES: usize = 3 * SEAT_FEATURES + 31;

/// A utility of this size is a usual one.
const USUAL: f32 = 5.0;

/// The tiles in the wall, the dead wall included.
#[inline(always)]
pub(super) fn in_wall(table: &Table) -> TileCounts {
    (1..4).fold(table.view(0).unseen(), |rest, seat| rest - table.view(seat).hand().counts())
}

/// For each seat, what is at stake in the hand: a cheap and a dear ron, dealing in a mangan, and noten and tenpai.
pub(super) fn stakes(table: &Table, utilities: &[Utility; 4]) -> [[f32; 5]; 4] {
    let position = table.position();
    std::array::from_fn(|seat| {
        let utility = &utilities[seat];
        let loss =
            (1..4).map(|step| utility.win(&position, (seat + step) % 4, seat, MANGAN_BASE)).sum::<f32>()
                / 3.0;
        let [noten, tenpai] = [false, true]
            .map(|ready| utility.exhausted(&position, [0, 1, 2, 3].map(|own| ready && own == seat)));
        [utility.ron(&position, MANGAN_BASE / 4), utility.ron(&position, MANGAN_BASE), loss, noten, tenpai]
            .map(|own| own / USUAL)
    })
}

/// One decision, with nothing hidden.
pub(super) struct Overview<'a> {
    pub(super) table: &'a Table,
    pub(super) seat: usize,
    /// That of the seat which decides is not read.
    pub(super) prospects: &'a [Prospect; 4],
    pub(super) wall: Layers,
}

impl Overview<'_> {
    #[inline(always)]
    pub(super) fn table_row(&self, stakes: &[[f32; 5]; 4]) -> [f32; TABLE_FEATURES] {
        Row::of(
            #[inline(always)]
            |row| {
                let view = self.table.view(self.seat);
                let next = view.offered().map_or(self.seat, |(from, _)| from) + 1;
                for seat in view.opponents() {
                    self.describe(seat, &self.prospects[seat], (false, seat == next % 4), row);
                }
                (0..4).for_each(|step| row.numbers(stakes[(self.seat + step) % 4]));
                row.draws(view.wall() / 4);
                row.counts([view.wall() as u32], 35.0);
                row.counts([view.position().sticks.into(), view.indicators().len() as u32], 2.0);
            },
        )
    }

    #[inline(always)]
    pub(super) fn hand_row(&self, action: Action, prospect: &Prospect) -> [f32; SEAT_FEATURES] {
        let is_next = match action {
            Action::Call(meld) => meld.is_kan(),
            _ => self.table.view(self.seat).offered().is_some_and(|(from, _)| (from + 1) % 4 == self.seat),
        };
        Row::of(
            #[inline(always)]
            |row| self.describe(self.seat, prospect, (matches!(action, Action::Riichi(_)), is_next), row),
        )
    }

    #[inline(always)]
    fn describe(&self, seat: usize, own: &Prospect, (declares, is_next): (bool, bool), row: &mut Row) {
        let (view, held, wins) = (self.table.view(seat), own.hand.layers(), &own.wins[usize::from(declares)]);
        let in_riichi = declares || view.in_riichi(seat);
        let (mut deadly, mut safe, mut held_by_others) = (KindSet::EMPTY, KindSet::ALL, 0);
        for other in view.opponents() {
            let theirs = self.table.view(other);
            deadly |= theirs.waits();
            if view.in_riichi(other) {
                safe &= view.safe_against(other);
            } else {
                held_by_others += theirs.hand().counts().count_of(wins.ron_kinds) as u32;
            }
        }
        let (useful, rons) =
            (self.wall.count_of(own.ukeire) as f32, self.wall.count_of(wins.ron_kinds) as f32);
        let tsumos = if wins.tiles[1] > 0.0 { useful } else { 0.0 };
        row.one_of(own.shanten, 5);
        row.flags([own.open, in_riichi, declares || view.has_ippatsu(seat), view.is_dealer(), is_next]);
        row.flags([declares, own.shanten == 0 && !own.furiten.is_empty()]);
        row.numbers([
            0.5 * ratio(useful, 8.0, 0.5),
            0.5 * ratio(own.worth, 1000.0, 20.0),
            own.worth / 3000.0,
        ]);
        row.numbers([if own.shanten == 1 { useful / 10.0 } else { 0.0 }, own.dora as f32 / 2.0]);
        row.numbers([rons / 4.0, tsumos / 4.0, tsumos / (tsumos + 3.0), wins.chances / 12.0]);
        row.numbers([
            wins.utility[0] / USUAL,
            wins.utility[1] / USUAL,
            tsumos / (tsumos + 3.0) * wins.utility[1] / USUAL,
        ]);
        row.numbers([own.wins[1].utility[0] / USUAL]);
        let refuge = if safe == KindSet::ALL || in_riichi { 0 } else { 1 + held.count_of(safe).min(4) };
        let stock = held.count_of(KindSet::HONOURS - KindSet(view.unseen().layers().0[1])).min(3);
        let melds = (13 - own.hand.len().min(13)) as u32 / 3;
        let callable = (own.ukeire & own.hand.at_least(2) & KindSet::HONOURS).len() as u32;
        row.counts([held_by_others, held.count_of(deadly), refuge, stock, melds, callable], 2.0);
    }
}
