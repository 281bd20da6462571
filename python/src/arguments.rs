//! Numbers, rules and JSON, checked on their way in and out.

use std::{
    path::PathBuf,
    sync::{Mutex, MutexGuard, TryLockError},
};

use haipai::game::{Rules, SolitaireRules};
use pyo3::{exceptions::PyValueError, prelude::*, types::PyDict};

use crate::errors::{Error, OrRaise, wrong_type};

/// A whole number from 0, with an error that names the argument.
pub fn whole<T: TryFrom<i128>>(name: &str, given: i128) -> PyResult<T> {
    let fault = if given < 0 { "it must not be negative" } else { "that is too large" };
    T::try_from(given).map_err(|_| PyValueError::new_err(format!("{name} is {given}: {fault}")))
}

pub fn seat(given: &Bound<PyAny>) -> PyResult<usize> {
    match given.extract::<i128>()? {
        seat @ 0..4 => Ok(seat as usize),
        other => Err(PyValueError::new_err(format!("there is no seat {other}: seats are 0 to 3"))),
    }
}

pub fn json_text(value: &Bound<PyAny>) -> PyResult<String> {
    value.py().import("json")?.call_method1("dumps", (value,))?.extract()
}

pub fn from_json<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("json")?.call_method1("loads", (text,))
}

/// The value as dicts and lists.
pub fn plain<'py>(py: Python<'py>, value: &impl serde::Serialize) -> PyResult<Bound<'py, PyAny>> {
    from_json(py, &serde_json::to_string(value).map_err(|cause| Error::new_err(cause.to_string()))?)
}

/// A preset's name, the path of a TOML file, or that file's keys as a dict.
pub fn rules(given: &Bound<PyAny>) -> PyResult<Rules> {
    if let Ok(options) = given.cast::<PyDict>() {
        // TOML writes each of a rule's values as JSON does.
        let line = |(key, value)| Ok(format!("{} = {}\n", json_text(&key)?, json_text(&value)?));
        let text = options.iter().map(line).collect::<PyResult<String>>()?;
        return Rules::from_toml(&text).map_err(|error| error.at("rules")).or_raise();
    }
    let name: PathBuf =
        given.extract().map_err(|_| wrong_type(given, "rules as a name, a path or a dict"))?;
    Rules::load(&name.to_string_lossy()).or_raise()
}

pub fn optional_rules(given: &Bound<PyAny>) -> PyResult<Option<Rules>> {
    (!given.is_none()).then(|| rules(given)).transpose()
}

pub fn solitaire_rules(options: &Bound<PyAny>) -> PyResult<SolitaireRules> {
    let parsed = serde_json::from_str(&json_text(options)?).and_then(serde_json::from_value);
    parsed.map_err(|cause| PyValueError::new_err(format!("the rules of solitaire: {cause}")))
}

/// Refuses a second thread, which could otherwise wait for the lock while it holds the GIL.
pub fn exclusive<'a, T>(shared: &'a Mutex<T>, what: &str) -> PyResult<MutexGuard<'a, T>> {
    match shared.try_lock() {
        Ok(guard) => Ok(guard),
        Err(TryLockError::Poisoned(poisoned)) => Ok(poisoned.into_inner()),
        Err(TryLockError::WouldBlock) => Err(Error::new_err(format!("another thread is using this {what}"))),
    }
}
