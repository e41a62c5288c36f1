//! The keys that this host's pairings have made, kept in a small file of their own.

use std::fmt::Write;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use leadline_receiver::PairedKey;
use leadline_wire::Key;
use parking_lot::Mutex;

use crate::{Error, small_file};

/// Version 1 has one key for all boards, which follows as 32 hexadecimal digits.
const VERSION_1: &str = "leadline-key-1 ";

/// Version 2 has a line for each pairing after this one: `open` or `private`, the key, and the board's name.
const VERSION_2: &str = "leadline-key-2";

/// Beyond this many pairings with boards of one name, the oldest is forgotten.
const MOST_KEYS_FOR_A_NAME: usize = 16;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Entry {
    key: PairedKey,
    /// What the board was dialled as. Several boards may share a name, and one board may have several.
    board: String,
}

#[derive(Clone)]
pub(crate) enum Store {
    File(PathBuf),
    Memory(Arc<Mutex<Vec<Entry>>>),
}

/// The keys, as they concern the board of one name.
pub(crate) struct KeyRing {
    store: Store,
    board: String,
    /// The oldest first.
    entries: Vec<Entry>,
}

impl Store {
    pub(crate) fn in_memory(keys: &[PairedKey]) -> Self {
        let entries = keys.iter().map(|&key| Entry { key, board: String::new() }).collect();
        Self::Memory(Arc::new(Mutex::new(entries)))
    }

    fn load(&self) -> Result<Vec<Entry>, Error> {
        match self {
            Self::File(path) => load_or_create(path),
            Self::Memory(entries) => Ok(entries.lock().clone()),
        }
    }
}

impl KeyRing {
    pub(crate) fn open(store: Store, board: &str) -> Result<Self, Error> {
        let board = board.trim().replace(char::is_control, " ");
        Ok(Self { entries: store.load()?, store, board })
    }

    /// Whether the last pairing with this board was private. It then never falls back to an open link.
    pub(crate) fn is_private(&self) -> bool {
        let last = self.entries.iter().rfind(|entry| entry.board == self.board);
        last.is_some_and(|entry| entry.key.is_private)
    }

    /// The keys that this board may prove.
    pub(crate) fn keys(&self) -> Vec<PairedKey> {
        let is_private = self.is_private();
        let all = self.entries.iter().rev().map(|entry| entry.key);
        all.filter(|key| key.is_private || !is_private).collect()
    }

    pub(crate) fn add(&mut self, key: PairedKey) -> Result<(), Error> {
        // Another program may have paired meanwhile.
        self.entries = self.store.load()?;
        let is_namesake = |entry: &Entry| entry.board == self.board;
        if self.entries.iter().filter(|it| is_namesake(it)).count() >= MOST_KEYS_FOR_A_NAME
            && let Some(oldest) = self.entries.iter().position(is_namesake)
        {
            self.entries.remove(oldest);
        }
        self.entries.push(Entry { key, board: self.board.clone() });
        match &self.store {
            Store::File(path) => save(path, &self.entries)?,
            Store::Memory(entries) => entries.lock().clone_from(&self.entries),
        }
        Ok(())
    }
}

/// Forgets the keys of all boards but those that were dialled by one of these names.
#[doc(hidden)]
pub fn keep_keys_of(path: &Path, boards: &[&str]) -> Result<(), Error> {
    if boards.is_empty() {
        return small_file::remove(path);
    }
    let mut entries = load_or_create(path)?;
    // A key of version 1 names no board, and may be one of theirs.
    entries.retain(|entry| entry.board.is_empty() || boards.contains(&entry.board.as_str()));
    save(path, &entries)
}

fn load_or_create(path: &Path) -> Result<Vec<Entry>, Error> {
    match std::fs::read(path) {
        Ok(bytes) => parse(&String::from_utf8_lossy(&bytes)).ok_or_else(|| {
            Error::unsuitable(
                path,
                "this is not a pairing key",
                "Delete the file, and pair the board again",
            )
        }),
        // A folder that cannot be written to shows now, and not once the board has taken its key.
        Err(cause) if cause.kind() == ErrorKind::NotFound => save(path, &[]).map(|()| Vec::new()),
        Err(cause) => Err(Error::io(path, cause)),
    }
}

fn save(path: &Path, entries: &[Entry]) -> Result<(), Error> {
    let mut text = format!("{VERSION_2}\n");
    for Entry { key, board } in entries {
        let kind = if key.is_private { "private" } else { "open" };
        let _ = writeln!(text, "{kind} {:032x} {board}", u128::from_be_bytes(key.key.0));
    }
    small_file::replace(path, text.as_bytes())
}

fn parse(text: &str) -> Option<Vec<Entry>> {
    if let Some(digits) = text.trim().strip_prefix(VERSION_1) {
        let key = PairedKey { key: parse_key(digits)?, is_private: false };
        return Some(vec![Entry { key, board: String::new() }]);
    }
    let mut lines = text.trim().lines();
    (lines.next()? == VERSION_2).then_some(())?;
    lines.map(parse_entry).collect()
}

fn parse_entry(line: &str) -> Option<Entry> {
    let mut words = line.splitn(3, ' ');
    let is_private = match words.next()? {
        "private" => true,
        "open" => false,
        _ => return None,
    };
    let key = PairedKey { key: parse_key(words.next()?)?, is_private };
    Some(Entry { key, board: words.next().unwrap_or_default().to_owned() })
}

fn parse_key(digits: &str) -> Option<Key> {
    let number = u128::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 32)?;
    Some(Key(number.to_be_bytes()))
}

#[cfg(test)]
mod tests {
    use super::*;

    const COUNTING: Key = Key([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);
    const OPEN: PairedKey = PairedKey { key: COUNTING, is_private: false };
    const PRIVATE: PairedKey = PairedKey { key: Key([0xAB; 16]), is_private: true };

    fn file_with(folder: &Path, text: &str) -> Store {
        std::fs::write(folder.join("key"), text).unwrap();
        Store::File(folder.join("key"))
    }

    #[test]
    fn a_version_1_key_is_read_and_outlives_a_pairing_with_another_board() {
        let folder = tempfile::tempdir().unwrap();
        let store = file_with(folder.path(), "leadline-key-1 000102030405060708090a0b0c0d0e0f\r\n");
        let ring = |board| KeyRing::open(store.clone(), board).unwrap();
        assert_eq!(ring("old").keys(), [OPEN]);
        ring("new\nboard").add(PRIVATE).unwrap();
        assert_eq!(ring("old").keys(), [PRIVATE, OPEN]);
        assert_eq!(ring("new\nboard").keys(), [PRIVATE]);
    }

    #[test]
    fn a_version_2_ring_is_read_and_a_private_board_gets_no_open_key() {
        let folder = tempfile::tempdir().unwrap();
        let text = "leadline-key-2\nopen 000102030405060708090a0b0c0d0e0f My board\n\
            private abababababababababababababababab My board\n";
        let ring = KeyRing::open(file_with(folder.path(), text), "My board").unwrap();
        assert_eq!((ring.is_private(), ring.keys()), (true, vec![PRIVATE]));
    }
}
