//! The built-in players, to ask about single decisions.

use std::sync::Mutex;

use haipai::{
    game::{self, Player},
    players::{Entrant, Roster},
};
use pyo3::{
    exceptions::PyValueError,
    prelude::*,
    types::{IntoPyDict, PyDict, PyType},
};

use crate::{
    action::Action,
    arguments::plain,
    decision::Decision,
    errors::{OrRaise, without_gil},
};

/// Each built-in method with its summary, paper and options, as `haipai players --json` lists them.
#[pyfunction]
pub fn players(py: Python) -> PyResult<Bound<PyAny>> {
    plain(py, &Roster::standard().methods())
}

/// A player's choice, with the values behind it.
#[pyclass(frozen, module = "haipai")]
pub struct Advice(game::Advice);

#[pymethods]
impl Advice {
    #[getter]
    fn action(&self) -> Action {
        Action(self.0.action)
    }

    #[getter]
    fn values<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.0.values.iter().map(|&(action, value)| (Action(action), value)).into_py_dict(py)
    }

    #[getter]
    fn outlooks<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        plain(py, &self.0.outlooks)
    }

    fn __repr__(&self) -> String {
        format!("<Advice {}>", self.0.action)
    }

    fn _repr_html_(&self) -> String {
        let row =
            |(action, value): &(game::Action, f64)| format!("<tr><td>{action}</td><td>{value:.4}</td></tr>");
        let (choice, rows) = (self.0.action, self.0.values.iter().map(row).collect::<String>());
        format!(
            "<table><caption>plays {choice}</caption><tr><th>action</th><th>value</th></tr>{rows}</table>"
        )
    }
}

/// A built-in player, such as `BuiltIn("pi-draw:playouts=400")`.
#[pyclass(frozen, module = "haipai")]
pub struct BuiltIn {
    entrant: Entrant,
    /// Players that no thread is using. They keep their buffers from one decision to the next.
    idle: Mutex<Vec<Box<dyn Player>>>,
}

fn nothing_to_decide() -> PyErr {
    PyValueError::new_err("the seat has nothing to decide in this position")
}

impl BuiltIn {
    pub fn lend(&self) -> Box<dyn Player> {
        self.idle.lock().ok().and_then(|mut idle| idle.pop()).unwrap_or_else(|| self.entrant.player())
    }

    pub fn take_back(&self, player: Box<dyn Player>) {
        if let Ok(mut idle) = self.idle.lock() {
            idle.push(player);
        }
    }

    fn consult<T: Send>(
        &self,
        py: Python,
        decision: &Decision,
        work: impl FnOnce(&mut dyn Player) -> T + Send,
    ) -> PyResult<T> {
        let view = decision.spot.view();
        if decision.spot.legal().is_empty() {
            return Err(nothing_to_decide());
        }
        without_gil(py, || {
            let mut player = self.lend();
            if !view.is_solitaire() {
                player.sit(view.seat(), [0, 1, 2, 3])?;
            }
            let answer = work(player.as_mut());
            self.take_back(player);
            Ok(answer)
        })
    }
}

#[pymethods]
impl BuiltIn {
    #[new]
    fn new(description: &str) -> PyResult<Self> {
        let entrant = Roster::standard().entrant(description).or_raise()?;
        if entrant.player().observes() {
            return Err(PyValueError::new_err(format!(
                "`{description}` follows a game from its start, so it cannot be asked about a position"
            )));
        }
        Ok(Self { entrant, idle: Mutex::default() })
    }

    #[getter]
    fn description(&self) -> &str {
        self.entrant.label()
    }

    fn act(&self, py: Python, decision: &Decision) -> PyResult<Action> {
        self.consult(py, decision, |player| Action(decision.as_in_rust(|decision| player.act(decision))))
    }

    fn ask(&self, py: Python, decision: &Decision) -> PyResult<Advice> {
        // Asking leaves the seat's stream as it is, so that looking at advice cannot change a game.
        let mut rng = decision.rng.with(|rng| rng.clone());
        self.consult(py, decision, |player| decision.spot.ask(player, &mut rng))?
            .map(Advice)
            .ok_or_else(nothing_to_decide)
    }

    fn __repr__(&self) -> String {
        format!("BuiltIn({:?})", self.entrant.label())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (&str,)) {
        (py.get_type::<Self>(), (self.entrant.label(),))
    }
}
