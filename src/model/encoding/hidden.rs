//! What a seat cannot see, for a critic. It takes the table, which a player is never handed.

use super::layout::{KINDS, plane, points_code, row, write_counts, write_kinds};
use crate::{
    game::Table,
    hand::shanten,
    model::{dora_in, wait_points},
};

row!(Hidden {
    /// The copies of each kind among each opponent's concealed tiles.
    hands: [3, KINDS] up to 4,
    /// 1 at each kind that completes each opponent's hand.
    waits: [3, KINDS] up to 1,
    /// What a ron on each kind would pay each opponent, ÷ 200; 0 without a yaku or in furiten.
    ron_points: [3, KINDS] up to u8::MAX,
    /// The copies of each kind in the wall, the dead wall included.
    in_wall: [KINDS] up to 4,
    /// The red fives of each suit among each opponent's concealed tiles.
    reds: [3, 3] up to 4,
    /// 1 + each opponent's shanten.
    shanten: [3] up to 9,
    /// The han of dora and red fives among each opponent's concealed tiles.
    dora: [3] up to 32,
    /// 1 for each opponent in furiten.
    furiten: [3] up to 1,
});

impl<'a> Hidden<'a> {
    #[inline(always)]
    pub(super) fn write(table: &Table, seat: usize, bytes: &'a mut [u8]) {
        let (row, own) = (Self::over(bytes), table.view(seat));
        let mut in_wall = own.unseen();
        for (counted, opponent) in own.opponents().enumerate() {
            let view = table.view(opponent);
            let hand = view.hand();
            in_wall -= hand.counts();
            write_counts(hand.counts(), plane(row.hands, counted));
            write_kinds(view.waits(), plane(row.waits, counted));
            if !view.waits().is_empty() && !view.is_furiten() && hand.len() % 3 == 1 {
                for (kind, points) in wait_points(&view, hand, false) {
                    plane(row.ron_points, counted)[kind.index()] = points_code(points);
                }
            }
            row.reds.as_chunks_mut().0[counted] = hand.red_counts().by_suit();
            row.shanten[counted] = (shanten(hand.counts()) + 1) as u8;
            row.dora[counted] = dora_in(&view, hand) as u8;
            row.furiten[counted] = view.is_furiten().into();
        }
        write_counts(in_wall, row.in_wall);
    }
}
