"""Compares the processor time of `leadline analyze` on one day of ECG as CSV and as EDF.

Arguments: the leadline program, the mitdb folder, and a folder for scratch files.
"""

import resource
import subprocess
import sys
from pathlib import Path

from real_days import analysis_cost, write_days

RUNS = 5


def children_s() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def processor_s(program: str, path: Path) -> float:
    before = children_s()
    analysis_cost(program, path)
    return children_s() - before


def main() -> None:
    program, mitdb, scratch = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    day = write_days(mitdb, scratch, 1)
    csv, edf = day.with_suffix(".csv"), day.with_suffix(".edf")
    for copy in (csv, edf):
        flags = ["--channel", "0", "--no-findings", "--force"]
        subprocess.run([program, "convert", day, copy, *flags], capture_output=True, check=True)
    runs = [(processor_s(program, csv), processor_s(program, edf)) for _ in range(RUNS)]
    csv_s, edf_s = min(run[0] for run in runs), min(run[1] for run in runs)
    megabytes = csv.stat().st_size / 1e6
    print(f"A day's CSV of {megabytes:.0f} MB: {csv_s / edf_s:.2f} times its EDF's {edf_s:.2f} s")
    csv.unlink()


if __name__ == "__main__":
    main()
