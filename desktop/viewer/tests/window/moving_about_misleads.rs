use eframe::egui::{Key, Shape, vec2};
use egui_kittest::kittest::Queryable;
use leadline_monitor::files::{self, Input};
use leadline_monitor::review::Document;
use leadline_monitor::{Board, Demo, Options, Pace, Plan, Session, Signal};

use crate::Window;

/// The first and the last second on the paper.
fn shown_s(window: &mut Window) -> (u32, u32) {
    let text = window.wait_for("Showing ");
    let seconds =
        |time: &str| time.split(':').fold(0, |sum, it| 60 * sum + it.parse::<u32>().unwrap());
    let (from, to) = text["Showing ".len()..].split_once(" to ").unwrap();
    (seconds(from), seconds(to))
}

#[track_caller]
fn assert_shows(window: &mut Window, time_s: u32) {
    let (from, to) = shown_s(window);
    assert!((from..=to).contains(&time_s) && to - from < 40, "{from} to {to}");
}

#[test]
fn keys_the_list_and_the_overview_lead_to_the_right_time() {
    let mut window = Window::with_gaps();
    window.harness.get_by_label("Spectrum");
    for (key, time_s) in [
        (Key::ArrowDown, 100),
        (Key::ArrowDown, 400),
        (Key::ArrowDown, 400),
        (Key::ArrowUp, 100),
        (Key::End, 600),
        (Key::ArrowUp, 400),
        (Key::Home, 0),
    ] {
        window.press(key);
        assert_shows(&mut window, time_s);
    }
    let (_, end_s) = shown_s(&mut window);
    window.press(Key::PageDown);
    assert_eq!(shown_s(&mut window).0, end_s);

    window.click("+0:06:40  Not recorded: 5.0 s");
    assert_shows(&mut window, 400);
    let middle = window.harness.get_by_label("Overview").rect().center();
    window.drag(middle, middle);
    assert_shows(&mut window, 300);
}

#[test]
fn calipers_follow_speed_and_gain() {
    let mut window = Window::with_gaps();
    let from = window.harness.get_by_label("Trace").rect().min + vec2(100.0, 100.0);
    // 30 mm along and 10 mm up.
    window.drag(from, from + vec2(120.0, -40.0));
    assert_eq!(window.wait_for("Calipers"), "Calipers: 1000 ms, 60.0 a minute, +0.100 mV");
    window.choose("Speed", "60 mm/s");
    window.choose("Gain", "50 mm/mV");
    window.drag(from + vec2(120.0, 40.0), from);
    assert_eq!(window.wait_for("Calipers"), "Calipers: 500 ms, 120.0 a minute, -0.200 mV");
    window.press(Key::Escape);
    window.wait_for("Drag on the trace");
}

#[test]
fn the_filter_in_use_is_the_one_that_is_named() {
    let mut window = Window::with_gaps();
    window.wait_for("Filters: zero-phase 0.5");
    window.choose("Filter", "none");
    window.wait_for("Filters: none");
    window.type_in("or", "2-20");
    window.press(Key::Enter);
    window.wait_for("Filters: zero-phase 2-20 Hz");
    window.choose("Filter", "mains-60");
    window.wait_for("too low for the filter");
    window.wait_for("Filters: zero-phase 2-20 Hz");
}

#[test]
fn one_spike_and_a_gap_show_at_every_zoom() {
    let window = Window::new();
    let row = |at| match at {
        250_123 => "9\n",
        400_000..410_000 => "NaN\n",
        _ => "1\n",
    };
    std::fs::write(window.path("long.txt"), (0..500_000).map(row).collect::<String>()).unwrap();
    let mut input = Input::from(window.path("long.txt"));
    input.rate_hz = Some(1000.0);
    let mut trace = Document::open(&input).unwrap().trace(None).unwrap().unwrap();
    assert_eq!(trace.columns(0.0..500.0, 100).unwrap(), None);
    let outline = trace.outline(&mut |_| true).unwrap();
    trace.set_outline(outline);
    for (span_s, spike) in [(0.0..500.0, 50), (250.0..251.0, 12), (200.5..300.5, 49)] {
        let columns = trace.columns(span_s, 100).unwrap().unwrap();
        assert_eq!((columns[spike], columns[spike - 2]), ((1.0, 9.0), (1.0, 1.0)));
    }
    for span_s in [0.0..505.0, 300.0..505.0] {
        let (start_s, columns) = (
            span_s.start,
            trace.columns(span_s.clone(), (span_s.end - span_s.start) as usize).unwrap().unwrap(),
        );
        let is_blank = |time_s: f64| columns[(time_s - start_s) as usize].0.is_nan();
        assert!(is_blank(405.0) && is_blank(503.0) && !is_blank(398.0) && !is_blank(411.0));
    }
}

#[test]
fn each_beat_on_the_paper_has_its_letter_until_labels_are_switched_off() {
    let mut window = Window::new();
    let mut options = Options::from(Signal::Ecg);
    options.record = Some(Plan::new(window.path(""), Some(20.0)));
    let session =
        Session::start(Board::Demo(Demo { pace: Pace::Stepped, ..Demo::default() }), options)
            .unwrap();
    session.advance(25.0);
    let path = session.status().recording.unwrap().path.unwrap();
    let analysis = files::analyze(&Input::from(&path)).unwrap();
    let headline = analysis.assessment().unwrap().headline(files::Language::English);
    let beats = analysis.ecg.unwrap().beats;
    window.click("Open…");
    window.click(path.file_name().unwrap().to_str().unwrap());
    window.wait_for(&headline);
    let letters = |window: &Window| -> String {
        let shapes = window.harness.output().shapes.iter();
        let texts = shapes.filter_map(|it| {
            if let Shape::Text(text) = &it.shape { Some(text.galley.text()) } else { None }
        });
        texts.filter(|it| ["N", "S", "V", "F", "Q"].contains(it)).collect()
    };
    assert!(beats.len() > 15);
    assert_eq!(letters(&window), beats.iter().map(|it| it.class.letter()).collect::<String>());
    window.click("Beat labels");
    assert_eq!(letters(&window), "");
}
