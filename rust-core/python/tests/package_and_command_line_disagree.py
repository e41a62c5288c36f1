"""Checks the installed `leadline` package against the command line.

Usage: package_and_command_line_disagree.py PATH_TO_LEADLINE
"""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import leadline
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

ROOT = Path(__file__).resolve().parents[3]
PROGRAM = Path(sys.argv[1]).resolve()
PUBLIC = Path(os.environ.get("LEADLINE_DATA", ROOT.parent / "shared/data")).resolve()


class Package(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_program(self, *arguments: object) -> Any:
        command = [str(word) for word in (PROGRAM, "--json", *arguments)]
        ended = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(ended.returncode, 0, ended.stderr)
        return json.loads(ended.stdout)

    def public(self, name: str) -> Path:
        if not (PUBLIC / name).exists():
            self.assertNotEqual(os.environ.get("CI"), "true", f"{PUBLIC / name} is missing")
            self.skipTest(f"*** SKIPPED: {PUBLIC / name} is missing; set LEADLINE_DATA")
        return PUBLIC / name

    def test_an_ecg_has_the_command_lines_findings(self) -> None:
        path = self.public("mitdb/106.hea")
        recording = leadline.read(path)
        self.assertEqual((recording.rate_hz, recording.unit, recording.signal), (360, "mV", "ecg"))
        found = leadline.analyze(recording.samples, recording.rate_hz)
        self.assertGreater(found["counts"]["V"], 0)
        self.assertTrue(found == self.run_program("analyze", path)["ecg"])

    def test_the_other_signals_have_the_command_lines_findings(self) -> None:
        for signal, name, rate_hz in [
            ("emg", "emg/bursts.csv", 1000),
            ("eeg", "eeg/s001-eyes-closed.csv", 160),
            ("egg", "egg/postprandial.txt", 2),
        ]:
            with self.subTest(signal):
                path = self.public(name)
                recording = leadline.read(path, channel=0, rate_hz=rate_hz)
                found = leadline.analyze(recording.samples, rate_hz, signal, unit=recording.unit)
                flags = ["--signal", signal, "--rate", rate_hz, "--channel", 0]
                expected = self.run_program("analyze", path, *flags)[signal]
                self.assertIsNotNone(found["spectrum"])
                self.assertTrue(found == expected | {"channel": "samples"})

    def test_a_channel_is_read_in_millivolts(self) -> None:
        path = self.public("eeg/s001-eyes-closed.csv")
        recording = leadline.read(path, channel="Oz", rate_hz=160, unit="uV")
        self.assertEqual((recording.channel, recording.unit), ("Oz", "mV"))
        # A column of a table is not contiguous in memory.
        microvolts = np.loadtxt(path, delimiter=",", skiprows=1)[:, 1]
        assert_allclose(recording.samples, microvolts / 1000)
        ours = leadline.analyze(microvolts, 160, "eeg", unit="uV")["band_power"]["alpha"]
        theirs = leadline.analyze(recording.samples, 160, "eeg")["band_power"]["alpha"]
        assert_allclose(ours, theirs, rtol=1e-3)
        with self.assertWarnsRegex(UserWarning, "O1 was taken"):
            leadline.read(path, rate_hz=160)

    def test_a_gap_is_nan_and_no_pause(self) -> None:
        made = self.run_program("demo", "--fast", "--seconds", 60, "--no-card", "--outage", "20:8")
        recording = leadline.read(self.folder / made["recording"])
        self.assertEqual(len(recording.samples), made["samples"])
        missing = np.isnan(recording.samples)
        (gap,) = made["gaps"]
        edges_s = np.flatnonzero(missing)[[0, -1]] / recording.rate_hz
        assert_allclose(edges_s, [gap["start_s"], gap["end_s"]], atol=0.05)

        before = recording.samples.copy()
        found = leadline.analyze(recording.samples, recording.rate_hz)
        self.assertEqual((found["quality"][24], found["episodes"]), ("m", []))
        assert_array_equal(recording.samples, before)
        masked = np.ma.array(np.nan_to_num(recording.samples), mask=missing)
        self.assertTrue(leadline.analyze(masked, recording.rate_hz) == found)

    def test_a_bad_file_raises_pythons_own_exceptions(self) -> None:
        with self.assertRaisesRegex(FileNotFoundError, "absent.edf"):
            leadline.read(self.folder / "absent.edf")
        table = self.folder / "table.csv"
        np.savetxt(table, np.sin(np.arange(1000) / 10), header="ECG", comments="")
        with self.assertRaisesRegex(ValueError, "rate_hz="):
            leadline.read(table)
        with self.assertRaisesRegex(ValueError, "rate is -1"):
            leadline.read(table, rate_hz=-1)
        with self.assertRaisesRegex(ValueError, "no channel Oz"):
            leadline.read(table, rate_hz=250, channel="Oz")
        (self.folder / "cut.edf").write_bytes(b"0       " + b"x" * 300)
        with self.assertRaisesRegex(ValueError, "cut.edf"):
            leadline.read(self.folder / "cut.edf")

    def test_bad_samples_raise_value_error(self) -> None:
        wave = np.sin(np.arange(5000) / 10)
        cases: list[tuple[Any, float, str, str]] = [
            ([], 250, "ecg", "there are none"),
            (wave.reshape(2, -1), 250, "ecg", "one channel"),
            (wave * 1j, 250, "ecg", "complex"),
            ([0, np.inf], 250, "ecg", "infinite"),
            (wave, 0, "ecg", "rate"),
            (wave, np.nan, "emg", "rate"),
            (wave, 5, "ecg", "rate is 5 Hz"),
            (wave, 250, "eog", "ecg, emg, eeg, egg"),
        ]
        for samples, rate_hz, signal, words in cases:
            with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                leadline.analyze(samples, rate_hz, signal)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
