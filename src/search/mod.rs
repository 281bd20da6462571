//! Looking ahead. A [`TableSampler`] turns one seat's view into whole tables, on which any players can play on.

pub(crate) mod expectation;
pub(crate) mod playouts;
mod sampling;
pub(crate) mod solitaire;

pub use sampling::TableSampler;
