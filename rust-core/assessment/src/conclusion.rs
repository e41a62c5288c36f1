//! The draft from which a reviewer writes the conclusion. It states what was measured, and no
//! more: the analysis does not tell a sinus rhythm from another regular one.

use leadline_base::match_all;
use leadline_records::Symptom;
use leadline_signal::ecg::{Class, EpisodeKind, Findings, Flag};

use crate::grade::Grade;
use crate::{
    Assessment, Language, af_rates, grading, is_grave, is_run, long_stops, longest, say, stops,
    unread,
};

impl Assessment {
    /// In a clinician's words. Without `has_shapes`, there were only intervals to go by.
    pub fn draft_conclusion(
        &self,
        findings: &Findings,
        symptoms: &[Symptom],
        has_shapes: bool,
        language: Language,
    ) -> String {
        let read = language.length(self.read_s);
        let length = language.length(self.duration_s);
        let mut said = Vec::new();
        if findings.is_rate_only() {
            said.push(say!(language, "draft-rate-only"));
        } else {
            said.push(say!(language, "draft-analysed", read, length));
        }
        said.push(match self.rates {
            Some(rates) => say!(
                language,
                "draft-rate",
                mean = language.bpm(rates.mean_bpm),
                lowest = format!("{:.0}", rates.min.bpm),
                highest = format!("{:.0}", rates.max.bpm),
            ),
            None => say!(language, "draft-unreadable"),
        });
        let (grave, others) = EpisodeKind::ALL.iter().partition::<Vec<_>, _>(|&&it| is_grave(it));
        said.extend(episodes(findings, grave, language));
        if self.rates.is_some() && !findings.is_rate_only() {
            said.extend(fibrillation(findings, language));
            said.push(pauses(findings, language));
            said.extend(episodes(findings, others, language));
            said.extend(beats(findings, has_shapes, language));
        }
        if let Some(longest) = self.beatless.first() {
            let length = language.length(longest.seconds());
            said.push(say!(language, "draft-beatless", count = self.beatless.len(), length));
        }
        said.push(at_symptoms(findings, symptoms, language));
        language.sentences(said)
    }
}

fn share(part: f64, whole: f64) -> String {
    match 100.0 * part / whole.max(part).max(f64::MIN_POSITIVE) {
        percent if percent > 0.0 && percent < 0.1 => "<0.1 %".to_owned(),
        percent => format!("{percent:.1} %"),
    }
}

/// The kinds that have no sentence of their own.
fn episodes(findings: &Findings, kinds: Vec<EpisodeKind>, language: Language) -> Vec<String> {
    use EpisodeKind::{Af, Bigeminy, Couplet, Pause, Trigeminy, Unreadable};
    let mut said = Vec::new();
    for kind in kinds {
        let mut all = longest(findings, kind);
        all.retain(|it| !crate::is_repeated(findings, it));
        let is_left_out = matches!(kind, Af | Pause | Couplet | Bigeminy | Trigeminy | Unreadable);
        let Some(first) = all.first().filter(|_| !is_left_out) else { continue };
        let name = match kind {
            EpisodeKind::VentricularTachycardia if is_brief_tachycardia(findings) => {
                language.word("draft-brief-vt")
            }
            _ => language.episode_among(findings, first),
        };
        let size = if is_run(kind) { language.run_in_full(first) } else { language.extent(first) };
        said.push(say!(language, "draft-episodes", name, count = all.len(), size));
    }
    said
}

fn is_brief_tachycardia(findings: &Findings) -> bool {
    grading::all(findings).iter().all(|it| it.grade != Grade::SustainedVentricularTachycardia)
}

fn fibrillation(findings: &Findings, language: Language) -> Vec<String> {
    let all = longest(findings, EpisodeKind::Af);
    let Some(first) = all.first() else { return vec![say!(language, "draft-no-af")] };
    let share = share(findings.total.af_s, findings.total.readable_s);
    let length = language.length(first.span().seconds());
    let rate = af_rates(findings).map(|it| language.bpm(it.mean_bpm));
    let mut said = vec![say!(language, "draft-af", share, count = all.len(), length)];
    said.extend(rate.map(|rate| say!(language, "draft-af-rate", rate)));
    said
}

fn pauses(findings: &Findings, language: Language) -> String {
    let limit = findings.limits().pause_s;
    let all = stops(findings);
    let Some(first) = all.first() else { return say!(language, "draft-no-pauses", limit) };
    let length = language.length(first.span().seconds());
    say!(language, "draft-pauses", limit, count = all.len(), long = long_stops(findings), length)
}

fn beats(findings: &Findings, has_shapes: bool, language: Language) -> Vec<String> {
    let total = &findings.total;
    if !has_shapes {
        return vec![say!(language, "draft-early-beats", count = total.extra())];
    }
    let of_all = |count: usize| share(count as f64, total.beats as f64);
    let v = total.of(Class::V);
    let s = total.of(Class::S);
    let mut said =
        vec![say!(language, "draft-ectopy", v, v_share = of_all(v), s, s_share = of_all(s))];
    if total.paced > 0 {
        said.push(say!(language, "draft-paced", share = of_all(total.paced)));
    }
    for (flag, ms) in findings.flags() {
        let name = language.word(match_all!(flag, Flag {
            Flag::LongPr => "draft-long-pr",
            Flag::WideQrs => "draft-wide-qrs",
            Flag::LongQt => "draft-long-qt",
        }));
        said.push(say!(language, "draft-flag", name, ms = format!("{ms:.0}")));
    }
    said
}

fn at_symptoms(findings: &Findings, symptoms: &[Symptom], language: Language) -> String {
    if symptoms.is_empty() {
        return say!(language, "draft-no-symptoms");
    }
    let (mut with, mut ectopic, mut unread) = (0, 0, 0);
    for span in symptoms.iter().map(unread::span_of) {
        let around = findings.around_span(span);
        if !around.episodes.is_empty() {
            with += 1;
        } else if unread::hides_symptom(findings, span) || findings.is_rate_only() {
            unread += 1;
        } else if around.tally.extra() > 0 {
            ectopic += 1;
        }
    }
    say!(language, "draft-symptoms", count = symptoms.len(), with, ectopic, unread)
}
