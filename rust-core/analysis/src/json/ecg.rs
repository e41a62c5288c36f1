//! An ECG's findings, for a program.

use leadline_assessment::{Assessment, Language};
use leadline_base::match_all;
use leadline_signal::ecg::{
    Beat, Class, Episode, Findings, Hrv, Quality, Rates, ShapeGroup, Span, Tally,
};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::rounded;
use crate::Analysis;

#[derive(Serialize)]
struct Json<B: Serialize> {
    beats: B,
    #[serde(flatten)]
    rest: Value,
}

/// A list that is never in memory as a whole.
struct Streamed<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Streamed<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

#[derive(Serialize, Default)]
struct BeatJson {
    time_s: f64,
    class: Option<Class>,
    group: Option<u16>,
    pr_ms: Option<u32>,
    qrs_ms: Option<u32>,
    qt_ms: Option<u32>,
    qtc_ms: Option<u32>,
    qr_mv: Option<f32>,
    qr_ms: Option<u32>,
    rs_mv: Option<f32>,
    rs_ms: Option<u32>,
}

fn whole(ms: Option<f32>) -> Option<u32> {
    ms.map(|ms| (ms + 0.5) as u32)
}

fn beat(beat: &Beat) -> BeatJson {
    let (measures, height) = (&beat.measures, |mv: f32| (mv * 1e4 + 0.5) as u64 as f32 / 1e4);
    BeatJson {
        time_s: rounded(beat.time_s),
        class: Some(beat.class),
        group: Some(beat.group),
        pr_ms: whole(measures.pr_ms()),
        qrs_ms: whole(measures.qrs_ms()),
        qt_ms: whole(measures.qt_ms()),
        qtc_ms: whole(measures.qtc_ms()),
        qr_mv: measures.qr_mv().map(height),
        qr_ms: whole(measures.qr_ms()),
        rs_mv: measures.rs_mv().map(height),
        rs_ms: whole(measures.rs_ms()),
    }
}

/// The `ecg` object, with nothing but one detector's beats.
pub fn beats_alone(beats_s: &[f64]) -> impl Serialize {
    let beats =
        beats_s.iter().map(|&time_s| BeatJson { time_s: rounded(time_s), ..BeatJson::default() });
    let rest = json!({"heart_rate": heart_rate(None), "hrv": hrv(&Hrv::default()), "result": null, "rhythm": null, "episodes": null});
    Json { beats: Streamed(beats), rest }
}

/// The `result` object.
pub fn result(analysis: &Analysis, assessment: &Assessment, is_signed: bool) -> Value {
    let english = Language::English;
    let remarks = assessment.remarks(english, analysis.info.clock()).into_iter();
    let remarks = remarks.map(|it| json!({"text": it.text, "time_s": it.time_s.map(rounded)}));
    json!({
        "code": assessment.verdict.code(),
        "urgency": assessment.urgency.name(),
        "headline": assessment.headline(english),
        "time_s": assessment.time_s().map(rounded),
        "remarks": remarks.collect::<Value>(),
        "next_step": assessment.next_step.words(english),
        "changes": analysis.ecg.as_ref().and_then(|findings| english.changes(findings)),
        "is_signed": is_signed,
        "read_s": rounded(assessment.read_s),
        "read_percent": rounded(100.0 * assessment.read_share()),
    })
}

/// The `ecg` object.
pub fn json(findings: &Findings, result: Option<Value>) -> impl Serialize {
    let episode = |it: &Episode| json!({"kind": it.kind.name(), "start_s": rounded(it.start_s), "end_s": rounded(it.end_s), "beats": it.beats});
    let group = |it: &ShapeGroup| json!({"class": it.class, "beats": it.beats});
    let hour = |(span, it): (Span, Tally)| json!({"start_s": rounded(span.start_s), "end_s": rounded(span.end_s), "heart_rate": heart_rate(it.rates), "counts": counts(&it), "af_s": rounded(it.af_s), "readable_s": rounded(it.readable_s)});
    let quality = |second: &Quality| {
        match_all!(second, Quality {
            Quality::Clean => 'c',
            Quality::Noisy => 'n',
            Quality::Unreadable => 'u',
            Quality::Missing => 'm',
        })
    };
    let (total, typical) = (&findings.total, &findings.typical);
    let mut rest = json!({
        "result": result,
        "heart_rate": heart_rate(total.rates),
        "hrv": hrv(&findings.hrv),
        "rhythm": findings.rhythm.name(),
        "flags": findings.flags().iter().map(|(flag, _)| flag.name()).collect::<Value>(),
        "af_burden_percent": total.af_burden_percent().map(rounded),
        "unreadable_s": rounded(total.unreadable_s),
        "counts": counts(total),
        "intervals": {"pr_ms": whole(typical.pr_ms()), "qrs_ms": whole(typical.qrs_ms()), "qt_ms": whole(typical.qt_ms()), "qtc_ms": whole(typical.qtc_ms())},
        "groups": findings.groups.iter().map(group).collect::<Value>(),
        "hours": findings.tallies(3600.0).map(hour).collect::<Value>(),
        "quality": findings.quality.iter().map(quality).collect::<String>(),
    });
    rest["episodes"] = findings.episodes.iter().map(episode).collect();
    Json { beats: Streamed(findings.beats.iter().map(beat)), rest }
}

fn counts(tally: &Tally) -> Value {
    let by_class = Class::ALL.map(|class| (class.letter().to_string(), tally.of(class)));
    by_class.into_iter().chain([("paced".to_owned(), tally.paced)]).collect()
}

fn heart_rate(rates: Option<Rates>) -> Value {
    let of = |pick: fn(Rates) -> f64| rates.map(pick).map(rounded);
    json!({"mean_bpm": of(|it| it.mean_bpm), "min_bpm": of(|it| it.min.bpm), "max_bpm": of(|it| it.max.bpm), "min_time_s": of(|it| it.min.time_s), "max_time_s": of(|it| it.max.time_s)})
}

fn hrv(hrv: &Hrv) -> Value {
    hrv.named().into_iter().map(|(name, value)| (name, value.map(rounded))).collect()
}
