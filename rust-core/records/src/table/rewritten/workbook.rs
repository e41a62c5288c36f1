//! Excel's `.xlsx`: a ZIP archive with each sheet as XML. A sheet is streamed, so its size never
//! matters to memory.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::Error;
use crate::content::{Content, Scratch, check_packing};
use crate::table::TableText;
use crate::table::cell::DAY_S;
use crate::table::layout::MOST_COLUMNS;
use crate::table::start::excel_date;

const MOST_ROWS: u64 = 1 << 20;
/// Of a cell's text. It bounds the output, since any number of cells may share one text.
const MOST_CELL_LETTERS: usize = 200;
/// Excel for the Macintosh once counted its days from 1904.
const DAYS_TO_1904: f64 = 1462.0;

pub(crate) fn is_zip(opening: &[u8]) -> bool {
    opening.starts_with(b"PK\x03\x04")
}

/// What happens in an XML file, with each element's name stripped of its prefix.
enum Step<'a> {
    Open(&'a [u8], &'a BytesStart<'a>),
    Text(&'a str),
    Close(&'a [u8]),
}

struct Workbook<'a> {
    path: &'a Path,
    archive: ZipArchive<BufReader<File>>,
}

pub(crate) fn workbook(path: &Path, content: Content) -> Result<TableText, Error> {
    let no_workbook = || {
        let cause = "it is a ZIP archive, or a workbook that is no sound .xlsx file";
        Error::unsupported(path, cause, "Unpack it, or save its sheet as CSV")
    };
    let archive = ZipArchive::new(BufReader::new(content.file)).map_err(|_| no_workbook())?;
    let mut book = Workbook { path, archive };
    let sheets = book.sheets();
    // A sheet of notes or of results may come before the samples.
    let largest = sheets.iter().map(|sheet| sheet.1).max().ok_or_else(no_workbook)?;
    let chosen = sheets.iter().position(|sheet| sheet.1 >= largest / 2).unwrap_or(0);
    let warning = (sheets.len() > 1)
        .then(|| format!("of its {} sheets, number {} was read", sheets.len(), chosen + 1));
    let table = book.write_sheet(&format!("xl/worksheets/sheet{}.xml", sheets[chosen].0))?;
    TableText::rewritten(path, table, warning.into_iter().collect())
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.try_get_attribute(name).ok()??;
    Some(String::from_utf8_lossy(&found.value).into_owned())
}

impl Workbook<'_> {
    /// Each sheet's number and size, in order.
    fn sheets(&mut self) -> Vec<(u32, u64)> {
        let entries = self.archive.len();
        let sheet = |index: usize| {
            let entry = self.archive.by_index_raw(index).ok()?;
            let name = str::from_utf8(entry.name_raw()).ok()?;
            let number = name.strip_prefix("xl/worksheets/sheet")?.strip_suffix(".xml")?;
            Some((number.parse().ok()?, entry.size()))
        };
        let mut sheets: Vec<_> = (0..entries).filter_map(sheet).collect();
        sheets.sort_unstable();
        sheets
    }

    /// Does nothing if there is no such part.
    fn walk(
        &mut self,
        part: &str,
        visit: &mut dyn FnMut(Step) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let broken = || Error::damaged(self.path, format!("its part {part} cannot be read"));
        let Some(index) = self.archive.index_for_name(part) else { return Ok(()) };
        let entry = self.archive.by_index(index).map_err(|_| broken())?;
        let size = entry.size();
        check_packing(self.path, entry.compressed_size(), size)?;
        // One byte more lets the archive reach its checksum.
        let mut reader = Reader::from_reader(BufReader::new(entry.take(size.saturating_add(1))));
        reader.config_mut().expand_empty_elements = true;
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(|_| broken())? {
                Event::Start(it) => visit(Step::Open(it.local_name().as_ref(), &it))?,
                Event::End(it) => visit(Step::Close(it.local_name().as_ref()))?,
                Event::Text(it) => visit(Step::Text(&String::from_utf8_lossy(&it)))?,
                Event::GeneralRef(it) => {
                    let reference = format!("&{};", String::from_utf8_lossy(&it));
                    visit(Step::Text(
                        &quick_xml::escape::unescape(&reference).unwrap_or_default(),
                    ))?;
                }
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    fn shared_texts(&mut self) -> Result<Vec<String>, Error> {
        let (mut texts, mut cell) = (Vec::new(), CellText::default());
        self.walk("xl/sharedStrings.xml", &mut |step| {
            match step {
                Step::Close(b"si") => texts.push(std::mem::take(&mut cell.text)),
                step => cell.follow(&step),
            }
            Ok(())
        })?;
        Ok(texts)
    }

    /// For each style, whether it shows a number as a date or a time.
    fn date_styles(&mut self) -> Result<Vec<bool>, Error> {
        let (mut own_formats, mut styles) = (std::collections::BTreeSet::new(), Vec::new());
        let mut is_in_cell_styles = false;
        self.walk("xl/styles.xml", &mut |step| {
            let format = |it| attribute(it, "numFmtId").and_then(|id| id.parse::<u32>().ok());
            match step {
                Step::Open(b"numFmt", it) => {
                    let code = attribute(it, "formatCode").unwrap_or_default().to_lowercase();
                    if ["h:m", "h]:m", "m:s", "yy"].iter().any(|part| code.contains(part)) {
                        own_formats.extend(format(it));
                    }
                }
                Step::Open(b"cellXfs", _) => is_in_cell_styles = true,
                Step::Close(b"cellXfs") => is_in_cell_styles = false,
                Step::Open(b"xf", it) if is_in_cell_styles => {
                    let id = format(it).unwrap_or(0);
                    styles.push(matches!(id, 14..=22 | 45..=47) || own_formats.contains(&id));
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(styles)
    }

    fn days_after_1900(&mut self) -> Result<f64, Error> {
        let mut days = 0.0;
        self.walk("xl/workbook.xml", &mut |step| {
            if let Step::Open(b"workbookPr", it) = step
                && matches!(attribute(it, "date1904").as_deref(), Some("1" | "true"))
            {
                days = DAYS_TO_1904;
            }
            Ok(())
        })?;
        Ok(days)
    }

    /// As text with tabs, in which each line has the number of its row.
    fn write_sheet(&mut self, part: &str) -> Result<Scratch, Error> {
        let (texts, date_styles) = (self.shared_texts()?, self.date_styles()?);
        let (path, first_day) = (self.path, self.days_after_1900()?);
        let mut table = Scratch::new(path)?;
        let (mut rows_written, mut row) = (0, Vec::<String>::new());
        let (mut cell, mut is_shared, mut is_date) = (CellText::default(), false, false);
        let mut cells_read = 0;
        self.walk(part, &mut |step| {
            match step {
                Step::Open(b"row", it) => {
                    let number = attribute(it, "r").and_then(|it| it.parse::<u64>().ok());
                    while rows_written + 1 < number.unwrap_or(0).min(MOST_ROWS) {
                        table.write("\n")?;
                        rows_written += 1;
                    }
                }
                Step::Open(b"c", it) => {
                    let column = attribute(it, "r").map_or(row.len(), |name| column_of(&name));
                    row.resize(column.min(MOST_COLUMNS), String::new());
                    let style = attribute(it, "s").and_then(|it| it.parse::<usize>().ok());
                    is_shared = attribute(it, "t").as_deref() == Some("s");
                    is_date = style.and_then(|style| date_styles.get(style)) == Some(&true);
                }
                Step::Close(b"c") => {
                    let text = std::mem::take(&mut cell.text);
                    let shown = match is_shared {
                        true => text.parse().ok().and_then(|at: usize| texts.get(at).cloned()),
                        false if is_date => text.parse().ok().and_then(|it| stamp(it, first_day)),
                        false => None,
                    };
                    row.push(shown.unwrap_or(text));
                    cells_read += 1;
                }
                Step::Close(b"row") => {
                    table.write(row.join("\t").trim_end().to_owned() + "\n")?;
                    rows_written += 1;
                    row.clear();
                    check_packing(path, cells_read, table.written())?;
                }
                step => cell.follow(&step),
            }
            Ok(())
        })?;
        Ok(table)
    }
}

/// Gathers a cell's value, without its formula and without the phonetic guide to a Japanese text.
#[derive(Default)]
struct CellText {
    text: String,
    is_in_value: bool,
    is_in_guide: bool,
}

impl CellText {
    fn follow(&mut self, step: &Step) {
        match *step {
            Step::Open(b"v" | b"t", _) => self.is_in_value = true,
            Step::Close(b"v" | b"t") => self.is_in_value = false,
            Step::Open(b"rPh", _) => self.is_in_guide = true,
            Step::Close(b"rPh") => self.is_in_guide = false,
            Step::Text(text) if self.is_in_value && !self.is_in_guide => {
                let letters = text.chars().map(|it| if it.is_control() { ' ' } else { it });
                self.text.extend(letters.take(MOST_CELL_LETTERS.saturating_sub(self.text.len())));
            }
            _ => {}
        }
    }
}

/// `B7` is in column 1.
fn column_of(name: &str) -> usize {
    let letters = name.bytes().take_while(u8::is_ascii_uppercase).take(3);
    letters.fold(0, |number, letter| number * 26 + usize::from(letter - b'A') + 1).saturating_sub(1)
}

/// A number of days as the text of a date and time, or of a time alone if it is in the first year.
fn stamp(days: f64, first_day: f64) -> Option<String> {
    if (0.0..366.0).contains(&days) {
        let ms = (days * DAY_S * 1e3).round() as u64;
        let (hours, minutes, seconds) = (ms / 3_600_000, ms / 60_000 % 60, ms / 1000 % 60);
        return Some(format!("{hours:02}:{minutes:02}:{seconds:02}.{:03}", ms % 1000));
    }
    Some(excel_date(days + first_day)?.strftime("%F %T%.3f").to_string())
}
