use std::path::PathBuf;

use serde_json::json;

use super::{
    asking,
    context::{Context, Outcome, as_failure},
    log_rules::LogRules,
};
use crate::{
    Result,
    base::{error::require, input::is_same_file, output::write_file},
    report::review::{Mistake, Review, Subject, Tally},
    report::terminal::columns,
};

const MISTAKES_PRINTED: usize = 5;

/// Write a page that steps through a game, with each player's choice beside the one made
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  haipai review game.mjlog --seat 2 --player strategist --player ukeire --out review.html"
)]
pub(super) struct Args {
    /// A log: mjlog XML, tenhou6 JSON or MJAI lines
    file: PathBuf,
    /// The seat to review; seat 0 deals first [default: the seat that the log is about, or else 0]
    #[arg(long, value_name = "0-3", value_parser = clap::value_parser!(u8).range(0..=3))]
    seat: Option<u8>,
    /// A player to ask; repeat for more [default: neural]
    #[arg(long = "player", value_name = "PLAYER")]
    players: Vec<String>,
    /// The game, from 1, in a file that holds several
    #[arg(long, value_name = "N")]
    game: Option<usize>,
    /// The seed of players that sample
    #[arg(long, default_value_t = Review::USUAL_SEED, value_name = "S")]
    seed: u64,
    /// The page to write
    #[arg(long, value_name = "PAGE.html")]
    out: PathBuf,
    #[command(flatten)]
    rules: LogRules,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        require!(
            !is_same_file(&self.out, &self.file),
            "--out {} would replace the log itself",
            self.out.display()
        );
        let entrants = asking::entrants(context, &self.players, &["neural"])?;
        let log = asking::game_in(context, &self.file, self.game, self.rules.load()?)?;
        let seat = self.seat.map(usize::from).or(log.subject()).unwrap_or(0);
        let subject = Subject::new(&log, seat).map_err(|error| as_failure(error.at(self.file.display())))?;
        asking::warn_of(context, &self.file, &subject.labels);
        let choices = subject.choices();
        let bar = context.console.progress("review", choices as u64);
        let review = Review::new(&subject, &entrants, self.seed, || bar.inc(1))?;
        drop(bar);
        write_file(&self.out, review.page()?)?;

        let (name, hands) = (&log.names()[seat], log.hands());
        let answer = json!({
            "out": self.out.to_string_lossy(),
            "seat": seat,
            "name": name,
            "hands": hands,
            "choices": choices,
            "players": review.players,
            "mistakes": review.mistakes,
        "luck": review.luck,
        });
        context.console.answer(&answer, || {
            let name = name.escape_debug();
            let luck = review
                .luck
                .map(|own| format!("luck: {:+.0} points, {:+.2} in placement\n", own.score, own.placement));
            let table = describe(&review.players) + &describe_mistakes(&review) + &luck.unwrap_or_default();
            format!(
                "seat {seat} ({name}): hands {hands}, choices {choices}\n{table}wrote {}\n",
                self.out.display()
            )
        })?;
        Ok(Outcome::Clean)
    }
}

fn describe(tallies: &[Tally]) -> String {
    let row = |own: &Tally| {
        vec![own.player.clone(), own.agrees.to_string(), own.ties.to_string(), own.differs.to_string()]
    };
    columns(&["player", "agrees", "ties", "differs"], &tallies.iter().map(row).collect::<Vec<_>>())
}

fn describe_mistakes(review: &Review) -> String {
    let (Some(judge), false) = (review.players.first(), review.mistakes.is_empty()) else {
        return String::new();
    };
    let decimals = if review.costs_are_points { 0 } else { 3 };
    let row = |own: &Mistake| {
        let cost = own.cost.map_or("a win".into(), |cost| format!("{cost:.decimals$}"));
        vec![own.hand.to_string(), own.move_number.to_string(), own.played.clone(), own.better.clone(), cost]
    };
    let rows: Vec<_> = review.mistakes.iter().take(MISTAKES_PRINTED).map(row).collect();
    let cost = if review.costs_are_points { "cost in points" } else { "cost on its scale" };
    let table = columns(&["hand", "move", "played", "better", cost], &rows);
    format!("\nthe costliest mistakes, by {}:\n{table}\n", judge.player)
}
