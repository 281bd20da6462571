//! Names the rule that an illegal action breaks.

use super::{Action, Decision, Legal, View, board::Board, concealed::Concealed, legal::waits_for_kokushi};
use crate::{
    Error,
    tiles::{Meld, MeldKind, Tile},
};

impl Decision<'_> {
    /// The action if it is legal, and else the rule that it breaks.
    pub(crate) fn check(&self, action: Action) -> Result<Action, Error> {
        let View { board, own, seat } = self.view;
        if self.legal.contains(action) {
            Ok(action)
        } else {
            Err(explain(board, own, seat, self.legal, action))
        }
    }
}

#[cold]
pub(super) fn explain(board: &Board, own: &Concealed, seat: usize, legal: &Legal, action: Action) -> Error {
    let on_turn = !legal.discards().is_empty();
    let claiming = board.offer.is_some_and(|offer| offer.from != seat);
    let rule = match action {
        Action::Discard(_) | Action::Riichi(_) | Action::Tsumo | Action::NineTerminals if !on_turn => {
            "it is not its turn"
        }
        Action::Ron | Action::Pass if !claiming => "no other seat's tile is on offer",
        Action::Pass => "it has no claim to decide on",
        Action::Discard(tile) => against_discard(board, own, seat, tile),
        Action::Riichi(tile) if !legal.discards().contains(tile) => against_discard(board, own, seat, tile),
        Action::Riichi(_) => against_riichi(board, seat),
        Action::Tsumo if own.drawn.is_none() => "a call must be followed by a discard",
        Action::Ron if board.offer.is_some_and(|offer| offer.closed) && !waits_for_kokushi(own) => {
            "only kokushi can rob a closed kan"
        }
        Action::Tsumo | Action::Ron => match own.win_now(board, seat, Default::default()) {
            None => "the hand is not complete",
            Some(_) if action == Action::Ron && own.is_furiten(board, seat) => "it is furiten",
            Some((_, _, score)) if score.han() == 0 => "the hand has no yaku",
            Some(_) => "it has already answered",
        },
        Action::NineTerminals if !board.rules.abortive_draws => "these rules have no abortive draws",
        Action::NineTerminals => {
            "that needs nine terminal and honour kinds, on the first draw, before any call"
        }
        Action::Call(meld) => against_call(board, own, seat, meld, on_turn),
    };
    let verb = if matches!(action, Action::Discard(_)) { "discard" } else { "play" };
    Error::Illegal(format!("seat {seat} may not {verb} {action}: {rule} (it holds {})", own.hand))
}

fn against_discard(board: &Board, own: &Concealed, seat: usize, tile: Tile) -> &'static str {
    if own.hand.copies(tile) == 0 {
        "the tile is not in its hand"
    } else if board.seats[seat].in_riichi() {
        "after riichi only the drawn tile can be discarded"
    } else {
        "kuikae forbids the called kind, and the other end of a two-sided chi"
    }
}

fn against_riichi(board: &Board, seat: usize) -> &'static str {
    let reasons = [
        (board.solitaire, "solitaire has no riichi"),
        (board.seats[seat].in_riichi(), "it is already in riichi"),
        (board.seats[seat].open, "riichi needs a closed hand"),
        (!board.rules.affords_riichi(board.position.scores[seat]), "riichi needs 1,000 points"),
        (board.wall == 0 && board.rules.riichi_without_draw, "riichi needs a tile left in the wall"),
        (board.wall < board.rules.wall_for_riichi(), "riichi needs four tiles left in the wall"),
    ];
    first_that_holds(&reasons, "riichi needs tenpai after the discard")
}

fn against_call(board: &Board, own: &Concealed, seat: usize, meld: Meld, on_turn: bool) -> &'static str {
    let in_riichi = board.seats[seat].in_riichi();
    let general = [
        (board.solitaire, "solitaire has no calls"),
        (board.wall == 0, "nothing can be called once the wall is empty"),
        (meld.is_kan() && board.kans == 4, "a hand has at most four kans"),
    ];
    let particular = if matches!(meld.kind(), MeldKind::ClosedKan | MeldKind::AddedKan) {
        let held = own.hand.without(meld.tiles()).is_ok();
        let reasons = [
            (!on_turn, "it is not its turn"),
            (own.drawn.is_none(), "a call must be followed by a discard"),
            (in_riichi && held, "a kan after riichi must use the drawn tile and keep the waits"),
        ];
        first_that_holds(&reasons, "it lacks the tiles for that kan")
    } else if let Some(offer) = board.offer.filter(|offer| offer.from != seat && !offer.added_to_kan) {
        let reasons = [
            (in_riichi, "riichi forbids every call but a win"),
            (board.has_shared_four_kans(), "the discard after the fourth kan cannot be called"),
            (!meld.tiles().any(|tile| tile == offer.tile), "the meld does not hold the discarded tile"),
            (own.hand.without(meld.tiles_besides(offer.tile)).is_err(), "it lacks the tiles for that meld"),
            (
                meld.kind() == MeldKind::Chi && seat != (offer.from + 1) % 4,
                "chi is only from the seat to the left",
            ),
        ];
        first_that_holds(&reasons, "kuikae would leave no legal discard, or it has already answered")
    } else {
        "no other seat's discard is on offer"
    };
    first_that_holds(&general, particular)
}

fn first_that_holds(reasons: &[(bool, &'static str)], otherwise: &'static str) -> &'static str {
    reasons.iter().find(|(holds, _)| *holds).map_or(otherwise, |(_, rule)| rule)
}
