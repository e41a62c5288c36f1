//! Lines of text in any of the usual encodings, each with its place in the file.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Seek, SeekFrom};

use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252,
};

pub(super) const MOST_LINE_BYTES: usize = 64 * 1024;

/// How a text file is stored.
#[derive(Debug, Clone, Copy)]
pub(super) struct Text {
    encoding: &'static Encoding,
    /// Where the first line starts.
    start: u64,
    /// Ends a line too, in a file that has all its samples in one row.
    row_break: Option<u8>,
}

impl Text {
    /// `None` if a file that opens with these bytes is no text.
    pub(super) fn detect(opening: &[u8]) -> Option<Self> {
        let (encoding, start) = Encoding::for_bom(opening).unwrap_or_else(|| (guess(opening), 0));
        let text = encoding.decode_without_bom_handling(&opening[start..]).0;
        // A file that was cut off by a crash may end in zeros.
        let text = text.trim_end_matches('\0').trim();
        let controls = text.chars().filter(|c| c.is_control() && !c.is_whitespace()).count();
        let in_one_row = |mark: &u8| {
            !text.contains(['\n', '\r']) && text.split(char::from(*mark)).nth(3).is_some()
        };
        let row_break = b"\t;, ".iter().copied().find(in_one_row);
        (controls * 50 <= text.len()).then_some(Self { encoding, start: start as u64, row_break })
    }

    /// `bytes` are the file's, from its start.
    pub(super) fn decode<'a>(&self, bytes: &'a [u8]) -> Cow<'a, str> {
        self.encoding
            .decode_without_bom_handling(bytes.get(self.start as usize..).unwrap_or_default())
            .0
    }
}

/// `None` if a file that opens with these bytes is no text.
pub(crate) fn decode_opening(opening: &[u8]) -> Option<Cow<'_, str>> {
    Some(Text::detect(opening)?.decode(opening))
}

fn guess(opening: &[u8]) -> &'static Encoding {
    let zeros = |first| opening.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0) * 4 > opening.len(), zeros(1) * 4 > opening.len()) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ => eight_bit(opening),
    }
}

/// `µV` in Windows-1252 is a valid Big5 letter too, so Big5 needs more evidence than validity.
fn eight_bit(bytes: &[u8]) -> &'static Encoding {
    let letters = bytes.utf8_chunks().flat_map(|it| it.valid().chars()).filter(|it| !it.is_ascii());
    if letters.count() >= bytes.utf8_chunks().filter(|it| !it.invalid().is_empty()).count() {
        return UTF_8;
    }
    // Each East Asian encoding has its own μ.
    let microvolts = [(b"\x83\xcaV", SHIFT_JIS), (b"\xa6\xccV", GBK), (b"\xa5\xecV", EUC_KR)];
    let is_there = |unit: &[u8]| bytes.windows(unit.len()).any(|it| it.eq_ignore_ascii_case(unit));
    if let Some((_, encoding)) = microvolts.into_iter().find(|(unit, _)| is_there(*unit)) {
        return encoding;
    }
    let is_common_letter = |pair: &[u8]| (0xa1..=0xc6).contains(&pair[0]) && pair[1] >= 0xa1;
    let has_big5 = bytes.windows(2).any(|pair| is_common_letter(pair) || pair == b"\xa3g");
    let whole = &bytes[..bytes.iter().rposition(u8::is_ascii).map_or(bytes.len(), |at| at + 1)];
    if has_big5 && !BIG5.decode_without_bom_handling(whole).1 { BIG5 } else { WINDOWS_1252 }
}

/// A header's field, in whichever 8-bit encoding it came.
pub(crate) fn decode_field(bytes: &[u8]) -> String {
    let text = eight_bit(bytes).decode_without_bom_handling(bytes).0;
    text.trim_matches(|c: char| c.is_whitespace() || c == '\0').to_owned()
}

pub(super) struct Line<'a> {
    pub offset: u64,
    pub text: &'a str,
    /// False for a last line that has no line end.
    pub is_ended: bool,
}

pub(super) struct Lines {
    file: BufReader<File>,
    text: Text,
    offset: u64,
    bytes: Vec<u8>,
    decoded: String,
    /// The one row of a file that has only one is over.
    row_is_over: bool,
}

impl Lines {
    pub(super) fn new(file: File, text: Text) -> io::Result<Self> {
        let file = BufReader::with_capacity(64 * 1024, file);
        let (bytes, decoded) = Default::default();
        let mut lines = Self { file, text, offset: 0, bytes, decoded, row_is_over: false };
        lines.seek(text.start)?;
        Ok(lines)
    }

