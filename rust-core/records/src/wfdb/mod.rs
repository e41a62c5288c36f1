//! PhysioNet's WFDB records, after `header(5)`, `signal(5)` and `annot(5)` of its guide.
//!
//! [`crate::open`] reads the signals, in every format but the FLAC ones, with several samples a
//! frame, skew and segments. A header may have up to 4 MiB, 1,024 signals and 20,000 segments.

mod annotations;
mod card;
mod exported;
mod format;
mod header;
mod record;
mod rhythms;
mod segments;
mod signal_file;
mod writer;

use std::path::{Component, Path, PathBuf};

pub use annotations::{Annotation, read_annotations, read_annotations_at};
pub(crate) use header::is_header;
pub use writer::Packing;
pub(crate) use writer::write;

use crate::{Error, Source};
use header::Header;

pub(crate) fn open(path: &Path) -> Result<Box<dyn Source>, Error> {
    let header = Header::read(path)?;
    Ok(if header.segments.is_empty() {
        Box::new(record::Record::open(path, &header)?)
    } else {
        Box::new(segments::SegmentedRecord::open(path, &header)?)
    })
}

/// The header beside `signal_file`, if that lists it.
pub(crate) fn header_naming(signal_file: &Path) -> Option<PathBuf> {
    let path = signal_file.with_extension("hea");
    let lists_it =
        |signal: &header::Signal| beside(&path, &signal.file).is_ok_and(|it| it == signal_file);
    Header::read(&path).ok()?.signals.iter().any(lists_it).then_some(path)
}

/// The file that a header names. A header from a stranger must not reach outside its folder.
fn beside(header: &Path, name: &str) -> Result<PathBuf, Error> {
    let parts: Vec<&str> = name.split(['/', '\\']).collect();
    if parts.contains(&"..") {
        let cause = format!("it names {name:?}, which is outside its folder");
        let cure = "Put that file beside the header, and take the folder out of its name there";
        return Err(Error::unsupported(header, cause, cure));
    }
    let stays_inside = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    let in_its_folder = header.with_file_name(name);
    if Path::new(name).components().all(stays_inside) && in_its_folder.exists() {
        return Ok(in_its_folder);
    }
    // Some programs name each file by the folder that they wrote it to.
    let name = parts.last().and_then(|last| last.rsplit(':').next()).unwrap_or_default();
    let path = header.with_file_name(name);
    let packed = Some(header.with_file_name(format!("{name}.gz"))).filter(|it| it.exists());
    // A card reader may show in capitals what the header names in small letters.
    let in_another_case = || {
        let mut files = header.with_file_name(".").read_dir().ok()?.flatten();
        Some(header.with_file_name(
            files.find(|it| it.file_name().eq_ignore_ascii_case(name))?.file_name(),
        ))
    };
    Ok(if path.exists() { path } else { packed.or_else(in_another_case).unwrap_or(path) })
}
