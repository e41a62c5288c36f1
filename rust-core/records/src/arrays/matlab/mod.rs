//! MATLAB's `.mat`. The arrays that are as long as the signal are the channels, and other variables
//! may give their rate, names and units.

mod level_4;
mod level_5;

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use super::{Arrays, Matrix, check_channels};
use crate::Error;
use crate::content::Content;
use crate::names::names_a_signal;
use crate::table::seconds_in;

const MOST_VARIABLES: usize = 20_000;
/// Longer text is no name or unit.
const MOST_TEXT_LETTERS: u64 = 32 * 1024;
/// Leaving out a shorter array is not worth a warning.
const NOTABLE_SAMPLES: u64 = 1000;

/// Names are compared in small letters and without underscores.
const RATE_NAMES: [&str; 13] = [
    "fs",
    "sf",
    "sr",
    "rate",
    "freq",
    "sfreq",
    "srate",
    "fsample",
    "frequency",
    "samplerate",
    "samplingrate",
    "samplingfreq",
    "samplingfrequency",
];
const PERIOD_NAMES: [&str; 4] = ["dt", "isi", "samplinginterval", "sampleinterval"];
const LABEL_NAMES: [&str; 6] = ["label", "labels", "channels", "channelnames", "leads", "titles"];
const UNIT_NAMES: [&str; 2] = ["unit", "units"];

/// A variable, a struct's field or a cell.
struct Variable {
    /// With the names of what holds it: `EEG.srate`.
    name: String,
    value: Value,
}

enum Value {
    Numbers(Matrix),
    Scalar(f64),
    /// One for each row.
    Texts(Vec<String>),
}

impl Variable {
    fn key(&self) -> String {
        self.name.rsplit('.').next().unwrap_or_default().replace('_', "").to_lowercase()
    }
}

impl Value {
    fn numbers(file: &File, matrix: Matrix) -> io::Result<Self> {
        if matrix.shape != [1, 1] {
            return Ok(Self::Numbers(matrix));
        }
        let bytes = bytes_at(file, matrix.offset, matrix.number.bytes())?;
        Ok(Self::Scalar(matrix.number.decode(&bytes)))
    }

    /// The letters are stored column by column.
    fn texts(letters: &[char], rows: u64) -> Self {
        let rows = rows.min(letters.len() as u64) as usize;
        let row = |row: usize| letters[row..].iter().step_by(rows).collect::<String>();
        Self::Texts((0..rows).map(|at| row(at).trim_matches([' ', '\0']).to_owned()).collect())
    }
}

/// `length` must have been checked against a limit.
fn bytes_at(mut file: &File, offset: u64, length: u64) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; length as usize];
    file.seek(SeekFrom::Start(offset))?;
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}

fn reading_error(path: &Path, cause: io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::UnexpectedEof | io::ErrorKind::InvalidData => {
            Error::damaged(path, "one of its MATLAB variables cannot be read")
        }
        io::ErrorKind::QuotaExceeded => {
            let cause = "it is over the limit of 20,000 variables, fields and cells";
            Error::unsupported(path, cause, "Save only the samples and their rate")
        }
        _ => Error::io(path, cause),
    }
}

pub(crate) fn is_matlab(opening: &[u8]) -> bool {
    level_5::is_it(opening) || level_4::is_it(opening)
}

