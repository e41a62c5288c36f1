//! EDF, EDF+ and their 24-bit form BDF.

mod annotations;
mod header;
mod limits;
mod reader;
mod writer;

pub(crate) use header::is_edf;
pub(crate) use reader::Edf;
pub(crate) use writer::write;

/// EDF cannot store a missing sample, so Leadline's files annotate them with this text.
pub(crate) const GAP_TEXT: &str = "Signal missing";
/// The last record is filled up after this annotation, which is one of EDF+'s standard texts.
const END_TEXT: &str = "Recording ends";
/// Opens the annotation that holds a name which the header cannot.
const SUBJECT_TEXT: &str = "Subject: ";
