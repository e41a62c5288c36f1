//! What it costs to open, scroll, correct and report a day, against an hour: `viewer_figures HOUR DAY`.
//! It leaves corrections beside DAY.

use std::error::Error;
use std::path::PathBuf;
use std::time::Instant;

use eframe::egui::{Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use leadline_monitor::files::{self, Input, Language, Reporting};
use leadline_viewer::{Reading, Viewer};

const PAGES: u32 = 100;
const CORRECTIONS: usize = 20;

type Window = Harness<'static, Option<Viewer>>;

/// No pixels are made.
fn window_on(path: PathBuf) -> Window {
    let show = |context: &_, viewer: &mut Option<Viewer>| {
        viewer.get_or_insert_with(|| Viewer::new(context)).show(context)
    };
    let mut window = Harness::builder().with_size([1280.0, 800.0]).build_state(show, None);
    window.state_mut().iter_mut().for_each(|it| it.open(path.clone(), Reading::default()));
    window
}

fn wait_for(window: &mut Window, label: &str) {
    while window.query_by_label(label).is_none() {
        std::thread::sleep(std::time::Duration::from_millis(5));
        window.step();
    }
}

/// The seconds until the trace is first drawn, and for each page after that.
fn cost_s(path: PathBuf) -> (f64, f64) {
    let mut window = window_on(path);
    let began = Instant::now();
    wait_for(&mut window, "Trace");
    let opening_s = began.elapsed().as_secs_f64();
    wait_for(&mut window, &Language::English.not_looked_for(true));
    window.key_press(Key::End);
    let began = Instant::now();
    for _ in 0..PAGES {
        window.key_press(Key::PageUp);
        window.step();
    }
    (opening_s, began.elapsed().as_secs_f64() / f64::from(PAGES))
}

/// The median and the longest of the seconds from a key that relabels a beat to the frame that shows
/// the new counts, with the corrections saved. The plots of the intervals are open, as they cost most.
fn correction_s(day: PathBuf) -> (f64, f64) {
    let mut window = window_on(day);
    wait_for(&mut window, &Language::English.not_looked_for(true));
    window.key_press(Key::Num4);
    let mut costs_s = Vec::new();
    for count in 1..=CORRECTIONS {
        for _ in 0..5 {
            window.key_press_modifiers(Modifiers::COMMAND, Key::ArrowRight);
        }
        window.run_steps(2);
        let began = Instant::now();
        window.key_press(Key::Q);
        window.step();
        costs_s.push(began.elapsed().as_secs_f64());
        window.get_by_label_contains(&format!("single beats relabelled: {count}"));
    }
    costs_s.sort_by(f64::total_cmp);
    (costs_s[CORRECTIONS / 2], costs_s[CORRECTIONS - 1])
}

fn main() -> Result<(), Box<dyn Error>> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [hour, day] =
        <[PathBuf; 2]>::try_from(paths).map_err(|_| "give an ECG of an hour, and one of a day")?;
    files::info(&Input::from(&hour))?;
    let (input, folder, began) = (Input::from(&day), tempfile::tempdir()?, Instant::now());
    let document = leadline_monitor::review::Document::open(&input)?;
    let analysis = document.analyze(&mut |_| true)?;
    let analysis_s = began.elapsed().as_secs_f64();
    for (name, full_disclosure) in [("report", false), ("report with full disclosure", true)] {
        let (mut how, out, began) =
            (Reporting::default(), folder.path().join(format!("{name}.pdf")), Instant::now());
        how.pages.full_disclosure = full_disclosure;
        document.report(analysis.found(), &out, &how)?;
        let (seconds, megabytes) =
            (began.elapsed().as_secs_f64(), out.metadata()?.len() as f64 / 1e6);
        println!(
            "A day's {name}: {:.3} times its analysis ({seconds:.2} s and {analysis_s:.2} s), {megabytes:.2} MB",
            seconds / analysis_s
        );
    }
    let ((_, hour_s), (opening_s, day_s)) = (cost_s(hour), cost_s(day.clone()));
    println!(
        "The viewer shows a day in {:.3} times its analysis ({opening_s:.2} s)",
        opening_s / analysis_s
    );
    println!(
        "A page of a day costs {:.2} times a page of an hour ({:.1} ms)",
        day_s / hour_s,
        1000.0 * day_s
    );
    let (usual_s, longest_s) = correction_s(day);
    println!(
        "A correction of a day is on the screen and saved in {usual_s:.3} s, at most {longest_s:.3} s ({:.3} times its analysis)",
        usual_s / analysis_s
    );
    Ok(())
}
