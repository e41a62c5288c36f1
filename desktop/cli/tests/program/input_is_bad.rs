use crate::rig::Home;

#[test]
fn each_message_names_the_file_the_cause_and_the_cure() {
    let home = Home::new();
    home.run("demo --fast --seconds 5").success();
    let files = r"cp recordings/*.leadline good; : >empty; printf '\377\330\377\0' >photo.jpg; mkdir folder
        head -c 40 good >stub; echo kept >taken.csv; printf 'lone 1 250\nlone.dat 16\n' >lone.hea";
    home.start_after(files, "--version").end().success();
    for (arguments, parts) in [
        ("info absent", ["absent", "No such file", "Check the name"]),
        ("info empty", ["empty", "it is empty", "fresh copy"]),
        ("analyze photo.jpg", ["photo.jpg", "not a format", "Give a"]),
        ("analyze folder", ["folder", "this is a folder", "Name a file"]),
        ("info stub", ["stub", "header", "fresh copy"]),
        ("info lone.hea", ["lone.hea", "\"lone.dat\" is missing", "same folder"]),
        ("analyze good --channel V5", ["good", "V5", "ECG"]),
        ("convert good out.xyz", ["out.xyz", "no format", ".csv"]),
        ("convert good taken.csv", ["taken.csv", "already exists", "--force"]),
        ("convert good absent/out.csv", ["absent/out.csv", "No such file", "its folder"]),
        ("demo --fast --input absent", ["absent", "No such file", "Check the name"]),
        ("demo --fast --out good", ["good", "this is a file", "Name a folder"]),
        ("demo --seconds -1", ["--seconds", "-1", "give a number"]),
        ("demo --outage 5", ["--outage", "'5'", "120:60"]),
    ] {
        let ended = home.run(&format!("{arguments} --json"));
        ended.assert_fails_with(&parts);
        assert_eq!(ended.out, "", "{arguments}");
    }
    assert_eq!(std::fs::read_to_string(home.path("taken.csv")).unwrap(), "kept\n");
}

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let home = Home::new();
    home.run("demo --fast --seconds 5").success();
    for command in ["info", "analyze"] {
        let ended = home
            .run(&format!("{command} --json recordings/*.leadline absent recordings/*.leadline"));
        ended.assert_fails_with(&["absent"]);
        let objects = ended.out.lines().map(|line| serde_json::from_str(line).unwrap());
        assert_eq!(objects.filter(|it: &serde_json::Value| it["duration_s"].is_f64()).count(), 2);
    }
}

#[test]
fn a_damaged_key_is_not_replaced() {
    let home = Home::new();
    let damage = "mkdir -p settings/leadline; echo x >settings/leadline/pairing-key";
    let ended = home.start_after(damage, "record --serial port").end();
    ended.assert_fails_with(&["pairing-key", "not a pairing key", "pair the board again"]);
    assert_eq!(std::fs::read(home.path("settings/leadline/pairing-key")).unwrap(), b"x\n");
}

#[test]
fn the_help_sets_the_older_designs_commands_apart() {
    let help = Home::new().run("--help").success().out;
    let (daily, older) = help.split_once("Commands for older designs:").unwrap();
    assert!(daily.contains("  analyze ") && !daily.contains("  regulator "), "{help}");
    assert!(older.contains("  regulator ") && !older.contains("  analyze "), "{help}");
}
