//! One of our players at another's table, of which it knows only what MJAI messages tell.

use serde_json::Value;

use super::moves;
use crate::{
    Result,
    base::error::{invalid, require},
    game::{Action, Event, Player, Position, RIICHI_STICK, Rules, Spot},
    logs::mjai::Message,
    tiles::{Hand, MeldKind, RedFives, Rng},
};

/// One game, from its first hand on.
pub(super) struct Follower {
    seat: usize,
    spot: Spot,
    /// The scores and sticks as they stand, for a host that does not state them at each hand.
    position: Position,
    seed: [u64; 2],
    hands: u64,
    rng: Rng,
    duty: Duty,
}

enum Duty {
    None,
    /// To make a move, if the seat has one.
    Decide,
    /// To give this discard when the host confirms our riichi.
    AwaitRiichi(Value),
    Give(Value),
}

/// The only seat whose dealt tiles a `start_kyoku` shows.
pub(super) fn shown_seat(start: &Message) -> Option<usize> {
    let deals = start.tehais.iter().flatten().take(4).enumerate();
    let mut shown = deals.filter(|(_, names)| names.iter().any(|name| name != "?")).map(|(seat, _)| seat);
    shown.next().filter(|_| shown.next().is_none())
}

impl Follower {
    pub(super) fn new(player: &mut dyn Player, rules: Rules, seat: usize, seed: [u64; 2]) -> Result<Self> {
        player.sit(seat, [0, 1, 2, 3])?;
        let position = Position::start(&rules);
        let spot = Spot::at_table(rules, position, seat, 0);
        let mut follower =
            Self { seat, spot, position, seed, hands: 0, rng: Rng::new(&seed), duty: Duty::None };
        follower.show(player, Event::StartGame(rules))?;
        Ok(follower)
    }

    fn show(&mut self, player: &mut dyn Player, event: Event) -> Result<()> {
        let event = event.seen_by(self.seat);
        self.spot.follow(&event)?;
        if player.observes() {
            player.observe(self.seat, &event);
        }
        Ok(())
    }

    pub(super) fn follow(&mut self, player: &mut dyn Player, message: &Message) -> Result<()> {
        let event = match (message.kind.as_str(), message.meld()?) {
            (_, Some((meld, tile))) => {
                let seat = message.actor()?;
                let own = matches!(meld.kind(), MeldKind::AddedKan | MeldKind::ClosedKan);
                Event::Call { seat, from: if own { seat } else { message.target()? }, tile, meld }
            }
            ("start_kyoku", _) => return self.start_hand(player, message),
            ("dora", _) => return self.show(player, Event::Indicator(message.indicator()?)),
            ("reach", _) if message.actor()? == self.seat => return self.declare(player),
            ("reach", _) => Event::Riichi { seat: message.actor()? },
            ("tsumo", _) => Event::Draw { seat: message.actor()?, tile: message.tile()? },
            ("dahai", _) => {
                let tsumogiri = message.tsumogiri.unwrap_or(false);
                Event::Discard { seat: message.actor()?, tile: message.known_tile()?, tsumogiri }
            }
            ("reach_accepted", _) => {
                let seat = message.actor()?;
                self.position.scores[seat] -= RIICHI_STICK;
                self.position.sticks += 1;
                Event::RiichiAccepted { seat }
            }
            ("hora" | "ryukyoku", _) => return self.settle(message),
            ("end_kyoku", _) => Event::EndHand,
            ("end_game", _) => Event::EndGame {
                scores: message
                    .scores()?
                    .unwrap_or(self.position.final_scores_under(self.spot.view().rules())),
            },
            (other, _) => return Err(invalid!("`{}` is no four-player MJAI event", other.escape_debug())),
        };
        self.duty = Duty::Decide;
        self.show(player, event)
    }

