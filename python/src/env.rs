//! The vector environment, behind `haipai.VecEnv`.

use std::sync::Mutex;

use haipai::{
    learn::{EnvOptions, Setting, StepBuffers, Transition, VecEnv},
    players::Roster,
};
use numpy::{PyArray1, PyReadonlyArray1, PyReadwriteArray2};
use pyo3::{exceptions::PyValueError, prelude::*, types::PyDict};

use crate::{
    arguments::{self, exclusive, solitaire_rules, whole},
    arrays::{column, matrix},
    decision::Decision,
    encoding::encoder,
    errors::{OrRaise, without_gil},
    experience::columns,
    log::Log,
};

/// The observations, masks and hidden states to write into.
type Buffers<'py> =
    (PyReadwriteArray2<'py, u8>, PyReadwriteArray2<'py, bool>, Option<PyReadwriteArray2<'py, u8>>);
/// The seats, rewards, `done`, `hand_done` and scores.
type Columns<'py> = [Bound<'py, PyAny>; 5];

#[pyclass(frozen, module = "haipai._native")]
pub struct Env {
    env: Mutex<VecEnv>,
    tables: usize,
}

fn setting(rules: &Bound<PyAny>, opponents: Option<Vec<String>>, solitaire: bool) -> PyResult<Setting> {
    if solitaire {
        return solitaire_rules(rules).map(Setting::Solitaire);
    }
    let rules = arguments::rules(rules)?;
    let Some(opponents) = opponents else { return Ok(Setting::SelfPlay(rules)) };
    let roster = Roster::standard();
    let entrants = opponents.iter().map(|name| roster.entrant(name)).collect::<haipai::Result<Vec<_>>>();
    let wrong_count =
        |_| PyValueError::new_err(format!("{} opponents: a table needs three", opponents.len()));
    Ok(Setting::Against(rules, entrants.or_raise()?.try_into().map_err(wrong_count)?))
}

impl Env {
    fn advance<'py>(
        &self,
        py: Python<'py>,
        (mut observations, mut masks, mut hidden): Buffers,
        work: impl FnOnce(&mut VecEnv, StepBuffers) -> haipai::Result<()> + Send,
    ) -> PyResult<Columns<'py>> {
        let mut moved = vec![Transition::default(); self.tables];
        let buffers = StepBuffers {
            observations: observations.as_slice_mut()?,
            masks: masks.as_slice_mut()?,
            hidden: hidden.as_mut().map(|rows| rows.as_slice_mut()).transpose()?.unwrap_or_default(),
            transitions: &mut moved,
        };
        let env = &mut *exclusive(&self.env, "environment")?;
        without_gil(py, || work(env, buffers))?;
        let rewards: Vec<_> = moved.iter().map(|own| own.reward).collect();
        let scores: Vec<_> = moved.iter().map(|own| own.scores).collect();
        Ok([
            column(py, &moved, |own| i64::from(own.seat)),
            matrix(py, rewards.into_flattened(), 4)?.into_any(),
            column(py, &moved, |own| own.done),
            column(py, &moved, |own| own.hand_done),
            matrix(py, scores.into_flattened(), 4)?.into_any(),
        ])
    }
}

#[pymethods]
impl Env {
    #[new]
    #[allow(clippy::too_many_arguments)]
    fn new(
        tables: i128,
        rules: &Bound<PyAny>,
        solitaire: bool,
        opponents: Option<Vec<String>>,
        seed: i128,
        threads: i128,
        features: bool,
        hidden: bool,
        reward: &str,
        record: bool,
    ) -> PyResult<Self> {
        let mut options = EnvOptions::new(setting(rules, opponents, solitaire)?);
        (options.seed, options.threads) = (whole("seed", seed)?, whole("threads", threads)?);
        (options.encoder, options.hidden) = (encoder(features), hidden);
        (options.reward, options.record) = (reward.parse().or_raise()?, record);
        let tables = whole("the number of tables", tables)?;
        Ok(Self { env: Mutex::new(without_gil(rules.py(), || VecEnv::new(tables, options))?), tables })
    }

    fn reset<'py>(&self, py: Python<'py>, seed: Option<i128>, out: Buffers) -> PyResult<Columns<'py>> {
        let seed = seed.map(|seed| whole("seed", seed)).transpose()?;
        self.advance(py, out, |env, out| env.reset(seed, out))
    }

    fn step<'py>(
        &self,
        py: Python<'py>,
        actions: PyReadonlyArray1<i64>,
        out: Buffers,
    ) -> PyResult<Columns<'py>> {
        // A copy, so that no other thread can change an action once it has been checked.
        let actions = actions.as_slice()?.to_vec();
        self.advance(py, out, |env, out| env.step(&actions, out))
    }

    fn random_actions<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray1<i64>>> {
        Ok(PyArray1::from_vec(py, exclusive(&self.env, "environment")?.random_actions().or_raise()?))
    }

    fn decision(&self, table: i128) -> PyResult<Decision> {
        let (env, table) = (exclusive(&self.env, "environment")?, whole("table", table)?);
        let spot = env.spot(table).or_raise()?;
        let (position, wall) = (*spot.view().position(), spot.view().wall() as u64);
        Ok(Decision::keyed(
            spot,
            &[env.game_number(table), position.deal.into(), position.honba.into(), wall],
        ))
    }

    fn game_numbers<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let env = exclusive(&self.env, "environment")?;
        Ok(PyArray1::from_iter(py, (0..self.tables).map(|table| env.game_number(table) as i64)))
    }

    fn practise<'py>(
        &self,
        py: Python<'py>,
        weights: &[u8],
        temperature: f32,
    ) -> PyResult<Bound<'py, PyDict>> {
        let env = &mut *exclusive(&self.env, "environment")?;
        columns(py, without_gil(py, || env.practise(weights, temperature))?)
    }

    fn demonstrate<'py>(
        &self,
        py: Python<'py>,
        teacher: &str,
        decisions: usize,
    ) -> PyResult<Bound<'py, PyDict>> {
        let (env, teacher) =
            (&mut *exclusive(&self.env, "environment")?, Roster::standard().entrant(teacher).or_raise()?);
        columns(py, without_gil(py, || env.demonstrate(&teacher, decisions))?)
    }

    fn take_logs(&self, py: Python) -> PyResult<Vec<(u64, Log)>> {
        let games = exclusive(&self.env, "environment")?.take_games().or_raise()?;
        without_gil(py, || games.iter().map(|own| Ok((own.game, Log::of(&own.transcript)?))).collect())
    }
}
