//! What a log says, whatever its format. `None` is what the format does not record.

use crate::{
    Error,
    base::error::{invalid, require},
    game::{DrawReason, Position, Rules},
    score::YakuSet,
    tiles::{Meld, Tile},
};

/// The version of what our writers add to MJAI and tenhou6, as `haipai_format`.
pub(super) const FORMAT: u32 = 1;
pub(super) const RENUMBERED: &str = "seats are counted from the first dealer, who is not the log's seat 0";
/// Twice what the wall allows, so that a log that is a little off still gets a precise message.
const MOST_MOVES: usize = 400;
/// An empty hand is small in a file and large in memory, so the size limit alone does not bound that.
const MOST_HANDS: usize = 50_000;

/// One game as a log tells it, not yet checked against the rules.
#[derive(Clone, Debug)]
pub struct GameLog {
    pub(super) names: [String; 4],
    pub(super) rules: Rules,
    pub(super) length_known: bool,
    /// Whether the log, or the user, settles the rules. If not, they are inferred from the play.
    pub(super) rules_known: bool,
    pub(super) assumed: Vec<String>,
    /// The seat that the log is about: the only one shown, or the one that a reviewer looked at.
    pub(super) subject: Option<usize>,
    pub(super) hands: Vec<HandLog>,
    pub(super) end: Option<GameEnd>,
}

impl GameLog {
    pub(super) fn new() -> Self {
        let names = ["A", "B", "C", "D"].map(String::from);
        Self {
            names,
            rules: Rules::TENHOU,
            length_known: false,
            rules_known: false,
            assumed: Vec::new(),
            subject: None,
            hands: Vec::new(),
            end: None,
        }
    }

    /// The players' names, from the first dealer on.
    pub fn names(&self) -> &[String; 4] {
        &self.names
    }

    /// The rules that the log states. Where it is silent they are Tenhou's, unless the play shows otherwise.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// What was assumed or inferred because the log does not say it, in words.
    pub fn assumed(&self) -> &[String] {
        &self.assumed
    }

    /// The same game under these rules, whatever the log says.
    #[must_use]
    pub fn under(mut self, rules: Rules) -> Self {
        self.assumed.retain(|note| note == RENUMBERED);
        // They come from the log's own uma.
        self.end.iter_mut().for_each(|end| end.results = None);
        Self { rules, length_known: true, rules_known: true, ..self }
    }

    /// As [`under`](Self::under), if there are rules.
    pub(crate) fn under_any(self, rules: Option<Rules>) -> Self {
        match rules {
            Some(rules) => self.under(rules),
            None => self,
        }
    }

    pub(crate) fn subject(&self) -> Option<usize> {
        self.subject
    }

    /// Whether the log has every tile that this seat was dealt and drew.
    pub(crate) fn shows(&self, seat: usize) -> bool {
        self.hands.iter().all(|hand| !hand.hidden[seat])
    }

    pub(crate) fn shows_all(&self) -> bool {
        (0..4).all(|seat| self.shows(seat))
    }

    /// How many hands it holds.
    pub fn hands(&self) -> usize {
        self.hands.len()
    }

