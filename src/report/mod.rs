//! Tables, plots and HTML pages.
//!
//! This module gives [`Results`](crate::experiment::Results) its `write_to`, and
//! [`Table`](crate::experiment::Table) its Markdown, CSV and LaTeX.

#[cfg(feature = "cli")]
pub(crate) mod analysis;
pub(crate) mod files;
pub(crate) mod page;
mod plot;
#[cfg(feature = "cli")]
pub(crate) mod review;
#[cfg(feature = "cli")]
mod setup;
pub(crate) mod tables;
mod tiles;

#[cfg(feature = "cli")]
pub use setup::Setup;
pub use tiles::tiles_html;
