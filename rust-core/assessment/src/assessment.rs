//! One recording's result, and what must be said beside it.

use leadline_records::Symptom;
use leadline_signal::ecg::{Findings, Rates, Rhythm, Span};

use crate::grade::{Finding, Grade, Size};
use crate::grading::{self, LONGEST_CHECK_S};
use crate::{Clock, Language, NextStep, Person, Urgency, Verdict, known_af, say, unread};

/// Less readable time than this gives no result.
const LEAST_READ_S: f64 = 8.0;
/// In a recording that is mostly noise, a grave finding still counts if this much was read.
const LEAST_READ_AMID_NOISE_S: f64 = 30.0;
/// With nothing found, a recording counts as unreadable unless half of it was read, or this much.
const USEFUL_READ_S: f64 = 3600.0;
/// Below this share, how much was read is said beside the headline.
const WHOLLY_READ_SHARE: f64 = 0.95;
/// Below this share, finding nothing is not called a regular rhythm.
const ENOUGH_READ_SHARE: f64 = 0.8;

/// What an ECG's findings mean.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Assessment {
    /// The kind of the gravest finding.
    pub verdict: Verdict,
    /// How soon a doctor should see it.
    pub urgency: Urgency,
    /// What the patient should do.
    pub next_step: NextStep,
    /// The time that was recorded and could be read.
    pub read_s: f64,
    /// The recording's length, gaps included.
    pub duration_s: f64,
    /// The heart rate, unless too little was read to trust it.
    pub rates: Option<Rates>,
    /// Stretches that show no beat between clear beats, the longest first.
    pub beatless: Vec<Span>,
    /// The gravest first, one of each kind.
    pub(crate) findings: Vec<Finding>,
    unread_symptoms_s: Vec<f64>,
    is_rate_only: bool,
}

/// Something that every shell says beside the headline.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Remark {
    /// Whole sentences.
    pub text: String,
    /// Where its strip is, if it is about one moment.
    pub time_s: Option<f64>,
}

impl Assessment {
    /// The gravest finding leads. Nothing is called regular over time that was not read.
    pub fn of(findings: &Findings, symptoms: &[Symptom]) -> Self {
        let beatless = unread::beatless(findings);
        let unread_symptoms =
            symptoms.iter().filter(|it| unread::hides_symptom(findings, unread::span_of(it)));
        let mut assessment = Self {
            verdict: Verdict::Unreadable,
            urgency: Urgency::Routine,
            next_step: NextStep::ShowDoctor,
            read_s: findings.total.readable_s,
            duration_s: findings.length_s(),
            rates: None,
            findings: graded(findings, &beatless, symptoms),
            beatless,
            unread_symptoms_s: unread_symptoms.map(|symptom| symptom.time_s).collect(),
            is_rate_only: findings.is_rate_only(),
        };
        (assessment.verdict, assessment.urgency) = assessment.result(findings);
        assessment.next_step = assessment.choose_next_step(findings);
        assessment.rates =
            findings.total.rates.filter(|_| assessment.verdict != Verdict::Unreadable);
        assessment
    }

    /// The same, with advice that fits what is known of the patient.
    pub fn for_person(findings: &Findings, symptoms: &[Symptom], person: Option<&Person>) -> Self {
        let mut assessment = Self::of(findings, symptoms);
        let mut pressing =
            assessment.findings.iter().filter(|it| it.grade.urgency() >= Urgency::Today);
        let is_only_af = assessment.verdict == Verdict::Af
            && pressing.all(|finding| finding.grade.verdict() == Verdict::Af);
        if is_only_af
            && person.is_some_and(|person| person.has_known_af)
            && !assessment.has_suspect_time()
            && known_af::is_settled(findings, symptoms)
        {
            assessment.urgency = Urgency::Routine;
            assessment.next_step = NextStep::KeepToTreatment;
        }
        assessment
    }

    /// Those that are said beside the headline.
    pub(crate) fn other_findings(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().skip(1).filter(|it| it.grade.is_remarkable())
    }

    fn result(&self, findings: &Findings) -> (Verdict, Urgency) {
        if let Some(gravest) = self.findings.first() {
            return (gravest.grade.verdict(), gravest.grade.urgency());
        }
        if self.is_rate_only {
            (Verdict::RateOnly, Urgency::Routine)
        } else if !has_read_enough(findings) {
            (Verdict::Unreadable, Urgency::Routine)
        } else if self.read_share() < ENOUGH_READ_SHARE || self.has_suspect_time() {
            (Verdict::PartlyRead, Urgency::Routine)
        } else {
            (Verdict::Regular, Urgency::None)
        }
    }

    fn has_suspect_time(&self) -> bool {
        !self.beatless.is_empty() || !self.unread_symptoms_s.is_empty()
    }

