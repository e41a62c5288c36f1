//! What is noted beside the samples, and its wording in an annotation.

use serde::de::DeserializeOwned;
use serde::de::value::{Error as WordError, StrDeserializer};
use serde::{Deserialize, Serialize};

use crate::recording::Diary;
use crate::{Source, Symptom};

const SYMPTOM: &str = "Symptom";
/// Readers cut longer texts: WFDB's limit is 255 bytes.
const PIECE_BYTES: usize = 160;
/// Opens each further piece of a long text.
const CONTINUED: &str = "(continued) ";

/// Something that happened during a recording. Times are true seconds from its start.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "the fields' names say all")]
#[non_exhaustive]
pub enum Event {
    /// A heartbeat of class `N`, `S`, `V`, `F` or `Q`.
    Beat { time_s: f64, class: char },
    /// A finding that lasts, such as `af` or `pause`.
    Episode { name: String, start_s: f64, end_s: f64 },
    /// Anything else that a file notes, such as a sleep stage.
    Note { text: String, start_s: f64, end_s: f64 },
}

impl Event {
    /// When it starts and ends.
    pub fn span_s(&self) -> (f64, f64) {
        match *self {
            Self::Beat { time_s, .. } => (time_s, time_s),
            Self::Episode { start_s, end_s, .. } | Self::Note { start_s, end_s, .. } => {
                (start_s, end_s)
            }
        }
    }

    /// As an annotation words it.
    pub fn text(&self) -> String {
        match self {
            Self::Beat { class, .. } => format!("Beat {class}"),
            Self::Episode { name, .. } => format!("Episode: {name}"),
            Self::Note { text, .. } => text.clone(),
        }
    }
}

/// `Symptom; felt: dizziness, chest_pain; doing: walking; note: on the stairs`
pub(crate) fn symptom_text(diary: &Diary) -> String {
    fn word(value: impl Serialize) -> String {
        serde_json::to_string(&value).unwrap_or_default().replace('"', "")
    }
    let parts = [
        ("felt", diary.feelings.iter().map(word).collect::<Vec<_>>().join(", ")),
        ("doing", diary.activity.map(word).unwrap_or_default()),
        ("note", diary.note.clone()),
    ];
    let said = parts.iter().filter(|(_, words)| !words.is_empty());
    said.fold(SYMPTOM.to_owned(), |text, (key, words)| format!("{text}; {key}: {words}"))
}

/// The symptom that [`symptom_text`] wrote.
pub(crate) fn parse_symptom(source: &dyn Source, text: &str, time_s: f64) -> Option<Symptom> {
    fn word<T: DeserializeOwned>(text: &str) -> Option<T> {
        T::deserialize(StrDeserializer::<WordError>::new(text)).ok()
    }
    let rest = text.strip_prefix(SYMPTOM)?;
    let (rest, note) = rest.split_once("; note: ").unwrap_or((rest, ""));
    let (rest, doing) =
        rest.split_once("; doing: ").map_or((rest, None), |(rest, it)| (rest, word(it)));
    let felt = if rest.is_empty() { None } else { Some(rest.strip_prefix("; felt: ")?) };
    let feelings = felt.into_iter().flat_map(|it| it.split(", ")).filter_map(word).collect();
    let diary = Diary { feelings, activity: doing, note: note.to_owned() };
    let sample = source.sample_at(0, time_s).round() as u64;
    Some(Symptom { sample, time_s, diary, ..Symptom::default() })
}

/// Joins a further piece of a long text to the one before. False if `text` is none.
pub(crate) fn continue_text(before: Option<&mut String>, text: &str) -> bool {
    before.zip(text.strip_prefix(CONTINUED)).map(|(before, rest)| before.push_str(rest)).is_some()
}

/// `text` without control characters, in pieces that any reader takes whole.
pub(crate) fn pieces(text: &str) -> Vec<String> {
    let mut pieces = vec![String::new()];
    for letter in text.chars().map(|c| if c.is_control() { ' ' } else { c }) {
        match pieces.last_mut() {
            Some(piece) if piece.len() + letter.len_utf8() <= PIECE_BYTES => piece.push(letter),
            _ => pieces.push(format!("{CONTINUED}{letter}")),
        }
    }
    pieces
}
