use std::fs;
use std::process::Command;

use crate::rig::Home;

fn text(home: &Home, pdf: &str) -> String {
    let read = Command::new("pdftotext").arg("-layout").arg(home.path(pdf)).arg("-").output();
    String::from_utf8(read.expect("pdftotext, of poppler-utils, is needed").stdout).unwrap()
}

#[test]
fn a_demo_ends_with_findings_and_a_report_of_one_page() {
    let home = Home::new();
    let said = home.run("demo --fast").success().out;
    let pdf = home.recording().unwrap().with_extension("pdf");
    assert!(
        said.contains("Heart rate") && said.contains(pdf.file_name().unwrap().to_str().unwrap()),
        "{said}"
    );
    let text = text(&home, pdf.to_str().unwrap());
    for words in ["Page 1 of 1", "25 mm/s, 10 mm/mV", "0.67-40 Hz", "QRS", " bpm"] {
        assert!(text.contains(words), "{words} not in {text}");
    }
    assert!(home.run("demo --fast --seconds 5 --json").json()["report"].is_null());
    let asked = home.run("demo --fast --seconds 5 --json --report").json();
    assert!(home.path(asked["report"].as_str().unwrap()).is_file());
}

#[test]
fn nothing_is_replaced_unasked_and_no_half_file_is_left() {
    let home = Home::new();
    home.run("demo --fast --json").success();
    fs::write(home.path("r.pdf"), "mine").unwrap();
    home.run("report recordings/* -o r.pdf").assert_fails_with(&["r.pdf", "--force"]);
    home.run("report recordings/* -o r.edf --force").assert_fails_with(&["r.edf", ".pdf"]);
    home.run("report recordings/* -o no/r.pdf").assert_fails_with(&["no/r.pdf", "folder"]);
    let before = fs::read_dir(home.path("")).unwrap().count();
    home.start_after("ulimit -f 4", "report recordings/* -o r.pdf --force")
        .end()
        .assert_fails_with(&["r.pdf"]);
    assert_eq!(fs::read(home.path("r.pdf")).unwrap(), b"mine");
    assert_eq!(fs::read_dir(home.path("")).unwrap().count(), before);

    let flags = "--force --json --lang zh-TW --paper letter --filter diagnostic --name 陳";
    assert_eq!(
        home.run(&format!("report recordings/* -o r.pdf {flags}")).json()["written"],
        "r.pdf"
    );
    let text = text(&home, "r.pdf");
    assert!(
        text.contains("單導程心電圖") && text.contains('陳') && text.contains("0.05"),
        "{text}"
    );
}

#[test]
fn every_kind_of_signal_has_its_page() {
    for (signal, seconds, words) in [
        ("emg", 20, "Contractions found"),
        ("eeg", 20, "Attention"),
        ("egg", 300, "Dominant rhythm: "),
    ] {
        let home = Home::new();
        let demo = home
            .run(&format!("demo --fast --json --report --signal {signal} --seconds {seconds}"))
            .json();
        let text = text(&home, demo["report"].as_str().unwrap());
        assert!(
            text.contains(words) && text.contains("Page 1 of 1") && text.contains("zero-phase"),
            "{text}"
        );
    }
}

#[test]
fn a_list_of_intervals_gets_no_strips_and_no_claim_about_ventricles() {
    let home = Home::new();
    fs::write(home.path("rr.txt"), "800\n".repeat(200) + "3100\n" + &"800\n".repeat(200)).unwrap();
    home.run("report rr.txt --signal rr").success();
    let text = text(&home, "rr.pdf");
    assert!(text.contains("Pause: once (3.10 s)") && !text.contains("mm/s"), "{text}");
    let ventricular = text.lines().find_map(|line| line.trim().strip_prefix("Beats (V)")).unwrap();
    assert!(ventricular.trim().starts_with("not measured"), "{ventricular}");
}

#[test]
fn squeeze_is_offered_only_where_it_does_something() {
    for (command, is_offered) in
        [("analyze", true), ("report", true), ("info", false), ("convert", false), ("demo", false)]
    {
        let help = Home::new().run(&format!("{command} --help")).success().out;
        assert_eq!(help.contains("--squeeze"), is_offered, "{command}");
    }
}
