use super::{Position, Rules};
use crate::{
    score::Score,
    tiles::{Hand, Meld, Tile},
};

/// Something that happened at the table. Statistics, logs, outside bots and the viewer all read these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Event {
    /// A game starts under these rules.
    StartGame(Rules),
    /// A hand starts. Its four deals follow.
    StartHand { position: Position, indicator: Tile },
    /// A seat's 13 tiles; `None` where they are hidden.
    Deal { seat: usize, hand: Option<Hand> },
    /// A draw from the wall or after a kan; `None` where it is hidden.
    Draw { seat: usize, tile: Option<Tile> },
    /// Riichi is declared. Its discard follows.
    Riichi { seat: usize },
    /// A discard; `tsumogiri` if it is the tile just drawn.
    Discard { seat: usize, tile: Tile, tsumogiri: bool },
    /// The riichi discard got past ron, and the stick is paid.
    RiichiAccepted { seat: usize },
    /// A meld is laid with `tile` of seat `from`, which is the caller for a closed or added kan.
    Call { seat: usize, from: usize, tile: Tile, meld: Meld },
    /// A kan shows another dora indicator.
    Indicator(Tile),
    /// A win. A double ron is two of these.
    Win(Win),
    /// The hand ends without a win. `tenpai` marks the hands that are shown.
    Drawn { reason: DrawReason, tenpai: [bool; 4], deltas: [i32; 4] },
    /// The hand is over.
    EndHand,
    /// The game is over; leftover sticks are in the scores.
    EndGame { scores: [i32; 4] },
}

impl Event {
    /// The event as this seat sees it.
    #[must_use]
    pub fn seen_by(self, viewer: usize) -> Self {
        match self {
            Self::Deal { seat, .. } if seat != viewer => Self::Deal { seat, hand: None },
            Self::Draw { seat, .. } if seat != viewer => Self::Draw { seat, tile: None },
            public => public,
        }
    }
}

/// A win and what it paid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Win {
    /// The winner.
    pub seat: usize,
    /// Whose tile it was: the winner's for tsumo.
    pub from: usize,
    /// The winning tile.
    pub tile: Tile,
    /// The concealed tiles, the winning one among them.
    pub hand: Hand,
    /// The hand's worth.
    pub score: Score,
    /// The change of each score, with honba and sticks.
    pub deltas: [i32; 4],
    /// The ura indicators that were shown.
    pub ura: [Option<Tile>; 5],
    /// The same as [`pao`](Self::pao).
    pub liable: Option<u8>,
}

impl Win {
    /// The seat that pays for having fed the last set of daisangen or daisuushii, or in some rules of suukantsu.
    pub fn pao(&self) -> Option<usize> {
        self.liable.map(usize::from)
    }
}

/// Why a hand ended without a win.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DrawReason {
    /// The wall ran out.
    Exhausted,
    /// The wall ran out, and somebody had discarded only terminals and honours.
    NagashiMangan,
    /// A player aborted on nine terminals and honours.
    NineTerminals,
    /// The first four discards were one wind.
    FourWinds,
    /// All four are in riichi.
    FourRiichi,
    /// Four kans among several players.
    FourKans,
    /// Three players claimed one tile.
    TripleRon,
}
