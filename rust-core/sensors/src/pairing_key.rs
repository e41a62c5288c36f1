//! The secret with which this host pairs, kept in a small file of its own.

use std::io::ErrorKind;
use std::path::Path;

use leadline_wire::Key;

use crate::{Error, small_file};

/// The format and its version. The key follows as 32 hexadecimal digits.
const PREFIX: &str = "leadline-key-1 ";

/// Reads the key at `path`, or makes one there.
pub(crate) fn load_or_create(path: &Path) -> Result<Key, Error> {
    match std::fs::read(path) {
        Ok(bytes) => parse(&String::from_utf8_lossy(&bytes)).ok_or_else(|| {
            Error::unsuitable(
                path,
                "this is not a pairing key",
                "Delete the file, and pair the board again",
            )
        }),
        Err(cause) if cause.kind() == ErrorKind::NotFound => {
            let key = Key(random()?);
            small_file::replace(
                path,
                format!("{PREFIX}{:032x}\n", u128::from_be_bytes(key.0)).as_bytes(),
            )?;
            Ok(key)
        }
        Err(cause) => Err(Error::io(path, cause)),
    }
}

fn parse(text: &str) -> Option<Key> {
    let digits = text.trim().strip_prefix(PREFIX).filter(|digits| digits.len() == 32)?;
    Some(Key(u128::from_str_radix(digits, 16).ok()?.to_be_bytes()))
}

pub(crate) fn random<const N: usize>() -> Result<[u8; N], Error> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes)
        .map_err(|cause| Error::System { what: "random numbers", cause: cause.to_string() })?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_version_1_key_is_read() {
        let key = parse("leadline-key-1 000102030405060708090a0b0c0d0e0f\r\n").unwrap();
        assert_eq!(key.0, std::array::from_fn(|index| index as u8));
    }

    #[test]
    fn a_key_is_made_once() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/key");
        assert_eq!(load_or_create(&path).unwrap(), load_or_create(&path).unwrap());
        assert_ne!(
            load_or_create(&path).unwrap(),
            load_or_create(&folder.path().join("other")).unwrap()
        );
    }
}
