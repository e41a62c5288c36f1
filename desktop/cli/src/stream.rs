//! `--stream`: what is being recorded, as lines of JSON on standard output.

use std::io::{self, Write, stderr, stdout};
use std::time::Duration;

use anyhow::{Result, anyhow};
use leadline_monitor::{Feed, Live, Options, match_all};
use serde_json::{Value, json};

use crate::files::rounded;
use crate::following::is_interrupted;

const LOOK_FOR_CTRL_C_EVERY: Duration = Duration::from_millis(20);

/// Runs `record`, and with `is_wanted` streams the session that it starts from `options`.
pub(crate) fn during(
    is_wanted: bool,
    mut options: Options,
    record: impl FnOnce(Options) -> Result<()>,
) -> Result<()> {
    if !is_wanted {
        return record(options);
    }
    let feed = options.feed();
    let writer = std::thread::Builder::new().spawn(|| write_lines(feed))?;
    let recorded = record(options);
    // The recording is safe by now. A slow reader gets the rest, unless the user has had enough.
    while !writer.is_finished() {
        if is_interrupted() {
            return recorded;
        }
        std::thread::sleep(LOOK_FOR_CTRL_C_EVERY);
    }
    recorded?;
    match writer.join() {
        Ok(Ok(())) => Ok(()),
        Ok(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Ok(Err(error)) => Err(anyhow!(
            "the stream could not be written: {error}. Take the rest from the recording, with `leadline convert`."
        )),
        Err(_) => Err(leadline_monitor::Error::Internal { what: "the stream" }.into()),
    }
}

fn write_lines(feed: Feed) -> io::Result<()> {
    for live in feed {
        // Standard output is flushed at the end of each line.
        if let Err(error) = stdout().write_all(format!("{}\n", line(live)).as_bytes()) {
            let _ =
                writeln!(stderr(), "note: the stream has stopped ({error}), but not the recording");
            return Err(error);
        }
    }
    Ok(())
}

fn line(live: Live) -> Value {
    match_all!(live, Live {
        Live::Samples { sample, time_s, rate_hz, unit, values } => json!({
            "type": "samples",
            "sample": sample,
            "time_s": rounded(time_s),
            "rate_hz": rounded(rate_hz),
            "unit": unit,
            "values": values.into_iter().map(rounded).collect::<Value>(),
        }),
        Live::Beat { sample, time_s, interval_ms } => json!({
            "type": "beat",
            "sample": sample,
            "time_s": rounded(time_s),
            "interval_ms": interval_ms.map(rounded),
        }),
        Live::Gap { start_s, end_s } => json!({
            "type": "gap",
            "start_s": rounded(start_s),
            "end_s": rounded(end_s),
        }),
    })
}
