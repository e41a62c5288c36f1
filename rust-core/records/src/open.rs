//! Tells a file's format from its content.

use std::path::Path;

use crate::arrays::{self, Arrays};
use crate::content::Content;
use crate::recording::{self, Recording};
use crate::table::{Intervals, Table, TableText, rewritten};
use crate::{Error, Setting, Source, edf, foreign, wfdb};

/// Opens a file of any format that Leadline reads, whatever its name ends in.
pub fn open(path: impl AsRef<Path>) -> Result<Box<dyn Source>, Error> {
    open_at_rate(path, None)
}

/// As [`open`], but a table's rows are taken to come at `rate_hz`, whatever it says or fails to say.
/// So are the samples of an array that states no rate.
pub fn open_at_rate(
    path: impl AsRef<Path>,
    rate_hz: Option<f64>,
) -> Result<Box<dyn Source>, Error> {
    let path = path.as_ref();
    let content = Content::open(path)?;
    if recording::is_recording(&content.opening) {
        return Ok(Box::new(Recording::of_file(path, content.file)?));
    }
    if edf::is_edf(&content.opening) {
        return Ok(Box::new(edf::Edf::open(path, content.file)?));
    }
    if wfdb::is_header(&content.opening) {
        return wfdb::open(path);
    }
    // Only the header has the rate and the gain of the samples that WFDB keeps in a MATLAB file.
    if arrays::is_matlab(&content.opening)
        && let Some(header) = wfdb::header_naming(path)
    {
        return wfdb::open(&header);
    }
    match columns(path, content)?.ok_or_else(|| foreign::unknown_format(path))? {
        Columns::Text(text) => Ok(Box::new(Table::open(path, text, rate_hz)?)),
        Columns::Arrays(mut arrays) => match arrays.is_table()? {
            true => Ok(Box::new(Table::open(path, arrays.into_text()?, rate_hz)?)),
            false => arrays.into_source(rate_hz),
        },
    }
}

/// Reads a list of intervals, or the column of a table that is named as one.
/// `column` names or numbers another, and `unit` is `ms` or `s`.
pub fn read_intervals(
    path: impl AsRef<Path>,
    column: Option<&str>,
    unit: Option<&str>,
) -> Result<Intervals, Error> {
    let path = path.as_ref();
    let text = match columns(path, Content::open(path)?)? {
        Some(Columns::Text(text)) => text,
        Some(Columns::Arrays(arrays)) if arrays.may_be_table => arrays.into_text()?,
        _ => {
            let cause = "it is not a list of intervals in text";
            let cure = "Do not read it as intervals";
            return Err(Error::needs(path, cause, cure, &[Setting::Intervals]));
        }
    };
    Intervals::read(path, text, column, unit)
}

/// What the formats without a reader of their own come down to.
enum Columns {
    Text(TableText),
    Arrays(Box<Arrays>),
}

/// `None` if it is no text, and of no known format.
fn columns(path: &Path, content: Content) -> Result<Option<Columns>, Error> {
    if let Some(read) = arrays::reader_for(&content.opening) {
        return Ok(Some(Columns::Arrays(Box::new(read(path, content)?))));
    }
    if rewritten::is_zip(&content.opening) {
        return Ok(Some(Columns::Text(rewritten::workbook(path, content)?)));
    }
    foreign::refuse_if_known(path, &content)?;
    Ok(TableText::new(path, content)?.map(Columns::Text))
}
