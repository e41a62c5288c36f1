//! Reads a table's rows, as every pass over it must.

use std::io;

use super::cell::Separator;
use super::decimal::Short;
use super::layout::{Kind, Layout, Row};
use super::plan::Plan;
use super::text::Lines;

/// A longer row with decimal commas takes the long way.
const MOST_COMMA_ROW_BYTES: usize = 128;

pub(super) struct ReadRow<'a> {
    pub offset: u64,
    pub kind: Row,
    /// It is a row of samples. One without its time has no place.
    pub is_placed: bool,
    /// Empty if the line held only plain numbers.
    pub text: &'a str,
    /// False for a last line that has no line end.
    pub is_ended: bool,
}

pub(super) struct Rows<'a> {
    layout: &'a Layout,
    time_column: Option<usize>,
    /// What parts the cells, if rows of plain numbers may take the short cut.
    plain_mark: Option<u8>,
    /// For each column.
    needs: Vec<Need>,
}

/// What a pass needs of a cell. The short cut may give 0 for a value that is not needed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    Value,
    /// Only whether it holds a number.
    Presence,
    Nothing,
}

impl<'a> Rows<'a> {
    pub(super) fn new(layout: &'a Layout, plan: &Plan) -> Self {
        let plain_mark = match layout.dialect.separator {
            _ if layout.columns.iter().any(|column| column.kind != Kind::Numbers) => None,
            Separator::Mark(b',') if layout.dialect.decimal_comma => None,
            Separator::Mark(mark) => Some(mark),
            Separator::Spaces => Some(b' '),
            Separator::None => Some(0),
            Separator::CommaAndSpace => None,
        };
        let time_column = plan.clock.map(|clock| clock.column);
        Self { layout, time_column, plain_mark, needs: vec![Need::Value; layout.columns.len()] }
    }

    /// For a table in which every line is known to have its time. Times take the longest to parse.
    pub(super) fn without_times(mut self) -> Self {
        if let Some(column) = self.time_column {
            self.needs[column] = Need::Nothing;
        }
        self
    }

    /// For a pass that reads only the clocks.
    pub(super) fn without_samples(mut self, plan: &Plan) -> Self {
        for (column, need) in self.needs.iter_mut().enumerate() {
            if ![self.time_column, plan.witness].contains(&Some(column)) {
                *need = Need::Presence;
            }
        }
        self
    }

    /// Reads the next line into `values`, one for each column, with NaN for what is missing.
    #[inline]
    pub(super) fn next<'l>(
        &self,
        lines: &'l mut Lines,
        values: &mut [f64],
    ) -> io::Result<Option<ReadRow<'l>>> {
        if let Some(offset) = lines.next_if(|bytes| self.read_plain(bytes, values)) {
            let kind = Row::Sound;
            return Ok(Some(ReadRow { offset, kind, is_placed: true, text: "", is_ended: true }));
        }
        let Some(line) = lines.next()? else { return Ok(None) };
        let mut kind = self.layout.read_row(line.text, values);
        let is_timeless = self.is_timeless(values);
        if kind == Row::Sound && is_timeless && values.iter().any(|value| !value.is_nan()) {
            kind = Row::Unreadable;
        }
        let is_placed = kind != Row::Aside && !is_timeless;
        let (offset, text, is_ended) = (line.offset, line.text, line.is_ended);
        Ok(Some(ReadRow { offset, kind, is_placed, text, is_ended }))
    }

    fn is_timeless(&self, values: &[f64]) -> bool {
        self.time_column.is_some_and(|column| values[column].is_nan())
    }

    /// A short cut for the usual row, straight from the file's bytes. It gives the row's length.
    #[inline]
    fn read_plain(&self, bytes: &[u8], values: &mut [f64]) -> Option<usize> {
        let mark = self.plain_mark?;
        let length = if self.layout.dialect.decimal_comma {
            plain_numbers(&with_points(bytes)?, mark, &self.needs, values)?
        } else {
            plain_numbers(bytes, mark, &self.needs, values)?
        };
        (!self.is_timeless(values)).then_some(length)
    }
}

/// The first line and its end, with points for its commas. `None` if it has points of its own.
fn with_points(bytes: &[u8]) -> Option<[u8; MOST_COMMA_ROW_BYTES]> {
    let mut line = [0; MOST_COMMA_ROW_BYTES];
    for (copy, &byte) in line.iter_mut().zip(bytes) {
        *copy = if byte == b',' { b'.' } else { byte };
        match byte {
            b'.' => return None,
            b'\r' | b'\n' => return Some(line),
            _ => {}
        }
    }
    None
}

/// The first cell must hold a number. Later ones may be empty, unless only spaces part them.
#[inline(always)]
fn plain_numbers(bytes: &[u8], mark: u8, needs: &[Need], values: &mut [f64]) -> Option<usize> {
    let mut rest = bytes;
    for (column, (value, &need)) in values.iter_mut().zip(needs).enumerate() {
        if column > 0 {
            match rest {
                [byte, after @ ..] if *byte == mark => rest = after,
                [b'\r' | b'\n', ..] => {}
                _ => return None,
            }
        }
        while let [b' ', after @ ..] = rest {
            rest = after;
        }
        if need == Need::Nothing {
            *value = 0.0;
            rest = &rest[rest.iter().position(|&byte| byte == mark || byte < b' ')?..];
            continue;
        }
        let next = *rest.first()?;
        if column > 0 && mark != b' ' && (next == mark || next == b'\r' || next == b'\n') {
            *value = f64::NAN;
            continue;
        }
        if let Some(short) = Short::leading(rest) {
            *value = if need == Need::Value { short.value() } else { 0.0 };
            rest = &rest[short.len()..];
            continue;
        }
        let (number, length) = fast_float2::parse_partial::<f64, _>(rest).ok()?;
        *value = Some(number).filter(|number| number.is_finite())?;
        rest = &rest[length..];
    }
    Some(bytes.len() - rest.strip_prefix(&[mark]).unwrap_or(rest).len())
}
