//! From one thing that a person does to what is stored.

use leadline_assessment::examples_of_group;
use leadline_signal::ecg::{Beat, Class, EpisodeKind, Findings, Limits, Span};

use super::{Corrections, Marked, Relabelled, SingleBeat};

const EXAMPLES: usize = 8;
/// Two entries this close are about one beat.
const SAME_ENTRY_S: f64 = 0.02;
/// Less of a stretch is not kept when the rest is taken out.
const SHORTEST_REMAINDER_S: f64 = 0.5;

/// One change to an ECG's findings.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Correction {
    /// Gives a group of beats a class. The one that it was found as takes the correction back.
    Relabel(usize, Class),
    /// Takes out the episode of this kind and time. Of unreadable time, only marked noise can be taken out.
    Dismiss(EpisodeKind, Span),
    /// Brings it back.
    Reinstate(EpisodeKind, Span),
    /// Says that it is right.
    Confirm(EpisodeKind, Span),
    /// Adds one that was missed. [`EpisodeKind::Unreadable`] marks noise.
    Add(EpisodeKind, Span),
    /// Gives the first episode the kind and time of the second. Beats that leave a run become N.
    Replace((EpisodeKind, Span), (EpisodeKind, Span)),
    /// Gives a class to each beat in a stretch, those at its ends included.
    LabelBeats(Span, Class),
    /// Takes those beats out.
    DeleteBeats(Span),
    /// Adds a beat at this time.
    AddBeat(f64, Class),
    /// Sets what counts as slow, fast and a pause. Limits that are out of range are passed over.
    SetLimits(Limits),
}

impl Corrections {
    /// `found` are the findings with no corrections, and `corrected` those that the person sees.
    pub(crate) fn with(
        &self,
        correction: Correction,
        found: &Findings,
        corrected: &Findings,
    ) -> Self {
        let mut all = self.clone();
        match correction {
            Correction::Relabel(group, class) if corrected.is_of_single_beats(group) => {
                let beats = corrected.beats.iter().filter(|it| usize::from(it.group) == group);
                all.set_beats(beats.map(|it| it.time_s).collect(), Some(class));
            }
            Correction::Relabel(group, class) => all.relabel(group, class, found),
            Correction::Dismiss(kind, span) => all.dismiss(kind, span, found),
            Correction::Reinstate(kind, span) => all.dismissed.retain(|it| !it.holds(kind, span)),
            Correction::Confirm(kind, span) => {
                if !all.confirmed.iter().any(|it| it.holds(kind, span)) {
                    all.confirmed.push(Marked::new(kind, span));
                }
            }
            Correction::Add(kind, span) => all.add(kind, span, found),
            Correction::Replace((old_kind, old), (kind, span)) => {
                if is_made_of_beats(old_kind) {
                    all.take_back_added(old_kind, old);
                    all.set_beats(times_in(corrected, old), Some(Class::N));
                } else {
                    all.dismiss(old_kind, old, found);
                }
                all.add(kind, span, found);
            }
            Correction::LabelBeats(span, class) => {
                all.set_beats(times_in(corrected, span), Some(class));
            }
            Correction::DeleteBeats(span) => all.set_beats(times_in(corrected, span), None),
            Correction::AddBeat(time_s, class) => all.set_beats(vec![time_s], Some(class)),
            Correction::SetLimits(limits) if limits.are_in_range() => all.limits = limits,
            Correction::SetLimits(_) => {}
        }
        all
    }

    fn relabel(&mut self, group: usize, class: Class, found: &Findings) {
        self.relabelled.retain(|it| it.group(found) != Some(group));
        let found_as = found.groups.get(group).map(|it| it.found_as);
        if let Some(found_as) = found_as.filter(|&it| it != class) {
            self.relabelled.push(Relabelled { beats_s: examples_s(found, group), found_as, class });
        }
    }

    /// `times_s` are in order.
    fn set_beats(&mut self, times_s: Vec<f64>, class: Option<Class>) {
        self.beats.retain(|entry| {
            let next = times_s.get(times_s.partition_point(|&it| it < entry.time_s - SAME_ENTRY_S));
            next.is_none_or(|&it| it > entry.time_s + SAME_ENTRY_S)
        });
        self.beats.extend(times_s.into_iter().map(|time_s| SingleBeat { time_s, class }));
    }

    fn dismiss(&mut self, kind: EpisodeKind, span: Span, found: &Findings) {
        if kind == EpisodeKind::Unreadable {
            self.noise = self.noise.iter().flat_map(|&it| outside(it, span)).collect();
            return;
        }
        self.confirmed.retain(|it| !it.holds(kind, span));
        let was_added = self.take_back_added(kind, span);
        if !was_added || found.episodes_of(kind).any(|it| overlap(it.span(), span)) {
            self.dismissed.push(Marked::new(kind, span));
        }
    }

    /// True if any had been added there.
    fn take_back_added(&mut self, kind: EpisodeKind, span: Span) -> bool {
        let family = |kind: EpisodeKind| kind.as_run().unwrap_or(kind);
        let is_it = |it: &mut Marked| {
            it.resolved().is_some_and(|it| family(it.0) == family(kind) && overlap(it.1, span))
        };
        let taken: Vec<Marked> = self.added.extract_if(.., is_it).collect();
        // A run or a pause is listed from beat to beat, so what is left of it is no episode.
        if !is_made_of_beats(kind) && kind != EpisodeKind::Pause {
            let rest = taken.iter().flat_map(|it| outside(it.span(), span));
            self.added.extend(rest.map(|it| Marked::new(kind, it)));
        }
        !taken.is_empty()
    }

    /// It overrules what was said before of its time.
    fn add(&mut self, kind: EpisodeKind, span: Span, found: &Findings) {
        if span.seconds() <= 0.0 {
            return;
        }
        if kind == EpisodeKind::Unreadable {
            return self.noise.push(span);
        }
        if kind.explains_unreadable_time() {
            self.dismiss(EpisodeKind::Unreadable, span, found);
        }
        if let Some(rival) = kind.rival() {
            self.take_back_added(rival, span);
        }
        self.beats.retain_mut(|entry| {
            let is_within = (span.start_s..=span.end_s).contains(&entry.time_s);
            let Some(class) = entry.class.filter(|_| is_within) else { return true };
            let Some(implied) = kind.class_of(class) else { return !kind.has_no_beats() };
            entry.class = Some(implied);
            // The episode labels the beats that were found. Only an added beat needs its entry.
            found.beat_at(entry.time_s).is_none()
        });
        self.added.push(Marked::new(kind, span));
    }
}

fn is_made_of_beats(kind: EpisodeKind) -> bool {
    kind.class_of(Class::N).is_some()
}

fn overlap(one: Span, other: Span) -> bool {
    one.start_s < other.end_s && other.start_s < one.end_s
}

/// What `span` covers and `hole` does not.
fn outside(span: Span, hole: Span) -> Vec<Span> {
    if !overlap(span, hole) {
        return vec![span];
    }
    let sides = [Span { end_s: hole.start_s, ..span }, Span { start_s: hole.end_s, ..span }];
    sides.into_iter().filter(|side| side.seconds() >= SHORTEST_REMAINDER_S).collect()
}

fn times_in(findings: &Findings, span: Span) -> Vec<f64> {
    let beats = findings.beats_in(Span { end_s: span.end_s.next_up(), ..span });
    beats.iter().map(|beat: &Beat| beat.time_s).collect()
}

pub(crate) fn examples_s(findings: &Findings, group: usize) -> Vec<f64> {
    examples_of_group(findings, EXAMPLES).into_iter().nth(group).unwrap_or_default()
}
