//! The four-player game as a state machine: it waits for an action, and answers with events.

use super::{
    Action, DrawReason, Event, Legal, MultipleRon, Position, Rules, View, Win,
    board::{Board, Offer},
    concealed::Concealed,
    illegal, legal,
    position::Ending,
    settlement,
};
use crate::{
    Error, Result,
    base::{cpu, error::require},
    score::Dora,
    tiles::{Hand, KindSet, Meld, Slot, Tile, Wall},
};

/// What the table needs next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waiting {
    /// A wall for the next hand.
    Deal,
    /// An action of this seat. When several seats can claim a tile, each is asked in turn.
    Seat(usize),
    /// Nothing: the game is over.
    Over,
}

/// A four-player game.
///
/// ```
/// use haipai::{game::{Rules, Table, Waiting}, tiles::Wall};
/// let mut table = Table::new(Rules::TENHOU);
/// table.deal(Wall::seeded(1, 0, 0, true))?;
/// while let Waiting::Seat(seat) = table.waiting() {
///     let first = table.legal(seat).get(0).expect("a seat that is asked has an action");
///     table.act(seat, first)?;
/// }
/// # Ok::<(), haipai::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) board: Board,
    pub(super) hands: [Concealed; 4],
    pub(super) legal: [Legal; 4],
    /// One bit for each seat that has still to act.
    pub(super) asked: u8,
    answers: [Action; 4],
    over: bool,
    next: Position,
    pub(super) wall: Option<Wall>,
    pub(super) draws: usize,
    /// An open kan's indicator waits for the discard.
    pub(super) indicator_due: bool,
    events: Vec<Event>,
    /// A sampled table keeps none, so that it is cloned and played without allocating.
    keeps_events: bool,
    /// Asks every seat about every discard, so that a log's wrong claim is refused while the tile is on offer.
    pub(crate) asks_everyone: bool,
    /// Never ends the game, for a log that does not say how long it is.
    pub(crate) unending: bool,
}

impl Table {
    /// A game that waits for its first deal.
    pub fn new(rules: Rules) -> Self {
        Self::at(rules, Position::start(&rules))
    }

    /// A game that starts from a later position.
    pub fn from_position(rules: Rules, position: Position) -> Result<Self> {
        Ok(Self::at(rules.checked()?, position.checked()?))
    }

    fn at(rules: Rules, position: Position) -> Self {
        let mut events = Vec::with_capacity(16);
        events.push(Event::StartGame(rules));
        Self { events, keeps_events: true, ..Self::on(Board::new(rules, position)) }
    }

    /// A table without tiles, which keeps no events.
    #[inline(always)]
    pub(super) fn on(board: Board) -> Self {
        Self {
            next: board.position,
            board,
            hands: Default::default(),
            legal: Default::default(),
            asked: 0,
            answers: [Action::Pass; 4],
            over: false,
            wall: None,
            draws: 0,
            indicator_due: false,
            events: Vec::new(),
            keeps_events: false,
            asks_everyone: false,
            unending: false,
        }
    }

    /// What the table needs next.
    #[inline(always)]
    pub fn waiting(&self) -> Waiting {
        match self.asked {
            0 if self.over => Waiting::Over,
            0 => Waiting::Deal,
            seats => Waiting::Seat(seats.trailing_zeros() as usize),
        }
    }

    /// The rules.
    pub fn rules(&self) -> &Rules {
        &self.board.rules
    }

    /// The position: of the running hand, of the next one between hands, and with the final scores at the end.
    pub fn position(&self) -> Position {
        if self.asked == 0 { self.next } else { self.board.position }
    }

    /// The actions open to a seat; none if it is not asked.
    #[inline(always)]
    pub fn legal(&self, seat: usize) -> &Legal {
        &self.legal[seat]
    }

