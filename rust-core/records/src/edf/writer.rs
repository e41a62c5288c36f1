//! Writes EDF+C, as strict readers want it.

use super::annotations::{DURATION_MARK, TEXT_MARK};
use super::header::{BLOCK_BYTES, SIGNAL_FIELDS, subject};
use super::limits::Limits;
use super::{END_TEXT, GAP_TEXT, SUBJECT_TEXT};
use crate::event::pieces;
use crate::export::{Census, Draft, Frames, Job, Rounding, WRITER, ascii, samples_per_frame};
use crate::{Description, Error, Setting};

const MOST_RECORD_BYTES: usize = 61_440;
/// Leaves the rest of a record to the annotations.
const MOST_SAMPLE_BYTES: usize = MOST_RECORD_BYTES - 2048;
/// EDFlib reads no more.
const MOST_SIGNALS: usize = 640;
const MOST_RECORDS: u64 = 99_999_999;
/// Room for the annotation that gives a record's time.
const TIME_BYTES: usize = 22;

pub(crate) fn write(job: &mut Job) -> Result<Vec<Draft>, Error> {
    let mut draft = job.draft(job.path)?;
    let path = job.path;
    let too_much = |cause| {
        Error::needs(path, cause, "Write one channel at a time, or write CSV", &[Setting::Channel])
    };
    let (each, record_us) = record_shape(&job.description, &samples_per_frame(job)?)
        .filter(|shape| shape.0.len() < MOST_SIGNALS)
        .ok_or_else(|| too_much("its channels do not fit an EDF data record"))?;
    let mut frames = Frames::new(&each);
    let records = Some(frames.count(job))
        .filter(|&it| it <= MOST_RECORDS)
        .ok_or_else(|| too_much("it is too long for EDF"))?;
    let censuses = Census::take(job)?;
    let limits: Option<Vec<_>> = censuses.iter().map(Limits::new).collect();
    let limits =
        limits.ok_or_else(|| too_much("its values are too large for EDF's eight digits"))?;

    let record_s = record_us as f64 / 1e6;
    let lists = lists(job, &censuses, &each, record_s, records);
    let spare = MOST_RECORD_BYTES - 2 * each.iter().sum::<usize>() - TIME_BYTES;
    let (room, homes) = house(&lists, record_s, records, spare)
        .ok_or_else(|| too_much("it has more annotations than EDF has room for"))?;
    let list_bytes = TIME_BYTES + room;
    draft.write(header(&job.description, &limits, &each, list_bytes / 2, records, record_us))?;

    let mut roundings: Vec<_> = limits.iter().map(|limits| Rounding::new(limits.grid())).collect();
    let mut waiting = lists.iter().zip(homes).peekable();
    let mut bytes = Vec::new();
    for record in 0..records {
        bytes.clear();
        for ((values, rounding), limits) in
            frames.read(job, record)?.zip(&mut roundings).zip(&limits)
        {
            let filling = limits.filling();
            bytes.extend(
                values.iter().flat_map(|&it| rounding.count(it).unwrap_or(filling).to_le_bytes()),
            );
        }
        let end = bytes.len() + list_bytes;
        bytes.extend(format!("+{}\x14\x14\0", seconds(record * record_us)).bytes());
        while let Some(((_, list), _)) = waiting.next_if(|&(_, home)| home == record) {
            bytes.extend(list.bytes());
        }
        bytes.resize(end, 0);
        draft.write(&bytes)?;
    }
    Rounding::report(&roundings, job);
    Ok(vec![draft])
}

