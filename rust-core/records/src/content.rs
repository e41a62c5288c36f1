//! A file's bytes, unpacked if they are in gzip.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};

use flate2::bufread::MultiGzDecoder;

use crate::Error;

/// Enough to get past the comments that may open a text format.
const OPENING_BYTES: u64 = 64 * 1024;
const GZIP_MAGIC: &[u8] = b"\x1f\x8b\x08";
/// Signals pack to a tenth or so. Only a short stretch of one, such as a flat line, packs much better.
const MOST_PACKING_RATIO: u64 = 100;
const FREELY_UNPACKED_BYTES: u64 = 64 << 20;

pub(crate) struct Content {
    /// Stands at its start.
    pub file: File,
    /// Its first bytes.
    pub opening: Vec<u8>,
}

impl Content {
    /// Refuses an empty file.
    pub(crate) fn open(path: &Path) -> Result<Self, Error> {
        let mut content = Self::of(path, open_regular(path)?)?;
        if content.opening.starts_with(GZIP_MAGIC) {
            let mut unpacked = Scratch::new(path)?;
            let mut decoder = MultiGzDecoder::new(BufReader::new(content.file));
            unpacked.unpack(&mut decoder, |it| it.get_mut().stream_position().unwrap_or(0))?;
            content = unpacked.finish()?;
        }
        if content.opening.is_empty() {
            return Err(Error::damaged(path, "it is empty"));
        }
        Ok(content)
    }

    fn of(path: &Path, mut file: File) -> Result<Self, Error> {
        let mut opening = Vec::new();
        file.rewind()
            .and_then(|()| (&file).take(OPENING_BYTES).read_to_end(&mut opening))
            .and_then(|_| file.rewind())
            .map_err(|cause| Error::io(path, cause))?;
        Ok(Self { file, opening })
    }

    pub(crate) fn length(&self, path: &Path) -> Result<u64, Error> {
        Ok(self.file.metadata().map_err(|cause| Error::io(path, cause))?.len())
    }
}

/// Opens a file that can be read at any position; opening a pipe could wait for ever.
pub(crate) fn open_regular(path: &Path) -> Result<File, Error> {
    let named = |cause| Error::io(path, cause);
    if !path.metadata().map_err(named)?.is_file() {
        return Err(Error::unsupported(path, "this is a folder, pipe or device", "Name a file"));
    }
    File::open(path).map_err(named)
}

/// Refuses what unpacks to far more than any signal does, before it fills the disk.
pub(crate) fn check_packing(path: &Path, packed: u64, unpacked: u64) -> Result<(), Error> {
    if unpacked <= packed.saturating_mul(MOST_PACKING_RATIO).max(FREELY_UNPACKED_BYTES) {
        return Ok(());
    }
    let cause = "it unpacks to over the limit of 64 MiB and 100 times its size";
    Err(Error::unsupported(path, cause, "Unpack it yourself, or save it without compression"))
}

/// A nameless temporary file, for what `path` becomes when it is unpacked or rewritten.
pub(crate) struct Scratch {
    path: PathBuf,
    folder: PathBuf,
    file: BufWriter<File>,
    written: u64,
}

impl Scratch {
    pub(crate) fn new(path: &Path) -> Result<Self, Error> {
        let within = |folder: PathBuf| match tempfile::tempfile_in(&folder) {
            Ok(file) => Ok((BufWriter::new(file), folder)),
            Err(cause) => Err(Error::io(&folder, cause)),
        };
        // An Android app may not write to the system's folder, but it owns that of its files.
        let (file, folder) = within(std::env::temp_dir())
            .or_else(|error| within(path.with_file_name(".")).map_err(|_| error))?;
        Ok(Self { path: path.to_owned(), folder, file, written: 0 })
    }

    pub(crate) fn written(&self) -> u64 {
        self.written
    }

    pub(crate) fn write(&mut self, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
        self.written += bytes.as_ref().len() as u64;
        self.file.write_all(bytes.as_ref()).map_err(|cause| Error::io(&self.folder, cause))
    }

    /// Appends all that `decoder` gives. `packed_bytes` tells how far into the file it has got.
    pub(crate) fn unpack<D: Read>(
        &mut self,
        decoder: &mut D,
        packed_bytes: impl Fn(&mut D) -> u64,
    ) -> Result<(), Error> {
        let mut block = vec![0; 64 * 1024];
        loop {
            let count = decoder.read(&mut block).map_err(|it| unpacking_error(&self.path, it))?;
            if count == 0 {
                return Ok(());
            }
            self.write(&block[..count])?;
            check_packing(&self.path, packed_bytes(decoder), self.written)?;
        }
    }

    pub(crate) fn finish(self) -> Result<Content, Error> {
        let file = self.file.into_inner().map_err(|it| Error::io(&self.folder, it.into_error()))?;
        Content::of(&self.path, file)
    }
}

fn unpacking_error(path: &Path, cause: io::Error) -> Error {
    match cause.kind() {
        ErrorKind::UnexpectedEof => Error::damaged(path, "its compressed data are cut short"),
        ErrorKind::InvalidInput | ErrorKind::InvalidData => {
            Error::damaged(path, "its compressed data cannot be unpacked")
        }
        _ => Error::io(path, cause),
    }
}
