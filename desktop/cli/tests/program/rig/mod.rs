//! A person's folder, the program run in it, and boards for it to meet.

pub(crate) mod bluez;
pub(crate) mod board;
pub(crate) mod port;

use std::fs::{self, File};
use std::ops::Range;
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use rustix::process::{Pid, Resource, Rlimit, Signal, kill_process, prlimit};
use serde_json::Value;
use tempfile::{NamedTempFile, TempDir};

pub(crate) const RATE_HZ: usize = 250;
const PROGRAM: &str = env!("CARGO_BIN_EXE_leadline");

/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(90);

#[track_caller]
pub(crate) fn wait_until(what: &str, mut done: impl FnMut() -> bool) {
    let began = Instant::now();
    while !done() {
        assert!(began.elapsed() < PATIENCE, "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// A working folder with its own settings and its own place for a system bus.
pub(crate) struct Home(TempDir);

impl Home {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn bus_address(&self) -> String {
        format!("unix:path={}", self.path("bus").display())
    }

    pub(crate) fn start(&self, arguments: &str) -> Running {
        self.start_after(":", arguments)
    }

    /// Starts the program from a shell that has run `preparation`.
    pub(crate) fn start_after(&self, preparation: &str, arguments: &str) -> Running {
        let [out, err] = [(); 2].map(|()| NamedTempFile::new().unwrap());
        let child = Command::new("sh")
            .args(["-c", &format!("{preparation}; exec \"$0\" {arguments}"), PROGRAM])
            .current_dir(&self.0)
            .env("XDG_CONFIG_HOME", self.path("settings"))
            .env("DBUS_SYSTEM_BUS_ADDRESS", self.bus_address())
            .stdin(Stdio::null())
            .stdout(File::create(&out).unwrap())
            .stderr(File::create(&err).unwrap())
            .spawn()
            .unwrap();
        Running { child, out, err }
    }

    pub(crate) fn run(&self, arguments: &str) -> Ended {
        self.start(arguments).end()
    }

    /// The one recording in the usual folder.
    pub(crate) fn recording(&self) -> Option<PathBuf> {
        let mut paths = fs::read_dir(self.path("recordings")).ok()?.flatten().map(|e| e.path());
        paths.find(|path| path.extension().is_some_and(|ending| ending == "leadline"))
    }

    /// Its samples so far, in millivolts.
    pub(crate) fn samples(&self) -> Vec<f64> {
        let Some(Ok(mut source)) = self.recording().map(leadline_records::open) else {
            return Vec::new();
        };
        let mut samples = vec![0.0; source.description().channels[0].samples as usize];
        source.read(0, 0, &mut samples).unwrap();
        samples
    }

    /// Waits until a second of signal from sample `first` or later is on the disk.
    #[track_caller]
    pub(crate) fn wait_for_signal_after(&self, first: usize) {
        wait_until("a second of signal is stored", || {
            self.samples().iter().skip(first).filter(|sample| !sample.is_nan()).count() >= RATE_HZ
        });
    }

    /// Checks each stored sample against an undisturbed recording of the same seed. A gap of the
    /// wrong length would shift all that follows it.
    #[track_caller]
    pub(crate) fn assert_no_sample_is_wrong(&self) {
        let (samples, undisturbed) = (self.samples(), Self::new());
        undisturbed
            .run(&format!("demo --fast --seconds {}", samples.len() / RATE_HZ + 1))
            .success();
        let expected = undisturbed.samples();
        assert!(samples.iter().any(|sample| !sample.is_nan()), "nothing was stored");
        for (number, sample) in samples.iter().enumerate().filter(|(_, sample)| !sample.is_nan()) {
            assert_eq!(*sample, expected[number], "sample {number}");
        }
    }

    /// Checks that what the board took during `outage` is missing, but for the frames at its edges.
    #[track_caller]
    pub(crate) fn assert_gap(&self, outage: Range<usize>) {
        let inside = &self.samples()[outage.start..outage.end - RATE_HZ / 2];
        assert!(inside.len() >= RATE_HZ && inside.iter().all(|sample| sample.is_nan()));
    }
}

pub(crate) struct Running {
    child: Child,
    out: NamedTempFile,
    err: NamedTempFile,
}

impl Running {
    #[track_caller]
    pub(crate) fn wait_to_be_told(&mut self, words: &str) {
        wait_until(&format!("the program says '{words}'"), || {
            let ended = self.child.try_wait().unwrap().is_some();
            let said = fs::read_to_string(&self.err).unwrap();
            assert!(said.contains(words) || !ended, "it ended with: {said}");
            said.contains(words)
        });
    }

    /// To files of any kind, named or not.
    pub(crate) fn bytes_written(&self) -> u64 {
        let counts = fs::read_to_string(format!("/proc/{}/io", self.child.id())).unwrap();
        counts.lines().find_map(|line| line.strip_prefix("wchar: ")).unwrap().parse().unwrap()
    }

    /// Lets its files grow to `bytes`, or with `None` as far as they like.
    pub(crate) fn limit_file_size(&self, bytes: Option<u64>) {
        let limit = Rlimit { current: bytes, maximum: None };
        prlimit(Some(Pid::from_child(&self.child)), Resource::Fsize, limit).unwrap();
    }

    pub(crate) fn signal(self, signal: Signal) -> Ended {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
        self.end()
    }

    pub(crate) fn interrupt(self) -> Ended {
        self.signal(Signal::INT)
    }

    pub(crate) fn end(mut self) -> Ended {
        wait_until("the program ends", || self.child.try_wait().unwrap().is_some());
        let [out, err] = [&self.out, &self.err].map(|file| fs::read_to_string(file).unwrap());
        Ended { status: self.child.wait().unwrap(), out, err }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
        if std::thread::panicking() {
            eprintln!("the program said:\n{}", fs::read_to_string(&self.err).unwrap_or_default());
        }
    }
}

#[derive(Debug)]
pub(crate) struct Ended {
    pub(crate) status: ExitStatus,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Ended {
    #[track_caller]
    pub(crate) fn success(self) -> Self {
        assert!(self.status.success(), "{self:?}");
        self
    }

    /// The one object on the one line of a run that went well.
    #[track_caller]
    pub(crate) fn json(self) -> Value {
        let out = self.success().out;
        assert_eq!(out.lines().count(), 1, "{out}");
        serde_json::from_str(&out).unwrap()
    }

    /// Checks for an orderly failure whose message holds all of `parts`.
    #[track_caller]
    pub(crate) fn assert_fails_with(&self, parts: &[&str]) {
        assert!(matches!(self.status.code(), Some(1 | 2)), "{self:?}");
        let message = self.err.find("error: ").map_or("", |at| &self.err[at..]);
        assert!(parts.iter().all(|part| message.contains(part)), "{parts:?} not in {self:?}");
    }
}
