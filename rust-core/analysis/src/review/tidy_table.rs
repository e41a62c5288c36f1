//! A CSV table with one row for each observation and one column for each measure.

use leadline_records::text_cell;

/// The cells of one row, each under its column's name.
#[derive(Debug, Clone, Default)]
#[doc(hidden)]
pub struct Row(Vec<(String, String)>);

impl Row {
    /// A spreadsheet will show it as the text that it is.
    pub fn text(&mut self, column: &str, text: &str) {
        self.0.push((column.to_owned(), text_cell(text)));
    }

    /// What could not be measured is left empty.
    pub(super) fn number(&mut self, column: &str, number: impl Into<Option<f64>>) {
        let known = number.into().filter(|number| number.is_finite());
        self.0
            .push((column.to_owned(), known.map(|it| (it as f32).to_string()).unwrap_or_default()));
    }

    /// To the millisecond, which an `f32` would lose within hours.
    pub(super) fn time(&mut self, column: &str, time_s: f64) {
        self.0.push((column.to_owned(), format!("{time_s:.3}")));
    }

    pub(super) fn count(&mut self, column: &str, count: usize) {
        self.0.push((column.to_owned(), count.to_string()));
    }
}

/// It has every column that any of its rows has, in the order in which they came.
#[derive(Debug, Default)]
#[doc(hidden)]
pub struct TidyTable {
    columns: Vec<String>,
    /// Each with the number of columns that there then were.
    lines: Vec<(String, usize)>,
}

impl TidyTable {
    pub fn add(&mut self, row: Row) {
        let mut cells = vec![String::new(); self.columns.len()];
        for (column, cell) in row.0 {
            match self.columns.iter().position(|known| *known == column) {
                Some(at) => cells[at] = cell,
                None => {
                    self.columns.push(column);
                    cells.push(cell);
                }
            }
        }
        self.lines.push((cells.join(","), cells.len()));
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    pub fn csv(&self) -> String {
        let line = |(cells, count): &(String, usize)| {
            format!("{cells}{}\n", ",".repeat(self.columns.len() - count))
        };
        [self.columns.join(",") + "\n"].into_iter().chain(self.lines.iter().map(line)).collect()
    }
}
