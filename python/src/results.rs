//! What an experiment came to.

use std::path::PathBuf;

use haipai::experiment::{self, GameColumn};
use numpy::PyArray1;
use pyo3::{
    IntoPyObjectExt,
    prelude::*,
    types::{IntoPyDict, PyDict, PyList, PyString},
};

use crate::{
    arguments::from_json,
    errors::{OrRaise, without_gil},
};

/// One table of results.
#[pyclass(frozen, module = "haipai")]
pub struct ResultTable(experiment::Table);

#[pymethods]
impl ResultTable {
    #[getter]
    fn title(&self) -> &str {
        self.0.title()
    }

    fn to_markdown(&self) -> String {
        self.0.to_markdown()
    }

    fn to_latex(&self) -> String {
        self.0.to_latex()
    }

    fn to_csv(&self) -> String {
        self.0.to_csv()
    }

    fn __repr__(&self) -> String {
        self.0.to_text()
    }

    fn _repr_html_(&self) -> String {
        self.0.to_html()
    }
}

/// Everything that an experiment measured.
#[pyclass(frozen, module = "haipai")]
pub struct Results(pub experiment::Results);

impl Results {
    fn joined(&self, write: fn(&experiment::Table) -> String) -> String {
        self.0.tables().iter().filter(|table| !table.is_timed()).map(write).collect::<Vec<_>>().join("\n")
    }
}

fn column_values(py: Python, column: GameColumn) -> PyResult<Bound<PyAny>> {
    match column {
        GameColumn::Whole(values) => Ok(PyArray1::from_vec(py, values).into_any()),
        GameColumn::Real(values) => Ok(PyArray1::from_vec(py, values).into_any()),
        GameColumn::Text { names, values } => {
            let names: Vec<_> = names.iter().map(|name| PyString::new(py, name)).collect();
            PyList::new(py, values.iter().map(|&at| &names[at]))?.into_bound_py_any(py)
        }
    }
}

#[pymethods]
impl Results {
    fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        from_json(py, &self.0.to_json().or_raise()?)
    }

    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let columns = without_gil(py, || self.0.game_rows())?.into_iter();
        columns
            .map(|(name, own)| Ok((name, column_values(py, own)?)))
            .collect::<PyResult<Vec<_>>>()?
            .into_py_dict(py)
    }

    fn tables(&self) -> Vec<ResultTable> {
        self.0.tables().into_iter().map(ResultTable).collect()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings()
    }

    fn to_markdown(&self) -> String {
        self.joined(experiment::Table::to_markdown)
    }

    fn to_latex(&self) -> String {
        self.joined(experiment::Table::to_latex)
    }

    fn save(&self, py: Python, folder: PathBuf) -> PyResult<()> {
        without_gil(py, || self.0.write_to(&folder))
    }

    fn save_rows(&self, py: Python, path: PathBuf) -> PyResult<()> {
        without_gil(py, || self.0.write_rows(&path))
    }

    fn __repr__(&self) -> String {
        self.joined(experiment::Table::to_text)
    }

    fn _repr_html_(&self) -> String {
        self.joined(experiment::Table::to_html)
    }
}
