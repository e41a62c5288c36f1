//! `leadline demo` and `record`: follow a session until its recording is over, then sum it up.

use std::cell::Cell;
use std::io::{BufWriter, IsTerminal, Write, stderr, stdout};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use leadline_monitor::desk::Desk;
use leadline_monitor::files::{self, Info, Input};
use leadline_monitor::{
    Board, Demo, DemoCard, Ending, LinkState, Options, Pace, Plan, SensorKind, Session, Signal,
    Status, Trouble, identify, sensor_kind,
};
use serde_json::json;

use crate::files::{gaps_json, rounded};
use crate::following::Following;
use crate::marker_keys::MarkerKeys;
use crate::screen::Screen;
use crate::{arguments, report, stream, words};

const SYNTHETIC_S: f64 = 30.0;

/// What standard output is for.
enum Output {
    /// The live screen, if it is a terminal, and then a summary.
    Person(MarkerKeys),
    Json,
    /// The summary goes to standard error.
    Stream,
}

impl Output {
    fn plain(json: bool) -> Self {
        if json { Self::Json } else { Self::Person(MarkerKeys::default()) }
    }

    fn asked(recording: &arguments::Recording, json: bool) -> Result<Self> {
        match &recording.markers {
            Some(_) if json || !stdout().is_terminal() => bail!(
                "the keys of --markers work only on the live screen. Run it in a terminal, with no --json and no pipe."
            ),
            Some(markers) => Ok(Self::Person(markers.clone())),
            None if recording.stream => Ok(Self::Stream),
            None => Ok(Self::plain(json)),
        }
    }
}

pub(crate) fn demo(arguments: arguments::Demo, json: bool) -> Result<()> {
    let output = Output::asked(&arguments.recording, json)?;
    let input = arguments.input.as_ref().map(|path| arguments.reading.input(path));
    let signal = match &input {
        Some(input) => input.find_signal()?,
        None => arguments.reading.signal().unwrap_or(Signal::Ecg),
    };
    let wearer =
        arguments.input.as_ref().map_or("a synthetic body".into(), |path| path.to_string_lossy());
    let mut options = options(&arguments.recording, signal);
    check_signal(&options)?;
    if let (None, Some(plan)) = (&input, &mut options.record) {
        plan.seconds.get_or_insert(SYNTHETIC_S);
    }
    let mut demo = Demo {
        input,
        pace: if arguments.fast { Pace::Fast } else { Pace::RealTime },
        ..Demo::default()
    };
    demo.conditions.seed = arguments.seed;
    demo.conditions.loss = arguments.loss;
    demo.conditions.outages_s = arguments.outage;
    demo.conditions.clock_error = arguments.clock_error / 100.0;
    demo.elf = arguments.elf;
    demo.card = match arguments.card {
        Some(image) => DemoCard::Image(image),
        None if arguments.no_card => DemoCard::None,
        None => DemoCard::Scratch(std::env::temp_dir()),
    };
    let name = format!("virtual {} on {wearer}", words::sensor(options.sensor));
    let with_report = arguments.report || matches!(output, Output::Person(_));
    stream::during(arguments.recording.stream, options, |options| {
        let following = Following::start(Board::Demo(demo), options, name, None)?;
        run_and_report(following, arguments.recording.seconds, &output, with_report)
    })
}

pub(crate) fn record(arguments: arguments::Record, json: bool) -> Result<()> {
    let output = Output::asked(&arguments.recording, json)?;
    let options = options(&arguments.recording, arguments.signal.into());
    check_signal(&options)?;
    stream::during(arguments.recording.stream, options, |options| {
        record_with(arguments, options, &output)
    })
}

fn record_with(arguments: arguments::Record, mut options: Options, output: &Output) -> Result<()> {
    let unknown = arguments.board.link.ble.clone();
    let unknown = unknown.filter(|_| options.sensor.is_none() && !arguments.older.is_named());
    arguments.older.apply(&mut options)?;
    let mut following = Following::real_board(arguments.board, options.clone())?;
    if let Some(name) = unknown
        && let Some(kind) = other_sensor(&mut following, &name)?
    {
        eprintln!("note: {} is taken for a {}", words::printable(&name), words::sensor(Some(kind)));
        options.sensor = Some(kind);
        check_signal(&options)?;
        following.session.close();
        following.session = Session::start(Board::Bluetooth(name), options)?;
    }
    run_and_report(following, arguments.recording.seconds, output, false)
}

/// Waits until the device has answered as a board does, or else says what it advertises.
fn other_sensor(following: &mut Following, name: &str) -> Result<Option<SensorKind>> {
    let is_no_board = |status: &Status| {
        matches!(status.link, LinkState::Foreign | LinkState::Waiting(Trouble::NotABoard))
    };
    let has_begun = |status: &Status| {
        status.recording.as_ref().is_some_and(|it| it.path.is_some() || it.ending.is_some())
    };
    let was_no_board = Cell::new(false);
    let has_answered = following.until(|_, status| {
        was_no_board.set(is_no_board(status));
        was_no_board.get() || has_begun(status)
    })?;
    if !has_answered {
        following.session.stop_recording();
    }
    Ok(was_no_board.get().then(|| identify(name)).flatten().and_then(sensor_kind))
}

fn check_signal(options: &Options) -> Result<()> {
    let is_strap = matches!(options.sensor, Some(SensorKind::PolarH10 | SensorKind::HeartRate));
    if is_strap && options.setup.signal != Signal::Ecg {
        let signal = options.setup.signal.abbreviation();
        bail!(
            "a chest strap measures only the heart, and no {signal}. Use a board or --sensor uart."
        );
    }
    Ok(())
}

