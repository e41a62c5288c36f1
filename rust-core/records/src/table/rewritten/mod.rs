//! Files that hold a table in another shape. Each is written out as a plain one, and read as that.

mod labelled;
mod one_cell;
mod several_intervals;
mod workbook;

use std::path::Path;

use jiff::civil::DateTime;
pub(crate) use workbook::{is_zip, workbook};

use super::text::{Lines, Text};
use crate::Error;
use crate::content::{Content, Scratch};
use crate::foreign::unknown_format;

/// A plain table's lines, and what was learnt on the way to them.
pub(crate) struct TableText {
    pub(super) lines: Lines,
    pub(super) warnings: Vec<String>,
    /// For each column, if they are recordings of their own.
    pub(super) starts: Vec<Option<DateTime>>,
}

impl TableText {
    /// `None` if the file is no text.
    pub(crate) fn new(path: &Path, content: Content) -> Result<Option<Self>, Error> {
        let Some(text) = Text::detect(&content.opening) else { return Ok(None) };
        let opening = text.decode(&content.opening).into_owned();
        if let Some(shape) = one_cell::Shape::of(&opening) {
            return shape.rewrite(path, content, text).map(Some);
        }
        let table = Self::as_it_is(path, content, text)?;
        if let Some(shape) = several_intervals::Shape::of(&opening) {
            return shape.rewrite(path, table.lines).map(Some);
        }
        match labelled::labels(&opening) {
            Some(labels) => labelled::rewrite(path, table.lines, &labels).map(Some),
            None => Ok(Some(table)),
        }
    }

    pub(crate) fn rewritten(
        path: &Path,
        table: Scratch,
        warnings: Vec<String>,
    ) -> Result<Self, Error> {
        let content = table.finish()?;
        if content.opening.trim_ascii().is_empty() {
            return Err(Error::unsupported(path, "it has no rows", "Give a table with some"));
        }
        let text = Text::detect(&content.opening).ok_or_else(|| unknown_format(path))?;
        Ok(Self { warnings, ..Self::as_it_is(path, content, text)? })
    }

    fn as_it_is(path: &Path, content: Content, text: Text) -> Result<Self, Error> {
        let lines = Lines::new(content.file, text).map_err(|cause| Error::io(path, cause))?;
        Ok(Self { lines, warnings: Vec::new(), starts: Vec::new() })
    }
}