fn seconds(microseconds: u64) -> String {
    let text = format!("{}.{:06}", microseconds / 1_000_000, microseconds % 1_000_000);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// Each channel's samples in a record, and its length. That has eight characters, so the number of
/// samples is chosen to make it come out as nearly exact as can be, and then near a second.
fn record_shape(description: &Description, frame: &[usize]) -> Option<(Vec<usize>, u64)> {
    let frame_s = frame[0] as f64 / description.channels[0].sample_rate_hz;
    let fitting = MOST_SAMPLE_BYTES / 2 / frame.iter().sum::<usize>();
    let most = fitting.min((9.9 / frame_s).ceil() as usize);
    let least = ((0.5 / frame_s) as usize).min(most / 2).max(1);
    let judged = (least..=most).filter_map(|frames| {
        let true_us = frames as f64 * frame_s * 1e6;
        let digit_us = 10_f64.powf((true_us / 1e6).log10().floor().max(0.0));
        let stated_us = (true_us / digit_us).round() * digit_us;
        let error = ((stated_us / true_us - 1.0).abs() * 1e9) as u64;
        let oddness = ((true_us / 1e6).ln().abs() * 1e6) as u64;
        (1.0..1e12).contains(&stated_us).then_some((error, oddness, frames, stated_us as u64))
    });
    let (_, _, frames, record_us) = judged.min()?;
    Some((frame.iter().map(|each| each * frames).collect(), record_us))
}

/// Every annotation with its time, in order. Times are by the file's own even rate, so that an
/// annotation stays on its sample even if the board's clock wandered.
fn lists(
    job: &Job,
    censuses: &[Census],
    each: &[usize],
    record_s: f64,
    records: u64,
) -> Vec<(f64, String)> {
    let file_s = |channel: usize, sample: f64| sample * record_s / each[channel] as f64;
    let mut lists = Vec::new();
    let mut add = |start_s: f64, end_s: f64, text: &str| {
        let micros = |time_s: f64| (time_s * 1e6).round() as u64;
        let (start, length) = (micros(start_s), micros(end_s).saturating_sub(micros(start_s)));
        let lasting = if length > 0 {
            format!("{}{}", char::from(DURATION_MARK), seconds(length))
        } else {
            String::new()
        };
        let mark = char::from(TEXT_MARK);
        let list = |piece| (start_s, format!("+{}{lasting}{mark}{piece}{mark}\0", seconds(start)));
        lists.extend(pieces(text).into_iter().map(list));
    };
    let comes_back =
        |name: &str| subject(&format!("{:.80}", patient(name))).as_deref() == Some(name);
    if let Some(name) =
        job.description.subject.as_ref().filter(|it| !it.is_empty() && !comes_back(it))
    {
        add(0.0, 0.0, &format!("{SUBJECT_TEXT}{name}"));
    }
    for event in &job.description.events {
        let (start_s, end_s) = event.span_s();
        let [start_s, end_s] =
            [start_s, end_s].map(|it| file_s(0, job.source.sample_at(0, it)).max(0.0));
        add(start_s, end_s, &event.text());
    }
    let channels = &job.description.channels;
    let is_shared =
        censuses.iter().zip(each).all(|(it, &n)| it.gaps == censuses[0].gaps && n == each[0]);
    for (index, census) in censuses.iter().enumerate().take(if is_shared { 1 } else { usize::MAX })
    {
        let text =
            if is_shared { GAP_TEXT.to_owned() } else { format!("{GAP_TEXT} (signal {index})") };
        for gap in &census.gaps {
            add(file_s(index, gap.start as f64), file_s(index, gap.end as f64), &text);
        }
    }
    let ends_s = channels.iter().enumerate().map(|(index, it)| file_s(index, it.samples as f64));
    let end_s = ends_s.fold(0.0, f64::max);
    if end_s < records as f64 * record_s - 1e-6 {
        add(end_s, end_s, END_TEXT);
    }
    lists.sort_by(|a, b| a.0.total_cmp(&b.0));
    lists
}

/// The bytes that each record needs for annotations, and the record for each annotation: its own,
/// or an earlier one where that is full.
fn house(
    lists: &[(f64, String)],
    record_s: f64,
    records: u64,
    spare: usize,
) -> Option<(usize, Vec<u64>)> {
    let longest = lists.iter().map(|list| list.1.len()).max().unwrap_or(0);
    let rooms = std::iter::successors(Some(longest), |room| {
        (*room < spare).then(|| spare.min(room * 5 / 4 + 2))
    });
    rooms.map(|room| room.next_multiple_of(2)).find_map(|room| {
        let (mut record, mut used, mut homes) = (records - 1, 0, vec![0; lists.len()]);
        for ((time_s, list), home) in lists.iter().zip(&mut homes).rev() {
            let own = (time_s / record_s) as u64;
            if own < record {
                (record, used) = (own, 0);
            }
            if used + list.len() > room {
                (record, used) = (record.checked_sub(1)?, 0);
            }
            (*home, used) = (record, used + list.len());
        }
        Some((room, homes))
    })
}

fn header(
    description: &Description,
    limits: &[Limits],
    each: &[usize],
    list_samples: usize,
    records: u64,
    record_us: u64,
) -> String {
    let field = |text: &str, width: usize| format!("{:width$.width$}", ascii(text));
    let started = description.started.filter(|started| (1985..=2084).contains(&started.year()));
    let dated = |layout: &str, otherwise: &str| {
        started.map_or_else(
            || otherwise.to_owned(),
            |it| it.strftime(layout).to_string().to_uppercase(),
        )
    };
    let fixed = [
        ("0".to_owned(), 8),
        (patient(description.subject.as_deref().unwrap_or_default()), 80),
        (format!("Startdate {} X X {WRITER}", dated("%d-%b-%Y", "X")), 80),
        (dated("%d.%m.%y", "01.01.85"), 8),
        (dated("%H.%M.%S", "00.00.00"), 8),
        (((each.len() + 2) * BLOCK_BYTES).to_string(), 8),
        ("EDF+C".to_owned(), 44),
        (records.to_string(), 8),
        (seconds(record_us), 8),
        ((each.len() + 1).to_string(), 4),
    ];
    let signal = |label: &str, unit: &str, limits: [String; 4], filter: &str, samples: usize| {
        let [a, b, c, d] = limits;
        [
            label.into(),
            String::new(),
            unit.into(),
            a,
            b,
            c,
            d,
            filter.into(),
            samples.to_string(),
            String::new(),
        ]
    };
    let filter = description.filter.as_deref().unwrap_or_default();
    let mut signals: Vec<[String; 10]> = Vec::new();
    for ((channel, limits), &samples) in description.channels.iter().zip(limits).zip(each) {
        let label = field(&crate::export::ascii_label(&channel.name), 16)
            .replace("DF Annotations", "DF annotations");
        signals.push(signal(
            &label,
            channel.unit.as_deref().unwrap_or_default(),
            limits.fields(),
            filter,
            samples,
        ));
    }
    let any = ["-1", "1", "-32768", "32767"].map(str::to_owned);
    signals.push(signal("EDF Annotations", "", any, "", list_samples));
    let mut text: String = fixed.iter().map(|(text, width)| field(text, *width)).collect();
    for (index, width) in SIGNAL_FIELDS.into_iter().enumerate() {
        text.extend(signals.iter().map(|signal| field(&signal[index], width)));
    }
    text
}

/// EDF+ wants a code, a sex, a birthday and a name, with `X` for what is unknown.
fn patient(subject: &str) -> String {
    let plain = ascii(subject);
    let words: Vec<_> = plain.split_whitespace().collect();
    let is_birthday = |word: &str| {
        word == "X"
            || jiff::civil::Date::strptime("%d-%b-%Y", word)
                .is_ok_and(|it| it.strftime("%d-%b-%Y").to_string().to_uppercase() == word)
    };
    match words[..] {
        [code, "M" | "F" | "X", birthday, _, ..] if is_birthday(birthday) && code.len() < 60 => {
            words.join(" ")
        }
        _ if !plain.contains(char::is_alphanumeric) => "X X X X".to_owned(),
        _ => format!("X X X {}", words.join("_")),
    }
}
