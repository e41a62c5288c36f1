//! Lengths and episodes in words.

use leadline_base::match_all;
use leadline_records::recording::SensorKind;
use leadline_signal::ecg::{Class, Episode, EpisodeKind, Findings, Tally};

use crate::{Language, is_run, say};

impl Language {
    /// The parts that are not empty, as one list.
    pub fn list(self, parts: impl IntoIterator<Item = String>) -> String {
        let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
        parts.join(&say!(self, "join-list"))
    }

    /// Sentences, as one paragraph.
    pub fn sentences(self, sentences: impl IntoIterator<Item = String>) -> String {
        sentences.into_iter().collect::<Vec<_>>().join(&say!(self, "join-sentences"))
    }

    /// A length of time, in its two largest units.
    pub fn length(self, seconds: f64) -> String {
        let whole = seconds.round() as u64;
        let minutes = whole / 60;
        match whole {
            0 if seconds <= 0.0 => say!(self, "unit-seconds", seconds = 0),
            0..10 => say!(self, "unit-seconds", seconds = format!("{seconds:.1}")),
            10..60 => say!(self, "unit-seconds", seconds = whole),
            60..3600 if whole.is_multiple_of(60) => say!(self, "unit-minutes", minutes),
            60..3600 => say!(self, "unit-minutes-seconds", minutes, seconds = whole % 60),
            _ => match ((whole + 30) / 3600, (whole + 30) / 60 % 60) {
                (hours, 0) => say!(self, "unit-hours", hours),
                (hours, minutes) => say!(self, "unit-hours-minutes", hours, minutes),
            },
        }
    }

    /// A heart rate.
    pub fn bpm(self, bpm: f64) -> String {
        say!(self, "unit-bpm", bpm = format!("{bpm:.0}"))
    }

    /// An episode's name.
    pub fn episode(self, kind: EpisodeKind) -> &'static str {
        self.word(match_all!(kind, EpisodeKind {
            EpisodeKind::Af => "episode-af",
            EpisodeKind::Pause => "episode-pause",
            EpisodeKind::VentricularRun => "episode-ventricular-run",
            EpisodeKind::SupraventricularRun => "episode-supraventricular-run",
            EpisodeKind::Slow => "episode-slow",
            EpisodeKind::Fast => "episode-fast",
            EpisodeKind::Couplet => "episode-couplet",
            EpisodeKind::Bigeminy => "episode-bigeminy",
            EpisodeKind::Trigeminy => "episode-trigeminy",
            EpisodeKind::Unreadable => "episode-unreadable",
            EpisodeKind::VentricularTachycardia => "episode-ventricular-tachycardia",
            EpisodeKind::VentricularFibrillation => "episode-ventricular-fibrillation",
            EpisodeKind::Standstill => "episode-standstill",
            EpisodeKind::AvBlock => "episode-av-block",
            EpisodeKind::Svt => "episode-svt",
            EpisodeKind::AtrialFlutter => "episode-atrial-flutter",
        }))
    }

    /// As [`Self::episode`], but a standstill in which P waves go on is no loose lead.
    pub fn episode_among(self, findings: &Findings, episode: &Episode) -> &'static str {
        let blocks =
            || findings.episodes_of(EpisodeKind::AvBlock).map(Episode::span).collect::<Vec<_>>();
        if episode.kind == EpisodeKind::Standstill && crate::rhythms::covers(&blocks(), episode) {
            return self.word("episode-standstill-with-p-waves");
        }
        self.episode(episode.kind)
    }

    /// An episode's size and rate.
    pub fn extent(self, episode: &Episode) -> String {
        let seconds = episode.span().seconds();
        let size = match episode.kind {
            EpisodeKind::Pause => {
                return say!(self, "unit-seconds", seconds = format!("{seconds:.2}"));
            }
            _ if episode.beats == 0 => self.length(seconds),
            kind if is_run(kind) && seconds >= crate::grading::SUSTAINED_S => {
                let beats = say!(self, "unit-beats", beats = episode.beats);
                say!(self, "episode-beats-in", beats, length = self.length(seconds))
            }
            kind if is_run(kind) || kind == EpisodeKind::Couplet => {
                say!(self, "unit-beats", beats = episode.beats)
            }
            _ => self.length(seconds),
        };
        match episode.bpm() {
            Some(bpm) => say!(self, "episode-size-and-rate", size, rate = self.bpm(bpm)),
            None => size,
        }
    }

    /// A run's beats, length and rate.
    pub fn run_in_full(self, run: &Episode) -> String {
        let length = self.length(run.span().seconds());
        match run.bpm() {
            Some(bpm) => say!(self, "episode-run", beats = run.beats, length, rate = self.bpm(bpm)),
            None => length,
        }
    }

    /// Each kind of beat other than normal that `tally` has, with its number.
    pub fn other_beats(self, tally: &Tally) -> Vec<(&'static str, usize)> {
        let kinds = [
            ("beats-ventricular", tally.of(Class::V)),
            ("beats-supraventricular", tally.of(Class::S)),
            ("beats-fusion", tally.of(Class::F)),
            ("beats-paced", tally.paced),
            ("beats-unclassified", tally.unclassified()),
        ];
        let found = kinds.into_iter().filter(|&(_, count)| count > 0);
        found.map(|(id, count)| (self.word(id), count)).collect()
    }

    /// What a sensor that is no board is called.
    pub fn sensor(self, kind: SensorKind) -> &'static str {
        self.word(match_all!(kind, SensorKind {
            SensorKind::PolarH10 => "sensor-name-polar-h10",
            SensorKind::HeartRate => "sensor-name-heart-rate",
            SensorKind::Uart => "sensor-name-uart",
        }))
    }

    /// What the analysis does not look for, so that finding nothing is not taken for more than it is.
    pub fn not_looked_for(self, has_trace: bool) -> String {
        let of_intervals = (!has_trace).then(|| say!(self, "remark-not-looked-for-in-intervals"));
        self.sentences([say!(self, "remark-not-looked-for")].into_iter().chain(of_intervals))
    }
}