    pub(super) fn current_hand(&mut self) -> crate::Result<&mut HandLog> {
        self.hands.last_mut().ok_or_else(|| invalid!("a move comes before any deal"))
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct GameEnd {
    pub(super) scores: Option<[i32; 4]>,
    /// With uma and oka.
    pub(super) results: Option<[f64; 4]>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct HandLog {
    pub(super) deal: Option<u8>,
    pub(super) dealer: Option<usize>,
    pub(super) honba: Option<u16>,
    pub(super) sticks: Option<u16>,
    pub(super) scores: Option<[i32; 4]>,
    pub(super) dealt: [Vec<Tile>; 4],
    /// The seats of which some tile is not given. Their deals and draws mean nothing.
    pub(super) hidden: [bool; 4],
    pub(super) indicators: Vec<Tile>,
    /// How many moves come before each indicator after the first, where the format tells.
    pub(super) indicator_moves: Vec<usize>,
    pub(super) ura: Vec<Tile>,
    pub(super) moves: Vec<Move>,
    pub(super) wins: Vec<WinLog>,
    pub(super) drawn: Option<DrawLog>,
}

impl HandLog {
    pub(super) fn is_finished(&self) -> bool {
        !self.wins.is_empty() || self.drawn.is_some()
    }

    /// The position that the log gives, with what it leaves out taken from where the last hand left us.
    pub(super) fn position(&self, ours: Position) -> Position {
        let by_dealer = self
            .dealer
            .and_then(|dealer| (ours.deal..ours.deal + 4).find(|deal| usize::from(deal % 4) == dealer));
        Position {
            deal: self.deal.or(by_dealer).unwrap_or(ours.deal),
            honba: self.honba.unwrap_or(ours.honba),
            sticks: self.sticks.unwrap_or(ours.sticks),
            scores: self.scores.unwrap_or(ours.scores),
        }
    }

    pub(super) fn push(&mut self, next: Move) -> crate::Result<()> {
        require!(!self.is_finished(), "a move comes after the end of the hand");
        require!(self.moves.len() < MOST_MOVES, "over {MOST_MOVES} moves are more than a hand has");
        if self.moves.is_empty() {
            self.moves.reserve(128);
        }
        self.moves.push(next);
        Ok(())
    }

    pub(super) fn push_win(&mut self, win: WinLog) -> crate::Result<()> {
        require!(self.wins.len() < 3, "a hand has at most three wins");
        self.wins.push(win);
        Ok(())
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    Draw {
        seat: usize,
        tile: Tile,
    },
    Discard {
        seat: usize,
        tile: Tile,
        riichi: bool,
        tsumogiri: Option<bool>,
    },
    /// `claimed` is the seat and tile of the discard that is called.
    Call {
        seat: usize,
        meld: Meld,
        claimed: Option<(usize, Tile)>,
    },
}

#[derive(Clone, Debug, Default)]
pub(super) struct WinLog {
    pub(super) seat: usize,
    pub(super) from: usize,
    pub(super) tile: Option<Tile>,
    /// The winner's concealed tiles, with or without the winning one.
    pub(super) shown: Vec<Tile>,
    pub(super) han: Option<u32>,
    pub(super) fu: Option<u32>,
    pub(super) points: Option<u32>,
    /// Each entry's han, with the yaku that its name can stand for. A yakuman is 13.
    pub(super) yaku: Option<Vec<(YakuSet, u32)>>,
    pub(super) deltas: Option<[i32; 4]>,
    pub(super) scores_before: Option<[i32; 4]>,
    pub(super) scores_after: Option<[i32; 4]>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct DrawLog {
    pub(super) reason: Option<DrawReason>,
    pub(super) tenpai: Option<[bool; 4]>,
    pub(super) deltas: Option<[i32; 4]>,
    pub(super) scores_before: Option<[i32; 4]>,
    pub(super) scores_after: Option<[i32; 4]>,
}

/// Counts a file's hands, up to the limit.
#[derive(Default)]
pub(super) struct HandCount(usize);

impl HandCount {
    pub(super) fn add(&mut self, hands: usize) -> crate::Result<()> {
        self.0 += hands;
        require!(self.0 <= MOST_HANDS, "the file has more than the limit of 50,000 hands: split it");
        Ok(())
    }
}

/// Starts another game, in place of the last one if that had no hand.
pub(super) fn start_game(games: &mut Vec<GameLog>, game: GameLog) {
    games.pop_if(|last| last.hands.is_empty());
    games.push(game);
}

pub(super) fn three_players() -> Error {
    invalid!("this is a three-player game, which is out of scope")
}

pub(super) fn hidden_tiles() -> Error {
    invalid!(
        "the log has hidden tiles: `review` and `analyze --log` take the MJAI log of one seat, and all else needs four hands"
    )
}
