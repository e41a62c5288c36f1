//! The diary in words, and the rhythm beside a symptom.

use leadline_base::match_all;
use leadline_records::Symptom;
use leadline_records::recording::{Activity, Diary, Feeling, LogEntry, LogKind};
use leadline_signal::ecg::{Around, EpisodeKind, Findings, Span};

use crate::{Language, NOTABLE_LOSS_S, say, unread};

impl Language {
    /// What was felt and done, and the note.
    pub fn diary(self, diary: &Diary) -> String {
        let feelings = diary.feelings.iter().map(|&feeling| {
            match_all!(feeling, Feeling {
                Feeling::Palpitations => "diary-palpitations",
                Feeling::SkippedBeat => "diary-skipped-beat",
                Feeling::Dizziness => "diary-dizziness",
                Feeling::Fainting => "diary-fainting",
                Feeling::ChestPain => "diary-chest-pain",
                Feeling::ChestTightness => "diary-chest-tightness",
                Feeling::Breathlessness => "diary-breathlessness",
                Feeling::Tiredness => "diary-tiredness",
                Feeling::Other => "diary-other-feeling",
            })
        });
        let activity = diary.activity.map(|activity| {
            match_all!(activity, Activity {
                Activity::Resting => "diary-resting",
                Activity::Sleeping => "diary-sleeping",
                Activity::Walking => "diary-walking",
                Activity::Exercising => "diary-exercising",
                Activity::Eating => "diary-eating",
                Activity::Stressed => "diary-stressed",
                Activity::Other => "diary-other-activity",
            })
        });
        let note = Some(diary.note.trim()).filter(|note| !note.is_empty());
        let note = note.map(|note| say!(self, "diary-note", note));
        let said =
            self.list(feelings.chain(activity).map(|id| self.word(id).to_owned()).chain(note));
        if said.is_empty() { say!(self, "diary-empty") } else { said }
    }

    /// The same, with how long it lasted and whether its time is only recalled.
    pub fn symptom(self, symptom: &Symptom) -> String {
        let length =
            symptom.length_s.map(|it| say!(self, "diary-lasted", length = self.length(it)));
        let recalled = symptom.is_recalled.then(|| say!(self, "diary-recalled"));
        self.list([self.diary(&symptom.diary)].into_iter().chain(length).chain(recalled))
    }

    /// What an entry of the log is about.
    pub fn log_kind(self, kind: LogKind) -> &'static str {
        self.word(match_all!(kind, LogKind {
            LogKind::Dose => "diary-dose",
            LogKind::Sleep => "diary-sleep",
            LogKind::Marker => "diary-marker",
            LogKind::NoSymptoms => "diary-no-symptoms",
            LogKind::OffForShower => "diary-off-for-shower",
            LogKind::OffForElectrodes => "diary-off-for-electrodes",
            LogKind::OffForBattery => "diary-off-for-battery",
            LogKind::OffForOther => "diary-off-for-other",
            LogKind::Other => "diary-other-entry",
        }))
    }

    /// The same, with the wearer's words.
    pub fn log_entry(self, entry: &LogEntry) -> String {
        let name = self.log_kind(entry.kind);
        match entry.text.trim() {
            "" => name.to_owned(),
            text => say!(self, "diary-entry", name, text),
        }
    }

    /// What the heart did from a minute before a marked moment to 15 s after it.
    /// Where part of that was not read, it says so first, and never that no event was found.
    pub fn rhythm_around(self, findings: &Findings, time_s: f64) -> String {
        self.rhythm_over(findings, Span { start_s: time_s, end_s: time_s })
    }

    /// The same, for as long as a symptom lasted.
    pub fn rhythm_during(self, findings: &Findings, symptom: &Symptom) -> String {
        self.rhythm_over(findings, unread::span_of(symptom))
    }

    fn rhythm_over(self, findings: &Findings, span: Span) -> String {
        let Around { tally, episodes, .. } = findings.around_span(span);
        let Some(rates) = tally.rates else {
            return match tally.missing_s > tally.unreadable_s {
                true => say!(self, "around-not-recorded"),
                false => self.episode(EpisodeKind::Unreadable).to_owned(),
            };
        };
        let mut said = vec![format!("{:.0}–{}", rates.min.bpm, self.bpm(rates.max.bpm))];
        said.extend(episodes.into_iter().map(|kind| self.episode(kind).to_owned()));
        for (name, count) in self.other_beats(&tally) {
            said.push(say!(self, "around-beats", name, count));
        }
        let lost_s = tally.missing_s + tally.unreadable_s;
        let length = self.length(lost_s);
        if unread::hides_symptom(findings, span) {
            let rest = say!(self, "around-rest", rhythm = self.list(said));
            return self.list([say!(self, "around-not-known", length), rest]);
        }
        if said.len() == 1 {
            said.push(say!(self, "around-nothing"));
        }
        if lost_s >= NOTABLE_LOSS_S {
            said.push(say!(self, "around-lost", length));
        }
        self.list(said)
    }
}
