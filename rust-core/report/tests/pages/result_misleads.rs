#[test]
fn a_peak_in_the_trend_that_the_extremes_leave_out_is_called_noise() {
    let mut case = crate::Case::lasting(1000);
    let beats = &mut case.findings.beats;
    beats[195..215].iter_mut().for_each(|beat| beat.interval_is_whole = false);
    (beats[205].time_s, beats[205].interval_is_whole) = (beats[204].time_s + 0.25, true);
    assert!(!case.text().contains("mean in noise"));
    case.findings.beats[205].is_noisy = true;
    assert!(case.text().contains("mean in noise"));
}

#[test]
fn the_first_page_says_what_was_not_looked_for_and_what_the_reader_warned_of() {
    for seconds in [30, 1000] {
        let mut case = crate::Case::lasting(seconds);
        case.description.warnings.push("the last data record is cut short".into());
        let page = case.said_by("pdftotext -l 1 PDF -").replace('\n', " ");
        for words in ["Signs of a pause: 3.0 s", "Not looked for:", "last data record is cut short"]
        {
            assert!(page.contains(words), "no '{words}' in {page}");
        }
    }
}

#[test]
fn a_week_leads_with_its_gravest_strip_and_its_symptom_and_ends_with_the_hours() {
    let mut case = crate::Case::lasting(7 * 86_400);
    case.mark(302_410.0, "on the stairs");
    let note =
        leadline_records::Event::Note { text: "Lights off".into(), start_s: 60.0, end_s: 60.0 };
    case.description.events.push(note);
    let text = case.text();
    let first = text.split('\u{c}').next().unwrap();
    let has_line =
        |words: [&str; 2]| first.lines().any(|line| words.iter().all(|it| line.contains(it)));
    assert!(
        has_line(["Pause: 3.00 s", "2026-03-05 11:40:00"]) && has_line(["on the stairs", "Pause"])
    );
    assert!(has_line(["Longest AF", "none"]) && has_line(["QRS", "not measured"]), "{first}");
    assert!(has_line(["Night, 22:00–06:00", "60 bpm"]) && first.contains("Preliminary"), "{first}");
    let places = ["Day by day", "Lights off", "Strips: episodes", "Beat shapes", "Hour by hour"];
    assert!(places.map(|it| text.find(it).unwrap()).is_sorted());
}
