//! Batches from logs, behind `haipai.Dataset`.

use std::{path::PathBuf, sync::Mutex, time::Duration};

use haipai::{
    learn::{self, Batch, Delivery},
    model::{ACTIONS, Encoder},
};
use pyo3::{IntoPyObjectExt, prelude::*, types::IntoPyDict};

use crate::{
    arguments::{exclusive, optional_rules, whole},
    arrays::{column, matrix},
    encoding::{encoder, flags},
    errors::OrRaise,
};

/// How soon Ctrl-C is noticed.
pub const PATIENCE: Duration = Duration::from_millis(50);

#[pyclass(frozen, module = "haipai._native")]
pub struct Dataset(learn::Dataset);

#[pymethods]
impl Dataset {
    #[new]
    #[allow(clippy::too_many_arguments)]
    fn new(
        paths: Vec<PathBuf>,
        batch_size: i128,
        shuffle_buffer: i128,
        seed: i128,
        threads: i128,
        share: (i128, i128),
        rules: &Bound<PyAny>,
        features: bool,
        hidden: bool,
    ) -> PyResult<Self> {
        let mut dataset = learn::Dataset::new(paths);
        dataset.batch_size = whole("batch_size", batch_size)?;
        dataset.shuffle_buffer = whole("shuffle_buffer", shuffle_buffer)?;
        (dataset.seed, dataset.threads) = (whole("seed", seed)?, whole("threads", threads)?);
        dataset.share = (whole("share", share.0)?, whole("share", share.1)?);
        dataset.rules = optional_rules(rules)?;
        (dataset.encoder, dataset.hidden) = (encoder(features), hidden);
        dataset.check().or_raise().map(|()| Self(dataset))
    }

    fn batches(&self, epoch: i128) -> PyResult<Batches> {
        let batches = self.0.batches(whole("epoch", epoch)?).or_raise()?;
        Ok(Batches { batches: Mutex::new(batches), width: self.0.encoder.size() })
    }
}

/// Yields a dict of arrays for each batch, and a text for each thing that is skipped.
#[pyclass(frozen, module = "haipai._native")]
pub struct Batches {
    batches: Mutex<learn::Batches>,
    width: usize,
}

impl Batches {
    fn arrays<'py>(&self, py: Python<'py>, batch: Batch) -> PyResult<Bound<'py, PyAny>> {
        let Batch { observations, hidden, labels, .. } = batch;
        let hidden = (!hidden.is_empty()).then(|| matrix(py, hidden, Encoder::HIDDEN_SIZE)).transpose()?;
        let columns = [
            ("obs", matrix(py, observations, self.width)?.into_any()),
            ("mask", matrix(py, flags(labels.iter().map(|own| own.mask)), ACTIONS)?.into_any()),
            ("action", column(py, &labels, |own| i64::from(own.action))),
            ("seat", column(py, &labels, |own| i64::from(own.seat))),
            ("game", column(py, &labels, |own| own.game as i64)),
            ("hand", column(py, &labels, |own| i64::from(own.hand))),
            ("hand_score", column(py, &labels, |own| own.hand_score)),
            ("final_score", column(py, &labels, |own| own.final_score)),
            ("placement", column(py, &labels, |own| i64::from(own.placement))),
            ("hidden", hidden.into_bound_py_any(py)?),
        ];
        Ok(columns.into_py_dict(py)?.into_any())
    }
}

#[pymethods]
impl Batches {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let batches = &mut *exclusive(&self.batches, "iterator")?;
        while !py.detach(|| batches.wait(PATIENCE)) {
            py.check_signals()?;
        }
        match batches.next().transpose().or_raise()? {
            Some(Delivery::Batch(batch)) => self.arrays(py, batch).map(Some),
            Some(Delivery::Skipped(why)) => why.into_bound_py_any(py).map(Some),
            None => Ok(None),
        }
    }
}