    pub(super) fn seek(&mut self, offset: u64) -> io::Result<()> {
        self.row_is_over = false;
        self.offset = self.file.seek(SeekFrom::Start(offset))?;
        Ok(())
    }

    /// A line over the limit is [`ErrorKind::InvalidData`].
    pub(super) fn next(&mut self) -> io::Result<Option<Line<'_>>> {
        let offset = self.offset;
        self.bytes.clear();
        let end = if self.is_wide() { self.read_wide()? } else { self.read_narrow()? };
        if self.bytes.len() > MOST_LINE_BYTES || (self.row_is_over && !self.bytes.is_empty()) {
            return Err(ErrorKind::InvalidData.into());
        }
        if end == Some(b'\r') && self.peek()? == Some(b'\n'.into()) {
            self.consume(if self.is_wide() { 2 } else { 1 });
        }
        if end.is_none() && self.bytes.is_empty() {
            return Ok(None);
        }
        self.row_is_over |= self.text.row_break.is_some() && end != self.text.row_break;
        let is_plain = self.text.encoding == UTF_8 || (!self.is_wide() && self.bytes.is_ascii());
        let text = match str::from_utf8(&self.bytes) {
            Ok(text) if is_plain => text,
            _ => {
                self.decoded = self.text.encoding.decode_without_bom_handling(&self.bytes).0.into();
                &self.decoded
            }
        };
        let text = text.trim_matches(['\u{feff}', '\u{1a}', '\0']);
        Ok(Some(Line { offset, text, is_ended: end.is_some() }))
    }

    /// Offers the next bytes to `read`, which gives the length of the line that it found in them. If a
    /// line end follows that, the line is taken, and this gives its place.
    #[inline]
    pub(super) fn next_if(&mut self, read: impl FnOnce(&[u8]) -> Option<usize>) -> Option<u64> {
        if self.is_wide() || self.is_one_row() {
            return None;
        }
        let (bytes, offset) = (self.file.buffer(), self.offset);
        let length = read(bytes)?;
        let end = match bytes.get(length..)? {
            [b'\r', b'\n', ..] => 2,
            [b'\n', ..] | [b'\r', _, ..] => 1,
            _ => return None,
        };
        self.consume(length + end);
        Some(offset)
    }

    pub(super) fn is_one_row(&self) -> bool {
        self.text.row_break.is_some()
    }

    fn is_wide(&self) -> bool {
        self.text.encoding == UTF_16LE || self.text.encoding == UTF_16BE
    }

    fn consume(&mut self, bytes: usize) {
        self.file.consume(bytes);
        self.offset += bytes as u64;
    }

    /// The buffer is of even size and is filled from even offsets, so no unit straddles it.
    fn peek(&mut self) -> io::Result<Option<u16>> {
        let (is_wide, is_big) = (self.is_wide(), self.text.encoding == UTF_16BE);
        Ok(match *self.file.fill_buf()? {
            [byte, ..] if !is_wide => Some(byte.into()),
            [high, low, ..] if is_big => Some(u16::from_be_bytes([high, low])),
            [low, high, ..] => Some(u16::from_le_bytes([low, high])),
            _ => None,
        })
    }

    fn read_narrow(&mut self) -> io::Result<Option<u8>> {
        let row_break = self.text.row_break.unwrap_or(b'\n');
        while self.bytes.len() <= MOST_LINE_BYTES {
            let buffer = self.file.fill_buf()?;
            let found = buffer.iter().position(|&b| b == b'\n' || b == b'\r' || b == row_break);
            let (length, end) = (found.unwrap_or(buffer.len()), found.map(|at| buffer[at]));
            self.bytes.extend_from_slice(&buffer[..length]);
            self.consume(length + usize::from(end.is_some()));
            if end.is_some() || length == 0 {
                return Ok(end);
            }
        }
        Ok(None)
    }

    fn read_wide(&mut self) -> io::Result<Option<u8>> {
        while let Some(unit) = self.peek()?.filter(|_| self.bytes.len() <= MOST_LINE_BYTES) {
            let is_end = |b: &u8| matches!(b, b'\n' | b'\r') || Some(*b) == self.text.row_break;
            let end = u8::try_from(unit).ok().filter(is_end);
            if end.is_none() {
                self.bytes.extend_from_slice(&self.file.buffer()[..2]);
            }
            self.consume(2);
            if end.is_some() {
                return Ok(end);
            }
        }
        Ok(None)
    }
}
