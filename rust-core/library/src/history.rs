//! One person's ECGs over weeks and months: their trends, and the PDF that sums them up.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use jiff::civil::Date;
use leadline_analysis::{Excerpt, History, Language, Reporting};
use leadline_assessment::{Digest, Period, Point, ResultGroup, Visit, say};
use leadline_records::Symptom;
use leadline_wire::Signal;

use crate::study::{IF_EXISTS, Parcel, Study, Task, in_new_folder};
use crate::{Error, Library, Summary};

const MOST_SYMPTOM_STRIPS: usize = 8;

/// Whose recordings, and from which dates.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Selection {
    /// A person's id. With none, it is the recordings that were made here and have no person.
    pub person: Option<String>,
    /// The first and the last day.
    pub dates: RangeInclusive<Date>,
}

/// What a [`Selection`] holds.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Trends {
    /// All of it as one period.
    pub whole: Period,
    /// Day by day, week by week or month by month, from the first recording on.
    pub periods: Vec<Period>,
    /// How many recordings it has.
    pub recordings: usize,
    /// Whether they are demos. Those count only where there is nothing else.
    pub is_demo: bool,
    /// The recordings of these dates, of any signal, that were made here and have no person.
    pub nameless: Vec<PathBuf>,
}

/// The recordings of a selection, the earliest first.
struct Chosen {
    summaries: Vec<Summary>,
    visits: Vec<Visit>,
    dates: RangeInclusive<Date>,
    nameless: Vec<PathBuf>,
}

impl Library {
    /// An ECG's result in brief. It is analysed if that has not been done, and the list has it from then on.
    pub fn digest(&self, path: &Path, task: &Task) -> Result<Option<Digest>, Error> {
        match self.summary(path)? {
            Summary { digest: None, signal: Signal::Ecg, .. } => {
                Study::open(self, path, task)?.digest(self)
            }
            summary => Ok(summary.digest),
        }
    }

    /// It analyses nothing: a recording with no [`Self::digest`] yet counts as not known.
    pub fn trends(&self, selection: &Selection) -> Result<Trends, Error> {
        let Chosen { summaries, visits, dates, nameless } = self.choose(selection)?;
        Ok(Trends {
            whole: Period::of(&visits, dates.clone()),
            periods: Period::all(&visits, dates),
            recordings: visits.len(),
            is_demo: summaries.iter().any(|summary| summary.demo),
            nameless,
        })
    }

    /// Makes the summary in a new folder in `outbox`, as [`Study::pack`] makes a report.
    pub fn pack_history(
        &self,
        selection: &Selection,
        parcel: &Parcel,
        outbox: &Path,
        task: &Task,
    ) -> Result<Vec<PathBuf>, Error> {
        let Chosen { summaries, mut visits, dates, .. } = self.choose(selection)?;
        let mut goes_on = task.stage(0.0..0.9, 1);
        for (done, (summary, visit)) in summaries.iter().zip(&mut visits).enumerate() {
            if !goes_on(done as f64 / summaries.len() as f64) {
                return Err(Error::Cancelled);
            }
            // One that cannot be analysed is listed as such.
            visit.digest = self.digest(&summary.path, &task.silent()).unwrap_or_default();
        }
        let mut excerpts = Vec::new();
        for (at, strip) in strips_that_matter(&visits) {
            let study = Study::open(self, &summaries[at].path, &task.silent())?;
            excerpts.extend(strip.excerpt(&study, parcel.pages.language)?);
        }
        let is_demo = summaries.iter().any(|summary| summary.demo);
        let [first, last] = [dates.start(), dates.end()].map(|date| date.strftime("%Y%m%d"));
        let name = format!("{}ecg_summary_{first}_{last}.pdf", if is_demo { "demo_" } else { "" });
        let history = History { dates, visits, excerpts, is_demo };
        let mut how = Reporting::default();
        how.pages = parcel.pages.clone();
        how.pages.person = self.person(selection.person.as_deref())?;
        how.if_exists = IF_EXISTS;
        in_new_folder(outbox, task, |folder| {
            let out = folder.join(name);
            leadline_analysis::report_history(&history, &out, &how)?;
            parcel.wrap(vec![out], task)
        })
    }

