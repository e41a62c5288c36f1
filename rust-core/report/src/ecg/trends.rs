//! A long ECG's plots.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use leadline_assessment::{interval_axis_s, say};
use leadline_records::Symptom;
use leadline_records::recording::{LogEntry, LogKind};
use leadline_signal::ecg::{Class, EpisodeKind, Findings, Rates, Span, Tally};

use crate::Clock;
use crate::page::{AMBER, BLUE, GREEN, GREY, INK, PALE_BLUE, PURPLE, RED, SMALL};
use crate::plot::{LANE_MM, Plot, halves, up_to};
use crate::sheet::Sheet;

const RR_BINS: f64 = 125.0;
const RATE_PLOT_MM: f64 = 50.0;

/// With a lane below it for each kind of thing that happened.
pub(super) fn heart_rate(sheet: &mut Sheet, findings: &Findings, symptoms: &[Symptom]) {
    let word = |id| sheet.language.word(id);
    let episodes = |kind| findings.episodes_of(kind).map(|it| it.start_s..it.end_s).collect();
    let logged = |is_wanted: fn(&LogEntry) -> bool| {
        let wanted = sheet.log().iter().filter(|it| is_wanted(it) && it.end_s() >= 0.0);
        wanted.map(|it| it.start_s..it.end_s()).collect()
    };
    let gaps = findings.gaps.iter().filter(|gap| gap.end_s > findings.span().start_s);
    let mut lanes: Vec<(_, _, Vec<Range<f64>>)> = vec![
        (word("report-vf"), RED, episodes(EpisodeKind::VentricularFibrillation)),
        (word("report-standstill"), RED, episodes(EpisodeKind::Standstill)),
        (word("report-block"), RED, episodes(EpisodeKind::AvBlock)),
        (word("report-af"), PURPLE, episodes(EpisodeKind::Af)),
        (word("report-flutter"), PURPLE, episodes(EpisodeKind::AtrialFlutter)),
        (word("report-pause"), RED, episodes(EpisodeKind::Pause)),
        (word("report-v-run"), RED, episodes(EpisodeKind::VentricularRun)),
        (word("report-s-run"), AMBER, episodes(EpisodeKind::SupraventricularRun)),
        (word("report-symptom"), GREEN, symptoms.iter().map(|it| it.time_s..it.end_s()).collect()),
        (word("report-dose"), BLUE, logged(|it| it.kind == LogKind::Dose)),
        (word("diary-sleep"), PALE_BLUE, logged(|it| it.kind == LogKind::Sleep)),
        (word("report-taken-off"), GREY, logged(LogEntry::is_break)),
        (word("report-unreadable"), GREY, episodes(EpisodeKind::Unreadable)),
        (word("report-missing"), INK, gaps.map(|it| it.start_s..it.end_s).collect()),
    ];
    lanes.retain(|lane| !lane.2.is_empty());
    let noisy = word("report-mean-in-noise");
    let mut legend =
        vec![(word("report-legend-mean"), BLUE), (word("report-lowest-to-highest"), PALE_BLUE)];

    let step_s = Clock::step_s(findings.length_s(), 400.0).max(if findings.length_s() < 600.0 {
        5.0
    } else {
        10.0
    });
    let rates: Vec<_> = findings.tallies(step_s).map(|(span, tally)| (span, tally.rates)).collect();
    let highest = up_to(rates.iter().filter_map(|it| Some(it.1?.max.bpm))).end.max(120.0);
    let step = sheet.language.length(step_s);
    let title = say!(sheet.language, "report-heart-rate-bpm-each", step);
    sheet.keep_together(RATE_PLOT_MM + lanes.len() as f64 * LANE_MM);
    let plot = Plot::over_time(
        sheet,
        &title,
        RATE_PLOT_MM,
        findings.span().start_s..findings.duration_s,
        0.0..highest,
    );
    let bands = rates.iter().filter_map(|(span, it)| {
        it.map(|it| plot.block(span.start_s..span.end_s, it.min.bpm..it.max.bpm))
    });
    sheet.page.fill(bands, PALE_BLUE);
    let means = rates.iter().map(|(span, it)| {
        ((span.start_s + span.end_s) / 2.0, it.map_or(f64::NAN, |it| it.mean_bpm))
    });
    // The extremes above the plot are of clear signal, and noise must not seem to contradict them.
    let clear = findings.total.rates.map_or(0.0..0.0, |it| it.min.bpm - 0.5..it.max.bpm + 0.5);
    let is_doubtful = |(span, rates): &(Span, Option<Rates>)| {
        rates.is_some_and(|it| !clear.contains(&it.mean_bpm))
            && findings.beats_in(*span).iter().any(|it| it.is_noisy)
    };
    if rates.iter().any(is_doubtful) {
        plot.line(&mut sheet.page, means.clone(), 0.15, GREY);
        legend.push((noisy, GREY));
    }
    let means =
        means.zip(&rates).map(|(it, step)| (it.0, if is_doubtful(step) { f64::NAN } else { it.1 }));
    plot.line(&mut sheet.page, means, 0.3, BLUE);
    plot.legend(sheet, &legend);
    for (name, colour, spans) in lanes {
        plot.lane(sheet, name, spans, colour);
    }
}

