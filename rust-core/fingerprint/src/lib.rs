//! A hash of a crate's source, for its build script. Findings that were kept on disk carry the
//! hashes of the code that made them, so any change to that code makes them stale by itself.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::Path;

use walkdir::WalkDir;

/// Gives the crate being built the variable `SOURCE_FINGERPRINT`, a hash of these folders of its own.
pub fn emit(folders: &[&str]) -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    for folder in folders {
        println!("cargo::rerun-if-changed={folder}");
        hash_folder(Path::new(folder), &mut hasher)?;
    }
    println!("cargo::rustc-env=SOURCE_FINGERPRINT={:016x}", hasher.finish());
    Ok(())
}

fn hash_folder(folder: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let entry = entry?;
        if entry.file_type().is_file() {
            std::fs::read(entry.path())?.hash(hasher);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_changed_byte_deep_in_a_folder_changes_the_hash() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("stages")).unwrap();
        let hash_with = |text: &str| {
            std::fs::write(folder.path().join("stages/limits.rs"), text).unwrap();
            let mut hasher = DefaultHasher::new();
            hash_folder(folder.path(), &mut hasher).unwrap();
            hasher.finish()
        };
        assert_eq!(hash_with("PAUSE_S = 2.0"), hash_with("PAUSE_S = 2.0"));
        assert_ne!(hash_with("PAUSE_S = 2.0"), hash_with("PAUSE_S = 2.5"));
    }
}
