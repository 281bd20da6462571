//! One game, stepped from Python.

use std::sync::Arc;

use haipai::{
    game::{Rules, TableGame, Waiting},
    logs::Transcript,
    model::{Encoder, expected_placements},
};
use numpy::PyArray1;
use pyo3::prelude::*;

use crate::{
    action::{Legal, legal_action},
    arguments::{self, seat, whole},
    decision::{Decision, Rng},
    encoding::{masks, observations},
    errors::{IllegalAction, OrRaise},
    log::{Log, messages},
    view::{Position, View, table_html},
};

/// A four-player game that waits for one action at a time, and deals its own hands.
#[pyclass(module = "haipai")]
pub struct Table {
    game: TableGame,
    streams: [Rng; 4],
}

fn streams(game: &TableGame) -> [Rng; 4] {
    std::array::from_fn(|seat| Rng::of(game.stream(seat)))
}

impl Table {
    fn asked(&self) -> PyResult<usize> {
        self.waiting().ok_or_else(|| IllegalAction::new_err("the game is over"))
    }

    fn transcript(&self, viewer: Option<usize>) -> Transcript {
        let events = self.game.table().events().iter();
        let events = events.map(|&event| viewer.map_or(event, |seat| event.seen_by(seat))).collect();
        Transcript::new(std::array::from_fn(|seat| format!("seat {seat}")), events)
    }
}

#[pymethods]
impl Table {
    #[new]
    #[pyo3(signature = (rules = Rules::TENHOU, *, seed = 0, game = 0))]
    fn new(#[pyo3(from_py_with = arguments::rules)] rules: Rules, seed: i128, game: i128) -> PyResult<Self> {
        let game = TableGame::new(rules, whole("seed", seed)?, whole("game", game)?).or_raise()?;
        Ok(Self { streams: streams(&game), game })
    }

    fn waiting(&self) -> Option<usize> {
        if let Waiting::Seat(seat) = self.game.table().waiting() { Some(seat) } else { None }
    }

    fn decision(&self) -> PyResult<Decision> {
        self.asked().map(|seat| Decision::new(self.game.table().spot(seat), self.streams[seat].clone()))
    }

    fn step(&mut self, action: &Bound<PyAny>) -> PyResult<Option<[i32; 4]>> {
        self.act(self.asked()?, action)
    }

    fn act(
        &mut self,
        #[pyo3(from_py_with = seat)] seat: usize,
        action: &Bound<PyAny>,
    ) -> PyResult<Option<[i32; 4]>> {
        self.asked()?;
        let action = legal_action(action, &self.game.table().spot(seat))?;
        let scores = self.game.act(seat, action).or_raise()?;
        if scores.is_some() {
            self.streams = streams(&self.game);
        }
        Ok(scores)
    }

    fn view(&self, #[pyo3(from_py_with = seat)] seat: usize) -> View {
        View(Arc::new(self.game.table().spot(seat)))
    }

    fn legal(&self, #[pyo3(from_py_with = seat)] seat: usize) -> Legal {
        Legal(self.game.table().legal(seat).clone())
    }

    fn position(&self) -> Position {
        Position(self.game.table().position())
    }

    fn expected_placements(&self) -> [f64; 4] {
        expected_placements(self.game.table())
    }

    #[pyo3(signature = (seat, *, features = false))]
    fn observation<'py>(
        &self,
        py: Python<'py>,
        #[pyo3(from_py_with = seat)] seat: usize,
        features: bool,
    ) -> Bound<'py, PyArray1<u8>> {
        PyArray1::from_vec(py, observations(&[&self.game.table().spot(seat)], features))
    }

    fn mask<'py>(
        &self,
        py: Python<'py>,
        #[pyo3(from_py_with = seat)] seat: usize,
    ) -> Bound<'py, PyArray1<bool>> {
        PyArray1::from_vec(py, masks(&[&self.game.table().spot(seat)]))
    }

    fn hidden<'py>(
        &self,
        py: Python<'py>,
        #[pyo3(from_py_with = seat)] seat: usize,
    ) -> Bound<'py, PyArray1<u8>> {
        let mut row = vec![0; Encoder::HIDDEN_SIZE];
        Encoder::encode_hidden(self.game.table(), seat, &mut row);
        PyArray1::from_vec(py, row)
    }

    fn _reward(&self, reward: &str, before: [i32; 4], after: [i32; 4]) -> PyResult<[f32; 4]> {
        let reward: haipai::learn::Reward = reward.parse().or_raise()?;
        Ok(reward.of_hand(self.game.table().rules(), before, after, self.waiting().is_none()))
    }

    #[pyo3(signature = (seat = None))]
    fn events<'py>(&self, py: Python<'py>, seat: Option<&Bound<PyAny>>) -> PyResult<Bound<'py, PyAny>> {
        messages(py, &self.transcript(seat.map(arguments::seat).transpose()?))
    }

    fn log(&self) -> PyResult<Log> {
        Log::of(&self.transcript(None)).or_raise()
    }

    fn __copy__(&self) -> Self {
        let streams = self.streams.each_ref().map(|stream| Rng::of(stream.with(|rng| rng.clone())));
        Self { game: self.game.clone(), streams }
    }

    fn __deepcopy__(&self, _memo: &Bound<PyAny>) -> Self {
        self.__copy__()
    }

    fn __str__(&self) -> String {
        let table = self.game.table();
        let line = |seat: usize| {
            let view = table.view(seat);
            let melds: String = view.melds(seat).iter().map(|meld| format!(" {meld}")).collect();
            let river: String = view.river(seat).iter().map(|gone| format!(" {}", gone.tile)).collect();
            format!(
                "\nseat {seat} ({}): {}{melds}; river:{river}",
                table.position().scores[seat],
                view.hand()
            )
        };
        format!("{}{}", table.position(), (0..4).map(line).collect::<String>())
    }

    fn __repr__(&self) -> String {
        let state = self.waiting().map_or("over".into(), |seat| format!("waiting for seat {seat}"));
        format!("<Table in {}, {state}>", self.game.table().position())
    }

    fn _repr_html_(&self) -> String {
        table_html(&[0, 1, 2, 3].map(|seat| self.game.table().view(seat)))
    }
}
