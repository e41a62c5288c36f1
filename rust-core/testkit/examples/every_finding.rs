//! Writes an ECG of every kind of finding into a folder, for the Android app's tests.
//! Prints a line for each: its file's name, its result's code and its urgency.

use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: every_finding FOLDER")?);
    for (number, (heart, code, urgency)) in leadline_testkit::every_finding().iter().enumerate() {
        let name = format!("case-{number}.csv");
        std::fs::write(folder.join(&name), heart.csv())?;
        println!("{name} {code} {urgency}");
    }
    Ok(())
}