    fn choose_next_step(&self, findings: &Findings) -> NextStep {
        let is_check = self.duration_s <= LONGEST_CHECK_S;
        let record_again = if findings.total.missing_s > findings.total.unreadable_s {
            NextStep::StayInReach
        } else {
            NextStep::CheckElectrodes
        };
        match (self.urgency, self.verdict) {
            (Urgency::Now, _) => NextStep::GetHelpNow,
            (Urgency::Today, _) => NextStep::ContactDoctorToday,
            (Urgency::None, _) => NextStep::SeeDoctorIfSymptoms,
            _ if self.has_suspect_time() => NextStep::ShowDoctor,
            (_, Verdict::Unreadable) => record_again,
            (_, Verdict::PartlyRead) if is_check => record_again,
            (_, Verdict::Fast | Verdict::Slow) if is_check => NextStep::RestAndCheckAgain,
            _ => NextStep::ShowDoctor,
        }
    }

    /// The share of the recording that was read, from 0 to 1.
    pub fn read_share(&self) -> f64 {
        if self.duration_s > 0.0 { (self.read_s / self.duration_s).min(1.0) } else { 0.0 }
    }

    /// The one line that every shell shows first.
    pub fn headline(&self, language: Language) -> String {
        match self.findings.first() {
            Some(gravest) => gravest.headline(language),
            None => self.verdict.headline(language).to_owned(),
        }
    }

    /// Where the finding in the headline is, if it has a place.
    pub fn time_s(&self) -> Option<f64> {
        self.findings.first()?.time_s
    }

    /// What someone who reads no further than the headline must not miss.
    pub fn remarks(&self, language: Language, clock: Clock) -> Vec<Remark> {
        let mut remarks = Vec::new();
        for other in self.other_findings() {
            let text = say!(language, "remark-also", headline = other.headline(language));
            remarks.push(Remark { text, time_s: other.time_s });
        }
        if let [longest, others @ ..] = &self.beatless[..] {
            let length = language.length(longest.seconds());
            let time = clock.moment(longest.start_s);
            let mut sentences = vec![say!(language, "remark-no-beats", length, time)];
            if !others.is_empty() {
                sentences.push(say!(language, "remark-more-without-beats", count = others.len()));
            }
            let text = language.sentences(sentences);
            remarks.push(Remark { text, time_s: Some(longest.start_s) });
        }
        if let [first_s, others @ ..] = &self.unread_symptoms_s[..] {
            let time = clock.moment(*first_s);
            let mut sentences = vec![say!(language, "remark-symptom-unread", time)];
            if !others.is_empty() {
                sentences.push(say!(language, "remark-more-symptoms-unread", count = others.len()));
            }
            remarks.push(Remark { text: language.sentences(sentences), time_s: Some(*first_s) });
        }
        if self.is_rate_only && self.verdict != Verdict::RateOnly {
            let text = Verdict::RateOnly.meaning(language).to_owned();
            remarks.push(Remark { text, time_s: None });
        }
        let is_said = self.is_rate_only || self.verdict == Verdict::Unreadable;
        if self.read_share() < WHOLLY_READ_SHARE && !is_said {
            let read = language.length(self.read_s);
            let length = language.length(self.duration_s);
            let text = say!(language, "remark-partly-read", read, length);
            remarks.push(Remark { text, time_s: None });
        }
        remarks
    }
}

fn has_result(findings: &Findings) -> bool {
    findings.rhythm != Rhythm::Unreadable
        && findings.total.rates.is_some()
        && findings.total.readable_s >= LEAST_READ_S
}

fn has_read_enough(findings: &Findings) -> bool {
    has_result(findings)
        && findings.total.readable_s >= USEFUL_READ_S.min(findings.length_s() / 2.0)
}

/// The gravest of each kind, the gravest first.
fn graded(findings: &Findings, beatless: &[Span], symptoms: &[Symptom]) -> Vec<Finding> {
    let mut all = grading::all(findings);
    let with_symptom = beatless.iter().find(|&&stretch| {
        symptoms
            .iter()
            .any(|symptom| unread::may_explain_symptom(stretch, unread::span_of(symptom)))
    });
    all.extend(with_symptom.map(|stretch| Finding {
        grade: Grade::SymptomWithoutBeats,
        size: Size::Length { seconds: stretch.seconds() },
        time_s: Some(stretch.start_s),
    }));
    if !has_read_enough(findings) {
        // A median of the little that was read must not hide that the rest was not.
        all.retain(|finding| !matches!(finding.size, Size::Interval { .. }));
    }
    if !has_result(findings) {
        let is_enough =
            findings.total.readable_s >= LEAST_READ_AMID_NOISE_S || findings.is_rate_only();
        all.retain(|finding| match finding.grade.verdict() {
            // These leave no beats to count.
            Verdict::VentricularFibrillation | Verdict::Standstill => {
                is_enough || finding.grade.urgency() == Urgency::Now
            }
            _ => is_enough && finding.grade.urgency() >= Urgency::Today,
        });
    }
    all.sort_by_key(|finding| finding.grade);
    let mut kinds = Vec::new();
    all.retain(|finding| {
        let is_new = !kinds.contains(&finding.grade.verdict());
        kinds.push(finding.grade.verdict());
        is_new
    });
    all
}
