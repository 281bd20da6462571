//! What results show, and with the `report` feature their files: tables, plots and HTML pages.
//!
//! This module gives [`Results`](crate::experiment::Results) its `tables` and `write_to`, and
//! [`Table`](crate::experiment::Table) its Markdown, CSV and LaTeX.

#[cfg(feature = "cli")]
pub(crate) mod analysis;
#[cfg(feature = "report")]
pub(crate) mod files;
#[cfg(feature = "report")]
pub(crate) mod page;
mod parts;
#[cfg(feature = "report")]
mod plot;
#[cfg(feature = "cli")]
pub(crate) mod review;
#[cfg(feature = "cli")]
mod setup;
#[cfg(feature = "report")]
pub(crate) mod tables;
#[cfg(feature = "report")]
mod tiles;

#[cfg(feature = "cli")]
pub use setup::Setup;
#[cfg(feature = "report")]
pub use tiles::tiles_html;
