//! Fingerprints the source, so that findings made by other code are known to be stale.

fn main() -> std::io::Result<()> {
    leadline_fingerprint::emit(&["src"])
}
