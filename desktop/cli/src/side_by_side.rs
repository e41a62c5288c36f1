//! Works on several recordings at once, behind one progress bar.

use std::sync::mpsc::sync_channel;
use std::thread;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};

/// The progress bar's steps for each recording.
const STEPS: u64 = 1000;
/// Each holds the findings of up to two files.
const MOST_THREADS: usize = 8;

/// Is told what share of one recording is done, and says whether to go on.
pub(crate) type Progress<'a> = &'a mut (dyn FnMut(f64) -> bool + Send);

/// `work` runs side by side, and `finish` takes its results in order. One that fails is told of,
/// and does not stop the others. True if none failed.
pub(crate) fn each<Job: Sync, Done: Send>(
    jobs: &[Job],
    work: impl Fn(&Job, Progress) -> Result<Done> + Sync,
    finish: impl Fn(&Job, Done) -> Result<()>,
) -> bool {
    let threads =
        thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS).min(jobs.len());
    let bar = progress_bar(jobs.len());
    let with_progress = |job: &Job| {
        let mut show = shown_on(&bar);
        let done = work(job, &mut show);
        show(1.0);
        done
    };
    let failures = thread::scope(|scope| {
        let start = |first: usize| {
            let (sender, receiver) = sync_channel(1);
            let own = jobs.iter().skip(first).step_by(threads);
            let with_progress = &with_progress;
            scope.spawn(move || own.map(with_progress).try_for_each(|done| sender.send(done).ok()));
            receiver
        };
        let receivers: Vec<_> = (0..threads).map(start).collect();
        let finished = jobs.iter().zip(receivers.iter().cycle()).map(|(job, receiver)| {
            let done = receiver.recv();
            bar.suspend(|| crate::succeeded((|| finish(job, done??))()))
        });
        finished.filter(|succeeded| !succeeded).count()
    });
    bar.finish_and_clear();
    failures == 0
}

pub(crate) fn progress_bar(recordings: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("Analysing {wide_bar} {percent} %, {eta} left");
    ProgressBar::new(STEPS * recordings as u64).with_style(style.expect("the template is sound"))
}

/// The [`Progress`] of one recording.
pub(crate) fn shown_on(bar: &ProgressBar) -> impl FnMut(f64) -> bool + Send {
    let mut shown = 0;
    move |done| {
        let steps = ((done * STEPS as f64) as u64).max(shown);
        bar.inc(steps - std::mem::replace(&mut shown, steps));
        !crate::following::is_interrupted()
    }
}
