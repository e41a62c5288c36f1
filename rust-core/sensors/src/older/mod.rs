//! The older designs that are not boards on a link: electrodes that a sound card hears, and
//! recorders that leave a dump. Each ends in a file or a recording like any other.

mod encode;
mod live;
mod spool;

use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

pub use encode::encode;
pub use leadline_records::dump::{Layout as DumpLayout, Width};
use leadline_records::{
    Export, Exported, Format, Gap, IfExists, Setting, Source, check_is_no_input,
};
pub use leadline_sound::Electrode;
pub use leadline_sound::sync_serial::Layout as FrameLayout;
use leadline_sound::{Capture, wav};
use leadline_wire::Signal;
pub(crate) use live::SoundLink;
use spool::Spool;

use crate::Error;

/// Taken where the user does not know better.
const USUAL_HZ_PER_MV: f64 = 100.0;
const USUAL_GAIN: f64 = 1000.0;
/// One count of an ADC0831 on 5 V.
const COUNT_MV: f64 = 5000.0 / 256.0;
const MIDDLE_COUNT: f64 = 128.0;

/// An electrode, and the WAV sound that carries it. Build it with [`Sound::new`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Sound {
    /// The file, or `-` for standard input or output.
    pub path: PathBuf,
    /// What made the sound.
    pub electrode: Electrode,
    /// What it measures.
    pub signal: Signal,
    /// The sound's channel, from 0. `None` finds it.
    pub channel: Option<usize>,
    /// The sound has no header, and is one channel of signed 16-bit samples at this rate.
    pub raw_rate_hz: Option<u32>,
    /// For FM, the hertz that a millivolt moves the carrier. For the serial electrode, its amplifier's gain.
    pub gain: Option<f64>,
}

impl Sound {
    /// An ECG, of which nothing else is known.
    pub fn new(path: impl Into<PathBuf>, electrode: Electrode) -> Self {
        Self {
            path: path.into(),
            electrode,
            signal: Signal::Ecg,
            channel: None,
            raw_rate_hz: None,
            gain: None,
        }
    }

    /// Whether it is standard input or output.
    pub fn is_stream(&self) -> bool {
        self.path == Path::new("-")
    }

    /// What messages call it.
    pub fn name(&self) -> &Path {
        if self.is_stream() { Path::new("standard input") } else { &self.path }
    }

    fn open(&self) -> Result<Capture<Box<dyn Read + Send>>, Error> {
        let named = |cause| self.failure(cause);
        let source: Box<dyn Read + Send> = if self.is_stream() {
            Box::new(std::io::stdin())
        } else {
            Box::new(std::fs::File::open(&self.path).map_err(named)?)
        };
        let reader = match self.raw_rate_hz {
            Some(rate_hz) => wav::Reader::raw(source, rate_hz),
            None => wav::Reader::new(source).map_err(named)?,
        };
        Capture::new(reader, self.electrode, self.channel).map_err(named)
    }

    fn failure(&self, cause: std::io::Error) -> Error {
        match cause.to_string().split_once(". ").filter(|_| cause.kind() == ErrorKind::InvalidData)
        {
            Some((cause, cure)) => Error::unsuitable(self.name(), cause, cure),
            None => Error::io(self.name(), cause),
        }
    }

    /// Hertz or counts for each millivolt.
    fn per_mv(&self) -> f64 {
        match self.electrode {
            Electrode::Fm => self.gain.unwrap_or(USUAL_HZ_PER_MV),
            _ => self.gain.unwrap_or(USUAL_GAIN) / COUNT_MV,
        }
    }

    fn nothing_found(&self) -> Error {
        if self.electrode == Electrode::Fm {
            let cause = "no carrier near 2.27 kHz was found in it";
            return Error::unsuitable(
                self.name(),
                cause,
                "Check the receiver's tuning and the sound level",
            );
        }
        let cause = "no frames of 16 slots near 6.87 kHz were found in it";
        let cure = "Check the wiring and the sound level, or shift the place of the data";
        Error::needs(self.name(), cause, cure, &[Setting::FrameShift])
    }
}

/// What was decoded or imported.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Written {
    /// The files, and the warnings about both them and the input.
    pub exported: Exported,
    /// How many each channel has, missing ones included.
    pub samples: u64,
    /// Their mean rate.
    pub sample_rate_hz: f64,
    /// Their length.
    pub duration_s: f64,
    /// Where the signal was lost.
    pub gaps: Vec<Gap>,
    /// An FM electrode's mean frequency.
    pub carrier_hz: Option<f64>,
}

/// Decodes a sound to its end, or for as long as `goes_on`, into the format that `out`'s ending names.
pub fn decode(
    sound: &Sound,
    out: &Path,
    if_exists: IfExists,
    goes_on: impl Fn() -> bool,
) -> Result<Written, Error> {
    check_name(&sound.path, out, if_exists)?;
    let mut spool = Spool::fill(sound, out, goes_on)?;
    Ok(Written { carrier_hz: spool.carrier_hz, ..write(&mut spool, out, if_exists)? })
}

/// Writes a recorder's dump in the format that `out`'s ending names.
pub fn import(
    dump: &Path,
    layout: &DumpLayout,
    out: &Path,
    if_exists: IfExists,
) -> Result<Written, Error> {
    check_name(dump, out, if_exists)?;
    write(leadline_records::dump::open(dump, layout)?.as_mut(), out, if_exists)
}

/// Said first, and not when a stream that cannot be had again has ended.
fn check_name(input: &Path, out: &Path, if_exists: IfExists) -> Result<(), Error> {
    let samples = (Format::of(out)? == Format::Wfdb).then(|| out.with_extension("dat"));
    check_is_no_input(out, &[input.to_owned()])?;
    let mut taken = [out].into_iter().chain(samples.as_deref().filter(|&it| it != input));
    match taken.find(|path| path.is_dir() || (path.exists() && if_exists == IfExists::Refuse)) {
        Some(path) if path.is_dir() => Err(Error::io(path, ErrorKind::IsADirectory.into())),
        Some(path) => Err(leadline_records::Error::Exists { path: path.to_owned() }.into()),
        None => Ok(()),
    }
}

/// The folder that `file` is to be in.
fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| folder != &Path::new("")).unwrap_or(Path::new("."))
}

fn write(source: &mut dyn Source, out: &Path, if_exists: IfExists) -> Result<Written, Error> {
    let mut options = Export::default();
    options.if_exists = if_exists;
    let mut exported = leadline_records::export(source, out, &options)?;
    exported.warnings.splice(0..0, source.description().warnings.clone());
    exported.settings.extend(source.settings());
    let channel = source.description().channels[0].clone();
    Ok(Written {
        exported,
        samples: channel.samples,
        sample_rate_hz: channel.sample_rate_hz,
        duration_s: source.time_s(0, channel.samples as f64),
        gaps: leadline_records::gaps(source, 0)?,
        carrier_hz: None,
    })
}
