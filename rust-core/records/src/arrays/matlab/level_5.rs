//! The MAT-files of MATLAB 5 to 7, and of SciPy: nested elements, each with a type and a length.

use std::fs::File;
use std::io::{self, BufReader, ErrorKind, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;

use flate2::bufread::ZlibDecoder;

use super::{MOST_TEXT_LETTERS, MOST_VARIABLES, Value, Variable, bytes_at, reading_error};
use crate::Error;
use crate::arrays::Matrix;
use crate::arrays::number::{Coding, Number};
use crate::content::{Content, Scratch};

const HEADER_BYTES: usize = 128;
const TAG_BYTES: u64 = 8;
/// Of the names, the dimensions or the text of one array.
const MOST_DESCRIBING_BYTES: u64 = 4 * MOST_TEXT_LETTERS;
const MOST_NAME_BYTES: usize = 64;
const MOST_DEPTH: usize = 4;

// The types of elements.
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
const UTF_8: u32 = 16;

// The classes of arrays, and one of their flags.
const CELLS: u32 = 1;
const STRUCT: u32 = 2;
const CHARACTERS: u32 = 4;
const NUMERIC: std::ops::RangeInclusive<u32> = 6..=15;
const IS_COMPLEX: u32 = 0x800;

/// The header ends with the version and two letters, whose order is that of the bytes.
pub(super) fn is_it(opening: &[u8]) -> bool {
    matches!(opening.get(HEADER_BYTES - 4..HEADER_BYTES), Some(b"\0\x01IM" | b"\x01\0MI"))
}

pub(super) fn is_big_endian(opening: &[u8]) -> bool {
    opening[HEADER_BYTES - 2] == b'M'
}

struct Element {
    kind: u32,
    data: Range<u64>,
}

struct Parser<'a> {
    file: &'a File,
    is_big_endian: bool,
    variables: Vec<Variable>,
    arrays_seen: usize,
}

/// The same file with no compressed elements, so that its samples can be read in place.
pub(super) fn unpacked(path: &Path, content: Content) -> Result<Content, Error> {
    let parser = Parser::new(&content.file, is_big_endian(&content.opening));
    let elements = parser.top_elements().map_err(|cause| reading_error(path, cause))?;
    if elements.iter().all(|element| element.kind != COMPRESSED) {
        return Ok(content);
    }
    let mut plain = Scratch::new(path)?;
    plain.write(&content.opening[..HEADER_BYTES])?;
    let stretch = |bytes: Range<u64>| {
        let mut file = &content.file;
        file.seek(SeekFrom::Start(bytes.start)).map_err(|cause| Error::io(path, cause))?;
        Ok::<_, Error>(BufReader::new(file.take(bytes.end - bytes.start)))
    };
    for Element { kind, data } in elements {
        if kind == COMPRESSED {
            let mut decoder = ZlibDecoder::new(stretch(data.clone())?);
            plain.unpack(&mut decoder, |decoder| data.start + decoder.total_in())?;
        } else if kind == MATRIX {
            plain.unpack(&mut stretch(data.start - TAG_BYTES..data.end)?, |_| data.end)?;
        }
        let padding = plain.written().next_multiple_of(TAG_BYTES) - plain.written();
        plain.write(vec![0; padding as usize])?;
    }
    plain.finish()
}

pub(super) fn variables(file: &File, is_big_endian: bool) -> io::Result<Vec<Variable>> {
    let mut parser = Parser::new(file, is_big_endian);
    for element in parser.top_elements()? {
        parser.array(element, None, 0)?;
    }
    Ok(parser.variables)
}

impl<'a> Parser<'a> {
    fn new(file: &'a File, is_big_endian: bool) -> Self {
        Self { file, is_big_endian, variables: Vec::new(), arrays_seen: 0 }
    }

    fn top_elements(&self) -> io::Result<Vec<Element>> {
        let mut rest = HEADER_BYTES as u64..self.file.metadata()?.len();
        let mut elements = Vec::new();
        while rest.start + TAG_BYTES <= rest.end {
            elements.push(self.next(&mut rest)?);
            if elements.len() > MOST_VARIABLES {
                return Err(ErrorKind::QuotaExceeded.into());
            }
        }
        Ok(elements)
    }

    fn words(&self, bytes: &[u8]) -> Vec<u32> {
        let word = if self.is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
        bytes.as_chunks().0.iter().copied().map(word).collect()
    }

    /// Takes an element off the front of `rest`.
    fn next(&self, rest: &mut Range<u64>) -> io::Result<Element> {
        if rest.start + TAG_BYTES > rest.end {
            return Err(ErrorKind::InvalidData.into());
        }
        let tag = self.words(&bytes_at(self.file, rest.start, TAG_BYTES)?);
        let start = rest.start;
        rest.start += TAG_BYTES;
        // Up to four bytes may stand in the tag itself.
        if let small @ 1..=4 = u64::from(tag[0] >> 16) {
            return Ok(Element { kind: tag[0] & 0xffff, data: start + 4..start + 4 + small });
        }
        let (kind, length) = (tag[0], u64::from(tag[1]));
        let data = rest.start..rest.start + length;
        rest.start += if kind == COMPRESSED { length } else { length.next_multiple_of(TAG_BYTES) };
        Ok(Element { kind, data })
    }

