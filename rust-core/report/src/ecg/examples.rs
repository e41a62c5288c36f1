//! The strips of a long ECG: its extremes, each kind of episode, and each symptom.

use leadline_assessment::{
    Assessment, Verdict, fastest, gravest_first, is_grave, is_repeated, is_run, longest, say,
};
use leadline_records::Symptom;
use leadline_signal::ecg::{Beat, Class, Episode, EpisodeKind, Findings, Span};

use super::excerpt::{Excerpt, MOST_ROWS};
use super::strip::{ROW_S, letters};
use super::tables::MOST_SYMPTOMS;
use crate::page::SMALL;
use crate::sheet::Sheet;
use crate::{Error, Language, Trace};

const OF_A_GRAVE_KIND: usize = 3;
/// Of a symptom's two rows, this much comes before the mark.
const BEFORE_MARK_S: f64 = 10.0;

struct Example {
    title: String,
    /// The moment that the title speaks of.
    time_s: f64,
    /// What must be seen.
    span: Span,
    remarks: Vec<String>,
}

impl Example {
    fn at(title: String, time_s: f64) -> Self {
        Self { title, time_s, span: Span { start_s: time_s, end_s: time_s }, remarks: Vec::new() }
    }

    fn read(
        self,
        sheet: &Sheet,
        trace: &mut Trace,
        findings: &Findings,
        symptoms: &[Symptom],
    ) -> Result<Excerpt, Error> {
        let mut excerpt =
            Excerpt::read(trace, findings, symptoms, sheet.clock, self.time_s, self.span)?;
        excerpt.title = self.title;
        excerpt.remarks = self.remarks;
        Ok(excerpt)
    }
}

/// The first page's strip: the finding in the headline, or else the gravest episode, or else ordinary beats.
pub(super) fn gravest(
    sheet: &mut Sheet,
    trace: &mut Trace,
    leads: &mut [Trace],
    findings: &Findings,
    assessment: &Assessment,
    symptoms: &[Symptom],
) -> Result<(), Error> {
    let language = sheet.language;
    let mut episodes = gravest_first(findings);
    episodes.retain(|it| it.kind != EpisodeKind::Unreadable);
    let example = match assessment.time_s() {
        Some(time_s) => {
            let starts_then = episodes.iter().find(|it| it.start_s == time_s);
            let holds = |it: &&Episode| (it.start_s..it.end_s).contains(&time_s);
            match starts_then.or_else(|| episodes.iter().find(holds)) {
                Some(it) => in_brief(language, findings, it, time_s),
                None => Example::at(assessment.headline(language), time_s),
            }
        }
        None => match episodes.first() {
            Some(it) => in_brief(language, findings, it, it.start_s),
            None => {
                let mut usual = rates_and_beats(language, findings);
                let is_of_extra_beats = assessment.verdict == Verdict::ExtraBeats;
                // After the two rates come a normal beat, and then the other kinds.
                usual.swap_remove((if is_of_extra_beats { 3 } else { 2 }).min(usual.len() - 1))
            }
        },
    };
    let mut excerpt = example.read(sheet, trace, findings, symptoms)?;
    // The first page has room for one more lead.
    let shown = leads.len().min(1);
    excerpt.add_leads(&mut leads[..shown])?;
    excerpt.draw(sheet);
    Ok(())
}

/// One row from `time_s`, or two for a stop that needs them.
fn in_brief(language: Language, findings: &Findings, it: &Episode, time_s: f64) -> Example {
    let name = language.episode_among(findings, it);
    let title = say!(language, "report-episode-title", name, extent = language.extent(it));
    let rows = if it.kind.has_no_beats() { 2.0 } else { 1.0 };
    let whole = Span { start_s: it.start_s - 0.5, end_s: it.end_s + 0.5 };
    // The first seconds of fibrillation or of a spell show little of it.
    let is_lasting = !it.kind.has_no_beats() && !is_run(it.kind) && it.end_s - time_s > 3.0 * ROW_S;
    let start_s = if is_lasting { time_s + ROW_S } else { time_s - 1.5 };
    let part = Span { start_s, end_s: start_s + 0.99 * ROW_S };
    let span = if whole.seconds() <= rows * ROW_S { whole } else { part };
    Example { span, ..Example::at(title, time_s) }
}

