//! The words in the name of a column, a variable or a channel.

use leadline_wire::Signal;

/// In small letters. `AccX`, `acc_x` and `ACC X` have the same.
pub fn words_of(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut was_small = false;
    for letter in name.chars() {
        if was_small && letter.is_uppercase() {
            spaced.push(' ');
        }
        was_small = letter.is_lowercase();
        spaced.push(letter);
    }
    let words = spaced.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// The signal that a Chinese word in `name` stands for.
pub fn signal_in_chinese(name: &str) -> Option<Signal> {
    const WORDS: [(&str, Signal); 5] = [
        ("心電", Signal::Ecg),
        ("肌電", Signal::Emg),
        ("腦電", Signal::Eeg),
        ("腦波", Signal::Eeg),
        ("胃電", Signal::Egg),
    ];
    WORDS.into_iter().find(|it| name.contains(it.0)).map(|it| it.1)
}

pub(crate) fn names_a_signal(name: &str) -> bool {
    let is_signal = |word: &String| ["ecg", "ekg", "emg", "eeg", "egg"].contains(&word.as_str());
    words_of(name).iter().any(is_signal) || signal_in_chinese(name).is_some()
}
