//! What every layer needs and none is about: errors, files, CPU dispatch.

pub(crate) mod cpu;
pub(crate) mod error;
pub(crate) mod input;
pub(crate) mod lanes;
pub(crate) mod names;
pub(crate) mod output;
