//! Every language has every message, and the code uses each one.
#![allow(clippy::unwrap_used, reason = "the rig fails as a test does")]

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use fluent_syntax::ast::{Entry, Expression, InlineExpression, PatternElement};
use leadline_assessment::Language;
use leadline_wire::Profile;

/// Each message's name, with the names of its values.
fn messages(language: Language) -> BTreeMap<String, BTreeSet<String>> {
    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("locales/{}.ftl", language.tag()));
    let source = std::fs::read_to_string(path).unwrap();
    let mut messages = BTreeMap::new();
    for entry in fluent_syntax::parser::parse(source.as_str()).unwrap().body {
        let Entry::Message(message) = entry else { continue };
        let values = message.value.unwrap().elements.into_iter().filter_map(|it| match it {
            PatternElement::Placeable {
                expression: Expression::Inline(InlineExpression::VariableReference { id }),
            } => Some(id.name.to_owned()),
            _ => None,
        });
        let twin = messages.insert(message.id.name.to_owned(), values.collect());
        assert!(twin.is_none(), "{} is there twice", message.id.name);
    }
    messages
}

/// The text of every source file in the core's libraries.
fn library_sources() -> Vec<(String, String)> {
    sources_in(Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap())
}

fn sources_in(folder: &Path) -> Vec<(String, String)> {
    let paths = walkdir::WalkDir::new(folder).into_iter().map(|entry| entry.unwrap().into_path());
    paths
        .map(|path| (path.strip_prefix(folder).unwrap().to_string_lossy().replace('\\', "/"), path))
        .filter(|(name, _)| name.split('/').any(|part| part == "src") && name.ends_with(".rs"))
        .filter(|(name, _)| !name.starts_with("training/") && !name.starts_with("testkit/"))
        .map(|(name, path)| (name, std::fs::read_to_string(path).unwrap()))
        .collect()
}

#[test]
fn every_language_has_the_same_messages_with_the_same_values() {
    let english = messages(Language::English);
    for &language in Language::ALL {
        let other = messages(language);
        for name in english.keys().chain(other.keys()) {
            assert_eq!(other.get(name), english.get(name), "{name} in {language:?}");
        }
    }
}

#[test]
fn the_code_uses_every_message_and_no_other() {
    let known: BTreeSet<String> = messages(Language::English).into_keys().collect();
    let families: BTreeSet<&str> = known.iter().filter_map(|it| it.split('-').next()).collect();
    let is_message_name = |text: &&str| {
        text.split_once('-').is_some_and(|(family, _)| families.contains(family))
            && text.bytes().all(|it| matches!(it, b'a'..=b'z' | b'0'..=b'9' | b'-'))
    };
    let mut used = BTreeSet::new();
    let viewer = sources_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../desktop/viewer"));
    for (_, source) in library_sources().into_iter().chain(viewer) {
        used.extend(source.split('"').filter(is_message_name).map(str::to_owned));
    }
    let differing: Vec<_> = used.symmetric_difference(&known).collect();
    assert!(differing.is_empty(), "missing or unused: {differing:?}");
}

#[test]
fn a_boards_filter_is_translated_and_keeps_its_stored_name_in_english() {
    for stored in (0..=u8::MAX).map(|number| Profile(number).filter_name()) {
        let said = |language: Language| language.filters(Some(stored), &[]).unwrap();
        assert_eq!(said(Language::English), stored);
        assert!(!said(Language::TraditionalChinese).is_ascii(), "{stored}");
    }
}

#[test]
fn no_library_names_a_flag_of_the_command_line() {
    for (name, source) in library_sources() {
        let is_flag = |word: &&str| {
            word.strip_prefix("--").is_some_and(|it| it.starts_with(char::is_alphabetic))
        };
        let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
        let flag = code.flat_map(|line| line.split([' ', '"', '`', '('])).find(is_flag);
        assert_eq!(flag, None, "{name}");
    }
}
