//! Arrays that hold times or intervals are written out as a table, whose reader knows about those.

use std::fmt::Write;

use super::Arrays;
use crate::Error;
use crate::content::Scratch;
use crate::table::{TableText, names_intervals, names_time};

const BLOCK_ROWS: usize = 1024;

impl Arrays {
    /// Whether it is named as intervals, or its first column or one that is named so rises as times do.
    pub(crate) fn is_table(&mut self) -> Result<bool, Error> {
        match &self.tracks[..] {
            _ if !self.may_be_table => return Ok(false),
            [only] => return Ok(names_intervals(&only.name)),
            _ => {}
        }
        for track in 0..self.tracks.len() {
            if track > 0 && !names_time(&self.tracks[track].name) {
                continue;
            }
            let mut values = vec![0.0; self.tracks[track].samples.min(BLOCK_ROWS as u64) as usize];
            self.read_track(track, 0, &mut values)?;
            let rises = values.windows(2).filter(|pair| pair[1] > pair[0]).count();
            if values.len() > 3 && values.is_sorted() && rises * 5 >= values.len() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(crate) fn into_text(mut self: Box<Self>) -> Result<TableText, Error> {
        let mut table = Scratch::new(&self.path)?;
        if let Some(rate_hz) = self.rate_hz {
            table.write(format!("Sample rate: {rate_hz} Hz\n"))?;
        }
        let headings = self.tracks.iter().map(|track| {
            let unit = track.unit.as_ref().map(|unit| format!(" ({unit})")).unwrap_or_default();
            format!("{}{unit}", track.name).replace(char::is_control, " ")
        });
        table.write(headings.collect::<Vec<_>>().join("\t") + "\n")?;

        let rows = self.tracks.iter().map(|track| track.samples).min().unwrap_or(0);
        let mut columns = vec![Vec::new(); self.tracks.len()];
        let mut line = String::new();
        for first in (0..rows).step_by(BLOCK_ROWS) {
            let count = (rows - first).min(BLOCK_ROWS as u64) as usize;
            for (track, column) in columns.iter_mut().enumerate() {
                column.resize(count, 0.0);
                self.read_track(track, first, column)?;
            }
            for row in 0..count {
                line.clear();
                for column in &columns {
                    let _ = write!(line, "{:?}\t", column[row]);
                }
                line.pop();
                line.push('\n');
                table.write(&line)?;
            }
        }
        TableText::rewritten(&self.path, table, self.description.warnings)
    }
}
