use std::path::PathBuf;

use serde_json::json;

use super::{
    asking,
    context::{Context, Outcome},
};
use crate::{
    Result,
    base::error::{failed, invalid},
    game::Rules,
    play::{Server, Setup, Sitting},
};

/// Play in the browser against three players. Each game is saved as a log, and ends with its review
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  haipai play strategist nakano-d hidaka --rules tenhou-east\n  \
                        haipai play support support support --or ukeire ukeire ukeire --no-hints")]
pub(super) struct Args {
    /// The players to your right, across and to your left, named as in `match`
    #[arg(required = true, value_name = "PLAYER")]
    players: Vec<String>,
    /// Another table; repeat for more. Each game then draws one, and does not show which
    #[arg(long, num_args = 3, value_name = "PLAYER")]
    or: Vec<String>,
    /// A preset, such as tenhou-east or majsoul, or a TOML file
    #[arg(long, default_value = "tenhou", value_name = "NAME")]
    rules: String,
    /// Fixes the walls, your seats and the tables drawn [default: a new one each time]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Your seat; seat 0 deals first [default: drawn for each game]
    #[arg(long, value_name = "0-3", value_parser = clap::value_parser!(u8).range(0..=3))]
    seat: Option<u8>,
    /// Your name in the logs
    #[arg(long, default_value = "human")]
    name: String,
    /// The player that gives hints and reviews
    #[arg(long, default_value = "strategist", value_name = "PLAYER")]
    advisor: String,
    /// Offer no hints
    #[arg(long)]
    no_hints: bool,
    /// The folder for the logs
    #[arg(long, default_value = "games", value_name = "DIR")]
    out: PathBuf,
    /// The port on 127.0.0.1; 0 picks a free one
    #[arg(long, default_value_t = 0, value_name = "N")]
    port: u16,
    /// Only print the page's address, and open no browser
    #[arg(long)]
    no_open: bool,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let table = |players: &[String]| {
            let entrants: Vec<_> =
                players.iter().map(|own| context.roster.entrant(own)).collect::<Result<_>>()?;
            entrants.try_into().map_err(|_| invalid!("you play against three players, not {}", players.len()))
        };
        let tables =
            [&self.players[..]].into_iter().chain(self.or.chunks(3)).map(table).collect::<Result<_>>()?;
        let advisor = asking::entrants(context, &[self.advisor], &[])?.remove(0);
        let fresh = || getrandom::u32().map(u64::from).map_err(|cause| failed!("cannot get a seed: {cause}"));
        let (rules, seed) = (Rules::load(&self.rules)?, self.seed.map_or_else(fresh, Ok)?);
        let server = Server::listen(self.port)?;
        let (seat, hints, out) = (self.seat.map(usize::from), !self.no_hints, self.out.clone());
        let sitting =
            Sitting::new(Setup { rules, seed, name: self.name, seat, tables, advisor, hints, out })?;

        let (console, address) = (&context.console, &server.address);
        let answer = json!({ "address": address, "seed": seed, "out": self.out.to_string_lossy() });
        console.answer(&answer, || format!("{address}\n"))?;
        console.tell(format_args!("Open that address to play. The seed is {seed}."));
        console.tell(format_args!("Each finished hand is saved in {}. Ctrl-C stops.", self.out.display()));
        if !self.no_open
            && let Err(cause) = open::that_detached(address)
        {
            console.warn(format_args!("no browser could be opened: {cause}"));
        }
        server.serve(sitting, |note| console.tell(note)).map(|()| Outcome::Clean)
    }
}
