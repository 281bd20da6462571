//! Python players, and the calls into them. All of this runs on the thread that started the experiment.

use std::{collections::HashMap, sync::OnceLock};

use haipai::{game::Action, model::ACTIONS};
use pyo3::{exceptions::PyValueError, prelude::*, types::PyList};

use crate::{
    action::legal_action,
    arguments::from_json,
    arrays::{column, matrix},
    decision::Decision,
    encoding::{encoder, masks, observations},
    errors::wrong_type,
};

/// A Python player, as `haipai._players.Guest` describes it.
#[derive(FromPyObject)]
pub struct Guest {
    pub player: Py<PyAny>,
    pub name: String,
    pub is_batch: bool,
    pub features: bool,
    pub observes: bool,
    /// A hash of its code and of the files that it names.
    pub fingerprint: u64,
}

/// What a player is told before its next decision.
pub enum Notice {
    Sit(usize, [usize; 4]),
    /// A seat, and the MJAI message that it sees.
    Observe(usize, String),
}

pub struct Request {
    pub guest: usize,
    /// Which of the player's copies is meant. Copy 0 is the object that was given.
    pub copy: usize,
    pub notices: Vec<Notice>,
    pub decision: Option<Decision>,
}

/// The decisions of many tables, for a batch player.
#[pyclass(frozen, module = "haipai")]
pub struct Decisions {
    decisions: Vec<Decision>,
    features: bool,
    arrays: OnceLock<[Py<PyAny>; 2]>,
}

impl Decisions {
    fn array(&self, py: Python, which: usize) -> PyResult<Py<PyAny>> {
        if let Some(arrays) = self.arrays.get() {
            return Ok(arrays[which].clone_ref(py));
        }
        let spots: Vec<_> = self.decisions.iter().map(|own| &*own.spot).collect();
        let seen = matrix(py, observations(&spots, self.features), encoder(self.features).size())?;
        let made = [seen.into_any().unbind(), matrix(py, masks(&spots), ACTIONS)?.into_any().unbind()];
        Ok(self.arrays.get_or_init(|| made)[which].clone_ref(py))
    }
}

#[pymethods]
impl Decisions {
    #[new]
    #[pyo3(signature = (decisions, *, features = false))]
    fn new(decisions: Vec<PyRef<Decision>>, features: bool) -> Self {
        let decisions = decisions.iter().map(|own| Decision::clone(own)).collect();
        Self { decisions, features, arrays: OnceLock::new() }
    }

    #[getter]
    fn obs(&self, py: Python) -> PyResult<Py<PyAny>> {
        self.array(py, 0)
    }

    #[getter]
    fn mask(&self, py: Python) -> PyResult<Py<PyAny>> {
        self.array(py, 1)
    }

    #[getter]
    fn seat<'py>(&self, py: Python<'py>) -> Bound<'py, PyAny> {
        column(py, &self.decisions, |own| own.spot.view().seat() as i64)
    }

    fn __len__(&self) -> usize {
        self.decisions.len()
    }

    fn __getitem__(&self, row: isize) -> PyResult<Decision> {
        let at = if row < 0 { self.decisions.len().checked_add_signed(row) } else { Some(row as usize) };
        let found = at.and_then(|at| self.decisions.get(at)).cloned();
        found.ok_or_else(|| pyo3::exceptions::PyIndexError::new_err(format!("there is no row {row}")))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, pyo3::types::PyIterator>> {
        PyList::new(py, self.decisions.iter().cloned())?.try_iter()
    }
}

pub struct Guests {
    all: Vec<Guest>,
    copies: HashMap<(usize, usize), Py<PyAny>>,
}

/// Says in an exception's traceback where in the games it arose. Python 3.10 has no such notes.
fn noted(py: Python, error: PyErr, place: String) -> PyErr {
    let _ = error.value(py).call_method1("add_note", (place,));
    error
}

fn describe(decision: &Decision) -> String {
    let view = decision.spot.view();
    format!("seat {} in {}, holding {}", view.seat(), view.position(), view.hand())
}

impl Guests {
    pub fn new(all: Vec<Guest>) -> Self {
        Self { all, copies: HashMap::new() }
    }

    /// Each request's action; none for one that only brings notices.
    pub fn answer(&mut self, py: Python, requests: &[Request]) -> PyResult<Vec<Option<Action>>> {
        let mut actions = vec![None; requests.len()];
        for guest in 0..self.all.len() {
            let rows: Vec<_> = (0..requests.len()).filter(|&row| requests[row].guest == guest).collect();
            if !self.all[guest].is_batch {
                for row in rows {
                    actions[row] = self.answer_one(py, &requests[row])?;
                }
            } else if !rows.is_empty() {
                let decisions = rows.iter().filter_map(|&row| requests[row].decision.clone()).collect();
                let place = |error| noted(py, error, format!("in the player `{}`", self.all[guest].name));
                let chosen = answer_batch(py, &self.all[guest], decisions).map_err(place)?;
                rows.into_iter().zip(chosen).for_each(|(row, action)| actions[row] = Some(action));
            }
        }
        Ok(actions)
    }

    fn answer_one(&mut self, py: Python, request: &Request) -> PyResult<Option<Action>> {
        let (guest, key) = (&self.all[request.guest], (request.guest, request.copy));
        if request.copy > 0 && !self.copies.contains_key(&key) {
            self.copies.insert(key, py.import("copy")?.call_method1("copy", (&guest.player,))?.unbind());
        }
        let player = self.copies.get(&key).unwrap_or(&guest.player).bind(py);
        for notice in &request.notices {
            match notice {
                Notice::Sit(seat, seats) => player.call_method1("sit", (seat, seats))?,
                Notice::Observe(seat, message) => {
                    player.call_method1("observe", (seat, from_json(py, message)?))?
                }
            };
        }
        let act = |decision: &Decision| {
            let answer = player.call_method1(pyo3::intern!(py, "act"), (decision.clone(),));
            let action = answer.and_then(|answer| legal_action(&answer, &decision.spot));
            action.map_err(|error| {
                noted(py, error, format!("in the player `{}`: {}", guest.name, describe(decision)))
            })
        };
        request.decision.as_ref().map(act).transpose()
    }
}

fn answer_batch(py: Python, guest: &Guest, decisions: Vec<Decision>) -> PyResult<Vec<Action>> {
    let batch = Bound::new(py, Decisions { decisions, features: guest.features, arrays: OnceLock::new() })?;
    let mut answers = guest.player.bind(py).call_method1("act_batch", (&batch,))?;
    // Arrays and tensors give up their numbers fastest as a list.
    if answers.hasattr("tolist")? {
        answers = answers.call_method0("tolist")?;
    }
    let each = answers.try_iter().map_err(|_| wrong_type(&answers, "one action for each decision"))?;
    let (answers, decisions) = (each.collect::<PyResult<Vec<_>>>()?, &batch.get().decisions);
    if answers.len() != decisions.len() {
        let (given, wanted) = (answers.len(), decisions.len());
        return Err(PyValueError::new_err(format!("act_batch gave {given} actions for {wanted} decisions")));
    }
    let check = |row: usize| {
        legal_action(&answers[row], &decisions[row].spot).map_err(|error| {
            let message = format!("table {row} of the batch: {}", error.value(py));
            PyErr::from_type(error.get_type(py), message)
        })
    };
    (0..answers.len()).map(check).collect()
}
