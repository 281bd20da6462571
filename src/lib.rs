//! A fast, exact riichi mahjong engine for research: published methods, paired experiments and intervals.
//!
//! # Look at a hand
//!
//! ```
//! use haipai::{hand::useful, tiles::Hand};
//!
//! let hand: Hand = "123m406p789s1122z".parse()?;
//! let (shanten, waits) = useful(hand.counts());
//! assert_eq!((shanten, waits.to_string().as_str()), (0, "12z"));
//! # Ok::<(), haipai::Error>(())
//! ```
//!
//! # Test a method of your own
//!
//! A [`Player`](game::Player) gets what its seat can see and returns an action. Named in a
//! [`Roster`](players::Roster), it can join any [`Experiment`](experiment::Experiment).
//!
//! ```
//! use haipai::{
//!     experiment::Experiment,
//!     game::{Action, Decision, Player, Rules},
//!     hand::shanten,
//!     players::{Method, Roster},
//! };
//!
//! #[derive(Clone)]
//! struct Greedy;
//!
//! impl Player for Greedy {
//!     fn act(&mut self, decision: &mut Decision) -> Action {
//!         decision.obvious().unwrap_or_else(|| {
//!             let hand = decision.view.hand().counts();
//!             let tile = decision.best_discard(|tile| -f64::from(shanten(hand - tile.kind())));
//!             decision.riichi_or_discard(tile)
//!         })
//!     }
//! }
//!
//! let roster = Roster::standard().with(Method::new("greedy", "keeps shanten lowest", |_| Ok(Greedy)));
//! let table = Experiment::table(["greedy", "random", "random", "random"], Rules::TENHOU_EAST);
//! let results = table.games(120).seed(1).run(&roster)?;
//! let placement = results.players()[0].estimate("placement").expect("a match has placements");
//! assert!(placement.high < 2.5);
//! # Ok::<(), haipai::Error>(())
//! ```
//!
//! # Layers
//!
//! Each module uses only those before it: [`tiles`], [`hand`], [`score`], [`game`], [`logs`], [`model`], [`search`], [`players`],
//! [`experiment`], [`report`], `cli`. `docs/architecture.md` also lists the private ones between them.
//!
//! # Features
//!
//! | feature | what it adds |
//! |---|---|
//! | `report` | tables as Markdown, CSV and LaTeX, plots, and HTML reports |
//! | `cli` (default) | `report`, and the `haipai` command, which your own program can offer with its own players |

// Without the command, some of the library's inside has no caller.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod base;
mod bots;
#[cfg(feature = "cli")]
pub mod cli;
mod exhibit;
pub mod experiment;
pub mod game;
pub mod hand;
pub mod learn;
pub mod logs;
pub mod model;
#[cfg(feature = "cli")]
mod play;
pub mod players;
pub mod report;
pub mod score;
pub mod search;
mod stats;
mod studies;
pub mod tiles;

pub use base::error::{Error, Result};
