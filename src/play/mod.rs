//! A seat for a person: games against any three players, played in a browser.
//!
//! The page knows no rules. It is sent the hand so far as the person's seat saw it, and the moves that are open.
//! `page/server.js` has the types as it reads them.

mod archive;
mod game;
mod page;
mod server;
mod sitting;
mod state;

pub(crate) use server::Server;
pub(crate) use sitting::{Setup, Sitting};
