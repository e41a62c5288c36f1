//! Finds the public recordings, which are not part of the project.

use std::io::Write;
use std::path::{Path, PathBuf};

/// The folder that `LEADLINE_DATA` names, or `../shared/data` beside the project.
pub fn data_folder() -> PathBuf {
    let beside_project = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data");
    std::env::var_os("LEADLINE_DATA").map_or_else(beside_project, PathBuf::from)
}

/// The path of `name` under the [`data_folder`].
///
/// Without it the calling test should return. That is announced, and with `CI=true` it panics.
pub fn public_data(name: &str) -> Option<PathBuf> {
    let path = data_folder().join(name);
    if path.exists() {
        return Some(path);
    }
    let missing =
        format!("{} is missing; set LEADLINE_DATA to the public recordings", path.display());
    assert!(std::env::var("CI").as_deref() != Ok("true"), "{missing}");
    // The test harness swallows `eprintln!` from a passing test, but not a direct write.
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    let _ = writeln!(std::io::stderr(), "*** SKIPPED {test}: {missing}");
    None
}
