//! Writes a record: header, signal file and annotations.

use std::fmt::Write;

use super::annotations::{RESOLUTION_NOTE, encode};
use crate::event::pieces;
use crate::export::{Census, Draft, Frames, Job, Rounding, WRITER, ascii, samples_per_frame};
use crate::{Error, Event};

/// WFDB takes a signal without a unit to be in millivolts; this is PhysioNet's "no units".
pub(super) const NO_UNIT: &str = "NU";
pub(super) const FILTER_COMMENT: &str = "# filter: ";
pub(super) const SUBJECT_COMMENT: &str = "# subject: ";

/// How a WFDB record's samples are stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Packing {
    /// Twelve bits a sample.
    Format212,
    /// Sixteen bits a sample.
    Format16,
}

impl Packing {
    /// The lowest count is left over: it marks a missing sample.
    fn levels(self) -> u32 {
        (1 << self.bits()) - 1
    }

    fn bits(self) -> u32 {
        if self == Self::Format212 { 12 } else { 16 }
    }

    /// Packs whole groups, and leaves the rest in `counts`.
    fn pack(self, counts: &mut Vec<i16>) -> Vec<u8> {
        if self == Self::Format16 {
            return counts.drain(..).flat_map(i16::to_le_bytes).collect();
        }
        let pair =
            |it: &[i16]| [it[0] as u8, (it[0] >> 8 & 0xf | it[1] >> 4 & 0xf0) as u8, it[1] as u8];
        let bytes = counts.chunks_exact(2).flat_map(pair).collect();
        counts.drain(..counts.len() & !1);
        bytes
    }
}

/// A signal's first count, and the sum of all.
#[derive(Clone, Default)]
struct Check {
    first: Option<i16>,
    sum: i16,
}

pub(crate) fn write(job: &mut Job) -> Result<Vec<Draft>, Error> {
    let stem = job.path.file_stem().unwrap_or_default().to_string_lossy();
    let name = record_name(&stem);
    // The WFDB library opens a header only under the name of its record, so that one is written too.
    let mut header_paths = vec![job.path.to_owned()];
    if name != stem {
        header_paths.insert(0, job.path.with_file_name(format!("{name}.hea")));
        job.warnings.push(format!(
            "WFDB allows a name only letters, digits, _ and -: in its tools, open the record {name}"
        ));
    }
    let mut headers = header_paths.iter().map(|it| job.draft(it)).collect::<Result<Vec<_>, _>>()?;
    let mut samples = job.draft(&job.path.with_file_name(format!("{name}.dat")))?;
    let annotations = header_paths.iter().map(|it| job.draft(&it.with_extension("atr")));
    let mut annotations = annotations.collect::<Result<Vec<_>, _>>()?;
    let each = samples_per_frame(job)?;
    let censuses = Census::take(job)?;
    let fits_212 = censuses.iter().all(|it| it.exact(Packing::Format212.levels(), true).is_some());
    let packing = job.options.packing.unwrap_or(if fits_212 {
        Packing::Format212
    } else {
        Packing::Format16
    });
    let grid =
        |it: &Census| it.exact(packing.levels(), true).unwrap_or(it.finest(packing.levels()));
    let mut roundings: Vec<_> = censuses.iter().map(grid).map(Rounding::new).collect();

    let mut frames = Frames::new(&each);
    let (length, missing) = (frames.count(job), i16::MIN >> (16 - packing.bits()));
    let (mut checks, mut counts) = (vec![Check::default(); each.len()], Vec::new());
    for frame in 0..length {
        for ((values, rounding), check) in
            frames.read(job, frame)?.zip(&mut roundings).zip(&mut checks)
        {
            for &value in values {
                let count = rounding.count(value).unwrap_or(missing);
                *check = Check {
                    first: check.first.or(Some(count)),
                    sum: check.sum.wrapping_add(count),
                };
                counts.push(count);
            }
        }
        if counts.len() >= 4096 || frame + 1 == length {
            samples.write(packing.pack(&mut counts))?;
        }
    }
    if let [last] = counts[..] {
        samples.write(&packing.pack(&mut vec![last, 0])[..2])?;
    }
    Rounding::report(&roundings, job);
    let marks = encode(&marks(job, &censuses));
    annotations.iter_mut().try_for_each(|draft| draft.write(&marks))?;

    let description = &job.description;
    let frame_hz = description.channels[0].sample_rate_hz / each[0] as f64;
    let started = description.started.map(|it| it.strftime(" %H:%M:%S%.3f %d/%m/%Y").to_string());
    let mut text = format!(
        "{name} {} {} {length}{}\n",
        each.len(),
        tidy(frame_hz),
        started.unwrap_or_default()
    );
    for (((channel, each), rounding), check) in
        description.channels.iter().zip(&each).zip(&roundings).zip(checks)
    {
        let format = if packing == Packing::Format212 { 212 } else { 16 };
        let several = if *each > 1 { format!("x{each}") } else { String::new() };
        let unit = ascii(channel.unit.as_deref().unwrap_or(NO_UNIT));
        let unit = unit.replace(|c: char| !(c.is_ascii_alphanumeric() || "%/^-".contains(c)), "_");
        let (gain, baseline) = (
            tidy(1.0 / rounding.grid.step),
            (-rounding.grid.origin / rounding.grid.step).round() as i64,
        );
        let (bits, first, sum) = (packing.bits(), check.first.unwrap_or(0), check.sum);
        let label = crate::export::ascii_label(&channel.name);
        let _ = writeln!(
            text,
            "{name}.dat {format}{several} {gain}({baseline})/{unit:.20} {bits} 0 {first} {sum} 0 {label:.80}"
        );
    }
    let _ = writeln!(text, "# written by {WRITER}");
    for (comment, words) in
        [(FILTER_COMMENT, &description.filter), (SUBJECT_COMMENT, &description.subject)]
    {
        if let Some(words) = words {
            let _ = writeln!(text, "{comment}{}", pieces(words)[0]);
        }
    }
    headers.iter_mut().try_for_each(|draft| draft.write(&text))?;
    Ok([samples].into_iter().chain(annotations).chain(headers).collect())
}

