//! All that a player is given to choose with.

use std::sync::{Arc, Mutex, PoisonError};

use haipai::{
    game::{self, Rules, Spot},
    model::action_index,
    report::Setup,
    tiles,
};
use numpy::PyArray1;
use pyo3::{
    exceptions::{PyIndexError, PyValueError},
    prelude::*,
};

use crate::{
    action::{Action, Legal, legal_action},
    arguments::{optional_rules, whole},
    encoding::{masks, observations},
    errors::OrRaise,
    tiles::{Tile, meld_list, tile, tile_list},
    view::{View, table_html},
};

/// A seeded random stream.
#[pyclass(frozen, module = "haipai")]
#[derive(Clone)]
pub struct Rng(Arc<Mutex<tiles::Rng>>);

impl Rng {
    pub fn of(stream: tiles::Rng) -> Self {
        Self(Arc::new(Mutex::new(stream)))
    }

    /// A stream of its own, keyed by this one's next number.
    pub fn forked(&self) -> tiles::Rng {
        tiles::Rng::new(&[self.next_u64()])
    }

    /// `work` must not call Python.
    pub fn with<T>(&self, work: impl FnOnce(&mut tiles::Rng) -> T) -> T {
        work(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

#[pymethods]
impl Rng {
    #[new]
    fn new(seed: i128) -> PyResult<Self> {
        Ok(Self::of(tiles::Rng::new(&[whole("seed", seed)?])))
    }

    fn below(&self, bound: i128) -> PyResult<usize> {
        let bound = whole("bound", bound)?;
        Ok(self.with(|rng| rng.below(bound)))
    }

    fn fraction(&self) -> f64 {
        self.with(tiles::Rng::fraction)
    }

    fn next_u64(&self) -> u64 {
        self.with(tiles::Rng::next_u64)
    }

    fn choice<'py>(&self, items: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        match items.len()? {
            0 => Err(PyIndexError::new_err("cannot choose from an empty sequence")),
            count => items.get_item(self.with(|rng| rng.below(count))),
        }
    }
}

/// A seat's view, its legal actions and its own random stream.
#[pyclass(frozen, module = "haipai")]
#[derive(Clone)]
pub struct Decision {
    pub spot: Arc<Spot>,
    /// The values that the player has noted, by which `agree` ranks its second and later choices.
    notes: Arc<Mutex<Vec<(game::Action, f64)>>>,
    #[pyo3(get)]
    pub rng: Rng,
}

impl Decision {
    pub fn new(spot: Spot, rng: Rng) -> Self {
        Self { spot: Arc::new(spot), notes: Arc::default(), rng }
    }

    /// A decision outside any game, whose stream this key fixes.
    pub fn keyed(spot: Spot, key: &[u64]) -> Self {
        Self::new(spot, Rng::of(tiles::Rng::new(key)))
    }

    pub fn as_in_rust<T>(&self, work: impl FnOnce(&mut game::Decision) -> T) -> T {
        self.rng.with(|rng| self.spot.as_decision(rng, work))
    }

    pub fn notes(&self) -> std::sync::MutexGuard<'_, Vec<(game::Action, f64)>> {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[pymethods]
impl Decision {
    #[getter]
    fn view(&self) -> View {
        View(self.spot.clone())
    }

    #[getter]
    fn legal(&self) -> Legal {
        Legal(self.spot.legal().clone())
    }

    fn obvious(&self) -> Option<Action> {
        self.as_in_rust(|decision| decision.obvious()).map(Action)
    }

    fn default_action(&self) -> Action {
        Action(self.as_in_rust(|decision| decision.default_action()))
    }

    fn riichi_or_discard(&self, #[pyo3(from_py_with = tile)] tile: tiles::Tile) -> Action {
        Action(self.as_in_rust(|decision| decision.riichi_or_discard(tile)))
    }

    fn best_discard(&self, value: &Bound<PyAny>) -> PyResult<Tile> {
        self.best_among(self.spot.legal().discards().kinds(), value)
    }

