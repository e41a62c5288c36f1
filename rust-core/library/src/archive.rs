//! ZIP archives, with or without a password. The cipher is WinZip's AES-256, which 7-Zip also reads.

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use flate2::CrcReader;
use flate2::bufread::DeflateDecoder;
use leadline_records::Error as FileError;
use zip::result::ZipError;
use zip::write::SimpleFileOptions;
use zip::{AesMode, ZipArchive, ZipWriter};

use crate::intake::size;
use crate::study::{SPARE_BYTES, Task};
use crate::{Error, has_ending};

const ENTRY_MARK: &[u8; 4] = b"PK\x03\x04";
const DESCRIPTOR_MARK: &[u8; 4] = b"PK\x07\x08";
/// These are ZIP archives too, but of no recordings.
const WORKBOOKS: [&str; 4] = ["xlsx", "ods", "numbers", "docx"];
const MOST_FILES: usize = 100_000;
const PIECE_BYTES: usize = 1 << 20;

/// What came of trying to unpack a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unpacked {
    /// It is no archive, and is left as it is.
    NoArchive,
    /// Its files have been taken out.
    Done,
    /// It has a password, which was not given or was wrong. Nothing was taken out.
    NeedsPassword,
}

/// Gives the path to which the file of this name is unpacked.
pub(crate) type Place<'a> = &'a mut dyn FnMut(&str) -> Result<PathBuf, Error>;

/// Writes `files` under their names, whole or not at all. The password hides their contents, but not those names.
pub fn write_archive(
    files: &[(String, PathBuf)],
    out: &Path,
    password: Option<&str>,
    task: &Task,
) -> Result<(), Error> {
    let all_bytes: u64 = files.iter().map(|(_, path)| size(path)).sum();
    let mut goes_on = task.stage(task.share_done()..1.0, 1);
    let mut done_bytes = 0;
    let mut write = || {
        let file = File::create(out).map_err(|cause| Error::io(out, cause))?;
        let mut archive = ZipWriter::new(BufWriter::new(file));
        for (name, path) in files {
            let is_large = size(path) > u64::from(u32::MAX / 2);
            let mut options =
                SimpleFileOptions::default().compression_level(Some(1)).large_file(is_large);
            if let Some(password) = password {
                options = options.with_aes_encryption(AesMode::Aes256, password);
            }
            archive.start_file(name, options).map_err(|cause| Error::io(out, cause.into()))?;
            let mut file = File::open(path).map_err(|cause| Error::io(path, cause))?;
            copy(&mut file, path, &mut archive, out, |bytes| {
                done_bytes += bytes;
                goes_on(done_bytes as f64 / all_bytes as f64)
            })?;
        }
        let file = archive.finish().map_err(io::Error::from);
        file.and_then(|mut file| file.flush()).map_err(|cause| Error::io(out, cause))
    };
    write().inspect_err(|_| drop(fs::remove_file(out)))
}

/// By its first bytes.
pub(crate) fn is_archive(path: &Path) -> bool {
    let mut mark = [0; 4];
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut mark)).is_ok()
        && mark == *ENTRY_MARK
        && !WORKBOOKS.iter().any(|ending| has_ending(path, ending))
}

/// After an error, the files that came out whole stay where they were placed.
pub(crate) fn unpack(
    path: &Path,
    password: Option<&str>,
    task: &Task,
    place: Place,
) -> Result<Unpacked, Error> {
    let file = BufReader::new(File::open(path).map_err(|cause| Error::io(path, cause))?);
    if !is_archive(path) {
        return Ok(Unpacked::NoArchive);
    }
    let Ok(mut archive) = ZipArchive::new(file) else {
        salvage(path, task, place)?;
        return Err(damaged(path, "it is cut short"));
    };
    if archive.len() > MOST_FILES {
        let cause = format!("it holds more than {MOST_FILES} files");
        return Err(Error::unsuitable(
            path,
            cause,
            "Unpack it, and choose the files that you need",
        ));
    }
    let password = password.unwrap_or_default().as_bytes();
    // All are tried first, so that a second try does not bring some of them twice.
    for index in 0..archive.len() {
        match archive.by_index_decrypt(index, password) {
            Ok(_) => {}
            Err(ZipError::InvalidPassword) => return Ok(Unpacked::NeedsPassword),
            Err(cause) => return Err(refused(path, cause)),
        }
    }
    let count = archive.len();
    let mut goes_on = task.stage(0.0..1.0, 1);
    let mut result = Ok(Unpacked::Done);
    for index in 0..count {
        let mut entry =
            archive.by_index_decrypt(index, password).map_err(|it| refused(path, it))?;
        let name = readable(entry.name_raw());
        if !is_wanted(&name) {
            continue;
        }
        match keep(&mut entry, path, &place(&name)?, |_| goes_on(index as f64 / count as f64)) {
            // The files after a damaged one may be sound.
            Err(damage @ Error::File(FileError::Damaged { .. })) => result = Err(damage),
            kept => kept?,
        }
    }
    result
}

