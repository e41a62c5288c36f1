"""Plots one column of a study's table over time, with a line for each file.

Usage: plot_study.py TABLE.csv COLUMN OUT.png. It needs `pip install matplotlib`.
"""

import csv
import sys
from pathlib import Path

from matplotlib.figure import Figure


def main(table: Path, column: str, out: Path) -> None:
    """Each window is a point at its middle. One with no value is left out."""
    with table.open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row.get(column)]
    if not rows:
        sys.exit(f"{table} has no values of {column}. Name one of its columns.")
    figure = Figure(figsize=(7, 3.5), layout="constrained")
    axes = figure.subplots()
    for name in dict.fromkeys(row["file"] for row in rows):
        own = [row for row in rows if row["file"] == name]
        minutes = [(float(row["start_s"]) + float(row["end_s"])) / 120 for row in own]
        axes.plot(minutes, [float(row[column]) for row in own], marker="o", label=name)
    axes.set(xlabel="Minutes from the start", ylabel=column)
    axes.legend(fontsize="small")
    figure.savefig(out)


if __name__ == "__main__":
    match sys.argv[1:]:
        case [table, column, out]:
            main(Path(table), column, Path(out))
        case _:
            sys.exit(__doc__)
