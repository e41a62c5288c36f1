use std::path::{Path, PathBuf};
use std::process::Command;

use leadline_monitor::study::{Parcel, Study, Task};
use leadline_monitor::*;
use leadline_testkit::made_up::{Heart, RATE_HZ};

pub(crate) struct Phone {
    pub(crate) folder: tempfile::TempDir,
    pub(crate) home: Home,
}

impl Phone {
    pub(crate) fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self { home: Home::open(folder.path().join("home")).unwrap(), folder }
    }

    pub(crate) fn library(&self) -> &Library {
        self.home.library()
    }

    pub(crate) fn session(&self, signal: Signal) -> Session {
        Session::start(Board::Demo(Demo { pace: Pace::Stepped, ..Demo::default() }), signal)
            .unwrap()
    }

    /// With a symptom half way.
    pub(crate) fn record(&self, signal: Signal, seconds: f64) -> PathBuf {
        let session = self.session(signal);
        session.record(self.home.plan(Some(seconds))).unwrap();
        session.advance(seconds / 2.0);
        session.mark_symptom().unwrap();
        session.advance(seconds / 2.0 + 30.0);
        session.status().recording.unwrap().path.unwrap()
    }

    /// A real board's recording of `heart`, which began at 07:30 on this day after New Year 2026.
    pub(crate) fn stage(&self, heart: &Heart, day: i64) -> PathBuf {
        let started_unix_ms = 1_767_252_600_000 + day * 86_400_000;
        rehearsal::stage_recording(&self.home, &heart.samples(), RATE_HZ, started_unix_ms).unwrap()
    }

    pub(crate) fn add_person(&self, name: &str, change: impl FnOnce(&mut Person)) -> String {
        let mut person = Person::default();
        person.name = name.to_owned();
        change(&mut person);
        self.home.save_person(person).unwrap()
    }

    pub(crate) fn study(&self, path: &Path) -> Study {
        Study::open(self.library(), path, &Task::default()).unwrap()
    }

    pub(crate) fn outbox(&self) -> PathBuf {
        self.folder.path().join("outbox")
    }

    pub(crate) fn pack(&self, study: &Study, parcel: &Parcel) -> Vec<PathBuf> {
        study.pack(self.library(), parcel, &self.outbox(), &Task::default()).unwrap()
    }

    pub(crate) fn report(&self, study: &Study) -> String {
        words_in(&self.pack(study, &Parcel::default())[0])
    }

    /// Gives the questions that were asked, too.
    pub(crate) fn open(
        &self,
        files: &[(impl AsRef<str>, Vec<u8>)],
        answers: &[Answer],
    ) -> (Inbox, Vec<review::Question>) {
        let (mut inbox, mut asked) = (self.home.inbox().unwrap(), Vec::new());
        for (name, bytes) in files {
            std::fs::write(inbox.place(name.as_ref()).unwrap(), bytes).unwrap();
        }
        let mut answer = None;
        while let Some(asking) = inbox.take_in(self.library(), answer) {
            answer = Some(answers.get(asked.len()).unwrap_or_else(|| panic!("{asking:?}")).clone());
            asked.push(asking.question);
        }
        (inbox, asked)
    }

    /// Ten minutes of beat-to-beat intervals, with a pause of 3.2 s at 80 s and another at 402.4 s.
    pub(crate) fn with_pauses(&self) -> PathBuf {
        let list: String =
            (0..750).map(|n| if n % 400 == 100 { "3200\n" } else { "800\n" }).collect();
        self.open(&[("rr.txt", list.into())], &[Answer::Intervals]).0.taken().added[0].clone()
    }

    pub(crate) fn public_record(&self, name: &str) -> Option<PathBuf> {
        let header = leadline_testkit::public_data(&format!("{name}.hea"))?;
        let files = read_all(&["dat", "hea", "atr"].map(|ending| header.with_extension(ending)));
        let (inbox, _) = self.open(&files, &[]);
        assert!(inbox.taken().refused.is_empty(), "{:?}", inbox.taken());
        Some(inbox.taken().added[0].clone())
    }
}

pub(crate) fn read_all(paths: &[PathBuf]) -> Vec<(String, Vec<u8>)> {
    let name = |path: &Path| path.file_name().unwrap().to_string_lossy().into_owned();
    paths.iter().map(|path| (name(path), std::fs::read(path).unwrap())).collect()
}

pub(crate) fn words_in(pdf: &Path) -> String {
    let output =
        Command::new("pdftotext").arg(pdf).arg("-").output().expect("install poppler-utils");
    String::from_utf8(output.stdout).unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
}

pub(crate) fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

pub(crate) fn sinus_check() -> Heart {
    Heart::default().sinus(30.0, 70.0)
}

pub(crate) fn af_check() -> Heart {
    Heart::default().fibrillation(30.0)
}

pub(crate) fn felt(feeling: Feeling) -> Diary {
    Diary { feelings: vec![feeling], ..Diary::default() }
}

pub(crate) fn at(start_s: f64) -> Timing {
    Timing { start_s, length_s: None }
}
