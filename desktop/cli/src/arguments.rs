//! The command line.

use std::ops::{Range, RangeInclusive};
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use leadline_monitor::files::{IfExists, Input, NamedFilter};
use leadline_monitor::{Pairing, PairingCode, Profile, SensorKind, Setup, Signal};

use crate::marker_keys::MarkerKeys;

/// A Holter monitor: watch, record and analyse ECG, and EMG, EEG and EGG too. Not a certified medical device.
#[derive(Parser)]
#[command(version)]
pub(crate) struct Arguments {
    /// Print one JSON object for each input, and nothing else
    #[arg(long, global = true)]
    pub(crate) json: bool,
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Record from a virtual board, shown live
    Demo(Demo),
    /// List the boards within Bluetooth range, and the serial ports
    Scan {
        /// How long to listen
        #[arg(long, default_value = "4", value_parser = within(0.1..=600.0))]
        seconds: f64,
    },
    /// Record from a real board, shown live
    Record(Record),
    /// List, download or delete the recordings on a board's card
    Card(Card),
    /// Say what is wrong with a new board
    SelfTest(SelfTest),
    /// Say what a file holds
    Info {
        /// Leadline recordings, EDF or BDF files, .hea files of WFDB records, tables or arrays of samples, devices' exports, parcels or backups
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        unpacking: crate::cases::Unpacking,
        #[command(flatten)]
        reading: Reading,
    },
    /// Find beats, rhythm and intervals in an ECG, or the measures of an EMG, EEG or EGG
    Analyze(crate::analyze::Analyze),
    /// Write a file in another format
    Convert(crate::convert::Convert),
    /// Make a PDF for a doctor
    Report(crate::report::Report),
    /// Decode an older electrode from a WAV capture, or from a sound card on standard input
    #[command(subcommand)]
    Decode(crate::older::Kind<crate::older::Decode>),
    /// Make the sound of an older electrode, to try `decode` with no hardware
    #[command(subcommand)]
    Encode(crate::older::Kind<crate::older::Encode>),
    /// Convert an older recorder's file of bare samples
    Import(crate::older::Import),
    /// Simulate the digital low-dropout regulator
    Regulator(crate::regulator::Regulator),
}

#[derive(Args)]
pub(crate) struct Replacing {
    /// Replace the file to write, if it exists
    #[arg(long, alias = "overwrite")]
    force: bool,
}

impl Replacing {
    pub(crate) fn if_exists(&self) -> IfExists {
        if self.force { IfExists::Overwrite } else { IfExists::Refuse }
    }
}

pub(crate) fn filter_help() -> String {
    let names = NamedFilter::names().collect::<Vec<_>>().join(", ");
    format!("Filter the samples: {names}, or a band in hertz such as 1-35. Join several with +")
}

/// What supplies or overrides a file's own word.
#[derive(Args)]
pub(crate) struct Reading {
    /// What is measured [default: as the file says, or else ecg]
    #[arg(long, ignore_case = true)]
    signal: Option<Content>,
    /// Which channel of the file, by name or by number from 0
    #[arg(long, value_name = "NAME_OR_INDEX")]
    channel: Option<String>,
    /// The file's sample rate
    #[arg(long, value_name = "HZ", value_parser = within(0.001..=1e6))]
    rate: Option<f64>,
    /// The unit of the file's values, such as mV or uV
    #[arg(long)]
    unit: Option<String>,
}

/// The same, for a command that analyses.
#[derive(Args)]
pub(crate) struct Measuring {
    #[command(flatten)]
    reading: Reading,
    /// In an EMG, when the calibration squeeze was made; bursts are then given as a share of it
    #[arg(long, value_name = "START:SECONDS", value_parser = span)]
    squeeze: Option<Range<f64>>,
    #[command(flatten)]
    stretch: Stretch,
}

/// A part of a recording in the place of all of it.
#[derive(Args)]
pub(crate) struct Stretch {
    /// Begin this many seconds after the recording's start. Times still count from that start
    #[arg(long, value_name = "S", allow_negative_numbers = true, value_parser = within(0.0..=1e9))]
    from: Option<f64>,
    /// End this many seconds after the recording's start
    #[arg(long, value_name = "S", allow_negative_numbers = true, value_parser = within(0.0..=1e9))]
    to: Option<f64>,
}

impl Stretch {
    pub(crate) fn of(&self, mut input: Input) -> Input {
        let asked = self.from.unwrap_or(0.0)..self.to.unwrap_or(f64::INFINITY);
        input.stretch_s = self.from.or(self.to).map(|_| asked);
        input
    }
}

impl Measuring {
    pub(crate) fn input(&self, path: impl Into<PathBuf>) -> Input {
        let mut input = self.stretch.of(self.reading.input(path));
        input.squeeze_s = self.squeeze.clone().map(|it| it.start as f32..it.end as f32);
        input
    }
}

