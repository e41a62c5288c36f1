from typing import Any

import numpy as np
from numpy.typing import NDArray

def read(
    path: str, channel: str | None, rate_hz: float | None, unit: str | None
) -> tuple[bytearray, dict[str, Any], list[str]]: ...
def analyze(
    samples: NDArray[np.float64], rate_hz: float, signal: str, unit: str | None
) -> tuple[str, list[str]]: ...
