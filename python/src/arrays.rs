//! NumPy arrays, checked on their way in and shaped on their way out.

use haipai::tiles::{Kind, TileCounts};
use numpy::{Element, PyArray1, PyArray2, PyArrayDyn, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::{
    exceptions::{PyTypeError, PyValueError},
    prelude::*,
};

/// The most concealed tiles of a hand.
pub const MOST_TILES: usize = 14;

pub fn column<'py, R, T: Element>(py: Python<'py>, rows: &[R], value: impl Fn(&R) -> T) -> Bound<'py, PyAny> {
    PyArray1::from_vec(py, rows.iter().map(value).collect()).into_any()
}

pub fn matrix<T: Element>(py: Python, values: Vec<T>, width: usize) -> PyResult<Bound<PyArray2<T>>> {
    let rows = values.len() / width;
    PyArray1::from_vec(py, values).reshape([rows, width])
}

pub fn counts_array(py: Python, counts: TileCounts) -> Bound<PyArray1<u8>> {
    PyArray1::from_slice(py, &counts.to_array())
}

/// The rows of a uint8 array of shape (34,) or (n, 34).
pub fn count_rows(given: &Bound<PyUntypedArray>) -> PyResult<Vec<TileCounts>> {
    let array = given.cast::<PyArrayDyn<u8>>().map_err(|_| {
        PyTypeError::new_err(format!("counts must be uint8, not {}: use .astype(numpy.uint8)", given.dtype()))
    })?;
    if !matches!(given.shape(), [Kind::COUNT] | [_, Kind::COUNT]) {
        let shape = given.getattr("shape")?;
        return Err(PyValueError::new_err(format!(
            "counts must have the shape (34,) or (n, 34), not {shape}"
        )));
    }
    let array = array.try_readonly()?;
    let copied: Vec<u8>;
    let bytes = match array.as_slice() {
        Ok(bytes) if given.is_c_contiguous() => bytes,
        _ => {
            copied = array.as_array().iter().copied().collect();
            &copied
        }
    };
    let mut rows = Vec::with_capacity(bytes.len() / Kind::COUNT);
    for (row, copies) in bytes.as_chunks().0.iter().enumerate() {
        let five_copies = || PyValueError::new_err(format!("row {row}: a set has four copies of a kind"));
        rows.push(TileCounts::from_array(copies).ok_or_else(five_copies)?);
    }
    Ok(rows)
}
