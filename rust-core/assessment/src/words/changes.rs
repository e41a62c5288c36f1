//! What a person has changed in the findings. A doctor must know what a patient has taken out.

use std::collections::BTreeMap;

use leadline_signal::ecg::{EpisodeKind, Findings, Limits, Span};

use crate::{Language, say};

impl Language {
    /// As one list, or `None` if the findings are as they were found.
    pub fn changes(self, findings: &Findings) -> Option<String> {
        let changes = findings.changes();
        let mut said = Vec::new();
        if changes.has_other_labels {
            said.push(say!(self, "report-other-labels"));
        }
        let mut relabelled = BTreeMap::<_, usize>::new();
        for group in findings.relabelled().filter(|group| group.beats > 0) {
            *relabelled.entry((group.found_as.letter(), group.class.letter())).or_default() +=
                group.beats;
        }
        for ((from, to), beats) in relabelled {
            said.push(say!(self, "report-relabelled", beats, from, to));
        }
        for (id, count) in [
            ("report-beats-relabelled", changes.relabelled_beats),
            ("report-beats-added", changes.added_beats),
            ("report-beats-deleted", changes.deleted_beats),
        ] {
            said.extend((count > 0).then(|| self.message(id, &[("count", count.to_string())])));
        }
        for &kind in EpisodeKind::ALL {
            let name = self.episode(kind);
            let times = findings.dismissed().iter().filter(|it| it.kind == kind).count();
            said.extend((times > 0).then(|| say!(self, "report-dismissed", times, name)));
            let times = changes.added.iter().filter(|it| it.0 == kind).count();
            said.extend((times > 0).then(|| say!(self, "report-added", times, name)));
        }
        if !changes.noise.is_empty() {
            let length = self.length(changes.noise.iter().map(Span::seconds).sum());
            said.push(say!(self, "report-marked-as-noise", length));
        }
        if findings.limits() != Limits::default() {
            let Limits { slow_bpm, fast_bpm, pause_s, .. } = findings.limits();
            said.push(say!(self, "report-own-limits", slow_bpm, fast_bpm, pause_s));
        }
        (!said.is_empty()).then(|| self.list(said))
    }
}
