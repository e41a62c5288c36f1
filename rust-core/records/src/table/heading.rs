//! What a column's heading says.

const TIME_WORDS: [&str; 12] = [
    "time",
    "times",
    "timestamp",
    "timestamps",
    "datetime",
    "elapsed",
    "t",
    "zeit",
    "temps",
    "tiempo",
    "tempo",
    "epoch",
];
const COUNT_WORDS: [&str; 10] =
    ["index", "idx", "sample", "samples", "n", "no", "nseq", "row", "unnamed", "counter"];

/// These count groups of rows, and so rise without being times.
const GROUP_WORDS: [&str; 6] = ["frame", "frames", "packet", "package", "seq", "sequence"];

#[derive(Debug, Clone, Default)]
pub(super) struct Heading {
    pub name: String,
    pub unit: Option<String>,
    pub filter: Option<String>,
}

impl Heading {
    pub(super) fn new(name: &str, unit: Option<&str>) -> Self {
        let unit = unit.filter(|unit| !unit.is_empty()).map(str::to_owned);
        Self { name: name.to_owned(), unit, filter: None }
    }

    /// `ECG (mV) [filter]`, `ecg [uV]`, `ecg_mV`, `ECG/mV` or a bare name.
    pub(super) fn parse(text: &str) -> Self {
        let text =
            text.replace("\"\"", "\"").replace('\u{a0}', " ").replace('（', "(").replace('）', ")");
        let (rest, square) = enclosed(&text, '[', ']');
        let (name, round) = enclosed(rest, '(', ')');
        let could_be_unit = |text: &&str| text.chars().count() <= 12 && !text.contains(' ');
        let (name, unit, filter) = match (round.filter(could_be_unit), square) {
            (Some(unit), filter) => (name, Some(unit), filter),
            (None, Some(unit)) if could_be_unit(&unit) => (rest, Some(unit), None),
            (None, filter) => match rest.rsplit_once(['_', '/', ' ']) {
                Some((name, unit)) if is_voltage(unit) || seconds_in(unit).is_some() => {
                    (name, Some(unit), filter)
                }
                _ if is_voltage(rest) && rest.len() > 1 => (rest, Some(rest), filter),
                _ => (rest, None, filter),
            },
        };
        let owned = |text: Option<&str>| text.filter(|it| !it.is_empty()).map(str::to_owned);
        Self { name: name.trim().to_owned(), unit: owned(unit), filter: owned(filter) }
    }

    pub(super) fn has_word(&self, words: &[&str]) -> bool {
        let name = self.name.to_lowercase();
        name.split(|c: char| !c.is_alphanumeric()).any(|word| words.contains(&word))
    }

    pub(super) fn names_time(&self) -> bool {
        self.has_word(&TIME_WORDS)
            || self.name.contains("時間")
            || self.seconds_per_unit().is_some()
    }

    /// Whether, standing alone, it is a heading and no mere word.
    pub(super) fn is_telling(&self) -> bool {
        let words = ["ecg", "ekg", "emg", "eeg", "egg", "rr", "value", "signal", "voltage"];
        self.unit.is_some() || self.names_time() || self.has_word(&words)
    }

    pub(super) fn names_count(&self) -> bool {
        self.has_word(&COUNT_WORDS) || self.names_group() || matches!(self.name.as_str(), "" | "#")
    }

    pub(super) fn names_group(&self) -> bool {
        self.has_word(&GROUP_WORDS)
    }

    pub(super) fn seconds_per_unit(&self) -> Option<f64> {
        seconds_in(self.unit.as_deref().unwrap_or(&self.name))
    }
}

pub(crate) fn names_time(name: &str) -> bool {
    Heading::parse(name).names_time()
}

fn enclosed(text: &str, open: char, close: char) -> (&str, Option<&str>) {
    let parts = text.trim().strip_suffix(close).and_then(|text| text.rsplit_once(open));
    parts.map_or((text.trim(), None), |(before, inside)| (before.trim(), Some(inside.trim())))
}

pub(super) fn is_voltage(unit: &str) -> bool {
    crate::millivolts_in(unit).is_some()
}

pub(crate) fn seconds_in(unit: &str) -> Option<f64> {
    Some(match unit.to_lowercase().as_str() {
        "min" | "minutes" => 60.0,
        "s" | "sec" | "secs" | "second" | "seconds" | "秒" => 1.0,
        "ms" | "msec" | "millis" | "millisec" | "millisecond" | "milliseconds" | "毫秒" => 1e-3,
        "us" | "µs" | "μs" | "usec" | "µsec" | "micros" | "microsec" | "microseconds" => 1e-6,
        "ns" | "nanoseconds" => 1e-9,
        _ => return None,
    })
}