pub(super) fn read(path: &Path, mut content: Content) -> Result<Arrays, Error> {
    let variables = if level_5::is_it(&content.opening) {
        let is_big_endian = level_5::is_big_endian(&content.opening);
        content = level_5::unpacked(path, content)?;
        level_5::variables(&content.file, is_big_endian)
    } else {
        level_4::variables(&content.file)
    };
    let variables = variables.map_err(|cause| reading_error(path, cause))?;
    let matrices = || {
        variables.iter().filter_map(|variable| match &variable.value {
            Value::Numbers(matrix) => Some((&variable.name, matrix)),
            _ => None,
        })
    };
    if matrices().any(|(name, _)| name == "datastart") {
        let cause =
            "it is LabChart's MATLAB export, which joins all channels and blocks in one array";
        return Err(Error::unsupported(path, cause, "Export it from LabChart as text"));
    }

    // A signal's name counts for more than another array's length.
    let ranked = matrices().map(|(name, matrix)| {
        let own_name = name.rsplit('.').next().unwrap_or(name);
        (names_a_signal(own_name) && matrix.samples() >= NOTABLE_SAMPLES, matrix.samples())
    });
    let (_, samples) = ranked.max().unwrap_or_default();
    let (mut tracks, mut left_out) = (Vec::new(), Vec::new());
    for (name, matrix) in matrices() {
        if matrix.samples() != samples {
            left_out.extend((matrix.samples() >= NOTABLE_SAMPLES).then_some(name.as_str()));
            continue;
        }
        check_channels(path, tracks.len() as u64 + matrix.channels())?;
        let name = |at| if matrix.channels() == 1 { name.clone() } else { format!("{name} {at}") };
        tracks.extend((0..matrix.channels()).map(|at| matrix.track(at, name(at))));
    }
    // A vector of times has neither a label nor a unit among the channels'.
    let mut signals: Vec<_> =
        tracks.iter_mut().filter(|track| !crate::table::names_time(&track.name)).collect();
    let (labels, units) = (texts(&variables, &LABEL_NAMES), texts(&variables, &UNIT_NAMES));
    let count = signals.len();
    for (at, track) in signals.iter_mut().enumerate() {
        if labels.len() == count && !labels[at].is_empty() {
            labels[at].clone_into(&mut track.name);
        }
        let unit = if units.len() == count { units.get(at) } else { only(&units) };
        track.unit = unit.filter(|unit| !unit.is_empty()).map(|unit| (*unit).to_owned());
    }

    let mut arrays = Arrays::new(path, content, tracks)?;
    arrays.may_be_table = true;
    arrays.rate_hz = rate_hz(&variables);
    if !left_out.is_empty() {
        let names = left_out[..left_out.len().min(8)].join(", ");
        let warning = format!("only its arrays of {samples} samples were read, and not {names}");
        arrays.description.warnings.push(warning);
    }
    Ok(arrays)
}

fn only<T: PartialEq>(values: &[T]) -> Option<&T> {
    values.first().filter(|first| values.iter().all(|value| value == *first))
}

fn texts<'a>(variables: &'a [Variable], keys: &[&str]) -> Vec<&'a str> {
    let named = variables.iter().filter(|variable| keys.contains(&variable.key().as_str()));
    let rows = named.filter_map(|variable| match &variable.value {
        Value::Texts(rows) => Some(rows),
        _ => None,
    });
    rows.flatten().map(String::as_str).collect()
}

/// `None` too if it states several that differ.
fn rate_hz(variables: &[Variable]) -> Option<f64> {
    // Biopac gives the unit of its interval between samples.
    let period_unit = texts(variables, &["isiunits"]).first().and_then(|unit| seconds_in(unit));
    let stated = variables.iter().filter_map(|variable| {
        let Value::Scalar(value) = variable.value else { return None };
        let key = variable.key();
        let has_fs = variable.name.to_lowercase().split(['_', '.']).any(|word| word == "fs");
        if has_fs || RATE_NAMES.contains(&key.trim_end_matches("hz")) || key == "hz" {
            return Some((false, value));
        }
        PERIOD_NAMES
            .contains(&key.as_str())
            .then(|| (true, 1.0 / (value * period_unit.unwrap_or(1.0))))
    });
    let (from_periods, rates): (Vec<_>, Vec<_>) = stated.partition(|(is_period, _)| *is_period);
    only(if rates.is_empty() { &from_periods } else { &rates }).map(|(_, rate_hz)| *rate_hz)
}
