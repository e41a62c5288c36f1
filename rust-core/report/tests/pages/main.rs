//! The PDF, as Poppler reads and prints it.
#![allow(clippy::unwrap_used, reason = "the rig fails as a test does")]

mod paper_is_not_to_scale;
mod result_misleads;
mod text_is_lost_or_leaks;

use std::process::Command;

use leadline_records::{Channel, Description, Error, Source, Symptom};
use leadline_report::{Content, Options, Recording, Trace};
use leadline_signal::ecg::{self, Findings};

/// A square wave of 1 Hz, from its height to nothing.
struct Square(Description, f64);

impl Source for Square {
    fn description(&self) -> &Description {
        &self.0
    }

    fn read(&mut self, _: usize, first: u64, out: &mut [f64]) -> Result<usize, Error> {
        (first..)
            .zip(&mut *out)
            .for_each(|(at, value)| *value = if at % 500 < 250 { self.1 } else { 0.0 });
        Ok(out.len())
    }
}

struct Case {
    description: Description,
    findings: Findings,
    options: Options,
    height: f64,
    millivolts_per_unit: Option<f64>,
}

impl Case {
    /// The findings are of intervals, so that they do not rest on any network. One is a pause.
    fn lasting(seconds: usize) -> Self {
        let mut intervals_ms = vec![1000.0; seconds - 2];
        intervals_ms[seconds / 2] = 3000.0;
        let channel = Channel {
            name: "II".into(),
            unit: None,
            sample_rate_hz: 500.0,
            samples: 500 * seconds as u64,
        };
        let started = "2026-03-01T23:40:00".parse().ok();
        let filter = Some("FIR low-pass 100 Hz".into());
        Self {
            description: Description {
                channels: vec![channel],
                started,
                filter,
                ..Description::default()
            },
            findings: ecg::analyze_intervals(&intervals_ms),
            options: Options::default(),
            height: 1500.0,
            millivolts_per_unit: Some(0.001),
        }
    }

    fn mark(&mut self, time_s: f64, note: &str) {
        let mut symptom = Symptom::default();
        (symptom.time_s, symptom.diary.note) = (time_s, note.to_owned());
        self.description.symptoms.push(symptom);
    }

    /// What one of Poppler's programs prints, where `PDF` stands for the report. It must not complain.
    fn through(&self, command: &str) -> Vec<u8> {
        let source = &mut Square(self.description.clone(), self.height);
        let recording = Recording {
            description: self.description.clone(),
            file_name: "private.edf".into(),
            duration_s: self.findings.duration_s,
            missing_s: 0.0,
            trace: Some(Trace {
                source,
                channel: 0,
                millivolts_per_unit: self.millivolts_per_unit,
            }),
        };
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(
            &file,
            leadline_report::pdf(recording, Content::Ecg(&self.findings), &self.options).unwrap(),
        )
        .unwrap();
        let mut words = command
            .split(' ')
            .map(|word| if word == "PDF" { file.path().to_str().unwrap() } else { word });
        let ran = Command::new(words.next().unwrap())
            .args(words)
            .output()
            .expect("poppler-utils is needed");
        assert!(
            ran.status.success() && ran.stderr.is_empty(),
            "{}",
            String::from_utf8_lossy(&ran.stderr)
        );
        ran.stdout
    }

    fn said_by(&self, command: &str) -> String {
        String::from_utf8(self.through(command)).unwrap()
    }

    fn text(&self) -> String {
        self.said_by("pdftotext -layout PDF -")
    }
}
