//! What a channel's name and unit say of it.

use leadline_records::{Channel, signal_in_chinese, words_of};
use leadline_wire::Signal;

/// No lead's name is longer.
const PLAIN_NAME_BYTES: usize = 8;

/// Words for what is worked out from a signal, or is recorded beside one.
const NO_SIGNAL_WORDS: [&str; 48] = [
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
    "OFF",
    "LOFF",
    "LEADOFF",
    "PULSE",
    "HERZFREQUENZ",
];

/// Units of what no electrode measures, in small letters.
const OTHER_UNITS: [&str; 26] = [
    "l", "ml", "l/s", "ml/s", "l/min", "mmhg", "cmh2o", "pa", "kpa", "%", "bpm", "1/min", "g",
    "mg", "m/s2", "m/s²", "m/s^2", "°", "deg", "°/s", "deg/s", "°c", "degc", "n", "kg", "ohm",
];

/// Whether it is named as a counter, a derived value or another sensor.
pub(crate) fn is_no_signal(channel: &Channel) -> bool {
    let mut words = words_of(&channel.name).into_iter();
    has_other_unit(channel) || words.any(|it| NO_SIGNAL_WORDS.contains(&&*it.to_uppercase()))
}

pub(crate) fn has_other_unit(channel: &Channel) -> bool {
    let is_other = |unit: &str| OTHER_UNITS.contains(&&*unit.trim().to_lowercase());
    named_signal(channel).is_none() && channel.unit.as_deref().is_some_and(is_other)
}

/// As [`named_signal`], where the other channels decide whether C3 or F1 is a place on the scalp.
pub(crate) fn named_signals(channels: &[Channel]) -> Vec<Option<Signal>> {
    let names: Vec<String> = channels.iter().map(|it| it.name.to_uppercase()).collect();
    let sites: Vec<&str> = names.iter().map(|name| site(name)).collect();
    // No montage has C1, C2 and C3 and nothing else.
    let is_of_series = |site: &str| {
        let has = |letter: char, number| sites.contains(&&*format!("{letter}{number}"));
        row_of(site).is_some_and(|letter| letter != 'O' && has(letter, 1) && has(letter, 2))
    };
    let is_montage = sites.iter().any(|site| is_on_scalp(site) && !is_of_series(site));
    let named = |(channel, site): (&Channel, &&str)| match named_signal(channel) {
        None | Some(Signal::Eeg) if row_of(site).is_some() => is_montage.then_some(Signal::Eeg),
        signal => signal,
    };
    channels.iter().zip(&sites).map(named).collect()
}

fn site(name: &str) -> &str {
    name.trim_start_matches("RAW_").split(['-', '.', '_', ':', ' ', '/']).next().unwrap_or(name)
}

/// The letter of a name such as C5, which may be a place on the scalp.
fn row_of(site: &str) -> Option<char> {
    let number: u8 = site.strip_prefix(['F', 'C', 'T', 'P', 'O'])?.parse().ok()?;
    site.chars().next().filter(|_| (1..=10).contains(&number))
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
    let name = channel.name.to_uppercase();
    if let Some(signal) = signal_in_chinese(&name) {
        return Some(signal);
    }
    let words = || name.split(|letter: char| !letter.is_alphabetic());
    // Devices join it to other words, as in ECGBIT, rawECG and sEMG.
    let abbreviated = words().find_map(|word| {
        let is_in_word = |short: &str| word.starts_with(short) || word.ends_with(short);
        ABBREVIATIONS.into_iter().find(|(short, _)| is_in_word(short))
    });
    match abbreviated {
        Some((_, signal)) => Some(signal),
        None if is_on_scalp(site(&name)) => Some(Signal::Eeg),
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
