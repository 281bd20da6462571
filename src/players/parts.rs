//! The parts that our heuristic players are put together from, for yours as well.

pub use crate::model::{
    Efficiency, Evaluation, Split, danger, dora_in, dora_of, is_suji, wait_points, waits_after,
};
