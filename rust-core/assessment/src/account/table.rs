//! A table of measures, to be read or to be saved as CSV.

use leadline_records::text_cell;

use super::level;

/// A table with more rows than this would be too wide with a column for each.
const MOST_TURNED_ROWS: usize = 3;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Cell {
    Text(String),
    Count(usize),
    Number(Option<f64>),
    YesOrNo(Option<bool>),
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Some(number).into()
    }
}

impl From<Option<f64>> for Cell {
    fn from(number: Option<f64>) -> Self {
        Self::Number(number.filter(|it| it.is_finite()))
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Column {
    /// Its name in a CSV file, which is the same in every language.
    key: String,
    /// `None` if only the file has it.
    heading: Option<String>,
}

impl Column {
    pub(super) fn shown(key: impl Into<String>, heading: impl Into<String>) -> Self {
        Self { key: key.into(), heading: Some(heading.into()) }
    }

    pub(super) fn saved(key: impl Into<String>) -> Self {
        Self { key: key.into(), heading: None }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Table {
    /// For its file.
    pub name: &'static str,
    pub title: String,
    pub(super) columns: Vec<Column>,
    pub(super) rows: Vec<Vec<Cell>>,
    /// Whether its rows are few things to compare, which read best side by side.
    pub(super) compares: bool,
}

impl Table {
    pub(super) fn new(
        name: &'static str,
        title: &str,
        columns: Vec<Column>,
        rows: Vec<Vec<Cell>>,
    ) -> Self {
        Self { name, title: title.to_owned(), columns, rows, compares: false }
    }

    /// Row by row as it is read, the headings first.
    pub fn cells(&self) -> Vec<Vec<String>> {
        let column = |(at, column): (usize, &Column)| {
            let cells = self.rows.iter().map(|row| row[at].shown());
            Some([column.heading.clone()?].into_iter().chain(cells).collect())
        };
        let columns: Vec<Vec<String>> =
            self.columns.iter().enumerate().filter_map(column).collect();
        if self.compares && self.rows.len() <= MOST_TURNED_ROWS {
            return columns;
        }
        let row = |at: usize| columns.iter().map(|column| column[at].clone()).collect();
        (0..=self.rows.len()).map(row).collect()
    }

    /// What cannot be told is left empty.
    pub fn csv(&self) -> String {
        let keys = self.columns.iter().map(|column| column.key.clone()).collect();
        let rows = self.rows.iter().map(|row| row.iter().map(Cell::saved).collect());
        let line = |cells: Vec<String>| cells.join(",") + "\r\n";
        // Excel takes a file without the mark for the local code page.
        ["\u{feff}".to_owned(), line(keys)].into_iter().chain(rows.map(line)).collect()
    }
}

impl Cell {
    fn shown(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Count(count) => count.to_string(),
            Self::Number(Some(number)) => level(*number),
            Self::YesOrNo(Some(true)) => "✓".to_owned(),
            Self::YesOrNo(Some(false)) => String::new(),
            Self::Number(None) | Self::YesOrNo(None) => "–".to_owned(),
        }
    }

    fn saved(&self) -> String {
        match self {
            Self::Text(text) => text_cell(text),
            Self::Count(count) => count.to_string(),
            Self::Number(Some(number)) => (*number as f32).to_string(),
            Self::YesOrNo(Some(answer)) => answer.to_string(),
            Self::Number(None) | Self::YesOrNo(None) => String::new(),
        }
    }
}