    fn start_hand(&mut self, player: &mut dyn Player, message: &Message) -> Result<()> {
        let last = self.position;
        let passes = message.oya.map(|dealer| (dealer % 4 + 4 - last.dealer()) as u8 % 4);
        let deal = message.deal()?.or(passes.map(|passes| last.deal + passes));
        let position = Position {
            deal: deal.ok_or_else(|| invalid!("`start_kyoku` lacks both `kyoku` and `oya`"))?,
            honba: message.honba.unwrap_or(0),
            sticks: message.kyotaku.unwrap_or(last.sticks),
            scores: message.scores()?.unwrap_or(last.scores),
        };
        self.position = position.checked()?;
        require!(
            message.oya.is_none_or(|dealer| dealer == position.dealer()),
            "`oya` does not deal {position}: seat 0 must be the first dealer"
        );
        self.show(player, Event::StartHand { position, indicator: message.indicator()? })?;

        let names = message.tehais.as_ref().and_then(|deals| deals.get(self.seat)).into_iter().flatten();
        let tiles = names.map(|name| Message::tile_named(name)).collect::<Result<Vec<_>>>()?;
        let hand = Some(Hand::default().with_from(RedFives::ANY, tiles.into_iter().flatten())?);
        (0..4).try_for_each(|seat| self.show(player, Event::Deal { seat, hand }))?;

        self.rng = Rng::new(&[self.seed[0], self.seed[1], self.hands, self.seat as u64]);
        self.hands += 1;
        self.duty = Duty::None;
        Ok(())
    }

    fn settle(&mut self, message: &Message) -> Result<()> {
        let (before, deltas) = (self.position.scores, message.deltas()?.unwrap_or_default());
        self.position.scores =
            message.scores()?.unwrap_or(std::array::from_fn(|seat| before[seat] + deltas[seat]));
        if message.kind == "hora" {
            self.position.sticks = 0;
        }
        self.duty = Duty::None;
        self.position.checked().map(drop)
    }

    /// The host says that we have declared riichi. If we had not chosen to, it is showing us a record.
    fn declare(&mut self, player: &mut dyn Player) -> Result<()> {
        self.duty = match std::mem::replace(&mut self.duty, Duty::None) {
            Duty::AwaitRiichi(discard) => Duty::Give(discard),
            _ => {
                let allowed = self.spot.legal().riichi();
                let wanted = self.choose(player).and_then(Action::discarded);
                let tile = wanted.into_iter().chain(allowed).find(|&tile| allowed.contains(tile));
                let tile = tile.ok_or_else(|| invalid!("seat {} cannot declare riichi here", self.seat))?;
                Duty::Give(moves::write(Action::Discard(tile), &self.spot.view()))
            }
        };
        self.show(player, Event::Riichi { seat: self.seat })
    }

    fn choose(&mut self, player: &mut dyn Player) -> Option<Action> {
        self.spot.decide(player, &mut self.rng, false).map(|advice| advice.action)
    }

    /// The answer to the events so far; `None` if the seat has nothing to decide. `possible` is the host's
    /// list of what it allows besides a discard, if it sent one.
    pub(super) fn answer(&mut self, player: &mut dyn Player, possible: Option<&Vec<Value>>) -> Option<Value> {
        match &self.duty {
            Duty::None | Duty::AwaitRiichi(_) => return None,
            Duty::Give(discard) => {
                let discard = discard.clone();
                self.duty = Duty::None;
                return Some(discard);
            }
            Duty::Decide => self.duty = Duty::None,
        }
        let action = self.choose(player)?;
        let view = self.spot.view();
        let answer = moves::write(action, &view);
        let plain = action.discarded().or(view.drawn()).map_or(Action::Pass, Action::Discard);
        if possible.is_some_and(|listed| listed.iter().all(|allowed| allowed["type"] != answer["type"])) {
            return Some(moves::write(plain, &view));
        }
        if matches!(action, Action::Riichi(_)) {
            self.duty = Duty::AwaitRiichi(moves::write(plain, &view));
        }
        Some(answer)
    }
}
