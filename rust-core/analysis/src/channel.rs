//! Which of a file's channels is meant, and what its name says of it.

use leadline_records::{Channel, Setting, Source};
use leadline_wire::Signal;

use crate::Error;
use crate::Input;
use crate::lively::is_lively;
use crate::measured::clearest_stomach;

/// No lead's name is longer.
const PLAIN_NAME_BYTES: usize = 8;
/// So many are looked at in search of one that is not idle.
const MOST_TRIED_CHANNELS: usize = 16;
const MOST_OFFERED_CHANNELS: usize = 5;

/// Words for what is worked out from a signal, or is recorded beside one.
const NO_SIGNAL_WORDS: [&str; 43] = [
    "HR",
    "BPM",
    "RATE",
    "HEARTRATE",
    "RR",
    "IBI",
    "PEAK",
    "PEAKS",
    "QUALITY",
    "RMS",
    "ENVELOPE",
    "THRESHOLD",
    "DELTA",
    "THETA",
    "ALPHA",
    "BETA",
    "GAMMA",
    "HSI",
    "FRAME",
    "COUNTER",
    "INDEX",
    "SEQ",
    "NSEQ",
    "PACKET",
    "TIME",
    "TIMESTAMP",
    "MARKER",
    "TRIGGER",
    "EVENT",
    "STATUS",
    "BATTERY",
    "ACC",
    "ACCEL",
    "ACCELEROMETER",
    "GYRO",
    "TEMP",
    "TEMPERATURE",
    "RESP",
    "RSP",
    "PPG",
    "PLETH",
    "EDA",
    "GSR",
];

/// How well a channel's name suits the signal that is wanted. The best comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Wanted,
    /// Nothing was asked for, and it is some signal other than an ECG.
    AnySignal,
    Unnamed,
    OtherSignal,
    NoSignal,
}

impl Input {
    /// The channel asked for. Or else, of those whose names suit the signal best, the first that is
    /// not idle and no counter.
    pub(crate) fn choose(&self, source: &mut dyn Source) -> Result<usize, Error> {
        let channels = &source.description().channels;
        if channels.is_empty() {
            return Err(Error::unsuitable(
                &self.path,
                "it holds no signal, only annotations",
                "Give a file with samples in it",
            ));
        }
        if let Some(wanted) = self.channel.as_deref().map(str::trim) {
            return find(channels, wanted).ok_or_else(|| self.no_such_channel(channels, wanted));
        }
        let fits: Vec<Fit> = channels.iter().map(|it| self.fit(it, &channels[0])).collect();
        if source.sensor().is_some() {
            return Ok(fits.iter().position(|&fit| fit == Fit::Wanted).unwrap_or(0));
        }
        let best = fits.iter().min();
        let candidates: Vec<usize> =
            (0..fits.len()).filter(|&at| Some(&fits[at]) == best).collect();
        let named = named_signal(&channels[candidates[0]]);
        if candidates.len() > 1
            && self.signal.or(source.description().signal).or(named) == Some(Signal::Egg)
        {
            let tried = &candidates[..candidates.len().min(MOST_TRIED_CHANNELS)];
            if let Some(clearest) = clearest_stomach(source, tried)? {
                return Ok(clearest);
            }
        }
        if candidates.len() > 1 {
            for &candidate in candidates.iter().take(MOST_TRIED_CHANNELS) {
                if is_lively(source, candidate)? {
                    return Ok(candidate);
                }
            }
        }
        Ok(candidates[0])
    }

    /// Those that are not named as something else than the signal that is wanted.
    pub(crate) fn signal_channels(&self, channels: &[Channel]) -> Vec<usize> {
        let fits: Vec<Fit> = channels.iter().map(|it| self.fit(it, &channels[0])).collect();
        let worst = if fits.iter().any(|&fit| fit <= Fit::AnySignal) {
            Fit::AnySignal
        } else {
            Fit::Unnamed
        };
        (0..fits.len()).filter(|&at| fits[at] <= worst).collect()
    }

    fn fit(&self, channel: &Channel, first: &Channel) -> Fit {
        let name = channel.name.to_uppercase();
        if name.split(|c: char| !c.is_alphabetic()).any(|word| NO_SIGNAL_WORDS.contains(&word)) {
            return Fit::NoSignal;
        }
        // In the series C1, C2, C3, the third is no place on the scalp.
        let stem = |channel: &Channel| channel.name.trim_end_matches(char::is_numeric).to_owned();
        let is_of_series = named_signal(first).is_none() && stem(channel) == stem(first);
        match (named_signal(channel).filter(|_| !is_of_series), self.signal) {
            (None, _) => Fit::Unnamed,
            (Some(named), wanted) if named == wanted.unwrap_or(Signal::Ecg) => Fit::Wanted,
            (Some(_), None) => Fit::AnySignal,
            (Some(_), Some(_)) => Fit::OtherSignal,
        }
    }

    fn no_such_channel(&self, channels: &[Channel], wanted: &str) -> Error {
        let listed = |(at, channel): (usize, &Channel)| format!("{at} ({})", channel.name);
        let is_near = |(_, channel): &(usize, &Channel)| {
            let (name, wanted) = (letters(&channel.name), letters(wanted));
            name.contains(&wanted)
                || strsim::damerau_levenshtein(&name, &wanted) <= wanted.len().div_ceil(4)
        };
        let all = || channels.iter().enumerate();
        let near: Vec<_> = all().filter(is_near).take(MOST_OFFERED_CHANNELS).map(listed).collect();
        let mut cause = format!("it has no channel {wanted}");
        if (1..channels.len()).contains(&near.len()) {
            cause = format!("{cause}; near to that are {}", near.join(", "));
        }
        let cure = format!(
            "Choose one of the channels {}",
            all().map(listed).collect::<Vec<_>>().join(", ")
        );
        Error::needs(&self.path, cause, &cure, &[Setting::Channel])
    }
}

