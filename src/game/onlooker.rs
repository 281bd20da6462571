//! What a seat that only follows a game can work out about it.

use super::{Action, Spot, Win, concealed::Concealed, illegal, settlement};
use crate::{
    Error,
    score::Dora,
    tiles::{Hand, Tile},
};

impl Spot {
    /// The rule that forbids this action, if one does.
    pub(crate) fn objection(&self, action: Action) -> Option<Error> {
        (!self.legal.contains(action))
            .then(|| illegal::explain(&self.board, &self.own, self.seat, &self.legal, action))
    }

    /// Any seat's win at this moment. Another seat's is scored and paid only if `shown` gives its concealed
    /// tiles, less the winning one. Only the `first` winner on a tile gets the honba.
    pub(crate) fn win_of(
        &self,
        seat: usize,
        tile: Option<Tile>,
        shown: &[Tile],
        ura: &[Tile],
        first: bool,
    ) -> Option<Win> {
        let offer = self.board.offer;
        let tile = offer.map(|offer| offer.tile).or(self.own.drawn.filter(|_| seat == self.seat)).or(tile);
        let from = offer.map_or(seat, |offer| offer.from);
        let ura = std::array::from_fn(|at| ura.get(at).copied().filter(|_| self.view().in_riichi(seat)));
        let mut win = Win {
            seat,
            from,
            tile: tile?,
            hand: Hand::default(),
            score: Default::default(),
            deltas: [0; 4],
            ura,
            liable: None,
        };

        let melds = &self.board.seats[seat].melds;
        let before = if seat == self.seat {
            self.own.hand.without(self.own.drawn).ok()
        } else {
            let held = Hand::default().with_from(self.board.scoring.red_fives, shown.iter().copied()).ok();
            held.and_then(|held| held.without(tile.filter(|_| held.len() % 3 == 2)).ok())
        };
        let whole = |hand: &Hand| {
            let rest = melds.iter().flat_map(|meld| meld.tiles()).chain(tile);
            hand.len() + 3 * melds.len() == 13 && hand.with_from(self.board.scoring.red_fives, rest).is_ok()
        };
        let Some(mut hand) = before.filter(whole) else { return Some(win) };
        let drawn = tile.filter(|_| offer.is_none()).inspect(|&tile| hand.add(tile));
        let ura_dora = Dora::indicated_by(ura.iter().flatten().map(|tile| tile.kind()));
        if let Some((_, hand, score)) =
            (Concealed { hand, drawn, ..Concealed::default() }).win_now(&self.board, seat, ura_dora)
        {
            (win.deltas, win.liable) = settlement::win(&self.board, seat, from, &score, first);
            (win.hand, win.score) = (hand, score);
        }
        Some(win)
    }
}
