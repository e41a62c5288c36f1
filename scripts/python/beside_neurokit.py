"""Compares the variability in a study's table with NeuroKit2's, on the same intervals.

Usage: beside_neurokit.py TABLE.csv INTERVALS.csv, both from one run of `leadline analyze`.
It needs `pip install neurokit2`. Only windows with no interval left out are compared.
"""

import csv
import sys
from pathlib import Path

import neurokit2  # type: ignore[import-not-found, import-untyped, unused-ignore]
import numpy as np

NAMES = {
    "mean_nn_ms": "MeanNN",
    "sdnn_ms": "SDNN",
    "rmssd_ms": "RMSSD",
    "pnn50_percent": "pNN50",
    "sd1_ms": "SD1",
    "sd2_ms": "SD2",
    "vlf_ms2": "VLF",
    "lf_ms2": "LF",
    "hf_ms2": "HF",
    "lf_hf": "LFHF",
    "lf_nu": "LFnu",
    "hf_nu": "HFnu",
    "dfa_alpha1": "DFA",
    "sample_entropy": "SampEn",
}


def read(path: str) -> list[dict[str, str]]:
    """A CSV file's rows."""
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def by_neurokit(intervals_ms: list[float]) -> dict[str, float]:
    """With Leadline's bands and scales, where NeuroKit2 lets them be set."""
    values = np.array(intervals_ms)
    given = {"RRI": values, "RRI_Time": np.cumsum(values) / 1000}
    tables = [
        neurokit2.hrv_time(given),
        neurokit2.hrv_frequency(given, normalize=False),
        neurokit2.hrv_nonlinear(given),
    ]
    found = {name.removeprefix("HRV_"): float(it[name][0]) for it in tables for name in it}
    found["LFnu"] = 100 * found["LF"] / (found["LF"] + found["HF"])
    found["HFnu"] = 100 - found["LFnu"]
    found["DFA"] = neurokit2.fractal_dfa(values, scale=np.arange(4, 17), overlap=False)[0]
    return found


def main(table: str, intervals: str) -> None:
    """Prints each measure's ratio to NeuroKit2's: its median, lowest and highest."""
    all_intervals = read(intervals)
    ratios: dict[str, list[float]] = {column: [] for column in NAMES}
    for row in read(table):
        if row["intervals_left_out"] != "0" or not row["lf_ms2"]:
            continue
        own = [it for it in all_intervals if it["file"] == row["file"]]
        start_s, end_s = float(row["start_s"]), float(row["end_s"])
        own = [it for it in own if start_s <= float(it["time_s"]) < end_s]
        theirs = by_neurokit([float(it["rr_ms"]) for it in own[-int(row["nn_intervals"]) :]])
        for column, name in NAMES.items():
            if theirs[name] > 0:
                ratios[column].append(float(row[column]) / theirs[name])
    for column, found in ratios.items():
        spread = np.quantile(found, [0.5, 0, 1]).round(3) if found else "none"
        sys.stdout.write(f"{column}: {spread} in {len(found)} windows\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
