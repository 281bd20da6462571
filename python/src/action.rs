//! Actions, and those that are legal.

use haipai::{
    game::{self, Spot},
    model::{ACTIONS, action_at, action_name},
    tiles,
};
use pyo3::{
    prelude::*,
    types::{PyBool, PyIterator, PyList, PyString, PyType},
};

use crate::{
    errors::{IllegalAction, OrRaise, wrong_type},
    tiles::{Meld, Tile, meld, text_like, tile, wrap},
};

fn parse(text: &str) -> haipai::Result<game::Action> {
    use game::Action::*;
    let text = text.trim();
    if let Some(plain) = [Tsumo, Ron, NineTerminals, Pass].into_iter().find(|own| own.to_string() == text) {
        return Ok(plain);
    }
    match text.split_once(':') {
        Some(("riichi", tile)) => tile.parse().map(Riichi),
        Some(_) => text.parse().map(Call),
        None => text.parse().map(Discard),
    }
}

/// An action, its text, a tile to discard or a meld to call.
fn action(given: &Bound<PyAny>) -> PyResult<game::Action> {
    if let Ok(action) = given.cast::<Action>() {
        Ok(action.get().0)
    } else if let Ok(tile) = given.cast::<Tile>() {
        Ok(game::Action::Discard(tile.get().0))
    } else if let Ok(meld) = given.cast::<Meld>() {
        Ok(game::Action::Call(meld.get().0))
    } else if let Ok(text) = given.cast::<PyString>() {
        parse(text.to_str()?).or_raise()
    } else {
        Err(wrong_type(given, "an action, such as decision.default_action()"))
    }
}

/// The action that a player's answer stands for, which may also be an index. It must be legal.
pub fn legal_action(given: &Bound<PyAny>, spot: &Spot) -> PyResult<game::Action> {
    let is_number = !given.is_instance_of::<Action>() && !given.is_instance_of::<PyBool>();
    let Some(index) = is_number.then(|| given.extract::<i64>().ok()).flatten() else {
        return spot.allow(action(given)?).or_raise();
    };
    let (view, at) = (spot.view(), usize::try_from(index).unwrap_or(ACTIONS));
    action_at(&view, spot.legal(), at).ok_or_else(|| {
        IllegalAction::new_err(match action_name(at) {
            Some(name) => {
                format!("seat {} may not play action {at} ({name}): it holds {}", view.seat(), view.hand())
            }
            None => format!("there is no action {index}: they run from 0 to {}", ACTIONS - 1),
        })
    })
}

/// What a player can do, such as `Action("5m")`, `Action("riichi:5m")`, `Action("pon:555z")` or `Action("ron")`.
#[pyclass(frozen, module = "haipai")]
pub struct Action(pub game::Action);

text_like! { Action,
    #[classattr]
    const TSUMO: Self = Self(game::Action::Tsumo);
    #[classattr]
    const RON: Self = Self(game::Action::Ron);
    #[classattr]
    const NINE_TERMINALS: Self = Self(game::Action::NineTerminals);
    #[classattr]
    const PASS: Self = Self(game::Action::Pass);

    #[new]
    fn new(#[pyo3(from_py_with = action)] action: game::Action) -> Self {
        Self(action)
    }

    #[staticmethod]
    fn discard(#[pyo3(from_py_with = tile)] tile: tiles::Tile) -> Self {
        Self(game::Action::Discard(tile))
    }

    #[staticmethod]
    fn riichi(#[pyo3(from_py_with = tile)] tile: tiles::Tile) -> Self {
        Self(game::Action::Riichi(tile))
    }

    #[staticmethod]
    fn call(#[pyo3(from_py_with = meld)] meld: tiles::Meld) -> Self {
        Self(game::Action::Call(meld))
    }

    fn discarded(&self) -> Option<Tile> {
        self.0.discarded().map(Tile)
    }

    fn is_riichi(&self) -> bool {
        matches!(self.0, game::Action::Riichi(_))
    }

    fn meld(&self) -> Option<Meld> {
        if let game::Action::Call(meld) = self.0 { Some(Meld(meld)) } else { None }
    }
}

/// The actions open to a seat.
#[pyclass(frozen, module = "haipai")]
pub struct Legal(pub game::Legal);

#[pymethods]
impl Legal {
    fn discards(&self) -> Vec<Tile> {
        wrap(self.0.discards())
    }

    fn riichi(&self) -> Vec<Tile> {
        wrap(self.0.riichi())
    }

    fn calls(&self) -> Vec<Meld> {
        self.0.calls().map(Meld).collect()
    }

    fn win(&self) -> Option<Action> {
        self.0.win().map(Action)
    }

    fn contains(&self, #[pyo3(from_py_with = action)] action: game::Action) -> bool {
        self.0.contains(action)
    }

    fn __contains__(&self, given: &Bound<PyAny>) -> PyResult<bool> {
        Ok(self.0.contains(action(given)?))
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __getitem__<'py>(&self, position: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        PyList::new(position.py(), self.all())?.as_any().get_item(position)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(py, self.all())?.try_iter()
    }

    fn __repr__(&self) -> String {
        let names: Vec<_> = self.0.iter().map(|action| action.to_string()).collect();
        format!("<Legal {}>", names.join(" "))
    }
}

impl Legal {
    fn all(&self) -> Vec<Action> {
        self.0.iter().map(Action).collect()
    }
}