/// What a file may hold.
#[derive(Clone, Copy, ValueEnum)]
enum Content {
    Ecg,
    Emg,
    Eeg,
    Egg,
    /// Beat-to-beat intervals in milliseconds
    Rr,
}

impl Reading {
    pub(crate) fn signal(&self) -> Option<Signal> {
        self.signal.map(|content| match content {
            Content::Ecg | Content::Rr => Signal::Ecg,
            Content::Emg => Signal::Emg,
            Content::Eeg => Signal::Eeg,
            Content::Egg => Signal::Egg,
        })
    }

    pub(crate) fn input(&self, path: impl Into<PathBuf>) -> Input {
        let mut input = Input::from(path);
        input.signal = self.signal();
        input.holds_intervals = matches!(self.signal, Some(Content::Rr));
        input.channel.clone_from(&self.channel);
        input.rate_hz = self.rate;
        input.unit.clone_from(&self.unit);
        input
    }
}

#[derive(Args)]
pub(crate) struct Recording {
    /// Stop after this long
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = within(0.1..=1e7))]
    pub(crate) seconds: Option<f64>,
    /// The folder for the recording
    #[arg(long, value_name = "DIR", default_value = "recordings")]
    pub(crate) out: PathBuf,
    /// Another sensor than a Leadline board [default for --ble: what it advertises]
    #[arg(long, conflicts_with_all = ["profile", "save_power"])]
    sensor: Option<SensorName>,
    /// The board's sample rate and filter [default: the last one used for the signal]
    #[arg(long)]
    profile: Option<ProfileName>,
    /// The amplifier's gain [default: the last one given for the signal]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..))]
    gain: Option<u16>,
    /// Show nothing live: connect every ten minutes, and collect from the card
    #[arg(long)]
    pub(crate) save_power: bool,
    /// Print samples, beats and gaps as lines of JSON as they come, and nothing else
    #[arg(long, conflicts_with = "save_power")]
    pub(crate) stream: bool,
    /// Name the markers that the keys 1 to 9 set [default: the digits]
    #[arg(long, value_name = "A,B,C", conflicts_with = "stream", value_parser = MarkerKeys::parse)]
    pub(crate) markers: Option<MarkerKeys>,
}

#[derive(Clone, Copy, ValueEnum)]
enum SensorName {
    /// A Polar H10's ECG
    PolarH10,
    /// The intervals between beats, from any heart-rate strap
    HeartRate,
    /// A sketch that prints a reading a line, over Nordic UART, an HM-10 or a serial port
    Uart,
}

impl Recording {
    pub(crate) fn sensor(&self) -> Option<SensorKind> {
        self.sensor.map(|name| match name {
            SensorName::PolarH10 => SensorKind::PolarH10,
            SensorName::HeartRate => SensorKind::HeartRate,
            SensorName::Uart => SensorKind::Uart,
        })
    }

    pub(crate) fn setup(&self, signal: Signal) -> Setup {
        Setup {
            signal,
            profile: self.profile.map_or(Profile::KEEP, Profile::from),
            gain: self.gain.unwrap_or(0),
        }
    }
}

#[derive(Args)]
#[command(after_help = "It runs for the length of --input, or for 30 s without one.")]
pub(crate) struct Demo {
    /// What the electrodes see [default: a synthetic body]
    #[arg(long, value_name = "FILE")]
    pub(crate) input: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) reading: Reading,
    #[command(flatten)]
    pub(crate) recording: Recording,
    /// Run in simulated time, as fast as possible
    #[arg(long)]
    pub(crate) fast: bool,
    /// Write the PDF report with --json or --stream too
    #[arg(long)]
    pub(crate) report: bool,
    /// Decides the synthetic body, the noise and the radio's luck
    #[arg(long, value_name = "N", default_value = "1")]
    pub(crate) seed: u64,
    /// The share of radio packets to lose
    #[arg(long, value_name = "FRACTION", default_value = "0", allow_negative_numbers = true, value_parser = within(0.0..=0.6))]
    pub(crate) loss: f64,
    /// Take the phone out of reach; may be given several times
    #[arg(long, value_name = "START:SECONDS", value_parser = span)]
    pub(crate) outage: Vec<Range<f64>>,
    /// How much too fast the board's clock runs
    #[arg(long, value_name = "PERCENT", default_value = "0", allow_negative_numbers = true, value_parser = within(-10.0..=10.0))]
    pub(crate) clock_error: f64,
    /// Leave the card out, so that what the radio loses is a gap
    #[arg(long)]
    pub(crate) no_card: bool,
    /// A FAT16 or FAT32 disk image to use as the card; it is written to [default: an empty card]
    #[arg(long, value_name = "IMAGE", conflicts_with_all = ["no_card", "sensor"])]
    pub(crate) card: Option<PathBuf>,
    /// Run this firmware image in simavr, in the place of the same logic compiled for this computer
    #[arg(long, value_name = "FILE", conflicts_with = "sensor")]
    pub(crate) elf: Option<PathBuf>,
}

