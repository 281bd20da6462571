use std::{io, time::Duration};

use super::context::{Context, Outcome, as_failure};
use crate::{
    Result,
    base::error::require,
    bots::{
        runs_a_command,
        serve::{Address, Bot, Settings},
    },
    game::Rules,
};

/// Play as an MJAI bot, on stdin and stdout or over TCP
///
/// Each line of input is one event or an array of events, and gets one line of JSON in answer.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  haipai bot nakano-d\n  haipai bot nakano-d 2 --quiet\n  \
                        haipai bot nakano-d --connect mjsonp://localhost:11600/default")]
pub(super) struct Args {
    /// One of `haipai players`, with any options
    player: String,
    /// The seat, as Mortal takes it [default: told from the events]
    #[arg(value_parser = clap::value_parser!(u8).range(0..=3))]
    seat: Option<u8>,
    /// Answer a single event only when there is a move to make, as Mortal does
    #[arg(long, conflicts_with = "connect")]
    quiet: bool,
    /// Play one game on a classic server, at HOST:PORT or mjsonp://HOST:PORT/ROOM
    #[arg(long, value_name = "ADDRESS", conflicts_with = "seat")]
    connect: Option<Address>,
    /// The name to join a server under [default: the player]
    #[arg(long)]
    name: Option<String>,
    /// The table's rules: a preset or a TOML file [default: what `start_game` says, or else tenhou]
    #[arg(long, value_name = "NAME")]
    rules: Option<String>,
    /// The seed of the player's random choices
    #[arg(long, default_value_t = 1, value_name = "S")]
    seed: u64,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        require!(!runs_a_command(&self.player), "`{}` is an MJAI bot already: run it itself", self.player);
        let entrant = context.roster.entrant(&self.player)?;
        let settings = Settings {
            name: self.name.unwrap_or(self.player),
            seat: self.seat.map(usize::from),
            rules: self.rules.as_deref().map(Rules::load).transpose()?,
            seed: self.seed,
            quiet: self.quiet,
        };
        let bot = Bot::new(entrant.player(), settings);
        let played = match self.connect {
            Some(address) => bot.connect(address),
            None => bot.serve(io::stdin().lock(), io::stdout().lock()),
        };
        played.map(|()| Outcome::Clean).map_err(as_failure)
    }
}

/// Reads the value of `--bot-timeout`.
pub(super) fn timeout(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.001..=86_400.0).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("it must be a number of seconds from 0.001 to 86400")
}
