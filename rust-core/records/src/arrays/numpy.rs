//! NumPy's `.npy`: a Python dictionary that gives the type and the shape, then the numbers.

use std::path::Path;

use super::number::{Coding, Number};
use super::{Arrays, Matrix, Track, check_channels};
use crate::Error;
use crate::content::Content;

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";
const CURE: &str = "Save an array of integers or floats, with one or two dimensions";

pub(super) fn read(path: &Path, content: Content) -> Result<Arrays, Error> {
    let broken = || Error::damaged(path, "its NumPy header cannot be read");
    let (header, offset) = header(&content.opening).ok_or_else(broken)?;
    let value = |key: &str| Some(header.split_once(key)?.1.split_once(':')?.1.trim_start());
    let mut dimensions = value("'shape'").and_then(shape).ok_or_else(broken)?;
    if !value("'fortran_order'").ok_or_else(broken)?.starts_with("True") {
        dimensions.reverse();
    }
    let types = value("'descr'").ok_or_else(broken)?;
    let no_numbers = || Error::unsupported(path, "its array does not hold real numbers", CURE);
    let matrix = |number| {
        let cause = format!("its array has {} dimensions", dimensions.len());
        Matrix::new(number, offset, &dimensions)
            .ok_or_else(|| Error::unsupported(path, cause, CURE))
    };

    let tracks = match types.strip_prefix('[') {
        Some(fields) => {
            let rows = matrix(Number::LITTLE_I16)?;
            let tracks = named_fields(fields, offset, rows.samples());
            tracks.filter(|_| rows.channels() <= 1).ok_or_else(no_numbers)?
        }
        None => {
            let matrix = matrix(quoted(types).next().and_then(number).ok_or_else(no_numbers)?)?;
            check_channels(path, matrix.channels())?;
            (0..matrix.channels()).map(|at| matrix.track(at, format!("signal {at}"))).collect()
        }
    };
    check_channels(path, tracks.len() as u64)?;
    Ok(Arrays { may_be_table: true, ..Arrays::new(path, content, tracks)? })
}

/// The dictionary, and where the numbers start.
fn header(opening: &[u8]) -> Option<(String, u64)> {
    let (start, length) = match *opening.get(MAGIC.len()..)? {
        [1, _, a, b, ..] => (10, u32::from_le_bytes([a, b, 0, 0])),
        [2 | 3, _, a, b, c, d, ..] => (12, u32::from_le_bytes([a, b, c, d])),
        _ => return None,
    };
    let bytes = opening[start..].get(..length as usize)?;
    Some((String::from_utf8_lossy(bytes).replace('"', "'"), (start + bytes.len()) as u64))
}

/// `(9000, 2)`. Python 2 wrote `9000L`.
fn shape(text: &str) -> Option<Vec<u64>> {
    let sizes = text.strip_prefix('(')?.split_once(')')?.0.split(',');
    let sizes = sizes.map(|size| size.trim().trim_end_matches('L')).filter(|it| !it.is_empty());
    sizes.map(|size| size.parse().ok()).collect()
}

fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('\'').skip(1).step_by(2)
}

/// `<f8`: the byte order, the kind and the width.
fn number(text: &str) -> Option<Number> {
    let coding = match text.get(1..2)? {
        "i" => Coding::Signed,
        "u" | "b" => Coding::Unsigned,
        "f" => Coding::Float,
        _ => return None,
    };
    Number::new(coding, text[2..].parse().ok()?, text.starts_with('>'))
}

/// `('time', '<f8'), ('ecg', '<i2')]`, which lie side by side in each row.
fn named_fields(text: &str, offset: u64, rows: u64) -> Option<Vec<Track>> {
    let (mut tracks, mut row_bytes) = (Vec::new(), 0);
    for field in text.split_once(")]")?.0.split("), (") {
        // A third item would give the field a shape of its own.
        let [name, kind] = quoted(field).collect::<Vec<_>>()[..] else { return None };
        let number = number(kind).filter(|_| field.ends_with('\''))?;
        tracks.push(Track::new(name.to_owned(), number, offset + row_bytes, rows));
        row_bytes += number.bytes();
    }
    tracks.iter_mut().for_each(|track| track.stride = row_bytes);
    Some(tracks)
}
