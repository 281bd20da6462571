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
    arguments::{from_json, plain},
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

fn by_name<'py>(py: Python<'py>, columns: Vec<(&str, GameColumn)>) -> PyResult<Bound<'py, PyDict>> {
    let columns = columns.into_iter().map(|(name, own)| Ok((name, column_values(py, own)?)));
    columns.collect::<PyResult<Vec<_>>>()?.into_py_dict(py)
}

/// As many as `haipai stats` shows.
const USUAL_PLAYERS: usize = 20;

/// A match's statistics for each named player in logs.
#[pyclass(frozen, module = "haipai")]
pub struct LogStats(pub experiment::LogStats);

#[pymethods]
impl LogStats {
    fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        plain(py, &self.0)
    }

    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        by_name(py, self.0.game_rows().or_raise()?)
    }

    #[pyo3(signature = (players = USUAL_PLAYERS))]
    fn table(&self, players: usize) -> ResultTable {
        ResultTable(self.0.table(players))
    }

    fn __repr__(&self) -> String {
        self.table(USUAL_PLAYERS).__repr__()
    }

    fn _repr_html_(&self) -> String {
        self.table(USUAL_PLAYERS)._repr_html_()
    }
}

#[pymethods]
impl Results {
    fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        from_json(py, &self.0.to_json().or_raise()?)
    }

    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        by_name(py, without_gil(py, || self.0.game_rows())?)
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
