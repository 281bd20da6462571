//! The engine against its peers, its brute-force twins and the rule book.
//!
//! `HAIPAI_THOROUGH=1 cargo test --release --test engine` runs the random tests at full size.

mod calls;
mod cases;
mod draws;
mod furiten;
mod game_end;
mod generate;
mod hidden;
mod kans;
mod notation;
mod payments;
mod peer;
mod presets;
mod random_play;
mod riichi;
mod rules_file;
mod scoring;
mod search;
mod seeds;
mod shanten;
mod stage;

use haipai::tiles::{Hand, KindSet};

fn sample_size(quick: usize, thorough: usize) -> usize {
    if std::env::var_os("HAIPAI_THOROUGH").is_some_and(|set| set == "1") { thorough } else { quick }
}

fn hand(text: &str) -> Hand {
    text.parse().unwrap()
}

fn kinds(text: &str) -> KindSet {
    hand(text).counts().kinds()
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: haipai::Result<T>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "`{message}` does not say `{cause}`");
}
