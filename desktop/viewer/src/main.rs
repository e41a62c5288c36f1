//! The `leadline-viewer` program.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use eframe::egui::ViewportBuilder;
use leadline_monitor::files::Language;
use leadline_monitor::{Board, Demo, Signal};
use leadline_viewer::{Reading, Viewer};

/// Look through a recording, or watch a board live. Not a certified medical device.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    /// A recording, a parcel, a backup or a folder to open
    #[arg(group = "what")]
    file: Option<PathBuf>,
    /// Watch a virtual board
    #[arg(long, group = "what")]
    demo: bool,
    /// Watch a board over Bluetooth
    #[arg(long, value_name = "NAME_OR_ADDRESS", group = "what")]
    ble: Option<String>,
    /// Watch a board on a serial port. Never while it is worn, unless the wire is isolated
    #[arg(long, value_name = "PORT", group = "what")]
    serial: Option<String>,
    /// The window's language [default: the system's]
    #[arg(long, ignore_case = true, value_parser = ["en", "zh-TW"])]
    lang: Option<String>,
    #[command(flatten)]
    reading: Reading,
}

fn main() -> ExitCode {
    let Arguments { file, demo, ble, serial, lang, reading } = Arguments::parse();
    let of_system =
        ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().filter_map(|it| std::env::var(it).ok());
    let tag = lang.into_iter().chain(of_system).find(|it| !it.is_empty());
    let board = ble.map(Board::Bluetooth).or(serial.map(Board::Serial));
    let board = board.or(demo.then(|| Board::Demo(Demo::default())));
    let viewport = ViewportBuilder::default()
        .with_inner_size([1280.0, 800.0])
        .with_min_inner_size([800.0, 500.0]);
    let start = move |creation: &eframe::CreationContext| {
        let mut viewer = Viewer::new(&creation.egui_ctx);
        viewer.language = Language::for_tag(&tag.unwrap_or_default());
        match (file, board) {
            (Some(file), _) => viewer.open(file, reading),
            (_, Some(board)) => viewer.watch(board, reading.signal().unwrap_or(Signal::Ecg)),
            _ => {}
        }
        Ok(Box::new(viewer) as Box<dyn eframe::App>)
    };
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let Err(error) = eframe::run_native("Leadline", options, Box::new(start)) else {
        return ExitCode::SUCCESS;
    };
    eprintln!(
        "error: no window could be opened: {error}\nThe viewer needs a desktop with OpenGL, and on Linux X11 or XWayland. `leadline report` needs neither."
    );
    ExitCode::FAILURE
}
