//! Writes a table of samples, and one of events.

use std::fmt::Write;

use super::{Draft, Job};
use crate::{Channel, Error, Event, Setting, Source};

const BLOCK_SAMPLES: usize = 4096;
/// Samples closer than half the last printed digit share a row.
const SAME_TIME_S: f64 = 0.5e-6;

/// One header row, then `time_s` and a column a channel in its physical unit.
///
/// A column is headed `name (unit) [filter]`, as far as those are known. A cell is empty in a gap,
/// and between the samples of a channel that is slower than another.
pub(super) fn write(job: &mut Job) -> Result<Vec<Draft>, Error> {
    let mut table = job.draft(job.path)?;
    let events = job.options.events_table.then(|| events(job)).transpose()?;
    if events.is_none() && !job.description.events.is_empty() {
        let warning =
            "a table has no room for its symptoms and annotations; a second table can list them";
        job.warnings.push(warning.to_owned());
        job.settings.push(Setting::EventsTable);
    }
    let Job { source, description, .. } = job;
    let headings = description.channels.iter().map(|it| heading(it, description.filter.as_deref()));
    table.write(format!("time_s,{}\n", headings.collect::<Vec<_>>().join(",")))?;

    let mut columns = (0..description.channels.len())
        .map(|channel| Column::new(*source, channel))
        .collect::<Result<Vec<_>, _>>()?;
    let mut row = String::new();
    while let Some(row_s) = columns.iter().filter_map(|c| c.next_s).reduce(f64::min) {
        row.clear();
        let _ = write!(row, "{row_s:.6}");
        for column in &mut columns {
            row.push(',');
            if let Some(value) = column.take_at(*source, row_s)? {
                let _ = write!(row, "{value}");
            }
        }
        row.push('\n');
        table.write(&row)?;
    }
    Ok(events.into_iter().chain([table]).collect())
}

fn events(job: &mut Job) -> Result<Draft, Error> {
    let mut table = job.draft(&job.path.with_extension("events.csv"))?;
    let gaps = crate::gaps(job.source, 0)?
        .into_iter()
        .map(|it| ((it.start_s, it.end_s), "gap", String::new()));
    let events = job.description.events.iter().map(|event| match event {
        Event::Beat { class, .. } => (event.span_s(), "beat", class.to_string()),
        Event::Episode { name, .. } => (event.span_s(), "episode", name.clone()),
        Event::Note { text, .. } => (event.span_s(), "note", text.clone()),
    });
    let mut rows: Vec<_> = gaps.chain(events).collect();
    rows.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
    // Without a byte-order mark, Excel garbles any note that is not in ASCII.
    let mark = if rows.iter().all(|row| row.2.is_ascii()) { "" } else { "\u{feff}" };
    table.write(format!("{mark}start_s,end_s,kind,text\n"))?;
    for ((start_s, end_s), kind, text) in rows {
        table.write(format!("{start_s:.6},{end_s:.6},{kind},{}\n", text_cell(&text)))?;
    }
    Ok(table)
}

fn heading(channel: &Channel, filter: Option<&str>) -> String {
    let unit = channel.unit.as_ref().map(|unit| format!(" ({unit})")).unwrap_or_default();
    let filter = filter.map(|filter| format!(" [{filter}]")).unwrap_or_default();
    text_cell(&format!("{}{unit}{filter}", channel.name))
}

/// A cell that a spreadsheet shows as the text that it is.
#[doc(hidden)]
pub fn text_cell(text: &str) -> String {
    // Where the list separator is a semicolon, a spreadsheet would start a new cell at one.
    let text = text.replace(char::is_control, " ").replace(';', ",");
    let reads_as_formula = text.trim().starts_with(['=', '+', '-', '@']);
    let text = format!("{}{}", if reads_as_formula { "'" } else { "" }, text.trim());
    if text.contains([',', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

/// One channel's place in the table.
struct Column {
    channel: usize,
    block: Vec<f64>,
    block_start: u64,
    used: usize,
    /// The time of the next sample to write; `None` at the channel's end.
    next_s: Option<f64>,
}

impl Column {
    fn new(source: &mut dyn Source, channel: usize) -> Result<Self, Error> {
        let mut column = Self { channel, block: Vec::new(), block_start: 0, used: 0, next_s: None };
        column.look_ahead(source)?;
        Ok(column)
    }

    fn take_at(&mut self, source: &mut dyn Source, row_s: f64) -> Result<Option<f64>, Error> {
        if self.next_s.is_none_or(|next_s| next_s > row_s + SAME_TIME_S) {
            return Ok(None);
        }
        let value = self.block[self.used];
        self.used += 1;
        self.look_ahead(source)?;
        Ok(value.is_finite().then_some(value))
    }

    fn look_ahead(&mut self, source: &mut dyn Source) -> Result<(), Error> {
        let next = self.block_start + self.used as u64;
        if self.used == self.block.len() {
            self.block.resize(BLOCK_SAMPLES, 0.0);
            let count = source.read(self.channel, next, &mut self.block)?;
            self.block.truncate(count);
            (self.block_start, self.used) = (next, 0);
        }
        self.next_s = (!self.block.is_empty()).then(|| source.time_s(self.channel, next as f64));
        Ok(())
    }
}
