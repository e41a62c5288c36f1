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
