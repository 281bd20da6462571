//! The library's errors as Python's.

use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::{
    create_exception,
    exceptions::{PyKeyboardInterrupt, PyRuntimeError, PyTypeError, PyValueError},
    prelude::*,
};

create_exception!(haipai, Error, PyRuntimeError, "A file could not be read or written, or the work failed.");
create_exception!(haipai, IllegalAction, PyValueError, "An action breaks a rule. Nothing was changed.");

pub fn exception(error: haipai::Error) -> PyErr {
    match error {
        haipai::Error::Invalid(cause) => PyValueError::new_err(cause),
        haipai::Error::Illegal(cause) => IllegalAction::new_err(cause),
        haipai::Error::Interrupted => PyKeyboardInterrupt::new_err(()),
        other => Error::new_err(other.to_string()),
    }
}

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T> OrRaise<T> for haipai::Result<T> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(exception)
    }
}

pub fn wrong_type(given: &Bound<PyAny>, wanted: &str) -> PyErr {
    let name = given.get_type().name().map_or_else(|_| "this".into(), |name| name.to_string());
    PyTypeError::new_err(format!("expected {wanted}, not {name}"))
}

/// Turns a panic into an ordinary error. PyO3's own exception for one would slip past `except Exception`.
pub fn guarded<T>(work: impl FnOnce() -> haipai::Result<T>) -> haipai::Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Err(haipai::Error::Failed(format!(
            "a fault in haipai itself: {}",
            text.unwrap_or("it has no message")
        )))
    })
}

/// Does long work while other Python threads run.
pub fn without_gil<T: Send>(py: Python, work: impl FnOnce() -> haipai::Result<T> + Send) -> PyResult<T> {
    py.detach(|| guarded(work)).or_raise()
}
