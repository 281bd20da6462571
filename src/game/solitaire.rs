//! The one-player game: 13 tiles, one dora, and a number of draws.

use serde::{Deserialize, Serialize};

use super::{
    Action, Event, GameSeed, Legal, Player, Position, Rules, Seated, View,
    board::{Board, LONGEST_RIVER},
    concealed::Concealed,
    illegal, legal,
};
use crate::{
    Result,
    base::error::require,
    score::{Dora, SEVEN_PAIRS_FU, Score, Yaku, YakuSet},
    tiles::{Hand, Kind, Rng, Tile, Wall},
};

/// Which yaku count in solitaire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum YakuList {
    /// The playout paper's: no toitoi, shousuushii, haitei or tenhou.
    #[default]
    Paper,
    /// All of Tenhou's.
    Tenhou,
}

impl YakuList {
    /// The yaku that this list leaves out.
    pub fn excluded(self) -> YakuSet {
        match self {
            Self::Paper => YakuSet::of(&[Yaku::Toitoi, Yaku::Shousuushii, Yaku::Haitei, Yaku::Tenhou]),
            Self::Tenhou => YakuSet::EMPTY,
        }
    }
}

/// The rules of solitaire. The default is the playout paper's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SolitaireRules {
    /// The draws of a game, 1 to 40.
    pub draws: usize,
    /// The yaku that count.
    pub yaku: YakuList,
    /// Whether each suit has one red five.
    pub red_fives: bool,
    /// The fu of seven pairs: 25, 20 or 30. The paper's table of points has no row for 25.
    #[serde(skip_serializing_if = "is_usual_fu")]
    pub seven_pairs_fu: u32,
    /// Whether a closed win counts riichi's han. It costs nothing, has no ippatsu, and leaves the hand free to change.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub riichi: bool,
    /// Whether such a win also turns up one ura indicator.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub ura: bool,
}

/// Checkpoints are keyed by the rules as written, so an option at its usual value is left out.
fn is_usual_fu(fu: &u32) -> bool {
    *fu == SEVEN_PAIRS_FU
}

impl Default for SolitaireRules {
    fn default() -> Self {
        Self {
            draws: 18,
            yaku: YakuList::Paper,
            red_fives: false,
            seven_pairs_fu: SEVEN_PAIRS_FU,
            riichi: false,
            ura: false,
        }
    }
}

impl SolitaireRules {
    pub(crate) fn checked(self) -> Result<Self> {
        require!(
            (1..=LONGEST_RIVER).contains(&self.draws),
            "draws is {}: it must be from 1 to 40",
            self.draws
        );
        let fu = self.seven_pairs_fu;
        require!([20, 25, 30].contains(&fu), "`seven_pairs_fu` is {fu}: it must be 20, 25 or 30");
        require!(self.riichi || !self.ura, "ura dora come only with riichi: turn `riichi` on too");
        Ok(self)
    }

    pub(super) fn board(self) -> Board {
        let rules = Rules { red_fives: self.red_fives, ura: self.ura, ..Rules::TENHOU };
        let mut board = Board::new(rules, Position::start(&rules));
        (board.solitaire, board.wall) = (true, self.draws as u8);
        board.presumed = YakuSet::of(if self.riichi { &[Yaku::Riichi] } else { &[] });
        board.scoring.excluded = self.yaku.excluded();
        board.scoring.seven_pairs_fu = self.seven_pairs_fu;
        board
    }
}

/// A finished game of solitaire. The player is East in an East round, closed, and wins by self-draw as soon
/// as the hand is complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solitaire {
    /// The winning hand's score.
    pub win: Option<Score>,
    /// The draws that were made.
    pub draws: usize,
}

impl View<'_> {
    /// A win in solitaire, where the wall's last tile is the ura indicator.
    pub(super) fn solitaire_win(&self, wall: &Wall) -> Option<Score> {
        let ura = wall.tiles().last().filter(|_| self.rules().ura).map(|tile| tile.kind());
        self.own.win_now(self.board, self.seat, Dora::indicated_by(ura)).map(|(_, _, score)| score)
    }
}

impl Solitaire {
    /// Plays game number `game` of this seed. Every player meets the same wall.
    pub fn play(rules: SolitaireRules, seed: u64, game: u64, player: &mut dyn Player) -> Result<Self> {
        Self::play_seated(rules.checked()?, seed, game, &mut Seated::new(player, false), |_, _| {})
    }

    /// What the game paid: the dealer's ron value of the win, or 0.
    pub fn points(&self) -> u32 {
        self.win.map_or(0, |score| score.ron_points())
    }

    /// `before_draw` sees the position before each draw, and the tile that comes.
    pub(crate) fn play_seated(
        rules: SolitaireRules,
        seed: u64,
        game: u64,
        player: &mut Seated,
        mut before_draw: impl FnMut(View, Tile),
    ) -> Result<Self> {
        let game_seed = GameSeed::new(seed, game);
        let wall = game_seed.wall(0, rules.red_fives.into());
        let (dealt, draws) = wall.tiles().split_at(13);
        let (mut board, mut own, mut options) = (rules.board(), Concealed::default(), Legal::default());
        board.dora = board.dora.with(Kind::at(Rng::new(&[seed, game]).below(Kind::COUNT)));
        own.apply(&Event::Deal { seat: 0, hand: Some(Hand::new(dealt.iter().copied())?) });
        let mut rng = game_seed.stream(0, 0);
        for (turn, &tile) in draws[..rules.draws].iter().enumerate() {
            before_draw(View { board: &board, own: &own, seat: 0 }, tile);
            let draw = Event::Draw { seat: 0, tile: Some(tile) };
            board.apply(&draw);
            own.apply(&draw);
            options.clear();
            legal::on_turn(&board, &own, 0, &mut options);
            let view = View { board: &board, own: &own, seat: 0 };
            if options.win().is_some() {
                return Ok(Self { win: view.solitaire_win(&wall), draws: turn + 1 });
            }
            let discard = match player.decide(view, &options, &mut rng) {
                action @ Action::Discard(discarded) if options.contains(action) => {
                    Event::Discard { seat: 0, tile: discarded, tsumogiri: discarded == tile }
                }
                action => return Err(illegal::explain(&board, &own, 0, &options, action)),
            };
            board.apply(&discard);
            own.apply(&discard);
        }
        Ok(Self { win: None, draws: rules.draws })
    }
}
