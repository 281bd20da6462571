//! Looking ahead: the expectation search, and playouts at random.

pub(crate) mod expectation;
pub(crate) mod playouts;
pub(crate) mod solitaire;
