//! The four kinds of chance step, and the luck that each brings.

use std::array::from_fn;

use super::{
    follower::{OpenTable, Seat},
    payoffs::{Payoffs, Worth},
    valuation::Valuation,
    weights::LuckModel,
};
use crate::{
    Result,
    game::{Event, Position, Rules, Win},
    score::Dora,
    tiles::{Hand, Rng, Tile, TileCounts, Wall},
};

/// The mean worth of a deal is taken from this many other deals. That adds a 48th of the deal's variance back.
const SAMPLED_DEALS: u64 = 48;
/// Sets the sampled deals apart from every real wall.
const DEAL_STREAM: u64 = u64::MAX;
/// No tile is held more than four times, so no indicator adds more han.
const MOST_HAN: usize = 4;

/// What luck added to each seat's placement and score in a game, from its events with nothing hidden. `key` tells
/// games apart, so that each gets its own sampled deals. It must not depend on their tiles.
pub(crate) fn game_luck(events: &[Event], key: [u64; 2]) -> Result<[(f64, f64); 4]> {
    let mut luck = TableLuck::new(LuckModel::built_in(), key);
    events.iter().try_for_each(|event| luck.see(event))?;
    Ok(from_fn(|seat| luck.of(seat)))
}

/// Follows one game's events, with nothing hidden, and adds up each seat's luck.
#[derive(Clone)]
pub(crate) struct TableLuck<'a> {
    model: &'a LuckModel,
    table: OpenTable,
    payoffs: Payoffs,
    rng: Rng,
    luck: [f64; 8],
}

impl<'a> TableLuck<'a> {
    pub(crate) fn new(model: &'a LuckModel, key: [u64; 2]) -> Self {
        let payoffs = Payoffs::new(Position::start(&Rules::TENHOU), Rules::TENHOU);
        Self {
            model,
            table: OpenTable::new(),
            payoffs,
            rng: Rng::new(&[DEAL_STREAM, key[0], key[1], 0, 0, 0]),
            luck: [0.0; 8],
        }
    }

    /// What luck has added to a seat's placement, and to its score.
    pub(crate) fn of(&self, seat: usize) -> (f64, f64) {
        (self.luck[seat], self.luck[4 + seat])
    }

    pub(crate) fn see(&mut self, event: &Event) -> Result<()> {
        match *event {
            Event::Draw { seat, tile: Some(tile) } => self.draw(seat, tile),
            Event::Indicator(tile) => self.indicator(tile),
            Event::Win(win) => self.ura(&win),
            _ => {}
        }
        self.table.follow(event)?;
        if matches!(event, Event::StartHand { .. } | Event::RiichiAccepted { .. }) {
            self.payoffs = Payoffs::new(*self.table.view(0).position(), *self.table.view(0).rules());
        }
        if matches!(event, Event::Deal { seat: 3, .. }) {
            self.deal();
        }
        Ok(())
    }

    fn add(&mut self, worth: &Worth, times: f64) {
        self.luck.iter_mut().zip(worth).for_each(|(luck, &own)| *luck += times * f64::from(own));
    }

    /// A step at which `came` was one of the stock's tiles.
    fn one_of_the_stock(&self, came: Tile, worth_with: impl Fn(Tile) -> Worth) -> [f64; 8] {
        let (stock, mut luck) = (self.table.stock(), self.luck);
        for (tile, copies) in stock.tiles() {
            let times = f64::from(tile == came) - f64::from(copies) / stock.counts.len() as f64;
            luck.iter_mut().zip(worth_with(tile)).for_each(|(luck, own)| *luck += times * f64::from(own));
        }
        luck
    }

    fn draw(&mut self, seat: usize, came: Tile) {
        let seats = self.table.seats(seat);
        let before = Valuation::new(self.model, &self.payoffs, &seats, self.table.stock().counts);
        self.luck = self.one_of_the_stock(came, |tile| before.after_draw(seat, tile));
    }

    fn indicator(&mut self, came: Tile) {
        // Whose turn it is shifts each seat's draws by less than one.
        let (seats, stock) = (self.table.seats(0), self.table.stock().counts);
        self.luck = self.one_of_the_stock(came, |tile| {
            let seats = seats
                .each_ref()
                .map(|seat| seat.with_dora(seat.situation.dora.with(tile.kind().indicated())));
            Valuation::new(self.model, &self.payoffs, &seats, stock - tile.kind()).worth()
        });
    }

    fn deal(&mut self) {
        let view = self.table.view(0);
        let (seats, reds) = (self.table.seats(view.position().dealer()), view.rules().reds());
        self.add(&Valuation::new(self.model, &self.payoffs, &seats, self.table.stock().counts).worth(), 1.0);
        for _ in 0..SAMPLED_DEALS {
            let wall = Wall::shuffled(reds, &mut self.rng);
            let (indicator, mut dealt) = (wall.tiles()[135].kind(), wall.tiles().chunks(13));
            let others = seats.each_ref().map(|seat| {
                let mut hand = Hand::default();
                dealt.next().into_iter().flatten().for_each(|&tile| hand.add(tile));
                Seat {
                    hand,
                    unseen: TileCounts::FULL - hand.counts() - indicator,
                    ..seat.with_dora(Dora::indicated_by([indicator]))
                }
            });
            let stock =
                others.iter().fold(TileCounts::FULL - indicator, |stock, seat| stock - seat.hand.counts());
            self.add(
                &Valuation::new(self.model, &self.payoffs, &others, stock).worth(),
                -1.0 / SAMPLED_DEALS as f64,
            );
        }
    }

    fn ura(&mut self, win: &Win) {
        let (view, shown) = (self.table.view(win.seat), win.ura.iter().flatten());
        let Some(plain) = view.win_now().filter(|_| win.ura[0].is_some()) else { return };
        let owned = view.melds(win.seat).iter().fold(win.hand.counts(), |owned, meld| owned + meld.counts());
        let han_of = |tile: &Tile| usize::from(owned.get(tile.kind().indicated()));
        let mut by_han = [0; MOST_HAN + 1];
        self.table.stock().tiles().for_each(|(tile, copies)| by_han[han_of(&tile)] += u32::from(copies));
        let (came, chances) = (shown.clone().map(han_of).sum::<usize>(), han_chances(by_han, shown.count()));
        for (more, chance) in chances.into_iter().enumerate().filter(|&(_, chance)| chance > 0.0) {
            self.add(
                &self.payoffs.with_han(win.seat, win.from, &plain, more as u32),
                f64::from(more == came) - chance,
            );
        }
    }
}

/// The chance of each total of han from so many indicators, given how many tiles of the stock add 0, 1, 2… han.
fn han_chances(by_han: [u32; MOST_HAN + 1], indicators: usize) -> Vec<f64> {
    let mut chances = vec![0.0; MOST_HAN * indicators + 1];
    if indicators == 0 {
        return vec![1.0];
    }
    for han in (0..=MOST_HAN).filter(|&han| by_han[han] > 0) {
        let first = f64::from(by_han[han]) / f64::from(by_han.iter().sum::<u32>());
        let rest = han_chances(from_fn(|own| by_han[own] - u32::from(own == han)), indicators - 1);
        rest.iter().enumerate().for_each(|(more, chance)| chances[han + more] += first * chance);
    }
    chances
}