    fn bytes(&self, Element { data, .. }: &Element) -> io::Result<Vec<u8>> {
        if data.end - data.start > MOST_DESCRIBING_BYTES {
            return Err(ErrorKind::InvalidData.into());
        }
        bytes_at(self.file, data.start, data.end - data.start)
    }

    fn next_bytes(&self, rest: &mut Range<u64>) -> io::Result<Vec<u8>> {
        self.bytes(&self.next(rest)?)
    }

    /// MATLAB stores an array in the narrowest type that holds its values, whatever its class.
    fn number(&self, kind: u32) -> io::Result<Number> {
        let (coding, bytes) = match kind {
            1 => (Coding::Signed, 1),
            2 => (Coding::Unsigned, 1),
            3 => (Coding::Signed, 2),
            4 | 17 => (Coding::Unsigned, 2),
            5 => (Coding::Signed, 4),
            6 | 18 => (Coding::Unsigned, 4),
            7 => (Coding::Float, 4),
            9 => (Coding::Float, 8),
            12 => (Coding::Signed, 8),
            13 => (Coding::Unsigned, 8),
            _ => return Err(ErrorKind::InvalidData.into()),
        };
        Number::new(coding, bytes, self.is_big_endian).ok_or(ErrorKind::InvalidData.into())
    }

    /// A field or a cell has no name of its own, and gets `given_name`.
    fn array(
        &mut self,
        element: Element,
        given_name: Option<&str>,
        depth: usize,
    ) -> io::Result<()> {
        self.arrays_seen += 1;
        if self.arrays_seen > MOST_VARIABLES {
            return Err(ErrorKind::QuotaExceeded.into());
        }
        let mut rest = element.data;
        if element.kind != MATRIX || rest.is_empty() || depth > MOST_DEPTH {
            return Ok(());
        }
        let flags = self.words(&self.next_bytes(&mut rest)?).first().copied().unwrap_or(0);
        let class = flags & 0xff;
        let is_numeric = NUMERIC.contains(&class) && flags & IS_COMPLEX == 0;
        if !is_numeric && ![CELLS, STRUCT, CHARACTERS].contains(&class) {
            return Ok(());
        }
        let dimensions = self.words(&self.next_bytes(&mut rest)?);
        let dimensions: Vec<u64> = dimensions.into_iter().map(u64::from).collect();
        let own_name = name(&self.next_bytes(&mut rest)?);
        let name = given_name.map_or(own_name, str::to_owned);
        // What MATLAB keeps of its tables and objects has no name, and is no signal.
        if name.is_empty() || dimensions.contains(&0) {
            return Ok(());
        }
        let value = match class {
            CELLS => return self.members(rest, &[name], depth),
            STRUCT => {
                let fields = self.field_names(&mut rest, &name)?;
                return self.members(rest, &fields, depth);
            }
            CHARACTERS => self.texts(&self.next(&mut rest)?, &dimensions)?,
            _ => self.numbers(&self.next(&mut rest)?, &dimensions)?,
        };
        self.variables.extend(value.map(|value| Variable { name, value }));
        Ok(())
    }

    fn field_names(&self, rest: &mut Range<u64>, owner: &str) -> io::Result<Vec<String>> {
        let each = self.words(&self.next_bytes(rest)?).first().copied().unwrap_or(0).max(1);
        let names = self.next_bytes(rest)?;
        Ok(names.chunks(each as usize).map(|field| format!("{owner}.{}", name(field))).collect())
    }

    fn members(&mut self, mut rest: Range<u64>, names: &[String], depth: usize) -> io::Result<()> {
        let file_bytes = self.file.metadata()?.len();
        for name in names.iter().cycle() {
            if rest.start + TAG_BYTES > rest.end.min(file_bytes) {
                break;
            }
            let member = self.next(&mut rest)?;
            self.array(member, Some(name), depth + 1)?;
        }
        Ok(())
    }

    fn numbers(&self, values: &Element, dimensions: &[u64]) -> io::Result<Option<Value>> {
        let number = self.number(values.kind)?;
        let Some(matrix) = Matrix::new(number, values.data.start, dimensions) else {
            return Ok(None);
        };
        if matrix.shape[0] * matrix.shape[1] * number.bytes() > values.data.end - values.data.start
        {
            return Err(ErrorKind::InvalidData.into());
        }
        Value::numbers(self.file, matrix).map(Some)
    }

    fn texts(&self, codes: &Element, dimensions: &[u64]) -> io::Result<Option<Value>> {
        if codes.data.end - codes.data.start > MOST_TEXT_LETTERS {
            return Ok(None);
        }
        let bytes = self.bytes(codes)?;
        let letters: Vec<char> = if codes.kind == UTF_8 {
            String::from_utf8_lossy(&bytes).chars().collect()
        } else {
            let number = self.number(codes.kind)?;
            let codes = bytes.chunks_exact(number.bytes() as usize).map(|it| number.decode(it));
            codes.map(|code| char::from_u32(code as u32).unwrap_or('?')).collect()
        };
        Ok(Some(Value::texts(&letters, dimensions.first().copied().unwrap_or(1))))
    }
}

fn name(bytes: &[u8]) -> String {
    let letters = bytes.iter().take(MOST_NAME_BYTES).take_while(|&&byte| byte != 0);
    letters.map(|&byte| char::from(byte)).collect()
}
