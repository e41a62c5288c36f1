//! Formats that Leadline does not read, each with the way to get its signal out.

use std::path::Path;

use serde::de::IgnoredAny;

use crate::Error;
use crate::content::Content;
use crate::table::decode_opening;

const FROM_THE_CART: &str = "Export it as EDF or CSV from the ECG system, or convert it with \
                             BioSig: save2gdf -f=EDF IN OUT.edf";
const UNPACK: &str = "Unpack it, and give the file inside";

struct Format {
    name: &'static str,
    cure: &'static str,
    is_it: fn(&Opening) -> bool,
}

struct Opening<'a> {
    bytes: &'a [u8],
    /// Empty unless the file is text.
    text: &'a str,
    file_bytes: u64,
}

impl Opening<'_> {
    fn has(&self, offset: usize, magic: &[u8]) -> bool {
        self.bytes.get(offset..).is_some_and(|rest| rest.starts_with(magic))
    }

    fn four_at(&self, offset: usize) -> [u8; 4] {
        self.bytes.get(offset..).and_then(|rest| rest.first_chunk()).copied().unwrap_or_default()
    }
}

const FORMATS: &[Format] = &[
    Format {
        name: "a MATLAB 7.3 file, which is HDF5",
        cure: "In MATLAB, save it again with the option -v7",
        is_it: |it| it.has(0, b"MATLAB 7.3"),
    },
    Format {
        name: "an HDF5 file",
        cure: "Export it as text or EDF from the program that wrote it, such as OpenSignals, or \
               read the samples with h5py and save them as .npy",
        is_it: |it| [0, 512, 1024, 2048].iter().any(|&at| it.has(at, b"\x89HDF\r\n\x1a\n")),
    },
    Format {
        name: "a DICOM file",
        cure: "Export it as EDF or CSV from the ECG system, or read it with pydicom's \
               waveform_array and save that as .npy",
        is_it: |it| it.has(128, b"DICM"),
    },
    Format { name: "an SCP-ECG file", cure: FROM_THE_CART, is_it: is_scp },
    Format {
        name: "an HL7 aECG file, in XML",
        cure: FROM_THE_CART,
        is_it: |it| is_xml(it.text) && it.text.contains("AnnotatedECG"),
    },
    Format {
        name: "an ISHNE Holter file",
        cure: "Export it as EDF from the Holter system",
        is_it: |it| it.has(0, b"ISHNE1.0"),
    },
    Format {
        name: "a Biopac AcqKnowledge file (.acq)",
        cure: "In AcqKnowledge, save it as text with its header, or convert it with bioread's acq2txt",
        is_it: is_acq,
    },
    Format {
        name: "an XDF file from Lab Streaming Layer",
        cure: "Export one stream as EDF with MNELAB, or read it with pyxdf and save it as CSV",
        is_it: |it| it.has(0, b"XDF:"),
    },
    Format {
        name: "a FIT file from a sports watch",
        cure: "Convert it with the FIT SDK's FitCSVTool, and save the times of its hrv messages \
               as a list of intervals",
        is_it: |it| it.has(8, b".FIT") && it.text.is_empty(),
    },
    Format {
        name: "a GDF file",
        cure: "Convert it with BioSig: save2gdf -f=EDF IN OUT.edf",
        is_it: |it| it.has(0, b"GDF ") && it.text.is_empty(),
    },
    Format {
        name: "part of a BrainVision recording",
        cure: "Export it as EDF from BrainVision Analyzer or MNE",
        is_it: |it| it.text.replacen(' ', "", 2).starts_with("BrainVisionData"),
    },
    Format {
        name: "a Polar .hrm file of heart rates without R-R intervals",
        cure: "Record with the watch set to R-R",
        is_it: |it| {
            it.text.starts_with("[Params]")
                && it.text.contains("Interval=")
                && !it.text.contains("Interval=238")
        },
    },
    Format {
        name: "an old Excel workbook, or another Office file",
        cure: "Save its sheet as .xlsx or CSV",
        is_it: |it| it.has(0, b"\xd0\xcf\x11\xe0"),
    },
    Format {
        name: "a PDF document",
        cure: "Export the samples as CSV or EDF from the app that made it",
        is_it: |it| it.has(0, b"%PDF-"),
    },
    Format {
        name: "a 7z, RAR, xz, bzip2 or Zstandard archive",
        cure: UNPACK,
        is_it: |it| {
            let magics: [&[u8]; 4] = [b"7z\xbc\xaf", b"Rar!\x1a", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd"];
            magics.iter().any(|magic| it.has(0, magic)) || it.has(4, b"1AY&SY")
        },
    },
    Format { name: "a tar archive", cure: UNPACK, is_it: |it| it.has(257, b"ustar") },
    Format {
        name: "an XML file",
        cure: "Export the samples as CSV or EDF from the program that wrote it",
        is_it: |it| is_xml(it.text),
    },
    Format {
        name: "a JSON file",
        cure: "Export the samples as CSV from the program that wrote it, or save them one to a line",
        is_it: |it| is_json(it.text),
    },
];

pub(crate) fn refuse_if_known(path: &Path, content: &Content) -> Result<(), Error> {
    let text = decode_opening(&content.opening).unwrap_or_default();
    let file_bytes = content.length(path)?;
    let opening = Opening { bytes: &content.opening, text: text.trim_start(), file_bytes };
    match FORMATS.iter().find(|format| (format.is_it)(&opening)) {
        Some(Format { name, cure, .. }) => Err(Error::unsupported(
            path,
            format!("it is {name}, which Leadline does not read"),
            cure,
        )),
        None => Ok(()),
    }
}

pub(crate) fn unknown_format(path: &Path) -> Error {
    let header = path.with_extension("hea");
    let cure = if header != path && header.is_file() {
        format!("If it is part of a WFDB record, open {}", header.display())
    } else {
        "Give a Leadline recording, an EDF or BDF file, the .hea file of a WFDB record, a table of \
         samples as CSV, text or .xlsx, or an .atc, .mat, .npy or WAV file"
            .to_owned()
    };
    Error::unsupported(path, "this is not a format that Leadline reads, nor rows of numbers", &cure)
}

/// Older ones lack the name, but every one gives its own length after its checksum.
fn is_scp(opening: &Opening) -> bool {
    let stated_bytes = u64::from(u32::from_le_bytes(opening.four_at(2)));
    opening.has(16, b"SCPECG") || (stated_bytes == opening.file_bytes && opening.has(8, &[0, 0]))
}

/// It has no name in it. It opens with its version and its header's length, in either byte order.
fn is_acq(opening: &Opening) -> bool {
    [u32::from_le_bytes, u32::from_be_bytes].iter().any(|number| {
        let (version, header_bytes) = (number(opening.four_at(2)), number(opening.four_at(6)));
        opening.text.is_empty()
            && (30..200).contains(&version)
            && (100..opening.file_bytes.min(1 << 16)).contains(&header_bytes.into())
    })
}

fn is_xml(text: &str) -> bool {
    text.starts_with("<?xml")
        || text.starts_with("<!")
        || (text.starts_with('<') && (text.contains("</") || text.contains("xmlns")))
}

/// A bare list of numbers is a table of one row, and a line of JSON may be a table's title.
fn is_json(text: &str) -> bool {
    let inner = text.strip_prefix('[').map(str::trim_start);
    if !text.starts_with('{') && !inner.is_some_and(|it| it.starts_with(['{', '[', '"'])) {
        return false;
    }
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<IgnoredAny>();
    match values.next() {
        Some(Ok(_)) => {
            let rest = text[values.byte_offset()..].trim_start();
            rest.is_empty() || rest.starts_with(['{', '[', ','])
        }
        // The opening ends inside it, or it has Python's NaN.
        _ => {
            text.lines().next().is_some_and(|line| line.contains('"') || line.trim().len() < 3)
                || inner.is_some()
        }
    }
}