fn options(recording: &arguments::Recording, signal: Signal) -> Options {
    let mut options = Options::from(signal);
    options.setup = recording.setup(signal);
    options.sensor = recording.sensor();
    (options.watch, options.save_power) = (false, recording.save_power);
    options.record = Some(Plan::new(&recording.out, recording.seconds));
    options
}

pub(crate) fn run(following: Following, asked_s: Option<f64>, json: bool) -> Result<()> {
    run_and_report(following, asked_s, &Output::plain(json), false)
}

fn run_and_report(
    mut following: Following,
    asked_s: Option<f64>,
    output: &Output,
    with_report: bool,
) -> Result<()> {
    if let Output::Person(markers) = output
        && stdout().is_terminal()
    {
        following.screen = Screen::open(&following.name, markers.clone()).ok();
    }
    let over = |status: &Status| {
        status.recording.as_ref().is_some_and(|recording| recording.ending.is_some())
    };
    following.until(|_, status| over(status))?;
    following.session.stop_recording();
    // A second Ctrl-C leaves the rest on the card.
    following.until(|_, status| over(status) && status.collecting.is_empty())?;
    let closed = following.close();

    let name = &following.name;
    let status = following.session.status().recording.unwrap_or_default();
    let kept = status
        .path
        .as_ref()
        .map(|path| format!(" What was recorded is in {}.", path.display()))
        .unwrap_or_default();
    match &status.ending {
        Some(Ending::Failed(error)) if status.unwritten_s > 0.0 => {
            let unwritten = words::length(status.unwritten_s);
            bail!(
                "{error}{kept} Its last {unwritten} could not be written; if the board has a card, `leadline card` fetches them."
            )
        }
        Some(Ending::Failed(error)) => bail!("{error}{kept}"),
        Some(Ending::StorageFull) => bail!(
            "the recording was stopped because the disk is nearly full. Free some space.{kept}"
        ),
        _ => {}
    }
    closed?;
    let path = status.path.with_context(|| {
        format!("{name}: stopped before any signal came, so nothing was recorded.")
    })?;
    if let Some(planned_s) = status.planned_s.filter(|&planned_s| asked_s > Some(planned_s)) {
        eprintln!("note: the input is only {} long", words::length(planned_s));
    }
    let info = files::info(&Input::from(&path))?;
    let reported = with_report.then(|| report::beside(&path)).transpose();
    let reported = reported.map_err(|error| anyhow!("{error}{kept}"))?;
    match output {
        Output::Person(_) => print_summary(stdout().lock(), &path, &info, reported),
        Output::Json => print_json(&path, &info, status.link_bytes, reported),
        Output::Stream => print_summary(stderr(), &path, &info, reported),
    }
}

fn print_json(
    path: &Path,
    info: &Info,
    link_bytes: u64,
    reported: Option<(Desk, PathBuf)>,
) -> Result<()> {
    let channel = &info.description.channels[0];
    let object = json!({
        "recording": path.to_string_lossy(),
        "samples": channel.samples,
        "sample_rate_hz": rounded(channel.sample_rate_hz),
        "duration_s": rounded(info.duration_s),
        "gaps": gaps_json(&info.gaps),
        "link_bytes": link_bytes,
        "sensor": info.sensor.map(SensorKind::code),
        "report": reported.as_ref().map(|(_, pdf)| pdf.to_string_lossy()),
        "result": reported.as_ref().and_then(|(desk, _)| crate::analyze::result_json(desk)),
    });
    // The beats go from the file to the output one by one: ten days have a million.
    let mut out = BufWriter::new(stdout().lock());
    let fields = object.to_string();
    let mut written = write!(out, r#"{},"beats":["#, &fields[..fields.len() - 1]);
    let mut comma = "";
    files::live_beats(&path.into(), |time_s| {
        if written.is_ok() {
            written = write!(
                out,
                "{}{}",
                std::mem::replace(&mut comma, ","),
                json!({"time_s": rounded(time_s)})
            );
        }
    })?;
    written?;
    writeln!(out, "]}}")?;
    Ok(out.flush()?)
}

fn print_summary(
    mut out: impl Write,
    path: &Path,
    info: &Info,
    reported: Option<(Desk, PathBuf)>,
) -> Result<()> {
    let rate = words::rate(info.description.channels[0].sample_rate_hz);
    let (signal, length) = (info.signal.abbreviation(), words::length(info.duration_s));
    let what =
        if info.has_trace() { format!("{signal} at {rate}") } else { "heartbeats".to_owned() };
    write!(out, "Recorded {length} of {what}, {}", words::gaps(&info.gaps))?;
    if info.signal == Signal::Ecg && reported.is_none() {
        let mut beats = 0;
        files::live_beats(&path.into(), |_| beats += 1)?;
        write!(out, "; {beats} beats")?;
    }
    writeln!(out, ".")?;
    reported.iter().try_for_each(|(desk, _)| crate::analyze::summary(&mut out, desk))?;
    writeln!(out, "The recording is in {}", words::shown(path))?;
    reported
        .iter()
        .try_for_each(|(_, pdf)| writeln!(out, "The report is in {}", words::shown(pdf)))?;
    writeln!(out, "\nNext:")?;
    let (program, file) = (program_name(), words::typed(path));
    match reported {
        Some(_) => writeln!(out, "  {program} analyze --json {file}")?,
        None => writeln!(
            out,
            "  {program} report {file} -o {}",
            words::typed(&path.with_extension("pdf"))
        )?,
    }
    Ok(writeln!(out, "  {program} convert {file} {}", words::typed(&path.with_extension("csv")))?)
}

/// As it was called, so that the hints work for someone who has not installed it.
fn program_name() -> String {
    std::env::args_os().next().map_or("leadline".to_owned(), |name| words::typed(name.as_ref()))
}