/// The strips that the reviewer chose, with their captions.
pub(super) fn chosen(
    sheet: &mut Sheet,
    trace: &mut Trace,
    leads: &mut [Trace],
    findings: &Findings,
    symptoms: &[Symptom],
) -> Result<(), Error> {
    let language = sheet.language;
    let strips = sheet.options.review.iter().flat_map(|review| &review.strips);
    let examples = strips.enumerate().map(|(index, strip)| Example {
        span: Span { start_s: strip.start_s, end_s: strip.end_s - 1e-6 },
        remarks: Some(strip.caption.clone()).into_iter().filter(|it| !it.is_empty()).collect(),
        ..Example::at(say!(language, "report-chosen-strip", number = index + 1), strip.start_s)
    });
    let section = (language.word("report-strips-chosen"), examples.collect());
    write_sections(sheet, trace, leads, findings, symptoms, vec![section])
}

pub(super) fn write(
    sheet: &mut Sheet,
    trace: &mut Trace,
    leads: &mut [Trace],
    findings: &Findings,
    beatless: &[Span],
    symptoms: &[Symptom],
) -> Result<(), Error> {
    let language = sheet.language;
    let marks = symptoms.iter().take(MOST_SYMPTOMS).enumerate().map(|(index, it)| {
        let (number, start_s) = (index + 1, it.time_s - BEFORE_MARK_S);
        let rhythm = language.rhythm_during(findings, it);
        Example {
            span: Span { start_s, end_s: start_s + 1.9 * ROW_S },
            remarks: vec![language.symptom(it), say!(language, "report-rhythm-at-symptom", rhythm)],
            ..Example::at(say!(language, "report-symptom-number", number), it.time_s)
        }
    });
    let sections = vec![
        (language.word("report-strips-no-beats"), without_beats(language, beatless)),
        (language.word("report-strips-episodes"), episodes(language, findings)),
        (language.word("report-strips-symptoms"), marks.collect()),
        (language.word("report-strips-rates-and-beats"), rates_and_beats(language, findings)),
    ];
    write_sections(sheet, trace, leads, findings, symptoms, sections)
}

fn write_sections(
    sheet: &mut Sheet,
    trace: &mut Trace,
    leads: &mut [Trace],
    findings: &Findings,
    symptoms: &[Symptom],
    sections: Vec<(&str, Vec<Example>)>,
) -> Result<(), Error> {
    let mut key = Some(letters(sheet.language));
    for (heading, examples) in sections {
        for (index, example) in examples.into_iter().enumerate() {
            let mut excerpt = example.read(sheet, trace, findings, symptoms)?;
            excerpt.add_leads(leads)?;
            if index == 0 {
                sheet.heading(heading, excerpt.height_mm(sheet) + 7.5);
            }
            if let Some(key) = key.take() {
                sheet.paragraph(key, SMALL);
            }
            excerpt.draw(sheet);
        }
    }
    Ok(())
}

