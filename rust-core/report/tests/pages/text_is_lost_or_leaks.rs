use leadline_report::Language;
use leadline_signal::ecg::EpisodeKind;

use crate::Case;

#[test]
fn every_page_names_the_filter_and_asks_for_a_clinician() {
    for (language, words) in [
        (Language::English, ["low-pass 100 Hz", "automatic, and need a clinician"]),
        (Language::TraditionalChinese, ["低通", "自動判讀，須由醫師確認"]),
    ] {
        let mut case = Case::lasting(2000);
        (case.options.language, case.options.full_disclosure) = (language, true);
        let text = case.text();
        let pages: Vec<_> = text.split_terminator('\u{c}').collect();
        assert!(pages.len() >= 5);
        assert!(pages.iter().all(|page| words.iter().all(|it| page.contains(it))), "{text}");
        assert_eq!(pages.iter().filter(|page| page.contains("2.8 mm/s")).count(), 2);
    }
}

#[test]
fn a_day_is_told_by_the_clock_with_each_symptom_beside_its_rhythm() {
    let mut case = Case::lasting(86_400);
    case.mark(43_210.0, "on the stairs");
    let text = case.text();
    let first = text.split('\u{c}').next().unwrap();
    for words in [
        "2026-03-01 23:40:00",
        "Signs of a pause",
        "3.00 s at 11:40:00",
        "86,399",
        "AF burden",
        "SDNN",
        "Missing",
        "Unreadable",
    ] {
        assert!(first.contains(words), "{words} not in {first}");
    }
    let hours: Vec<_> = text
        .lines()
        .filter(|line| line.trim().starts_with("03-0") && line.contains(".0 "))
        .collect();
    assert_eq!(hours.len(), 25, "{text}");
    assert!(hours[1].contains("03-02 00:00") && hours[1].contains("3,600"), "{hours:?}");
    assert!(text.lines().any(|line| line.contains("on the stairs")
        && line.contains("11:40:10")
        && line.contains("Pause")));
    for strip in ["Lowest rate: ", "Highest rate: ", "Pause: 3.00 s", "Symptom 1"] {
        assert!(
            text.lines().any(|line| line.contains(strip) && line.contains("25 mm/s")),
            "{strip}"
        );
    }
}

#[test]
fn a_dismissed_episode_is_gone() {
    let mut case = Case::lasting(200);
    assert!(case.text().contains("Pause: "));
    let pause = *case.findings.episodes_of(EpisodeKind::Pause).next().unwrap();
    case.findings.dismiss(pause);
    assert!(!case.text().contains("Pause: "));
}

#[test]
fn no_name_or_note_breaks_the_pdf_or_leaves_the_page() {
    let long = "心".repeat(1999) + "尾";
    let texts = [
        ") Tj ET endstream %%EOF \\(",
        "\0\u{1b}[2J\r\n\u{202e}\u{feff}\u{ffff}",
        "陳 Zoë Łż 😀 \u{10fffd} \u{20bb7}",
        &long,
        &"W".repeat(100_000),
        " ",
    ];
    for text in texts {
        let mut case = Case::lasting(100);
        (case.description.subject, case.description.filter) =
            (Some(text.into()), Some(text.into()));
        case.description.channels[0].name = text.into();
        case.mark(50.0, text);
        let boxes = case.said_by("pdftotext -bbox PDF -");
        let edges = boxes
            .split("xMax=\"")
            .skip(1)
            .map(|it| it.split('"').next().unwrap().parse::<f64>().unwrap());
        assert!(edges.reduce(f64::max).unwrap() < 565.0, "past the margin");
        let kept = ["endstream", "陳", "Zoë", "Łż", "😀", "\u{10fffd}", "尾"];
        assert!(
            kept.iter().all(|word| boxes.contains(word) == text.contains(word)),
            "{:.40}",
            text
        );
    }
}

#[test]
fn every_font_is_embedded_and_maps_to_unicode() {
    let mut case = Case::lasting(30);
    (case.options.language, case.options.name) =
        (Language::TraditionalChinese, Some("鄭 Łż".into()));
    let fonts = case.said_by("pdffonts PDF");
    assert!(
        fonts.contains("LeadlineReport-Regular") && fonts.contains("LeadlineReport-Bold"),
        "{fonts}"
    );
    assert!(fonts.lines().skip(2).all(|font| font.contains("yes yes yes")), "{fonts}");
}

#[test]
fn an_anonymous_report_tells_nothing_of_who_or_when() {
    let mut case = Case::lasting(100);
    case.description.subject = Some("Patient Seven".into());
    case.mark(50.0, "at the bakery");
    for is_anonymous in [false, true] {
        case.options.anonymous = is_anonymous;
        let all = case.text() + &case.said_by("pdfinfo PDF");
        for secret in ["Seven", "bakery", "2026", "23:4", "private"] {
            assert_eq!(all.contains(secret), !is_anonymous, "{secret} in {all}");
        }
    }
}

#[test]
fn an_edf_patient_is_named_as_people_write_it() {
    for (subject, printed) in [
        ("P7 F 02-MAY-1951 Patient_Seven", "Patient Seven, F, 02-MAY-1951, P7 "),
        ("X X X Patient_Seven", "Patient Seven "),
        ("X F X X", "not stated "),
        ("Patient M de Seven", "Patient M de Seven "),
    ] {
        let mut case = Case::lasting(10);
        case.description.subject = Some(subject.into());
        let text = case.text();
        assert!(text.lines().any(|line| line.trim_start().starts_with(printed)), "{text}");
    }
}
