//! The result at the top of the first page. `leadline-assessment` decides it.

use std::collections::BTreeMap;

use leadline_assessment::{
    Assessment, Urgency, Verdict, is_grave, is_repeated, is_run, longest, say,
};
use leadline_records::recording::LogEntry;
use leadline_signal::ecg::{EpisodeKind, Findings};

use crate::Language;
use crate::numbers::{count, percent};
use crate::page::{AMBER, BLUE, BODY, Colour, GREY, RED, SMALL};
use crate::sheet::Sheet;

pub(super) fn write(
    sheet: &mut Sheet,
    findings: &Findings,
    assessment: &Assessment,
    has_trace: bool,
) {
    let language = sheet.language;
    let remarks = assessment.remarks(language, sheet.clock);
    let mut paragraphs: Vec<_> = remarks.into_iter().map(|it| (it.text, BODY.bold())).collect();
    paragraphs.push((details(language, findings, assessment.verdict), BODY));
    paragraphs.extend(breaks(language, sheet.log(), findings.duration_s).map(|it| (it, BODY)));
    // A reviewer's conclusion takes the place of the automatic advice.
    let is_signed = sheet.options.signature.is_some();
    if !is_signed {
        let advice = assessment.next_step.words(language);
        paragraphs.push((say!(language, "report-advice", advice), BODY));
    }
    paragraphs.push((language.not_looked_for(has_trace), SMALL));
    sheet.banner_with(&assessment.headline(language), &paragraphs, colour(assessment));
    match language.changes(findings) {
        Some(changes) if is_signed => {
            sheet.paragraph(&say!(language, "report-corrected-and-signed", changes), SMALL);
        }
        Some(changes) => {
            sheet.paragraph(&say!(language, "report-corrected", changes), BODY.coloured(RED));
        }
        None => {}
    }
}

fn says_nothing(verdict: Verdict) -> bool {
    matches!(verdict, Verdict::Unreadable | Verdict::RateOnly)
}

fn colour(assessment: &Assessment) -> Colour {
    if says_nothing(assessment.verdict) { GREY } else { colour_of(assessment.urgency) }
}

pub(crate) fn colour_of(urgency: Urgency) -> Colour {
    match urgency {
        Urgency::None => BLUE,
        Urgency::Routine => AMBER,
        Urgency::Today | Urgency::Now => RED,
    }
}

/// Why the sensor was off, so that the time which is lacking is explained beside the result.
fn breaks(language: Language, log: &[LogEntry], duration_s: f64) -> Option<String> {
    let mut by_reason = BTreeMap::<_, (usize, f64)>::new();
    for entry in log.iter().filter(|entry| entry.is_break()) {
        let (count, seconds) = by_reason.entry(language.log_kind(entry.kind)).or_default();
        *count += 1;
        *seconds += entry.end_s().min(duration_s) - entry.start_s;
    }
    let said = language.list(by_reason.into_iter().map(|(name, (count, seconds))| {
        say!(language, "report-breaks", name, count, length = language.length(seconds))
    }));
    (!said.is_empty()).then_some(said)
}

fn details(language: Language, findings: &Findings, verdict: Verdict) -> String {
    if says_nothing(verdict) {
        return verdict.meaning(language).to_owned();
    }
    let total = &findings.total;
    let mut said = Vec::new();
    if total.af_s > 0.0 {
        let length = language.length(total.af_s);
        let share = percent(total.af_s / total.readable_s.max(total.af_s));
        said.push(say!(language, "report-af-share", length, share));
    }
    let is_listed = |&&kind: &&EpisodeKind| {
        let is_rate = matches!(kind, EpisodeKind::Slow | EpisodeKind::Fast);
        kind != EpisodeKind::Af && (is_grave(kind) || is_run(kind) || is_rate)
    };
    for &kind in EpisodeKind::ALL.iter().filter(is_listed) {
        let all = longest(findings, kind);
        let is_new = all.iter().any(|it| !is_repeated(findings, it));
        let Some(first) = all.first().filter(|_| is_new) else { continue };
        let name = language.episode_among(findings, first);
        let size = language.extent(first);
        said.push(match all.len() {
            1 => say!(language, "report-episode-once", name, size),
            times => say!(language, "report-episode-times", name, times = count(times), size),
        });
    }
    for (name, beats) in language.other_beats(total) {
        let share = percent(beats as f64 / total.beats as f64);
        said.push(say!(language, "report-beat-share", name, beats = count(beats), share));
    }
    if said.is_empty() {
        said.push(match verdict {
            Verdict::PartlyRead | Verdict::NoBeats => verdict.meaning(language).to_owned(),
            _ => say!(language, "report-nothing-found"),
        });
    }
    said.push(say!(language, "report-cannot-rule-out"));
    language.sentences(said)
}
