//! The rules of play: solitaire and the four-player table, their events, and what a player sees.
//!
//! Seats are numbered 0 to 3 in turn order, and seat 0 deals first.

mod action;
mod board;
mod claims;
mod concealed;
mod event;
mod held;
mod hidden;
mod illegal;
mod legal;
mod onlooker;
mod play;
mod player;
mod position;
mod rollout;
mod rules;
mod rules_file;
mod scene;
mod settlement;
mod solitaire;
mod solitaire_game;
mod spot;
mod status;
mod table;
mod table_game;
mod view;

pub use action::{Action, Legal};
pub use board::Discarded;
pub use event::{DrawReason, Event, Win};
pub(crate) use legal::chi_starts;
pub use play::{Dealing, GameSeed, play_game};
pub(crate) use play::{Seated, play_seated};
pub(crate) use player::Notes;
pub use player::{Advice, Decision, Outlook, Player};
pub(crate) use position::Ending;
pub use position::Position;
pub use rules::{Length, MultipleRon, Rules};
pub(crate) use rules::{RIICHI_STICK, WALL_FOR_RIICHI};
pub use scene::Scene;
pub(crate) use settlement::{noten_payments, win_payments};
pub use solitaire::{Solitaire, SolitaireRules, YakuList};
pub(crate) use solitaire_game::SolitaireGame;
pub use spot::Spot;
pub use table::{Table, Waiting};
pub use table_game::TableGame;
pub use view::View;
