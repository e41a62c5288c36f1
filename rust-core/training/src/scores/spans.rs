//! Scores episodes against labelled rhythms, by the second and by the spell.

use std::collections::BTreeMap;

use leadline_testkit::sets::Rhythm;

use super::Analysed;
use super::episodes::{UNREADABLE, covered_s, spans_s};
use super::share::{Counting, Share};

/// Shorter spells are not counted.
const SHORTEST_SPELL_S: f64 = 10.0;

/// The share of the time labelled with the chosen rhythms that lies inside an episode of `kinds`.
/// No allowance is made at a rhythm's start or end, and unreadable time counts like any other.
pub(super) fn seconds_inside(
    counting: Counting,
    all: &[&Analysed],
    is_chosen: impl Fn(Rhythm) -> bool,
    kinds: &[&str],
) -> Share {
    let mut share = Share::new(counting, "s");
    for Analysed { record, findings, .. } in all {
        let episodes_s = spans_s(findings, kinds);
        let mut by_label: BTreeMap<String, (f64, f64)> = BTreeMap::new();
        for span in record.rhythms().into_iter().filter(|span| is_chosen(span.rhythm)) {
            let (inside_s, labelled_s) = by_label.entry(span.label.clone()).or_default();
            *inside_s += covered_s(&(span.start_s..span.end_s), &episodes_s);
            *labelled_s += span.seconds();
        }
        let mut notes = Vec::new();
        for (label, (inside_s, labelled_s)) in &by_label {
            let label = if label.is_empty() { "unlabelled" } else { label };
            notes.push(format!("{label} {inside_s:.0} of {labelled_s:.0} s"));
        }
        let inside_s = by_label.values().map(|(inside_s, _)| inside_s).sum();
        let labelled_s = by_label.values().map(|(_, labelled_s)| labelled_s).sum();
        share.add(record, inside_s, labelled_s, &notes.join(", "));
    }
    share
}

/// The share of the labelled spells of `rhythm`, of 10 s or more, that an episode of `kinds`
/// overlaps at all. [`seconds_inside`] tells how much of them is covered.
pub(super) fn spells_found(all: &[&Analysed], rhythm: Rhythm, kinds: &[&str]) -> Share {
    let mut share = Share::new(Counting::Hits, "spells");
    for Analysed { record, findings, .. } in all {
        let episodes_s = spans_s(findings, kinds);
        let unreadable_s = spans_s(findings, UNREADABLE);
        let mut spells = record.rhythms();
        spells.retain(|span| span.rhythm == rhythm && span.seconds() >= SHORTEST_SPELL_S);
        let mut missed = Vec::new();
        for spell in &spells {
            let spell_s = spell.start_s..spell.end_s;
            if covered_s(&spell_s, &episodes_s) == 0.0 {
                let lost_s = covered_s(&spell_s, &unreadable_s).abs();
                missed.push(format!("{spell_s:.0?} s ({lost_s:.0} s unreadable)"));
            }
        }
        let found = spells.len() - missed.len();
        let note = format!("missed {}", missed.join(", "));
        share.add(record, found as f64, spells.len() as f64, &note);
    }
    share
}
