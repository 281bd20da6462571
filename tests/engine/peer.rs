//! Our wins as `riichienv-core` takes them, and its answers beside ours. The benchmarks use this too.

use haipai::{
    score::{Score, Yaku, score},
    tiles::{Kind, Meld, MeldKind, Tile, Wind},
};
use riichienv_core::{
    hand_evaluator::HandEvaluator,
    types::{self, Conditions, MeldType, WinResult},
};

use super::generate::Won;

#[derive(Clone)]
pub struct PeerWin {
    tiles: Vec<u8>,
    melds: Vec<types::Meld>,
    winning: u8,
    indicators: Vec<u8>,
    ura_indicators: Vec<u8>,
    conditions: Conditions,
}

/// The peer reads only a number's kind, and whether it is the first five of its suit.
fn number(tile: Tile) -> u8 {
    4 * tile.kind().index() as u8 + u8::from(!tile.is_red())
}

fn peer_meld(meld: &Meld) -> types::Meld {
    let how = match meld.kind() {
        MeldKind::Chi => MeldType::Chi,
        MeldKind::Pon => MeldType::Pon,
        MeldKind::OpenKan => MeldType::Daiminkan,
        MeldKind::AddedKan => MeldType::Kakan,
        _ => MeldType::Ankan,
    };
    types::Meld::new(how, meld.tiles().map(number).collect(), meld.is_open(), -1, None)
}

impl PeerWin {
    pub fn new(won: &Won) -> Self {
        let has = |yaku| won.situation.flags.contains(yaku);
        let numbers = |kinds: &[Kind]| kinds.iter().map(|&kind| number(kind.into())).collect();
        Self {
            tiles: won.hand.tiles().map(number).collect(),
            melds: won.melds.iter().map(peer_meld).collect(),
            winning: number(won.winning),
            indicators: numbers(&won.indicators),
            ura_indicators: numbers(&won.ura_indicators),
            conditions: Conditions {
                tsumo: won.situation.tsumo,
                riichi: has(Yaku::Riichi),
                double_riichi: has(Yaku::DoubleRiichi),
                ippatsu: has(Yaku::Ippatsu),
                haitei: has(Yaku::Haitei),
                houtei: has(Yaku::Houtei),
                rinshan: has(Yaku::Rinshan),
                chankan: has(Yaku::Chankan),
                tsumo_first_turn: has(Yaku::Tenhou) || has(Yaku::Chiihou),
                player_wind: (won.situation.seat as u8).into(),
                round_wind: (won.situation.round as u8).into(),
                ..Conditions::default()
            },
        }
    }

    /// Builds the peer's evaluator, and returns the call that scores with it.
    pub fn prepared(self) -> impl FnOnce() -> (WinResult, HandEvaluator) {
        let evaluator = HandEvaluator::new(self.tiles, self.melds);
        move || {
            (
                evaluator.calc(self.winning, self.indicators, self.ura_indicators, Some(self.conditions)),
                evaluator,
            )
        }
    }
}

/// Our score under the rules of the peer's evaluator, which always pays double yakuman.
pub fn our_score(won: &Won) -> Score {
    let mut situation = won.situation;
    situation.scoring.double_yakuman = true;
    score(&won.hand, &won.melds, won.winning, &situation).unwrap()
}

/// Panics unless han, fu and points equal the peer's, or differ for a known reason, which it returns.
pub fn check_score(won: &Won) -> Option<&'static str> {
    let (ours, peer) = (our_score(won), PeerWin::new(won).prepared()().0);
    let points = match (won.situation.tsumo, won.situation.seat) {
        (false, _) => peer.ron_agari,
        (true, Wind::East) => 3 * peer.tsumo_agari_ko,
        (true, _) => peer.tsumo_agari_oya + 2 * peer.tsumo_agari_ko,
    };
    let theirs =
        if peer.is_win { (peer.han, (!peer.yakuman).then_some(peer.fu), points) } else { (0, None, 0) };
    if (ours.han(), ours.fu(), ours.points()) == theirs {
        return None;
    }
    if ours.is_yakuman() && !peer.yakuman && peer.han >= 13 && ours.points() >= points {
        return Some("the peer ranks readings by han alone, so a counted yakuman displaces a true one");
    }
    if ours.has(Yaku::Tenhou) && ours.has(Yaku::Kokushi) && peer.han == ours.han() + 13 {
        return Some("the peer takes any thirteen orphans with tenhou for the thirteen-sided wait");
    }
    let yaku: Vec<_> = ours.yaku().collect();
    panic!("{won:?}\nours: {yaku:?}, {:?} fu, {}\npeer: {peer:?}", ours.fu(), ours.points());
}
