//! Exports with a whole recording in one cell, and one recording to a row, as Withings writes them.

use std::io::Read;
use std::path::Path;

use crate::Error;
use crate::content::{Content, Scratch, check_packing};
use crate::table::TableText;
use crate::table::cell::Separator;
use crate::table::layout::MOST_COLUMNS;
use crate::table::start::date_time;
use crate::table::stated_rate::leading_number;
use crate::table::text::Text;

const LEAST_SAMPLES: usize = 100;
/// The recordings are held in memory while they are set side by side.
const MOST_BYTES: u64 = 64 << 20;

pub(super) struct Shape {
    separator: Separator,
    headings: Vec<String>,
    /// The column that holds the samples.
    samples: usize,
}

fn samples(cell: &str) -> impl Iterator<Item = &str> {
    cell.split([',', ';', ' ', '[', ']', '"']).filter(|sample| !sample.is_empty())
}

fn is_recording(cell: &str) -> bool {
    let numbers = samples(cell).take(LEAST_SAMPLES).filter(|it| it.parse::<f64>().is_ok());
    numbers.count() == LEAST_SAMPLES
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\r', '\n']).filter(|line| !line.trim().is_empty())
}

impl Shape {
    pub(super) fn of(opening: &str) -> Option<Self> {
        let lines: Vec<&str> = lines(opening).take(16).collect();
        lines.windows(2).find_map(|pair| {
            b"\t;,".map(Separator::Mark).into_iter().find_map(|separator| {
                let headings: Vec<_> = separator.split(pair[0]).map(str::to_lowercase).collect();
                let samples = separator.split(pair[1]).position(is_recording)?;
                // A wide table's row is one long cell too, if it is cut at the wrong separator.
                let is_row = (2..=headings.len()).contains(&separator.split(pair[1]).count());
                let heading = headings.get(samples).filter(|_| is_row)?;
                heading.starts_with(char::is_alphabetic).then_some(Self {
                    separator,
                    headings,
                    samples,
                })
            })
        })
    }

    /// Each recording becomes a column.
    pub(super) fn rewrite(
        self,
        path: &Path,
        content: Content,
        text: Text,
    ) -> Result<TableText, Error> {
        if content.length(path)? > MOST_BYTES {
            let cause =
                "it has its recordings in single cells, and is over the limit of 64 MiB for that";
            return Err(Error::unsupported(path, cause, "Keep only the rows that you need"));
        }
        let mut bytes = Vec::new();
        (&content.file).read_to_end(&mut bytes).map_err(|cause| Error::io(path, cause))?;
        let whole = text.decode(&bytes);
        let rows = lines(&whole).map(|line| self.separator.split(line).collect::<Vec<_>>());
        let rows = rows.filter(|row| row.get(self.samples).is_some_and(|cell| is_recording(cell)));
        let mut rows: Vec<_> = rows.collect();

        let names_rate =
            |it: &String| it.contains("frequency") || it.contains("sampl") && it.contains("rate");
        let rate_column = self.headings.iter().position(names_rate);
        let rate_hz = |row: &[&str]| leading_number(row.get(rate_column?)?);
        let (all, first_rate_hz) = (rows.len(), rows.first().and_then(|row| rate_hz(row)));
        rows.retain(|row| rate_hz(row) == first_rate_hz);
        rows.truncate(MOST_COLUMNS);
        let mut warnings = Vec::new();
        if rows.len() < all {
            warnings.push(format!(
                "{} of its {all} recordings were left out: they have another rate than the first, or are past the limit of 1,024",
                all - rows.len()
            ));
        }

        let starts: Vec<_> =
            rows.iter().map(|row| row.iter().find_map(|it| date_time(it))).collect();
        let is_withings = self.headings.iter().any(|heading| heading == "wearposition");
        let (name, unit) = if is_withings { ("ECG", " (µV)") } else { ("signal", "") };
        let headings = starts.iter().enumerate().map(|(at, started)| match started {
            _ if rows.len() == 1 => format!("{name}{unit}"),
            Some(started) => format!("{name} {}{unit}", started.strftime("%F %H.%M.%S")),
            None => format!("{name} {at}{unit}"),
        });
        if let [Some(first), _, ..] = starts[..] {
            warnings.push(format!(
                "it holds {} recordings, each of which is a channel. The first is of {}",
                rows.len(),
                first.strftime("%F %T")
            ));
        }
        let mut table = Scratch::new(path)?;
        if let Some(rate_hz) = first_rate_hz {
            table.write(format!("Sample rate: {rate_hz} Hz\n"))?;
        }
        table.write(headings.collect::<Vec<_>>().join("\t") + "\n")?;
        let mut columns: Vec<_> =
            rows.iter().map(|row| samples(row[self.samples]).fuse()).collect();
        loop {
            let cells: Vec<&str> =
                columns.iter_mut().map(|it| it.next().unwrap_or_default()).collect();
            let line = cells.join("\t");
            if line.trim_end().is_empty() {
                break;
            }
            table.write(line + "\n")?;
            check_packing(path, bytes.len() as u64, table.written())?;
        }
        Ok(TableText { starts, ..TableText::rewritten(path, table, warnings)? })
    }
}