/// An archive that has lost its index, which is at its end, may still begin with whole files.
fn salvage(path: &Path, task: &Task, place: Place) -> Result<(), Error> {
    const HAS_PASSWORD: u16 = 1;
    const HAS_DESCRIPTOR: u16 = 8;
    const DEFLATED: u16 = 8;
    let mut file = BufReader::new(File::open(path).map_err(|cause| Error::io(path, cause))?);
    let mut head = [0; 30];
    while file.read_exact(&mut head).is_ok() && head.starts_with(ENTRY_MARK) {
        let short = |at: usize| u16::from_le_bytes([head[at], head[at + 1]]);
        let (flags, method, name_len, extra_len) = (short(6), short(8), short(26), short(28));
        let mut name = vec![0; usize::from(name_len) + usize::from(extra_len)];
        if flags & HAS_PASSWORD != 0 || method != DEFLATED || file.read_exact(&mut name).is_err() {
            break;
        }
        let to = place(&readable(&name[..name_len.into()]))?;
        let mut content = CrcReader::new(DeflateDecoder::new(&mut file));
        keep(&mut content, path, &to, |_| !task.is_cancelled())?;
        let found = content.crc().sum().to_le_bytes();
        let mut descriptor = [0; 16];
        let is_whole = match flags & HAS_DESCRIPTOR {
            0 => head[14..18] == found,
            _ => {
                file.read_exact(&mut descriptor).is_ok()
                    && descriptor.starts_with(&[*DESCRIPTOR_MARK, found].concat())
            }
        };
        if !is_whole {
            drop(fs::remove_file(to));
            break;
        }
    }
    Ok(())
}

/// Whole, or not at all.
fn keep(
    content: &mut impl Read,
    archive: &Path,
    to: &Path,
    goes_on: impl FnMut(u64) -> bool,
) -> Result<(), Error> {
    let mut file = File::create(to).map_err(|cause| Error::io(to, cause))?;
    copy(content, archive, &mut file, to, goes_on).inspect_err(|_| drop(fs::remove_file(to)))
}

/// It gives up rather than fill the disk. `goes_on` is told of each piece's size.
fn copy(
    from: &mut impl Read,
    from_path: &Path,
    to: &mut impl Write,
    to_path: &Path,
    mut goes_on: impl FnMut(u64) -> bool,
) -> Result<(), Error> {
    let mut piece = Vec::new();
    loop {
        piece.clear();
        let bytes = match from.by_ref().take(PIECE_BYTES as u64).read_to_end(&mut piece) {
            Ok(0) => return Ok(()),
            Ok(bytes) => bytes,
            Err(cause) if is_damage(&cause) => {
                return Err(damaged(from_path, "a file in it fails its check"));
            }
            Err(cause) => return Err(Error::io(from_path, cause)),
        };
        if !goes_on(bytes as u64) {
            return Err(Error::Cancelled);
        }
        // A small file needs next to no room.
        if bytes == PIECE_BYTES
            && fs4::available_space(to_path).is_ok_and(|free| free < SPARE_BYTES)
        {
            return Err(FileError::DiskFull { path: to_path.to_owned() }.into());
        }
        to.write_all(&piece).map_err(|cause| Error::io(to_path, cause))?;
    }
}

fn is_damage(cause: &io::Error) -> bool {
    matches!(
        cause.kind(),
        ErrorKind::InvalidData | ErrorKind::InvalidInput | ErrorKind::UnexpectedEof
    )
}

fn damaged(path: &Path, cause: &str) -> Error {
    FileError::Damaged { path: path.to_owned(), cause: cause.to_owned() }.into()
}

fn refused(path: &Path, cause: ZipError) -> Error {
    match cause {
        ZipError::Io(cause) if !is_damage(&cause) => Error::io(path, cause),
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            Error::unsuitable(path, "it is packed in a rare way", "Unpack it, and choose its files")
        }
        _ => damaged(path, "its index does not fit its files"),
    }
}

/// Folders and macOS's own files are not.
fn is_wanted(name: &str) -> bool {
    !name.ends_with(['/', '\\']) && !name.contains("__MACOSX/")
}

/// macOS writes UTF-8 without saying so, and Windows in Taiwan writes Big5.
fn readable(name: &[u8]) -> String {
    let decoded = [encoding_rs::UTF_8, encoding_rs::BIG5]
        .iter()
        .find_map(|it| it.decode_without_bom_handling_and_without_replacement(name));
    decoded.unwrap_or_else(|| encoding_rs::WINDOWS_1252.decode(name).0).into_owned()
}
