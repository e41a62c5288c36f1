//! Which of a file's channels is meant, and what its name says of it.

use leadline_records::{Channel, Setting};
use leadline_wire::Signal;

use crate::Error;
use crate::Input;

/// No lead's name is longer.
const PLAIN_NAME_BYTES: usize = 8;

impl Input {
    /// The channel asked for, or else the first that is named like the signal, or else the first.
    pub(crate) fn choose(&self, channels: &[Channel]) -> Result<usize, Error> {
        if channels.is_empty() {
            return Err(Error::unsuitable(
                &self.path,
                "it holds no signal, only annotations",
                "Give a file with samples in it",
            ));
        }
        let Some(wanted) = self.channel.as_deref().map(str::trim) else {
            let fits = |channel| named_signal(channel) == Some(self.signal.unwrap_or(Signal::Ecg));
            return Ok(channels.iter().position(fits).unwrap_or(0));
        };
        let by_number = wanted.parse().ok().filter(|&number| number < channels.len());
        let by_name = || channels.iter().position(|channel| channel.name == wanted);
        let by_any_case =
            || channels.iter().position(|channel| channel.name.eq_ignore_ascii_case(wanted));
        by_number.or_else(by_name).or_else(by_any_case).ok_or_else(|| {
            let list: Vec<_> = channels
                .iter()
                .enumerate()
                .map(|(at, channel)| format!("{at} ({})", channel.name))
                .collect();
            Error::needs(
                &self.path,
                format!("it has no channel {wanted}"),
                &format!("Choose one of the channels {}", list.join(", ")),
                &[Setting::Channel],
            )
        })
    }
}

/// Any lead of an ECG shows the same rhythm, and a file's only channel of a kind is no guess.
pub(crate) fn channel_warning(channels: &[Channel], chosen: usize) -> Option<String> {
    let named = named_signal(&channels[chosen]);
    let alike = channels.iter().filter(|channel| named.is_none() || named_signal(channel) == named);
    (named != Some(Signal::Ecg) && alike.count() > 1)
        .then(|| format!("of its {} channels, {} was taken", channels.len(), channels[chosen].name))
}

pub(crate) fn named_signal(channel: &Channel) -> Option<Signal> {
    const LEADS: [&str; 14] = [
        "I", "II", "III", "AVR", "AVL", "AVF", "V", "MLI", "MLII", "MLIII", "MCL", "CM", "CC",
        "EKG",
    ];
    const SCALP: [&str; 21] = [
        "FP1", "FP2", "FPZ", "F3", "F4", "F7", "F8", "FZ", "C3", "C4", "CZ", "T3", "T4", "T7",
        "T8", "P3", "P4", "PZ", "O1", "O2", "OZ",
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
    if name.split(['-', '.']).next().is_some_and(|site| SCALP.contains(&site)) {
        return Some(Signal::Eeg);
    }
    let mut words = name.split(|letter: char| !letter.is_alphabetic());
    words.find_map(|word| {
        let signals = [Signal::Ecg, Signal::Emg, Signal::Eeg, Signal::Egg];
        let named = signals.into_iter().find(|signal| signal.abbreviation() == word);
        named.or(LEADS.contains(&word).then_some(Signal::Ecg))
    })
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
