//! The core's errors as Python's own exceptions.

use std::io;

use leadline_base::Error;
use leadline_records::{Error as FileError, Setting};
use pyo3::PyErr;
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};

pub(crate) fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match &error {
        // Python chooses the subclass, such as `FileNotFoundError`, by the system's number.
        Error::File(FileError::Io { cause, .. }) => match cause.raw_os_error() {
            Some(number) if cfg!(unix) => PyOSError::new_err((number, message)),
            _ => io::Error::new(cause.kind(), message).into(),
        },
        Error::File(FileError::DiskFull { .. }) | Error::System { .. } => {
            PyOSError::new_err(message)
        }
        Error::Internal { .. } => PyRuntimeError::new_err(message),
        _ => {
            let arguments: Vec<_> = error.settings().iter().filter_map(argument).collect();
            if arguments.is_empty() {
                return PyValueError::new_err(message);
            }
            PyValueError::new_err(format!("{message} Use {}.", arguments.join(" or ")))
        }
    }
}

fn argument(setting: &Setting) -> Option<&'static str> {
    match setting {
        Setting::Rate => Some("rate_hz="),
        Setting::Unit => Some("unit="),
        Setting::Channel => Some("channel="),
        _ => None,
    }
}
