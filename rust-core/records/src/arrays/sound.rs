//! WAV files, whose channels are the signals themselves, in the converter's counts.

use std::io::{ErrorKind, Seek};
use std::path::Path;

use super::number::{Coding, Number};
use super::{Arrays, Track};
use crate::Error;
use crate::content::Content;
use crate::wav::Header;

pub(super) fn read(path: &Path, mut content: Content) -> Result<Arrays, Error> {
    let header = Header::read(&mut content.file).map_err(|error| {
        let message = error.to_string();
        match message.split_once(". ").filter(|_| error.kind() == ErrorKind::InvalidData) {
            Some((cause, cure)) => Error::unsupported(path, cause, cure),
            None => Error::io(path, error),
        }
    })?;
    let offset = content.file.stream_position().map_err(|cause| Error::io(path, cause))?;
    let coding = match header.width {
        _ if header.floats => Coding::Float,
        1 => Coding::Unsigned,
        _ => Coding::Signed,
    };
    let number = Number::new(coding, header.width, false)
        .ok_or_else(|| Error::damaged(path, "its samples are of an odd width"))?;
    let stride = number.bytes() * header.channels as u64;
    let frames = header.length.unwrap_or(content.length(path)?.saturating_sub(offset)) / stride;
    let track = |channel: u64| {
        let offset = offset + channel * number.bytes();
        Track { stride, ..Track::new(format!("signal {channel}"), number, offset, frames) }
    };
    let mut arrays = Arrays::new(path, content, (0..header.channels as u64).map(track).collect())?;
    arrays.rate_hz = Some(header.rate_hz.into());
    Ok(arrays)
}
