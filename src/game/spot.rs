//! One seat's side of a game, kept apart from any table.

use super::{
    Advice, Decision, Event, Legal, Notes, Player, Position, Rules, SolitaireRules, Table, View,
    board::{Board, LONGEST_RIVER, Offer},
    concealed::Concealed,
    legal,
    rules::LIVE_WALL,
};
use crate::{
    Result,
    base::error::require,
    hand::waits,
    tiles::{Hand, Meld, MeldKind, Rng, Tile},
};

/// A seat's view and legal actions, owned: a position to ask players about.
#[derive(Clone, Debug)]
pub struct Spot {
    pub(super) board: Board,
    pub(super) own: Concealed,
    pub(super) seat: usize,
    pub(super) legal: Legal,
}

impl Table {
    /// What a seat sees and may do right now.
    pub fn spot(&self, seat: usize) -> Spot {
        Spot { board: self.board.clone(), own: self.hands[seat], seat, legal: self.legal(seat).clone() }
    }
}

impl Spot {
    /// A solitaire position with `rules.draws` draws left, which may be 0. With 3n+2 tiles, the last one is
    /// taken as just drawn. `seen` are further tiles that cannot be drawn.
    pub fn solitaire(
        rules: SolitaireRules,
        hand: &[Tile],
        melds: &[Meld],
        indicators: &[Tile],
        seen: &[Tile],
    ) -> Result<Self> {
        require!(rules.draws <= LONGEST_RIVER, "{} draws left: at most 40", rules.draws);
        SolitaireRules { draws: 1, ..rules }.checked()?;
        Self::described(rules.board(), 0, hand, melds, indicators, seen)
    }

    pub(crate) fn at_table(rules: Rules, position: Position, seat: usize, draws: usize) -> Self {
        let mut board = Board::new(rules, position);
        board.wall = (4 * draws + 1).min(usize::from(LIVE_WALL) - 1) as u8;
        Self { board, own: Concealed::default(), seat, legal: Legal::default() }
    }

    /// Gives a spot from [`at_table`](Self::at_table) its tiles.
    pub(crate) fn with_tiles(
        self,
        hand: &[Tile],
        melds: &[Meld],
        indicators: &[Tile],
        seen: &[Tile],
    ) -> Result<Self> {
        Self::described(self.board, self.seat, hand, melds, indicators, seen)
    }

    fn described(
        mut board: Board,
        seat: usize,
        tiles: &[Tile],
        melds: &[Meld],
        indicators: &[Tile],
        seen: &[Tile],
    ) -> Result<Self> {
        let set = board.scoring.red_fives;
        let hand = Hand::default().with_from(set, tiles.iter().copied())?;
        let size = hand.len() + 3 * melds.len();
        let fits = size <= 14 && !size.is_multiple_of(3) && !hand.is_empty();
        require!(fits, "{hand} is {} tiles: a hand has 13 or 14, less three for each meld", hand.len());
        require!(indicators.len() <= 5, "{} dora indicators: a hand shows at most five", indicators.len());
        let outside = melds.iter().flat_map(|meld| meld.tiles()).chain([indicators, seen].concat());
        let all = hand
            .with_from(set, outside)
            .map_err(|error| error.at("with the melds, indicators and seen tiles"))?;
        require!(136 - all.len() >= 13, "only {} tiles are left unseen", 136 - all.len());

        board.uninterrupted = false;
        board.wall = board.wall.min((136 - all.len()) as u8);
        board.kans = melds.iter().filter(|meld| meld.is_kan()).count() as u8;
        melds.iter().for_each(|&meld| board.lay(seat, meld));
        indicators.iter().for_each(|&tile| board.indicate(tile));
        seen.iter().for_each(|&tile| board.show(tile));
        let drawn = tiles.last().copied().filter(|_| size % 3 == 2);
        let before = drawn.map_or(hand.counts(), |tile| hand.counts() - tile.kind());
        let own = Concealed { hand, drawn, waits: waits(before), ..Concealed::default() };
        let mut spot = Self { board, own, seat, legal: Legal::default() };
        if drawn.is_some() {
            legal::on_turn(&spot.board, &spot.own, seat, &mut spot.legal);
        }
        Ok(spot)
    }

    /// With a dora that is named, as in a game of solitaire, and not shown by a tile.
    pub(crate) fn with_dora(mut self, kind: crate::tiles::Kind) -> Self {
        self.board.dora = self.board.dora.with(kind);
        self
    }

    /// Puts a discard of the seat to the left on offer.
    pub(crate) fn offering(mut self, tile: Tile) -> Result<Self> {
        require!(
            self.own.drawn.is_none(),
            "a hand that is offered a tile has 13 tiles, less three for each meld"
        );
        self.check_unseen(tile)?;
        let offer = Offer::discard((self.seat + 3) % 4, tile);
        self.board.apply(&Event::Discard { seat: offer.from, tile, tsumogiri: false });
        legal::on_offer(&self.board, &self.own, self.seat, offer, &mut self.legal);
        Ok(self)
    }