    fn best_discard_among(&self, tiles: &Bound<PyAny>, value: &Bound<PyAny>) -> PyResult<Tile> {
        self.best_among(tile_list(tiles)?.iter().map(|tile| tile.kind()).collect(), value)
    }

    fn note(&self, action: &Bound<PyAny>, value: f64) -> PyResult<()> {
        let action = legal_action(action, &self.spot)?;
        self.notes().push((action, value));
        Ok(())
    }

    #[pyo3(signature = (*, features = false))]
    fn observation<'py>(&self, py: Python<'py>, features: bool) -> Bound<'py, PyArray1<u8>> {
        PyArray1::from_vec(py, observations(&[&self.spot], features))
    }

    fn mask<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<bool>> {
        PyArray1::from_vec(py, masks(&[&self.spot]))
    }

    fn action_at(&self, index: &Bound<PyAny>) -> PyResult<Action> {
        legal_action(index, &self.spot).map(Action)
    }

    fn index_of(&self, action: &Bound<PyAny>) -> PyResult<usize> {
        Ok(action_index(&self.spot.view(), legal_action(action, &self.spot)?))
    }

    fn __repr__(&self) -> String {
        self.view().__repr__().replacen("View", "Decision", 1)
    }

    fn _repr_html_(&self) -> String {
        table_html(&[self.spot.view()])
    }
}

impl Decision {
    fn best_among(&self, kinds: tiles::KindSet, value: &Bound<PyAny>) -> PyResult<Tile> {
        if self.spot.legal().discards().is_empty() {
            return Err(PyValueError::new_err(
                "the seat has no discard to make: try decision.obvious() first",
            ));
        }
        let mut failure = None;
        let worth = |tile| {
            let worth = value.call1((Tile(tile),)).and_then(|worth| worth.extract::<f64>());
            worth.inspect(|&worth| self.notes().push((game::Action::Discard(tile), worth)))
        };
        let checked = |tile| match failure {
            Some(_) => 0.0,
            None => worth(tile).map_err(|error| failure = Some(error)).unwrap_or_default(),
        };
        // `value` may draw from the decision's own stream, so that must stay unlocked.
        let unused = &mut tiles::Rng::new(&[]);
        let best = self.spot.as_decision(unused, |decision| decision.best_discard_among(kinds, checked));
        failure.map_or(Ok(Tile(best)), Err)
    }
}

/// A position given tile by tile, as `haipai analyze` takes it.
#[pyfunction]
#[pyo3(signature = (
    hand, *, melds = Vec::new(), dora_indicators = Vec::new(), seen = Vec::new(), draws = None, offer = None,
    seat = None, round = None, rules = None, seed = 1
))]
#[allow(clippy::too_many_arguments)]
pub fn position(
    #[pyo3(from_py_with = tile_list)] hand: Vec<tiles::Tile>,
    #[pyo3(from_py_with = meld_list)] melds: Vec<tiles::Meld>,
    #[pyo3(from_py_with = tile_list)] dora_indicators: Vec<tiles::Tile>,
    #[pyo3(from_py_with = tile_list)] seen: Vec<tiles::Tile>,
    draws: Option<i128>,
    offer: Option<&Bound<PyAny>>,
    seat: Option<&str>,
    round: Option<&str>,
    #[pyo3(from_py_with = optional_rules)] rules: Option<Rules>,
    seed: i128,
) -> PyResult<Decision> {
    let mut setup = Setup::default();
    (setup.hand, setup.melds, setup.indicators, setup.seen) = (hand, melds, dora_indicators, seen);
    setup.draws = draws.map(|draws| whole("draws", draws)).transpose()?;
    (setup.offer, setup.rules) = (offer.map(tile).transpose()?, rules);
    setup.seat = seat.map(str::parse).transpose().or_raise()?;
    setup.round = round.map(str::parse).transpose().or_raise()?;
    Ok(Decision::keyed(setup.spot().or_raise()?, &[whole("seed", seed)?]))
}
