//! What `neural` learns from, as a dict of arrays.

use haipai::learn::Experience;
use numpy::PyArray1;
use pyo3::{prelude::*, types::PyDict};

use crate::arrays::matrix;

fn rows<const N: usize>(py: Python, rows: Vec<[f32; N]>) -> PyResult<Bound<PyAny>> {
    Ok(matrix(py, rows.into_flattened(), N)?.into_any())
}

pub fn columns(py: Python, experience: Experience) -> PyResult<Bound<PyDict>> {
    let columns = PyDict::new(py);
    macro_rules! add {
        ($($column:ident)*; $($matrix:ident)*) => {
            $(columns.set_item(stringify!($column), PyArray1::from_vec(py, experience.$column))?;)*
            $(columns.set_item(stringify!($matrix), rows(py, experience.$matrix)?)?;)*
        };
    }
    add!(seats counts taken values ends may_win is_last; positions actions hands payoffs tables endings threats gains rewards);
    Ok(columns)
}
