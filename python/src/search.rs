//! Sampled tables, and the models that judge them.

use std::sync::Arc;

use haipai::{
    game::{self, Player, Waiting},
    model::{self, expected_placements},
    search, tiles,
};
use pyo3::{exceptions::PyValueError, prelude::*};

use crate::{
    action::{Legal, legal_action},
    arguments::seat,
    builtin::BuiltIn,
    decision::{Decision, Rng},
    errors::{IllegalAction, OrRaise, without_gil},
    tiles::tile,
    view::{Position, View, table_html},
};

/// The chance that each opponent is tenpai, and that each tile deals in.
#[pyclass(frozen, module = "haipai")]
pub struct Risks(model::Risks);

#[pymethods]
impl Risks {
    #[new]
    fn new(view: &View) -> Self {
        Self(model::Risks::new(&view.0.view()))
    }

    fn tenpai(&self, #[pyo3(from_py_with = seat)] seat: usize) -> f64 {
        self.0.tenpai(seat)
    }

    fn deal_in(&self, #[pyo3(from_py_with = tile)] tile: tiles::Tile) -> f64 {
        self.0.deal_in(tile.kind())
    }

    fn deal_in_to(
        &self,
        #[pyo3(from_py_with = seat)] seat: usize,
        #[pyo3(from_py_with = tile)] tile: tiles::Tile,
    ) -> f64 {
        self.0.deal_in_to(seat, tile.kind())
    }
}

/// Samples whole tables that agree with one seat's view.
#[pyclass(frozen, module = "haipai")]
pub struct TableSampler(search::TableSampler);

#[pymethods]
impl TableSampler {
    #[staticmethod]
    fn uniform(view: &View) -> PyResult<Self> {
        search::TableSampler::uniform(&view.0.view()).map(Self).or_raise()
    }

    #[staticmethod]
    fn modelled(view: &View) -> PyResult<Self> {
        search::TableSampler::modelled(&view.0.view()).map(Self).or_raise()
    }

    fn sample(&self, rng: &Rng) -> PyResult<SampledTable> {
        rng.with(|rng| self.0.sample(rng)).map(SampledTable).or_raise()
    }

    fn sample_weighted(&self, rng: &Rng, weight: &Bound<PyAny>) -> PyResult<SampledTable> {
        // `weight` may draw from the caller's stream, so that must stay unlocked.
        let (mut own, mut failure) = (rng.forked(), None);
        let table = self.0.sample_weighted(&mut own, |table| {
            let weight = weight.call1((SampledTable(table.clone()),)).and_then(|own| own.extract());
            weight.map_err(|error| failure = Some(error)).unwrap_or(f64::NAN)
        });
        failure.map_or_else(|| table.map(SampledTable).or_raise(), Err)
    }
}

/// One hand, with a guess in place of each hidden tile.
#[pyclass(module = "haipai")]
pub struct SampledTable(game::Table);

impl SampledTable {
    fn asked(&self) -> PyResult<usize> {
        self.waiting().ok_or_else(|| IllegalAction::new_err("the hand is over"))
    }
}

#[pymethods]
impl SampledTable {
    fn waiting(&self) -> Option<usize> {
        if let Waiting::Seat(seat) = self.0.waiting() { Some(seat) } else { None }
    }

    fn decision(&self, rng: &Rng) -> PyResult<Decision> {
        self.asked().map(|seat| Decision::new(self.0.spot(seat), rng.clone()))
    }

    fn act(&mut self, #[pyo3(from_py_with = seat)] seat: usize, action: &Bound<PyAny>) -> PyResult<()> {
        self.asked()?;
        self.0.act(seat, legal_action(action, &self.0.spot(seat))?).or_raise()
    }

    fn play_hand(&mut self, py: Python, players: Vec<Bound<PyAny>>, rng: &Rng) -> PyResult<()> {
        if players.len() != 4 {
            return Err(PyValueError::new_err(format!("a table has four players, not {}", players.len())));
        }
        let built_in: Option<Vec<_>> =
            players.iter().map(|own| Some(own.cast::<BuiltIn>().ok()?.get())).collect();
        // Played on a copy, so that a player's exception leaves the table as it was.
        let (mut later, mut stream) = (Self(self.0.clone()), rng.forked());
        if let Some(built_in) = built_in {
            without_gil(py, || {
                let mut seated: [Box<dyn Player>; 4] = std::array::from_fn(|seat| built_in[seat].lend());
                (0..4).try_for_each(|seat| seated[seat].sit(seat, [0, 1, 2, 3]))?;
                later.0.play_hand(&mut seated.each_mut().map(|own| own.as_mut() as _), &mut stream)?;
                built_in.iter().zip(seated).for_each(|(lender, player)| lender.take_back(player));
                Ok(())
            })?;
        }
        let stream = Rng::of(stream);
        while let Some(seat) = later.waiting() {
            let action = players[seat].call_method1("act", (later.decision(&stream)?,))?;
            later.act(seat, &action)?;
        }
        *self = later;
        Ok(())
    }

    fn view(&self, #[pyo3(from_py_with = seat)] seat: usize) -> View {
        View(Arc::new(self.0.spot(seat)))
    }

    fn legal(&self, #[pyo3(from_py_with = seat)] seat: usize) -> Legal {
        Legal(self.0.legal(seat).clone())
    }

    fn position(&self) -> Position {
        Position(self.0.position())
    }

    fn expected_placements(&self) -> [f64; 4] {
        expected_placements(&self.0)
    }

    fn __copy__(&self) -> Self {
        Self(self.0.clone())
    }

    fn __deepcopy__(&self, _memo: &Bound<PyAny>) -> Self {
        self.__copy__()
    }

    fn _repr_html_(&self) -> String {
        table_html(&[0, 1, 2, 3].map(|seat| self.0.view(seat)))
    }
}