/// A name without its case, spaces and punctuation.
fn letters(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

/// By number, by name, or loosely if only one fits: `Oz` for `Oz..` or `EEG Oz-Ref`.
fn find(channels: &[Channel], wanted: &str) -> Option<usize> {
    let only = |fits: &dyn Fn(&str) -> bool| {
        let mut found = (0..channels.len()).filter(|&at| fits(&channels[at].name));
        found.next().filter(|_| found.next().is_none())
    };
    let loose = Some(letters(wanted)).filter(|it| it.contains(char::is_alphabetic));
    let has_word = |name: &str| {
        name.split(|c: char| !c.is_alphanumeric()).any(|it| Some(letters(it)) == loose)
    };
    let by_number = wanted.parse().ok().filter(|&number| number < channels.len());
    by_number
        .or_else(|| channels.iter().position(|channel| channel.name == wanted))
        .or_else(|| channels.iter().position(|channel| channel.name.eq_ignore_ascii_case(wanted)))
        .or_else(|| only(&|name| Some(letters(name)) == loose))
        .or_else(|| only(&has_word))
}

/// Any lead of an ECG shows the same rhythm, and a file's only channel of a kind is no guess.
pub(crate) fn channel_warning(channels: &[Channel], chosen: usize) -> Option<String> {
    let named = named_signal(&channels[chosen]);
    let alike = channels.iter().filter(|channel| named.is_none() || named_signal(channel) == named);
    (named != Some(Signal::Ecg) && alike.count() > 1)
        .then(|| format!("of its {} channels, {} was taken", channels.len(), channels[chosen].name))
}

pub(crate) fn named_signal(channel: &Channel) -> Option<Signal> {
    const LEADS: [&str; 13] =
        ["I", "II", "III", "AVR", "AVL", "AVF", "V", "MLI", "MLII", "MLIII", "MCL", "CM", "CC"];
    const ABBREVIATIONS: [(&str, Signal); 5] = [
        ("ECG", Signal::Ecg),
        ("EKG", Signal::Ecg),
        ("EMG", Signal::Emg),
        ("EEG", Signal::Eeg),
        ("EGG", Signal::Egg),
    ];
    const CHINESE: [(&str, Signal); 5] = [
        ("心電", Signal::Ecg),
        ("肌電", Signal::Emg),
        ("腦電", Signal::Eeg),
        ("腦波", Signal::Eeg),
        ("胃電", Signal::Egg),
    ];
    let name = channel.name.to_uppercase();
    if let Some((_, signal)) = CHINESE.into_iter().find(|it| name.contains(it.0)) {
        return Some(signal);
    }
    let words = || name.split(|letter: char| !letter.is_alphabetic());
    // Devices join it to other words, as in ECGBIT, rawECG and sEMG.
    let abbreviated = words().find_map(|word| {
        let is_in_word = |short: &str| word.starts_with(short) || word.ends_with(short);
        ABBREVIATIONS.into_iter().find(|(short, _)| is_in_word(short))
    });
    let site = name.trim_start_matches("RAW_").split(['-', '.', '_', ':', ' ', '/']).next();
    match abbreviated {
        Some((_, signal)) => Some(signal),
        None if site.is_some_and(is_on_scalp) => Some(Signal::Eeg),
        // I1 is a digital input, and no lead.
        None if name.strip_prefix('I').is_some_and(|it| it.parse::<u8>().is_ok()) => None,
        None => words().any(|word| LEADS.contains(&word)).then_some(Signal::Ecg),
    }
}

/// Whether it is a place in the 10-20 system or the 10-10 system.
fn is_on_scalp(site: &str) -> bool {
    /// Any other letter with a number is as likely to be a port or a column.
    const SHORT_SITES: [&str; 18] = [
        "F3", "F4", "F7", "F8", "C3", "C4", "T3", "T4", "T5", "T6", "T7", "T8", "P3", "P4", "P7",
        "P8", "O1", "O2",
    ];
    const MIDLINE: [&str; 5] = ["FZ", "CZ", "PZ", "OZ", "IZ"];
    const ROWS: [&str; 7] = ["FP", "AF", "FT", "FC", "TP", "CP", "PO"];
    let place = ROWS.iter().find_map(|row| site.strip_prefix(row));
    SHORT_SITES.contains(&site)
        || MIDLINE.contains(&site)
        || place
            .is_some_and(|it| it == "Z" || it.parse().is_ok_and(|it: u8| (1..=10).contains(&it)))
}

/// A column's heading may be anybody's name. What this gives is taken for the same signal.
pub fn impersonal_name(channel: &Channel) -> String {
    match named_signal(channel) {
        Some(_)
            if channel.name.len() <= PLAIN_NAME_BYTES
                && !channel.name.contains(' ')
                && channel.name.is_ascii() =>
        {
            channel.name.clone()
        }
        signal => signal.map_or("Signal", Signal::abbreviation).to_owned(),
    }
}
