//! Shanten and ukeire, of one hand or an array of them.

use haipai::{
    hand::{shanten_and_ukeire, shanten_and_ukeire_of_each, shanten_of_each},
    tiles::{Kind, KindSet, TileCounts},
};
use numpy::{PyArray1, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::{IntoPyObjectExt, exceptions::PyValueError, prelude::*};

use crate::{
    arrays::{MOST_TILES, count_rows, matrix},
    tiles::{hand, wrap},
};

enum Hands {
    One(TileCounts),
    Many(Vec<TileCounts>),
}

fn hands(given: &Bound<PyAny>) -> PyResult<Hands> {
    let hands = match given.cast::<PyUntypedArray>() {
        Ok(array) if array.ndim() == 1 => Hands::One(count_rows(array)?[0]),
        Ok(array) => Hands::Many(count_rows(array)?),
        Err(_) => Hands::One(hand(given)?.counts()),
    };
    let misfits = |hand: &TileCounts| hand.len() > MOST_TILES || hand.len().is_multiple_of(3);
    let misfit = match &hands {
        Hands::One(hand) => misfits(hand).then(|| (String::new(), *hand)),
        Hands::Many(rows) => rows.iter().position(misfits).map(|row| (format!("row {row}: "), rows[row])),
    };
    misfit.map_or(Ok(hands), |(place, hand)| {
        let size = hand.len();
        Err(PyValueError::new_err(format!(
            "{place}`{hand}` is {size} tiles: a hand has 13 or 14, less three for each meld"
        )))
    })
}

/// How many exchanges a hand is from tenpai: 0 is tenpai and -1 a win. An array of counts gives an array.
#[pyfunction]
pub fn shanten<'py>(hand: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    match hands(hand)? {
        Hands::One(counts) => haipai::hand::shanten(counts).into_bound_py_any(hand.py()),
        Hands::Many(rows) => Ok(PyArray1::from_vec(hand.py(), shanten_of_each(&rows)).into_any()),
    }
}

/// The kinds whose draw lowers a hand's shanten. An array of counts gives a bool array of the same shape.
#[pyfunction]
pub fn ukeire<'py>(hand: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let flags =
        |kinds: KindSet| std::array::from_fn::<_, { Kind::COUNT }, _>(|at| kinds.bits() >> at & 1 == 1);
    match hands(hand)? {
        Hands::One(counts) => wrap(shanten_and_ukeire(counts).1).into_bound_py_any(hand.py()),
        Hands::Many(rows) => {
            let rows: Vec<_> = shanten_and_ukeire_of_each(&rows).iter().map(|own| flags(own.1)).collect();
            Ok(matrix(hand.py(), rows.into_flattened(), Kind::COUNT)?.into_any())
        }
    }
}
