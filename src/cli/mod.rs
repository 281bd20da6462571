//! The `haipai` command line, which a program of your own can offer with its own players.

mod agree;
mod analyze;
mod asking;
mod bench;
mod bot;
mod completions;
mod console;
mod context;
mod convert;
mod extras;
mod fit;
mod log_rules;
mod matches;
mod merge;
mod monitor;
mod play;
mod players;
mod playing;
mod replay;
mod reproduce;
mod review;
mod run;
mod score;
mod solitaire;
mod stats;
mod train;

use std::{io::Write, process::ExitCode};

use clap::{CommandFactory, Parser, Subcommand};

pub use self::run::set_launcher;
use self::{
    console::Console,
    context::{Context, Outcome},
};
use crate::{Error, Result, base::error::failed, players::Roster};

#[derive(Parser)]
#[command(name = "haipai", version, max_term_width = 110)]
#[command(about = "Riichi mahjong research: published methods on one exact engine, with intervals")]
#[command(after_help = "Example:\n  haipai reproduce")]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print the result as JSON
    #[arg(long, global = true, help_heading = "Common options")]
    json: bool,
    /// Threads to use [default: all cores]
    #[arg(long, global = true, value_name = "N", help_heading = "Common options")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// How long an outside bot may take over an answer [default: 10]
    #[arg(long, global = true, value_name = "SECONDS", help_heading = "Common options")]
    #[arg(value_parser = bot::timeout)]
    bot_timeout: Option<std::time::Duration>,
}

#[derive(Subcommand)]
enum Command {
    Reproduce(reproduce::Args),
    Run(run::Args),
    Merge(merge::Args),
    Solitaire(solitaire::Args),
    Match(matches::Args),
    Bench(bench::Args),
    Analyze(analyze::Args),
    Score(score::Args),
    Play(play::Args),
    Replay(replay::Args),
    Stats(stats::Args),
    Convert(convert::Args),
    Review(review::Args),
    Train(train::Args),
    Agree(agree::Args),
    Fit(fit::Args),
    Bot(bot::Args),
    Players(players::Args),
    Completions(completions::Args),
}

/// Runs the command line with these players, and returns its exit code.
pub fn main_with(roster: Roster) -> ExitCode {
    ExitCode::from(main_from(std::env::args_os(), roster))
}

/// As [`main_with`], on these arguments. The first is the program's name.
pub fn main_from(arguments: impl IntoIterator<Item = std::ffi::OsString>, roster: Roster) -> u8 {
    match run(Cli::parse_from(arguments), roster) {
        Ok(Outcome::Clean) => 0,
        Ok(Outcome::FoundFaults) => 1,
        Err(error) => {
            let _ = writeln!(std::io::stderr(), "error: {error}");
            match error {
                Error::Invalid(_) => 2,
                Error::Interrupted => monitor::INTERRUPTED,
                Error::Illegal(_) | Error::Failed(_) => 1,
            }
        }
    }
}

fn run(cli: Cli, roster: Roster) -> Result<Outcome> {
    if let Some(threads) = cli.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
        pool.map_err(|cause| failed!("cannot start {threads} threads: {cause}"))?;
    }
    let roster = cli.bot_timeout.into_iter().fold(roster, Roster::with_bot_timeout);
    let context = &Context { roster, console: Console::new(cli.json), bot_timeout: cli.bot_timeout };
    match cli.command {
        Command::Reproduce(args) => args.run(context),
        Command::Run(args) => args.run(context),
        Command::Merge(args) => args.run(context),
        Command::Solitaire(args) => args.run(context),
        Command::Match(args) => args.run(context),
        Command::Bench(args) => args.run(context),
        Command::Analyze(args) => args.run(context),
        Command::Score(args) => args.run(context),
        Command::Play(args) => args.run(context),
        Command::Replay(args) => args.run(context),
        Command::Stats(args) => args.run(context),
        Command::Convert(args) => args.run(context),
        Command::Review(args) => args.run(context),
        Command::Train(args) => args.run(context),
        Command::Agree(args) => args.run(context),
        Command::Fit(args) => args.run(context),
        Command::Bot(args) => args.run(context),
        Command::Players(args) => args.run(context),
        Command::Completions(args) => args.run(context, Cli::command()),
    }
}