    fn choose(&self, selection: &Selection) -> Result<Chosen, Error> {
        let people = self.people()?;
        let is_nameless = |summary: &Summary| {
            let is_known = people.iter().any(|it| summary.person.as_ref() == Some(&it.id));
            // A file from elsewhere may be anybody's.
            !is_known && !summary.is_imported
        };
        let (mut own, mut nameless) = (Vec::new(), Vec::new());
        for summary in self.list()?.recordings.into_iter().rev() {
            let Some(visit) = visit(&summary).filter(|it| meets(it, &selection.dates)) else {
                continue;
            };
            let is_own = match selection.person {
                Some(_) => summary.person == selection.person,
                None => is_nameless(&summary),
            };
            if is_own && summary.signal == Signal::Ecg {
                own.push((summary, visit));
            } else if !is_own && is_nameless(&summary) && summary.person.is_none() && !summary.demo
            {
                nameless.push(summary.path);
            }
        }
        if own.iter().any(|(summary, _)| !summary.demo) {
            own.retain(|(summary, _)| !summary.demo);
        }
        let (first, last) = selection.dates.clone().into_inner();
        let earliest = own.iter().map(|(_, visit)| visit.started.date()).min();
        let (summaries, visits) = own.into_iter().unzip();
        Ok(Chosen {
            summaries,
            visits,
            dates: earliest.unwrap_or(last).max(first).min(last)..=last,
            nameless,
        })
    }
}

/// Only a dated recording that has ended is one.
fn visit(summary: &Summary) -> Option<Visit> {
    Some(Visit {
        started: summary.started().filter(|_| summary.ended)?,
        duration_s: summary.duration_s,
        digest: summary.digest.clone(),
        symptoms: summary.symptoms.clone(),
        journal: summary.journal(),
    })
}

fn meets(visit: &Visit, dates: &RangeInclusive<Date>) -> bool {
    visit.started.date() <= *dates.end() && visit.date_at(visit.duration_s) >= *dates.start()
}

/// What a strip of the summary shows.
#[derive(Clone, Copy, PartialEq)]
enum Strip<'a> {
    Finding(&'a Point),
    Symptom(&'a Symptom),
    Regular,
}

impl Strip<'_> {
    fn excerpt(self, study: &Study, language: Language) -> Result<Option<Excerpt>, Error> {
        let Some(findings) = study.heart() else { return Ok(None) };
        let (time_s, title, remarks) = match self {
            Self::Finding(point) => (point.time_s, point.headline(language), Vec::new()),
            Self::Symptom(symptom) => {
                let rhythm = language.rhythm_during(findings, symptom);
                let rhythm = say!(language, "report-rhythm-at-symptom", rhythm);
                let remarks = vec![language.symptom(symptom), rhythm];
                (Some(symptom.time_s), language.word("report-symptom"), remarks)
            }
            Self::Regular => (None, ResultGroup::Regular.name(language), Vec::new()),
        };
        let mut excerpt = study.excerpt(time_s.unwrap_or(study.duration_s() / 2.0))?;
        if let Some(excerpt) = &mut excerpt {
            excerpt.title = title.to_owned();
            excerpt.remarks = remarks;
        }
        Ok(excerpt)
    }
}

/// Each with its visit's place. The gravest finding comes first.
fn strips_that_matter(visits: &[Visit]) -> Vec<(usize, Strip<'_>)> {
    let by_finding = Visit::by_finding(visits);
    let first_and_last = by_finding.iter().flat_map(|all| [all[0], all[all.len() - 1]]);
    let mut strips: Vec<_> =
        first_and_last.map(|(at, point)| (at, Strip::Finding(point))).collect();
    strips.dedup();
    let symptoms = visits.iter().enumerate().flat_map(|(at, visit)| {
        visit.symptoms.iter().map(move |symptom| (at, Strip::Symptom(symptom)))
    });
    strips.extend(symptoms.rev().take(MOST_SYMPTOM_STRIPS));
    let regular = visits.iter().rposition(|visit| visit.group() == ResultGroup::Regular);
    strips.extend(regular.map(|at| (at, Strip::Regular)));
    strips
}