    /// What a seat can see.
    #[inline(always)]
    pub fn view(&self, seat: usize) -> View<'_> {
        View { board: &self.board, own: &self.hands[seat], seat }
    }

    /// The events since they were last cleared, with nothing hidden.
    #[inline(always)]
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// Makes a sampled table keep its events from now on, as every other table does.
    pub fn keep_events(&mut self) {
        self.keeps_events = true;
    }

    /// Forgets the events so far.
    #[inline(always)]
    pub fn clear_events(&mut self) {
        self.events.clear();
    }

    /// Starts the next hand with this wall.
    pub fn deal(&mut self, wall: Wall) -> Result<()> {
        require!(self.waiting() == Waiting::Deal, "the table is not waiting for a deal");
        let (reds, wanted) = (wall.reds(), self.rules().reds());
        require!(
            reds == wanted,
            "the wall has {} red fives {reds:?}, and the rules have {wanted:?}",
            reds.total()
        );
        let position = self.next;
        self.emit(Event::StartHand { position, indicator: wall.part(Slot::Indicator)[0] });
        for seat in 0..4 {
            let mut hand = Hand::default();
            wall.part(Slot::Deal(position.wind_of(seat) as usize)).iter().for_each(|&tile| hand.add(tile));
            self.emit_for(seat, Event::Deal { seat, hand: Some(hand) });
        }
        (self.wall, self.draws, self.indicator_due) = (Some(wall), 0, false);
        self.draw(position.dealer());
        Ok(())
    }

    /// Plays a seat's action. An illegal one changes nothing, and the error names the rule.
    #[inline]
    pub fn act(&mut self, seat: usize, action: Action) -> Result<()> {
        self.act_from(seat, action, false)
    }

    /// With `from_hand`, a discard that equals the drawn tile is the copy that was held before.
    #[inline]
    pub(crate) fn act_from(&mut self, seat: usize, action: Action, from_hand: bool) -> Result<()> {
        if !self.legal.get(seat).is_some_and(|legal| legal.contains(action)) {
            return Err(self.refusal(seat, action));
        }
        cpu::dispatch(
            #[inline(always)]
            || self.perform(seat % 4, action, from_hand),
        );
        Ok(())
    }

    #[cold]
    fn refusal(&self, seat: usize, action: Action) -> Error {
        if seat >= 4 {
            Error::Illegal(format!("there is no seat {seat}: seats are 0 to 3"))
        } else if self.asked == 0 {
            Error::Illegal(format!("seat {seat} may not play {action}: no hand is being played"))
        } else {
            illegal::explain(&self.board, &self.hands[seat], seat, &self.legal[seat], action)
        }
    }

    #[inline(always)]
    fn perform(&mut self, seat: usize, action: Action, from_hand: bool) {
        self.legal[seat].clear();
        self.asked &= !(1 << seat);
        if let Some(offer) = self.board.offer {
            self.answers[seat] = action;
            if self.asked == 0 {
                self.resolve(offer);
            }
            return;
        }
        match action {
            Action::Discard(tile) | Action::Riichi(tile) => {
                if matches!(action, Action::Riichi(_)) {
                    self.emit(Event::Riichi { seat });
                }
                self.show_due_indicator();
                let tsumogiri = self.hands[seat].drawn == Some(tile) && !from_hand;
                self.emit_for(seat, Event::Discard { seat, tile, tsumogiri });
                self.offer(Offer::discard(seat, tile));
            }
            Action::Call(meld) => self.own_kan(seat, meld),
            Action::Tsumo => self.pay_winners(&[seat], seat),
            _ => self.abort(DrawReason::NineTerminals),
        }
    }

    #[inline(always)]
    fn emit(&mut self, event: Event) {
        self.board.apply(&event);
        if self.keeps_events {
            self.events.push(event);
        }
    }

    #[inline(always)]
    fn emit_for(&mut self, seat: usize, event: Event) {
        self.hands[seat].apply(&event);
        self.emit(event);
    }

    #[inline(always)]
    fn wall_tile(&self, slot: Slot, position: usize) -> Tile {
        self.wall.as_ref().map(|wall| wall.part(slot)[position]).unwrap_or_default()
    }

    #[inline(always)]
    fn draw(&mut self, seat: usize) {
        let tile = if self.board.replacing {
            self.wall_tile(Slot::Replacement, usize::from(self.board.kans) - 1)
        } else {
            self.draws += 1;
            self.wall_tile(Slot::Draw, self.draws - 1)
        };
        self.emit_for(seat, Event::Draw { seat, tile: Some(tile) });
        self.ask_turn(seat);
    }

    #[inline(always)]
    pub(super) fn ask_turn(&mut self, seat: usize) {
        legal::on_turn(&self.board, &self.hands[seat], seat, &mut self.legal[seat]);
        self.asked = 1 << seat;
    }

    fn show_indicator(&mut self) {
        self.emit(Event::Indicator(self.wall_tile(Slot::Indicator, self.board.indicators.len())));
    }

    #[inline(always)]
    fn show_due_indicator(&mut self) {
        if std::mem::take(&mut self.indicator_due) {
            self.show_indicator();
        }
    }

    fn own_kan(&mut self, seat: usize, meld: Meld) {
        let tile = self.hands[seat].hand.tiles_of(meld.lowest()).next().unwrap_or_default();
        self.emit_for(seat, Event::Call { seat, from: seat, tile, meld });
        if let Some(offer) = self.board.offer {
            return self.offer(offer);
        }
        self.let_kan_stand(true);
        self.draw(seat);
    }

    /// Shows the indicator of a kan that nobody robbed, or notes that it is due at the discard.
    fn let_kan_stand(&mut self, closed: bool) {
        self.show_due_indicator();
        if closed || self.rules().immediate_kan_dora {
            self.show_indicator();
        } else {
            self.indicator_due = true;
        }
    }

    #[inline(always)]
    fn offer(&mut self, offer: Offer) {
        self.ask_claims(offer);
        if self.asked == 0 {
            self.go_on(offer, None);
        }
    }

    #[inline(always)]
    pub(super) fn ask_claims(&mut self, offer: Offer) {
        for step in 1..4 {
            let seat = (offer.from + step) % 4;
            legal::on_offer(&self.board, &self.hands[seat], seat, offer, &mut self.legal[seat]);
            if self.asks_everyone && self.legal[seat].others.is_empty() {
                self.legal[seat].others.push(Action::Pass);
            }
            self.asked |= u8::from(!self.legal[seat].others.is_empty()) << seat;
        }
    }

    fn resolve(&mut self, offer: Offer) {
        let answers = std::mem::replace(&mut self.answers, [Action::Pass; 4]);
        let mut winners = arrayvec::ArrayVec::<usize, 3>::new();
        let mut call = None;
        // Chi can only come from the first seat, so any later call outranks it.
        for seat in (1..4).map(|step| (offer.from + step) % 4) {
            match answers[seat] {
                Action::Ron => winners.push(seat),
                Action::Call(meld) => call = Some((seat, meld)),
                _ => {}
            }
        }
        match (winners.len(), self.rules().multiple_ron) {
            (0, _) => self.go_on(offer, call),
            (3, MultipleRon::Double) if self.rules().abortive_draws => self.abort(DrawReason::TripleRon),
            (3, MultipleRon::Double) => self.pay_winners(&winners[..2], offer.from),
            (_, MultipleRon::HeadBump) => self.pay_winners(&winners[..1], offer.from),
            _ => self.pay_winners(&winners, offer.from),
        }
    }

    /// Carries on once a tile has got past ron.
    #[inline(always)]
    fn go_on(&mut self, Offer { from, tile, added_to_kan, closed }: Offer, call: Option<(usize, Meld)>) {
        let mut next = (from + 1) % 4;
        if added_to_kan {
            self.let_kan_stand(closed);
            next = from;
        } else {
            let declared = self.board.seats[from].declaring;
            if declared {
                self.emit(Event::RiichiAccepted { seat: from });
            }
            if (declared | (self.board.discards == 4) | (self.board.kans == 4) | (self.board.wall == 0))
                && self.ends_here()
            {
                return;
            }
        }
        if let Some((seat, meld)) = call {
            self.emit_for(seat, Event::Call { seat, from, tile, meld });
            if !meld.is_kan() {
                return self.ask_turn(seat);
            }
            self.let_kan_stand(false);
            next = seat;
        }
        self.draw(next);
    }

    /// Ends the hand if the discard that just passed ends it.
    fn ends_here(&mut self) -> bool {
        let (board, first) = (&self.board, self.board.seats[0].discarded);
        let one_wind =
            first.meets(KindSet::WINDS) && board.seats.iter().all(|shown| shown.discarded == first);
        let may_abort = board.rules.abortive_draws;
        if may_abort && board.seats.iter().all(|shown| shown.in_riichi()) {
            self.abort(DrawReason::FourRiichi);
        } else if may_abort && board.discards == 4 && board.uninterrupted && one_wind {
            self.abort(DrawReason::FourWinds);
        } else if board.has_shared_four_kans() {
            self.abort(DrawReason::FourKans);
        } else if board.wall == 0 {
            let tenpai = self.hands.map(|own| !own.waits.is_empty());
            let (reason, deltas) = settlement::exhausted(board, tenpai);
            self.emit(Event::Drawn { reason, tenpai, deltas });
            self.end_hand(Ending::Exhausted { dealer_tenpai: tenpai[self.board.position.dealer()] });
        } else {
            return false;
        }
        true
    }

    fn abort(&mut self, reason: DrawReason) {
        self.emit(Event::Drawn { reason, tenpai: [false; 4], deltas: [0; 4] });
        self.end_hand(Ending::Aborted);
    }

    fn pay_winners(&mut self, winners: &[usize], from: usize) {
        for &seat in winners {
            let shown = if self.rules().ura && self.board.seats[seat].in_riichi() {
                self.board.indicators.len()
            } else {
                0
            };
            let ura: [_; 5] = std::array::from_fn(|at| (at < shown).then(|| self.wall_tile(Slot::Ura, at)));
            let ura_dora = Dora::indicated_by(ura.iter().flatten().map(|tile| tile.kind()));
            if let Some((tile, hand, score)) = self.hands[seat].win_now(&self.board, seat, ura_dora) {
                let (deltas, pao) = settlement::win(&self.board, seat, from, &score, seat == winners[0]);
                self.emit(Event::Win(Win { seat, from, tile, hand, score, deltas, ura, liable: pao }));
            }
        }
        self.end_hand(Ending::Won { by_dealer: winners.contains(&self.board.position.dealer()) });
    }

    fn end_hand(&mut self, ending: Ending) {
        self.emit(Event::EndHand);
        self.wall = None;
        (self.next, self.over) = self.board.position.after(ending, &self.board.rules);
        self.over &= !self.unending;
        if self.over {
            let scores = self.next.final_scores_under(self.rules());
            self.next = Position { scores, sticks: 0, ..self.board.position };
            self.emit(Event::EndGame { scores });
        }
    }
}
