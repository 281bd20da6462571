//! What results show, and with the `report` feature their files: tables, plots and HTML pages.
//!
//! This module gives [`Results`](crate::experiment::Results) its `tables` and `write_to`, and
//! [`Table`](crate::experiment::Table) its Markdown, CSV and LaTeX.

mod agreement;
#[cfg(feature = "cli")]
pub(crate) mod analysis;
#[cfg(feature = "report")]
pub(crate) mod files;
#[cfg(feature = "report")]
mod fit;
#[cfg(feature = "report")]
mod latex;
#[cfg(feature = "report")]
pub(crate) mod page;
mod parts;
#[cfg(feature = "report")]
mod plot;
#[cfg(feature = "cli")]
pub(crate) mod review;
#[cfg(feature = "report")]
mod running;
#[cfg(feature = "cli")]
mod setup;
#[cfg(feature = "report")]
mod snippets;
#[cfg(feature = "report")]
pub(crate) mod tables;
#[cfg(feature = "cli")]
pub(crate) mod terminal;

pub use agreement::Agreement;
#[cfg(feature = "report")]
pub use running::RunOptions;
#[cfg(feature = "cli")]
pub use setup::Setup;
#[cfg(feature = "report")]
pub use snippets::tiles_html;