    /// What the seat sees.
    pub fn view(&self) -> View<'_> {
        View { board: &self.board, own: &self.own, seat: self.seat }
    }

    /// What the seat may do.
    pub fn legal(&self) -> &Legal {
        &self.legal
    }

    /// Asks a player what it would do and why; `None` if the seat has nothing to decide.
    pub fn ask(&self, player: &mut dyn Player, rng: &mut Rng) -> Option<Advice> {
        self.consult(player, rng, Notes { explaining: true, wants_outlooks: true, ..Notes::default() })
    }

    /// As [`ask`](Self::ask), without outlooks, and with values only if `explaining`.
    pub(crate) fn decide(&self, player: &mut dyn Player, rng: &mut Rng, explaining: bool) -> Option<Advice> {
        self.consult(player, rng, Notes { explaining, ..Notes::default() })
    }

    fn consult(&self, player: &mut dyn Player, rng: &mut Rng, mut notes: Notes) -> Option<Advice> {
        if self.legal.is_empty() {
            return None;
        }
        let action =
            player.act(&mut Decision { view: self.view(), legal: &self.legal, rng, notes: &mut notes });
        // Among equal values the choice comes first, so that the ranking agrees with the play.
        let chosen = |noted: super::Action| {
            noted == action || noted.discarded().is_some_and(|t| action.discarded() == Some(t))
        };
        notes.values.sort_by(|a, b| b.1.total_cmp(&a.1).then(chosen(b.0).cmp(&chosen(a.0))));
        Some(Advice { action, values: notes.values, outlooks: notes.outlooks })
    }

    /// Follows an event from another's table, refusing one that cannot be true.
    pub(crate) fn follow(&mut self, event: &Event) -> Result<()> {
        self.check(event)?;
        // Hosts show a kan's indicator at different moments, some of them while a move is due.
        if !matches!(event, Event::Indicator(_)) {
            self.legal.clear();
        }
        self.board.apply(event);
        let (Event::Deal { seat, .. }
        | Event::Draw { seat, .. }
        | Event::Discard { seat, .. }
        | Event::Call { seat, .. }) = *event
        else {
            if matches!(event, Event::StartHand { .. }) {
                self.own = Concealed::default();
            }
            return Ok(());
        };
        if seat == self.seat {
            self.own.apply(event);
        }
        match self.board.offer {
            Some(offer) if offer.from != self.seat => {
                legal::on_offer(&self.board, &self.own, self.seat, offer, &mut self.legal)
            }
            None if seat == self.seat && self.own.hand.len() % 3 == 2 => {
                legal::on_turn(&self.board, &self.own, seat, &mut self.legal)
            }
            _ => {}
        }
        Ok(())
    }

    fn check_unseen(&self, tile: Tile) -> Result<()> {
        require!(
            self.view().unseen().get(tile.kind()) > 0,
            "a fifth copy of {}: a set has four",
            tile.kind()
        );
        let reds_seen = self.board.visible_reds.plus(self.own.hand.red_counts()).of(tile.kind());
        let copies = if tile.is_red() { usize::from(reds_seen) + 1 } else { 0 };
        Hand::default().with_from(self.board.scoring.red_fives, std::iter::repeat_n(tile, copies)).map(drop)
    }

    fn check(&self, event: &Event) -> Result<()> {
        let (own, held) = (|seat| seat == self.seat, self.own.hand.len());
        let leave = |seat: usize, tiles: &[Tile]| {
            if own(seat) {
                return self.own.hand.without(tiles.iter().copied()).map(drop);
            }
            let mut later = self.clone();
            tiles.iter().try_for_each(|&tile| later.check_unseen(tile).map(|()| later.board.show(tile)))
        };
        match *event {
            Event::Deal { seat, hand } if own(seat) => {
                require!(
                    hand.is_some_and(|hand| hand.len() == 13),
                    "seat {seat} was not dealt 13 known tiles"
                );
                let tiles = hand.unwrap_or_default().tiles().chain(self.board.indicators.iter().copied());
                Hand::default().with_from(self.board.scoring.red_fives, tiles).map(drop)
            }
            Event::Draw { seat, tile } => {
                require!(self.board.wall > 0, "a draw from an empty wall");
                require!(
                    !own(seat) || (tile.is_some() && held % 3 == 1),
                    "seat {seat} draws out of turn or unseen"
                );
                tile.filter(|_| own(seat)).map_or(Ok(()), |tile| self.check_unseen(tile))
            }
            Event::Discard { seat, tile, .. } => {
                require!(
                    !self.board.seats[seat].river.is_full(),
                    "seat {seat} discards more tiles than a hand allows"
                );
                require!(!own(seat) || held % 3 == 2, "seat {seat} discards out of turn");
                leave(seat, &[tile])
            }
            Event::Call { seat, from, tile, meld } => {
                require!(!meld.is_kan() || self.board.kans < 4, "a fifth kan");
                if meld.kind() == MeldKind::AddedKan {
                    return leave(seat, &[tile]);
                }
                require!(!self.board.seats[seat].melds.is_full(), "seat {seat} lays a fifth meld");
                if meld.kind() == MeldKind::ClosedKan {
                    return leave(seat, &meld.tiles().collect::<Vec<_>>());
                }
                require!(
                    from != seat && self.view().offered() == Some((from, tile)),
                    "{tile} of seat {from} is not on offer"
                );
                leave(seat, &meld.tiles_besides(tile).collect::<Vec<_>>())
            }
            Event::Indicator(tile) => {
                require!(!self.board.indicators.is_full(), "a sixth dora indicator");
                self.check_unseen(tile)
            }
            Event::RiichiAccepted { seat } => {
                require!(!self.board.seats[seat].in_riichi(), "seat {seat} is already in riichi");
                Ok(())
            }
            _ => Ok(()),
        }
    }
}
