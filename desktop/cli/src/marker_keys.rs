//! The digit keys, which set markers in a recording.

use anyhow::{Result, bail};

const KEYS: usize = 9;

/// The names of the markers that the keys from 1 on set. With none, each digit names its own.
#[derive(Clone, Default)]
pub(crate) struct MarkerKeys(Vec<String>);

impl MarkerKeys {
    pub(crate) fn parse(list: &str) -> Result<Self> {
        let names: Vec<String> = list.split(',').map(|name| name.trim().to_owned()).collect();
        if names.iter().any(String::is_empty) {
            bail!("a name is empty. Give names with commas between them, such as rest,task");
        }
        if names.len() > KEYS {
            bail!("there are {} names for the keys 1 to {KEYS}. Give fewer", names.len());
        }
        Ok(Self(names))
    }

    /// The marker that `key` sets, if any.
    pub(crate) fn name(&self, key: char) -> Option<String> {
        let place = key.to_digit(10)?.checked_sub(1)?;
        if self.0.is_empty() {
            return Some(key.to_string());
        }
        self.0.get(place as usize).cloned()
    }

    /// Says which key does what.
    pub(crate) fn legend(&self) -> String {
        if self.0.is_empty() {
            return format!("1-{KEYS}: marker");
        }
        let keys = (1..).zip(&self.0).map(|(key, name)| format!("{key}: {name}"));
        keys.collect::<Vec<_>>().join("   ")
    }
}
