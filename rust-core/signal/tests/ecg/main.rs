//! The analysis of a whole ECG, on hearts drawn so that the truth is known. Its scores on real
//! patients are held by `leadline-training`.

#[path = "../drawn/mod.rs"]
mod drawn;

mod beats_get_the_wrong_class;
mod corrections_change_nothing;
mod dangerous_rhythms_go_unnamed;
mod episodes_go_unseen;
mod findings_are_invented;
mod findings_depend_on_the_set_up;
mod lost_samples_cost_beats;
mod numbers_are_wrong;
mod pacing_misleads;

use drawn::{Bump, Trace};
use leadline_signal::ecg::{self, EpisodeKind, Findings};

const VENTRICULAR: [Bump; 3] = [(0.0, 0.03, -1.6), (0.06, 0.025, -0.4), (0.27, 0.06, 0.55)];

fn analyze(trace: &Trace) -> Findings {
    let Ok(findings) = ecg::analyze(&mut (&trace.millivolts[..], trace.rate_hz));
    findings
}

/// A beat for each letter, at about 72 a minute: `N` normal, `V` ventricular, `S` supraventricular.
fn heart(script: &str) -> (Trace, Vec<f64>) {
    let (mut time_s, mut last, mut normal_s, mut ventricular_s) = (-0.3, 'N', vec![], vec![]);
    let mut times_s = vec![];
    for letter in script.chars() {
        let sinus_s = 0.83 + 0.025 * f64::sin(1.4 * time_s);
        time_s += match (last, letter) {
            ('V', 'V') | ('S', 'S') => 0.42,
            (_, 'V' | 'S') => 0.5,
            ('V', _) => 2.0 * sinus_s - 0.5,
            ('S', _) => 1.1 * sinus_s,
            _ => sinus_s,
        };
        if letter == 'V' { &mut ventricular_s } else { &mut normal_s }.push(time_s);
        times_s.push(time_s);
        last = letter;
    }
    let trace =
        Trace::flat(250.0, time_s + 0.6).beats(&normal_s).bumps(&VENTRICULAR, &ventricular_s);
    (trace.noise(0.01, 1), times_s)
}

fn sinus(beats: usize) -> String {
    "N".repeat(beats)
}

fn letters(findings: &Findings) -> String {
    findings.beats.iter().map(|beat| beat.class.letter()).collect()
}

fn kinds(findings: &Findings) -> Vec<EpisodeKind> {
    findings.episodes.iter().map(|episode| episode.kind).collect()
}
