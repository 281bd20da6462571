mod answer;

use std::path::PathBuf;

use rayon::prelude::*;

use self::answer::Answer;
use super::{
    asking,
    context::{Context, Outcome},
    extras::Extras,
};
use crate::{
    Result,
    base::{error::require, names::look_up},
    game::{Action, Rules, SolitaireRules, Spot, YakuList},
    report::analysis::{Described, Opinion, Seat, Setting, Shapes, Threat, find_choice, stream_at},
    tiles::{Meld, Rng, Tile, Wind, parse_tiles},
};

const EXAMPLES: &str = "Examples:
  haipai analyze 34568m2356p46778s --dora-indicators 4m --draws 9
  haipai analyze 3468m235p46s5577z --offer 5z --seat W --player nakano-d
  haipai analyze --log game.mjlog --hand 2 --move 31";
const TABLE: &str = "At a four-player table (any of these; otherwise the game is solitaire)";
const LOG: &str = "From a log";

/// Show a hand's shanten and useful tiles, and each player's choice with its values
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The concealed tiles. Of 14, 11, 8, 5 or 2, the last one was just drawn
    #[arg(value_name = "HAND", required_unless_present = "log")]
    tiles: Vec<String>,
    /// A laid meld, such as chi:123p, pon:555z, kan:1111m or ankan:1111m
    #[arg(long = "meld", value_name = "MELD")]
    melds: Vec<Meld>,
    /// The dora indicators
    #[arg(long, value_name = "TILES")]
    dora_indicators: Vec<String>,
    /// Other tiles that can no longer be drawn
    #[arg(long, value_name = "TILES")]
    seen: Vec<String>,
    /// The draws left [default: 17]
    #[arg(long, value_name = "K")]
    draws: Option<usize>,
    /// The yaku of solitaire: paper (the playout paper's) or tenhou [default: paper]
    #[arg(long, value_name = "LIST", value_parser = yaku_list)]
    #[arg(conflicts_with_all = ["offer", "seat", "round", "rules"])]
    yaku: Option<YakuList>,
    #[command(flatten)]
    extras: Extras,
    /// A player to ask; repeat for more [default: expectimax, and at a table strategist too]
    #[arg(long = "player", value_name = "PLAYER")]
    players: Vec<String>,
    /// The seed of players that sample
    #[arg(long, default_value_t = 1, value_name = "S")]
    seed: u64,

    /// A discard of the seat to the left, to call or let go
    #[arg(long, value_name = "TILE", help_heading = TABLE)]
    offer: Option<Tile>,
    /// E, S, W or N, or 0 to 3. With --log, whose choice to show [default: S]
    #[arg(long, help_heading = TABLE)]
    seat: Option<Seat>,
    /// The round's wind [default: E]
    #[arg(long, value_name = "WIND", help_heading = TABLE)]
    round: Option<Wind>,
    /// A preset, such as majsoul or mleague, or a TOML file [default: tenhou; with --log, the log's]
    #[arg(long, help_heading = TABLE)]
    rules: Option<String>,

    /// A log: mjlog XML, tenhou6 JSON or MJAI lines
    #[arg(long, value_name = "FILE", help_heading = LOG, requires_all = ["hand", "move_number"])]
    #[arg(conflicts_with_all = ["tiles", "melds", "dora_indicators", "seen", "draws", "yaku", "offer", "round"])]
    log: Option<PathBuf>,
    /// The game, from 1, in a file that holds several
    #[arg(long, value_name = "N", help_heading = LOG, conflicts_with = "tiles")]
    game: Option<usize>,
    /// The hand, from 1, as `replay` and `review` count them
    #[arg(long, value_name = "N", help_heading = LOG, conflicts_with = "tiles")]
    hand: Option<usize>,
    /// The move, from 1: draws, discards and calls count
    #[arg(long = "move", value_name = "N", help_heading = LOG, conflicts_with = "tiles")]
    move_number: Option<usize>,
}

fn yaku_list(name: &str) -> Result<YakuList> {
    look_up("yaku list", name, &[("paper", YakuList::Paper), ("tenhou", YakuList::Tenhou)])
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let (spot, played, stream) = self.position(context)?;
        let view = spot.view();
        require!(
            view.is_solitaire() || !(self.extras.riichi || self.extras.red_fives),
            "--riichi, --ura and --red-fives are for solitaire: at a table the rules decide them"
        );
        let usual: &[&str] =
            if view.is_solitaire() { &["expectimax"] } else { &["expectimax", "strategist"] };
        let entrants = asking::entrants(context, &self.players, usual)?;
        let missing = 4 - view.hand().len() / 3 - view.melds(view.seat()).len();
        if missing > 0 && !spot.legal().is_empty() {
            context.console.warn("the hand is short, so points count only the tiles given: add each --meld");
        }
        let opinions = entrants.par_iter().map(|entrant| Opinion::ask(entrant, &spot, stream.clone(), true));
        let opinions: Vec<_> = opinions.collect();
        let answer = Answer {
            hand: view.hand().to_string(),
            draws: view.draws_left(),
            shapes: Shapes::of(&spot),
            opponents: Threat::of_each(&spot),
            played: played.map(|action| action.to_string()),
            players: opinions.into_iter().filter_map(Result::transpose).collect::<Result<_>>()?,
        };
        context.console.answer(&answer, || answer::describe(&spot, &answer))?;
        Ok(Outcome::Clean)
    }

    /// The position, what a log's player did in it, and the players' random stream.
    fn position(&self, context: &Context) -> Result<(Spot, Option<Action>, Rng)> {
        let (Some(file), Some(hand), Some(move_number)) = (&self.log, self.hand, self.move_number) else {
            return Ok((self.described()?.spot()?, None, Rng::new(&[self.seed])));
        };
        let log =
            asking::game_in(context, file, self.game, self.rules.as_deref().map(Rules::load).transpose()?)?;
        let (faced, faults) =
            find_choice(&log, hand, move_number, self.seat).map_err(|e| e.at(file.display()))?;
        asking::warn_of(context, file, &faults);
        let stream = stream_at(self.seed, hand, move_number);
        Ok((faced.spot, faced.played, stream))
    }

    fn described(&self) -> Result<Described> {
        let tiles =
            |option, texts: &[String]| parse_tiles(&texts.join(" ")).map_err(|error| error.at(option));
        let at_table =
            self.offer.is_some() || self.seat.is_some() || self.round.is_some() || self.rules.is_some();
        let setting = if at_table {
            Setting::Table {
                rules: self.rules.as_deref().map_or(Ok(Rules::TENHOU), Rules::load)?,
                round: self.round.unwrap_or(Wind::East),
                seat: self.seat.unwrap_or(Seat::Wind(Wind::South)).number(0),
                offer: self.offer,
            }
        } else {
            let Extras { red_fives, riichi, ura } = self.extras;
            Setting::Solitaire(SolitaireRules {
                yaku: self.yaku.unwrap_or_default(),
                red_fives,
                riichi,
                ura,
                ..SolitaireRules::default()
            })
        };
        Ok(Described {
            hand: parse_tiles(&self.tiles.join(" "))?,
            melds: self.melds.clone(),
            indicators: tiles("--dora-indicators", &self.dora_indicators)?,
            seen: tiles("--seen", &self.seen)?,
            draws: self.draws,
            setting,
        })
    }
}
