//! Deals the hands that the strategist's network learns from, and plays them by that network.

use super::Trainer;
use crate::{
    Result,
    game::{Action, Legal, Position, Rules, Table, View, Waiting},
    model::value::{Laid, Node},
    players::strategist::Attack,
    search::expectation::{Memory, Search},
    tiles::{Tile, Wall},
};

/// One discard and one call in so many go against the network. Set by hand.
const EXPLORE_DISCARD_ONCE_IN: usize = 10;
const EXPLORE_CALL_ONCE_IN: usize = 16;

/// Plays hand number `hand` of this seed.
pub(crate) fn self_play(trainer: &mut Trainer, memory: &mut Memory, seed: u64, hand: u64) -> Result<()> {
    let position = Position {
        deal: (hand % u64::from(Rules::TENHOU.last_deal() + 1)) as u8,
        ..Position::start(&Rules::TENHOU)
    };
    let mut table = Table::from_position(Rules::TENHOU, position)?;
    table.deal(Wall::seeded(seed, hand, 0, true))?;
    while let Waiting::Seat(seat) = table.waiting() {
        let (view, legal) = (table.view(seat), table.legal(seat));
        // Nobody takes ron, so that late turns come often enough.
        let action = match view.offered() {
            _ if legal.contains(Action::Tsumo) => Action::Tsumo,
            Some((_, tile)) if legal.discards().is_empty() => claim(trainer, memory, view, legal, tile),
            _ => turn(trainer, memory, view, legal),
        };
        table.act(seat, action)?;
    }
    Ok(())
}

fn turn(trainer: &mut Trainer, memory: &mut Memory, view: View, legal: &Legal) -> Action {
    let (attack, laid, tiles) = (Attack::plain(view), Laid::new(view.melds(view.seat())), legal.discards());
    let kind = trainer.compare_discards(
        &attack,
        memory,
        &view,
        &Node::of(&view, &laid),
        tiles.kinds(),
        EXPLORE_DISCARD_ONCE_IN,
    );
    let tile = tiles.plainest(kind).unwrap_or_default();
    if legal.riichi().contains(tile) && trainer.explores(2) {
        Action::Riichi(tile)
    } else {
        Action::Discard(tile)
    }
}

fn claim(trainer: &mut Trainer, memory: &mut Memory, view: View, legal: &Legal, offered: Tile) -> Action {
    let (attack, laid) = (Attack::plain(view), Laid::new(view.melds(view.seat())));
    let (node, explores, trains) =
        (Node::of(&view, &laid), trainer.explores(EXPLORE_CALL_ONCE_IN), trainer.explores(2));
    let mut search = Search::new(&attack, &trainer.network, memory, &view, view.draws_left());
    let mut best = None;
    for meld in legal.calls().filter(|meld| !meld.is_kan()) {
        let Some((_, discards)) = view.after_call(meld) else { continue };
        let laid = laid.with(meld);
        let ranked = search.rank(&node.taking(offered).laying(meld, &laid), discards);
        if let Some(&(kind, guess)) = ranked.first() {
            best = best.filter(|&(_, _, highest)| highest >= guess).or(Some((meld, kind, guess)));
        }
    }
    let Some((meld, kind, guess)) = best else { return Action::Pass };
    let calls = (guess > search.guess_at(&node, search.draws())) != explores;
    if trains {
        let laid = laid.with(meld);
        let rivals = [node, node.taking(offered).laying(meld, &laid).discarding(kind)];
        let samples = rivals.map(|rival| search.sample(&rival));
        trainer.learn(samples);
    }
    if calls { Action::Call(meld) } else { Action::Pass }
}
