//! A recording's measures as rows of a study's table. `docs/studies.md` lists the columns.

use leadline_records::Event;
use leadline_records::recording::{LogEntry, LogKind, Marker};
use leadline_signal::ecg::{self, Class, Span};

use super::{Document, Row};
use crate::{Analysis, Error, Info, Input, Measured, Measurements, measured};

const MOST_WINDOWS: f64 = 100_000.0;

/// What gets a row.
#[derive(Debug, Clone, Copy, PartialEq)]
#[doc(hidden)]
pub enum Windows {
    Whole,
    /// Each so many seconds. The last may be shorter.
    Every(f64),
    /// The time that each marker holds for.
    Marked,
}

impl Document {
    /// One for each window of the document's `analysis`. Each begins as `first` does.
    #[doc(hidden)]
    pub fn measure_rows(
        &self,
        analysis: &Analysis,
        windows: Windows,
        first: &Row,
    ) -> Result<Vec<Row>, Error> {
        let mut rows = Vec::new();
        for Marker { name, start_s, end_s } in self.windows(&analysis.info, windows)? {
            let mut row = self.begin_row(first);
            row.text("signal", &analysis.info.signal.abbreviation().to_lowercase());
            if windows == Windows::Marked {
                row.text("marker", &name);
            }
            row.time("start_s", start_s);
            row.time("end_s", end_s);
            let input = Input { stretch_s: Some(start_s..end_s), ..self.input().clone() };
            match (&analysis.ecg, &analysis.measured, self.opened()?) {
                (Some(findings), ..) => heart(&mut row, findings, Span { start_s, end_s }),
                (_, Some(whole), _) if windows == Windows::Whole => other(&mut row, whole),
                (_, _, Some(mut opened)) => {
                    // The squeeze lies in one window at most.
                    let input = Input { squeeze_s: None, ..input };
                    measured::measure(&input, &mut opened, &mut |_| true)?
                        .iter()
                        .for_each(|it| other(&mut row, it));
                }
                _ => {}
            }
            rows.push(row);
        }
        Ok(rows)
    }

    /// Gives `add` one row for each true interval between two of an ECG's beats.
    #[doc(hidden)]
    pub fn interval_rows(
        &self,
        findings: &ecg::Findings,
        first: &Row,
        mut add: impl FnMut(Row),
    ) -> Result<(), Error> {
        let first = self.begin_row(first);
        for (beat, seconds, is_normal) in findings.intervals() {
            let mut row = first.clone();
            row.time("time_s", beat.time_s);
            row.number("rr_ms", 1000.0 * seconds);
            row.text("class", &beat.class.letter().to_string());
            row.count("is_nn", is_normal.into());
            add(row);
        }
        Ok(())
    }

    fn begin_row(&self, first: &Row) -> Row {
        let mut row = first.clone();
        row.text("channel", &self.distinct_channel_name());
        row
    }

    fn windows(&self, info: &Info, windows: Windows) -> Result<Vec<Marker>, Error> {
        let (path, all) = (&self.input().path, self.input().stretch_of(info.duration_s)?);
        let unnamed = |start_s: f64, end_s: f64| Marker { name: String::new(), start_s, end_s };
        let mut found = match windows {
            Windows::Whole => vec![unnamed(all.start, all.end)],
            Windows::Every(seconds) => {
                // A last sliver that only rounding has left is no window.
                let count = ((all.end - all.start) / seconds - 0.001).ceil().max(1.0);
                if count > MOST_WINDOWS {
                    let cause = format!("it would have over {MOST_WINDOWS} windows");
                    return Err(Error::unsuitable(path, cause, "Make them longer"));
                }
                let starts_s = (0..count as u32).map(|at| all.start + f64::from(at) * seconds);
                starts_s.map(|start_s| unnamed(start_s, start_s + seconds)).collect()
            }
            Windows::Marked => markers(info),
        };
        for window in &mut found {
            (window.start_s, window.end_s) =
                (window.start_s.max(all.start), window.end_s.min(all.end));
        }
        found.retain(|window| window.end_s > window.start_s);
        if found.is_empty() {
            let cure = "Give a file with markers, notes or a column of markers, or choose windows of a fixed length";
            return Err(Error::unsuitable(path, "no markers were found in it", cure));
        }
        Ok(found)
    }
}

/// A recording's own, and another format's notes.
fn markers(info: &Info) -> Vec<Marker> {
    let mut journal = info.journal.clone();
    for event in &info.description.events {
        if let Event::Note { text, start_s, end_s } = event {
            let mut entry = LogEntry::new(LogKind::Marker, *start_s);
            entry.length_s = (end_s > start_s).then_some(end_s - start_s);
            entry.text.clone_from(text);
            journal.log.push(entry);
        }
    }
    journal.log.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
    journal.markers(info.duration_s)
}

fn heart(row: &mut Row, findings: &ecg::Findings, span: Span) {
    // The last beat of a list of intervals lies on its very end.
    let span = if span.end_s < findings.duration_s {
        span
    } else {
        Span { end_s: span.end_s.next_up(), ..span }
    };
    let (tally, variability) = (findings.tally(span), findings.variability(span));
    let (rates, hrv) = (tally.rates, variability.hrv);
    row.time("readable_s", tally.readable_s);
    row.count("beats", tally.beats);
    row.count("v_beats", tally.of(Class::V));
    row.count("s_beats", tally.of(Class::S));
    row.number("mean_bpm", rates.map(|it| it.mean_bpm));
    row.number("min_bpm", rates.map(|it| it.min.bpm));
    row.number("max_bpm", rates.map(|it| it.max.bpm));
    row.number("af_percent", tally.af_burden_percent());
    row.count("nn_intervals", hrv.intervals);
    row.count("intervals_left_out", variability.left_out);
    for (column, value) in hrv.named() {
        row.number(column, value);
    }
    row.number("dfa_alpha1", variability.dfa_alpha1);
    row.number("sample_entropy", variability.sample_entropy);
}

fn other(row: &mut Row, measured: &Measured) {
    row.text("unit", measured.unit.as_deref().unwrap_or_default());
    match &measured.findings {
        Measurements::Emg(found) => {
            row.number("rms", found.rms);
            row.number("rest_rms", found.rest_rms);
            row.number("bursts", found.rest_rms.map(|_| found.bursts.len() as f64));
            row.number("median_hz", found.median_hz);
            row.number("mean_hz", found.mean_hz);
            row.number("fatigue_hz_per_minute", found.fatigue.map(|it| it.hz_per_minute));
        }
        Measurements::Eeg(found) => {
            let power = found.measures.as_ref().map(|it| it.band_power);
            row.time("readable_s", found.clean_s);
            for (at, band) in ["delta", "theta", "alpha", "beta"].into_iter().enumerate() {
                row.number(&format!("{band}_power"), power.map(|it| it.in_order()[at]));
                row.number(&format!("{band}_share"), power.map(|it| it.shares()[at]));
            }
            row.number("peak_alpha_hz", found.measures.as_ref().and_then(|it| it.peak_alpha_hz));
            row.number("attention", power.and_then(|it| it.attention()));
        }
        Measurements::Egg(found) => {
            row.time("readable_s", found.readable_s);
            row.number("dominant_cpm", found.dominant_cpm);
            row.number("dominant_rms", found.dominant_rms);
            row.number("bradygastria_share", found.shares.map(|it| it.bradygastria));
            row.number("normal_share", found.shares.map(|it| it.normal));
            row.number("tachygastria_share", found.shares.map(|it| it.tachygastria));
        }
    }
}
