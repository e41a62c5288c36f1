//! The shapes of the beats: for each group, some of its beats laid over one another.

use leadline_assessment::{examples_of_group, say};
use leadline_signal::ecg::{Class, Findings};

use super::strip::colour_of_class;
use crate::numbers::{count, percent};
use crate::page::{Area, BODY, Point, RULE, SMALL, WIDTH};
use crate::plot::quantile;
use crate::sheet::Sheet;
use crate::trace::simplified;
use crate::{Error, Trace};

const ACROSS: usize = 6;
/// They fill a page.
const MOST_SHAPES: usize = 30;
const OVERLAID: usize = 10;
const BEFORE_S: f64 = 0.4;
const AFTER_S: f64 = 0.6;
const MM_PER_S: f64 = 25.0;
const CARD_MM: f64 = 30.0;
const CAPTION_MM: f64 = 6.0;

pub(super) fn write(
    sheet: &mut Sheet,
    trace: &mut Trace,
    findings: &Findings,
) -> Result<(), Error> {
    let language = sheet.language;
    let groups = shown(findings);
    if groups.is_empty() {
        return Ok(());
    }
    let examples = examples_of_group(findings, OVERLAID);
    let mut cards = Vec::new();
    for &group in &groups {
        let beats = examples[group].iter().map(|&time_s| beat(trace, time_s));
        cards.push((group, beats.collect::<Result<Vec<_>, _>>()?));
    }
    let heights = cards.iter().flat_map(|card| &card.1).map(|beat| {
        beat.iter().map(|point| point.1.abs()).filter(|it| it.is_finite()).fold(0.0, f64::max)
    });
    let height = quantile(heights, 0.8).unwrap_or(0.0);
    let fits = |gain: &f64| height * gain <= CARD_MM / 2.0;
    let (mm_per_unit, scale) = match trace.millivolts_per_unit {
        Some(_) => {
            let gain = [10.0, 5.0].into_iter().find(fits).unwrap_or(2.5);
            (gain, format!("{MM_PER_S} mm/s, {gain} mm/mV"))
        }
        None => {
            let scale = say!(language, "report-scale-uncalibrated", mm_per_s = MM_PER_S);
            (0.4 * CARD_MM / height.max(f64::MIN_POSITIVE.sqrt()), scale)
        }
    };

    let rows_mm = cards.len().div_ceil(ACROSS) as f64 * (CARD_MM + CAPTION_MM);
    sheet.heading(language.word("report-beat-shapes"), rows_mm + 8.0);
    let all = findings.groups.iter().filter(|it| it.beats > 0).count();
    let key = say!(language, "report-shapes-key", shown = cards.len(), all, most = OVERLAID, scale);
    sheet.paragraph(&key, SMALL);
    for row in cards.chunks(ACROSS) {
        let top = sheet.take(CARD_MM + CAPTION_MM).y + CAPTION_MM;
        for (place, (group, beats)) in row.iter().enumerate() {
            let group = &findings.groups[*group];
            let x = place as f64 * WIDTH / ACROSS as f64;
            let area = Area::new(x, top, (BEFORE_S + AFTER_S) * MM_PER_S, CARD_MM);
            let colour = colour_of_class(group.class);
            let share = percent(group.beats as f64 / findings.total.beats as f64);
            let caption = format!("{}  {} ({share})", group.class.letter(), count(group.beats));
            sheet.page.text((x, top - 1.2), caption, BODY.sized(7.5).coloured(colour));
            sheet.page.outline(area, RULE);
            for beat in beats {
                let points = beat.iter().map(|&(time_s, value)| {
                    (x + (time_s + BEFORE_S) * MM_PER_S, top + CARD_MM / 2.0 - value * mm_per_unit)
                });
                sheet.page.curve(simplified(points, 0.03), 0.1, colour, area);
            }
        }
    }
    Ok(())
}

/// The largest groups, with the largest of each class among them, in the order of the classes.
fn shown(findings: &Findings) -> Vec<usize> {
    let size = |group: usize| std::cmp::Reverse(findings.groups[group].beats);
    let mut ranked = Vec::new();
    for class in Class::ALL {
        let is_its = |&group: &usize| findings.groups[group].class == class && size(group).0 > 0;
        let mut groups: Vec<usize> = (0..findings.groups.len()).filter(is_its).collect();
        groups.sort_by_key(|&group| size(group));
        ranked.extend(groups.into_iter().enumerate());
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    let mut groups: Vec<usize> = ranked.iter().take(MOST_SHAPES).map(|it| it.1).collect();
    groups.sort_by_key(|&group| (findings.groups[group].class, size(group)));
    groups
}

/// Its times count from the R peak, and its values from its own median.
fn beat(trace: &mut Trace, time_s: f64) -> Result<Vec<Point>, Error> {
    let points = trace.read(time_s - BEFORE_S, time_s + AFTER_S)?;
    let level = quantile(points.iter().map(|it| it.1), 0.5).unwrap_or(0.0);
    Ok(points.into_iter().map(|(at_s, value)| (at_s - time_s, value - level)).collect())
}