/// Without the last digits, in which 200 may have become 199.99999999999997.
fn tidy(value: f64) -> f64 {
    format!("{value:.12e}").parse().unwrap_or(value)
}

/// A header can name only files of letters, digits, `_` and `-`.
fn record_name(stem: &str) -> String {
    let plain = stem.replace(|c: char| !(c.is_ascii_alphanumeric() || c == '_' || c == '-'), "_");
    if plain == stem {
        plain
    } else {
        format!("{plain:.30}_{:08x}", crc32fast::hash(stem.as_bytes()))
    }
}

/// Each annotation's sample in the first channel, its symbol and its text.
fn marks(job: &Job, censuses: &[Census]) -> Vec<(u64, char, String)> {
    let sample = |time_s: f64| job.source.sample_at(0, time_s).round() as u64;
    // wfdb-python takes every comment at sample 0 for a definition, and hides it.
    let notes =
        |at: u64, text: &str| pieces(text).into_iter().map(move |piece| (at.max(1), '"', piece));
    let lasting = |text: &str, length_s: f64| {
        if length_s > 0.0 { format!("{text} ({length_s:.3} s)") } else { text.to_owned() }
    };
    let rate_hz = job.description.channels[0].sample_rate_hz;
    let mut marks = vec![(0, '"', format!("{RESOLUTION_NOTE} {}", tidy(rate_hz)))];
    for event in &job.description.events {
        let (start_s, end_s) = event.span_s();
        match event {
            Event::Beat { class, .. } => {
                marks.push((
                    sample(start_s),
                    if "NSVF".contains(*class) { *class } else { 'Q' },
                    String::new(),
                ));
            }
            Event::Episode { name, .. } if name == "af" => {}
            _ => marks.extend(notes(sample(start_s), &lasting(&event.text(), end_s - start_s))),
        }
    }
    for (time_s, label) in super::rhythms::changes(&job.description.events) {
        marks.push((sample(time_s), '+', label.to_owned()));
    }
    for gap in &censuses[0].gaps {
        marks.extend(notes(
            gap.start,
            &lasting(crate::edf::GAP_TEXT, (gap.end - gap.start) as f64 / rate_hz),
        ));
    }
    marks.sort_by_key(|mark| mark.0);
    marks
}
