//! Which of a file's channels is meant.

use leadline_records::{Channel, Setting, Source, millivolts_in};
use leadline_wire::Signal;

use crate::Error;
use crate::Input;
use crate::channel_names::{is_no_signal, named_signal, named_signals};
use crate::lively::{is_lively, shows_a_rhythm};
use crate::measured::clearest_stomach;

/// So many are looked at in search of one that is not idle.
const MOST_TRIED_CHANNELS: usize = 16;
const MOST_OFFERED_CHANNELS: usize = 5;

/// How well a channel's name suits the signal that is wanted. The best comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Wanted,
    /// Nothing was asked for, and it is some signal other than an ECG.
    AnySignal,
    UnnamedVoltage,
    Unnamed,
    OtherSignal,
    NoSignal,
}

impl Input {
    /// The channel asked for. Or else, of those whose names suit the signal best, the first that is
    /// not idle and no counter, and that shows a rhythm if it is to be an ECG.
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
        let fits = self.fits(channels);
        if source.sensor().is_some() {
            return Ok(fits.iter().position(|&fit| fit == Fit::Wanted).unwrap_or(0));
        }
        let best = fits.iter().min();
        let candidates: Vec<usize> =
            (0..fits.len()).filter(|&at| Some(&fits[at]) == best).collect();
        if candidates.len() == 1 {
            return Ok(candidates[0]);
        }
        let named = named_signals(channels)[candidates[0]];
        let signal = self.signal.or(source.description().signal).or(named).unwrap_or(Signal::Ecg);
        let tried = &candidates[..candidates.len().min(MOST_TRIED_CHANNELS)];
        if signal == Signal::Egg
            && let Some(clearest) = clearest_stomach(source, tried)?
        {
            return Ok(clearest);
        }
        let mut first_lively = None;
        for &candidate in tried {
            if is_lively(source, candidate)? {
                if signal != Signal::Ecg || shows_a_rhythm(source, candidate, self.rate_hz)? {
                    return Ok(candidate);
                }
                first_lively.get_or_insert(candidate);
            }
        }
        Ok(first_lively.unwrap_or(candidates[0]))
    }

    /// Those that are not named as something else than the signal that is wanted.
    pub(crate) fn signal_channels(&self, channels: &[Channel]) -> Vec<usize> {
        let fits = self.fits(channels);
        let worst = if fits.iter().any(|&fit| fit <= Fit::AnySignal) {
            Fit::AnySignal
        } else {
            Fit::Unnamed
        };
        (0..fits.len()).filter(|&at| fits[at] <= worst).collect()
    }

    fn fits(&self, channels: &[Channel]) -> Vec<Fit> {
        let fit = |(channel, named): (&Channel, Option<Signal>)| {
            let is_voltage = channel.unit.as_deref().and_then(millivolts_in).is_some();
            match (named, self.signal) {
                _ if is_no_signal(channel) => Fit::NoSignal,
                (None, _) if is_voltage => Fit::UnnamedVoltage,
                (None, _) => Fit::Unnamed,
                (Some(named), wanted) if named == wanted.unwrap_or(Signal::Ecg) => Fit::Wanted,
                (Some(_), None) => Fit::AnySignal,
                (Some(_), Some(_)) => Fit::OtherSignal,
            }
        };
        channels.iter().zip(named_signals(channels)).map(fit).collect()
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

/// An ECG's first lead is what anyone expects, and a file's only channel of a kind is no guess.
pub(crate) fn channel_warning(channels: &[Channel], chosen: usize) -> Option<String> {
    let all = named_signals(channels);
    let named = all[chosen];
    let is_lead = |it: &Channel| named_signal(it) == Some(Signal::Ecg) && !is_no_signal(it);
    let is_first_lead = channels.iter().position(is_lead) == Some(chosen);
    let alike = all.iter().filter(|&&other| named.is_none() || other == named);
    (!is_first_lead && alike.count() > 1)
        .then(|| format!("of its {} channels, {} was taken", channels.len(), channels[chosen].name))
}
