//! The oldest MAT-files: each matrix is five numbers, its name and its values.

use std::fs::File;
use std::io::{self, ErrorKind};

use super::{MOST_TEXT_LETTERS, MOST_VARIABLES, Value, Variable, bytes_at};
use crate::arrays::Matrix;
use crate::arrays::number::{Coding, Number};

const HEAD_BYTES: u64 = 20;
const MOST_NAME_BYTES: u64 = 64;

struct Head {
    number: Number,
    is_text: bool,
    dimensions: [u64; 2],
    is_complex: bool,
    name_bytes: u64,
}

impl Head {
    /// Only little-endian files are read.
    fn parse(bytes: &[u8]) -> Option<Self> {
        let fields: &[[u8; 4]; 5] = bytes.as_chunks().0.first_chunk()?;
        let [kind, rows, columns, is_complex, name_bytes] =
            fields.map(|field| u64::from(u32::from_le_bytes(field)));
        let (coding, width) = match kind / 10 {
            0 => (Coding::Float, 8),
            1 => (Coding::Float, 4),
            2 => (Coding::Signed, 4),
            3 => (Coding::Signed, 2),
            4 => (Coding::Unsigned, 2),
            5 => (Coding::Unsigned, 1),
            _ => return None,
        };
        let is_sound =
            kind % 10 < 2 && is_complex < 2 && (2..=MOST_NAME_BYTES).contains(&name_bytes);
        is_sound.then_some(Self {
            number: Number::new(coding, width, false)?,
            is_text: kind % 10 == 1,
            dimensions: [rows, columns],
            is_complex: is_complex == 1,
            name_bytes,
        })
    }
}

pub(super) fn is_it(opening: &[u8]) -> bool {
    let name = |head: Head| opening[HEAD_BYTES as usize..].get(..head.name_bytes as usize);
    matches!(Head::parse(opening).and_then(name), Some([first, .., 0]) if first.is_ascii_alphabetic())
}

pub(super) fn variables(file: &File) -> io::Result<Vec<Variable>> {
    let file_bytes = file.metadata()?.len();
    let (mut variables, mut start) = (Vec::new(), 0);
    for _ in 0..=MOST_VARIABLES {
        if start + HEAD_BYTES > file_bytes {
            return Ok(variables);
        }
        let head =
            Head::parse(&bytes_at(file, start, HEAD_BYTES)?).ok_or(ErrorKind::InvalidData)?;
        let name = bytes_at(file, start + HEAD_BYTES, head.name_bytes - 1)?;
        let offset = start + HEAD_BYTES + head.name_bytes;
        let matrix =
            Matrix::new(head.number, offset, &head.dimensions).ok_or(ErrorKind::InvalidData)?;
        let count = head.dimensions[0] * head.dimensions[1];
        let bytes = count * head.number.bytes();
        start = offset + if head.is_complex { 2 * bytes } else { bytes };
        let value = match head.is_text {
            false if !head.is_complex => Value::numbers(file, matrix)?,
            true if count <= MOST_TEXT_LETTERS => {
                let codes = bytes_at(file, offset, bytes)?;
                let letter = |code| char::from(head.number.decode(code) as u8);
                let letters: Vec<_> =
                    codes.chunks(head.number.bytes() as usize).map(letter).collect();
                Value::texts(&letters, head.dimensions[0])
            }
            _ => continue,
        };
        variables.push(Variable { name: String::from_utf8_lossy(&name).into_owned(), value });
    }
    Err(ErrorKind::QuotaExceeded.into())
}