#[derive(Args)]
#[command(
    after_help = "Without --seconds it runs until Ctrl-C. The first time, give --code and hold the board's button for 5 s."
)]
pub(crate) struct Record {
    #[command(flatten)]
    pub(crate) board: RealBoard,
    /// What is measured
    #[arg(long, default_value = "ecg", ignore_case = true)]
    pub(crate) signal: SignalName,
    #[command(flatten)]
    pub(crate) recording: Recording,
    #[command(flatten)]
    pub(crate) older: crate::older::OlderBoard,
}

#[derive(Args)]
pub(crate) struct Card {
    #[command(flatten)]
    pub(crate) board: RealBoard,
    #[command(subcommand)]
    pub(crate) action: CardAction,
}

#[derive(Args)]
#[command(after_help = "First join the three leads to each other, with nobody wearing them.")]
pub(crate) struct SelfTest {
    #[command(flatten)]
    pub(crate) board: RealBoard,
}

#[derive(Subcommand)]
pub(crate) enum CardAction {
    /// Show the recordings, and the space left
    List,
    /// Copy recordings to this computer
    Download {
        /// As `list` shows them
        #[arg(required = true, value_name = "NAME")]
        names: Vec<String>,
        /// The folder for them
        #[arg(long, value_name = "DIR", default_value = "recordings")]
        out: PathBuf,
    },
    /// Fetch what recordings on this computer still lack
    Complete {
        /// Leadline recordings
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Delete recordings from the card, for good
    Delete {
        /// As `list` shows them
        #[arg(required = true, value_name = "NAME")]
        names: Vec<String>,
    },
}

#[derive(Args)]
pub(crate) struct RealBoard {
    #[command(flatten)]
    pub(crate) link: BoardChoice,
    /// How long to look for the board at the start; once it has answered, there is no limit
    #[arg(long, value_name = "SECONDS", default_value = "20", value_parser = within(0.0..=1e7))]
    pub(crate) wait: f64,
    /// The code written on the board, to pair for an encrypted link. It is needed only once
    #[arg(long, value_parser = pairing_code)]
    code: Option<PairingCode>,
    /// Pair for an open link, even if a board of this name was paired with a code before
    #[arg(long, conflicts_with = "code")]
    no_code: bool,
}

impl RealBoard {
    pub(crate) fn pairing(&self) -> Option<Pairing> {
        self.code.map(Pairing::WithCode).or(self.no_code.then_some(Pairing::Open))
    }
}

fn pairing_code(text: &str) -> Result<PairingCode, &'static str> {
    PairingCode::parse(text).ok_or("give the 16 letters and digits that are written on the board")
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub(crate) struct BoardChoice {
    /// A board or another sensor that `leadline scan` lists
    #[arg(long, value_name = "NAME_OR_ADDRESS")]
    pub(crate) ble: Option<String>,
    /// A serial port. Never wire a board to a computer while it is worn, unless the wire is isolated
    #[arg(long, value_name = "PORT")]
    pub(crate) serial: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum SignalName {
    Ecg,
    Emg,
    Eeg,
    Egg,
}

impl From<SignalName> for Signal {
    fn from(name: SignalName) -> Self {
        match name {
            SignalName::Ecg => Self::Ecg,
            SignalName::Emg => Self::Emg,
            SignalName::Eeg => Self::Eeg,
            SignalName::Egg => Self::Egg,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum ProfileName {
    #[value(name = "standard-250")]
    Standard250,
    #[value(name = "standard-500")]
    Standard500,
    #[value(name = "holter-60")]
    Holter60,
    #[value(name = "holter-50")]
    Holter50,
    #[value(name = "emg-1000")]
    Emg1000,
    #[value(name = "emg-2000")]
    Emg2000,
    Egg,
    Unfiltered,
}

impl From<ProfileName> for Profile {
    fn from(name: ProfileName) -> Self {
        match name {
            ProfileName::Standard250 => Self::STANDARD_250,
            ProfileName::Standard500 => Self::STANDARD_500,
            ProfileName::Holter60 => Self::HOLTER_60,
            ProfileName::Holter50 => Self::HOLTER_50,
            ProfileName::Emg1000 => Self::EMG_1000,
            ProfileName::Emg2000 => Self::EMG_2000,
            ProfileName::Egg => Self::EGG_4,
            ProfileName::Unfiltered => Self::UNFILTERED_500,
        }
    }
}

pub(crate) fn within(range: RangeInclusive<f64>) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let number = text.trim().parse().ok().filter(|number| range.contains(number));
        number.ok_or_else(|| format!("give a number from {} to {}", range.start(), range.end()))
    }
}

fn span(text: &str) -> Result<Range<f64>, String> {
    let seconds = |text| within(0.0..=1e7)(text).ok();
    let parts =
        text.split_once(':').and_then(|(start, length)| seconds(start).zip(seconds(length)));
    let (start_s, length_s) =
        parts.ok_or("give its start and its length in seconds, such as 120:60")?;
    Ok(start_s..start_s + length_s)
}
