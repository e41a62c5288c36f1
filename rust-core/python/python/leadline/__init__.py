"""Reads and analyses ECG, EMG, EEG and EGG with Leadline's core. Not a certified medical device."""

import json
import os
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core

__all__ = ["Recording", "analyze", "read"]


@dataclass(frozen=True, eq=False)
class Recording:
    """One channel of a file."""

    samples: NDArray[np.float64]
    """A missing sample is NaN."""
    rate_hz: float
    """Samples per second, averaged over the file."""
    unit: str | None
    """It is "mV" for any voltage, and None if the file states no unit."""
    signal: str | None
    """One of "ecg", "emg", "eeg" or "egg", and None if the file does not say."""
    channel: str
    """The name that the file gives it."""


def read(
    path: str | os.PathLike[str],
    *,
    channel: str | int | None = None,
    rate_hz: float | None = None,
    unit: str | None = None,
) -> Recording:
    """Reads one channel of any file of samples that the command line reads.

    `channel` is a name, or a number from 0. `rate_hz` and `unit` supply what the file does not
    say, or override it. Voltages are converted to millivolts.

    Raises FileNotFoundError or another OSError if the file cannot be opened, and ValueError if it
    is damaged or cannot be read as asked.
    """
    if rate_hz is not None and not 0 < rate_hz < np.inf:
        raise ValueError(f"the rate is {rate_hz} Hz. Give the number of samples in a second.")
    wanted = None if channel is None else str(channel)
    samples, fields, notes = _core.read(os.fspath(path), wanted, rate_hz, unit)
    for note in notes:
        warnings.warn(f"{os.fspath(path)}: {note}", stacklevel=2)
    return Recording(samples=np.frombuffer(samples, dtype=np.float64), **fields)


def analyze(
    samples: ArrayLike, rate_hz: float, signal: str = "ecg", *, unit: str | None = "mV"
) -> dict[str, Any]:
    """Gives the `ecg`, `emg`, `eeg` or `egg` object that `leadline analyze --json` prints.

    `samples` are one channel, with NaN for a missing sample. `unit` is theirs: "V", "mV", "uV",
    or None if they are not calibrated.

    Raises ValueError if the samples, the rate or the signal cannot be analysed.
    """
    if np.iscomplexobj(samples):
        raise ValueError("the samples are complex. Give real numbers.")
    # What is masked is missing.
    values = np.ma.asarray(samples, dtype=np.float64).filled(np.nan)
    if values.ndim != 1:
        raise ValueError(
            f"the samples have the shape {values.shape}. Give one channel, in one dimension."
        )
    text, notes = _core.analyze(np.require(values, requirements=["C", "A"]), rate_hz, signal, unit)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    findings: dict[str, Any] = json.loads(text)
    return findings
