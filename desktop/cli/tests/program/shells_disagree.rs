//! Every kind of finding, through the JSON, the terminal, the PDF, the viewer and the app's interface.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::sync::Arc;

use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use leadline_ffi as app;
use leadline_monitor::files::Language;
use leadline_monitor::files::ecg::EpisodeKind;
use leadline_testkit::every_finding;
use leadline_testkit::made_up::Heart;
use leadline_viewer::Viewer;

use crate::rig::{Home, wait_until};

/// With no spaces, as lines may break anywhere.
fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

fn pdf_text(home: &Home, language: Language) -> String {
    home.run(&format!("report a.csv -o a.pdf --force --lang {}", language.tag())).success();
    let output = Command::new("pdftotext").arg("-raw").arg(home.path("a.pdf")).arg("-").output();
    squeezed(&String::from_utf8(output.expect("install poppler-utils").stdout).unwrap())
}

fn app_study(home: &Home) -> app::Study {
    let phone = Arc::new(app::Home::new(home.path("phone").to_str().unwrap()).unwrap());
    let inbox = app::Inbox::new(Arc::clone(&phone)).unwrap();
    std::fs::copy(home.path("a.csv"), inbox.place("a.csv").unwrap()).unwrap();
    assert_eq!(inbox.take_in(None), None);
    app::Study::new(phone, &inbox.taken().added[0], &app::Task::new()).unwrap()
}

fn wait_for_viewer_to_show(path: &Path, texts: &[&str]) {
    let show = |context: &_, viewer: &mut Option<Viewer>| {
        let opened = || {
            let mut viewer = Viewer::new(context);
            viewer.open(path.to_owned(), Default::default());
            viewer
        };
        viewer.get_or_insert_with(opened).show(context);
    };
    let mut window = Harness::builder().with_size([1280.0, 1600.0]).build_state(show, None);
    wait_until(&format!("the viewer shows {texts:?}"), || {
        window.step();
        texts.iter().all(|text| window.query_all_by_label_contains(text).next().is_some())
    });
}

#[test]
fn every_kind_of_finding_reads_the_same_in_every_shell() {
    let mut kinds_seen = BTreeSet::new();
    for (heart, code, urgency) in every_finding() {
        let home = Home::new();
        std::fs::write(home.path("a.csv"), heart.csv()).unwrap();

        let ecg = home.run("analyze --json a.csv").json()["ecg"].take();
        let result = &ecg["result"];
        assert_eq!((&result["code"], &result["urgency"]), (&code.into(), &urgency.into()));
        let headline = result["headline"].as_str().unwrap();
        let is_listed = |kind: &&EpisodeKind| {
            ecg["episodes"].as_array().unwrap().iter().any(|it| it["kind"] == kind.name())
        };
        let kinds: Vec<_> = EpisodeKind::ALL.iter().filter(is_listed).copied().collect();
        let names = |language: Language| -> Vec<&str> {
            kinds.iter().map(|&kind| language.episode(kind)).collect()
        };

        let terminal = home.run("analyze a.csv").success().out;
        assert!(terminal.contains(headline), "{terminal}");
        for name in names(Language::English) {
            assert!(terminal.to_lowercase().contains(&name.to_lowercase()), "{name}: {terminal}");
        }

        let shown: Vec<_> = names(Language::English).into_iter().chain([headline]).collect();
        wait_for_viewer_to_show(&home.path("a.csv"), &shown);

        let study = app_study(&home);
        for &language in Language::ALL {
            let outcome = study.outcome(language.tag()).unwrap().unwrap();
            assert_eq!(outcome.code, code);
            assert_eq!(format!("{:?}", outcome.urgency).to_lowercase(), urgency);
            assert_eq!(outcome.headline == headline, language == Language::English);
            let pdf = pdf_text(&home, language);
            let remarks = outcome.remarks.iter().map(|remark| remark.text.as_str());
            let mut texts: Vec<&str> = names(language);
            texts.extend(remarks.chain([outcome.headline.as_str()]));
            for text in texts {
                assert!(pdf.contains(&squeezed(text)), "no '{text}' in {pdf}");
            }
        }
        let listed: Vec<_> = study.found_kinds("en").into_iter().map(|it| it.code).collect();
        let found = kinds.iter().filter(|&&kind| kind != EpisodeKind::Unreadable);
        assert_eq!(listed, found.map(|kind| kind.name()).collect::<Vec<_>>());
        for kind in &kinds {
            assert!(!study.found_episodes(kind.name(), "en").is_empty(), "{kind:?}");
        }
        kinds_seen.extend(kinds);
    }
    let all: BTreeSet<_> = EpisodeKind::ALL.iter().copied().collect();
    assert_eq!(kinds_seen, all, "each kind of episode needs a case");
}

#[test]
fn a_flat_stretch_between_clear_beats_is_said_beside_the_headline_and_gets_a_strip() {
    let home = Home::new();
    let heart = Heart::default().sinus(300.0, 72.0).flat(40.0).sinus(300.0, 72.0);
    std::fs::write(home.path("a.csv"), heart.csv()).unwrap();
    let result = home.run("analyze --json a.csv").json()["ecg"]["result"].take();
    assert!(result["code"] != "regular" && result["urgency"] != "none", "{result}");
    let remark = result["remarks"][0]["text"].as_str().unwrap();
    assert!(remark.contains("No beats could be seen for 4"), "{result}");
    let pdf = pdf_text(&home, Language::English);
    assert!(pdf.contains(&squeezed("No beats seen for")), "{pdf}");
}