pub(super) fn extra_beats_and_intervals(sheet: &mut Sheet, findings: &Findings, has_shapes: bool) {
    let language = sheet.language;
    if findings.total.rates.is_none() {
        return;
    }
    sheet.heading(language.word("report-trends"), 30.0);
    let step_s = Clock::step_s(findings.length_s(), 150.0).max(10.0);
    let (tallies, step): (Vec<_>, _) =
        (findings.tallies(step_s).collect(), language.length(step_s));
    let kinds = match has_shapes {
        true => vec![
            (Class::V, RED, say!(language, "report-ventricular-beats-in-each", step)),
            (Class::S, AMBER, say!(language, "report-supraventricular-beats-in-each", step)),
        ],
        false => vec![(Class::Q, AMBER, say!(language, "report-early-beats-in-each", step))],
    };
    for (class, colour, title) in kinds {
        let beats = |tally: &Tally| tally.of(class) as f64;
        let most = up_to(tallies.iter().map(|it| beats(&it.1))).end.max(5.0);
        let plot = Plot::over_time(
            sheet,
            &title,
            27.0,
            findings.span().start_s..findings.duration_s,
            0.0..most,
        );
        let some = tallies.iter().filter(|it| beats(&it.1) > 0.0);
        sheet.page.fill(
            some.map(|(span, it)| {
                plot.block(span.start_s..span.end_s - 0.15 * span.seconds(), 0.0..beats(it))
            }),
            colour,
        );
    }
    intervals(sheet, findings);
}

/// Their histogram, and each against the next, where fibrillation makes a cloud and extra beats make islands.
/// Pauses are few, so they are drawn large and red.
fn intervals(sheet: &mut Sheet, findings: &Findings) {
    let language = sheet.language;
    let all = leadline_assessment::intervals(findings);
    let axis_ms = 1000.0 * interval_axis_s(all.clone());
    let bin_ms = axis_ms / RR_BINS;
    let bin = |seconds: f64| (1000.0 * seconds / bin_ms + 1e-6).min(RR_BINS - 1.0) as u32;
    let span = |bin: u32| f64::from(bin) * bin_ms..f64::from(bin + 1) * bin_ms;
    let middle = |seconds: f64| span(bin(seconds)).start + bin_ms / 2.0;
    let mut bins = BTreeMap::<u32, f64>::new();
    let mut pairs = BTreeMap::<(u32, u32), u32>::new();
    for interval in all.clone() {
        *bins.entry(bin(interval.seconds)).or_default() += 1.0;
        if let Some(before_s) = interval.before_s {
            *pairs.entry((bin(before_s), bin(interval.seconds))).or_default() += 1;
        }
    }
    let pause_s = findings.limits().pause_s;
    let pauses: BTreeSet<u32> =
        all.clone().filter(|it| it.seconds >= pause_s).map(|it| bin(it.seconds)).collect();
    let beside_pauses: Vec<_> = all
        .filter_map(|it| Some((it.before_s?, it.seconds)))
        .filter(|pair| pair.0.max(pair.1) >= pause_s)
        .map(|pair| (middle(pair.0), middle(pair.1)))
        .collect();

    let ([left, right], page) = (halves(sheet.take(52.0)), &mut sheet.page);
    let counts = up_to(bins.values().copied().chain([8.0]));
    let plot =
        Plot::new(page, left, language.word("report-rr-histogram"), 0.0..axis_ms, counts.clone());
    page.fill(bins.iter().map(|(&bin, &count)| plot.block(span(bin), 0.0..count)), BLUE);
    let marks = pauses.iter().map(|&it| (span(it).start + bin_ms / 2.0, 0.04 * counts.end));
    plot.dots(page, marks, 1.0, RED);
    let title = language.word("report-poincare-plot");
    let plot = Plot::new(page, right, title, 0.0..axis_ms, 0.0..axis_ms);
    let often = f64::from(pairs.values().copied().max().unwrap_or(0)).sqrt();
    for (is_often, colour) in [(false, [120, 160, 204]), (true, BLUE)] {
        let cells = pairs.iter().filter(|it| (f64::from(*it.1) >= often) == is_often);
        page.fill(cells.map(|(&(x, y), _)| plot.block(span(x), span(y))), colour);
    }
    plot.dots(page, beside_pauses, 1.0, RED);
    if !pauses.is_empty() {
        sheet.paragraph(&say!(language, "report-intervals-key", limit = pause_s), SMALL);
    }
}
