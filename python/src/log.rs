//! Game records.

use std::path::PathBuf;

use haipai::logs::{self, GameLog, Transcript};
use pyo3::{prelude::*, types::PyBytes};

use crate::{
    action::Action,
    arguments::{from_json, plain},
    decision::Decision,
    errors::{OrRaise, without_gil},
};

/// The games in a file of mjlog XML, tenhou6 JSON or MJAI lines, or in such a file's bytes.
#[pyfunction]
pub fn read_log(py: Python, source: &Bound<PyAny>) -> PyResult<Vec<Log>> {
    let games = if let Ok(bytes) = source.cast::<PyBytes>() {
        let bytes = bytes.as_bytes();
        without_gil(py, || logs::parse_log(bytes))?
    } else {
        let path: PathBuf = source.extract()?;
        without_gil(py, || logs::read_log(&path))?
    };
    Ok(games.into_iter().map(Log).collect())
}

/// A game's events as a list of MJAI messages.
pub fn messages<'py>(py: Python<'py>, transcript: &Transcript) -> PyResult<Bound<'py, PyAny>> {
    from_json(py, &format!("[{}]", transcript.to_mjai().lines().collect::<Vec<_>>().join(",")))
}

/// A choice that a log's player made.
#[pyclass(frozen, get_all, module = "haipai")]
pub struct Move {
    decision: Py<Decision>,
    action: Py<Action>,
    seat: usize,
    hand: usize,
    number: usize,
}

#[pymethods]
impl Move {
    fn __repr__(&self) -> String {
        format!(
            "<Move {} of hand {}: seat {} plays {}>",
            self.number,
            self.hand,
            self.seat,
            self.action.get().0
        )
    }
}

/// The record of one game.
#[pyclass(frozen, module = "haipai")]
pub struct Log(GameLog);

impl Log {
    pub fn of(transcript: &Transcript) -> haipai::Result<Self> {
        logs::parse_log(transcript.to_mjai().as_bytes()).map(|mut games| Self(games.swap_remove(0)))
    }

    fn transcript(&self) -> PyResult<Transcript> {
        self.0.replay().clean().or_raise()
    }
}

#[pymethods]
impl Log {
    fn names(&self) -> [String; 4] {
        self.0.names().clone()
    }

    fn rules<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        plain(py, self.0.rules())
    }

    fn hands(&self) -> usize {
        self.0.hands()
    }

    fn final_scores(&self) -> PyResult<Option<[i32; 4]>> {
        Ok(self.transcript()?.final_scores())
    }

    fn mismatches(&self) -> Vec<String> {
        self.0.replay().mismatches.iter().map(ToString::to_string).collect()
    }

    fn moves(&self, py: Python) -> PyResult<Vec<Move>> {
        let mut moves = Vec::new();
        let replay =
            self.0.replay_with(|logs::Step { table, seat, action, hand, move_number: number, .. }| {
                let decision = Decision::keyed(table.spot(seat), &[hand as u64, number as u64, seat as u64]);
                let objects = Py::new(py, decision).and_then(|own| Ok((own, Py::new(py, Action(action))?)));
                moves.push(objects.map(|(decision, action)| Move { decision, action, seat, hand, number }));
            });
        replay.clean().or_raise()?;
        moves.into_iter().collect()
    }

    fn events<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        messages(py, &self.transcript()?)
    }

    fn to_mjai(&self) -> PyResult<String> {
        Ok(self.transcript()?.to_mjai())
    }

    fn to_tenhou6(&self) -> PyResult<String> {
        Ok(self.transcript()?.to_tenhou6())
    }

    fn save(&self, path: PathBuf) -> PyResult<()> {
        self.transcript()?.save(&path).or_raise()
    }

    fn __repr__(&self) -> String {
        format!("<Log of {} hands: {}>", self.0.hands(), self.0.names().join(", "))
    }
}