fn rates_and_beats(language: Language, findings: &Findings) -> Vec<Example> {
    let Some(rates) = findings.total.rates else {
        let title = say!(language, "report-middle-recording");
        return vec![Example::at(title, findings.duration_s - findings.length_s() / 2.0)];
    };
    let [low, high] = [rates.min.bpm, rates.max.bpm].map(|bpm| language.bpm(bpm));
    let mut examples = vec![
        Example::at(say!(language, "report-lowest-rate-value", low), rates.min.time_s),
        Example::at(say!(language, "report-highest-rate-value", high), rates.max.time_s),
    ];
    type Test = fn(&Beat) -> bool;
    let kinds: [(_, Test); 4] = [
        (language.word("report-beats-classed-as-normal"), |it| it.class == Class::N),
        (language.word("report-ventricular-beat"), |it| it.class == Class::V),
        (language.word("report-supraventricular-beat"), |it| it.class == Class::S),
        (language.word("report-paced-beat"), |it| it.is_paced),
    ];
    for (name, is_it) in kinds {
        // Of the commonest shape, the beat with the most clear and normal beats around it.
        let calm = |beat: &Beat| {
            let near =
                findings.beats_in(Span { start_s: beat.time_s - 4.0, end_s: beat.time_s + 4.0 });
            let good = near.iter().map(|it| {
                usize::from(it.class == Class::N)
                    + 4 * usize::from(it.interval_is_whole && !it.is_noisy)
            });
            100 * good.sum::<usize>() / near.len().max(5)
        };
        let shape = |beat: &Beat| findings.groups.get(usize::from(beat.group)).map(|it| it.beats);
        let all = findings.beats.iter().filter(|it| is_it(it));
        let some = all.clone().step_by(all.count() / 500 + 1);
        let best = some.min_by_key(|it| std::cmp::Reverse((!it.is_noisy, shape(it), calm(it))));
        examples.extend(best.map(|beat| Example::at(name.to_owned(), beat.time_s)));
    }
    examples
}

/// A stretch too long for one strip gets two: how it starts and how it ends tell a loose lead from a standstill.
fn without_beats(language: Language, beatless: &[Span]) -> Vec<Example> {
    /// This much of the beats on either side is shown.
    const BESIDE_S: f64 = 3.0;
    let mut examples = Vec::new();
    for stretch in beatless.iter().take(OF_A_GRAVE_KIND) {
        let title = say!(language, "report-no-beats", length = language.length(stretch.seconds()));
        let whole = Span { start_s: stretch.start_s - BESIDE_S, end_s: stretch.end_s + BESIDE_S };
        if whole.seconds() <= MOST_ROWS * ROW_S {
            examples.push(Example { span: whole, ..Example::at(title, stretch.start_s) });
        } else {
            examples.push(Example::at(say!(language, "report-its-start", title), stretch.start_s));
            examples.push(Example::at(say!(language, "report-its-end", title), stretch.end_s));
        }
    }
    examples
}

fn episodes(language: Language, findings: &Findings) -> Vec<Example> {
    let mut examples = Vec::new();
    for &kind in EpisodeKind::ALL {
        let mut chosen = longest(findings, kind);
        chosen.retain(|it| !is_repeated(findings, it));
        chosen.truncate(if is_grave(kind) { OF_A_GRAVE_KIND } else { 1 });
        let is_new = |it: &Episode| !chosen.contains(it) && !is_repeated(findings, it);
        chosen.extend(fastest(findings, kind).filter(|it| is_run(kind) && is_new(it)));
        examples.extend(chosen.iter().flat_map(|it| episode(language, findings, it)));
    }
    examples
}

fn episode(language: Language, findings: &Findings, it: &Episode) -> Vec<Example> {
    let (name, extent) = (language.episode_among(findings, it), language.extent(it));
    let title = say!(language, "report-episode-title", name, extent);
    let whole = Span { start_s: it.start_s - 1.2, end_s: it.end_s + 1.2 };
    let start = Example {
        span: Span { start_s: it.start_s - 4.0, end_s: it.start_s + 9.0 },
        ..Example::at(say!(language, "report-its-start", title), it.start_s)
    };
    match it.kind {
        EpisodeKind::Af | EpisodeKind::AtrialFlutter => vec![start],
        kind if !is_grave(kind) && !is_run(kind) => {
            vec![Example::at(title, (it.start_s + it.end_s) / 2.0)]
        }
        _ if whole.seconds() <= MOST_ROWS * ROW_S => {
            vec![Example { span: whole, ..Example::at(title, it.start_s) }]
        }
        // How a rhythm starts and ends tells a doctor most about what it is.
        _ => vec![start, Example::at(say!(language, "report-its-end", title), it.end_s)],
    }
}
