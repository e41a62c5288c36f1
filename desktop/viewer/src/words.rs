//! The window's language. Its words are in the core's catalogues.

use std::cell::Cell;

use leadline_monitor::files::Language;

thread_local! {
    /// Each frame begins by setting it, so that no widget need be handed it.
    static LANGUAGE: Cell<Language> = const { Cell::new(Language::English) };
}

pub(crate) fn set_language(language: Language) {
    LANGUAGE.set(language);
}

pub(crate) fn language() -> Language {
    LANGUAGE.get()
}

/// A message that is plain text.
pub(crate) fn word(id: &'static str) -> &'static str {
    language().word(id)
}

/// A message with its values, as the core's `say!`.
macro_rules! text {
    ($($message:tt)*) => { leadline_monitor::say!(crate::words::language(), $($message)*) };
}
pub(crate) use text;

/// Each by its own name.
pub(crate) fn languages() -> [(Language, String); 2] {
    [(Language::English, "English".into()), (Language::TraditionalChinese, "繁體中文".into())]
}
